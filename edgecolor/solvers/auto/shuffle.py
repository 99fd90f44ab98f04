"""Let the seed vary first fit too. A large graph keeps its order, which can be worth a lot of time."""

import numpy as np

from edgecolor.core import IndexGraph, Outcome
from edgecolor.solvers.auto.attempt import LARGE, Attempt


def applies(attempt: Attempt) -> bool:
    return attempt.job.seed != 0 and attempt.graph.num_edges < LARGE and not attempt.is_part


def run(attempt: Attempt) -> Outcome:
    graph, order = attempt.graph, attempt.job.permutation(attempt.graph.num_edges)
    found = attempt.solve_part(IndexGraph(graph.endpoints[order], graph.num_vertices, graph.degrees), None)
    colors = np.empty_like(order)
    colors[order] = found.colors
    return found._replace(colors=colors)
