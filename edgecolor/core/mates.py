"""Mates: a partial coloring of a nearly regular graph, in as little memory as a step along a chain needs."""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import IndexGraph, Ints
from edgecolor.core.rng import Random

# A look for a color that two vertices lack ends after so many words.
MOST_WORDS = 64


class Mates:
    """``table[slot(v, c)]`` is the neighbor to which v has an edge of color c, or -1.

    A vertex's row starts with a bit for each color that it lacks, and a number for the caller to use, at
    ``slot(v, -1)``. Edges are known only by their ends until `colors` is called, so a swap touches nothing
    but the rows of its chain. ``holes[:count]`` has the ends of the uncolored edges that were set aside.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, rng: Random, budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.num_vertices, self.num_colors = graph.num_vertices, num_colors
        self.rng, self.budget = rng, budget
        self.num_words = (num_colors + 31) // 32
        self.width = self.num_words + 1 + num_colors
        table = np.empty(graph.num_vertices * self.width, dtype=np.int32)
        table.fill(-1)
        words = table.view(np.uint32)
        words[self.num_words - 1 :: self.width] = (2 << (num_colors - 1) % 32) - 1
        self.table, self.words = table, words
        self.holes = np.empty((graph.num_edges, 2), dtype=np.int32)
        self.count = 0

    def scanned_colors(self) -> Ints:
        """A color or -1 for each edge, by a scan of its lower end's row. This uses the table up."""
        array = np.empty(len(self.endpoints), dtype=np.int32)
        colors = array
        with cython.nogil:
            for edge in range(len(colors)):
                if edge + 32 < len(colors):
                    row = self.slot(min(self.endpoints[edge + 32, 0], self.endpoints[edge + 32, 1]), 0)
                    bits.prefetch(self.table[row])
                    bits.prefetch(self.table[row + self.num_colors - 1])
                row = self.slot(min(self.endpoints[edge, 0], self.endpoints[edge, 1]), 0)
                higher, found = max(self.endpoints[edge, 0], self.endpoints[edge, 1]), -1
                for color in range(self.num_colors):
                    found = color if self.table[row + color] == higher else found
                self.table[row + found] = -1  # for parallel edges; a hole clears the caller's number
                colors[edge] = found
                if edge & 1023 == 1023:
                    self.budget.tick(1024)
        return array

    def colors(self) -> Ints:
        """The same in O(m) time, for edges that are (later end, earlier end) and sorted by the first."""
        array = np.empty(len(self.endpoints), dtype=np.int32)
        colors = array
        # The colors that lead from the current vertex to w are a list that starts at latest[w].
        latest = np.full(self.num_vertices + 1, -1, dtype=np.int32)
        earlier = np.empty(self.num_colors + 1, dtype=np.int32)
        vertex = -1
        with cython.nogil:
            for edge in range(len(colors)):
                if edge + 32 < len(colors):
                    bits.prefetch(latest[self.endpoints[edge + 32, 1] + 1])
                if vertex != self.endpoints[edge, 0]:
                    vertex = self.endpoints[edge, 0]
                    for color in range(self.num_colors):
                        entry = self.table[self.slot(vertex, color)] + 1
                        entry *= entry <= vertex
                        earlier[color + 1] = latest[entry]
                        latest[entry] = color
                    self.budget.tick(self.num_colors // 4)
                entry = self.endpoints[edge, 1] + 1
                colors[edge] = latest[entry]
                latest[entry] = earlier[latest[entry] + 1] if latest[entry] >= 0 else -1
        return array

    def slot(self, vertex: int, color: int) -> int:
        """Where the vertex's neighbor by this color is."""
        return self.width * vertex + self.num_words + 1 + color

    def fit(self, first: int, second: int, start: int) -> bool:
        """Color a hole with a color that both its ends lack, if there is one from ``start`` on, or near."""
        color = self._lacked(first, second, start, min(self.num_words, MOST_WORDS))
        if color < 0:
            return False
        self._set(first, color, second)
        self._set(second, color, first)
        return True

    def draw(self, vertex: int) -> int:
        """A random color that an end of a hole lacks."""
        return self._lacked(vertex, vertex, self.rng.below(self.num_colors), self.num_words)

    def draw_third(self, first: int, second: int) -> int:
        """A random color other than these two."""
        third = self.rng.below(self.num_colors - 2)
        third += third >= min(first, second)
        third += third >= max(first, second)
        return third

    def uncolor(self, vertex: int, color: int) -> int:
        """Make a hole of the vertex's edge of this color, and return its other end."""
        other: int = self.table[self.slot(vertex, color)]
        self._set(vertex, color, -1)
        self._set(other, color, -1)
        return other

    def shift(self, tail: int, head: int, color: int) -> int:
        """Give a hole a color that its tail lacks. The head's edge of that color becomes the hole.

        Return that edge's other end, or -1 if the head lacked the color too.
        """
        onward: int = self.table[self.slot(head, color)]
        self._set(tail, color, head)
        if onward < 0:
            self._set(head, color, tail)
        else:
            self.table[self.slot(head, color)] = tail
            self._set(onward, color, -1)
        return onward

    def shift_out(self, tail: int, head: int, color: int, other: int) -> int:
        """Shift a hole along a chain that is known to end. The tail lacks ``color``, the head ``other``."""
        length = 0
        while head >= 0:
            tail, head = head, self.shift(tail, head, color)
            color, other = other, color
            length += 1
        return self.budget.tick(length)

    def set_aside(self, first: int, second: int) -> int:
        """Put a hole last among the holes."""
        self.holes[self.count, 0], self.holes[self.count, 1] = first, second
        self.count += 1
        return 0

    def _set(self, vertex: int, color: int, neighbor: int) -> int:
        """Fill an empty slot, or empty a full one."""
        self.table[self.slot(vertex, color)] = neighbor
        self.words[self.width * vertex + (color >> 5)] ^= bits.bit(color & 31)
        return 0

    def _lacked(self, first: int, second: int, start: int, num_words: int) -> int:
        index = start >> 5
        for _ in range(num_words):
            word = self.words[self.width * first + index] & self.words[self.width * second + index]
            if word:
                later = word >> (start & 31) << (start & 31)
                return 32 * index + bits.lowest(later if later else word)
            index = index + 1 if index + 1 < self.num_words else 0
        return -1
