"""Which pairs repeat an earlier one, in O(n + m) time and without hashing."""

import cython
import numpy as np

from edgecolor.core import Ints
from edgecolor.core.budget import Budget


class Repeats:
    """The pairs, sorted by their lower end: vertex v's stop at ``listed[end[v]]``.

    An entry of ``listed`` is (the higher end, twice the pair's index plus its direction). While v's pairs
    are read, ``queue[w]`` is (v + 1, first, last) of the pairs vw that wait for a mirror image. They all
    have one direction, and ``behind`` links their positions.
    """

    def __init__(self, endpoints: Ints, num_vertices: int) -> None:
        self.endpoints = endpoints
        self.end = np.zeros(num_vertices, np.int32)
        self.listed = np.empty((len(endpoints), 2), np.int32)
        self.queue = np.zeros((num_vertices, 3), np.int32)
        self.behind = np.empty(len(endpoints), np.int32)
        self.leader = np.arange(len(endpoints), dtype=np.int32)
        self.budget = Budget()

    def _sort(self) -> int:
        for pair in range(len(self.endpoints)):
            self.end[min(self.endpoints[pair, 0], self.endpoints[pair, 1])] += 1
            if pair & 1023 == 1023:
                self.budget.spend(1024)
        position = 0
        for low in range(len(self.end)):
            count = self.end[low]
            self.end[low] = position
            position += count
        for pair in range(len(self.endpoints)):
            low = min(self.endpoints[pair, 0], self.endpoints[pair, 1])
            high = max(self.endpoints[pair, 0], self.endpoints[pair, 1])
            position = self.end[low]
            self.end[low] = position + 1
            self.listed[position, 0] = high
            self.listed[position, 1] = 2 * pair + (self.endpoints[pair, 0] == high)
            if pair & 1023 == 1023:
                self.budget.spend(2048)
        return 0

    def find_leaders(self, mirrored_only: bool) -> Ints:
        """Per pair, the first pair that it is one edge with."""
        low = 0
        with cython.nogil:
            self._sort()
            for position in range(len(self.listed)):
                while position == self.end[low]:
                    low += 1
                high, pair = self.listed[position, 0], self.listed[position, 1]
                head = self.queue[high, 1]
                self.behind[position] = -1
                if self.queue[high, 0] != low + 1 or head < 0:
                    self.queue[high, 0] = low + 1
                    self.queue[high, 1] = self.queue[high, 2] = position
                elif not mirrored_only:
                    self.leader[pair >> 1] = self.listed[head, 1] >> 1
                elif (self.listed[head, 1] ^ pair) & 1:
                    self.leader[pair >> 1] = self.listed[head, 1] >> 1
                    self.queue[high, 1] = self.behind[head]
                else:
                    self.behind[self.queue[high, 2]] = position
                    self.queue[high, 2] = position
                if position & 1023 == 1023:
                    self.budget.spend(2048)
        return np.asarray(self.leader)


def leaders(endpoints: Ints, num_vertices: int, mirrored_only: bool = False) -> Ints:
    """Per pair, the first pair with the same two ends.

    With ``mirrored_only``, the k-th ``u v`` and the k-th ``v u`` go together, and no others.
    """
    return Repeats(endpoints, num_vertices).find_leaders(mirrored_only)
