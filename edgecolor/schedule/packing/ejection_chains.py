"""Ejection chains: a local search that raises the weight of a partial coloring."""

import cython
import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Ints, Longs
from edgecolor.core.rng import Random

BARRED = -1e300
# The most moves of a walk, changes of a chain, colors tried for an item, and items tried for a resource.
DEPTH = 6
CHANGES = 200
COLORS = 32
ITEMS = 12
NOISE = 0.4


class Chains:
    """A move gives an item a color, and ejects the items that have it among its resources.

    A chain begins with any such move. From each ejected item a walk then makes the best next move, again and
    again: that item takes another color, or one near it takes the color that it had. A walk is taken back to
    where it had gained most, and the whole chain if it has lost too much. No chain ejects what it has placed.

    Heavier items have lower numbers. ``holder[row[r] + c]`` is the item that has color c at resource r. A
    resource with few items for so many colors has the row -1, and its list is searched.
    """

    def __init__(self, conflicts: Conflicts, weights: Longs, colors: Ints, k: int, rng: Random) -> None:
        """``colors`` is proper, and is changed in place."""
        self.held, self.budget = conflicts.held, conflicts.budget
        self.holders = self.held.transposed(self.budget)
        self.weight = weights.astype(np.float64)
        self.colors, self.k, self.rng = colors, k, rng
        has_row = self.held.loads >= k // 4
        self.row = np.where(has_row, (np.cumsum(has_row) - 1) * k, -1)
        self.holder = np.full(np.count_nonzero(has_row) * k, -1, dtype=np.int32)
        self.is_placed = np.zeros(len(colors), dtype=np.uint8)
        self.counted, self.tried = np.zeros((2, len(colors)), dtype=np.int64)
        longest = CHANGES + 1 + int(np.diff(self.held.offsets).max(initial=0))
        self.changed, self.before = np.empty((2, longest), dtype=np.int32)
        self.num_changed = self.stamp = 0
        with cython.nogil:
            for item in range(len(self.colors)):
                if self.colors[item] >= 0:
                    self._enter(item, self.colors[item], item)
                self.budget.spend(2)

    def run(self, items: Ints, steps: int, tolerance: float) -> None:
        """Begin a chain at each of the items that has no color, until so many steps are spent.

        A chain may lose a random share, up to ``tolerance``, of that item's weight.
        """
        stop, self.tolerance = self.budget.steps + steps, tolerance
        with cython.nogil:
            for index in range(len(items)):
                if self.colors[items[index]] < 0 and self.budget.steps < stop:
                    self._chain(items[index])
                    self.budget.spend(1)

    def _chain(self, item: int) -> int:
        self.num_changed, self.gain, self.best_score = 0, 0, BARRED
        self._try_colors(item)
        self._move(item, self.best_color if self.rng.below(3) else self.rng.below(self.k))
        change = 0
        while change < self.num_changed:
            if self.before[change] < 0 or not self._walk(change):
                change += 1
        if self.gain < -self.tolerance * self.weight[item] * self.rng.below(1024) / 1024:
            self._undo(0)
        for change in range(self.num_changed):
            self.is_placed[self.changed[change]] = False
        return 0

    def _walk(self, change: int) -> int:
        """Go on from an ejection. Return whether that has gained anything."""
        start = kept = self.num_changed
        most = self.gain
        for _ in range(DEPTH):
            if self.num_changed >= CHANGES or not self._find_move(self.changed[change], self.before[change]):
                break
            change = self.num_changed
            self._move(self.best_item, self.best_color)
            if self.gain > most:
                most, kept = self.gain, self.num_changed
            if self.num_changed == change + 1:
                break
            change += self.rng.below(self.num_changed - change - 1)
        self._undo(kept)
        self.gain = most
        return kept > start

    def _find_move(self, ejected: int, color: int) -> int:
        """Set ``best_item`` and ``best_color``; return whether there is a move."""
        self.best_score = BARRED
        self.stamp += 1
        self.tried[ejected] = turn = self.stamp
        if self.colors[ejected] < 0:
            self._try_colors(ejected)
        for at in range(self.held.start[ejected], self.held.start[ejected + 1]):
            resource = self.held.entry[at]
            if self._holder(resource, color) >= 0:
                continue
            slot, stop, left = self.holders.start[resource], self.holders.start[resource + 1], ITEMS
            if stop - slot > ITEMS + self.k and self.rng.below(4) == 0:
                slot += self.rng.below(stop - slot - ITEMS)
            while slot < stop and left:
                item = self.holders.entry[slot]
                if self.colors[item] < 0 and self.tried[item] != turn:
                    self.tried[item], left = turn, left - 1
                    self._try(item, color)
                slot += 1
                self.budget.tick(1)
        return 1 if self.best_score > BARRED else 0

    def _try_colors(self, item: int) -> int:
        first = self.rng.below(self.k)
        for color in range(first, first + min(self.k, COLORS)):
            self._try(item, color if color < self.k else color - self.k)
        return 0

    def _try(self, item: int, color: int) -> int:
        self.stamp += 1
        score = self.weight[item]
        self.budget.tick(2 + self.held.start[item + 1] - self.held.start[item])
        for at in range(self.held.start[item], self.held.start[item + 1]):
            other = self._holder(self.held.entry[at], color)
            if other >= 0 and self.counted[other] != self.stamp:
                if self.is_placed[other]:
                    return 0
                self.counted[other] = self.stamp
                score -= self.weight[other]
        score += NOISE * self.weight[item] * self.rng.below(1024) / 1024
        if score > self.best_score:
            self.best_score, self.best_item, self.best_color = score, item, color
        return 0

    def _move(self, item: int, color: int) -> int:
        for at in range(self.held.start[item], self.held.start[item + 1]):
            other = self._holder(self.held.entry[at], color)
            if other >= 0:
                self._change(other, -1)
                self.gain -= self.weight[other]
        self._change(item, color)
        self.gain += self.weight[item]
        return 0

    def _change(self, item: int, color: int) -> int:
        self.changed[self.num_changed], self.before[self.num_changed] = item, self.colors[item]
        self.num_changed += 1
        return self._set(item, color)

    def _undo(self, kept: int) -> int:
        while self.num_changed > kept:
            self.num_changed -= 1
            self._set(self.changed[self.num_changed], self.before[self.num_changed])
            self.is_placed[self.changed[self.num_changed]] = False
        return 0

    def _set(self, item: int, color: int) -> int:
        """Give a color to an item that has none, or take its color away."""
        self._enter(item, max(color, self.colors[item]), item if color >= 0 else -1)
        self.colors[item], self.is_placed[item] = color, color >= 0
        return self.budget.tick(2 + self.held.start[item + 1] - self.held.start[item])

    def _enter(self, item: int, color: int, holder: int) -> None:
        for at in range(self.held.start[item], self.held.start[item + 1]):
            if self.row[self.held.entry[at]] >= 0:
                self.holder[self.row[self.held.entry[at]] + color] = holder

    def _holder(self, resource: int, color: int) -> int:
        if self.row[resource] >= 0:
            found: int = self.holder[self.row[resource] + color]
            return found
        item: int = -1
        for slot in range(self.holders.start[resource], self.holders.start[resource + 1]):
            if self.colors[self.holders.entry[slot]] == color:
                item = self.holders.entry[slot]
        self.budget.tick(self.holders.start[resource + 1] - self.holders.start[resource])
        return item
