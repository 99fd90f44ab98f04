"""Algorithm 1 of Cole and Hopcroft (1980): a perfect matching by Euler splits alone."""

import numpy as np

from edgecolor.bipartite.matchings.weighted import Weighted, weighted
from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


def match(table: Table, job: Job) -> Ints:
    """A perfect matching, in O(m log n) time."""
    return match_weighted(weighted(table, job.budget), table.degree)


def match_weighted(graph: Weighted, degree: int) -> Ints:
    """Partition the graph into two regular ones and keep the smaller, until it is a matching."""
    while degree > 1:
        part, part_degree = partition(graph, degree)
        graph = graph.reweighted(part if 2 * part_degree <= degree else graph.weight - part)
        degree = min(part_degree, degree - part_degree)
    return graph.slot


def partition(graph: Weighted, degree: int) -> tuple[Ints, int]:
    """The weights and degree of a regular subgraph that is neither empty nor whole, in O(log n) splits.

    In ``part``, the paper's G2, the settled vertices (M1) have the even degree ``even`` and the others
    (M2) have ``even + offset``. A split gives each of the others ``even / 2`` in one of its halves; the
    half in which more of them have it settles those.

    The loop in our copy of the paper splits "G22", which does not exist yet. It must be G2.
    """
    if degree % 2 == 0:
        return graph.split(graph.weight)[0], degree // 2
    part, even, offset = graph.weight, degree - 1, 1
    while True:
        first, surplus = graph.split(part)
        in_first, in_second = np.count_nonzero(surplus == -offset), np.count_nonzero(surplus == offset)
        part, even = (first if in_first >= in_second else part - first), even // 2
        if min(in_first, in_second) == 0:
            return part, even
        if even % 2:
            part, even, offset = graph.weight - part, degree - even, -offset
