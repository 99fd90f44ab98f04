"""One perfect matching per color, by Hopcroft and Karp's algorithm."""

from edgecolor.bipartite.matchings import hopcroft_karp
from edgecolor.bipartite.regular import solver_table
from edgecolor.core import IndexGraph, Job, Outcome


def solve(graph: IndexGraph, job: Job) -> Outcome:
    """Δ colors, in O(Δm√n) time: without a perfect matching, a regular graph is still regular."""
    table = solver_table(graph, job.budget)
    for row in range(table.degree - 1):
        rest = table.rows(row)
        rest.lift(hopcroft_karp.match(rest, job))
        job.budget.done = graph.num_edges * (row + 1) // table.degree
    job.budget.done = graph.num_edges
    return Outcome(table.colors(graph.num_edges, job.budget), "bipartite: one matching per color")
