"""timetable: lessons into periods."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from edgecolor.bound import Certificate
from edgecolor.core import Overbooked, Remark, make_job
from edgecolor.core.arrays import pieces, rising_order
from edgecolor.errors import InfeasibleError, OptionError
from edgecolor.io.objects.constraints import small_number
from edgecolor.io.objects.lessons import as_school
from edgecolor.notes import warn
from edgecolor.schedule.timetabling import Timetable
from edgecolor.schedule.timetabling.planning import plan_week


def timetable(
    lessons: Any,
    *,
    periods: int | None = None,
    days: int | None = None,
    rooms: int | None = None,
    unavailable: Mapping[tuple[str, Any], Iterable[int]] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Timetable:
    """Give each lesson a period, so that no teacher and no group has two at once.

    This is the pure problem, without preferences. The number of periods is exact. Without ``unavailable``
    it takes an edge coloring of a bipartite graph, twice with ``days``. With it the problem is NP-hard: a
    local search comes first, then a complete one, which may take exponential time.

    Parameters
    ----------
    lessons
        Rows of (teacher, group, hours), a DataFrame of them, or the path of a CSV file. A teacher and a
        group may share a name. The hours of a repeated pair add up.
    periods
        The length of the week. By default, the shortest that works.
    days
        Cut the week into this many days of equal length. The hours of each teacher, group and pair then
        differ by at most one between any two days, but for a day that has too few available periods for
        its share: that one is filled. With ``unavailable`` this is a best effort, which never costs a period
        or a timetable. A warning says where it falls short.
    rooms
        The most lessons in one period.
    unavailable
        ``{("teacher" or "group", name): periods}``. Periods count from 0 through the week, so with ``days``
        give ``periods`` too. Those past the end of the week do not matter.
    seed
        Another seed may give another timetable.
    time_limit
        Seconds for the search that ``unavailable`` calls for.

    Returns
    -------
    Timetable
        ``.periods``, the length of the week, and ``.rows``, a (teacher, group, period) per lesson.

    Raises
    ------
    InfeasibleError
        ``periods`` is too few. If someone is overbooked, the message says who and by how much.
    UndecidedError
        The time limit ran out before there was a timetable of ``periods`` periods, or of the fewest.

    Examples
    --------
    >>> import edgecolor as ec
    >>> lessons = [("Math", "1a", 3), ("Math", "1b", 2), ("Art", "1a", 1)]
    >>> ec.timetable(lessons).periods
    5
    >>> week = ec.timetable(lessons, days=3)
    >>> week.periods, len(week.rows)
    (6, 6)
    """
    job = make_job(seed, time_limit)
    days = 1 if days is None else small_number("days", days, least=1)
    if rooms is not None:
        rooms = small_number("rooms", rooms, least=1)
    if periods is not None:
        periods = small_number("periods", periods, least=0)
        if periods % days:
            raise OptionError(f"periods={periods} cannot be cut into {days} days of equal length.")
    school, people = as_school(lessons, unavailable, days, rooms)
    try:
        week, period_of, uneven = plan_week(school, periods, job)
    except Overbooked as error:
        remark, kind, vertices = error.args
        certificate = Certificate(kind, tuple(people[vertex] for vertex in vertices))
        raise InfeasibleError(_named(remark, people), certificate) from None
    if uneven is not None:
        warn(_named(uneven, people))
    order, rows = rising_order(period_of), list[tuple[Hashable, Hashable, int]]()
    names = np.fromiter((name for _, name in people), dtype=object, count=len(people))
    for piece in pieces(len(order)):
        teachers, classes = names[week.pairs[week.pair_of[order[piece]]].T].tolist()
        rows += zip(teachers, classes, period_of[order[piece]].tolist(), strict=True)
    return Timetable(week.periods, rows)


def _named(remark: Remark, people: list[tuple[str, Hashable]]) -> str:
    return remark.text.format(*(f"{people[who][0]} {people[who][1]!r}" for who in remark.vertices))
