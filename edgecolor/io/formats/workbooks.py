"""A sheet of an .xlsx, .xls or .ods workbook."""

import json
import os
import re
import subprocess
import sys
from typing import Any

from edgecolor.errors import InvalidGraphError
from edgecolor.extras import import_extra
from edgecolor.io.formats import workbook_process
from edgecolor.io.formats.archives import Archive
from edgecolor.io.limits import SHEET_MEMORY, SHEET_MEMORY_RATIO
from edgecolor.io.text.source import ZIP
from edgecolor.notes import excerpt, shown, warn

_ERRORS = (b' t="e"', b'value-type="error"')
_NO_RESULTS = (b"</f><v/>", b"</f><v />", b"</f><v></v></c>", b"</f></c>")
_ZERO, _STALE = b"</f><v>0</v>", b'fullCalcOnLoad="1"'  # XlsxWriter gives each formula the result 0.


def read_sheet(data: bytes, name: str, size: int, sheet: str | int | None) -> tuple[list[list[Any]], str]:
    """The cells from A1 on, and what messages call the sheet.

    By default it is a visible one whose name speaks of edges or lessons, or else the first with two columns.
    """
    calamine = import_extra("python_calamine", "formats", "Reading a workbook")
    unpacked, marks = _survey(Archive(data, name, size)) if data.startswith(ZIP) else (len(data), set())
    answer = _ask(data, name, os.path.dirname(calamine.__path__[0]), unpacked, sheet)
    names = answer["names"]
    if "name" not in answer and sheet is not None:
        raise InvalidGraphError(f"{name} has no sheet {shown(sheet)}. It has {shown(names)}.")
    if sheet is None and len(names) > 1:
        others = [other for other in names if other != answer["name"]]
        warn(
            f"{name}: read the sheet {excerpt(answer['name'])}, and left out {shown(others)}. "
            f"To choose one, use sheet={json.dumps(others[0], ensure_ascii=not others[0].isprintable())}."
        )
    if not marks.isdisjoint(_ERRORS):
        warn(f"{name} has cells with errors, such as #N/A. Any in the sheet that was read count as empty.")
    if not marks.isdisjoint(_NO_RESULTS) or marks >= {_ZERO, _STALE}:
        warn(
            f"{name} has formulas that were never calculated, which count as empty or as 0. To use them, "
            "save it once in a spreadsheet program."
        )
    is_among_others = "name" in answer and len(names) > 1
    return answer.get("rows", []), f"{name}, sheet {excerpt(answer['name'])}" if is_among_others else name


def _survey(archive: Archive) -> tuple[int, set[bytes]]:
    """The unpacked size, which is within the limit, and the marks of cells whose values calamine lacks."""
    total, marks, tail = 0, set[bytes](), b""
    for member, chunk in archive.chunks():
        total += len(chunk)
        if re.search(r"worksheets/|workbook\.xml$|^content\.xml", member):
            chunk = tail + chunk
            marks |= {mark for mark in (*_ERRORS, *_NO_RESULTS, _ZERO, _STALE) if mark in chunk}
            tail = chunk[-20:]
    return total, marks


def _ask(data: bytes, name: str, folder: str, unpacked: int, sheet: str | int | None) -> dict[str, Any]:
    memory, seconds = SHEET_MEMORY + SHEET_MEMORY_RATIO * unpacked, 20 + unpacked // 1_000_000
    printed: str | bytes
    if sys.executable and not getattr(sys, "frozen", False):
        command = [
            sys.executable,
            "-I",
            "-S",
            workbook_process.__file__,
            json.dumps([folder, memory, seconds, sheet]),
        ]
        done = subprocess.run(command, input=data, capture_output=True)
        printed = done.stdout if done.returncode == 0 else '{"error": ""}'
    else:  # An application with Python inside has no interpreter to start.
        printed = workbook_process.answer(data, sheet)
    answer: dict[str, Any] = json.loads(printed)
    if "error" not in answer:
        return answer
    kind, _, cause = answer["error"].partition(": ")
    if kind == "PasswordError":
        raise InvalidGraphError(f"{name} is protected by a password. Save a copy without one.")
    if kind in ("", "MemoryError") or cause.startswith("Cell limit"):
        raise InvalidGraphError(
            f"{name} is damaged, or a sheet is over the limit of {memory // 10**6:,} MB and {seconds:,} s "
            "for a workbook of this size. One stray cell far from the table can cause that."
        )
    raise InvalidGraphError(f"{name} is damaged, or not a workbook: {excerpt(cause)}.")
