"""A week as an integer program, with a variable per course and open period.

Bounds per day and per period are sums over many edges, which forbidden colors cannot express. And the hours
of a course have no order here, which a complete search would permute.
"""

from typing import Any

import numpy as np

from edgecolor.conflicts.lists import offsets_of
from edgecolor.core import Budget, Ints
from edgecolor.core.arrays import Indices
from edgecolor.errors import UndecidedError
from edgecolor.schedule.timetabling.week import Week

INFEASIBLE = 2
# A search that need not be complete gives up after so many branchings.
MAX_NODES = 200
# It is worth a try if there are no more open periods, summed over the courses.
FEW_CHOICES = 1000


def place_lessons(week: Week, budget: Budget, *, evenly: bool, is_complete: bool) -> Ints | None:
    """The period of each lesson, or None if that is impossible. ``evenly`` keeps to the daily bounds too."""
    from scipy.optimize import Bounds

    from edgecolor.schedule.timetabling.highs import solve

    course, period = np.nonzero(week.is_open)
    vertices = week.courses[course].astype(np.int64)
    sums = [
        _sums(course[:, None], week.hours, week.hours),
        _sums(np.where(vertices < 0, -1, vertices * week.periods + period[:, None]), 0, 1),
    ]
    if week.rooms is not None:
        sums.append(_sums(period[:, None], 0, week.rooms))
    if evenly:
        least, most = week.daily_bounds
        sums.append(_sums(week.parties[course] * week.days + period[:, None] // week.day_length, least, most))
    program = {"c": np.zeros(len(course)), "integrality": 1, "bounds": Bounds(0, 1), "constraints": sums}
    found = solve(program, {} if is_complete else {"node_limit": MAX_NODES}, budget)
    if found.x is not None:
        periods: Ints = period[found.x > 0.5].astype(np.int32)
        return periods
    if found.status == INFEASIBLE:
        return None
    budget.check()
    raise UndecidedError(f"undecided: the search for a timetable stopped early. {found.message}")


def _sums(rows: Indices, least: Any, most: Any) -> Any:
    """Variable i counts toward the sums ``rows[i]`` but -1. The bounds are one number, or one per sum."""
    from scipy.optimize import LinearConstraint
    from scipy.sparse import csc_array

    starts = offsets_of(np.count_nonzero(rows >= 0, axis=1))
    shape = max(np.size(least), int(rows.max()) + 1), len(rows)
    matrix = csc_array((np.ones(starts[-1]), rows[rows >= 0].astype(np.int32), starts), shape=shape)
    return LinearConstraint(matrix, np.ravel(least), np.ravel(most))
