"""Chain search: color the holes of a partial coloring without adding a color."""

import cython
import numpy as np

from edgecolor.core.first_fit import first_fit
from edgecolor.core.index_graph import IndexGraph, Ints
from edgecolor.core.job import Job
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random
from edgecolor.core.scouts import Scouts

TRIES = 8
FIRST_LIMIT = 8
# Below this many edges the tables fit the cache, and scouts would only walk each chain twice.
SCOUTED_EDGES = 50_000
SCOUTED_HOLES = 4


class Search:
    """Goes over the holes in rounds, under a limit on the length of chains that doubles each round.

    The number of colors must be at least Δ, so that both ends of a hole lack one. On a bipartite graph no
    chain closes an odd cycle, so all that happens is König's swap, on short paths first.
    """

    def __init__(self, partial: PartialColoring, holes: Ints, rng: Random) -> None:
        self.partial = partial
        self.paths = Paths(partial)
        self.rng = rng
        self.array = holes
        self.pending = holes
        # pending[:kept] are the holes that this round left, and pending[position:stop] those still to come.
        self.kept = self.position = 0
        self.count = self.stop = len(self.pending)
        self.limit = FIRST_LIMIT
        self.has_scouts = len(self.partial.colors) >= SCOUTED_EDGES
        if self.has_scouts:
            self.scouts = Scouts(partial)

    def holes(self) -> Ints:
        """The edges that are still uncolored. They need not be those that the search began with."""
        holes = np.concatenate((self.array[: self.kept], self.array[self.position : self.stop]))
        uncolored: Ints = holes[holes >= 0]
        return uncolored

    def run(self, max_steps: int) -> int:
        """Go on for about ``max_steps`` steps, or until all is colored. Return the number of holes.

        After `OutOfTime` the partial coloring and `holes` are whole.
        """
        stop = self.partial.budget.steps + max_steps
        with cython.nogil:
            while self.count and self.partial.budget.steps < stop:
                if self.position == self.stop:
                    self.stop = self.kept
                    self.kept = self.position = 0
                    self.limit = min(2 * self.limit, self.paths.longest)
                if self.has_scouts and self.count >= SCOUTED_HOLES:
                    self._advance(self._attempt_scouted())
                else:
                    self._attempt(self.position, -1, -1)
                    self._advance(1)
        return self.count

    def _advance(self, num_holes: int) -> int:
        for _ in range(num_holes):
            self.pending[self.kept] = self.pending[self.position]
            self.kept += self.pending[self.position] >= 0
            self.position += 1
        self.partial.budget.done = len(self.partial.colors) - self.count
        return 0

    def _attempt_scouted(self) -> int:
        """Scout the next few holes together, and try those whose chains end. Return how many there were."""
        size = self.scouts.start(self.pending, self.position, self.stop, self.rng)
        lane = self.scouts.next_arrival(self.limit)
        while lane >= 0:
            self._attempt(self.position + lane, self.scouts.lacks[lane, 0], self.scouts.lacks[lane, 1])
            lane = self.scouts.next_arrival(self.limit)
        return size

    def _attempt(self, position: int, first_lacks: int, second_lacks: int) -> int:
        """Try to color a hole, or an edge that it moves to. The given colors, if free, go first."""
        for attempt in range(TRIES):
            edge = self.pending[position]
            first = self.partial.endpoints[edge, 0]
            second = self.partial.endpoints[edge, 1]
            self.partial.budget.spend(8)
            shared = self.partial.common_low_color(first, second)
            if shared >= 0:
                self.partial.assign(edge, shared)
                return self._finish(position)
            if attempt or first_lacks < 0 or not self.partial.is_free(first, first_lacks):
                first_lacks = self.partial.random_free_color(first, self.rng)
            if attempt or second_lacks < 0 or not self.partial.is_free(second, second_lacks):
                second_lacks = self.partial.random_free_color(second, self.rng)
            if self.paths.join(edge, first_lacks, second_lacks, self.limit):
                return self._finish(position)
            if not self.paths.closed:
                break
            side = self.rng.below(2)
            lacks = second_lacks if side else first_lacks
            other_lacks = first_lacks if side else second_lacks
            # Moves alone would circle an odd cycle for ever on a cubic graph.
            if attempt & 1 or self.partial.num_colors < 3:
                self._move_hole(position, side, lacks, other_lacks)
            else:
                self._change_lack(second if side else first, lacks, other_lacks)
        return 0

    def _finish(self, position: int) -> int:
        self.pending[position] = -1
        self.count -= 1
        return 0

    def _move_hole(self, position: int, side: int, lacks: int, other_lacks: int) -> int:
        """Cut the chain just walked from this side at a random edge, and swap it up to there."""
        length = self.rng.below(self.paths.walked)
        cut = self.partial.edge_at(self.paths.trail[side, length], lacks if length & 1 else other_lacks)
        self.partial.unassign(cut)
        self.paths.swap(side, length, other_lacks, lacks)
        self.partial.assign(self.pending[position], other_lacks)
        self.pending[position] = cut
        return 0

    def _change_lack(self, vertex: int, lacks: int, avoided: int) -> int:
        """Make ``vertex`` lack a random third color instead, if that chain is within the limit."""
        third = self.rng.below(self.partial.num_colors - 2)
        third += third >= min(lacks, avoided)
        third += third >= max(lacks, avoided)
        length = self.paths.walk(vertex, third, lacks, self.limit)
        if length > 0:
            self.paths.swap(0, length, third, lacks)
        return 0


def fit_and_search(
    graph: IndexGraph, num_colors: int, job: Job, steps: int, start: Ints | None = None
) -> Ints | None:
    """A complete coloring by first fit and about so many steps of search, or None. ``start`` is changed."""
    partial = PartialColoring(graph, num_colors, job.budget, start)
    holes = first_fit(partial)
    return None if len(holes) and Search(partial, holes, job.rng).run(steps) else partial.array
