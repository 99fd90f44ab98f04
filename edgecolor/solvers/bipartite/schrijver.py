"""Schrijver's coloring (1998, Corollaries 1a and 1b)."""

from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.matchings import schrijver
from edgecolor.bipartite.table import Table
from edgecolor.core import Job
from edgecolor.solvers.bipartite import on_table


def color_regular(table: Table, job: Job, is_final: bool = True) -> Table:
    """Corollary 1a. The circuit search finishes one subproblem before the next without being told of them."""
    return color_by_halving(table, job, lambda level, job, _: schrijver.match(level, job), is_final)


# Δ colors, in O(Δm) time.
solve = on_table(color_regular, "Euler splits and Schrijver's matchings")
