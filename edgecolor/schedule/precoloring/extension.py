"""Complete a coloring around fixed edges and forbidden colors, with as few colors as can be found."""

import contextlib
import copy

import numpy as np

from edgecolor.core import Bound, IndexGraph, Ints, Job, OutOfTime, Solution, Unfinished
from edgecolor.core.arrays import rising_order
from edgecolor.errors import UndecidedError
from edgecolor.schedule.precoloring.forbidden import (
    Problem,
    colors_needed,
    crowded_vertex,
    neediest_pair,
    restrict,
    search_exactly,
    without_forbidden,
)
from edgecolor.schedule.precoloring.local_search import INSISTENT, fit_all, repair
from edgecolor.solvers.run import run_solver


class Extension:
    """A fixed edge only forbids its color at its two ends, so ``problem`` has just the ``free`` edges.

    ``best`` colors them completely, with ``num_colors`` colors if the fixed ones are counted. No fewer than
    ``bound.value`` will do.
    """

    def __init__(self, graph: IndexGraph, fixed: Ints, forbidden: Ints, job: Job) -> None:
        """``fixed`` has a color or -1 per edge, and agrees with itself and the rows of ``forbidden``."""
        self.graph, self.fixed, self.job = graph, fixed, job
        self.free = np.flatnonzero(fixed < 0).astype(np.int32)
        taken = (graph.endpoints.astype(np.int64) << 32 | fixed[:, None])[fixed >= 0].ravel()
        codes = np.concatenate([taken, forbidden[:, 0].astype(np.int64) << 32 | forbidden[:, 1]])
        codes = codes[rising_order(codes)]
        blocked = np.column_stack([codes >> 32, codes & 0xFFFFFFFF]).astype(np.int32)
        self.problem, self.vertices = restrict(Problem(graph, blocked), self.free)
        self.bound = graph.degree_bound()
        self._count_bounds()
        self._keep(fit_all(self.problem, None, self.job), "first fit")

    def solve(self) -> Solution:
        """The best coloring. To meet ``max_colors``, the search goes on until it knows or time is up."""
        self._improve()
        if (most := self.job.max_colors) is not None and self.num_colors > most:
            try:
                self._attempt(self.best, most, is_complete=True)
            except UndecidedError as error:
                state = f"There is a coloring with {self.num_colors} colors; whether {most} will do is open."
                raise Unfinished(f"{error} {state}", self._solution()) from None
        return self._solution()

    def _solution(self) -> Solution:
        colors = self.fixed.copy()
        colors[self.free] = self.best
        return Solution(colors, self.num_colors, self.bound, "extend", self.reason)

    def _improve(self) -> None:
        """Search, within limits on work, at the bound and then by bisection. The time limit ends this."""
        if self.num_colors == self.bound.value:
            return
        with contextlib.suppress(OutOfTime):
            start = self._start()
            untried = k = self.bound.value
            while untried < self.num_colors:
                found = self._attempt(start, k, is_complete=False)
                if found.min() < 0:
                    start, untried = found, k + 1
                k = (untried + self.num_colors - 1) // 2

    def _count_bounds(self) -> None:
        if len(self.free) < len(self.fixed):
            highest = int(self.fixed.argmax())
            self._raise_bound(Bound(int(self.fixed[highest]) + 1, "fixed", self.graph.endpoints[highest]))
        if len(self.free):
            needed = colors_needed(self.problem.graph.degrees, self.problem.blocked)
            self._raise_inner_bound(Bound(int(needed.max()), "forbidden", [int(needed.argmax())]))
            if bound := neediest_pair(self.problem, self.bound.value):
                self._raise_inner_bound(bound)
        self.job.admit(self.bound)

    def _start(self) -> Ints:
        """The better of two partial colorings: first fit's, and what fits of a coloring without constraints.

        The second brings the graph's own bound, and serves graphs on which local search is slow.
        """
        unlimited = copy.copy(self.job)
        unlimited.max_colors = None
        plain = run_solver(self.graph, unlimited)
        self._raise_bound(plain.bound)
        colors = _renaming(plain.colors, self.fixed, plain.num_colors)[plain.colors[self.free]]
        colors = without_forbidden(self.problem, colors, self.job.budget)
        self._keep_if_better(fit_all(self.problem, colors, self.job), "a free coloring, mended")
        k = self.bound.value
        return min(colors, self.best, key=lambda start: np.count_nonzero((start < 0) | (start >= k)))

    def _attempt(self, start: Ints, k: int, is_complete: bool) -> Ints:
        """Try for k colors, and keep what comes of it: a coloring or a bound. Return the colors reached."""
        effort = INSISTENT if is_complete else 1
        colors, reason = repair(self.problem, start, k, self.job, effort=effort), "local search"
        if colors.min() < 0:
            self._keep_if_better(fit_all(self.problem, colors, self.job), reason)
            if crowded := crowded_vertex(self.problem, colors, k, self.job):
                self._raise_inner_bound(Bound(k + 1, "forbidden", crowded[:1]))
                return colors
            colors, bound = search_exactly(self.problem, colors, k, self.job, is_complete)
            reason = "exact search"
            if bound is not None:
                self._raise_inner_bound(bound)
        if colors.min() >= 0:
            self._keep(colors, reason)
        return colors

    def _raise_inner_bound(self, bound: Bound) -> None:
        """Take a bound whose vertices are those of ``problem``."""
        self._raise_bound(bound.lifted(self.vertices))

    def _raise_bound(self, bound: Bound) -> None:
        if bound.value > self.bound.value:
            self.bound = bound
            self.job.admit(self.bound)

    def _keep(self, colors: Ints, reason: str) -> None:
        self.best, self.reason = colors, reason
        self.num_colors = int(max(colors.max(initial=-1), self.fixed.max(initial=-1))) + 1

    def _keep_if_better(self, colors: Ints, reason: str) -> None:
        if colors.max() < self.best.max():
            self._keep(colors, reason)


def _renaming(colors: Ints, fixed: Ints, num_colors: int) -> Ints:
    """A permutation of ``colors`` under which many edges have their fixed color, chosen greedily."""
    counts = (fixed >= 0) & (fixed < num_colors)
    wishes, votes = np.unique(colors[counts].astype(np.int64) << 32 | fixed[counts], return_counts=True)
    renamed = np.full(num_colors, -1, dtype=np.int32)
    is_taken = np.zeros(num_colors, dtype=np.bool_)
    for wish in wishes[np.argsort(-votes, kind="stable")[: 4 * num_colors]].tolist():
        old, new = divmod(wish, 1 << 32)
        if renamed[old] < 0 and not is_taken[new]:
            renamed[old], is_taken[new] = new, True
    renamed[renamed < 0] = np.flatnonzero(~is_taken)
    return renamed
