"""Which solvers a labeled graph goes to."""

from edgecolor.core import Job, Solution
from edgecolor.labeled.graph import LabeledGraph
from edgecolor.solvers.run import run_solver


def solve(graph: LabeledGraph, job: Job, solver: str, distance: int) -> Solution:
    """Hyperedges, and a distance above 1, go to the engine for wider conflicts."""
    if distance == 1 and graph.ends is None:
        return run_solver(graph, job, solver)
    from edgecolor.labeled.hypergraph import lists_of
    from edgecolor.solvers.wide import run_wide

    return run_wide(lists_of(graph), distance, job, solver)
