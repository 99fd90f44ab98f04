"""The maximum average degree, exactly.

The density of a vertex set is its edges per vertex, and mad is twice the highest density. Each round takes
the best density known, drops the vertices that no denser set needs, and asks a flow for a denser set
(Dinkelbach's iteration). A densest set survives every round, unless its density is already known.
"""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from edgecolor.analysis.components import component_roots
from edgecolor.analysis.density.edge_shares import EdgeShares, SmallestFirst
from edgecolor.analysis.density.subdivision import overloaded_with_paths
from edgecolor.core import Budget, Flags, IndexGraph, remembered


@remembered
def max_average_degree(graph: IndexGraph, budget: Budget) -> Fraction:
    """The highest average degree of any subgraph; parallel edges count. 0 if there is no edge."""
    best = Fraction(0)
    split = np.full(graph.num_edges, 0.5)
    while graph.num_edges:
        best = max(best, _densest_component(graph, budget))
        # Below 1 the graph is a forest, whose densest part is its largest tree.
        if best < 1 or 2 * best >= graph.max_degree:
            break
        best, in_core = _peel(graph, best, budget)
        graph, split = _restrict(graph, split, in_core, budget)
        if 2 * best >= graph.max_degree:
            break
        best = max(best, _densest_component(graph, budget))
        if 2 * np.count_nonzero(graph.degrees == 2) > graph.num_vertices:
            denser = overloaded_with_paths(graph, best, budget)
        else:
            denser = EdgeShares(graph, best, split, budget).overloaded()
        graph, split = _restrict(graph, split, denser, budget)
    return 2 * best


def _densest_component(graph: IndexGraph, budget: Budget) -> Fraction:
    roots = component_roots(graph, budget)
    sizes = np.bincount(roots)
    degree_sums = np.bincount(roots, weights=graph.degrees)  # far below 2**53, so exact
    # Floats only narrow the field: two different densities can round to the same one.
    averages = degree_sums / np.maximum(sizes, 1)
    tied = np.flatnonzero(averages == averages.max())
    _, first = np.unique(sizes[tied], return_index=True)
    return max(Fraction(int(degree_sums[root]), 2 * int(sizes[root])) for root in tied[first])


def _peel(graph: IndexGraph, best: Fraction, budget: Budget) -> tuple[Fraction, Flags]:
    """Raise ``best`` to the densest stage of a peeling, and mark the core of the degrees above it.

    In a densest set no vertex has fewer edges than the density, or the set would be denser without it.
    """
    order, degree_at_removal = SmallestFirst(graph, budget).peel()
    edges_left = np.cumsum(degree_at_removal[::-1])
    size = int((edges_left / np.arange(1, len(order) + 1)).argmax()) + 1
    best = max(best, Fraction(int(edges_left[size - 1]), size))
    in_core = np.empty(len(order), dtype=np.bool_)
    in_core[order] = np.logical_or.accumulate(degree_at_removal > int(best))
    return best, in_core


def _restrict(
    graph: IndexGraph, split: NDArray[np.float64], keep: Flags, budget: Budget
) -> tuple[IndexGraph, NDArray[np.float64]]:
    """The subgraph on the vertices to keep, which stay in order, and its edges' part of ``split``."""
    budget.check()
    if keep.all():
        return graph, split
    kept_ends = keep[graph.endpoints]
    inside = kept_ends[:, 0] & kept_ends[:, 1]
    budget.check()
    endpoints = (np.cumsum(keep, dtype=np.int32) - 1)[graph.endpoints.compress(inside, axis=0)]
    return IndexGraph(endpoints, int(np.count_nonzero(keep))), split[inside]
