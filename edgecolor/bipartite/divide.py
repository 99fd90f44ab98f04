"""Gabow's divide and conquer (1976): remove a matching at an odd degree, and split at an even one."""

from collections.abc import Callable

import numpy as np

from edgecolor.bipartite.halving import color_power_of_two, halves
from edgecolor.bipartite.table import Table, stacked
from edgecolor.core import Ints, Job


def color_by_halving(
    table: Table, job: Job, match: Callable[[Table, Job, int], Ints], is_final: bool = True
) -> Table:
    """Color a regular graph in O(m log Δ) time, plus that of matchings in graphs of m edges per level.

    The subproblems of a level have the same degree, so they are laid side by side as one graph, and the
    loop runs O(log Δ) times. ``match`` is told ``part``, the number of columns in each subproblem.
    The edges count as done only if the coloring ``is_final``.
    """
    part = table.size
    colored = []
    while table.degree & (table.degree - 1):
        if table.degree % 2:
            table.lift(match(table, job, part))
            colored.append(rejoined(table.rows(0, 1), part))
            job.budget.done += colored[-1].count_edges() if is_final else 0
            table = table.rows(1)
        else:
            first, second = halves(table, job.budget)
            right = np.hstack([first.right, second.right + table.size])
            table = Table(right, np.hstack([first.edge, second.edge]))
        job.budget.check()
    color_power_of_two(table, job.budget, table.count_edges() if is_final else 0)
    colored.append(rejoined(table, part))
    job.budget.check()
    return stacked(colored)


def rejoined(table: Table, size: int) -> Table:
    """A new table in which the vertices v, v + size, v + 2·size, ... are one. A row becomes a run of rows."""
    return Table(table.right.reshape(-1, size) % size, table.edge.reshape(-1, size).copy())
