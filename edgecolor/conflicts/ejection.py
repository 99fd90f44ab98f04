"""Ejection: a local search that keeps the coloring proper, and moves its holes until they close."""

import cython
import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints, bits
from edgecolor.core.rng import Random

NEVER = 1 << 60


class Ejection:
    """An uncolored item takes the color whose holders weigh least, and they become uncolored.

    An item's weight grows each time it finds no free color, so the hard ones come to stay. One that was
    ejected does not take its old color back by force. The holes wait in a ring, from ``ring[head]`` on.

    ``colors`` is proper, obeys the rules, has -1 for a hole, and is changed in place.
    """

    def __init__(
        self, conflicts: Conflicts, colors: Ints, num_colors: int, rng: Random, rules: Rules | None = None
    ) -> None:
        conflicts.prepare()
        self.conflicts, self.budget, self.rng = conflicts, conflicts.budget, rng
        self.rules = rules or Rules(conflicts.ends)
        self.array, self.num_colors = colors, num_colors
        self.colors = colors
        self.room = self.rules.room(colors)
        holes, ring = np.flatnonzero(colors < 0), np.empty(len(colors), dtype=np.int32)
        ring[: len(holes)] = holes
        self.ring = ring
        self.head = self.cursor = 0
        self.num_holes = self.fewest = len(holes)
        self.extra_weight = np.zeros(len(colors), dtype=np.int32)
        self.lost = np.full(len(colors), -1, dtype=np.int32)
        self.cost = np.zeros(num_colors + 1, dtype=np.int64)  # a color's is at its number plus one

    def run(self, steps: int) -> int:
        """Go on for so many steps, and return the number of holes."""
        end = self.budget.steps + steps
        with cython.nogil:
            while self.num_holes and self.budget.steps < end:
                item = self.ring[self.head]
                self.head = self.head + 1 if self.head + 1 < len(self.ring) else 0
                self.num_holes -= 1
                self._move(item)
                self.fewest = min(self.fewest, self.num_holes)
                self.budget.done = len(self.colors) - self.num_holes
                self.budget.spend(1)
        return self.num_holes

    def _move(self, item: int) -> int:
        size = self.conflicts.around(item)
        # With no rules, one of the first ``size`` colors is free.
        span = self.num_colors if self.rules.has_lists or len(self.room) else min(size, self.num_colors)
        self.cost[: span + 1] = 0
        for index in range(1, size):
            other = self.conflicts.found[index]
            if self.colors[other] < span:
                self.cost[self.colors[other] + 1] += 1 + self.extra_weight[other]
        color = self._cheapest(item, span)
        self.budget.tick(size + span)
        if color < 0:
            return self._queue(item)
        if self.cost[color + 1]:
            self.extra_weight[item] += 1
            for index in range(1, size):
                if self.colors[self.conflicts.found[index]] == color:
                    self._eject(self.conflicts.found[index])
        if len(self.room):
            while self.room[color] <= 0:
                self.cursor = self.cursor + 1 if self.cursor + 1 < len(self.colors) else 0
                if self.colors[self.cursor] == color:
                    self._eject(self.cursor)
                self.budget.tick(1)
            self.room[color] -= 1
        self.colors[item] = color
        return 0

    def _cheapest(self, item: int, span: int) -> int:
        """A color of the least cost, or -1 if the rules leave none. Ties are broken at random."""
        best, least, ties = -1, NEVER, 0
        for color in range(span):
            cost = self.cost[color + 1]
            if self.rules.has_lists:
                if color & 63 == 0:
                    self.allowed = self.rules.word(item, color)
                if not self.allowed & bits.bit(color & 63):
                    continue
            if len(self.room) and cost == 0 and self.room[color] <= 0:
                cost = 1 + self.extra_weight[self.cursor]
            if cost == 0:
                return color
            if color == self.lost[item]:
                cost = NEVER - 1
            if cost < least:
                best, least, ties = color, cost, 1
            elif cost == least:
                ties += 1
                if self.rng.below(ties) == 0:
                    best = color
        return best

    def _eject(self, item: int) -> int:
        self.lost[item] = self.colors[item]
        if len(self.room):
            self.room[self.colors[item]] += 1
        self.colors[item] = -1
        return self._queue(item)

    def _queue(self, item: int) -> int:
        place = self.head + self.num_holes
        self.ring[place if place < len(self.ring) else place - len(self.ring)] = item
        self.num_holes += 1
        return 0
