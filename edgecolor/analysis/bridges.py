"""Bridges: finding them, and coloring them once all other edges have colors."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths


class Bridges:
    """Depth-first search. ``low[v]`` is the least ``number`` that v's subtree reaches by another edge than
    ``arrival[v]``; that edge is a bridge if this is v's own number.

    ``found()`` has 2·edge + the side of the end that is farther from the root, farther bridges first.
    """

    def __init__(self, graph: IndexGraph, budget: Budget) -> None:
        self.adjacency = Adjacency(graph, budget)
        self.endpoints = graph.endpoints
        self.budget = budget
        self.cursor = np.array(self.adjacency.start)
        self.number, self.low, self.arrival, self.bridges = np.zeros((4, graph.num_vertices), dtype=np.int32)
        self.count = self.num_visited = 0
        with cython.nogil:
            for root in range(len(self.number)):
                if self.number[root] == 0:
                    self._search(root)

    def found(self) -> Ints:
        """The bridges."""
        return np.asarray(self.bridges)[: self.count]

    def _search(self, root: int) -> int:
        vertex = root
        self._enter(root, -1)
        while True:
            position = self.cursor[vertex]
            if position < self.adjacency.start[vertex + 1]:
                self.cursor[vertex] += 1
                neighbor, edge = self.adjacency.neighbor[position], self.adjacency.edge[position]
                if self.number[neighbor] == 0:
                    self._enter(neighbor, edge)
                    vertex = neighbor
                elif edge != self.arrival[vertex]:
                    self.low[vertex] = min(self.low[vertex], self.number[neighbor])
            elif vertex == root:
                return 0
            else:
                vertex = self._leave(vertex)

    def _enter(self, vertex: int, edge: int) -> int:
        self.num_visited += 1
        self.number[vertex] = self.low[vertex] = self.num_visited
        self.arrival[vertex] = edge
        return self.budget.spend(self.adjacency.start[vertex + 1] - self.adjacency.start[vertex] + 1)

    def _leave(self, vertex: int) -> int:
        edge = self.arrival[vertex]
        side = self.endpoints[edge, 1] == vertex
        parent: int = self.endpoints[edge, 1 - side]
        if self.low[vertex] == self.number[vertex]:
            self.bridges[self.count] = 2 * edge + side
            self.count += 1
        self.low[parent] = min(self.low[parent], self.low[vertex])
        self.budget.spend(1)
        return parent


def color_bridges(partial: PartialColoring, bridges: Ints) -> None:
    """Color what `Bridges` found, from the root outwards, so that each swap stays between two bridges."""
    paths = Paths(partial)
    with cython.nogil:
        for index in range(len(bridges) - 1, -1, -1):
            edge, side = bridges[index] >> 1, bridges[index] & 1
            far = partial.endpoints[edge, side]
            color = partial.free_color(partial.endpoints[edge, 1 - side])
            if not partial.is_free(far, color):
                paths.flip(far, color, partial.free_color(far))
            partial.assign(edge, color)
            partial.budget.spend(4)
