"""Solve the graph with its odd cliques contracted. A hole that is shut in one is slow to get out."""

import numpy as np

from edgecolor.core import Bound, IndexGraph, Outcome
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import Attempt

SAMPLE_EDGES = 4096


def applies(attempt: Attempt) -> bool:
    """Where they hold an eighth of the full vertices near the start, unless the graph is thin."""
    graph, order = attempt.graph, attempt.num_colors
    if not attempt.front or attempt.is_thin or order % 2 == 0 or not 3 <= order == graph.max_degree:
        return False
    if order * order > graph.num_edges // 8:
        return False
    from edgecolor.analysis.odd_cliques import OddCliques

    endpoints = graph.num_vertices - 1 - graph.endpoints[-SAMPLE_EDGES - 2 * order * order :]
    sample = IndexGraph(endpoints, int(endpoints.max()) + 1)
    count = OddCliques(sample, order, attempt.job.budget).num_contracted
    return bool(8 * order * count > np.count_nonzero(sample.degrees == order))


def run(attempt: Attempt) -> Outcome | Bound | None:
    from edgecolor.analysis.odd_cliques import OddCliques

    graph, order = attempt.graph, attempt.num_colors
    cliques = OddCliques(graph, order, attempt.job.budget)
    part, edges = cliques.contracted()
    found = attempt.solve_part(part, None)
    if found.bound is not None:
        vertices = cliques.expanded(np.asarray(found.bound.vertices))
        if found.bound.kind == "overfull":
            return overfull_bound(graph, vertices)
        return Bound(order + 1, "exhaustive", vertices)
    if found.colors.max() > order:  # contraction makes parallel edges, and with them a weaker guarantee
        return None
    colors = np.empty(graph.num_edges, dtype=np.int32)
    colors[edges] = found.colors
    cliques.extend(colors)
    return Outcome(colors, found.reason)
