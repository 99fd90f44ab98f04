"""Peel weighted perfect matchings off a bipartite multigraph whose vertices all have the same weight."""

import cython
import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.core.budget import Budget
from edgecolor.core.heap import Heap


class Peeler:
    """Birkhoff's method, which each time takes a matching whose lightest entry is as heavy as can be.

    A matching uses only entries that weigh at least ``threshold``. That falls when a search shows that they
    hold no perfect matching, and just far enough for the search to go on. There always is one in the end,
    since what is left stays regular. Each matching uses up its lightest entry.

    Row r has the positions ``start[r]:start[r + 1]`` of ``entry``, ``column`` and ``weight``. Those before
    ``stop[r]`` weigh at least ``floor``, which stays a little below the threshold, and a search looks at no
    others. ``chosen[r]`` is the position of its matched entry, and ``owner[c]`` is column c's row.
    """

    def __init__(self, rows: Ints, columns: Ints, weights: Longs, size: int, budget: Budget) -> None:
        """``rows`` is in rising order."""
        start = np.zeros(size + 1, dtype=np.int32)
        np.cumsum(np.bincount(rows, minlength=size), out=start[1:])
        self.start = start
        self.stop = start[:size].copy()
        self.entry = np.arange(len(rows), dtype=np.int32)
        self.column = columns.copy()
        self.weight = weights.copy()
        self.threshold = self.floor = int(weights.max()) + 1
        self.chosen = np.full(size, -1, dtype=np.int32)
        self.owner = np.full(size, -1, dtype=np.int32)
        self.queue = np.empty(size, dtype=np.int32)
        self.parent = np.full(size, -1, dtype=np.int32)
        self.parent_position = np.empty(size, dtype=np.int32)
        self.heap = Heap(len(rows))
        self.row = rows
        self.budget = budget

    def peel(self, matching: Ints) -> int:
        """Write each row's entry in the next matching into ``matching``, and return its weight."""
        with cython.nogil:
            for row in range(len(self.chosen)):
                if self.chosen[row] < 0:
                    self._take_free_column(row)
            for row in range(len(self.chosen)):
                while self.chosen[row] < 0 and not self._augment(row):
                    self._lower_floor()
            lightest: int = self.weight[self.chosen[0]]
            for row in range(len(self.chosen)):
                matching[row] = self.entry[self.chosen[row]]
                lightest = min(lightest, self.weight[self.chosen[row]])
            for row in range(len(self.chosen)):
                position = self.chosen[row]
                self.weight[position] -= lightest
                if self.weight[position] < self.threshold:
                    self.owner[self.column[position]] = self.chosen[row] = -1
                if self.weight[position] < self.floor:
                    self.stop[row] -= 1
                    self._exchange(position, self.stop[row])
                self.budget.spend(4)
        return lightest

    def _take_free_column(self, row: int) -> int:
        for position in range(self.start[row], self.stop[row]):
            if self.weight[position] >= self.threshold and self.owner[self.column[position]] < 0:
                self._flip(row, row, position)
                break
        return self.budget.spend(self.stop[row] - self.start[row])

    def _augment(self, root: int) -> int:
        """Match ``root`` along a path whose lightest entry is heaviest; return whether there is one."""
        self.queue[0] = self.parent[root] = root
        self.tail = 1
        head = offered = found = 0
        while not found and (offered < self.tail or self.heap.size):
            if head < self.tail:
                row = self.queue[head]
                head += 1
                position = self.start[row]
                while position < self.stop[row] and not found:
                    if self.weight[position] >= self.threshold:
                        found = self._follow(root, row, position)
                    position += 1
                self.budget.spend(1 + position - self.start[row])
            elif offered < self.tail:
                row = self.queue[offered]
                offered += 1
                for position in range(self.start[row], self.stop[row]):
                    if self.weight[position] < self.threshold:
                        self.heap.offer(position, -self.weight[position])
            else:
                position = self.heap.pop()
                self.threshold = min(self.threshold, self.weight[position])
                found = self._follow(root, self.row[position], position)
        for head in range(self.tail):
            self.parent[self.queue[head]] = -1
        self.heap.clear()
        return found

    def _follow(self, root: int, row: int, position: int) -> int:
        """Go on to the row that owns the entry's column. If there is none, augment and return 1."""
        owner = self.owner[self.column[position]]
        if owner < 0:
            self._flip(root, row, position)
            return 1
        if self.parent[owner] < 0:
            self.parent[owner], self.parent_position[owner] = row, position
            self.queue[self.tail] = owner
            self.tail += 1
        return 0

    def _flip(self, root: int, row: int, position: int) -> None:
        while True:
            self.chosen[row] = position
            self.owner[self.column[position]] = row
            if row == root:
                return
            row, position = self.parent[row], self.parent_position[row]

    def _lower_floor(self) -> int:
        """Go down by a quarter, or on to the heaviest entry that is left out: 150 times at most."""
        heaviest = 1
        for row in range(len(self.stop)):
            for position in range(self.stop[row], self.start[row + 1]):
                heaviest = max(heaviest, self.weight[position])
        self.floor = min(heaviest, self.floor - (self.floor >> 2))
        for row in range(len(self.stop)):
            for position in range(self.stop[row], self.start[row + 1]):
                if self.weight[position] >= self.floor:
                    self._exchange(position, self.stop[row])
                    self.stop[row] += 1
            self.budget.spend(1 + self.start[row + 1] - self.start[row])
        return 0

    def _exchange(self, first: int, second: int) -> None:
        self.entry[first], self.entry[second] = self.entry[second], self.entry[first]
        self.column[first], self.column[second] = self.column[second], self.column[first]
        self.weight[first], self.weight[second] = self.weight[second], self.weight[first]
