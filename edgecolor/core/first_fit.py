"""First fit on bit masks: each uncolored edge in turn takes the lowest color free at both its ends.

Which edges get colors below 64 does not depend on the higher ones, so one pass over the partial
coloring's masks comes first, and only the edges that it leaves need larger bit sets.
"""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.index_graph import Ints
from edgecolor.core.partial import PartialColoring
from edgecolor.core.rng import Random
from edgecolor.core.word_table import WordTable

# A scan of this many words remembers where it ended.
LONG_SCAN = 24
CACHED_MASKS = 1 << 17


def first_fit(partial: PartialColoring, rng: Random | None = None) -> Ints:
    """Color what fits, before the tables are built. Return the edges for which no color was left.

    With ``rng``, the edges of a dense graph that are listed vertex by vertex take the high colors in random
    order. In their own, the first vertices use up the colors that the last ones have in common.
    """
    if partial.has_tables:
        raise RuntimeError("first fit does not keep the tables up to date")
    array = np.empty(len(partial.colors), dtype=np.int32)
    holes = array
    with cython.nogil:
        count = _fit_low_colors(partial, holes)
    if count and partial.num_colors > 64:
        if rng is not None and _is_dense_and_sorted(partial):
            rng.shuffle(array[:count], partial.budget)
        high = HighColors(partial, array[:count])
        with cython.nogil:
            count = high.fit()
    return array[:count]


def _is_dense_and_sorted(partial: PartialColoring) -> bool:
    """Whether the degrees are alike and not far below the order, and most edges meet the next."""
    graph = partial.graph
    if graph.num_edges < 4096 or not 16 < graph.num_vertices < 16 * graph.max_degree:
        return False
    if graph.num_vertices * graph.max_degree > 4 * graph.num_edges:
        return False
    places = np.arange(0, graph.num_edges - 1, graph.num_edges // 64)
    meets_next = (graph.endpoints[places] == graph.endpoints[places + 1]).any(axis=1)
    return bool(4 * np.count_nonzero(meets_next) > 3 * len(places))


def _fit_low_colors(partial: PartialColoring, holes: Ints) -> int:
    count = 0
    num_edges = len(partial.colors)
    low_colors = partial.low_colors
    is_large = len(partial.mask) > CACHED_MASKS
    for block in range(0, num_edges, 4096):
        stop = min(block + 4096, num_edges)
        for edge in range(block, stop):
            if is_large and edge + 24 < num_edges:
                bits.prefetch(partial.mask[partial.endpoints[edge + 24, 0]])
                bits.prefetch(partial.mask[partial.endpoints[edge + 24, 1]])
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
        num_words = (self.partial.num_colors - 1) // 64
        start = np.zeros(len(self.partial.degree) + 1, dtype=np.int32)
        np.cumsum(np.minimum((partial.graph.degrees >> 3) + 1, num_words), out=start[1:])
        self.start = start
        self.words = np.zeros(start[len(start) - 1], dtype=np.uint64)
        self.skip = np.zeros(len(self.words), dtype=np.int32)
        self.beyond = WordTable(self.partial.budget)
        self.resume = WordTable(self.partial.budget)

    def fit(self) -> int:
        """Color the holes that can be. Move the others to the front, and count them."""
        for edge in range(len(self.partial.colors)):
            if self.partial.colors[edge] >= 64:
                self._mark(edge)
            if edge & 1023 == 1023:
                self.partial.budget.spend(1024)
        count = 0
        for position in range(len(self.holes)):
            if position + 32 < len(self.holes):
                bits.prefetch(self.partial.endpoints[self.holes[position + 32], 0])
                bits.prefetch(self.partial.colors[self.holes[position + 32]])
                for side in range(2):
                    later = self.partial.endpoints[self.holes[position + 16], side]
                    soon = self.partial.endpoints[self.holes[position + 8], side]
                    bits.prefetch(self.start[later])
                    bits.prefetch(self.partial.degree[later])
                    bits.prefetch(self.words[self.start[soon]])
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
        if self._row_size(busy) < self._row_size(other):
            busy, other = other, busy
        start = self.start[busy]
        size = self._row_size(busy)
        index = 0
        scanned = 0
        shared = 0
        while index < size:
            if self.skip[start + index]:
                index = self._pass_full_words(start, size, index)
                continue
            shared = ~self.words[start + index] & ~self._word(other, index)
            if shared:
                break
            index += 1
            scanned += 1
            if scanned == LONG_SCAN:
                # Many parallel edges would each scan the same words. For one pair the answer only rises.
                earlier = cython.cast(cython.int, self.resume.get(busy, other))
                index = max(index, earlier)
        if scanned >= LONG_SCAN:
            self.resume.put(busy, other, index)
        self.partial.budget.spend(2 + scanned // 8)
        return 64 * (index + 1) + bits.lowest(shared) if shared else self.partial.num_colors

    def _pass_full_words(self, start: int, size: int, index: int) -> int:
        """Follow one skip, and shorten the chain of skips for the next time."""
        target: int = self.skip[start + index]
        if target < size and self.skip[start + target]:
            target = self.skip[start + target]
            self.skip[start + index] = target
        return target

    def _row_size(self, vertex: int) -> int:
        size: int = self.start[vertex + 1] - self.start[vertex]
        return size

    def _word(self, vertex: int, index: int) -> int:
        if index < self._row_size(vertex):
            word: int = self.words[self.start[vertex] + index]
            return word
        return self.beyond.get(vertex, index)

    def _mark(self, edge: int) -> int:
        index = self.partial.colors[edge] // 64 - 1
        bit = bits.bit(self.partial.colors[edge] & 63)
        for side in range(2):
            vertex = self.partial.endpoints[edge, side]
            if index < self._row_size(vertex):
                position = self.start[vertex] + index
                self.words[position] |= bit
                if bits.wrapping_add(self.words[position], 1) == 0:
                    self.skip[position] = index + 1
            elif self.partial.degree[vertex] > 1:
                self.beyond.put(vertex, index, self.beyond.get(vertex, index) | bit)
        return 0
