"""Peel weighted perfect matchings off a bipartite multigraph whose vertices all have the same weight."""

import cython
import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.core.budget import Budget


class Peeler:
    """Birkhoff's method, with heavy entries first, so that few matchings are needed.

    A matching uses only entries that weigh at least ``threshold``, which falls when they hold no perfect
    matching. At threshold 1 they always do, since what is left stays regular. Each matching takes the
    weight of its lightest entry, and so uses it up.

    Row r has the entries ``entry[start[r]:start[r + 1]]``, and the heavy ones are those before ``stop[r]``.
    ``chosen[r]`` is the position in ``entry`` of its matched entry, and ``owner[c]`` is column c's row.
    """

    def __init__(self, rows: Ints, columns: Ints, weights: Longs, size: int, budget: Budget) -> None:
        start = np.zeros(size + 1, dtype=np.int32)
        np.cumsum(np.bincount(rows, minlength=size), out=start[1:])
        self.start = start
        self.stop = start[:size].copy()
        self.entry = np.argsort(rows, kind="stable").astype(np.int32)
        self.column = columns
        self.weight = weights.copy()
        self.threshold = int(weights.max()) + 1
        self.chosen = np.full(size, -1, dtype=np.int32)
        self.owner = np.full(size, -1, dtype=np.int32)
        self.queue = np.empty(size, dtype=np.int32)
        self.parent = np.full(size, -1, dtype=np.int32)
        self.parent_position = np.empty(size, dtype=np.int32)
        self.budget = budget

    def peel(self, matching: Ints) -> int:
        """Write each row's entry in the next matching into ``matching``, and return its weight."""
        with cython.nogil:
            for row in range(len(self.chosen)):
                while self.chosen[row] < 0 and not self._augment(row):
                    self._lower_threshold()
            lightest: int = self.weight[self.entry[self.chosen[0]]]
            for row in range(len(self.chosen)):
                matching[row] = self.entry[self.chosen[row]]
                lightest = min(lightest, self.weight[matching[row]])
            for row in range(len(self.chosen)):
                self.weight[matching[row]] -= lightest
                if self.weight[matching[row]] < self.threshold:
                    self.stop[row] -= 1
                    self._exchange(self.chosen[row], self.stop[row])
                    self.owner[self.column[matching[row]]] = -1
                    self.chosen[row] = -1
                self.budget.spend(4)
        return lightest

    def _augment(self, root: int) -> int:
        """Match ``root`` along a shortest path of heavy entries; return whether there is one."""
        self.queue[0] = root
        self.parent[root] = root
        head, tail, found = 0, 1, 0
        while head < tail and not found:
            row = self.queue[head]
            head += 1
            position = self.start[row]
            while position < self.stop[row] and not found:
                owner = self.owner[self.column[self.entry[position]]]
                if owner < 0:
                    self._flip(root, row, position)
                    found = 1
                elif self.parent[owner] < 0:
                    self.parent[owner] = row
                    self.parent_position[owner] = position
                    self.queue[tail] = owner
                    tail += 1
                position += 1
            self.budget.spend(1 + position - self.start[row])
        for head in range(tail):
            self.parent[self.queue[head]] = -1
        return found

    def _flip(self, root: int, row: int, position: int) -> None:
        while True:
            self.chosen[row] = position
            self.owner[self.column[self.entry[position]]] = row
            if row == root:
                return
            row, position = self.parent[row], self.parent_position[row]

    def _lower_threshold(self) -> int:
        """Go down by a quarter, or on to the heaviest entry that is left out: 150 times at most."""
        heaviest = 1
        for row in range(len(self.stop)):
            for position in range(self.stop[row], self.start[row + 1]):
                heaviest = max(heaviest, self.weight[self.entry[position]])
        self.threshold = min(heaviest, self.threshold - (self.threshold >> 2))
        for row in range(len(self.stop)):
            for position in range(self.stop[row], self.start[row + 1]):
                if self.weight[self.entry[position]] >= self.threshold:
                    self._exchange(position, self.stop[row])
                    self.stop[row] += 1
            self.budget.spend(1 + self.start[row + 1] - self.start[row])
        return 0

    def _exchange(self, first: int, second: int) -> None:
        self.entry[first], self.entry[second] = self.entry[second], self.entry[first]
