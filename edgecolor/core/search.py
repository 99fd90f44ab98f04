"""Chain search: color the holes of a partial coloring without adding a color."""

import cython
import numpy as np

from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random
from edgecolor.graph import Ints

TRIES = 8
FIRST_LIMIT = 8


class Search:
    """Goes over the holes in rounds, under a limit on the length of chains that doubles each round.

    The number of colors must be at least Δ, so that both ends of a hole lack one.
    """

    def __init__(self, partial: PartialColoring, holes: Ints, rng: Random) -> None:
        self.partial = partial
        self.paths = Paths(partial)
        self.rng = rng
        self.pending = holes
        self.count = len(holes)
        self.position = 0
        self.limit = FIRST_LIMIT
        self.rounds = 0

    def holes(self) -> Ints:
        """The edges that are still uncolored. They need not be those that the search began with."""
        return np.array(self.pending[: self.count])

    def run(self, max_steps: int) -> int:
        """Go on for about ``max_steps`` steps, or until all is colored. Return the number of holes.

        After `OutOfTime` the partial coloring and `holes` are whole.
        """
        stop = self.partial.budget.steps + max_steps
        with cython.nogil:
            while self.count and self.partial.budget.steps < stop:
                if self.position >= self.count:
                    self.position = 0
                    self.rounds += 1
                    self.limit = min(2 * self.limit, self.paths.longest)
                if self._attempt():
                    self.count -= 1
                    self.pending[self.position] = self.pending[self.count]
                    self.partial.budget.done = len(self.partial.colors) - self.count
                else:
                    self.position += 1
        return self.count

    def _attempt(self) -> bool:
        """Try to color the current hole, or an edge that it moves to."""
        for attempt in range(TRIES):
            edge = self.pending[self.position]
            if self.paths.try_edge(edge, self.rng, self.limit):
                return True
            if not self.paths.closed:
                return False
            side = self.rng.below(2)
            vertex = self.partial.endpoints[edge, side]
            lacks = self.paths.second_lacks if side else self.paths.first_lacks
            other_lacks = self.paths.first_lacks if side else self.paths.second_lacks
            # Moves alone would circle an odd cycle for ever on a cubic graph.
            if attempt & 1 or self.partial.num_colors < 3:
                self._move_hole(vertex, other_lacks)
            else:
                self._change_lack(vertex, lacks, other_lacks)
        return False

    def _move_hole(self, vertex: int, color: int) -> int:
        """Give the hole a color that is free at its other end, and uncolor the clash at ``vertex``."""
        clash = self.partial.edge_at(vertex, color)
        self.partial.unassign(clash)
        self.partial.assign(self.pending[self.position], color)
        self.pending[self.position] = clash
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
