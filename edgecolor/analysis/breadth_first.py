"""A graph numbered anew, breadth first, so that what is near in the graph is near in memory."""

import cython
import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import IndexGraph, Ints, remember
from edgecolor.core.scratch import scratch

# A vertex's first few neighbors are fetched when it is reached. Longer lists keep the memory busy alone.
FETCHED = 8
# The rows start on a line of so many bytes. In a cubic graph none of them then lies across two.
CACHE_LINE = 64


class BreadthFirst:
    """Vertex v of ``graph`` is ``vertices[v]`` of the given one, and edge e is ``edges[e]``.

    The numbers count down, so that the vertices of a component from any number on are connected. Each edge is
    (later end, earlier end), and they are sorted by the first. The vertices of a component are consecutive,
    and isolated ones are left out. ``widest`` is the most vertices that were on the front.

    On a thin graph the search waits for memory at every level, so all that it reads of a vertex is in one
    row: −1 − vertex until it is reached and its new number after, the row's end, and pairs of (row, edge).
    """

    def __init__(self, graph: IndexGraph, budget: Budget, first: int) -> None:
        """Start at the vertex ``first``, which gets the last number."""
        self.budget = budget
        rows = np.empty(2 * graph.num_vertices + 4 * graph.num_edges + CACHE_LINE // 4, dtype=np.int32)
        self.rows = rows = rows[-rows.ctypes.data % CACHE_LINE // 4 :]
        self.start = np.empty(graph.num_vertices, dtype=np.int32)
        size = int(np.count_nonzero(graph.degrees))
        vertices, degrees, roots = (np.empty(size, dtype=np.int32) for _ in range(3))
        self.queue, self.degree, self.root = vertices, degrees, roots
        self.order = self.edges = np.empty(graph.num_edges, dtype=np.int32)
        self.endpoints = endpoints = np.empty((graph.num_edges, 2), dtype=np.int32)
        self.head = self.tail = size - 1
        self.count, self.widest, self.num_roots = graph.num_edges, 0, 0
        self._run(graph.endpoints, graph.degrees, first)
        self.rows = self.start = rows = roots[:0]
        self.vertices, roots = vertices, roots[: self.num_roots][::-1]
        self.graph = IndexGraph(endpoints, size, degrees)
        roots = np.repeat(roots, np.diff(roots, append=size)) if len(roots) > 1 else scratch(size)
        remember(self.graph, component_roots, roots)

    def _run(self, endpoints: Ints, degrees: Ints, first: int) -> None:
        with cython.nogil:
            row = 0
            for vertex in range(len(degrees)):
                self.start[vertex] = row
                self.rows[row] = -1 - vertex
                self.rows[row + 1] = row + 2
                row += 2 + 2 * degrees[vertex]
            for edge in range(len(endpoints)):
                for side in range(2):
                    if edge + 48 < len(endpoints):
                        bits.prefetch(self.start[endpoints[edge + 48, side]])
                        bits.prefetch(self.rows[self.start[endpoints[edge + 32, side]] + 1])
                        bits.prefetch(self.rows[self.rows[self.start[endpoints[edge + 16, side]] + 1]])
                    row = self.start[endpoints[edge, side]]
                    position = self.rows[row + 1]
                    self.rows[row + 1] = position + 2
                    self.rows[position] = self.start[endpoints[edge, 1 - side]]
                    self.rows[position + 1] = edge
                if edge & 1023 == 1023:
                    self.budget.spend(2048)
            for vertex in range(-1, len(degrees)):
                row = self.start[vertex if vertex >= 0 else first]
                if self.count and self.rows[row] < 0 and self.rows[row + 1] > row + 2:
                    self._search(row)

    def _search(self, row: int) -> int:
        """The queue runs from ``head`` down to ``tail``. Until a vertex's turn, ``degree`` has its row."""
        self._reach(row)
        while self.head > self.tail:
            if self.head - 8 > self.tail:
                self._fetch(self.degree[self.head - 8])
                if self.head - 16 > self.tail:
                    bits.prefetch(self.rows[self.degree[self.head - 16] + 2])
            row = self.degree[self.head]
            count = self.count
            for position in range(row + 2, self.rows[row + 1], 2):
                number = self.rows[self.rows[position]]
                if number < 0:
                    number = self._reach(self.rows[position])
                if number < self.head:
                    count -= 1
                    self.endpoints[count, 0] = self.head
                    self.endpoints[count, 1] = number
                    self.order[count] = self.rows[position + 1]
            self.count = count
            self.degree[self.head] = (self.rows[row + 1] - row - 2) >> 1
            self.budget.spend(1 + self.degree[self.head])
            self.head -= 1
            self.widest = max(self.widest, self.head - self.tail)
        self.root[self.num_roots] = self.tail + 1
        self.num_roots += 1
        return 0

    def _reach(self, row: int) -> int:
        """Give a vertex the next number, and return that."""
        self.queue[self.tail] = -1 - self.rows[row]
        self.degree[self.tail] = row
        self.rows[row] = self.tail
        self.tail -= 1
        if self.tail >= self.head - 16:
            self._fetch(row)
        return self.tail + 1

    def _fetch(self, row: int) -> int:
        for position in range(row + 2, min(self.rows[row + 1], row + 2 + 2 * FETCHED), 2):
            bits.prefetch(self.rows[self.rows[position]])
            bits.prefetch(self.rows[min(self.rows[position] + self.rows[row + 1] - row, len(self.rows)) - 1])
        return 0
