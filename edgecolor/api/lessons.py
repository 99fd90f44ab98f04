"""The lessons and unavailable periods that `timetable` is given, as a School."""

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from decimal import Decimal
from itertools import compress
from numbers import Real
from typing import Any

import numpy as np

from edgecolor.api.constraints import number_set
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.graph import Ints
from edgecolor.io.labels import stable_order
from edgecolor.notes import shown
from edgecolor.schedule.week import School

MAX_LESSONS = 20_000_000
ROLES = ("teacher", "group")


def as_school(lessons: Any, unavailable: Any, days: int, rooms: int | None) -> School:
    """Check the input, and number those who have lessons in the order of their first mention."""
    vertices: dict[tuple[str, Hashable], int] = {}
    hours: dict[tuple[int, int], int] = {}
    total = 0
    for teacher, group, count in _checked(_rows(lessons)):
        first = vertices.setdefault(("teacher", teacher), len(vertices))
        second = vertices.setdefault(("group", group), len(vertices))
        if count:
            hours[first, second] = hours.get((first, second), 0) + count
        total += count
        if total > MAX_LESSONS:
            raise InvalidGraphError(
                f"with the {shown(count)} hours of teacher {teacher!r} and group {group!r}, there are "
                f"more than the limit of {MAX_LESSONS:,} lessons."
            )
    pairs = np.array(list(hours), dtype=np.int32).reshape(-1, 2)
    blocked = _blocked({} if unavailable is None else unavailable, vertices)
    is_busy = np.bincount(pairs.ravel(), minlength=len(vertices)) > 0
    renumbered = np.cumsum(is_busy, dtype=np.int32) - 1
    blocked = blocked[is_busy[blocked[:, 0]]]
    blocked[:, 0] = renumbered[blocked[:, 0]]
    people, counts = list(compress(vertices, is_busy)), np.array(list(hours.values()), dtype=np.int64)
    return School(people, renumbered[pairs], counts, blocked, days, rooms)


def _rows(lessons: Any) -> Iterable[Any]:
    if isinstance(lessons, str | os.PathLike):
        from edgecolor.io.lessons import read_lessons

        return read_lessons(lessons)
    if hasattr(lessons, "itertuples"):
        from edgecolor.io.lessons import column_order

        lessons = lessons.iloc[:, column_order([str(title) for title in lessons.columns])]
        return list(lessons.itertuples(index=False, name=None))
    if isinstance(lessons, np.ndarray):
        lessons = lessons.tolist()
    if isinstance(lessons, Mapping | bytes) or not isinstance(lessons, Iterable):
        raise InvalidGraphError(
            f"lessons must be rows of (teacher, group, hours), not {type(lessons).__name__}."
        )
    return stable_order(lessons) if isinstance(lessons, set | frozenset) else lessons


def _checked(rows: Iterable[Any]) -> Iterator[tuple[Hashable, Hashable, int]]:
    for number, row in enumerate(rows):
        try:
            teacher, group, hours = list(row) if not isinstance(row, str | bytes | Mapping | Set) else []
            hash((teacher, group))
            is_named = all(name is not None and name == name for name in (teacher, group))
        except (TypeError, ValueError):
            is_named = False
        if not is_named:
            raise InvalidGraphError(f"lesson {number}: expected (teacher, group, hours), found {shown(row)}.")
        if isinstance(hours, Decimal) and hours.is_finite():  # as databases give sums
            hours = float(hours)
        is_number = isinstance(hours, Real) and not isinstance(hours, bool)
        if not is_number or hours < 0 or hours % 1 != 0:
            raise InvalidGraphError(
                f"lesson {number}, {shown(row)}: hours must be a whole number, 0 or more."
            )
        yield teacher, group, int(hours)


def _blocked(unavailable: Any, vertices: dict[tuple[str, Hashable], int]) -> Ints:
    form = '("teacher" or "group", name)'
    if not isinstance(unavailable, Mapping):
        raise OptionError(f"unavailable must be a dict from {form} to periods, not {shown(unavailable)}.")
    found = []
    for key, periods in unavailable.items():
        if not (isinstance(key, tuple) and len(key) == 2 and key[0] in ROLES):
            raise OptionError(f"the keys of unavailable must be {form}, not {key!r}.")
        if key not in vertices:
            raise OptionError(f"unavailable names {key[0]} {key[1]!r}, who is in none of the lessons.")
        found += [(vertices[key], period) for period in number_set(f"unavailable[{key!r}]", periods)]
    return np.array(sorted(found), dtype=np.int32).reshape(-1, 2)
