"""Parallel edges: the multiplicity μ of a graph."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Misfit, Remark, remembered
from edgecolor.core.budget import Budget


@remembered
def heaviest_pair(graph: IndexGraph, budget: Budget) -> tuple[int, int, int]:
    """The most edges between two vertices, and two such vertices."""
    return _count_pairs(graph, budget)


def _count_pairs(graph: IndexGraph, budget: Budget) -> tuple[int, int, int]:
    """Sort the edges by their lower end, and count the higher ends within each run.

    ``seen[v]`` is the run's first position plus v's count in it, so it never needs clearing.
    """
    ends = graph.endpoints
    stop = np.zeros(graph.num_vertices + 1, dtype=np.int32)
    higher = np.empty(graph.num_edges, dtype=np.int32)
    seen = np.zeros(graph.num_vertices, dtype=np.int32)
    most, low, high, first = 0, -1, -1, 0
    with cython.nogil:
        for edge in range(len(ends)):
            stop[min(ends[edge, 0], ends[edge, 1]) + 1] += 1
            if edge & 1023 == 1023:
                budget.spend(1024)
        for vertex in range(len(seen)):
            stop[vertex + 1] += stop[vertex]
        for edge in range(len(ends)):
            vertex = min(ends[edge, 0], ends[edge, 1])
            higher[stop[vertex]] = max(ends[edge, 0], ends[edge, 1])
            stop[vertex] += 1
            if edge & 1023 == 1023:
                budget.spend(2048)
        for vertex in range(len(seen)):
            for position in range(first, stop[vertex]):
                other = higher[position]
                seen[other] = max(seen[other], first) + 1
                if seen[other] - first > most:
                    most, low, high = seen[other] - first, vertex, other
                if position & 1023 == 1023:
                    budget.spend(1024)
            first = stop[vertex]
    return most, low, high


def multiplicity(graph: IndexGraph, budget: Budget) -> int:
    """μ: 1 for a simple graph, 0 for one without edges."""
    return heaviest_pair(graph, budget)[0]


def require_simple(graph: IndexGraph, budget: Budget) -> None:
    """Raise a `Misfit` that shows parallel edges, if there are any."""
    count, *ends = heaviest_pair(graph, budget)
    if count > 1:
        raise Misfit(
            Remark(f"a simple graph, but {{0}} and {{1}} are joined by {count} parallel edges", ends)
        )


def guaranteed_colors(graph: IndexGraph, budget: Budget) -> int:
    """The smaller of Vizing's bound Δ + μ and Shannon's ⌊3Δ/2⌋."""
    return min(graph.max_degree + multiplicity(graph, budget), 3 * graph.max_degree // 2)
