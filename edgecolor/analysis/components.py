"""Connected components and their two sides, by union-find with parities."""

import cython
import numpy as np

from edgecolor.core import Bytes, IndexGraph, Ints, bits, remembered
from edgecolor.core.budget import Budget


class Forest:
    """``link[v]`` is twice v's parent, plus 1 if the two are on opposite sides. A root is its own parent.

    Linking to the lower index, with path halving, takes O(m log n) time.
    """

    def __init__(self, graph: IndexGraph, budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.link = np.arange(0, 2 * graph.num_vertices, 2, dtype=np.int32)
        self.budget = budget

    def join_all(self, stop_at_odd_cycle: bool) -> int:
        """Join the ends of every edge. Return the first edge that closes an odd cycle, or -1."""
        odd_edge = -1
        with cython.nogil:
            for edge in range(len(self.endpoints)):
                if edge + 32 < len(self.endpoints):
                    for side in range(2):
                        bits.prefetch(self.link[self.endpoints[edge + 32, side]])
                        bits.prefetch(self.link[self.link[self.endpoints[edge + 16, side]] >> 1])
                first = self._find(self.endpoints[edge, 0])
                second = self._find(self.endpoints[edge, 1]) ^ 1
                if first >> 1 != second >> 1:
                    self.link[max(first, second) >> 1] = min(first, second) ^ (max(first, second) & 1)
                elif first != second and odd_edge < 0:
                    odd_edge = edge
                    if stop_at_odd_cycle:
                        break
                if edge & 1023 == 1023:
                    self.budget.spend(4096)
        return odd_edge

    def flattened(self) -> Ints:
        """Per vertex, twice its root plus its side."""
        with cython.nogil:
            for vertex in range(len(self.link)):
                self.link[vertex] = self.link[self.link[vertex] >> 1] ^ (self.link[vertex] & 1)
                if vertex & 1023 == 1023:
                    self.budget.spend(1024)
        return np.asarray(self.link)

    def _find(self, vertex: int) -> int:
        # The first two steps are taken without a branch: most vertices are no further from their root.
        link: int = self.link[vertex]
        link = self.link[link >> 1] ^ (link & 1)
        self.link[vertex] = link
        side: int = link & 1
        vertex = link >> 1
        while self.link[vertex] >> 1 != vertex:
            link = self.link[self.link[vertex] >> 1] ^ (self.link[vertex] & 1)
            self.link[vertex] = link
            side ^= link & 1
            vertex = link >> 1
        found: int = 2 * vertex + side
        return found


def column_sides(graph: IndexGraph, budget: Budget) -> Bytes | None:
    """If every edge is given as (left, right), per vertex 0 (left) or 1 (right). Otherwise None, early."""
    endpoints = graph.endpoints
    roles = np.zeros(graph.num_vertices, dtype=np.uint8)  # 1 once seen on the right, 2 on the left
    clash = 0
    with cython.nogil:
        for edge in range(len(endpoints)):
            left, right = endpoints[edge, 0], endpoints[edge, 1]
            clash |= (roles[left] & 1) | (roles[right] & 2)
            roles[left], roles[right] = 2, 1
            if edge & 1023 == 1023:
                if clash:
                    break
                budget.spend(2048)
    return None if clash else np.asarray(roles) & np.uint8(1)


@remembered
def component_roots(graph: IndexGraph, budget: Budget) -> Ints:
    """Per vertex, the lowest vertex of its connected component."""
    forest = Forest(graph, budget)
    forest.join_all(False)
    return forest.flattened() >> 1
