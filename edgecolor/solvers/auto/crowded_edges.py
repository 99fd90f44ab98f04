"""Solve the small subgraph of the crowded edges; first fit then has room for all the others."""

import numpy as np

from edgecolor.analysis.crowding import crowded_edges
from edgecolor.core import Outcome, PartialColoring, edge_subgraph
from edgecolor.core.first_fit import first_fit
from edgecolor.solvers.auto.attempt import LARGE, Attempt


def applies(attempt: Attempt) -> bool:
    return attempt.graph.num_edges >= max(LARGE, 4 * len(attempt.holes)) and attempt.room > 0


def run(attempt: Attempt) -> Outcome | None:
    graph, budget = attempt.graph, attempt.job.budget
    crowded = crowded_edges(graph, attempt.num_colors, graph.num_edges // 4, budget)
    if crowded is None:
        return None
    found = attempt.solve_part(*edge_subgraph(graph, crowded))
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    colors[crowded] = found.colors
    first_fit(PartialColoring(graph, max(attempt.num_colors, int(colors.max()) + 1), budget, colors))
    return found._replace(colors=colors)
