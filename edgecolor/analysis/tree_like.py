"""A look at one ball of a graph, by a few passes over the edges and without adjacency lists."""

import cython
import numpy as np

from edgecolor.core import IndexGraph
from edgecolor.core.budget import Budget

WIDE_LEVEL = 128
# A table of the vertices' low bits, small enough for the fastest cache, rules out nearly every edge.
LOW_BITS = (1 << 15) - 1


def is_tree_like(graph: IndexGraph, center: int, budget: Budget) -> bool:
    """Whether the levels around a vertex grow as those of a tree, until one is wide. Lattices fail early.

    Up to then each level must be 3/2 of the last, and one edge in 16 may close a cycle.
    """
    endpoints = graph.endpoints
    level = np.zeros(graph.num_vertices, dtype=np.uint8)  # 1 more than the distance, once that is known
    is_near = np.zeros(LOW_BITS + 1, dtype=np.uint8)
    level[center] = is_near[center & LOW_BITS] = depth = size = 1
    num_closing = 0
    with cython.nogil:
        while size < WIDE_LEVEL:
            before, size = size, 0
            for edge in range(len(endpoints)):
                one, other = endpoints[edge, 0], endpoints[edge, 1]
                if is_near[one & LOW_BITS] | is_near[other & LOW_BITS]:
                    if level[one] != depth:
                        one, other = other, one
                    if level[one] == depth and level[other] == 0:
                        level[other], is_near[other & LOW_BITS] = depth + 1, 1
                        size += 1
                    elif level[one] == depth <= level[other]:
                        num_closing += 1
            budget.spend(len(endpoints) // 8)
            if 2 * size < 3 * before or 16 * num_closing > size:
                return False
            depth += 1
    return True
