"""Read lessons from a spreadsheet's CSV: teacher, group and hours."""

import re
import unicodedata
from decimal import Decimal
from typing import Any

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.edges import as_text
from edgecolor.io.tables.rows import Row, column_in, find_header, header_key, open_table, rows_of
from edgecolor.io.tables.table import SHEET, Table
from edgecolor.notes import counted, shown, warn

_COLUMNS = {
    "teacher": ("teacher", "teachers", "teachername", "teacherid", "instructor", "lecturer", "tutor"),
    "group": ("group", "groups", "groupname", "groupid", "class", "classname", "classid", "form"),
    "hours": ("hours", "hoursperweek", "hoursweek", "weeklyhours", "hrs", "lessons", "periods", "count"),
}
# 1.000 and 1,000 are left out: each is one in some countries and a thousand in others.
_HOURS = re.compile(r"\+?[0-9]{1,18}([.,](0|00|0000+))?|[0-9]([.,][0-9]{1,18})?[eE]\+?[0-9]{1,2}")
_TOTALS = ("total", "totals", "grandtotal", "sum")


def lessons_of(table: Table) -> list[tuple[Any, ...]]:
    """Rows of teacher, group and hours; under a column of rooms, also the room or None."""
    data, name, format = as_text(table)
    rows = list(rows_of(open_table(data, name, "\t" if format in ("tsv", SHEET) else None)))
    if not rows:
        raise InvalidGraphError(f"{name} is empty. Expected rows of teacher, group and hours.")
    header, body, columns = _layout(rows, name)
    width = max(columns) + 1 if header is None else len(header.cells)
    lessons: list[Any] = []
    room = column_in(header.cells, "room") if header else None
    for row in body:
        if _is_remark(row, header, columns):
            continue
        if len(row.cells) > width:
            advice = "Quote names that hold the separator, and name every column in a header."
            raise _fault(name, row, f"expected {width} columns, found {len(row.cells)}", advice)
        lessons.append(_lesson(row, columns, name) + (() if room is None else (row.cell(room) or None,)))
    _warn_of_near_names(lessons, name)
    return lessons


def column_order(titles: list[str]) -> list[int]:
    """Teacher, group and hours among a DataFrame's columns. Those without a known title go by position."""
    keys = [header_key(title) for title in titles]
    named = [next((keys.index(word) for word in words if word in keys), None) for words in _COLUMNS.values()]
    others = [column for column in range(len(keys)) if column not in named]
    if None in named and len(keys) != len(_COLUMNS):
        raise InvalidGraphError(f"expected the columns teacher, group and hours, found {shown(titles)}.")
    room = [keys.index("room")] if "room" in keys else []
    return [others.pop(0) if column is None else column for column in named] + room


def _layout(rows: list[Row], name: str) -> tuple[Row | None, list[Row], list[int]]:
    """The header, the rows below it, and the columns of teacher, group and hours."""
    found = find_header(rows, _COLUMNS)
    # Above a header there are only titles. A lesson can look like one, if its names are such words.
    if found is not None and not any(map(_holds_lesson, rows[found[0] : found[0] + 1])):
        header, named = rows[found[0]], found[1]
        return header, rows[found[0] + 1 :], _named_columns(header, named, name)
    start = next((index for index, row in enumerate(rows) if len(row.filled()) > 1), 0)
    first = rows[start]
    columns = [column for column, cell in enumerate(first.cells) if cell]
    if len(columns) != 3:
        problem = f"expected teacher, group and hours, found {counted(len(columns), 'column')}"
        raise _fault(name, first, problem, "Name the three in a header.")
    if re.search(r"\d", first.cells[columns[2]]):
        return None, rows[start:], columns
    warn(
        f"{name}, line {first.line}: {shown(first.filled())} was taken for the header teacher, group, hours."
    )
    return first, rows[start + 1 :], columns


def _holds_lesson(row: Row) -> bool:
    return len(row.filled()) == 3 and _hours(row.cells[-1]) is not None


def _named_columns(header: Row, named: dict[str, int], name: str) -> list[int]:
    keys = [header_key(cell) for cell in header.cells]
    others = [column for column, key in enumerate(keys) if key and column not in named.values()]
    for role in _COLUMNS:
        # Hours are never guessed: any column of numbers would pass for them.
        if role not in named and (role == "hours" or len(others) != 1):
            raise _fault(name, header, f"no column is named {role}", "Expected teacher, group and hours.")
        if role in named and keys.count(keys[named[role]]) > 1:
            raise _fault(name, header, f"two columns are named {role}", "Rename one.")
    return [named[role] if role in named else others[0] for role in _COLUMNS]


def _is_remark(row: Row, header: Row | None, columns: list[int]) -> bool:
    """A comment, the header again, or a line of totals."""
    first = row.filled()[0]
    if len(row.filled()) == 1 and first.startswith("#"):
        return True
    if header is not None and row.cells == header.cells:
        return True
    return header_key(first) in _TOTALS and not (row.cell(columns[0]) and row.cell(columns[1]))


def _lesson(row: Row, columns: list[int], name: str) -> tuple[str, str, int]:
    teacher, group, hours = cells = [row.cell(column) for column in columns]
    for role, cell in zip(_COLUMNS, cells, strict=True):
        if not cell:
            raise _fault(name, row, f"the {role} cell is empty", "Each row needs teacher, group and hours.")
    number = _hours(hours)
    if number is None:
        raise _fault(
            name, row, f"hours is {shown(hours)}", "Write a whole number, 0 or more, in plain digits."
        )
    return teacher, group, number


def _hours(cell: str) -> int | None:
    cell = unicodedata.normalize("NFKC", cell) if cell.isdecimal() else cell
    if _HOURS.fullmatch(cell) is None:
        return None
    number = Decimal(cell.replace(",", "."))
    return int(number) if number == int(number) else None


def _warn_of_near_names(lessons: list[tuple[str, str, int]], name: str) -> None:
    """One person under two spellings would be booked twice at once."""
    for column, role in enumerate(("teachers", "groups")):
        spellings: dict[str, str] = {}
        for label in dict.fromkeys(str(lesson[column]) for lesson in lessons):
            plain = "".join(unicodedata.normalize("NFKC", label).casefold().split()).rstrip(".")
            other = spellings.setdefault(plain, label)
            if other != label:
                warn(f"{name}: {shown(other)} and {shown(label)} are taken for two different {role}.")
                break


def _fault(name: str, row: Row, problem: str, advice: str) -> InvalidGraphError:
    return InvalidGraphError(f"{name}, line {row.line}: {problem}: {shown(row.cells)}. {advice}")
