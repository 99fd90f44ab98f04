"""Euler splits of a table, in place, without walking the tours.

To split 2h rows, each slot of the upper h is paired with the slot h rows below, at the same left vertex. The
pair is an edge between its two right ends. If these edges are directed so that every right vertex is entered
as often as it is left, the tails make one regular half and the heads the other.

A walk along the tours would wait for memory at every step. Instead, one pass over the pairs joins them into
trails, of which it keeps only the ends, and one pass back hands each trail's direction down to its parts.
"""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, bits
from edgecolor.core.budget import Budget

BLOCK = 4096


class Splitter:
    """Splits runs of rows, from the top down, until each row is a perfect matching.

    The first ``finished`` rows are perfect matchings. The others form regular runs, which end at the rows on
    the stack ``stops``.

    Pairs count from 1. The tags ``2 * pair`` and ``2 * pair + 1`` stand for a pair's two slots, and a trail
    takes the name of its newest pair. At most one open trail ends at a right vertex v. ``ends[v]`` holds its
    other end in the low 32 bits, and in the high ones the tag that goes to the same half as its edge at v.
    With no such trail, ``ends[v]`` is v. ``link[pair]`` is the tag, of this pair or a later one, that goes
    to the same half as ``2 * pair``.
    """

    def __init__(self, table: Table, num_edges: int, budget: Budget) -> None:
        self.right = table.right.reshape(-1)
        self.edge = table.edge.reshape(-1)
        self.size = table.size
        self.degree = table.degree
        self.num_edges = num_edges
        self.budget = budget
        self.ends = np.arange(table.size, dtype=np.int64)
        self.link = np.empty(table.degree // 2 * table.size + 1, dtype=np.int32)
        self.stops = np.full(64, table.degree, dtype=np.int32)
        self.depth = 1
        # With one vertex on each side, every row is a matching from the start.
        self.finished = table.degree if table.size == 1 else 0

    def advance(self) -> int:
        """Split until all is done and return 0, or until a matching is needed.

        Then return an odd k: the caller must make row 0 a perfect matching of the first k rows.
        """
        with cython.nogil:
            while self.depth:
                stop = self.stops[self.depth - 1]
                if stop - self.finished <= 1:
                    self.finished = stop
                    self.depth -= 1
                    self.budget.done = max(self.budget.done, self.num_edges * stop // self.degree)
                elif (stop - self.finished) & 1 == 0:
                    half = (stop - self.finished) >> 1
                    self._split(self.finished * self.size, half * self.size)
                    self.stops[self.depth] = stop - half
                    self.depth += 1
                elif self.finished:
                    self.finished -= 1  # an odd run takes back a finished matching, which makes it even
                else:
                    self.finished = 1
                    return int(stop)
        return 0

    def colors(self, palette: Ints) -> Ints:
        """Give each edge the palette's entry for its row."""
        colors = np.empty(self.num_edges + 1, dtype=np.int32)  # the padding writes to the first entry
        with cython.nogil:
            for row in range(self.degree):
                color = palette[row]
                for slot in range(row * self.size, (row + 1) * self.size):
                    bits.prefetch(colors[self.edge[min(slot + 32, len(self.edge) - 1)] + 1])
                    colors[self.edge[slot] + 1] = color
                    if slot & 4095 == 4095:
                        self.budget.spend(4096)
        return np.asarray(colors)[1:]

    def _split(self, start: int, count: int) -> int:
        """Split the ``2 * count`` slots from ``start`` on."""
        done = 0
        while done < count:
            step = min(BLOCK, count - done)
            self._join(start - 1, count, done, done + step)
            self.budget.spend(2 * step)
            done += step
        while done:
            step = min(BLOCK, done)
            self._direct(done - step, done)
            self._trade(start - 1, count, done - step, done)
            self.budget.spend(step)
            done -= step
        return 0

    def _join(self, base: int, count: int, low: int, high: int) -> None:
        """Join each of the pairs above ``low``, up to ``high``, with the open trails at its two ends."""
        for pair in range(low + 1, high + 1):
            if pair + 16 <= count:
                bits.prefetch(self.ends[self.right[base + pair + 16]])
                bits.prefetch(self.ends[self.right[base + count + pair + 16]])
            first = self.right[base + pair]
            second = self.right[base + count + pair]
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

    def _direct(self, low: int, high: int) -> None:
        """Going back, set ``link`` to 1 for the pairs whose slots trade places, and to 0 for the others."""
        for pair in range(high, low, -1):
            tag = self.link[pair]
            self.link[pair] = (self.link[tag >> 1] ^ tag) & 1

    def _trade(self, base: int, count: int, low: int, high: int) -> None:
        for pair in range(low + 1, high + 1):
            upper, lower, mask = base + pair, base + count + pair, -self.link[pair]
            first, second = self.right[upper], self.right[lower]
            change = (first ^ second) & mask
            self.right[upper], self.right[lower] = first ^ change, second ^ change
            first, second = self.edge[upper], self.edge[lower]
            change = (first ^ second) & mask
            self.edge[upper], self.edge[lower] = first ^ change, second ^ change
