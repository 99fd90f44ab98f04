"""Complete a coloring around its constraints, with as few colors as can be found."""

import contextlib
import copy

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.conflicts.fewest import Fewest, load_bound
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Bound, Budget, IndexGraph, Ints, Job, OutOfTime, Solution, Unfinished
from edgecolor.errors import UndecidedError
from edgecolor.schedule.precoloring.attempt import LONG, SHORT, Attempt, Refutation
from edgecolor.schedule.precoloring.constraints import Constraints, Remainder
from edgecolor.schedule.precoloring.crowding import colors_needed, neediest_pair
from edgecolor.solvers.run import run_solver

# Up to this many free edges, as in a Latin square of order 40, a long search follows the short ones.
SMALL = 1000
LARGE = 100_000


class Impossible(Exception):
    """``Impossible(bound)``: the lists leave no coloring, with any number of colors. The bound says where."""


class Extension:
    """``best`` gives the free edges ``size`` colors of the palette, and no fewer than ``least`` will do.

    Lists can leave first fit without a coloring. Then ``best`` is None, and ``size`` is past the palette.
    ``graph`` is given unless the conflicts are wider than those of a plain coloring.
    """

    def __init__(
        self, conflicts: Conflicts, graph: IndexGraph | None, constraints: Constraints, job: Job
    ) -> None:
        self.conflicts, self.graph, self.job = conflicts, graph, job
        self.rest = Remainder(conflicts, constraints)
        self.problem, self.palette = self.rest.problem, self.rest.palette
        self.bound, self.least = load_bound(conflicts), 0
        self._raise_bound(self.bound)
        if self.problem.count < conflicts.count:
            edge = int(constraints.fixed.argmax())
            self._raise_bound(Bound(int(constraints.fixed[edge]) + 1, "fixed", conflicts.ends.row(edge)))
        self.best: Ints | None = None
        self.size, self.reason = len(self.palette) + 1, ""
        self._attempts: dict[int, Attempt] = {}
        # Around a few constraints, a free coloring is the fast finish. Around many it is not worth a delay.
        self._is_loose = (
            not self.problem.rules.has_allowed and 16 * len(self.rest.blocked) <= self.problem.count
        )
        self._start = np.full(self.problem.count, -1, dtype=np.int32)
        if self._is_loose and self.problem.count > LARGE:
            self._count_bounds()
            if self.bound.kind in ("degree", "clique"):  # The free coloring begins with first fit anyway.
                return
        self._start = self.problem.fitted(None, len(self.palette))
        self._keep(self._start, "first fit")
        if self.size > self.least:
            self._count_bounds()

    def solve(self) -> Solution:
        """The best coloring. To find any, or to meet ``max_colors``, the search goes on until it knows."""
        most = self.job.max_colors
        most = len(self.palette) if most is None else self.rest.below(most)
        with contextlib.suppress(OutOfTime):
            self._improve(most)
        if self.size > most:
            try:
                attempt = self._attempt(most, self._start)
                attempt.decide()
            except UndecidedError as error:
                if self.best is None:
                    raise UndecidedError(
                        f"{error} Whether the allowed colors leave any coloring is open."
                    ) from None
                best = self._solution()
                state = f"There is a coloring with {best.num_colors} colors"
                state += f"; whether {self.job.max_colors} will do is open."
                raise Unfinished(f"{error} {state}", best) from None
            self._enter(attempt)
            with contextlib.suppress(OutOfTime):
                self._bisect(SHORT)
        return self._solution()

    def _solution(self) -> Solution:
        assert self.best is not None
        colors = self.rest.merged(self.best)
        return Solution(colors, int(colors.max(initial=-1)) + 1, self.bound, "extend", self.reason)

    def _improve(self, most: int) -> None:
        """Search within limits on work. The time limit ends this."""
        if self.size <= self.least:
            return
        self._choose_start()
        if self.best is None:
            attempt = self._attempt(len(self.palette), self._start)
            attempt.search(SHORT)
            self._enter(attempt)
        if self.best is not None:
            self._bisect(SHORT)
        if self.size <= most and self.problem.count <= SMALL:
            self._bisect(self._long_patience())

    def _long_patience(self) -> int:
        """Wider conflicts seldom repay a long search, and bipartite graphs without any slack often do.

        Those, such as Latin squares, have no parity to fail on, and backtracking refutes most that do fail.
        """
        graph = self.problem.graph
        if self.graph is None or graph is None:
            return LONG // 8
        if self.size <= self.least or 2 * self.problem.count > SMALL:
            return LONG
        needs = graph.degrees + np.bincount(
            self.problem.barred(self.least)[:, 0], minlength=graph.num_vertices
        )
        is_rigid = (needs[graph.degrees > 0] == self.least).all() and sides(graph, Budget()) is not None
        return 8 * LONG if is_rigid else LONG

    def _bisect(self, patience: int) -> None:
        """Try for the bound, and then in the middle between what has failed and the best."""
        start, untried = self._start, self.least
        k = untried
        while untried < self.size:
            attempt = self._attempt(k, start)
            try:
                attempt.search(patience)
            except OutOfTime:
                self._keep(attempt.colors, "local search")
                raise
            self._enter(attempt)
            if attempt.fewest:
                start, untried = attempt.colors, max(k + 1, self.least)
            k = (untried + self.size - 1) // 2

    def _attempt(self, k: int, start: Ints) -> Attempt:
        """Only the one for the bound is kept to go on later, since each has tables."""
        attempt = self._attempts.get(k) or Attempt(self.problem, k, start, self.job.rng)
        if k == self.least:
            self._attempts = {k: attempt}
        return attempt

    def _enter(self, attempt: Attempt) -> None:
        if attempt.refutation is not None:
            self._refute(attempt.k, attempt.refutation)
        self._keep(attempt.colors, attempt.method)

    def _choose_start(self) -> None:
        """The better of two partial colorings: first fit's, and what fits of a coloring without constraints.

        The second brings the graph's own bound, and serves graphs on which local search is slow.
        """
        if not self._is_loose:
            self.job.budget.check()
        colors, bound = self._color_freely()
        self._raise_bound(bound)
        colors = _renaming(colors, self.rest.fixed, int(colors.max()) + 1)[colors[self.rest.free]]
        colors = self.problem.permitted(np.where(colors < len(self.palette), colors, np.int32(-1)))
        self._keep(colors, "a free coloring, mended")
        self._start = min(
            colors, self._start, key=lambda start: np.count_nonzero((start < 0) | (start >= self.least))
        )

    def _color_freely(self) -> tuple[Ints, Bound]:
        job = copy.copy(self.job)
        job.max_colors = None
        if self.graph is not None:
            plain = run_solver(self.graph, job)
            return plain.colors, plain.bound
        wide = Fewest(self.conflicts, job)
        wide.search()
        return wide.colors, wide.bound

    def _count_bounds(self) -> None:
        rest, problem = self.rest, self.problem
        if len(rest.blocked):
            needed = colors_needed(problem.ends.loads, rest.blocked)
            resource = int(needed.argmax())
            crowded = Refutation("forbidden", problem.conflicts.holders(resource), resource)
            self._raise_bound(self._bound_by(int(needed[resource]), crowded))
            if self.graph is not None and problem.graph is not None:
                self._raise_bound(neediest_pair(problem.graph, rest.blocked, self.bound.value) or self.bound)
        if problem.rules.has_allowed:
            lowest = np.where(np.diff(problem.rules.allowed.offsets) > 0, np.int32(len(self.palette)), 0)
            np.minimum.at(lowest, *problem.offers)
            self._refute(
                int(lowest.max()), Refutation("forbidden", np.array([lowest.argmax()], dtype=np.int32))
            )

    def _refute(self, k: int, refutation: Refutation) -> None:
        """The first k colors of the palette are too few."""
        if k == len(self.palette):
            raise Impossible(self._bound_by(0, refutation))
        if refutation.kind == "clique":
            self._raise_bound(self._bound_by(len(refutation.items), refutation))
        if refutation.kind != "clique" or self.least <= k:
            kind = "forbidden" if refutation.kind == "clique" else refutation.kind
            self._raise_bound(self._bound_by(int(self.palette[k]) + 1, refutation._replace(kind=kind)))

    def _bound_by(self, value: int, refutation: Refutation) -> Bound:
        kind, items, resource, _ = refutation
        if resource >= 0 and self.conflicts.distance == 1:
            return Bound(value, kind, [resource])
        edges = self.rest.free[items]
        vertices = np.flatnonzero(self.conflicts.ends.subset(edges).loads)
        return Bound(value, kind, vertices, edges if self.graph is None else ())

    def _raise_bound(self, bound: Bound) -> None:
        if bound.value > self.bound.value:
            self.bound = bound
        self.least = self.rest.below(self.bound.value)
        self.job.admit(self.bound)

    def _keep(self, start: Ints, reason: str) -> None:
        """Complete a partial coloring by first fit, and keep it if it is the best."""
        colors = start if start.min(initial=0) >= 0 else self.problem.fitted(start, len(self.palette))
        if colors.min(initial=0) >= 0 and (size := int(colors.max(initial=-1)) + 1) < self.size:
            self.best, self.size, self.reason = colors, size, reason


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
