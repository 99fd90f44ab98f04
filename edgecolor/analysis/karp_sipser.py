"""Karp and Sipser's greedy choice of many edges, which leaves an exact method little to do."""

import cython
import numpy as np

from edgecolor.core import Flags, IndexGraph, Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget


def greedy_choice(endpoints: Ints, room: Ints, budget: Budget) -> Flags:
    """Choose edges until no more fit, at most ``room[v]`` at vertex v. Both ends of each edge have room."""
    chooser = Chooser(IndexGraph(endpoints, len(room)), room, budget)
    chooser.run()
    return np.asarray(chooser.is_chosen).view(np.bool_)


class Chooser:
    """A vertex that has room for all the edges still open to it takes them, which is never a mistake.

    Only when there is no such vertex does the next in order take one edge. ``spare`` is how many open edges
    a vertex has beyond its room, and ``cursor`` its first position that may be open.
    """

    def __init__(self, graph: IndexGraph, room: Ints, budget: Budget) -> None:
        adjacency = Adjacency(graph, budget)
        self.start, self.edge, self.neighbor = adjacency.start, adjacency.edge, adjacency.neighbor
        self.cursor = np.array(adjacency.start)
        self.room, self.spare = room.copy(), graph.degrees - room
        self.is_chosen = np.zeros(graph.num_edges, dtype=np.uint8)
        self.stack = np.empty(graph.num_vertices, dtype=np.int32)
        self.height, self.budget = 0, budget

    def run(self) -> None:
        """Fill ``is_chosen``."""
        with cython.nogil:
            for vertex in range(len(self.room)):
                self.stack[self.height] = vertex
                self.height += self.spare[vertex] <= 0
            vertex = 0
            while vertex < len(self.room):
                if self.height:
                    self.height -= 1
                    forced = self.stack[self.height]
                    while self._take_one(forced):
                        pass
                elif not self._take_one(vertex):
                    vertex += 1

    def _take_one(self, vertex: int) -> int:
        while self.room[vertex] > 0 and self.cursor[vertex] < self.start[vertex + 1]:
            edge, neighbor = self.edge[self.cursor[vertex]], self.neighbor[self.cursor[vertex]]
            self.cursor[vertex] += 1
            self.budget.spend(1)
            if self.room[neighbor] > 0 and not self.is_chosen[edge]:
                self.is_chosen[edge] = True
                self._use_room(vertex)
                self._use_room(neighbor)
                return 1
        return 0

    def _use_room(self, vertex: int) -> int:
        self.room[vertex] -= 1
        if self.room[vertex]:
            return 0
        for position in range(self.cursor[vertex], self.start[vertex + 1]):
            if not self.is_chosen[self.edge[position]]:
                self.spare[self.neighbor[position]] -= 1
                if self.spare[self.neighbor[position]] == 0:
                    self.stack[self.height] = self.neighbor[position]
                    self.height += 1
        return self.budget.spend(self.start[vertex + 1] - self.cursor[vertex])
