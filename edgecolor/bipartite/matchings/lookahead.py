"""Complete a matching of a regular graph, by random walks that look around at every step."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import Ints
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random

# How many edges a step looks at. Their loads overlap, so they cost little more than one.
SIGHT = 16


class LookaheadWalker:
    """The walk of Goel, Kapralov and Khanna, which here also ends when it sees a free vertex next to it.

    That only cuts walks short, so their bound holds: with k vertices free on each side, a walk from a random
    one is expected to take O(n / k) steps, and all take O(n log n).

    ``mates[v]`` is right vertex v's mate, or -1. ``chosen[u]`` is the right vertex by which a walk last left
    the left vertex u. Following these choices gives the walk without its loops.
    """

    def __init__(self, table: Table, mates: Ints, rng: Random, budget: Budget) -> None:
        self.right = table.right.reshape(-1)
        self.edge = table.edge.reshape(-1)
        self.size = table.size
        self.degree = table.degree
        self.mates = mates
        self.rng = rng
        self.budget = budget
        self.chosen = np.full(table.size, -1, dtype=np.int32)
        self.free = np.empty(table.size, dtype=np.int32)

    def match_first_row(self) -> None:
        """Make the matching perfect, and swap its edges into row 0."""
        with cython.nogil:
            self._note_mates()
            count = self._match_greedily()
            if count:
                for remaining in range(count, 0, -1):
                    index = self.rng.below(remaining)
                    self._walk_from(self.free[index])
                    self.free[index] = self.free[remaining - 1]
                self._note_mates()
            self._lift()

    def _note_mates(self) -> int:
        """Set each matched left vertex's choice to its mate."""
        for right in range(self.size):
            if self.mates[right] >= 0:
                self.chosen[self.mates[right]] = right
            if right & 4095 == 4095:
                self.budget.spend(4096)
        return 0

    def _match_greedily(self) -> int:
        """Match the left vertices that see a free neighbor. List the others in ``free``, and count them."""
        count = 0
        for left in range(self.size):
            if self.chosen[left] < 0:
                right = self._look(left, 0)
                if self.mates[right] < 0:
                    self.mates[right] = left
                    self.chosen[left] = right
                else:
                    self.free[count] = left
                    count += 1
                self.budget.spend(min(self.degree, SIGHT))
            if left & 4095 == 4095:
                self.budget.spend(1024)
        return count

    def _look(self, left: int, row: int) -> int:
        """A free neighbor in this row or the next few, or else the neighbor in this row."""
        slot = row * self.size + left
        fallback = self.right[slot]
        for _ in range(min(self.degree, SIGHT)):
            right = self.right[slot]
            if self.mates[right] < 0:
                return int(right)
            slot += self.size
            if slot >= len(self.right):
                slot = left
        return int(fallback)

    def _walk_from(self, start: int) -> int:
        left = start
        while left >= 0:
            right = self._look(left, self.rng.below(self.degree))
            self.chosen[left] = right
            left = self.mates[right]
            self.budget.spend(min(self.degree, SIGHT))
        left = start
        while left >= 0:
            right = self.chosen[left]
            following = self.mates[right]
            self.mates[right] = left
            left = following
            self.budget.spend(2)
        return 0

    def _lift(self) -> int:
        for left in range(self.size):
            slot, rows = left, 1
            while self.right[slot] != self.chosen[left]:
                slot += self.size
                rows += 1
            self.right[left], self.right[slot] = self.right[slot], self.right[left]
            self.edge[left], self.edge[slot] = self.edge[slot], self.edge[left]
            self.budget.spend(rows)
        return 0
