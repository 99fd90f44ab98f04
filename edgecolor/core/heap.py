"""A priority queue for shortest-path searches."""

import numpy as np


class Heap:
    """A binary heap of some of the items 0..capacity-1. ``key[0]`` is the least, while ``size`` is not 0.

    ``item`` and ``key`` are in heap order, and ``place`` has each item's position there, or -1.
    """

    def __init__(self, capacity: int) -> None:
        self.item = np.empty(capacity, dtype=np.int32)
        self.key = np.empty(capacity, dtype=np.int64)
        self.place = np.full(capacity, -1, dtype=np.int32)
        self.size = 0

    def offer(self, item: int, key: int) -> None:
        """Add an item, or lower its key. A higher key than it has changes nothing."""
        position = self.place[item]
        if position < 0:
            position = self.size
            self.size += 1
        elif self.key[position] <= key:
            return
        while position and self.key[(position - 1) >> 1] > key:
            self._put(position, self.item[(position - 1) >> 1], self.key[(position - 1) >> 1])
            position = (position - 1) >> 1
        self._put(position, item, key)

    def pop(self) -> int:
        """Remove an item with the least key, and return it."""
        least: int = self.item[0]
        self.size -= 1
        position, child = 0, 1
        while child < self.size:
            child += self.key[child + 1] < self.key[child]
            if self.key[child] >= self.key[self.size]:
                break
            self._put(position, self.item[child], self.key[child])
            position, child = child, 2 * child + 1
        self._put(position, self.item[self.size], self.key[self.size])
        self.place[least] = -1
        return least

    def clear(self) -> None:
        """Remove all items."""
        while self.size:
            self.size -= 1
            self.place[self.item[self.size]] = -1

    def _put(self, position: int, item: int, key: int) -> None:
        self.item[position] = item
        self.key[position] = key
        self.place[item] = position
