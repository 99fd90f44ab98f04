"""Tables as people save them: finding the separator, cleaning cells, finding the header."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from edgecolor.errors import InvalidGraphError
from edgecolor.io.text.encoding import to_bytewise, to_utf8
from edgecolor.io.text.source import Path, name_of, read_bytes, suffix_of
from edgecolor.io.text.tokenizer import Tokenizer

SAMPLE_ROWS = 60  # The separator shows, and the header stands, within this many rows.
_SAMPLE_BYTES = 200_000
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")
_SEPARATORS = "\t;|,"  # On a tie the earlier wins: commas turn up inside cells most often.


class Row(NamedTuple):
    """A row that is not empty. Its cells are cleaned, and the last one is filled."""

    line: int
    cells: list[str]
    position: int  # of its first byte

    def cell(self, column: int) -> str:
        """The cell in this column; empty if the row is shorter."""
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]


def read_rows(path: Path, encoding: str | None = None) -> list[Row]:
    """Every row of a small table, titles and header included."""
    name = name_of(path)
    data = to_utf8(to_bytewise(read_bytes(path), name, encoding), name)
    return list(rows_of(open_table(data, name, "\t" if suffix_of(path) == "tsv" else None)))


def open_table(data: bytes, name: str, likely: str | None = None) -> Tokenizer:
    """A tokenizer with the table's separator, at its first row. ``likely`` is taken if it splits the rows."""
    if hint := re.match(rb'"?sep=([\t -~])"?(\r\n|\r|\n)', data):  # as Excel reads it
        tokenizer = Tokenizer(data, name, hint[1].decode())
        tokenizer.seek(hint.end(), 2)
        return tokenizer
    separator = _find_separator(data, name, likely)
    if separator == " " and not data.isascii():
        data = data.replace("\u00a0".encode(), b" ").replace("\u3000".encode(), b" ")
    return Tokenizer(data, name, separator)


def rows_of(tokenizer: Tokenizer) -> Iterator[Row]:
    """The rows from the tokenizer's position on."""
    while tokenizer.next_filled_row():
        cells = []
        while tokenizer.next_cell():
            cells.append(clean(tokenizer.cell()))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(tokenizer.line, cells, tokenizer.row_start)


def top_rows(tokenizer: Tokenizer, count: int = 5 * SAMPLE_ROWS) -> Iterator[Row]:
    """The first rows; only a few if they are very long."""
    size = 0
    for number, row in enumerate(rows_of(tokenizer), 1):
        yield row
        size += tokenizer.position - row.position
        if number == count or (size > _SAMPLE_BYTES and number > 2):
            return


def clean(cell: str) -> str:
    """A cell without the differences that nobody can see: outer spaces, no-break spaces, split accents."""
    if cell.isascii():
        return cell.strip()
    import unicodedata

    return unicodedata.normalize("NFC", cell.replace("\u00a0", " ").replace("\u200b", "").strip())


def header_key(cell: str) -> str:
    """A column's name as it is compared: lower case, letters and digits only."""
    return "".join(filter(str.isalnum, cell.casefold()))


def find_header(
    rows: Sequence[Row], names: Mapping[str, Collection[str]]
) -> tuple[int, dict[str, int]] | None:
    """The first row that names two of the wanted columns: its index, and the column of each that it names.

    ``names`` gives the spellings of each wanted column, as `header_key` returns them, the best first.
    """
    for index, row in enumerate(rows[:SAMPLE_ROWS]):
        keys = [header_key(cell) for cell in row.cells]
        found = {}
        for role, spellings in names.items():
            if (spelling := next((key for key in spellings if key in keys), None)) is not None:
                found[role] = keys.index(spelling)
        if len(set(found.values())) >= 2:
            return index, found
    return None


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


def _find_separator(data: bytes, name: str, likely: str | None) -> str:
    def sample(separator: str) -> list[Row]:
        rows: list[Row] = []
        try:
            rows.extend(top_rows(Tokenizer(data, name, separator), SAMPLE_ROWS))
        except InvalidGraphError:
            pass  # With the right separator the fault comes up again, when the table is read.
        return rows

    def share(separator: str) -> float:
        rows = samples[separator]
        return sum(len(row.filled()) > 1 for row in rows) / max(1, len(rows))

    samples = {mark: sample(mark) if mark.encode() in data else [] for mark in _SEPARATORS}
    samples[" "] = words = sample(" ")
    if likely is not None and share(likely) > 0.5:
        return likely
    best = max(_SEPARATORS, key=share)
    if share(best) == 0 or share(best) < min(0.3, share(" ")):
        return " "
    # Two numbers with a space between them are an edge, whatever follows; so is what NetworkX writes.
    numeric = {row.line for row in words if len(row.cells) > 1 and all(map(is_whole, row.cells[:2]))}
    if 2 * len(numeric) > len(words) and any(
        " " in row.filled()[0] for row in samples[best] if row.line in numeric
    ):
        return " "
    return " " if all(re.match(r"\S+ \S+ \{", row.cells[0]) for row in samples[best]) else best


def column_in(header: Sequence[str], column: int | str) -> int | None:
    """The position of a column that the user named, or numbered from 1."""
    if isinstance(column, int):
        return column - 1
    if column in header:
        return header.index(column)
    keys = [header_key(cell) for cell in header]
    return keys.index(key) if (key := header_key(column)) and key in keys else None
