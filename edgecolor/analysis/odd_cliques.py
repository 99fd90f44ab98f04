"""Contract the cliques of k vertices of degree k, for an odd k: in a cubic graph, the triangles.

Each of k colors misses one vertex of such a clique, so the k edges that leave it all differ, as at one
vertex. And any k different colors on those extend to the clique, by the circle method.
"""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, bits
from edgecolor.core.budget import Budget

STEPS_PER_EDGE = 32


class OddCliques:
    """Contracts again and again, in O(m) time: it gives up where many vertices are nearly in a clique.

    Half-edge h is at the vertex ``at[h]``. ``ports[v]`` lists those of a vertex of degree k. A clique becomes
    one of its members, the ``parent`` of the others. ``copies[:count]`` has a row for each edge that is gone:
    that edge, and the one whose color it will take.
    """

    def __init__(self, graph: IndexGraph, order: int, budget: Budget) -> None:
        self.order, self.budget = order, budget
        self.at = graph.endpoints.ravel().copy()
        self.ports = np.zeros((graph.num_vertices, order), dtype=np.int32)
        self.degree = np.zeros(graph.num_vertices, dtype=np.int32)
        self.seen, self.seat = np.zeros((2, graph.num_vertices), dtype=np.int32)
        self.parent = np.arange(graph.num_vertices, dtype=np.int32)
        self.members, self.exits = np.empty((2, order + 1), dtype=np.int32)
        self.copies = np.empty((graph.num_edges, 2), dtype=np.int32)
        self.count = self.visit = self.num_contracted = 0
        self._run()

    def _run(self) -> None:
        with cython.nogil:
            for half in range(len(self.at)):
                self.ports[self.at[half], self.degree[self.at[half]]] = half
                self.degree[self.at[half]] += 1
            last_step = self.budget.steps + STEPS_PER_EDGE * len(self.copies)
            for vertex in range(len(self.degree) - 1, -1, -1):
                if vertex >= 24:
                    self._fetch(vertex)
                while self.degree[vertex] == self.order and self._find(vertex):
                    self._contract()
                self.budget.spend(self.order)
                if self.budget.steps > last_step:
                    break

    def _fetch(self, vertex: int) -> int:
        """Start to load what `_find` will read at the vertices to come, each one step further from them."""
        for port in range(self.order if self.degree[vertex - 24] == self.order else 0):
            bits.prefetch(self.at[self.ports[vertex - 24, port] ^ 1])
        for port in range(self.order if self.degree[vertex - 16] == self.order else 0):
            neighbor = self.at[self.ports[vertex - 16, port] ^ 1]
            bits.prefetch(self.ports[neighbor, 0])
            bits.prefetch(self.degree[neighbor])
            bits.prefetch(self.seen[neighbor])
        for port in range(self.order if self.degree[vertex - 8] == self.order else 0):
            neighbor = self.at[self.ports[vertex - 8, port] ^ 1]
            bits.prefetch(self.at[self.ports[neighbor, 0]])
            bits.prefetch(self.at[self.ports[neighbor, max(self.degree[neighbor] - 1, 0)]])
        return 0

    def contracted(self) -> tuple[IndexGraph, Ints]:
        """The graph that is left, on the same vertices, and which edges it has. This can be asked once."""
        is_kept = np.ones(len(self.copies), dtype=np.bool_)
        is_kept[np.asarray(self.copies)[: self.count, 0]] = False
        edges = np.flatnonzero(is_kept).astype(np.int32)
        endpoints = np.asarray(self.at).reshape(-1, 2).take(edges, axis=0)
        self.at = self.seen = self.seat = np.empty(0, dtype=np.int32)
        self.ports = np.empty((0, 1), dtype=np.int32)
        return IndexGraph(endpoints, len(self.degree), np.asarray(self.degree)), edges

    def extend(self, colors: Ints) -> None:
        """Color the edges that are gone, in place, with no new color."""
        with cython.nogil:
            for row in range(self.count - 1, -1, -1):
                colors[self.copies[row, 0]] = colors[self.copies[row, 1]]

    def expanded(self, vertices: Ints) -> Ints:
        """The vertices that some of those that are left stand for."""
        above = np.asarray(self.parent)
        while not np.array_equal(higher := above.take(above), above):
            above = higher
        return np.flatnonzero(np.isin(above, vertices)).astype(np.int32)

    def _find(self, vertex: int) -> bool:
        """Whether the vertex is in such a clique, which is then in ``members``, with their ``exits``."""
        self.visit += 1
        for port in range(self.order + 1):
            self.members[port] = self.at[self.ports[vertex, port - 1] ^ 1] if port else vertex
            if self.seen[self.members[port]] == self.visit:
                return False
            self.seen[self.members[port]] = self.visit
        outsider = fewest = self.order + 1
        for place in range(1, self.order + 1):
            links = self._count_links(self.members[place])
            if max(links, fewest) < self.order - 1:
                return False
            if links < fewest:
                outsider, fewest = place, links
        self.seen[self.members[outsider]] = 0
        self.members[outsider] = self.members[self.order]
        for place in range(self.order):
            if not self._has_one_exit(place):
                return False
        return True

    def _count_links(self, vertex: int) -> int:
        links = 0
        for port in range(self.order if self.degree[vertex] == self.order else 0):
            links += self.seen[self.at[self.ports[vertex, port] ^ 1]] == self.visit
        self.budget.tick(self.order)
        return links

    def _has_one_exit(self, place: int) -> bool:
        """Whether this member has an edge to each of the others, and one more that leaves the clique."""
        member, num_exits = self.members[place], 0
        for other in range(self.order):
            self.seat[self.members[other]] = other
        for port in range(self.degree[member]):
            neighbor = self.at[self.ports[member, port] ^ 1]
            if self.seen[neighbor] != self.visit:
                self.exits[place] = self.ports[member, port]
                num_exits += 1
            elif self.seat[neighbor] < 0:
                return False
            else:
                self.seat[neighbor] = -1
        return num_exits == 1 and self.degree[member] == self.order

    def _contract(self) -> int:
        """The edge between the seats i and j takes the color that leaves at the seat midway between them."""
        for place in range(self.order):
            self.seat[self.members[place]] = place
        for place in range(self.order):
            for port in range(self.order):
                half = self.ports[self.members[place], port]
                if half != self.exits[place] and half & 1:
                    total = place + self.seat[self.at[half ^ 1]]
                    midway = (total + (total & 1) * self.order) // 2 % self.order
                    self.copies[self.count, 0], self.copies[self.count, 1] = (
                        half >> 1,
                        self.exits[midway] >> 1,
                    )
                    self.count += 1
        for place in range(self.order):
            self.ports[self.members[0], place] = self.exits[place]
            self.at[self.exits[place]] = self.parent[self.members[place]] = self.members[0]
            self.degree[self.members[place]] = 0 if place else self.order
        self.num_contracted += 1
        return 0
