"""The rows of a table, and what kind of thing a cell holds."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edgecolor.io.text.tokenizer import Tokenizer

BLANK, WHOLE, DECIMAL, DATE, WORD = "blank", "whole", "decimal", "date", "word"

_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_MONTH = rf"(?i:{_MONTHS})[a-z]{{0,6}}\.?"
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AaPp][Mm]|Z|[-+]\d\d:?\d\d)?"
DATE_PATTERN = (
    r"(?:(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d[-.]\d\d[-.]\d\d|"
    rf"\d\d?[-. ]+{_MONTH}(?:[- ]\d{{2,4}})?|{_MONTH} \d\d?(?:,? \d{{4}})?)(?:[ T]{_TIME})?|{_TIME})"
)
_FILLERS = {
    "",
    "-",
    "--",
    "–",
    "—",
    ".",
    "?",
    "*",
    "NA",
    "N/A",
    "n/a",
    "#N/A",
    "nan",
    "NaN",
    "null",
    "NULL",
    "None",
}


class Row(NamedTuple):
    """A row that is not empty. Its cells are cleaned, and the last one is filled."""

    line: int
    cells: list[str]
    position: int  # of its first byte
    size: int = 0  # the number of cells with the empty ones at its end, if known

    def cell(self, column: int) -> str:
        """The cell in this column; empty if the row is shorter."""
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]


def rows_of(tokenizer: Tokenizer) -> Iterator[Row]:
    """The rows from the tokenizer's position on."""
    while tokenizer.next_filled_row():
        cells = []
        while tokenizer.next_cell():
            cells.append(clean(tokenizer.cell()))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(tokenizer.line, cells, tokenizer.row_start, tokenizer.cells)


def clean(cell: str) -> str:
    """A cell without the differences that nobody can see: outer spaces, no-break spaces, split accents."""
    if cell.isascii():
        return cell.strip()
    import unicodedata

    return unicodedata.normalize("NFC", cell.replace("\u00a0", " ").replace("\u200b", "").strip())


def header_key(cell: str) -> str:
    """A column's name as it is compared: letters and digits only, in lower case and without accents."""
    cell = cell[:200]
    if not cell.isascii():
        import unicodedata

        cell = unicodedata.normalize("NFKD", cell)
    return "".join(filter(str.isalnum, cell.casefold()))


def kind_of(cell: str) -> str:
    """`BLANK` is also what people write for nothing, `WHOLE` also 2.0, and `DATE` also a time of day."""
    if cell.isdigit():
        return WHOLE
    if cell in _FILLERS:
        return BLANK
    if cell.isalpha():
        return WORD
    if number := _NUMBER.fullmatch(cell):
        return WHOLE if float(number[0].replace(",", ".")).is_integer() else DECIMAL
    may_be_date = cell[0].isdigit() or (
        cell[-1].isdigit() and " " in cell[3:10] and cell[:3].lower() in _MONTHS
    )
    return DATE if may_be_date and re.fullmatch(DATE_PATTERN, cell) else WORD


def kind_of_column(cells: Sequence[str]) -> str:
    """The kind of four in five of the filled cells, and else `WORD`. A few decimals make all `DECIMAL`."""
    kinds = Counter(map(kind_of, cells))
    filled = len(cells) - kinds[BLANK]
    if not filled:
        return BLANK
    if kinds[WHOLE] + kinds[DECIMAL] >= 0.8 * filled:
        return DECIMAL if 5 * kinds[DECIMAL] > filled else WHOLE
    return DATE if kinds[DATE] >= 0.8 * filled else WORD


def usual_width(rows: Sequence[Row]) -> int:
    """The number of cells in most of the rows that have several; of two such numbers, the later."""
    widths = Counter(len(row.cells) for row in reversed(rows) if len(row.filled()) > 1)
    return max(widths, key=widths.__getitem__, default=2)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    start = 0 if cells and cells[0] == "0" else 1
    return len(cells) > 1 and all(cell == str(number) for number, cell in enumerate(cells, start))


def is_whole(cell: str) -> bool:
    """Whether a cell is written as an integer."""
    return cell.isascii() and cell.removeprefix("-").isdigit()


def is_number(cell: str) -> bool:
    """Whether a cell is written as a number, with a decimal point or comma."""
    return _NUMBER.fullmatch(cell) is not None


def whole_numbers(cells: Sequence[str]) -> list[int] | None:
    """The cells as counts, if they all are."""
    is_count = all(cell.isascii() and cell.isdigit() and len(cell) < 100 for cell in cells)
    return list(map(int, cells)) if is_count else None


def column_in(header: Sequence[str], column: int | str) -> int | None:
    """The position of a column that the user named, or numbered from 1."""
    if isinstance(column, int):
        return column - 1
    if column in header:
        return header.index(column)
    keys = [header_key(cell) for cell in header]
    return keys.index(key) if (key := header_key(column)) and key in keys else None
