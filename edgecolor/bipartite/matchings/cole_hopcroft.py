"""Algorithm 2 of Cole and Hopcroft (1980): thin the graph out, then run Algorithm 1 with weights."""

import numpy as np

from edgecolor.bipartite.matchings.cole_hopcroft_split import match_weighted
from edgecolor.bipartite.matchings.cycles import cancel_cycles
from edgecolor.bipartite.matchings.weighted import Weighted, union, weighted
from edgecolor.bipartite.regular import graph_of
from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


def match(table: Table, job: Job) -> Ints:
    """A perfect matching, in O(m + n log n log² Δ) time."""
    return match_weighted(thinned(weighted(table, job.budget)), table.degree)


def thinned(graph: Weighted) -> Weighted:
    """A subgraph with the same weight at each vertex, whose edges of weight 1, 2, 4, ... are each a forest.

    So it has O(n log Δ) edges. At most half of a round's edges go on to the next: O(m) time in all.
    """
    forests = []
    while len(graph.slot):
        factor = cancel_cycles(graph_of(graph.ends, 2 * graph.size, graph.budget), graph.budget)
        forests.append(graph.reweighted(graph.weight * (factor == 1)))
        graph = graph.reweighted(np.where(factor == 2, 2 * graph.weight, 0))
    return union(forests)
