"""A script that reads a workbook from stdin, and prints one sheet as JSON.

On a damaged or a vast sheet, calamine can end its process or fill the memory. So it gets a process of its
own, which imports nothing of edgecolor.
"""

import contextlib
import io
import json
import re
import sys
from typing import Any

_LIKELY = re.compile(r"(?i)\b(edge|edgelist|link|lesson)s?\b")


def main(folder: str, memory: int, seconds: int, wish: str | int | None) -> str:
    """Cap this process, and answer for the workbook on stdin."""
    with contextlib.suppress(ImportError):
        import resource

        for kind, limit in (
            (resource.RLIMIT_CORE, 0),
            (resource.RLIMIT_AS, memory),
            (resource.RLIMIT_CPU, seconds),
        ):
            with contextlib.suppress(ValueError, OSError):  # There may be a lower one already.
                resource.setrlimit(kind, (limit, limit))
    sys.path.append(folder)
    return answer(sys.stdin.buffer.read(), wish)


def answer(data: bytes, wish: str | int | None) -> str:
    """The names of the sheets and, if the wanted one is there, its name and its cells; or an error."""
    try:
        return json.dumps(_read(data, wish), default=str)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A panic in Rust is no Exception.
        return json.dumps({"error": f"{type(error).__name__}: {error}"})


def _read(data: bytes, wish: str | int | None) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wish is None:
        visible = [
            about.name
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
        ]
        filled = [sheet for sheet in map(book.get_sheet_by_name, visible or names) if sheet.height]
        sheet = min(filled, key=lambda sheet: (not _LIKELY.search(sheet.name), sheet.width < 2), default=None)
        names = [sheet.name for sheet in filled]
    else:
        name = _find(names, wish)
        sheet = None if name is None else book.get_sheet_by_name(name)
    if sheet is None:
        return {"names": names}
    return {"names": names, "name": sheet.name, "rows": _rows(sheet)}


def _find(names: list[str], wish: str | int) -> str | None:
    """By name, in any letter case, or by number. The command line gives both as text."""
    if isinstance(wish, str):
        alike = [name for name in names if name.strip().casefold() == wish.strip().casefold()]
        if alike:
            return wish if wish in alike else alike[0]
    return next((name for number, name in enumerate(names, 1) if str(number) == str(wish)), None)


def _rows(sheet: Any) -> list[list[Any]]:
    """From the first row and column on. A cell that is merged over several rows stands in each."""
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if top < len(rows) and column < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                if any(cell != "" for cell in row):
                    row[column] = rows[top][column]
    return rows


if __name__ == "__main__":
    sys.stdout.write(main(*json.loads(sys.argv[1])))
