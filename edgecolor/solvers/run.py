"""Run a solver by name, and hold its answer against the job's limits."""

import numpy as np

import edgecolor.solvers.catalog  # noqa: F401  (registers the built-in solvers)
from edgecolor.bound import Bound, degree_bound
from edgecolor.core.job import Job, Outcome
from edgecolor.errors import InfeasibleError, UndecidedError
from edgecolor.graph import Graph, Ints, sided_label
from edgecolor.result import EdgeColoring, certificate_of
from edgecolor.solvers import registry


def run_solver(graph: Graph, job: Job, solver: str = "auto", rows: Ints | None = None) -> EdgeColoring:
    """Color ``graph`` with colors 0..k-1. ``rows`` is passed on to the result."""
    solve = registry.find(solver)
    bound = degree_bound(graph)
    _check_feasible(graph, bound, job.max_colors)
    try:
        outcome = solve(graph, job) if graph.num_edges else Outcome(np.empty(0, dtype=np.int32), "no edges")
    except UndecidedError as error:
        if error.result is not None and error.result.graph is graph:
            error.result._rows = rows
        raise
    bound = outcome.bound or bound
    _check_feasible(graph, bound, job.max_colors)
    colors, num_colors = close_gaps(outcome.colors, bound.value)
    result = EdgeColoring(graph, colors, num_colors, bound, solver, outcome.reason, rows)
    if job.max_colors is not None and num_colors > job.max_colors:
        advice = "Raise time_limit." if solver == "exact" else 'solver="exact" searches further.'
        raise UndecidedError(
            f"undecided: {solver} found a coloring with {num_colors} colors but none with {job.max_colors}, "
            f"and no proof that none exists. {advice}",
            result,
        )
    return result


def close_gaps(colors: Ints, lower_bound: int) -> tuple[Ints, int]:
    """Renumber the colors in use as 0..k-1, and count them."""
    span = int(colors[colors.argmax()]) + 1 if len(colors) else 0
    if span == lower_bound:
        return colors, span
    in_use = np.zeros(span, dtype=np.bool_)
    in_use[colors] = True
    count = int(np.count_nonzero(in_use))
    return (colors if count == span else (np.cumsum(in_use, dtype=np.int32) - 1)[colors]), count


def _check_feasible(graph: Graph, bound: Bound, max_colors: int | None) -> None:
    if max_colors is None or bound.value <= max_colors:
        return
    shown = ", ".join(repr(sided_label(graph, vertex)) for vertex in bound.vertices[:8])
    shown += ", ..." if len(bound.vertices) > 8 else ""
    why = {
        "degree": f"vertex {shown} has degree {bound.value}",
        "overfull": f"the edges among the {len(bound.vertices)} vertices {shown} need {bound.value}",
        "exhaustive": f"a complete search shows that the edges among {shown} need {bound.value}",
    }[bound.kind]
    raise InfeasibleError(f"max_colors={max_colors} is too few: {why}.", certificate_of(graph, bound))
