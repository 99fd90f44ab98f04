"""Alon's coloring (2003): his matching at odd degrees, and Euler splits of which one half needs no more."""

from edgecolor.bipartite.halving import absorb, halves
from edgecolor.bipartite.matchings import alon
from edgecolor.bipartite.table import Table, stacked
from edgecolor.core import Job
from edgecolor.solvers.bipartite import on_table


def _color(table: Table, job: Job) -> Table:
    if table.degree == 1:
        job.budget.done += table.count_edges()
        return table
    if table.degree % 2:
        table.lift(alon.match(table, job))
        job.budget.done += table.rows(0, 1).count_edges()
        return stacked([table.rows(0, 1), _color(table.rows(1), job)])
    first, second = halves(table, job.budget)
    return absorb(_color(first, job), second, job.budget)


# Δ colors, in O(m log m) time.
solve = on_table(_color, "Euler splits and Alon's matchings")
