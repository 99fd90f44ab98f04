"""A large overfull set that few edges leave, by a few searches of the whole graph.

With k colors, the slack of a vertex is k less its degree. An odd set is overfull just if its slack and the
edges that leave it come to less than k. Such a set holds a hole, and a flow from there gets stuck in it.
"""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, bits
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget

MOST_PATHS = 12
MOST_SINKS = 3


class Bottleneck:
    """``flow[e]`` is 1 for a unit to the lower end, and 2 for the reverse. Vertex v takes ``room[v]``."""

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        self.graph, self.num_colors, self.budget = graph, num_colors, budget
        self.endpoints = graph.endpoints
        self.adjacency = Adjacency(graph, budget)
        self.queue, self.arrival, self.room = np.empty((3, graph.num_vertices), dtype=np.int32)
        self.flow = np.empty(graph.num_edges, dtype=np.uint8)

    def overfull_set(self, source: int, others: Ints) -> Ints | None:
        """One around ``source``. An even set that the flow is stuck in drains at its last of ``others``."""
        np.asarray(self.flow).fill(0)
        room = np.subtract(self.num_colors, self.graph.degrees, out=np.asarray(self.room))
        num_paths = num_sinks = 0
        while num_paths < min(self.num_colors, MOST_PATHS):
            self.is_seen = is_seen = np.zeros(self.graph.num_vertices, dtype=np.uint8)
            if self._augment(source):
                num_paths += 1
                continue
            if np.count_nonzero(is_seen) % 2:
                return np.flatnonzero(is_seen).astype(np.int32)
            inside = others[(is_seen[others] == 1) & (others != source)]
            if num_sinks == MOST_SINKS or not len(inside):
                break
            room[inside[len(inside) - 1]] = self.num_colors
            num_sinks += 1
        return None

    def _augment(self, source: int) -> bool:
        """Send a unit to the nearest vertex with room, if there is one."""
        self.queue[0], self.is_seen[source] = source, 1
        head, count, vertex = 0, 1, source
        with cython.nogil:
            while head < count:
                vertex = self.queue[head]
                if self.room[vertex]:
                    break
                if head + 16 < count:
                    self._fetch(head)
                head += 1
                for position in range(self.adjacency.start[vertex], self.adjacency.start[vertex + 1]):
                    neighbor, edge = self.adjacency.neighbor[position], self.adjacency.edge[position]
                    if not self.is_seen[neighbor] and self.flow[edge] != 1 + (vertex < neighbor):
                        self.queue[count], self.is_seen[neighbor], self.arrival[neighbor] = neighbor, 1, edge
                        count += 1
                self.budget.spend(self.adjacency.start[vertex + 1] - self.adjacency.start[vertex])
        if head == count:
            return False
        self.room[vertex] -= 1
        while vertex != source:
            edge = self.arrival[vertex]
            neighbor, vertex = vertex, vertex ^ self.endpoints[edge, 0] ^ self.endpoints[edge, 1]
            self.flow[edge] = 0 if self.flow[edge] else 1 + (vertex < neighbor)
        return True

    def _fetch(self, head: int) -> int:
        """Start to load what the search will need of the vertices that wait."""
        bits.prefetch(self.adjacency.start[self.queue[head + 16]])
        bits.prefetch(self.room[self.queue[head + 16]])
        bits.prefetch(self.adjacency.neighbor[self.adjacency.start[self.queue[head + 8]]])
        bits.prefetch(self.adjacency.edge[self.adjacency.start[self.queue[head + 8]]])
        return 0
