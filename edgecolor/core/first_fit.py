"""First fit on bit masks: each uncolored edge in turn takes the lowest color free at both its ends.

Which edges get colors below 64 does not depend on the higher ones, so one pass over the partial
coloring's masks comes first, and only the edges that it leaves need larger bit sets.
"""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Ints

# Scans of more words than this remember where they ended.
LONG_SCAN = 32


def first_fit(partial: PartialColoring) -> Ints:
    """Color what fits, before the tables are built. Return the edges for which no color was left."""
    if partial.has_tables:
        raise RuntimeError("first fit does not keep the tables up to date")
    array = np.empty(len(partial.colors), dtype=np.int32)
    holes = array
    with cython.nogil:
        count = _fit_low_colors(partial, holes)
    if count and partial.num_colors > 64:
        high = HighColors(partial, array[:count])
        with cython.nogil:
            count = high.fit()
    return array[:count]


def _fit_low_colors(partial: PartialColoring, holes: Ints) -> int:
    count = 0
    num_edges = len(partial.colors)
    low_colors = partial.low_colors
    for block in range(0, num_edges, 4096):
        stop = min(block + 4096, num_edges)
        for edge in range(block, stop):
            if partial.colors[edge] >= 0:
                continue
            first = partial.endpoints[edge, 0]
            second = partial.endpoints[edge, 1]
            shared = ~(partial.mask[first] | partial.mask[second]) & low_colors
            if shared:
                partial.colors[edge] = bits.lowest(shared)
                shared &= ~(shared - 1)
                partial.mask[first] |= shared
                partial.mask[second] |= shared
            else:
                holes[count] = edge
                count += 1
        partial.budget.done = stop - count
        partial.budget.spend(stop - block)
    return count


class HighColors:
    """The colors from 64 on that each vertex uses, as 64-bit words; word 0 is for the colors 64..127.

    An edge's first fit is below twice the degree of its busier end. So each vertex keeps a row of words
    in proportion to its degree, and its words beyond the row go to one hash table. ``skip`` leads from a
    full word of a row to a later one, so an edge looks at no more words than its other end has colors.
    """

    def __init__(self, partial: PartialColoring, holes: Ints) -> None:
        self.partial = partial
        self.holes = holes
        self.num_words = (self.partial.num_colors - 1) // 64
        start = np.zeros(len(self.partial.degree) + 1, dtype=np.int32)
        np.cumsum(np.minimum(partial.graph._degrees // 8 + 1, self.num_words), out=start[1:])
        self.start = start
        self.words = np.zeros(start[len(start) - 1], dtype=np.uint64)
        self.skip = np.zeros(len(self.words), dtype=np.int32)
        with cython.nogil:
            beyond = self._count_beyond_rows()
        self.keys = np.zeros(1 << int(beyond + beyond // 2).bit_length(), dtype=np.uint64)
        self.values = np.zeros(len(self.keys), dtype=np.uint64)
        remembered = len(holes) // 8 if self.num_words > LONG_SCAN else 0
        self.pairs = np.zeros(1 << int(remembered).bit_length(), dtype=np.uint64)
        self.resume = np.zeros(len(self.pairs), dtype=np.int32)

    def fit(self) -> int:
        """Color the holes that can be. Move the others to the front, and count them."""
        for edge in range(len(self.partial.colors)):
            if self.partial.colors[edge] >= 64:
                self._mark(edge)
            if edge & 1023 == 1023:
                self.partial.budget.spend(1024)
        count = 0
        for position in range(len(self.holes)):
            edge = self.holes[position]
            color = self._lowest_shared(self.partial.endpoints[edge, 0], self.partial.endpoints[edge, 1])
            if color < self.partial.num_colors:
                self.partial.colors[edge] = color
                self._mark(edge)
                self.partial.budget.done += 1
            else:
                self.holes[count] = edge
                count += 1
        return count

    def _lowest_shared(self, busy: int, other: int) -> int:
        if self.partial.degree[busy] < self.partial.degree[other]:
            busy, other = other, busy
        start = self.start[busy]
        size = self.start[busy + 1] - start
        # Many parallel edges would each scan the same words. For one pair the answer only ever rises.
        pair = self._key(busy, other)
        entry = bits.mix(pair) & (len(self.pairs) - 1) if size > LONG_SCAN else 0
        index: int = self.resume[entry] if self.pairs[entry] == pair else 0
        scanned = 0
        shared = 0
        while index < size:
            if self.skip[start + index]:
                index = self._pass_full_words(start, size, index)
                continue
            scanned += 1
            shared = ~self.words[start + index] & ~self._word(other, index)
            if shared:
                break
            index += 1
        if scanned > LONG_SCAN or self.pairs[entry] == pair:
            self.pairs[entry] = pair
            self.resume[entry] = index
        self.partial.budget.spend(2 + scanned // 8)
        return 64 * (index + 1) + bits.lowest(shared) if shared else self.partial.num_colors

    def _pass_full_words(self, start: int, size: int, index: int) -> int:
        """Follow one skip, and shorten the chain of skips for the next time."""
        target: int = self.skip[start + index]
        if target < size and self.skip[start + target]:
            target = self.skip[start + target]
            self.skip[start + index] = target
        return target

    def _word(self, vertex: int, index: int) -> int:
        if index < self.start[vertex + 1] - self.start[vertex]:
            word: int = self.words[self.start[vertex] + index]
        else:
            word = self.values[self._entry(self._key(vertex, index))]
        return word

    def _mark(self, edge: int) -> int:
        index = self.partial.colors[edge] // 64 - 1
        bit = bits.bit(self.partial.colors[edge] & 63)
        for side in range(2):
            vertex = self.partial.endpoints[edge, side]
            position = self.start[vertex] + index
            if position < self.start[vertex + 1]:
                self.words[position] |= bit
                if bits.wrapping_add(self.words[position], 1) == 0:
                    self.skip[position] = index + 1
            elif self.partial.degree[vertex] > 1:
                entry = self._entry(self._key(vertex, index))
                self.keys[entry] = self._key(vertex, index)
                self.values[entry] |= bit
        return 0

    def _key(self, vertex: int, index: int) -> int:
        return bits.wrapping_add(bits.wrapping_multiply(vertex + 1, bits.bit(32)), index)

    def _entry(self, key: int) -> int:
        entry = bits.mix(key) & (len(self.keys) - 1)
        while self.keys[entry] != key and self.keys[entry] != 0:
            entry = (entry + 1) & (len(self.keys) - 1)
        return entry

    def _count_beyond_rows(self) -> int:
        """The most entries that the hash table can get."""
        count = 0
        for edge in range(len(self.partial.colors)):
            if edge & 1023 == 1023:
                self.partial.budget.spend(1024)
            color = self.partial.colors[edge]
            if 0 <= color < 64:
                continue
            first = self.partial.endpoints[edge, 0]
            second = self.partial.endpoints[edge, 1]
            if color < 0:
                color = self.partial.degree[first] + self.partial.degree[second]
            index = min(color // 64, self.num_words) - 1
            count += index >= self.start[first + 1] - self.start[first] and self.partial.degree[first] > 1
            count += index >= self.start[second + 1] - self.start[second] and self.partial.degree[second] > 1
        return count
