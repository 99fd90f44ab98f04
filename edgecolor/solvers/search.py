"""search: first fit, then chain search at the lower bound, whatever the graph's class."""

from collections.abc import Callable

from edgecolor.core.clock import OutOfTime
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Graph, Ints

FIRST_FIT = "first fit"


def solve(graph: Graph, job: Job) -> Outcome:
    from edgecolor.solvers.descent import descend

    return fit_then(descend, graph, graph.max_degree, job)


def fit_then(
    fill: Callable[[PartialColoring, Ints, Job], Outcome], graph: Graph, num_colors: int, job: Job
) -> Outcome:
    """Run first fit, and let ``fill`` color the holes. Once time is up, fans finish what there is."""
    partial = PartialColoring(graph, num_colors, job.budget)
    try:
        holes = first_fit(partial)
        return fill(partial, holes, job) if len(holes) else Outcome(partial.array, FIRST_FIT)
    except OutOfTime:
        from edgecolor.solvers.vizing import finish_by_fans

        with job.budget.clock.paused():
            colors = finish_by_fans(graph, job, partial.array, max(num_colors, graph.max_degree + 1))
        return Outcome(colors, "the time limit ended the search, Vizing's fans")
