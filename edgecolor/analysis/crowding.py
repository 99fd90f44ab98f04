"""Crowded edges: those that meet so many others that first fit may find no color for them."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.budget import Budget


def crowded_edges(graph: IndexGraph, num_colors: int, most: int, budget: Budget) -> Ints | None:
    """The edges that meet ``num_colors`` others or more, or None if there are over ``most`` of them.

    However these are colored, first fit completes the coloring.
    """
    array = np.empty(most + 1024, dtype=np.int32)
    found = array
    endpoints = graph.endpoints
    degree = graph.degrees
    count = 0
    with cython.nogil:
        for edge in range(len(endpoints)):
            found[count] = edge
            count += degree[endpoints[edge, 0]] + degree[endpoints[edge, 1]] - 2 >= num_colors
            if edge & 1023 == 1023:
                budget.spend(1024)
                if count > most:
                    break
    return array[:count] if count <= most else None
