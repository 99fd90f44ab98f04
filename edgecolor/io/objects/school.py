"""The lessons and unavailable periods that `timetable` is given, as a School."""

from array import array
from collections.abc import Hashable, Mapping
from itertools import compress
from typing import Any

import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.core.arrays import numbered
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.constraints import blocked_rows
from edgecolor.io.objects.lessons import lesson_rows
from edgecolor.notes import shown
from edgecolor.schedule.timetabling.week import School

MAX_LESSONS = 20_000_000
ROLES = ("teacher", "group", "room")


def as_school(
    lessons: Any, unavailable: Any, days: int, rooms: int | None
) -> tuple[School, list[tuple[str, Hashable]]]:
    """Check the input, and number the teachers, groups and rooms with lessons in the order of first mention.

    Each of them is also returned, as (role, name). The courses have a third column if any row has a fourth.
    """
    vertices: dict[str, dict[Hashable, int]] = {role: {} for role in ROLES}
    teachers, groups, places = vertices.values()
    people: list[tuple[str, Hashable]] = []
    listed, total, width = array("i"), 0, 2
    for row in lesson_rows(lessons):
        teacher, group, count, third = row[0], row[1], row[2], -1
        if (first := teachers.setdefault(teacher, len(people))) == len(people):
            people.append(("teacher", teacher))
        if (second := groups.setdefault(group, len(people))) == len(people):
            people.append(("group", group))
        if len(row) > 3:
            width = 3
            if row[3] is not None and (third := places.setdefault(row[3], len(people))) == len(people):
                people.append(("room", row[3]))
        total += count
        if total > MAX_LESSONS:
            raise InvalidGraphError(
                f"with the {shown(count)} hours of teacher {teacher!r} and group {group!r}, there are "
                f"more than the limit of {MAX_LESSONS:,} lessons."
            )
        if count:
            listed.extend((first, second, third, count))
    table = np.array(listed, dtype=np.int32).reshape(-1, 4)
    courses, hours = _merged(table[:, :width], table[:, 3])
    blocked = _blocked({} if unavailable is None else unavailable, vertices)
    is_busy = np.bincount(courses[courses >= 0], minlength=len(people)) > 0
    renumbered = np.append(np.cumsum(is_busy) - 1, -1).astype(np.int32)
    blocked = blocked[is_busy[blocked[:, 0]]]
    blocked[:, 0] = renumbered[blocked[:, 0]]
    people = list(compress(people, is_busy))
    return School(len(people), renumbered[courses], hours, blocked, days, rooms), people


def _merged(courses: Ints, counts: Ints) -> tuple[Ints, Longs]:
    """The distinct rows, in the order of their first mention, and the sums of their counts."""
    numbers = courses[:, 0].astype(np.int64)
    for column in courses.T[1:]:
        numbers, firsts = numbered(numbers << 32 | column + 1)
    hours = np.bincount(firsts[numbers], counts, len(courses)).astype(np.int64)
    return np.ascontiguousarray(courses[hours > 0]), hours[hours > 0]


def _blocked(unavailable: Any, vertices: dict[str, dict[Hashable, int]]) -> Ints:
    form = '("teacher", "group" or "room", name)'
    if not isinstance(unavailable, Mapping):
        raise OptionError(f"unavailable must be a dict from {form} to periods, not {shown(unavailable)}.")
    for key in unavailable:
        if not (isinstance(key, tuple) and len(key) == 2 and key[0] in ROLES):
            raise OptionError(f"the keys of unavailable must be {form}, not {key!r}.")
        if key[1] not in vertices[key[0]]:
            who = "which" if key[0] == "room" else "who"
            raise OptionError(f"unavailable names {key[0]} {key[1]!r}, {who} is in none of the lessons.")
    return blocked_rows(unavailable, "unavailable", [vertices[role][name] for role, name in unavailable])
