"""A short try at Δ colors on each of many small graphs, one at a time in tables that stay in the cache."""

import cython
import numpy as np

from edgecolor.core import Bytes, Ints, Job, Longs, bits
from edgecolor.solvers import small_cubic
from edgecolor.solvers.small_cubic import CubicSearch

MOST_VERTICES = 1024
MOST_COLORS = 64
# Swaps for each edge. After some failures in a row the tries are short, since a list may be all of class 2.
SWAPS_PER_EDGE = 2
SHORT_TRY = 8
MOST_COUNTED = 64
UNDECIDED, DEGREE, OVERFULL = small_cubic.UNDECIDED, small_cubic.DEGREE, small_cubic.OVERFULL


class Trials:
    """Graph i has the edges ``endpoints[offsets[i]:offsets[i + 1]]``, and no loops.

    For the graph at hand, ``free[v]`` has the colors that v lacks, and ``across[v, c]`` is v's neighbor along
    another one.
    """

    def __init__(self, endpoints: Ints, offsets: Longs, num_vertices: Longs, job: Job) -> None:
        self.endpoints, self.offsets, self.num_vertices = endpoints, offsets, num_vertices
        self.rng, self.budget = job.rng, job.budget
        self.cubic = CubicSearch(endpoints)
        self.degrees = np.empty(MOST_VERTICES, dtype=np.int32)
        self.free = np.empty(MOST_VERTICES, dtype=np.uint64)
        self.across = np.empty((MOST_VERTICES, MOST_COLORS + 2), dtype=np.int16)  # rows spread over the cache
        self.num_colors = self.swaps_left = self.failures = 0

    def run(self) -> tuple[Bytes, Ints]:
        """For each graph, the proof of its class; and its Δ, unless that is UNDECIDED."""
        verdicts = np.full(len(self.num_vertices), UNDECIDED, dtype=np.uint8)
        max_degrees = np.zeros(len(self.num_vertices), dtype=np.int32)
        with cython.nogil:
            for index in range(len(verdicts)):
                first, stop = self.offsets[index], self.offsets[index + 1]
                if self.num_vertices[index] <= MOST_VERTICES:
                    verdicts[index] = self._decide(first, stop, self.num_vertices[index])
                    max_degrees[index] = self.num_colors
                    self.budget.spend(stop - first + self.num_vertices[index])
        return np.asarray(verdicts), np.asarray(max_degrees)

    def _decide(self, first: int, stop: int, size: int) -> int:
        endpoints, degrees = self.endpoints, self.degrees
        for vertex in range(size):
            degrees[vertex] = 0
        for edge in range(first, stop):
            degrees[endpoints[edge, 0]] += 1
            degrees[endpoints[edge, 1]] += 1
        most = 0
        for vertex in range(size):
            most = max(most, degrees[vertex])
        self.num_colors = most
        if stop - first > most * (size // 2):
            return OVERFULL
        if most == 3 and 2 * (stop - first) == 3 * size:
            verdict = self.cubic.decide(first, stop, size)
            if verdict != UNDECIDED:
                return verdict
        if most == 0 or (most <= MOST_COLORS and self._color(first, stop, size)):
            self.failures = 0
            return DEGREE
        if most > 3 and size <= MOST_COUNTED and self._has_dense_part(first, stop, size):
            return OVERFULL
        self.failures += 1
        return UNDECIDED

    def _has_dense_part(self, first: int, stop: int, size: int) -> bool:
        """Whether an overfull set is left on taking away, again and again, a vertex of the least degree."""
        endpoints, degrees = self.endpoints, self.degrees
        gone, num_edges = 0, stop - first
        for left in range(size - 1, 2, -1):
            least = -1
            for vertex in range(size):
                if gone & bits.bit(vertex) == 0 and (least < 0 or degrees[vertex] < degrees[least]):
                    least = vertex
            gone |= bits.bit(least)
            num_edges -= degrees[least]
            if num_edges > self.num_colors * (left // 2):
                return True
            for edge in range(first, stop):
                degrees[endpoints[edge, 0]] -= endpoints[edge, 1] == least
                degrees[endpoints[edge, 1]] -= endpoints[edge, 0] == least
        return False

    def _color(self, first: int, stop: int, size: int) -> bool:
        endpoints, free, most = self.endpoints, self.free, self.num_colors
        for vertex in range(size):
            free[vertex] = bits.bit(most - 1) - 1 + bits.bit(most - 1)
        self.swaps_left = SHORT_TRY + (SWAPS_PER_EDGE * (stop - first) if self.failures < 4 else 0)
        # Generators of graphs add the busiest vertices last.
        for edge in range(stop - 1, first - 1, -1):
            one, other = endpoints[edge, 0], endpoints[edge, 1]
            if free[one] & free[other]:
                self._join(one, other, bits.lowest(free[one] & free[other]))
            elif not self._repair(one, other):
                return False
        return True

    def _repair(self, one: int, other: int) -> bool:
        """Swap a chain to make room. If it closes an odd cycle, move the hole along a random color."""
        while self.free[one] & self.free[other] == 0:
            if self.swaps_left == 0:
                return False
            self.swaps_left -= 1
            if self._swap(other, bits.lowest(self.free[one])) == one:
                color = self.rng.below(self.num_colors)
                if self.free[one] & bits.bit(color) == 0:
                    self._swap(one, color)
                if self.free[other] & bits.bit(color) == 0:
                    robbed = self.across[other, color]
                    self.free[robbed] |= bits.bit(color)
                    self._join(one, other, color)
                    one, other = other, robbed
        self._join(one, other, bits.lowest(self.free[one] & self.free[other]))
        return True

    def _swap(self, start: int, color: int) -> int:
        """Exchange ``color`` and a free one along their chain from ``start``, and return its other end."""
        spare = bits.lowest(self.free[start])
        both = bits.bit(color) | bits.bit(spare)
        self.free[start] ^= both
        vertex = start
        while True:
            following = self.across[vertex, color]
            self.across[vertex, color] = self.across[vertex, spare]
            self.across[vertex, spare] = following
            if vertex != start and self.free[vertex] & both:
                self.free[vertex] ^= both
                return vertex
            vertex, color, spare = following, spare, color

    def _join(self, one: int, other: int, color: int) -> None:
        self.across[one, color], self.across[other, color] = other, one
        self.free[one] ^= self.free[one] & bits.bit(color)
        self.free[other] ^= self.free[other] & bits.bit(color)
