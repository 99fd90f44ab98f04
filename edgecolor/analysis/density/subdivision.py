"""The density question for a graph that is mostly long paths, with each path taken as one edge.

A flow is slow to even out loads along such paths. But a densest set holds a path of degree-2 vertices
whole or not at all, and then with both its ends, so the path acts as one edge between those ends: an edge
that weighs what the path's edges do, less what its inner vertices may bear.
"""

from fractions import Fraction

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.analysis.density.edge_shares import EdgeShares
from edgecolor.core import Budget, Flags, IndexGraph, Ints


def overloaded_with_paths(graph: IndexGraph, density: Fraction, budget: Budget) -> Flags:
    """As `EdgeShares.overloaded`, for a density of 1 or more."""
    roots, paths, path_ends = _find_paths(graph, budget)
    on_path = np.isin(roots, paths)
    whole = 2 * density.denominator
    weights = whole - np.bincount(roots)[paths] * (2 * density.numerator - whole)
    paths, path_ends, weights = paths[weights > 0], path_ends[weights > 0], weights[weights > 0]
    others = graph.endpoints[~(on_path[graph.endpoints[:, 0]] | on_path[graph.endpoints[:, 1]])]
    budget.check()
    new_index = np.cumsum(~on_path, dtype=np.int32) - 1
    short = IndexGraph(new_index[np.vstack([path_ends, others])], new_index[-1] + 1)
    all_weights = np.append(weights, np.full(len(others), whole)).astype(np.int32)
    keep = np.zeros(graph.num_vertices, dtype=np.bool_)
    keep[~on_path] = EdgeShares(
        short, density, np.full(short.num_edges, 0.5), budget, all_weights
    ).overloaded()
    keep[paths] = keep[path_ends].all(axis=1)
    return np.where(on_path, keep[roots], keep)


def _find_paths(graph: IndexGraph, budget: Budget) -> tuple[Ints, Ints, Ints]:
    """Per vertex the root of its run of degree-2 vertices; the runs that join two vertices; and those two."""
    inner = graph.degrees[graph.endpoints] == 2
    runs = IndexGraph(graph.endpoints[inner[:, 0] & inner[:, 1]], graph.num_vertices)
    roots = component_roots(runs, budget)
    leaving = inner[:, 0] != inner[:, 1]
    ends, is_inner = graph.endpoints[leaving], inner[leaving]
    # Two edges leave each run, unless it is a cycle.
    order = roots[ends[is_inner]].argsort(kind="stable")
    paths, path_ends = roots[ends[is_inner]][order][::2], ends[~is_inner][order].reshape(-1, 2)
    is_open = path_ends[:, 0] != path_ends[:, 1]
    return roots, paths[is_open], path_ends[is_open]
