"""Relay: swap a chain that is about as long as the graph, without waiting for memory at each vertex.

The last holes of a regular graph have such chains. Runners set out from many stations at once, along the two
colors, and each marks its stretch. Stretches that touch are on one chain.
"""

import numpy as np

from edgecolor.core import bits
from edgecolor.core.mates import Mates

RUNNERS = 64
SPACING = 256


class Relay:
    """Station s is the vertex ``SPACING * s``, or the start for the last. Its stretch has the mark −2 − s.

    Runner r is about to enter ``vertex[r]``, and would leave it by ``color[r]``. ``link`` is a forest on the
    stations, in which a parent is later than its child.
    """

    def __init__(self, mates: Mates) -> None:
        self.mates = mates
        self.table, self.words, self.budget = self.mates.table, self.mates.words, self.mates.budget
        self.width, self.offset = self.mates.width, self.mates.slot(0, 0)
        self.num_vertices = self.mates.num_vertices
        self.last = (self.num_vertices + SPACING - 1) // SPACING
        self.link = np.empty(self.last + 1, dtype=np.int32)
        self.vertex, self.color, self.station = np.empty((3, RUNNERS + 1), dtype=np.int32)

    def swap(self, start: int, first: int, second: int) -> int:
        """Swap two colors on the chain through ``start``, in O(n) time. All marks become -1."""
        self._mark_stretches(start, first, second)
        for station in range(self.last, -1, -1):
            self.link[station] = self.link[self.link[station]]
        for vertex in range(self.num_vertices):
            row = self.width * vertex + self.offset
            station = -2 - self.table[row - 1]
            self.table[row - 1] = -1
            change = self.table[row + first] ^ self.table[row + second]
            change *= (station >= 0) & (self.link[max(station, 0)] == self.last)
            self.table[row + first] ^= change
            self.table[row + second] ^= change
            if change < 0:  # an end of the chain
                self.words[self.width * vertex + (first >> 5)] ^= bits.bit(first & 31)
                self.words[self.width * vertex + (second >> 5)] ^= bits.bit(second & 31)
        return self.budget.tick(self.num_vertices // 2)

    def _mark_stretches(self, start: int, first: int, second: int) -> int:
        count, station = 0, self.last
        while count or station >= 0:
            while count < RUNNERS and station >= 0:
                self.link[station] = station
                row = self.width * (start if station == self.last else SPACING * station) + self.offset
                if self.table[row - 1] >= -1:
                    self.table[row - 1] = -2 - station
                    count += self._send(count, station, self.table[row + first], second)
                    count += self._send(count, station, self.table[row + second], first)
                station -= 1
            going = 0
            for runner in range(count):
                row, color = self.width * self.vertex[runner] + self.offset, self.color[runner]
                if self.table[row - 1] < -1:
                    self._join(self.station[runner], -2 - self.table[row - 1])
                else:
                    self.table[row - 1] = -2 - self.station[runner]
                    onward = self.table[row + color]
                    going += self._send(going, self.station[runner], onward, color ^ first ^ second)
            count = going
        return 0

    def _send(self, runner: int, station: int, vertex: int, color: int) -> int:
        """Send a runner to a vertex. Return 0 if that is -1, and else 1."""
        self.vertex[runner], self.color[runner], self.station[runner] = vertex, color, station
        row = self.width * max(vertex, 0) + self.offset
        bits.prefetch(self.table[row - 1])
        bits.prefetch(self.table[row + color])
        return vertex >= 0

    def _join(self, one: int, other: int) -> int:
        while self.link[one] != self.link[other]:  # Rem's algorithm
            if self.link[one] > self.link[other]:
                one, other = other, one
            parent = self.link[one]
            self.link[one] = self.link[other]
            one = parent
        return 0
