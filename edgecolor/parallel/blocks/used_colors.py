"""UsedColors: which colors are taken at each vertex, in four bits for each of its edges, whatever Δ is."""

from typing import TypeAlias

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array, Ints, Longs, bits

Words: TypeAlias = NDArray[np.uint64]

# A vertex has one word for so many edges, so no more than a quarter of its bits are ever set.
EDGES_PER_WORD = 16


def row_sizes(degrees: Array) -> Longs:
    """How many words each vertex has."""
    return np.asarray((degrees + (EDGES_PER_WORD - 1)) // EDGES_PER_WORD, dtype=np.int64)


def row_starts(degrees: Array) -> Longs:
    """Where the row of each vertex starts among the words, and where the last one ends."""
    starts = np.zeros(len(degrees) + 1, dtype=np.int64)
    np.cumsum(row_sizes(degrees), out=starts[1:])
    return starts


class UsedColors:
    """A row of bits for each vertex. A color that the row is long enough for has the bit of its number.

    A higher color, which a leaf gets from a hub, shares a bit with lower ones. So a free color may seem to
    be in use, but never the reverse. Each vertex shares in another way, by its ``salt``: otherwise the same
    colors would seem to be in use at all of a hub's leaves.

    Among the first 2Δ - 1 colors, fewer than half seem to be in use at any vertex. First fit's bound holds.
    """

    def __init__(self, labels: Array, degrees: Array, words: Words | None = None) -> None:
        """``degrees`` are those in the whole graph. ``words`` is copied."""
        starts = row_starts(degrees)
        self.start = starts
        self.salt = ((labels.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)) >> 34).astype(np.int32)
        self.array: Words = np.zeros(starts[len(degrees)], dtype=np.uint64) if words is None else words.copy()
        self.words = self.array

    def word(self, vertex: int, index: int) -> int:
        """A bit for each of the 64 colors from ``64 * index`` on that seems to be in use."""
        found: int = self.words[self._place(vertex, index)]
        turn = self._turn(vertex, index)
        return (found >> turn) | bits.wrapping_multiply(found, bits.bit(64 - turn)) if turn else found

    def has(self, vertex: int, color: int) -> bool:
        """Whether the color seems to be in use at the vertex."""
        return self.word(vertex, color >> 6) & bits.bit(color & 63) != 0

    def mark_all(self, endpoints: Ints, colors: Ints) -> None:
        """Record the colors of these edges. A negative one is none."""
        with cython.nogil:
            for edge in range(len(colors)):
                if colors[edge] >= 0:
                    self._mark(endpoints[edge, 0], colors[edge])
                    self._mark(endpoints[edge, 1], colors[edge])

    def first_fit(self, endpoints: Ints, colors: Ints, limit: int) -> int:
        """Give each uncolored edge its lowest free color, if that is below ``limit``; count the others.

        Parallel edges that follow one another go on where the last one stopped.
        """
        self.skip = np.zeros(len(self.words), dtype=np.int32)
        holes = 0
        last = -1
        color = 0
        with cython.nogil:
            for edge in range(len(colors)):
                if colors[edge] >= 0:
                    continue
                first, second = endpoints[edge, 0], endpoints[edge, 1]
                is_copy = last >= 0 and first == endpoints[last, 0] and second == endpoints[last, 1]
                color = self._lowest_shared(first, second, color >> 6 if is_copy else 0)
                last = edge
                if color < limit:
                    colors[edge] = color
                    self._mark(first, color)
                    self._mark(second, color)
                else:
                    holes += 1
        return holes

    def _lowest_shared(self, busy: int, other: int, index: int) -> int:
        """The search ends within the longer row: a quarter of it is taken there, and half at the other."""
        if self._size(busy) < self._size(other):
            busy, other = other, busy
        start = self.start[busy]
        while True:
            onward = self.skip[start + index]
            if onward:  # a full word; halve the chain of skips for the next time
                self.skip[start + index] = max(onward, self.skip[start + onward])
                index = onward
                continue
            taken = self.words[start + index]
            if bits.wrapping_add(taken, 1) == 0:
                self.skip[start + index] = index + 1
            taken |= self.word(other, index)
            if bits.wrapping_add(taken, 1):
                return 64 * index + bits.lowest(~taken)
            index += 1

    def _mark(self, vertex: int, color: int) -> int:
        self.words[self._place(vertex, color >> 6)] |= bits.bit((color + self._turn(vertex, color >> 6)) & 63)
        return 0

    def _size(self, vertex: int) -> int:
        size: int = self.start[vertex + 1] - self.start[vertex]
        return size

    def _place(self, vertex: int, index: int) -> int:
        size = self._size(vertex)
        place: int = self.start[vertex] + (
            index if index < size else (index + (self.salt[vertex] >> 6)) % size
        )
        return place

    def _turn(self, vertex: int, index: int) -> int:
        size = self._size(vertex)
        turn: int = 0 if index < size else (index // size + self.salt[vertex]) & 63
        return turn
