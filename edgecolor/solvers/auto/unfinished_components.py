"""Go on in the components that have holes, so that their budget does not depend on the finished ones."""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import Flags, Outcome, edge_subgraph
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """When they hold at most half of the edges."""
    return bool(attempt.graph.degrees.sum(where=_is_unfinished(attempt)) <= attempt.graph.num_edges)


def run(attempt: Attempt) -> Outcome:
    graph, colors = attempt.graph, attempt.partial.array
    edges = np.flatnonzero(_is_unfinished(attempt).take(graph.endpoints[:, 0])).astype(np.int32)
    found = attempt.solve_part(*edge_subgraph(graph, edges), colors[edges])
    colors[edges] = found.colors
    return found._replace(colors=colors)


def _is_unfinished(attempt: Attempt) -> Flags:
    roots = component_roots(attempt.graph, attempt.job.budget)
    has_hole = np.zeros(len(roots), dtype=np.bool_)
    has_hole[roots[attempt.graph.endpoints[attempt.holes, 0]]] = True
    return has_hole.take(roots)
