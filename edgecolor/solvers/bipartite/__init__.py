"""The colorings of bipartite multigraphs."""

from collections.abc import Callable

from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.table import Table
from edgecolor.core import IndexGraph, Job, Outcome


def on_table(color: Callable[[Table, Job], Table], method: str) -> Callable[[IndexGraph, Job], Outcome]:
    """The solver that makes a graph Δ-regular, and lets ``color`` make each row of that a matching."""
    return lambda graph, job: Outcome(
        color(solver_table(graph, job.budget), job).colors(graph.num_edges, job.budget),
        f"bipartite: {method}",
    )
