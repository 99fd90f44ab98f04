"""Adjacency lists, as flat arrays."""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import IndexGraph


class Adjacency:
    """Positions ``start[v]:start[v + 1]`` of ``edge`` and ``neighbor`` list v's edges, in rising order."""

    def __init__(self, graph: IndexGraph, budget: Budget) -> None:
        # Each entry from start[1] on begins at its vertex's first position, and ends past its last.
        start = np.zeros(graph.num_vertices + 2, dtype=np.int32)
        np.cumsum(graph.degrees, out=start[2:])
        self.start = start[: graph.num_vertices + 1]
        self.edge = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.neighbor = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.endpoints = graph.endpoints
        self.budget = budget
        with cython.nogil:
            self._fill()

    def _fill(self) -> int:
        for edge in range(len(self.endpoints)):
            for side in range(2):
                if edge + 32 < len(self.endpoints):
                    bits.prefetch(self.start[self.endpoints[edge + 32, side] + 1])
                    position = self.start[self.endpoints[edge + 16, side] + 1]
                    bits.prefetch(self.edge[position])
                    bits.prefetch(self.neighbor[position])
                vertex = self.endpoints[edge, side]
                position = self.start[vertex + 1]
                self.start[vertex + 1] = position + 1
                self.edge[position] = edge
                self.neighbor[position] = self.endpoints[edge, 1 - side]
            if edge & 1023 == 1023:
                self.budget.spend(2048)
        return 0
