"""Schrijver's coloring (1998, Corollaries 1a and 1b)."""

from edgecolor.bipartite import schrijver
from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.table import Table
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph


def solve(graph: Graph, job: Job) -> Outcome:
    """Δ colors, in O(Δm) time."""
    table = color_regular(solver_table(graph, job.budget, "schrijver"), job)
    return Outcome(
        table.colors(graph.num_edges, job.budget), "bipartite: Euler splits and Schrijver's matchings"
    )


def color_regular(table: Table, job: Job, is_final: bool = True) -> Table:
    """Corollary 1a. The circuit search finishes one subproblem before the next without being told of them."""
    return color_by_halving(table, job, lambda level, job, _: schrijver.match(level, job), is_final)
