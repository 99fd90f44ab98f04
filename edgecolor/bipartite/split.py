"""The Euler partition and split of any bipartite multigraph, whose edges may have multiplicities."""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Ints
from edgecolor.core.budget import Budget


class EulerPartition:
    """Partitions the edges of odd weight into paths, by pairing the edges at each vertex.

    End ``2 * e + i`` is edge e at its vertex ``ends[e, i]``. A path that enters a vertex by one end
    leaves it by ``partner[end]``. ``unpaired[v]`` is the end at which an open path stops, which only a
    vertex of odd degree has, or -1. Closed paths are even, since the graph is bipartite.
    """

    def __init__(self, ends: Ints, weight: Ints, num_vertices: int, budget: Budget) -> None:
        self.vertex = ends.reshape(-1)
        self.weight = weight
        self.partner = np.empty(2 * len(weight), dtype=np.int32)
        self.unpaired = np.full(num_vertices, -1, dtype=np.int32)
        self.share = np.empty(len(weight), dtype=np.int32)
        self.surplus = np.zeros(num_vertices, dtype=np.int8)
        self.budget = budget
        with cython.nogil:
            self._pair()

    def split(self) -> tuple[Ints, NDArray[np.int8]]:
        """Give the odd copies along each path to the two halves in turn."""
        with cython.nogil:
            for vertex in range(len(self.unpaired)):
                end = self.unpaired[vertex]
                if end >= 0:
                    self._alternate(end)
                    self.surplus[vertex] = 1 if self.share[end >> 1] > self.weight[end >> 1] >> 1 else -1
                if vertex & 4095 == 4095:
                    self.budget.spend(1024)
            for edge in range(len(self.weight)):
                self._alternate(2 * edge)
                if edge & 4095 == 4095:
                    self.budget.spend(1024)
        return np.asarray(self.share), np.asarray(self.surplus)

    def _pair(self) -> int:
        # An edge's share is -1 until a path has passed it.
        for edge in range(len(self.weight)):
            if self.weight[edge] & 1:
                self.share[edge] = -1
                self._join(2 * edge)
                self._join(2 * edge + 1)
            else:
                self.share[edge] = self.weight[edge] >> 1
            self.budget.spend(1)
        return 0

    def _join(self, end: int) -> None:
        other = self.unpaired[self.vertex[end]]
        self.partner[end] = other
        if other >= 0:
            self.partner[other] = end
        self.unpaired[self.vertex[end]] = end if other < 0 else -1

    def _alternate(self, end: int) -> int:
        extra = 1
        while end >= 0 and self.share[end >> 1] < 0:
            self.share[end >> 1] = (self.weight[end >> 1] >> 1) + extra
            extra ^= 1
            end = self.partner[end ^ 1]
            self.budget.spend(1)
        return 0


def euler_split(ends: Ints, weight: Ints, num_vertices: int, budget: Budget) -> tuple[Ints, NDArray[np.int8]]:
    """Split a graph with ``weight[e]`` copies of edge e in two, in a time that ignores the weights.

    Return each edge's copies in the first half, and each vertex's degree in the first half minus that
    in the second: 0 for an even degree, 1 or -1 for an odd one.
    """
    return EulerPartition(ends, weight, num_vertices, budget).split()
