"""The kernel that decodes lines of graph6 and sparse6."""

import enum
from typing import Any

import cython
import numpy as np

from edgecolor.core import bits, index_graph
from edgecolor.core.budget import Budget

Fault = enum.IntEnum("Fault", "CHARACTER NO_SIZE LENGTH PADDING VERTICES EDGES TOO_LONG")
CHARACTER, NO_SIZE, LENGTH, PADDING, VERTICES, EDGES, TOO_LONG = range(1, 8)
MAX_VERTICES = index_graph.MAX_VERTICES
MAX_EDGES = index_graph.MAX_EDGES

LINE_FEED, RETURN, SPACE, TAB, COLON = b"\n\r \t:"
# A character stands for its code less BIAS. The highest one, ESCAPE, announces a longer number.
BIAS, ESCAPE = b"?~"
# Six bits in reverse, and the higher vertex of each of the first pairs, which saves a loop on small graphs.
MIRRORED = np.array([int(f"{code:06b}"[::-1], 2) for code in range(64)], dtype=np.uint64)
HIGHS = np.repeat(np.arange(64, dtype=np.uint8), np.arange(64))


class Decoder:
    """A row of ``table`` per graph: edges so far, vertices, line, and where its code starts and stops.

    ``start:stop`` is the code on the current line, and ``position`` the first character not yet read.
    """

    def __init__(self, text: bytes, longest: int, budget: Budget) -> None:
        self.text = text
        self.longest = longest
        self.mirrored, self.highs = MIRRORED, HIGHS
        self.headers = b">>graph6<<>>sparse6<<"
        self.table = np.empty((len(text) // 16 + 1, 5), dtype=np.int64)
        self.endpoints = np.empty((0, 2), dtype=np.int32)
        self.budget = budget
        self.num_graphs = self.num_edges = self.num_lines = self.num_vertices = 0
        self.start = self.stop = self.position = 0
        self.any_sparse = False

    def decode(self) -> int:
        """Read up to the end or the first bad line. Return its `Fault`, or 0."""
        following = 0
        fault = 0
        with cython.nogil:
            while following < len(self.text):
                beginning = following
                following = self._find_line(beginning)
                if following - beginning > self.longest + 2:  # with its line end
                    fault = TOO_LONG
                elif self.start < self.stop:
                    fault = self._read_graph()
                if fault:
                    break
                self.num_lines += 1
                self.budget.spend(self.stop - self.start + 1)
        return fault

    def _find_line(self, start: int) -> int:
        """Frame the code on the line that begins at ``start``, and return where the next line begins."""
        stop = start
        while stop < len(self.text) and self.text[stop] != LINE_FEED and self.text[stop] != RETURN:
            stop += 1
        following = stop + 1
        if following < len(self.text) and self.text[stop] == RETURN and self.text[following] == LINE_FEED:
            following += 1
        while start < stop and (self.text[stop - 1] == SPACE or self.text[stop - 1] == TAB):
            stop -= 1
        self.start, self.stop = start, stop
        self._skip_blanks()
        self._skip_header(0, 10)
        self._skip_header(10, 11)
        self._skip_blanks()
        return following

    def _skip_blanks(self) -> None:
        while self.start < self.stop and (self.text[self.start] == SPACE or self.text[self.start] == TAB):
            self.start += 1

    def _skip_header(self, offset: int, length: int) -> None:
        if self.stop - self.start < length:
            return
        for index in range(length):
            if self.text[self.start + index] != self.headers[offset + index]:
                return
        self.start += length

    def _read_graph(self) -> int:
        sparse = self.text[self.start] == COLON
        for position in range(self.start + sparse, self.stop):
            if self.text[position] < BIAS or self.text[position] > ESCAPE:
                self.position = position
                return CHARACTER
        self.position = self.start + sparse
        fault = self._read_size()
        if fault == 0:
            fault = self._read_sparse() if sparse else self._read_dense()
        if fault == 0:
            self.any_sparse |= sparse
            self._add_row()
        return fault

    def _read_size(self) -> int:
        """The number of vertices takes one character, three after one escape, or six after two."""
        digits = 1
        while digits < 6 and self.position < self.stop and self.text[self.position] == ESCAPE:
            self.position += 1
            digits = 3 if digits == 1 else 6
        if self.stop - self.position < digits:
            return NO_SIZE
        self.num_vertices = 0
        for _ in range(digits):
            self.num_vertices = self.num_vertices << 6 | (self.text[self.position] - BIAS)
            self.position += 1
        return VERTICES if self.num_vertices > MAX_VERTICES else 0

    def _read_dense(self) -> int:
        """One bit per pair, in the order (0, 1), (0, 2), (1, 2), (0, 3) and so on."""
        if self.stop - self.position != (self.num_vertices * (self.num_vertices - 1) // 2 + 5) // 6:
            return LENGTH
        high = 1
        for first in range(self.position, self.stop, 10):
            word = 0
            for position in range(first, min(first + 10, self.stop)):
                word |= self.mirrored[self.text[position] - BIAS] << 6 * (position - first)
            self._reserve(bits.count(word))
            while word:
                pair = 6 * (first - self.position) + bits.lowest(word)
                word &= word - 1
                high = max(high, self.highs[min(pair, len(self.highs) - 1)])
                while pair >= high * (high + 1) >> 1:
                    high += 1
                if high >= self.num_vertices:
                    return PADDING
                if not self._add_edge(pair - (high * (high - 1) >> 1), high):
                    return EDGES
            if (first - self.position) & 0xFFF == 0xFFE:
                self.budget.spend(0x5000)
        return 0

    def _read_sparse(self) -> int:
        """Items of a flag, which steps to the next vertex, and a number: a later vertex, or a neighbor."""
        width = 0
        while self.num_vertices - 1 >> width > 0:
            width += 1
        self._reserve(6 * (self.stop - self.position) // (width + 1))
        word = held = high = 0
        for position in range(self.position, self.stop):
            word = word << 6 | (self.text[position] - BIAS)
            held += 6
            while held > width:
                held -= width + 1
                high += word >> held >> width
                low = (word >> held) & (bits.bit(width) - 1)
                word &= bits.bit(held) - 1
                if max(low, high) >= self.num_vertices:
                    return 0 if self._is_padding(6 * (position + 1) - held - width - 1) else PADDING
                if low > high:
                    high = low
                elif not self._add_edge(low, high):
                    return EDGES
            if position & 0xFFF == 0:
                self.budget.spend(0x1000)
        return 0

    def _is_padding(self, first_bit: int) -> bool:
        """Whether less than a character is left, or only ones: some writers add a whole character of them."""
        for position in range((first_bit + 5) // 6, self.stop):
            if self.text[position] != ESCAPE:
                return False
        return True

    def _add_edge(self, low: int, high: int) -> bool:
        if self.num_edges == MAX_EDGES:
            return False
        self.endpoints[self.num_edges, 0] = low
        self.endpoints[self.num_edges, 1] = high
        self.num_edges += 1
        return True

    def _add_row(self) -> int:
        if self.num_graphs == len(self.table):
            with cython.gil:
                self.table = _enlarged(self.table, self.num_graphs, 2 * self.num_graphs)
        self.table[self.num_graphs, 0] = self.num_edges
        self.table[self.num_graphs, 1] = self.num_vertices
        self.table[self.num_graphs, 2] = self.num_lines
        self.table[self.num_graphs, 3] = self.start
        self.table[self.num_graphs, 4] = self.stop
        self.num_graphs += 1
        return 0

    def _reserve(self, more: int) -> int:
        """Make room for more edges; with more lines to come, for some of theirs too."""
        if self.num_edges + more > len(self.endpoints):
            size = 2 * self.num_edges + more + min(3 * (len(self.text) - self.stop), 1 << 20)
            with cython.gil:
                self.endpoints = _enlarged(self.endpoints, self.num_edges, min(size, MAX_EDGES))
        return 0


def _enlarged(rows: Any, filled: int, size: int) -> Any:
    old = np.asarray(rows)
    new = np.empty((size, old.shape[1]), dtype=old.dtype)
    new[:filled] = old[:filled]
    return new
