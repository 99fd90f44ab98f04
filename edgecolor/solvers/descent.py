"""The last steps of `auto` and `search`: search at the lower bound, and raise it where a proof turns up.

Counting comes before any search. Then the search runs in stages of growing length, and after each the
edges that it has left are examined for a proof. If neither succeeds, fans finish with more colors.
"""

import numpy as np

from edgecolor.analysis.overfull import overfull_component
from edgecolor.analysis.simple import multiplicity
from edgecolor.bound import Bound
from edgecolor.core.clock import OutOfTime
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.graph import Graph, Ints
from edgecolor.solvers.vizing import finish_by_fans

SEARCH, BACKTRACKING, FANS = "chain search", "backtracking", "Vizing's fans"
PROOFS = {"overfull": "an overfull set", "exhaustive": "a complete search"}
LEAST_RESTARTED_EDGES = 200
# Most large graphs are done in the second stage, and are spared the memory that an examination takes.
LARGE = 200_000


def descend(partial: PartialColoring, holes: Ints, job: Job) -> Outcome:
    """Color the holes, with the partial coloring's number of colors if that can be done within budget.

    That number is known to be needed, and may be above this graph's Δ when the graph is part of another.
    The outcome has a bound only if more are proven to be needed.
    """
    descent = _Descent(partial, holes, job)
    try:
        method = descent.run()
    except OutOfTime:
        with job.budget.clock.paused():
            method = f"the time limit ended the search, {descent.finish()}"
    if descent.bound is not None:
        method = f"{PROOFS[descent.bound.kind]} raised the bound, {method}"
    return Outcome(partial.array, method, descent.bound)


def search_steps(graph: Graph) -> int:
    """The budget of the search for one number of colors."""
    return 8_000_000 + 64 * graph.num_edges * graph.num_edges.bit_length()


class _Descent:
    """Each `PartialColoring` in turn works on the same array, which always holds a proper coloring."""

    def __init__(self, partial: PartialColoring, holes: Ints, job: Job) -> None:
        self.graph: Graph = partial.graph
        self.partial = partial
        self.holes = holes
        self.job = job
        self.num_colors = partial.num_colors
        self.bound: Bound | None = None

    def run(self) -> str:
        """Complete the coloring, and name the method that did."""
        found: Bound | str | None = overfull_component(self.graph, self.num_colors, self.job.budget)
        while not isinstance(found, str):
            if found is not None:
                self.bound, self.num_colors = found, found.value
            if self._fans_will_do():
                return self.finish()
            found = self._search()
            if found is None:
                return f"{SEARCH} ran out of budget, {self._one_more_color()}"
        return found

    def finish(self) -> str:
        """Complete the coloring within the guarantee, whatever the graph."""
        num_colors = max(self.num_colors, self.graph.max_degree + 1)
        self.partial.array[:] = finish_by_fans(self.graph, self.job, self.partial.array, num_colors)
        return FANS

    def _fans_will_do(self) -> bool:
        """Whether they are sure to meet the bound, or the bound has already ruled out what was asked for."""
        if self.job.max_colors is not None and self.num_colors > self.job.max_colors:
            return True
        spare = self.num_colors - self.graph.max_degree
        return spare > 0 and spare >= multiplicity(self.graph, self.job.budget)

    def _one_more_color(self) -> str:
        """A multigraph with no denser odd set needs no more than that (Goldberg–Seymour), but fans may."""
        self.num_colors += 1
        if not self._fans_will_do() and self._start().run(search_steps(self.graph)) == 0:
            return f"{SEARCH} with one more color"
        return self.finish()

    def _start(self) -> Search:
        if self.partial.num_colors != self.num_colors:
            self._reload()
        return Search(self.partial, self.holes, self.job.rng)

    def _reload(self) -> None:
        self.partial = PartialColoring(self.graph, self.num_colors, self.job.budget, self.partial.array)
        self.holes = first_fit(self.partial)

    def _search(self) -> Bound | str | None:
        """A higher bound, or the method that completed the coloring, or None when the budget is spent."""
        search = self._start()
        num_edges = self.graph.num_edges
        before, spent, examiner = len(self.holes), 0, None
        may_restart = num_edges >= LEAST_RESTARTED_EDGES
        while spent < search_steps(self.graph):
            steps = max(40_000 + 8 * num_edges, spent // 2)
            spent += steps
            left = search.run(steps)
            if left == 0:
                return SEARCH
            # While the holes dwindle, the search is likely to succeed, and proofs get a small share.
            dwindling, before = 2 * left <= before, left
            if dwindling and spent == steps and num_edges >= LARGE:
                continue
            from edgecolor.solvers.stuck import Examiner

            examiner = examiner or Examiner(self.partial, self.job)
            found = examiner.examine(search.holes(), steps // 16 if dwindling else steps)
            if isinstance(found, Bound):
                return found
            if found is not None:
                np.copyto(self.partial.array, found, where=found >= 0)
                self._reload()
                if not len(self.holes):
                    return BACKTRACKING
                search, examiner = self._start(), None
            elif may_restart and spent >= 1_000_000 + 160 * num_edges:
                may_restart = False
                if method := self._restart():
                    return method
        return None

    def _restart(self) -> str | None:
        """Try the searches that begin with no colors, and name the one that completed the coloring."""
        from edgecolor.solvers.fresh_starts import start_afresh

        found = start_afresh(self.graph, self.num_colors, self.job, search_steps(self.graph) // 2)
        if found is None:
            return None
        self.partial.array[:] = found[0]
        return found[1]
