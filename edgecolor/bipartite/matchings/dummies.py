"""What Alon's and Blom's methods share: add dummy edges to make the degree even, and split them away."""

from collections.abc import Callable

import numpy as np

from edgecolor.bipartite.matchings.weighted import Weighted
from edgecolor.core import Budget, Ints


def dummy_matching(size: int, budget: Budget) -> Weighted:
    """A perfect matching of dummy edges. Any serves, so it joins the vertices of the same number."""
    left = np.arange(size, dtype=np.int32)
    ends = np.column_stack([left, left + size])
    return Weighted(ends, np.ones(size, np.int32), np.full(size, -1, np.int32), size, budget)


def cleaner_half(graph: Weighted) -> Weighted:
    """Of the two halves of a graph of even degree, the one with fewer copies of dummy edges."""
    first, _ = graph.split(graph.weight)
    dummies = np.flatnonzero(graph.slot < 0)
    is_cleaner = 2 * first[dummies].sum(dtype=np.int64) <= graph.weight[dummies].sum(dtype=np.int64)
    return graph.reweighted(first if is_cleaner else graph.weight - first)


def cleanest_matching(graph: Weighted, degree: int) -> Weighted:
    """For a power of two, a perfect matching with at most 1/``degree`` of the copies of dummy edges."""
    for _ in range(degree.bit_length() - 1):
        graph = cleaner_half(graph)
    return graph


def purified(graph: Weighted, improve: Callable[[Weighted], Weighted]) -> Ints:
    """Improve a perfect matching, at first all dummies, until it has none. Return its slots."""
    matching = dummy_matching(graph.size, graph.budget)
    while matching.slot.min() < 0:
        matching = improve(matching)
    return matching.slot
