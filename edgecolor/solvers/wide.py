"""The solvers that take hyperedges, or a distance above 1."""

import numpy as np

from edgecolor.conflicts.fewest import Fewest, load_bound
from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Job, Misfit, Remark, Solution, Unfinished
from edgecolor.errors import UndecidedError
from edgecolor.solvers import registry
from edgecolor.solvers.run import within_max_colors


def run_wide(ends: Lists, distance: int, job: Job, solver: str = "auto") -> Solution:
    """As `run_solver`, for the edges with these ends."""
    if solver not in ("auto", "search", "exact", "greedy"):
        registry.find(solver)
        raise Misfit(
            Remark(
                "edges with two ends each, not hyperedges"
                if distance == 1
                else f"distance=1, not {distance}",
                (),
            )
        )
    conflicts = Conflicts(ends, distance, job.budget)
    if solver == "greedy":
        job.admit(bound := load_bound(conflicts))
        colors = np.full(ends.count, -1, dtype=np.int32)
        first_fit(conflicts, colors, order=np.arange(ends.count, dtype=np.int32))
        count = int(colors.max(initial=-1)) + 1
        return within_max_colors(Solution(colors, count, bound, solver, "first fit"), job)
    best = Fewest(conflicts, job)
    best.search()
    try:
        if solver == "exact":
            best.decide()
    except UndecidedError as error:
        if job.max_colors is None or best.num_colors > job.max_colors:
            message = f"{error} The fewest colors are from {best.bound.value} to {best.num_colors}."
            raise Unfinished(message, _solution(best, solver)) from None
    return within_max_colors(_solution(best, solver), job)


def _solution(best: Fewest, solver: str) -> Solution:
    return Solution(best.colors, best.num_colors, best.bound, solver, best.reason)
