"""Gabow's coloring (1976): Euler splits, and Hopcroft and Karp's matching at odd degrees."""

from edgecolor.bipartite import hopcroft_karp
from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.regular import solver_table
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph


def solve(graph: Graph, job: Job) -> Outcome:
    """Δ colors, in O(m√n log Δ) time."""
    table = color_by_halving(solver_table(graph, job.budget, "gabow"), job, hopcroft_karp.match)
    return Outcome(
        table.colors(graph.num_edges, job.budget), "bipartite: Euler splits and Hopcroft-Karp matchings"
    )
