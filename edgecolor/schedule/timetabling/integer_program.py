"""A week with unavailable periods as an integer program, with a variable per pair and open period.

Bounds per day and per period are sums over many edges, which forbidden colors cannot express.
"""

from typing import Any

import numpy as np

from edgecolor.core import Budget, Ints
from edgecolor.core.arrays import Indices
from edgecolor.errors import UndecidedError
from edgecolor.schedule.timetabling.week import Week

INFEASIBLE = 2
# The search for even days gives up after so many branchings.
MAX_NODES = 200


def place_lessons(week: Week, budget: Budget, *, evenly: bool) -> Ints | None:
    """The period of each lesson, or None if that is impossible. ``evenly`` keeps to the daily bounds too."""
    from scipy.optimize import Bounds

    from edgecolor.schedule.timetabling.highs import solve

    pair, period = np.nonzero(week.is_open)
    parties = week.parties[pair]
    sums = [
        _sums(pair[:, None], week.hours, week.hours),
        _sums(parties[:, :2] * week.periods + period[:, None], 0, 1),
    ]
    if week.rooms is not None:
        sums.append(_sums(period[:, None], 0, week.rooms))
    if evenly:
        least, most = week.daily_bounds
        sums.append(_sums(parties * week.days + period[:, None] // week.day_length, least, most))
    program = {"c": np.zeros(len(pair)), "integrality": 1, "bounds": Bounds(0, 1), "constraints": sums}
    found = solve(program, {"node_limit": MAX_NODES} if evenly else {}, budget)
    if found.x is not None:
        periods: Ints = period[found.x > 0.5].astype(np.int32)
        return periods
    if found.status == INFEASIBLE:
        return None
    budget.check()
    raise UndecidedError(f"undecided: the search for a timetable stopped early. {found.message}")


def _sums(rows: Indices, least: Any, most: Any) -> Any:
    """Variable i counts toward the sums ``rows[i]``. The bounds are one number, or one per sum."""
    from scipy.optimize import LinearConstraint
    from scipy.sparse import csc_array

    starts = np.arange(0, rows.size + 1, rows.shape[1], dtype=np.int32)
    shape = max(np.size(least), int(rows.max()) + 1), len(rows)
    matrix = csc_array((np.ones(rows.size), rows.ravel().astype(np.int32), starts), shape=shape)
    return LinearConstraint(matrix, np.ravel(least), np.ravel(most))
