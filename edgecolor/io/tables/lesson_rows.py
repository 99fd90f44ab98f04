"""The reading of a table that has a row for each teacher and group."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.cuts import Cut, FrameCut
from edgecolor.io.tables.edge_rows import note_on_columns
from edgecolor.io.tables.headings import Heading
from edgecolor.io.tables.remarks import is_remark, is_total, note_on_rows
from edgecolor.io.tables.rows import BLANK, DECIMAL, WHOLE, Row, header_key, kind_of, kind_of_column, rows_of
from edgecolor.io.tables.table import Frame, cell_text
from edgecolor.io.tables.words import lesson_roles
from edgecolor.notes import counted, shown

Lesson = tuple[Any, ...]

_ROLES = ("teacher", "group", "hours")
# 1.000 and 1,000 are left out: each is one in some countries and a thousand in others.
_HOURS = re.compile(
    r"(\+?[0-9]{1,18}([.,](0|00|0000+))?|[0-9]([.,][0-9]{1,18})?[eE]\+?[0-9]{1,2})"
    r"(?i: ?(h|hrs?|hours?|periods?|lessons?|std|x)\.?)?"
)
_DITTO = ("", '"', "〃")


class LessonRows(NamedTuple):
    """Where the lessons stand."""

    cut: Cut
    heading: Heading
    frame: Frame | None
    columns: list[int]  # of teacher, group, hours and perhaps the room
    fault: InvalidGraphError | None = None  # why there are none

    def sample(self) -> list[Lesson]:
        """The first lessons, as text."""
        return [tuple(map(row.cell, self.columns)) for row in self.heading.body]

    def weight(self) -> float:
        """For a header that names the columns, and for rows that have hours where they should."""
        header, body = self.heading.header, [row for row in self.heading.body if len(row.filled()) > 1]
        weight = 5 * (len(lesson_roles(header.cells)) > 1 if header else 0) + min(self.cut.width, 3) - 6
        if self.fault:
            return weight - 2
        width = len(header.cells) if header else max(self.columns) + 1
        fits = (_hours(row.cell(self.columns[2])) is not None and len(row.cells) <= width for row in body)
        return weight + 3 * sum(fits) / max(1, len(body))

    def read(self, notes: list[str]) -> list[Lesson]:
        """All of them, without totals."""
        cut, heading, frame, columns, fault = self
        if fault:
            raise fault
        if frame is None or frame.name:
            notes += heading._replace(is_sure=True).notes(cut, "")
            if header := heading.header:
                notes += self._notes_on_header(header)
        if frame is None:
            return self._lessons(list(rows_of(cut.open(next(iter(heading.body), None)))), notes)
        values = list(zip(*(frame.column(at, frame.size).tolist() for at in columns), strict=True))
        if frame.name:
            rows = [Row(line, list(map(cell_text, row)), 0) for line, row in enumerate(values, 1)]
            return self._replace(columns=list(range(len(columns))))._lessons(rows, notes)
        # Whoever takes rows from memory checks them.
        kept = [row for row in values if not _is_total(cell_text(row[0]), cell_text(row[1]))]
        notes += ["the totals were left out."] * (len(kept) < len(values))
        return kept

    def _notes_on_header(self, header: Row) -> list[str]:
        notes = note_on_columns(
            [at for at, name in enumerate(header.cells) if name and at not in self.columns], header.cells
        )
        if len(lesson_roles(header.cells, english=True)) < 2:
            names = shown([header.cell(at) for at in self.columns[:3]])
            notes.insert(
                0, f"line {self.cut.line(header.line)}: {names} was taken for the header {', '.join(_ROLES)}."
            )
        return notes

    def _lessons(self, rows: Sequence[Row], notes: list[str]) -> list[Lesson]:
        cut, header, columns = self.cut, self.heading.header, self.columns
        width = max(max(columns) + 1, len(header.cells) if header else 0)
        people = {row.cell(at) for row in rows if len(row.filled()) > 1 for at in columns[:2]}
        outer = int(columns[1] < columns[0])  # Only the left one of the two is merged over several rows.
        lessons: list[Lesson] = []
        dropped: list[Row] = []
        filled: list[Row] = []
        above, run, total = "", 0, 0  # the hours of the name above, and of all
        for row, below in zip(rows, [*rows[1:], None], strict=False):
            cells, first = [row.cell(column) for column in columns], row.filled()[:1]
            hours = _hours(cells[2])
            if (header and row.cells == header.cells) or (
                row.filled() == first and "".join(first)[:1] == "#"
            ):
                continue
            is_sum = hours is not None and hours > 0 and (hours == run or (hours == total and below is None))
            is_marked = any(is_total(cell) or cell.lower() == "all" for cell in row.cells[:10])
            if is_sum + is_marked + (not (cells[0] or cells[1])) > 1 or _is_total(*cells[:2]):
                dropped.append(row)
            elif row.filled() == [cells[outer]] and below and not below.cell(columns[outer]):
                above = cells[outer]  # The name stands above its rows.
            elif hours is None and is_remark(row, people):
                dropped.append(row)
            else:
                if len(row.cells) > width:
                    advice = "Quote names that hold the separator, and name every column in a header."
                    raise _fault(cut, row, f"expected {width} columns, found {len(row.cells)}", advice)
                if cells[outer] in _DITTO and above and self.frame is None:
                    cells[outer] = above
                    filled.append(row)
                lessons.append(_lesson(cut, row, cells, hours))
                run = lessons[-1][2] + run * (cells[outer] == above)
                above, total = cells[outer], total + lessons[-1][2]
        notes += note_on_rows(cut, dropped, "is no lesson, and was left out")
        notes += note_on_rows(cut, filled, f"was given the {_ROLES[outer]} above it")
        return lessons


def lesson_rows(cut: Cut, heading: Heading, frame: Frame | None) -> LessonRows:
    """The columns go by their names, and the rest by position: the hours are the last column of numbers."""
    header, body = heading.header, [row for row in heading.body if len(row.filled()) > 1]
    top = header or next(iter(body), cut.rows[0])
    named = lesson_roles(header.cells) if header else {}
    used = (
        range(frame.indices, len(frame.names)) if frame else [at for at, cell in enumerate(top.cells) if cell]
    )
    others = [at for at in used if at not in named.values()]
    missing = [role for role in _ROLES if role not in named]
    if "subject" in named and len(others) < len(missing):
        others = sorted([*others, named["subject"]])

    def faulty(problem: str, advice: str) -> LessonRows:
        fault = _fault(cut, top, problem, advice)
        if frame is not None:
            found = f"expected the columns teacher, group and hours, found {shown(frame.names)}."
            fault = InvalidGraphError(f"{frame.name}: {found}" if frame.name else found)
        return LessonRows(cut, heading, frame, [], fault)

    keys = [header_key(cell) for cell in top.cells]
    for role in _ROLES:
        if role in named and keys.count(keys[named[role]]) > 1:
            return faulty(f"two columns are named {role}", "Rename one.")
    # Beside named columns, any numbers would pass for the hours.
    is_guess = "hours" in missing and frame is None and (len(missing) == 1 or len(used) > 3)
    if missing and (is_guess or len(others) != len(missing)):
        if named:
            return faulty(f"no column is named {missing[-1]}", "Expected teacher, group and hours.")
        found = counted(len(others), "column")
        return faulty(f"expected teacher, group and hours, found {found}", "Name the three in a header.")
    if "hours" in missing and frame is None:
        numeric = [at for at in others if kind_of_column([row.cell(at) for row in body]) in (WHOLE, DECIMAL)]
        others.sort(key=lambda at: [at] == numeric[-1:])
    columns = [named[role] if role in named else others.pop(0) for role in _ROLES]
    return LessonRows(cut, heading, frame, [*columns, named["room"]] if "room" in named else columns)


def _lesson(cut: Cut, row: Row, cells: list[str], hours: int | None) -> Lesson:
    for role, cell in zip(_ROLES, cells, strict=False):
        if not cell:
            raise _fault(cut, row, f"the {role} cell is empty", "Each row needs teacher, group and hours.")
    if hours is None:
        advice = "Write a whole number, 0 or more, in plain digits."
        raise _fault(cut, row, f"hours is {shown(cells[2])}", advice)
    return *cells[:2], hours, *(None if kind_of(room) == BLANK else room for room in cells[3:])


def _is_total(teacher: str, group: str) -> bool:
    """A teacher may be called Sum, but then has a group."""
    is_none = [kind_of(name) == BLANK or name.lower().split()[:1] == ["all"] for name in (teacher, group)]
    return (is_total(teacher) and is_none[1]) or (is_total(group) and (is_none[0] or len(group.split()) == 1))


def _hours(cell: str) -> int | None:
    found = _HOURS.fullmatch(unicodedata.normalize("NFKC", cell) if cell.isdecimal() else cell)
    if found is None:
        return None
    number = Decimal(found[1].replace(",", "."))
    return int(number) if number == int(number) else None


def _fault(cut: Cut, row: Row, problem: str, advice: str) -> InvalidGraphError:
    place = f"{'row' if isinstance(cut, FrameCut) else 'line'} {cut.line(row.line)}"
    return InvalidGraphError(f"{cut.name}, {place}: {problem}: {shown(row.cells)}. {advice}")
