"""Cancel the cycles of a bipartite graph by depth-first search, as Cole and Hopcroft do."""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import IndexGraph
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget


class CycleSearch:
    """Keeps a simple path, on which ``path_edge[i]`` joins ``path[i]`` to ``path[i + 1]``.

    ``depth[v]`` is v's place on it, or -1. An edge's ``factor`` is -1 until the search takes it, which it
    does once; ``cursor[v]`` is past those of v's edges that are taken.
    """

    def __init__(self, graph: IndexGraph, budget: Budget) -> None:
        self.lists = Adjacency(graph, budget)
        self.cursor = np.array(self.lists.start)
        self.depth = np.full(graph.num_vertices, -1, dtype=np.int32)
        self.path = np.empty(graph.num_vertices, dtype=np.int32)
        self.path_edge = np.empty(graph.num_vertices, dtype=np.int32)
        self.factor = np.full(graph.num_edges, -1, dtype=np.int8)
        self.budget = budget

    def run(self) -> NDArray[np.int8]:
        """Search from every vertex, and return the factors."""
        with cython.nogil:
            for root in range(len(self.depth)):
                self.path[0] = root
                self.depth[root] = top = 0
                while top >= 0:
                    top = self._advance(top)
                    self.budget.spend(1)
        return np.asarray(self.factor)

    def _advance(self, top: int) -> int:
        vertex = self.path[top]
        position = self.cursor[vertex]
        if position == self.lists.start[vertex + 1]:
            # A dead end. Its edge stays, as the vertex's only link to what is left: these form a forest.
            self.depth[vertex] = -1
            return top - 1
        self.cursor[vertex] = position + 1
        edge = self.lists.edge[position]
        if self.factor[edge] >= 0:
            return top
        self.factor[edge] = 1
        self.path_edge[top] = edge
        vertex = self.lists.neighbor[position]
        bottom: int = self.depth[vertex]
        if bottom < 0:
            self.path[top + 1] = vertex
            self.depth[vertex] = top + 1
            return top + 1
        for place in range(bottom, top + 1):
            self.factor[self.path_edge[place]] = 2 * (place & 1)
            self.depth[self.path[place]] = -1
        self.depth[vertex] = bottom
        return bottom


def cancel_cycles(graph: IndexGraph, budget: Budget) -> NDArray[np.int8]:
    """Per edge a factor of 0, 1 or 2 that leaves every degree as it was. The edges of factor 1 are a forest.

    Around each cycle, the edges are deleted and doubled in turn. Takes O(n + m) time.
    """
    return CycleSearch(graph, budget).run()
