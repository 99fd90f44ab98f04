"""Scouts: walk the chains of several holes in step, so that their cache misses overlap."""

import numpy as np

from edgecolor.core import bits
from edgecolor.core.index_graph import Ints
from edgecolor.core.partial import PartialColoring
from edgecolor.core.rng import Random

LANES = 16


class Scouts:
    """Tells which of a few holes have a chain that ends, shortest first, and leaves that chain in the cache.

    The scouts only read, and the caller changes the coloring between arrivals. So an arrival is a hint.
    A row of ``walkers`` is a lane that is still under way: (lane, vertex, vertex, color, color).
    """

    def __init__(self, partial: PartialColoring) -> None:
        self.partial = partial
        self.slots = self.partial.slots
        self.width = self.partial.width
        self.lacks = np.empty((LANES, 2), dtype=np.int32)
        self.walkers = np.empty((LANES, 5), dtype=np.int32)
        # The swap of a chain this long probably crosses the others, which makes their scouts useless.
        self.crossing = len(self.partial.degree) * int(partial.num_colors) // 4

    def start(self, holes: Ints, first: int, stop: int, rng: Random) -> int:
        """Draw a free color at each end of the next holes. Return the number of lanes."""
        size = min(LANES, stop - first)
        for position in range(first + size, min(first + 2 * size, stop)):
            bits.prefetch(self.partial.endpoints[holes[position], 0])
        for lane in range(size):
            self.walkers[lane, 0] = lane
            for side in range(2):
                self.walkers[lane, 1 + side] = self.partial.endpoints[holes[first + lane], side]
                bits.prefetch(self.partial.mask[self.walkers[lane, 1 + side]])
        for lane in range(size):
            for side in range(2):
                self.lacks[lane, side] = self.partial.random_free_color(self.walkers[lane, 1 + side], rng)
                self.walkers[lane, 4 - side] = self.lacks[lane, side]
            if self.width:
                for side in range(2):
                    bits.prefetch(
                        self.slots[self._place(self.walkers[lane, 1 + side], self.walkers[lane, 3 + side])]
                    )
        self.num_walkers = size
        self.row = 0
        self.length = 0
        self.has_arrival = False
        return size

    def next_arrival(self, limit: int) -> int:
        """The next lane whose chain ends or closes within ``limit`` edges, or -1."""
        if self.has_arrival and self.length * self.length > self.crossing:
            return -1
        while self.num_walkers and self.length <= limit:
            for row in range(self.row, self.num_walkers):
                if not self._advance(row):
                    lane: int = self.walkers[row, 0]
                    self.num_walkers -= 1
                    for column in range(5):
                        self.walkers[row, column] = self.walkers[self.num_walkers, column]
                    self.row = row
                    self.has_arrival = True
                    return lane
            self.row = 0
            self.length += 1
            self.partial.budget.spend(self.num_walkers)
        return -1

    def _advance(self, row: int) -> bool:
        """Take one step from both ends. Return False if one of them cannot, or they meet."""
        first_color = self.walkers[row, 3]
        second_color = self.walkers[row, 4]
        if self.width:
            first = self.slots[self._place(self.walkers[row, 1], first_color)]
            second = self.slots[self._place(self.walkers[row, 2], second_color)]
        else:
            first = self.partial.neighbor_at(self.walkers[row, 1], first_color)
            second = self.partial.neighbor_at(self.walkers[row, 2], second_color)
        if first < 0 or second < 0 or first == second:
            return False
        if self.width:
            bits.prefetch(self.slots[self._place(first, second_color)])
            bits.prefetch(self.slots[self._place(second, first_color)])
        else:
            bits.prefetch(self.partial.start[first])
            bits.prefetch(self.partial.start[second])
        self.walkers[row, 1] = first
        self.walkers[row, 2] = second
        self.walkers[row, 3] = second_color
        self.walkers[row, 4] = first_color
        return True

    def _place(self, vertex: int, color: int) -> int:
        return 2 * (self.width * vertex + color)
