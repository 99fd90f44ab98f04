"""Alon's perfect matching (2003), as Theorem 4.3 of Blom's thesis gives it."""

from edgecolor.bipartite.halving import power_of_two_from
from edgecolor.bipartite.matchings.dummies import cleanest_matching, dummy_matching
from edgecolor.bipartite.matchings.weighted import union, weighted
from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


def match(table: Table, job: Job) -> Ints:
    """Raise the degree to a power of two of at least m, and halve it down to 1, in O(m log m) time.

    The graph is copied as often as fits, and fewer than Δ copies of a dummy matching make up the rest.
    That is fewer than m dummy edges, so the log m halvings leave none.
    """
    degree = power_of_two_from(table.right.size)
    copies, dummy_copies = divmod(degree, table.degree)
    dummies = dummy_matching(table.size, job.budget).times(dummy_copies)
    graph = union([weighted(table, job.budget).times(copies), dummies])
    return cleanest_matching(graph, degree).slot
