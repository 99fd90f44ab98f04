"""A week with unavailable periods, days and rooms as an integer program, solved by SciPy's HiGHS.

Bounds per day and per period are sums over many edges, which forbidden colors cannot express.
"""

from typing import Any, NamedTuple

import numpy as np

from edgecolor.core.budget import Budget
from edgecolor.errors import UndecidedError
from edgecolor.schedule.arrays import Indices, Longs
from edgecolor.schedule.week import Week


class Sums(NamedTuple):
    """Variable ``variable[i]`` counts toward sum ``row[i]``, which is between its ``least`` and ``most``."""

    row: Indices
    variable: Indices
    least: Indices
    most: Indices


def split_into_days(week: Week, budget: Budget) -> Longs | None:
    """Hours per pair and day within the week's daily bounds, or None if there are none."""
    least, most = week.pair_bounds
    pair, day = np.nonzero(most)
    variables = np.arange(len(pair))
    sums = [Sums(pair, variables, week.hours, week.hours), _per_end(week, pair, day, *week.vertex_bounds)]
    if week.rooms is not None:
        sums.append(Sums(day, variables, np.zeros(week.days, dtype=np.int64), week.seats_per_day))
    values = _solve(sums, least[pair, day], most[pair, day], budget)
    if values is None:
        return None
    split = np.zeros(most.shape, dtype=np.int64)
    split[pair, day] = values
    return split


def place_hours(week: Week, hours: Longs, days: Longs, budget: Budget) -> Longs | None:
    """The periods of ``hours`` lessons per pair on these days, pair after pair; None if impossible."""
    periods = (days[:, None] * week.day_length + np.arange(week.day_length)).ravel()
    pair, slot = np.nonzero(week.is_open[:, periods] & (hours > 0)[:, None])
    variables, day = np.arange(len(pair)), slot // week.day_length
    one_each = np.ones((week.num_vertices, len(periods)), dtype=np.int64)
    sums = [Sums(pair, variables, hours, hours), _per_end(week, pair, slot, 0 * one_each, one_each)]
    if len(days) > 1:
        least, most = (bounds[:, days].ravel() for bounds in week.pair_bounds)
        sums.append(Sums(pair * len(days) + day, variables, least, most))
        sums.append(_per_end(week, pair, day, *(bounds[:, days] for bounds in week.vertex_bounds)))
    if week.rooms is not None:
        sums.append(Sums(slot, variables, 0 * periods, np.full(len(periods), week.rooms)))
    values = _solve(sums, 0, 1, budget)
    return None if values is None else periods[slot[values > 0]]


def _per_end(week: Week, pair: Indices, column: Indices, least: Indices, most: Indices) -> Sums:
    """Sums per vertex and column; a variable counts at both ends of its pair."""
    rows = week.pairs[pair].astype(np.int64) * least.shape[1] + column[:, None]
    return Sums(rows.ravel(), np.repeat(np.arange(len(pair)), 2), least.ravel(), most.ravel())


def _solve(sums: list[Sums], least: Any, most: Any, budget: Budget) -> Longs | None:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csc_array

    count = len(sums[0].variable)
    constraints = []
    for row, variable, low, high in sums:
        places = (row.astype(np.int32), variable.astype(np.int32))
        matrix = csc_array((np.ones(len(row)), places), shape=(len(low), count))
        constraints.append(LinearConstraint(matrix, low, high))
    budget.check()
    seconds = budget.clock.seconds_left()
    found = milp(
        np.zeros(count),
        integrality=np.ones(count),
        bounds=Bounds(least, most),
        constraints=constraints,
        options={} if seconds is None else {"time_limit": seconds},
    )
    if found.x is not None:
        values: Longs = np.rint(found.x).astype(np.int64)
        return values
    if found.status == 2:  # proven infeasible
        return None
    budget.check()
    raise UndecidedError(f"undecided: the search for a timetable stopped early. {found.message}")
