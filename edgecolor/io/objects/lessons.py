"""The lessons that `timetable` is given, as checked rows."""

import os
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import stable_order
from edgecolor.io.pairs.labels import is_missing
from edgecolor.notes import shown

PLAIN_NAMES = frozenset([str, int])


def _rows(lessons: Any) -> Iterable[Any]:
    if isinstance(lessons, str | os.PathLike):
        from edgecolor.io.formats.readers import read_lessons

        return read_lessons(lessons)
    is_rows = isinstance(lessons, list | tuple) and not (lessons and isinstance(lessons[0], Mapping))
    if not is_rows:
        from edgecolor.io.objects.frames import frame_of
        from edgecolor.io.tables.lessons import lessons_of

        if (frame := frame_of(lessons)) is not None:
            return lessons_of(frame)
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
