"""Make a bipartite graph regular with O(m) edges, by merging small vertices and padding.

Schrijver (1998, Corollary 1b) pads by joining the merged graph to a copy of itself. Joining its own two
sides, as here, takes fewer edges: at most 2m + Δ in all.
"""

import cython
import numpy as np

from edgecolor.analysis.bipartition import require_sides
from edgecolor.bipartite.table import Table
from edgecolor.core import Bytes, IndexGraph, Ints, bits
from edgecolor.core.budget import Budget

# From this many columns on, placing an edge misses the cache so often that it pays to sort the edges first.
SORTED_FROM = 1 << 19
BUCKETS = 256


class Merger:
    """Packs each side's vertices into groups of at most ``degree`` edges. A group becomes one vertex.

    ``place[v]`` is first v's group. Then it is the next slot for a left vertex's edges, and the
    complement of the group for a right vertex: so placing an edge reads one entry per end.
    ``cursor`` has the position of each bucket of `_sort_edges`.
    """

    def __init__(self, graph: IndexGraph, sides: Bytes, degree: int, budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.degrees = graph.degrees
        self.sides = sides
        self.degree = degree
        self.budget = budget
        self.place = np.empty(graph.num_vertices, dtype=np.int32)
        self.size = 0
        self.cursor = np.zeros(BUCKETS + 1, dtype=np.int32)
        self.shift = (graph.num_vertices // BUCKETS).bit_length()

    def table(self) -> Table:
        """Merge, place the edges and pad."""
        with cython.nogil:
            self._merge(0)
            self._merge(1)
        table = Table(*(np.empty((self.degree, self.size), dtype=np.int32) for _ in range(2)))
        self.right = table.right.reshape(-1)
        self.edge = table.edge.reshape(-1)
        self.will_sort = self.size >= SORTED_FROM
        self.load = np.zeros((2, self.size), dtype=np.int32)
        with cython.nogil:
            self._reserve()
        if self.will_sort:
            self._sort_edges()
        with cython.nogil:
            self._place_edges()
            self._pad()
        return table

    def _merge(self, side: int) -> int:
        # One group is open. Of two that do not fit together the larger is closed: it is over half full.
        groups = 0
        open_group = 0
        open_load = self.degree
        for vertex in range(len(self.degrees)):
            degree = self.degrees[vertex]
            if self.sides[vertex] == side and degree > 0:
                if open_load + degree <= self.degree:
                    self.place[vertex] = open_group
                    open_load += degree
                else:
                    self.place[vertex] = groups
                    if degree < open_load:
                        open_group = groups
                        open_load = degree
                    groups += 1
            if vertex & 4095 == 4095:
                self.budget.spend(1024)
        self.size = max(self.size, groups)
        return 0

    def _reserve(self) -> int:
        for vertex in range(len(self.degrees)):
            if self.degrees[vertex] > 0:
                group = self.place[vertex]
                side = self.sides[vertex]
                self.place[vertex] = ~group if side else self.load[0, group] * self.size + group
                self.load[side, group] += self.degrees[vertex]
                if self.will_sort and not side:
                    self.cursor[(vertex >> self.shift) + 1] += self.degrees[vertex]
            if vertex & 4095 == 4095:
                self.budget.spend(1024)
        return 0

    def _sort_edges(self) -> None:
        """Replace ``endpoints`` by rows of (left end, right end, index), in buckets of nearby left ends.

        Placed in that order, the edges fill a few columns at a time, which stay in the cache. Each vertex's
        edges keep their order, so the table is the same.
        """
        count = len(self.endpoints)
        rows = np.empty((count + 16, 3), dtype=np.int32)  # with room to prefetch
        with cython.nogil:
            for bucket in range(BUCKETS):
                self.cursor[bucket + 1] += self.cursor[bucket]
            for edge in range(count):
                bits.prefetch(self.sides[self.endpoints[min(edge + 32, count - 1), 0]])
                side = self.sides[self.endpoints[edge, 0]]
                left = self.endpoints[edge, side]
                position = self.cursor[left >> self.shift]
                self.cursor[left >> self.shift] = position + 1
                bits.prefetch(rows[position + 16, 0])
                rows[position, 0] = left
                rows[position, 1] = self.endpoints[edge, 1 - side]
                rows[position, 2] = edge
                if edge & 1023 == 1023:
                    self.budget.spend(1024)
        self.endpoints = rows[:count]

    def _place_edges(self) -> int:
        is_sorted = self.endpoints.shape[1] == 3
        for edge in range(len(self.endpoints)):
            if edge + 32 < len(self.endpoints):
                bits.prefetch(self.place[self.endpoints[edge + 32, 0]])
                bits.prefetch(self.place[self.endpoints[edge + 32, 1]])
                slot = max(self.place[self.endpoints[edge + 16, 0]], self.place[self.endpoints[edge + 16, 1]])
                bits.prefetch(self.right[slot])
                bits.prefetch(self.edge[slot])
            first = self.place[self.endpoints[edge, 0]]
            second = self.place[self.endpoints[edge, 1]]
            slot = max(first, second)
            self.place[self.endpoints[edge, 1 if first < 0 else 0]] = slot + self.size
            self.right[slot] = ~min(first, second)
            self.edge[slot] = self.endpoints[edge, 2] if is_sorted else edge
            if edge & 1023 == 1023:
                self.budget.spend(2048)
        return 0

    def _pad(self) -> int:
        # Both sides lack the same number of edges, so ``partner`` never runs out.
        partner = 0
        for group in range(self.size):
            for row in range(self.load[0, group], self.degree):
                while self.load[1, partner] == self.degree:
                    partner += 1
                self.load[1, partner] += 1
                self.right[row * self.size + group] = partner
                self.edge[row * self.size + group] = -1
                self.budget.spend(1)
        return 0


def regularized(graph: IndexGraph, sides: Bytes, degree: int, budget: Budget) -> Table:
    """A ``degree``-regular graph that holds every edge, for a degree of at least Δ. Takes O(n + m) time.

    Its matchings are matchings of ``graph``, and a vertex of that degree is neither merged nor padded.
    """
    return Merger(graph, sides, degree, budget).table()


def solver_table(graph: IndexGraph, budget: Budget) -> Table:
    """The Δ-regular graph on which a bipartite solver works."""
    return regularized(graph, require_sides(graph, budget), graph.max_degree, budget)


def graph_of(ends: Ints, num_vertices: int, budget: Budget) -> IndexGraph:
    """The graph with these edges. Its degrees are counted in a loop that can be stopped."""
    vertices = ends.reshape(-1)
    degrees = np.zeros(num_vertices, dtype=np.int32)
    with cython.nogil:
        for entry in range(len(vertices)):
            degrees[vertices[entry]] += 1
            if entry & 1023 == 1023:
                budget.spend(512)
    return IndexGraph(ends, num_vertices, degrees=np.asarray(degrees))


def occurrences(vertices: Ints, num_vertices: int, budget: Budget) -> Ints:
    """Per entry, how often the same vertex came before it."""
    seen = np.zeros(num_vertices, dtype=np.int32)
    before = np.empty(len(vertices), dtype=np.int32)
    with cython.nogil:
        for entry in range(len(vertices)):
            before[entry] = seen[vertices[entry]]
            seen[vertices[entry]] += 1
            if entry & 1023 == 1023:
                budget.spend(1024)
    return np.asarray(before)
