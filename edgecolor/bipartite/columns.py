"""A bipartite graph, made regular and laid out as a table: a row per left vertex, and Δ columns.

Entries only ever move within their rows. So any run of columns that is regular on the right is a
regular subgraph in contiguous memory, and once every column is, the columns are the colors.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.graph import Graph, Ints


class Columns:
    """``cells[column * height + row]`` holds an edge in its high 32 bits, and its right end in the low ones.

    Vertices of one side are merged into groups with at most Δ edges, and both sides have ``height`` groups.
    Padding edges, all numbered m, fill the groups up. There are at most 2m + Δ cells.
    """

    def __init__(self, graph: Graph, sides: NDArray[np.uint8], budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.degrees = graph._degrees
        self.sides = sides
        self.budget = budget
        self.num_edges = graph.num_edges
        self.width = graph.max_degree
        most_groups = 2 * graph.num_edges // graph.max_degree + 2
        self.load = np.zeros((2, most_groups), dtype=np.int32)
        self.place = np.empty(graph.num_vertices, dtype=np.int32)
        with cython.nogil:
            self._merge()
        self.cells = np.empty(self.height * self.width, dtype=np.int64)
        with cython.nogil:
            self._find_first_cells()
            self._fill()
            self._pad()
        self.place = np.empty(0, dtype=np.int32)  # frees the memory

    def colors(self, palette: Ints) -> Ints:
        """Give each edge the palette's entry for its column."""
        colors = np.empty(self.num_edges + 1, dtype=np.int32)
        with cython.nogil:
            for column in range(self.width):
                color = palette[column]
                for cell in range(column * self.height, (column + 1) * self.height):
                    colors[self.cells[cell] >> 32] = color
                    if cell & 4095 == 4095:
                        self.budget.spend(4096)
        return np.asarray(colors)[: self.num_edges]

    def _merge(self) -> int:
        """Put each vertex's group into ``place``.

        Each side has one open group. A vertex that does not fit starts another, and the emptier of the two
        stays open. So every closed group is more than half full.
        """
        self.height = 1
        for side in range(2):
            open_group, last_group = 0, 0
            for vertex in range(len(self.place)):
                if self.sides[vertex] == side:
                    degree = self.degrees[vertex]
                    group = open_group
                    if self.load[side, group] + degree > self.width:
                        last_group += 1
                        group = last_group
                        if degree < self.load[side, open_group]:
                            open_group = group
                    self.load[side, group] += degree
                    self.place[vertex] = group
                if vertex & 4095 == 4095:
                    self.budget.spend(2048)
            self.height = max(self.height, last_group + 1)
        return 0

    def _find_first_cells(self) -> int:
        """Change ``place`` to a left vertex's next cell, and the complement of a right vertex's group."""
        for row in range(self.height):
            self.load[0, row] = 0
        for vertex in range(len(self.place)):
            group = self.place[vertex]
            if self.sides[vertex]:
                self.place[vertex] = ~group
            else:
                self.place[vertex] = self.load[0, group] * self.height + group
                self.load[0, group] += self.degrees[vertex]
            if vertex & 4095 == 4095:
                self.budget.spend(4096)
        return 0

    def _fill(self) -> int:
        size = self.num_edges
        for edge in range(size):
            if edge + 24 < size:
                bits.prefetch(self.place[self.endpoints[edge + 24, 0]])
                bits.prefetch(self.place[self.endpoints[edge + 24, 1]])
            first = self.place[self.endpoints[edge, 0]]
            second = self.place[self.endpoints[edge, 1]]
            cell = max(first, second)
            self.cells[cell] = bits.wrapping_add(edge << 32, ~min(first, second))
            self.place[self.endpoints[edge, first >> 31 & 1]] = cell + self.height
            if edge & 4095 == 4095:
                self.budget.spend(8192)
        return 0

    def _pad(self) -> int:
        padding = self.num_edges
        right = 0
        for row in range(self.height):
            for column in range(self.load[0, row], self.width):
                while self.load[1, right] == self.width:
                    right += 1
                self.load[1, right] += 1
                self.cells[column * self.height + row] = padding << 32 | right
                self.budget.spend(1)
        return 0
