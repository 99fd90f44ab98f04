"""A large overfull set that few edges leave, by a few searches of the whole graph.

With k colors, the slack of a vertex is k less its degree. An odd set is overfull just if its slack and the
edges that leave it come to less than k. Such a set holds a hole, and a flow from there gets stuck in it.
"""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, bits
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget

# The work for one flow. A search of the whole graph takes 2 steps an edge.
STEPS_PER_EDGE = 20
MOST_TURNS = 3


class Bottleneck:
    """``flow[e]`` is 1 for a unit to the lower end, and 2 for the reverse. Vertex v takes ``room[v]``."""

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        self.graph, self.num_colors, self.budget = graph, num_colors, budget
        self.endpoints = graph.endpoints
        self.adjacency = Adjacency(graph, budget)
        self.queue, self.arrival, self.room = np.empty((3, graph.num_vertices), dtype=np.int32)
        self.flow = np.empty(graph.num_edges, dtype=np.uint8)

    def overfull_set(self, source: int, others: Ints) -> Ints | None:
        """One around ``source``.

        An even set that the flow is stuck in takes in the vertex beside it that gets most of the flow, as one
        more source. If that is not sure to help, it rather drains at the farthest of ``others`` in it.
        """
        np.asarray(self.flow).fill(0)
        room = np.subtract(self.num_colors, self.graph.degrees, out=np.asarray(self.room))
        sources, num_paths, num_turns = [source], 0, 0
        last_step = self.budget.steps + STEPS_PER_EDGE * self.graph.num_edges
        while num_paths < self.num_colors and self.budget.steps < last_step:
            self.budget.spend(256 + self.graph.num_vertices // 64)
            self.is_seen = is_seen = np.zeros(self.graph.num_vertices, dtype=np.uint8)
            is_seen[sources], np.asarray(self.arrival)[sources] = 1, -1
            np.asarray(self.queue)[: len(sources)] = sources
            if self._augment(len(sources)):
                num_paths += 1
                continue
            seen = np.asarray(self.queue)[: np.count_nonzero(is_seen)]
            if len(seen) % 2:
                return seen.copy()
            beside, units = np.unique(self._outlets(), return_counts=True)
            is_seen[others], is_seen[sources] = 2, 1
            inside = seen[is_seen[seen] == 2]
            if num_turns == MOST_TURNS or not len(inside) + len(beside):
                break
            if len(inside) and 2 * units.max(initial=0) <= num_paths:
                room[inside[len(inside) - 1]] = self.num_colors
            else:
                sources.append(beside[units.argmax()])
            num_turns += 1
        return None

    def _outlets(self) -> Ints:
        """For each unit that leaves the seen set, the vertex that it goes to."""
        is_seen, ends = np.asarray(self.is_seen), self.graph.endpoints[np.flatnonzero(self.flow)]
        ends = ends[is_seen[ends[:, 0]] != is_seen[ends[:, 1]]]
        outlets: Ints = ends[is_seen[ends] == 0]
        return outlets

    def _augment(self, count: int) -> bool:
        """Send a unit from the first ``count`` in the queue to the nearest vertex with room, if any."""
        head = vertex = 0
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
        while self.arrival[vertex] >= 0:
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
