"""The lessons in a table: rows of teacher, group and hours, or a grid of teachers against groups."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.cuts import Cut, plain_cuts
from edgecolor.io.tables.grid_entries import read_entries
from edgecolor.io.tables.grids import Grid, crossing, entry_of, shapes
from edgecolor.io.tables.headings import headings
from edgecolor.io.tables.lesson_rows import Lesson, lesson_rows
from edgecolor.io.tables.rewritten import phrased_cuts
from edgecolor.io.tables.rows import WHOLE, WORD, counts_up, kind_of
from edgecolor.io.tables.table import Frame, Table
from edgecolor.io.tables.weighing import Reading, choose, report
from edgecolor.io.tables.words import lesson_roles, lesson_words, named_ends
from edgecolor.notes import shown

_AS_ROWS = {"shape": ("as a row for each teacher and group", "name the columns teacher, group and hours")}
_AS_GRID = {"shape": ("as a grid of teachers against groups", "leave its first cell empty")}


def lessons_of(table: Table) -> list[Lesson]:
    """Rows of teacher, group and hours; under a column of rooms, also the room or None."""
    cuts = plain_cuts(table)
    if not cuts:
        raise InvalidGraphError(f"{table.name} is empty. Expected rows of teacher, group and hours.")
    frame = table if isinstance(table, Frame) else None
    readings = [reading for cut in cuts for reading in _readings(cut, frame)]
    if not isinstance(table, Frame) and max(reading.weight for reading in readings) < 5:
        readings += [
            reading for cut in phrased_cuts(table, cuts, wide=True) for reading in _readings(cut, None)
        ]
    notes: list[str] = []
    lessons = choose(readings, cuts[0].name, notes)
    notes += _doubtful_names(lessons) if table.name else ()
    report(cuts[0].name, notes, "lesson", shown(lessons[0]) if lessons else None)
    return lessons


def _readings(cut: Cut, frame: Frame | None) -> Iterator[Reading[list[Lesson]]]:
    for heading in headings(cut, lesson_words):
        rows = lesson_rows(cut, heading, frame)
        yield Reading(cut.weight + heading.weight + rows.weight(), _AS_ROWS, rows.sample, rows.read)
    for grid in shapes(cut, True):
        if grid.has_side and (weight := _weigh_grid(grid.without_totals(), frame)) is not None:
            yield Reading(
                cut.weight + grid.weight + weight, _AS_GRID, grid.sample, partial(_read_grid, grid, frame)
            )


def _weigh_grid(grid: Grid, frame: Frame | None) -> float | None:
    top, side = grid.top or [], [row.cells[0] for row in grid.body]
    if len(top) < 2 or not side or len(set(side)) < len(side) or (lesson_roles(top) and not named_ends(top)):
        return None
    if any(cell.isalpha() and entry_of(cell) == 1 for row in grid.cells() for cell in row):
        return None  # A tick is no number of hours, and may be a group.
    if any(lesson_words(row.cells) for row in grid.titles):
        return None
    is_named = bool(lesson_roles([grid.corner])) or bool(frame and frame.indices)
    if not is_named and grid.corner and kind_of(side[0]) != WORD and kind_of(top[0]) == WORD:
        return None
    if not is_named and grid.corner and kind_of(top[-1]) == WHOLE:  # That is what a lesson looks like.
        return None if len(top) < 3 or counts_up([grid.corner, *top]) else crossing(grid) - 1
    return (
        crossing(grid)
        + 3 * is_named
        + all(any(map(str.isdigit, label)) for label in top)
        + 3 * bool(named_ends(top))
    )


def _read_grid(grid: Grid, frame: Frame | None, notes: list[str]) -> list[Lesson]:
    rows, columns, values, side, top, _ = read_entries(grid, frame, notes)
    is_turned = "group" in lesson_roles(re.split(r"[/\\]", grid.corner)[:1])
    names = "groups down the side and teachers" if is_turned else "teachers down the side and groups"
    notes.append(f"it was read as a grid of hours, with {names} along the top.")
    lessons = []
    for row, column, hours in zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True):
        teacher, group = (top[column], side[row]) if is_turned else (side[row], top[column])
        if hours < 0 or not hours.is_integer():
            raise InvalidGraphError(
                f"{grid.cut.name}: {shown(teacher)} and {shown(group)} have {hours:g} hours. Write a whole "
                "number, 0 or more."
            )
        lessons.append((teacher, group, int(hours)))
    return lessons


def _doubtful_names(lessons: list[Lesson]) -> Iterator[str]:
    """One person under two spellings, or within a list of several, would be booked twice at once."""
    for column, role in ((0, "teacher"), (1, "group"), (3, "room")):
        labels = dict.fromkeys(
            str(lesson[column]) for lesson in lessons if lesson[column:] not in ((), (None,))
        )
        spellings: dict[str, str] = {}
        for label in labels:
            plain = "".join(unicodedata.normalize("NFKC", label).casefold().split()).rstrip(".")
            if (other := spellings.setdefault(plain, label)) != label:
                yield f"{shown(other)} and {shown(label)} are taken for two different {role}s."
                break
            parts = re.split(r" ?[,;+&/] ?| and ", label)
            if len(parts) > 1 and (other := next((part for part in parts if part in labels), "")):
                yield f"{shown(label)} is taken for one {role}, which is free while {shown(other)} is busy."
                break
