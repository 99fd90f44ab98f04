"""The sweep: color the edges in breadth-first order, and repair each that does not fit at once.

Every vertex on the front lacks many colors, so a chain that starts near it soon ends there. Once the front
has moved on, the same chain may be as long as the graph. So a repair is patient, and keeps its hole near the
front.
"""

import cython

from edgecolor.core import bits
from edgecolor.core.mates import Mates

SHORTEST_LIMIT = 16


class Sweep:
    """The hole under repair is (tail, head), and these lack the colors ``tail_lacks`` and ``head_lacks``."""

    def __init__(self, mates: Mates) -> None:
        self.mates = mates
        self.table = self.mates.table
        self.rng, self.budget = self.mates.rng, self.mates.budget
        self.width, self.offset = self.mates.width, self.mates.slot(0, 0)

    def run(self, wage: int, is_random: bool) -> None:
        """Each edge earns ``wage`` steps of credit. A hole is set aside if a quarter of that is not enough.

        An edge takes the lowest color that fits, or with ``is_random`` any. So it does among many colors,
        where the lowest would leave no room for the last edges of a clique.
        """
        endpoints = self.mates.endpoints
        is_random = is_random or self.mates.num_words > 1
        patience = 20_000 + len(endpoints) // 8 if wage else 0
        broke_at = self.budget.steps + 8 * patience
        with cython.nogil:
            for edge in range(len(endpoints)):
                if edge + 24 < len(endpoints):
                    for side in range(2):
                        row = self.width * endpoints[edge + 24, side]
                        bits.prefetch(self.table[row])
                        bits.prefetch(self.table[row + self.width - 1])
                start = self.rng.below(self.mates.num_colors) if is_random else 0
                if not self.mates.fit(endpoints[edge, 0], endpoints[edge, 1], start):
                    self.tail, self.head = endpoints[edge, 0], endpoints[edge, 1]
                    credit = broke_at + wage * edge - self.budget.steps
                    if not self._repair(self.budget.steps + min(patience, credit // 4)):
                        self.mates.set_aside(self.tail, self.head)
                if edge & 255 == 255:
                    self.budget.done = edge - self.mates.count
                    self.budget.spend(256)

    def _repair(self, last_step: int) -> bool:
        """Try chains of up to 2^i times the shortest limit in every 2^i-th turn."""
        turn = 0
        while self.budget.steps < last_step:
            turn += 1
            limit = SHORTEST_LIMIT << min(bits.lowest(turn), 20)
            self.tail_lacks, self.head_lacks = self.mates.draw(self.tail), self.mates.draw(self.head)
            length = self._join(limit)
            if length < 0:
                return True
            for _ in range(length if self.rng.below(4) else 0):
                self.tail, self.head = self.head, self.mates.shift(self.tail, self.head, self.tail_lacks)
                self.tail_lacks, self.head_lacks = self.head_lacks, self.tail_lacks
            if self.mates.num_colors > 2:
                if self.rng.below(2):
                    self._turn()
                self._change_lack(limit)
            self.budget.spend(8 + length)
            if self.mates.fit(self.tail, self.head, 0):
                return True
        return False

    def _join(self, limit: int) -> int:
        """Walk the chains from both ends, and swap the first that ends: then -1.

        Otherwise face the hole towards a place on them, and return how far that is. Every other time it is
        the place nearest the front.
        """
        behind, ahead, color = self.tail, self.head, self.head_lacks
        length = latest = distance = 0
        is_behind = False
        while length < limit and behind != ahead:
            behind = self.table[self.width * behind + self.offset + color]
            color ^= self.tail_lacks ^ self.head_lacks
            ahead = self.table[self.width * ahead + self.offset + color]
            length += 1
            if behind < 0 or ahead < 0:
                self.budget.tick(2 * length)
                if behind < 0:
                    self._turn()
                self.mates.shift_out(self.tail, self.head, self.tail_lacks, self.head_lacks)
                return -1
            if max(behind, ahead) > latest:
                latest, distance, is_behind = max(behind, ahead), length, behind > ahead
        self.budget.tick(2 * length)
        if self.rng.below(2):
            distance, is_behind = 1 + self.rng.below(length), self.rng.below(2) == 1
        if is_behind:
            self._turn()
        return distance

    def _turn(self) -> int:
        self.tail, self.head = self.head, self.tail
        self.tail_lacks, self.head_lacks = self.head_lacks, self.tail_lacks
        return 0

    def _change_lack(self, limit: int) -> int:
        """Make the tail lack a random third color instead, if that chain is within the limit."""
        third = self.mates.draw_third(self.tail_lacks, self.head_lacks)
        vertex, color, length = self.tail, third, 0
        while length <= limit and vertex >= 0:
            vertex = self.table[self.width * vertex + self.offset + color]
            color ^= third ^ self.tail_lacks
            length += 1
        if vertex < 0 and length > 1:
            self.mates.shift_out(self.tail, self.mates.uncolor(self.tail, third), self.tail_lacks, third)
        return self.budget.tick(length)
