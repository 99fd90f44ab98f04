"""Vizing's fans, which complete any coloring within the guarantee."""

from edgecolor.analysis.multiplicity import guaranteed_colors
from edgecolor.core import Ints
from edgecolor.solvers.auto.attempt import Attempt
from edgecolor.solvers.fan_completion import finish_by_fans


def applies(attempt: Attempt) -> bool:
    """When they are sure to meet the bound, that rules out what was asked for, or all else has failed."""
    graph, k, most = attempt.graph, attempt.num_colors, attempt.job.max_colors
    if attempt.has_given_up or (most is not None and k > most):
        return True
    return k > graph.max_degree and k >= guaranteed_colors(graph, attempt.job.budget)


def run(attempt: Attempt) -> Ints:
    graph = attempt.graph
    return finish_by_fans(graph, attempt.job, attempt.colors, max(attempt.num_colors, graph.max_degree + 1))
