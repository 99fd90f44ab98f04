"""Timetables and tournaments as text, line by line."""

import functools
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

from edgecolor.io.text.csv_quoting import guarded, quoted

Rows = Sequence[tuple[Any, ...]]
# Where a role is, in a lesson and in a row of a timetable alike.
COLUMNS = {"teacher": 0, "group": 1, "room": 3}


def csv_lines(header: str, rows: Iterable[Iterable[Hashable]]) -> Iterator[str]:
    """CSV under a header, such as "teacher,group,period". None is an empty cell."""
    cell = functools.cache(lambda name: "" if name is None else quoted(guarded(str(name))))
    yield header + "\n"
    yield from (",".join(map(cell, row)) + "\n" for row in rows)


def timetable_grids(rows: Rows, lessons: Rows, role: str, periods: int, days: int) -> Iterator[str]:
    """A grid for each teacher, group or room of the lessons: a column per day, a line per period."""
    column = COLUMNS[role]
    weeks: dict[Hashable, dict[int, str]] = {
        lesson[column]: {} for lesson in lessons if lesson[column] is not None
    }
    printable = functools.cache(_printable)
    for row in rows:
        if row[column] is not None:
            first, *second = (row[at] for at in COLUMNS.values() if at != column and at < len(row))
            weeks[row[column]][row[2]] = printable(first) + "".join(
                f" ({printable(name)})" for name in second if name is not None
            )
    day_length = periods // days
    for index, (person, week) in enumerate(weeks.items()):
        yield "\n" * (index > 0) + f"{role} {printable(person)}\n"
        margin = max(len("period"), len(str(day_length)))
        width = max([len(f"day {days - 1}"), *map(_width, week.values())])
        yield _line("period".ljust(margin), [f"day {day}" for day in range(days)], width)
        for period in range(day_length):
            cells = [week.get(day * day_length + period, ".") for day in range(days)]
            yield _line(str(period).ljust(margin), cells, width)


def _line(head: str, cells: list[str], width: int) -> str:
    return "  ".join([head, *(cell + " " * (width - _width(cell)) for cell in cells)]).rstrip() + "\n"


def _printable(name: Hashable) -> str:
    """A name on one line, with nothing in it that a terminal would act on."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in guarded(str(name)))


def _width(text: str) -> int:
    """The columns that a terminal gives to the text."""
    return sum(
        1 + (unicodedata.east_asian_width(char) in "WF") for char in text if not unicodedata.combining(char)
    )
