"""The perfect matching of Algorithm 5 in Blom's thesis."""

from edgecolor.bipartite.matchings.dummies import cleaner_half, purified
from edgecolor.bipartite.matchings.weighted import Weighted, union, weighted
from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


def match(table: Table, job: Job) -> Ints:
    """Halve the degree down to 1, adding the last matching whenever it is odd. Takes O(m log n) time.

    At least two halvings follow each addition, so a round keeps less than 1/4 + 1/8 + ... of the
    matching's dummy edges.

    The printed algorithm never changes k, adds the matching to the whole graph rather than to the
    current half, and does not restore the graph between rounds. This follows the prose around it.
    """
    whole = weighted(table, job.budget)

    def improve(matching: Weighted) -> Weighted:
        graph, degree = whole, table.degree
        while degree > 1:
            graph = cleaner_half(union([graph, matching]) if degree % 2 else graph)
            degree = (degree + 1) // 2
        return graph

    return purified(whole, improve)
