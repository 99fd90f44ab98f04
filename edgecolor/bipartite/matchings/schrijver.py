"""Schrijver's perfect matching (1998, Theorem 1), with the step and the rules of Blom's thesis."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import IndexGraph, Ints, Job
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget

# Per rule: how many of a vertex's first edges it looks at, and whether it prefers a heavy edge (1) or a
# light one (-1) at the even and at the odd places of the path.
RULES = {
    "first": (2, 0, 0),
    "first-three-maximum": (3, 1, 1),
    "first-three-minimum": (3, -1, -1),
    "first-three-alternate": (3, 1, -1),
    "first-five-maximum": (5, 1, 1),
    "first-five-minimum": (5, -1, -1),
    "first-five-alternate": (5, 1, -1),
}


class Circuits:
    """Shifts weight around circuits of a regular graph, until one edge at each vertex has all of it.

    The weights at a vertex always sum to ``degree``. A vertex's list, from ``head[v]`` on, has all its
    edges of positive weight in their first order. On the path, ``path_edge[i]`` leaves ``path[i]``, and
    ``depth[v]`` is v's place or -1. ``traversed`` counts the edges that were added to the path.
    """

    def __init__(self, graph: IndexGraph, rule: str, budget: Budget) -> None:
        self.lists = Adjacency(graph, budget)
        self.head = np.array(self.lists.start)
        self.weight = np.ones(graph.num_edges, dtype=np.int32)
        self.depth = np.full(graph.num_vertices, -1, dtype=np.int32)
        self.path = np.empty(graph.num_vertices, dtype=np.int32)
        self.path_edge = np.empty(graph.num_vertices, dtype=np.int32)
        self.degree = graph.max_degree
        self.window, self.even_preference, self.odd_preference = RULES[rule]
        self.traversed = 0
        self.budget = budget

    def matching(self) -> Ints:
        """The edges of a perfect matching."""
        with cython.nogil:
            for root in range(len(self.depth)):
                self._settle(root)
        return np.flatnonzero(np.asarray(self.weight)).astype(np.int32)

    def _settle(self, root: int) -> int:
        # The path's edges have weights below the degree, so it can go on from any vertex but its root.
        vertex = root
        top = 0
        while True:
            self.budget.spend(2)
            position = self._choose(vertex, top)
            edge = self.lists.edge[position]
            if self.weight[edge] == self.degree:
                return 0
            self.traversed += 1
            self.path[top] = vertex
            self.path_edge[top] = edge
            self.depth[vertex] = top
            top += 1
            vertex = self.lists.neighbor[position]
            bottom = self.depth[vertex]
            if bottom >= 0:
                self._shift(bottom, top)
                top = bottom

    def _choose(self, vertex: int, top: int) -> int:
        """The position of the edge that the rule prefers: the earliest of equals, and not the way back."""
        stop = self._gather(vertex)
        arrival = self.path_edge[top - 1] if top else -1
        preference = self.odd_preference if top & 1 else self.even_preference
        best = -1
        best_score = 0
        for position in range(self.head[vertex], stop):
            edge = self.lists.edge[position]
            score = preference * self.weight[edge]
            if edge != arrival and (best < 0 or score > best_score):
                best = position
                best_score = score
        return best

    def _gather(self, vertex: int) -> int:
        """Drop the edges of weight 0 from the rule's window, and return where the window ends."""
        stop: int = self.head[vertex]
        found = 0
        while found < self.window and stop < self.lists.start[vertex + 1]:
            found += self.weight[self.lists.edge[stop]] > 0
            stop += 1
        if found < stop - self.head[vertex]:
            head = stop
            for position in range(stop - 1, self.head[vertex] - 1, -1):
                if self.weight[self.lists.edge[position]] > 0:
                    head -= 1
                    self.lists.edge[head] = self.lists.edge[position]
                    self.lists.neighbor[head] = self.lists.neighbor[position]
            self.head[vertex] = head
        return stop

    def _shift(self, bottom: int, top: int) -> int:
        """Move weight from the circuit's lighter matching to its heavier one, until an edge has none."""
        balance = 0
        even_least = odd_least = self.degree
        for place in range(bottom, top, 2):
            even = self.weight[self.path_edge[place]]
            odd = self.weight[self.path_edge[place + 1]]
            balance += even - odd
            even_least = min(even_least, even)
            odd_least = min(odd_least, odd)
        step = odd_least if balance >= 0 else -even_least
        for place in range(bottom, top):
            self.weight[self.path_edge[place]] += step
            self.depth[self.path[place]] = -1
            step = -step
        return self.budget.spend(top - bottom)


def match(table: Table, job: Job, rule: str = "first") -> Ints:
    """A perfect matching, in O(Δm) time.

    A circuit raises the sum of the squared weights by at least its length, and that sum ends at Δm.
    """
    job.budget.check()
    vertices = 2 * table.size
    graph = IndexGraph(table.ends(), vertices, degrees=np.full(vertices, table.degree, np.int32))
    job.budget.check()
    return Circuits(graph, rule, job.budget).matching()
