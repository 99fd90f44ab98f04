"""The perfect matching of Theorem 6.1 in Blom's thesis."""

from edgecolor.bipartite.halving import power_of_two_from
from edgecolor.bipartite.matchings.dummies import cleanest_matching, purified
from edgecolor.bipartite.matchings.weighted import Weighted, union, weighted
from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


def match(table: Table, job: Job) -> Ints:
    """Pad the degree to the next power of two with copies of the last matching, and halve it down to 1.

    The copies are less than half of the degree, so each round at least halves the matching's dummy
    edges: O(m log n) time.
    """
    graph = weighted(table, job.budget)
    degree = power_of_two_from(table.degree)

    def improve(matching: Weighted) -> Weighted:
        return cleanest_matching(union([graph, matching.times(degree - table.degree)]), degree)

    return purified(graph, improve)
