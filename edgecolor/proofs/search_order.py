"""The order in which a complete search takes the edges of a connected component."""

import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.scratch import scratch


class SearchOrder:
    """Place one vertex after another, and list with each its edges to those placed before.

    The next vertex is the one with the most such edges, so that cycles close, and clashes show, early.
    Step i is ``edge[i]``, from the vertex ``later[i]`` back to ``earlier[i]``. Parallel edges are adjacent.
    Without ``has_ends``, only ``edge`` is kept.

    ``links[v]`` is ``head_start[v]`` plus v's edges to placed vertices. It is valid, like ``placed[v]``,
    while ``seen[v]`` equals ``visit``; so an order costs nothing outside its own component.
    """

    def __init__(self, graph: IndexGraph, head_start: Ints, budget: Budget, has_ends: bool = True) -> None:
        self.adjacency = Adjacency(graph, budget)
        self.head_start = head_start
        self.budget = budget
        self.edge = np.empty(graph.num_edges, dtype=np.int32)
        self.later, self.earlier = np.empty((2, graph.num_edges if has_ends else 0), dtype=np.int32)
        self.seen, self.links, self.bundle = np.zeros((3, graph.num_vertices), dtype=np.int32)
        self.placed = np.empty(graph.num_vertices, dtype=np.uint8)
        self.waiting = scratch(graph.num_vertices)
        self.visit = self.length = self.num_waiting = 0

    def plan(self, start: int, last_step: int, widest: int) -> int:
        """Lay the order from ``start``: 1, or 0 past ``last_step`` or if over ``widest`` vertices wait."""
        self.visit += 1
        self.length = self.num_waiting = 0
        self._reach(start)
        while self.num_waiting:
            if self.budget.steps > last_step or self.num_waiting > widest:
                return 0
            self._place(self._take_best())
        return 1

    def _reach(self, vertex: int) -> None:
        self.seen[vertex] = self.visit
        self.placed[vertex] = 0
        self.links[vertex] = self.head_start[vertex]
        self.waiting[self.num_waiting] = vertex
        self.num_waiting += 1

    def _take_best(self) -> int:
        """Of the vertices with the most links, the oldest with the most waiting neighbors."""
        most_links = best = work = 0
        for index in range(self.num_waiting):
            most_links = max(most_links, self.links[self.waiting[index]])
        most_nearby = -1
        for index in range(self.num_waiting):
            vertex = self.waiting[index]
            if self.links[vertex] == most_links:
                nearby = 0
                for position in range(self.adjacency.start[vertex], self.adjacency.start[vertex + 1]):
                    nearby += self.seen[self.adjacency.neighbor[position]] == self.visit
                    work += 1
                if nearby > most_nearby:
                    most_nearby, best = nearby, index
        chosen: int = self.waiting[best]
        self.num_waiting -= 1
        for index in range(best, self.num_waiting):
            self.waiting[index] = self.waiting[index + 1]
        self.budget.spend(work + self.num_waiting + 1)
        return chosen

    def _place(self, vertex: int) -> None:
        """``bundle[w]`` counts the edges to w, then is minus one minus the step of the next of them."""
        first, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
        for position in range(first, stop):
            neighbor = self.adjacency.neighbor[position]
            if self.seen[neighbor] != self.visit:
                self._reach(neighbor)
            self.links[neighbor] += 1
            self.bundle[neighbor] = max(self.bundle[neighbor], 0) + self.placed[neighbor]
        for position in range(first, stop):
            neighbor = self.adjacency.neighbor[position]
            if self.placed[neighbor]:
                if self.bundle[neighbor] > 0:
                    step = self.length
                    self.length += self.bundle[neighbor]
                else:
                    step = -1 - self.bundle[neighbor]
                self.bundle[neighbor] = -2 - step
                self.edge[step] = self.adjacency.edge[position]
                if len(self.later):
                    self.later[step] = vertex
                    self.earlier[step] = neighbor
        self.placed[vertex] = 1
