"""The last steps of `auto` and `search`: search at the lower bound, and raise it where a proof turns up.

Counting comes before any search. Then the search runs in stages of growing length, and after each the
edges that it has left are examined for a proof. If neither succeeds, fans finish with more colors.
Components that are done drop out, so the budget for a hard one does not depend on them.
"""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.analysis.overfull import overfull_component
from edgecolor.analysis.simple import guaranteed_colors
from edgecolor.bound import Bound
from edgecolor.core.clock import OutOfTime
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.core.subgraph import edge_subgraph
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
    method = descent.run()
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
        try:
            return self._descend()
        except OutOfTime:
            with self.job.budget.clock.paused():
                return f"the time limit ended the search, {self._finish()}"

    def _descend(self) -> str:
        found: Bound | str | None = overfull_component(self.graph, self.num_colors, self.job.budget)
        while not isinstance(found, str):
            if found is not None:
                self.bound, self.num_colors = found, found.value
            if self._fans_will_do():
                return self._finish()
            found = self._search()
            if found is None:
                return f"{SEARCH} ran out of budget, {self._one_more_color()}"
        return found

    def _finish(self) -> str:
        """Complete the coloring within the guarantee, whatever the graph."""
        num_colors = max(self.num_colors, self.graph.max_degree + 1)
        self.partial.array[:] = finish_by_fans(self.graph, self.job, self.partial.array, num_colors)
        return FANS

    def _fans_will_do(self) -> bool:
        """Whether they are sure to meet the bound, or the bound has already ruled out what was asked for."""
        if self.job.max_colors is not None and self.num_colors > self.job.max_colors:
            return True
        if self.num_colors <= self.graph.max_degree:
            return False
        return self.num_colors >= guaranteed_colors(self.graph, self.job.budget)

    def _one_more_color(self) -> str:
        """A multigraph with no denser odd set needs no more than that (Goldberg–Seymour), but fans may."""
        self.num_colors += 1
        if not self._fans_will_do() and self._start().run(search_steps(self.graph)) == 0:
            return f"{SEARCH} with one more color"
        return self._finish()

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
            if (unfinished := self._unfinished_minority(search.holes())) is not None:
                return self._descend_in(unfinished)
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

    def _unfinished_minority(self, holes: Ints) -> Ints | None:
        """The edges of the components that have holes, if they are at most half of all."""
        roots, firsts = component_roots(self.graph, self.job.budget), self.graph.endpoints[:, 0]
        has_hole = np.zeros(len(roots), dtype=np.bool_)
        has_hole[roots[firsts[holes]]] = True
        is_unfinished = has_hole.take(roots)
        if self.graph._degrees.sum(where=is_unfinished) > self.graph.num_edges:
            return None
        return np.flatnonzero(is_unfinished.take(firsts)).astype(np.int32)

    def _descend_in(self, edges: Ints) -> str:
        """Complete the coloring by a descent in these components alone."""
        part, vertices = edge_subgraph(self.graph, edges)
        partial = PartialColoring(part, self.num_colors, self.job.budget, self.partial.array[edges])
        inner = _Descent(partial, partial.uncolored(), self.job)
        method = inner.run()
        self.partial.array[edges] = partial.array
        if inner.bound is not None:
            self.bound = inner.bound.lifted(vertices)
        return method

    def _restart(self) -> str | None:
        """Try the searches that begin with no colors, and name the one that completed the coloring."""
        from edgecolor.solvers.fresh_starts import start_afresh

        found = start_afresh(self.graph, self.num_colors, self.job, search_steps(self.graph) // 2)
        if found is None:
            return None
        self.partial.array[:] = found[0]
        return found[1]
