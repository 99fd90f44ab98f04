"""The lessons and unavailable periods that `timetable` is given, as a School."""

import os
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from decimal import Decimal
from itertools import compress
from numbers import Real
from typing import Any

import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.core.arrays import numbered
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.constraints import blocked_rows
from edgecolor.io.pairs import stable_order
from edgecolor.io.pairs.labels import is_missing
from edgecolor.notes import shown
from edgecolor.schedule.timetabling.week import School

MAX_LESSONS = 20_000_000
ROLES = ("teacher", "group")
PLAIN_NAMES = frozenset([str, int])


def as_school(
    lessons: Any, unavailable: Any, days: int, rooms: int | None
) -> tuple[School, list[tuple[str, Hashable]]]:
    """Check the input, and number those who have lessons in the order of their first mention.

    Each of them is also returned, as ("teacher" or "group", name).
    """
    teachers: dict[Hashable, int] = {}
    groups: dict[Hashable, int] = {}
    people: list[tuple[str, Hashable]] = []
    listed, total = array("i"), 0
    for teacher, group, count, *_ in lesson_rows(lessons):
        if (first := teachers.setdefault(teacher, len(people))) == len(people):
            people.append(("teacher", teacher))
        if (second := groups.setdefault(group, len(people))) == len(people):
            people.append(("group", group))
        total += count
        if total > MAX_LESSONS:
            raise InvalidGraphError(
                f"with the {shown(count)} hours of teacher {teacher!r} and group {group!r}, there are "
                f"more than the limit of {MAX_LESSONS:,} lessons."
            )
        if count:
            listed.extend((first, second, count))
    pairs, hours = _merged(np.array(listed, dtype=np.int32).reshape(-1, 3))
    blocked = _blocked({} if unavailable is None else unavailable, {"teacher": teachers, "group": groups})
    is_busy = np.bincount(pairs.ravel(), minlength=len(people)) > 0
    renumbered = np.cumsum(is_busy, dtype=np.int32) - 1
    blocked = blocked[is_busy[blocked[:, 0]]]
    blocked[:, 0] = renumbered[blocked[:, 0]]
    people = list(compress(people, is_busy))
    return School(len(people), renumbered[pairs], hours, blocked, days, rooms), people


def _merged(listed: Ints) -> tuple[Ints, Longs]:
    """The pairs in rows of (teacher, group, hours), in the order of their first mention, and their hours."""
    numbers, firsts = numbered(listed[:, 0].astype(np.int64) << 32 | listed[:, 1])
    hours = np.bincount(firsts[numbers], listed[:, 2], len(listed)).astype(np.int64)
    return np.ascontiguousarray(listed[hours > 0, :2]), hours[hours > 0]


def _rows(lessons: Any) -> Iterable[Any]:
    if isinstance(lessons, str | os.PathLike):
        from edgecolor.io.formats.readers import read_lessons

        return read_lessons(lessons)
    if hasattr(lessons, "itertuples"):
        from edgecolor.io.tables.lessons import column_order

        lessons = lessons.iloc[:, column_order([str(title) for title in lessons.columns])]
        return list(lessons.itertuples(index=False, name=None))
    if isinstance(lessons, np.ndarray):
        lessons = lessons.tolist()
    if isinstance(lessons, Mapping | bytes) or not isinstance(lessons, Iterable):
        raise InvalidGraphError(
            f"lessons must be rows of (teacher, group, hours), not {type(lessons).__name__}."
        )
    return stable_order(lessons) if isinstance(lessons, set | frozenset) else lessons


def lesson_rows(lessons: Any) -> Iterator[tuple[Any, ...]]:
    """Checked rows of teacher, group and hours. One of four entries also has the room, or None."""
    for number, row in enumerate(_rows(lessons)):
        if type(row) in (tuple, list) and len(row) == 3:  # the usual row needs none of the slow tests below
            teacher, group, hours = row
            if type(teacher) in PLAIN_NAMES and type(group) in PLAIN_NAMES:
                if type(hours) is int and hours >= 0:
                    yield teacher, group, hours
                    continue
        yield _checked(row, number)


def _checked(row: Any, number: int) -> tuple[Any, ...]:
    try:
        teacher, group, hours, *room = list(row) if not isinstance(row, str | bytes | Mapping | Set) else []
        hash((teacher, group, *room))
        is_named = len(room) < 2 and not (is_missing(teacher) or is_missing(group))
    except (TypeError, ValueError):
        is_named = False
    if not is_named:
        raise InvalidGraphError(
            f"lesson {number}: expected (teacher, group, hours), perhaps with a room, found {shown(row)}."
        )
    if isinstance(hours, Decimal) and hours.is_finite():  # as databases give sums
        hours = float(hours)
    is_number = isinstance(hours, Real) and not isinstance(hours, bool)
    if not is_number or hours < 0 or hours % 1 != 0:
        raise InvalidGraphError(f"lesson {number}, {shown(row)}: hours must be a whole number, 0 or more.")
    return teacher, group, int(hours), *(None if is_missing(name) or name == "" else name for name in room)


def _blocked(unavailable: Any, vertices: dict[str, dict[Hashable, int]]) -> Ints:
    form = '("teacher" or "group", name)'
    if not isinstance(unavailable, Mapping):
        raise OptionError(f"unavailable must be a dict from {form} to periods, not {shown(unavailable)}.")

    def vertex_of(key: Any) -> int:
        if not (isinstance(key, tuple) and len(key) == 2 and key[0] in ROLES):
            raise OptionError(f"the keys of unavailable must be {form}, not {key!r}.")
        if key[1] not in vertices[key[0]]:
            raise OptionError(f"unavailable names {key[0]} {key[1]!r}, who is in none of the lessons.")
        return vertices[key[0]][key[1]]

    return blocked_rows(unavailable, "unavailable", vertex_of)
