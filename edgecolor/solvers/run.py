"""Run a solver by name, and hold its answer against the job's limits."""

import numpy as np

from edgecolor.core import IndexGraph, Job, Outcome, Solution, Unfinished
from edgecolor.core.arrays import close_gaps
from edgecolor.solvers import registry


def run_solver(graph: IndexGraph, job: Job, solver: str = "auto") -> Solution:
    """Color ``graph`` with colors 0..k-1."""
    solve = registry.find(solver)
    job.admit(bound := graph.degree_bound())
    outcome = solve(graph, job) if graph.num_edges else Outcome(np.empty(0, dtype=np.int32), "no edges")
    job.admit(bound := outcome.bound or bound)
    return within_max_colors(
        Solution(*close_gaps(outcome.colors, bound.value), bound, solver, outcome.reason), job
    )


def within_max_colors(solution: Solution, job: Job) -> Solution:
    """The solution, or `Unfinished` if it has too many colors."""
    solver = solution.solver
    if job.max_colors is not None and solution.num_colors > job.max_colors:
        advice = "Raise time_limit." if solver == "exact" else 'solver="exact" searches further.'
        raise Unfinished(
            f"undecided: {solver} found a coloring with {solution.num_colors} colors but none with "
            f"{job.max_colors}, and no proof that none exists. {advice}",
            solution,
        )
    return solution
