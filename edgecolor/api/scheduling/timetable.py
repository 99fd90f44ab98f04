"""timetable: lessons into periods."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from edgecolor.bound import Certificate
from edgecolor.core import Overbooked, Remark, make_job
from edgecolor.core.arrays import pieces, rising_order
from edgecolor.errors import InfeasibleError, OptionError
from edgecolor.io.objects.constraints import small_number
from edgecolor.io.objects.school import as_school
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
    """Give each lesson a period, so that no teacher, no group and no room has two at once.

    This is the pure problem, without preferences. For teachers and groups alone it takes an edge coloring of
    a bipartite graph, twice with ``days``. With shared rooms or ``unavailable`` it is NP-hard: a local search
    comes first, then a complete one, which may take exponential time.

    Parameters
    ----------
    lessons
        Rows of (teacher, group, hours) or (teacher, group, hours, room), a DataFrame of them, or the path of
        a file. A room may be None. A teacher, a group and a room may share a name. The hours of repeated rows
        add up.
    periods
        The length of the week. By default, the shortest that works. With shared rooms, the search for
        that has a limit, and a warning says if a shorter week may exist.
    days
        Cut the week into this many days of equal length. The hours of each teacher, group and pair then
        differ by at most one between any two days, but for a day that has too few available periods for
        its share: that one is filled. With shared rooms or ``unavailable`` this is a best effort, which never
        costs a period or a timetable. A warning says where it falls short.
    rooms
        The most lessons in one period.
    unavailable
        ``{("teacher", "group" or "room", name): periods}``. Periods count from 0 through the week, so with
        ``days`` give ``periods`` too. Those past the end of the week do not matter.
    seed
        Another seed may give another timetable.
    time_limit
        Seconds for the search that rooms or ``unavailable`` call for.

    Returns
    -------
    Timetable
        ``.periods``, the length of the week, and ``.rows``, a (teacher, group, period) per lesson. If any
        row of ``lessons`` has four entries, each is (teacher, group, period, room).

    Raises
    ------
    InfeasibleError
        ``periods`` is too few. If someone is overbooked, the message says who and by how much.
    UndecidedError
        The time limit ran out before there was a timetable of ``periods`` periods or, without shared
        rooms, of the fewest.

    Examples
    --------
    >>> import edgecolor as ec
    >>> lessons = [("Math", "1a", 3), ("Math", "1b", 2), ("Art", "1a", 1)]
    >>> ec.timetable(lessons).periods
    5
    >>> week = ec.timetable(lessons, days=3)
    >>> week.periods, len(week.rows)
    (6, 6)
    >>> ec.timetable([("Bio", "1a", 1, "lab"), ("Chem", "1b", 1, "lab")]).rows
    [('Bio', '1a', 0, 'lab'), ('Chem', '1b', 1, 'lab')]
    """
    return proven_timetable(lessons, periods, days, rooms, unavailable, seed, time_limit)[0]


def proven_timetable(
    lessons: Any, periods: Any, days: Any, rooms: Any, unavailable: Any, seed: int, time_limit: float | None
) -> tuple[Timetable, bool]:
    """`timetable`, and whether it was proven that no week is shorter."""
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
        week, period_of, least, uneven = plan_week(school, periods, job)
    except Overbooked as error:
        remark, kind, vertices = error.args
        certificate = Certificate(kind, tuple(people[vertex] for vertex in vertices))
        raise InfeasibleError(_named(remark, people), certificate) from None
    if periods is None and least < week.periods:
        warn(
            f"the search found a timetable of {week.periods:,} periods, but {least:,} may be enough. With "
            f"periods={least} it goes on until it knows."
        )
    if uneven is not None:
        warn(_named(uneven, people))
    order, rows = rising_order(period_of), list[tuple[Any, ...]]()
    names = np.fromiter((name for _, name in [*people, ("room", None)]), dtype=object, count=len(people) + 1)
    for piece in pieces(len(order)):
        teachers, classes, *places = names[school.courses[week.course_of[order[piece]]].T].tolist()
        rows += zip(teachers, classes, period_of[order[piece]].tolist(), *places, strict=True)
    return Timetable(week.periods, rows), least == week.periods


def _named(remark: Remark, people: list[tuple[str, Hashable]]) -> str:
    return remark.text.format(*(f"{people[who][0]} {people[who][1]!r}" for who in remark.vertices))
