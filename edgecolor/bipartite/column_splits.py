"""Euler splits of a table's columns, in place, without walking the tours.

To split 2h columns, each cell of the first h is paired with the cell h columns on, in the same row. The
pair is an edge between its two right ends. If these edges are directed so that every right vertex is entered
as often as it is left, the tails make one regular half and the heads the other.

A walk along the tours would wait for memory at every step. Instead, one pass over the pairs joins them into
trails, of which it keeps only the ends, and one pass back hands each trail's direction down to its parts.
"""

import cython
import numpy as np

from edgecolor.bipartite.columns import Columns
from edgecolor.core.budget import Budget


BLOCK = 4096


class Splitter:
    """Splits runs of columns, from left to right, until each column is a perfect matching.

    The columns below ``finished`` are perfect matchings. The others form regular runs, which end at the
    columns on the stack ``stops``.

    Pairs count from 1. The tags ``2 * pair`` and ``2 * pair + 1`` stand for a pair's two cells, and a trail
    takes the name of its newest pair. At most one open trail ends at a right vertex v. ``ends[v]`` holds its
    other end in the low 32 bits, and in the high ones the tag that goes to the same half as its edge at v.
    With no such trail, ``ends[v]`` is v. ``link[pair]`` is the tag, of this pair or a later one, that goes
    to the same half as ``2 * pair``.
    """

    def __init__(self, columns: Columns, budget: Budget) -> None:
        self.cells = columns.cells
        self.height = columns.height
        self.budget = budget
        self.ends = np.arange(columns.height, dtype=np.int64)
        self.link = np.empty(columns.width // 2 * columns.height + 1, dtype=np.int32)
        self.num_edges = columns.num_edges
        self.width = columns.width
        self.stops = np.full(64, columns.width, dtype=np.int32)
        self.depth = 1
        # In a table of one row, every column is a matching from the start.
        self.finished = columns.width if columns.height == 1 else 0

    def advance(self) -> int:
        """Split until all is done and return 0, or until a matching is needed.

        Then return an odd k: the caller must make column 0 a perfect matching of the first k columns.
        """
        with cython.nogil:
            while self.depth:
                stop = self.stops[self.depth - 1]
                if stop - self.finished <= 1:
                    self.finished = stop
                    self.depth -= 1
                    self.budget.done = self.num_edges * stop // self.width
                elif (stop - self.finished) & 1 == 0:
                    half = (stop - self.finished) >> 1
                    self._split(self.finished * self.height, half * self.height)
                    self.stops[self.depth] = stop - half
                    self.depth += 1
                elif self.finished:
                    self.finished -= 1  # an odd run takes back a finished matching, which makes it even
                else:
                    self.finished = 1
                    return stop
        return 0

    def _split(self, start: int, count: int) -> int:
        """Split the ``2 * count`` cells from ``start`` on."""
        done = 0
        while done < count:
            step = min(BLOCK, count - done)
            self._join(start - 1, count, done, done + step)
            self.budget.spend(2 * step)
            done += step
        while done:
            step = min(BLOCK, done)
            self._direct(start - 1, count, done - step, done)
            self.budget.spend(step)
            done -= step
        return 0

    def _join(self, base: int, count: int, low: int, high: int) -> None:
        """Join each of the pairs above ``low``, up to ``high``, with the open trails at its two ends."""
        for pair in range(low + 1, high + 1):
            first = self.cells[base + pair] & 0x7FFFFFFF
            second = self.cells[base + count + pair] & 0x7FFFFFFF
            tag = 2 * pair
            self.link[pair] = tag
            before = self.ends[first]
            self.ends[first] = first
            after = self.ends[second]
            self.ends[second] = second
            # Two edges that meet go to different halves. Where no trail ends, this writes to link[0].
            self.link[before >> 33] = tag + 1 - (before >> 32 & 1)
            self.link[after >> 33] = tag + (after >> 32 & 1)
            before &= 0x7FFFFFFF
            after &= 0x7FFFFFFF
            if before != second:  # or else the trail has closed
                self.ends[before] = tag << 32 | after
                self.ends[after] = (tag + 1) << 32 | before

    def _direct(self, base: int, count: int, low: int, high: int) -> None:
        """Going back, set the low bit of ``link`` to whether the pair's cells trade places, and move them."""
        for pair in range(high, low, -1):
            tag = self.link[pair]
            trade = (self.link[tag >> 1] ^ tag) & 1
            self.link[pair] = trade
            first = self.cells[base + pair]
            second = self.cells[base + count + pair]
            change = (first ^ second) & -trade
            self.cells[base + pair] = first ^ change
            self.cells[base + count + pair] = second ^ change
