"""The ways to cut a table's lines into cells, and how much the cells that each gives look like names."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io import limits
from edgecolor.io.tables.rows import Row, rows_of, usual_width
from edgecolor.io.tables.table import SHEET, Frame, Table, Text, cell_text
from edgecolor.io.tables.words import CERTAIN, LINKS, MOST_COLUMNS, named_ends
from edgecolor.io.text.csv_quoting import quoted
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.notes import excerpt

SAMPLE_ROWS = 100  # The readings are weighed on so many rows, or on fewer if they are very long.
_SAMPLE_BYTES = 100_000
# Per separator: its weight (commas turn up inside cells most often), its format and its name.
_SEPARATORS = {
    "\t": (1.5, "tsv", "tabs"),
    ";": (1.25, "csv", "semicolons"),
    "|": (1.0, "csv", "bars"),
    ",": (0.75, "csv", "commas"),
    " ": (0.0, "edgelist", "spaces"),
}
# What a cut leaves in its cells if another was meant.
_LEFTOVERS = (
    (8, r"^\"[^\"]*$|^[^\"]*\"$|\" | \"[^\"]*$|\t|^[-+\d.]+ +[-+\d. ]+$"),
    (6, r"[;|]|[(\[{][^)\]}]*$|^[^(\[{]*[)\]}]|^<[^>]*$|^[^ ]+ [^ ]+ \{|^[,:]|[,:]$"),
    (4, r",[^ ]|->|[→↔]|^[-*•] |^\d+[.)]( |$)|: \S"),
    (2, r" (-+|–|—|vs?\.?) |  "),
    (1, r", |^\d+:\d$|^(\d+|\w)-(\d+|\w)$"),
)
_EXCEL_HINT = rb'"?sep=([\t -~])"?[,;\t]*(\r\n|\r|\n)'

Lines = Iterable[tuple[int, Sequence[str]]]  # rows of cells, each with its line


class Cut:
    """A table's first rows under one way to cut it, and the way to the others."""

    are_matches = lists_neighbors = has_whole_rows = is_phrased = is_rewritten = False
    guess = ""  # a note, if cutting so is more than to split at a separator

    def __init__(self, text: Text, separator: str, weight: float = 0, start: int = 0) -> None:
        self.name, self.data, self.separator = text.name, text.data, separator
        if separator == " " and not self.data.isascii():
            self.data = self.data.replace("\u00a0".encode(), b" ").replace("\u3000".encode(), b" ")
        _, format, marks = _SEPARATORS.get(separator, (0, "csv", repr(separator)))
        self.setting = f"as edges with {marks} between the cells", f'use format="{format}"'
        self.rows: list[Row] = []
        self.is_complete = False
        self.lines: Array | None = None  # of a text that was written anew: each line's place in the file
        tokenizer = Tokenizer(self.data, self.name, separator)
        tokenizer.seek(start, 1 + bool(start))
        try:
            for row in rows_of(tokenizer):
                self.rows.append(row)
                size = tokenizer.position - self.rows[0].position
                if len(self.rows) > SAMPLE_ROWS or (size > _SAMPLE_BYTES and len(self.rows) > 3):
                    break
            else:
                self.is_complete = True
        except InvalidGraphError as error:  # With the right separator it comes up again, in its turn.
            self.fault: InvalidGraphError | None = error
        else:
            self.fault = None
        self.leftovers = _leftovers(self.rows, separator)
        self.weight = weight - self.leftovers
        if self.fault and separator != " " and self.rows:
            self.weight += 5  # A quote that is not closed shows the separator before it.

    @cached_property
    def width(self) -> int:
        """The number of cells in a usual row."""
        return usual_width(self.rows)

    @property
    def is_spaced(self) -> bool:
        """Whether the separator is one that names hold too."""
        return self.separator == " "

    def is_declared(self) -> bool:
        """Whether a header such as source,target has the width of all rows. No cell outweighs that."""
        if self.fault or self.is_spaced or {len(row.cells) for row in self.rows} != {self.width}:
            return False
        names = self.rows[0].cells
        return all(map(str.isidentifier, names)) and any(ends.weight == CERTAIN for ends in named_ends(names))

    def is_tidy(self) -> bool:
        """Whether it gives an ordinary table: rows of one width, with no leftovers and no links."""
        is_even = {len(row.cells) for row in self.rows} == {self.width} and (
            self.rows[1:] or self.width == 2 or self.separator == "\t"
        )
        is_clean = self.leftovers <= (self.separator in "\t;|")  # Between these, names may hold commas.
        return (
            bool(is_even) and is_clean and not any(LINKS.intersection(row.cells[1:-1]) for row in self.rows)
        )

    def open(self, row: Row | None) -> Tokenizer:
        """A tokenizer of the whole table, at one of the first rows; or at the end."""
        if row is None and self.fault:
            raise self.fault
        tokenizer = Tokenizer(self.data, self.name, self.separator)
        tokenizer.seek(*((row.position, row.line) if row else (len(self.data), 1)))
        return tokenizer

    def row_at(self, position: int, line: int) -> Row:
        """The row that begins at this byte."""
        return next(rows_of(self.open(Row(int(line), [], int(position)))), Row(line, [""], position))

    def rows_at(self, top: Row | None, lines: Array) -> list[list[str]]:
        """The cells on these lines, from one of the first rows on."""
        rows = {row.line: row.cells for row in rows_of(self.open(top))}
        return [rows.get(line, []) for line in lines.tolist()]

    def line(self, line: int) -> int:
        """The place in the user's file of a line that a tokenizer counted."""
        return int(line if self.lines is None else self.lines[line - 1])

    def quote(self, row: Row) -> str:
        """A row as a message shows it."""
        return excerpt((" " if self.separator == "\t" else self.separator).join(row.cells))


class Rewritten(Cut):
    """A cut that takes more than a separator. Its rows are written out with tabs, and read from there."""

    is_rewritten = True

    def __init__(
        self, text: Text, rows: Callable[[], Lines], weight: float, sample: Lines | None = None
    ) -> None:
        """A ``sample`` is some of the first rows, where these are cheaper to have than from ``rows``."""
        self.all_rows: Callable[[], Lines] | None = rows
        self.room = max(limits.FREE_BYTES, limits.MAX_REWRITTEN_RATIO * len(text.data))
        data, lines, has_all = _written(sample or rows(), SAMPLE_ROWS + 1, 3 * _SAMPLE_BYTES)
        super().__init__(Text(data, text.name, SHEET), "\t", weight)
        self.lines, self.is_complete = lines, has_all and self.is_complete and sample is None
        self.setting = "as pairs written out in text", 'use format="pairs"'

    def open(self, row: Row | None) -> Tokenizer:
        """The whole is written out only now."""
        if self.all_rows is not None and not self.is_complete:
            self.data, self.lines, has_all = _written(self.all_rows(), limits.MAX_PAIRS, self.room)
            if not has_all:
                raise InvalidGraphError(
                    f"{self.name} is over the limit of {self.room:,} bytes when it has a row for each edge."
                )
        self.all_rows = None
        return super().open(row)


class FrameCut(Cut):
    """A frame's names, and its first rows as text. Row i of the frame is line i + 2."""

    def __init__(self, frame: Frame, size: int = SAMPLE_ROWS) -> None:
        super().__init__(Text(b"\n", frame.name or "The DataFrame", SHEET), "\t")
        columns = [frame.column(at, size).tolist() for at in range(min(len(frame.names), MOST_COLUMNS))]
        rows = [frame.names[:MOST_COLUMNS], *zip(*columns, strict=True)]
        self.rows = [Row(line, list(map(cell_text, row)), 0) for line, row in enumerate(rows, 1)]
        self.is_complete, self.is_crossed = frame.size <= size, frame.is_crossed


def plain_cuts(table: Table) -> list[Cut]:
    """A frame's only cut, or those of a text at a separator. None if the table is empty."""
    cuts = [FrameCut(table)] if isinstance(table, Frame) else _separated(table)
    faulty = [cut for cut in cuts if cut.fault]
    if faulty and not any(len(row.cells) > 1 for cut in cuts for row in cut.rows):
        faulty[0].open(None)
    return [cut for cut in cuts if cut.rows]


def _separated(text: Text) -> list[Cut]:
    """By each separator that the first rows hold. The one that the user or the file names is the only one."""
    if text.format == SHEET:
        return [Cut(text, "\t")]
    if b"sep=" in text.data[:5] and (hint := re.match(_EXCEL_HINT, text.data)):
        return [Cut(text, hint[1].decode(), start=hint.end())]
    if text.format in ("edgelist", "library-checker", "tsv"):
        named = Cut(text, "\t" if text.format == "tsv" else " ")
        if 2 * sum(len(row.filled()) > 1 for row in named.rows) > len(named.rows):
            return [named]
    cuts = [
        Cut(text, separator, weight + 2 * (format == text.format))
        for separator, (weight, format, _) in _SEPARATORS.items()
        if separator != " " and separator.encode() in text.data
    ]
    cuts = [cut for cut in cuts if cut.fault or any(len(row.cells) > 1 for row in cut.rows)]
    if declared := [cut for cut in cuts if cut.is_declared()]:
        return declared
    if any(cut.is_tidy() for cut in cuts):
        return cuts
    spaced = Cut(text, " ")
    is_idle = all(len(row.cells) < 2 for row in spaced.rows) or any(cut.rows == spaced.rows for cut in cuts)
    return cuts if cuts and is_idle else [*cuts, spaced]


def _written(rows: Lines, most_rows: int, most_bytes: int) -> tuple[bytes, Array, bool]:
    """The text, the place of each of its lines, and whether it has all the rows."""
    lines: list[str] = []
    numbers, size, has_all = [], 0, True
    for number, cells in rows:
        if len(lines) >= most_rows or size > most_bytes:
            has_all = False
            break
        line = "\t".join(cells)
        if not "".join(cells).replace(" ", "").isalnum():
            line = "\t".join([cell and quoted(cell) for cell in cells]).replace("\r", " ").replace("\n", " ")
        if any(cells):
            numbers.append(number)
            lines.append(line)
            size += len(line)
    return "\n".join([*lines, ""]).encode() or b"\n", np.array(numbers), has_all


def _leftovers(rows: Sequence[Row], separator: str) -> float:
    """The mean weight of the worst leftover in each row's first two cells."""
    total, rows = 0, [row for row in rows[:25] if len(row.cells) > 1]
    for row in rows:
        names = [cell[:200] for cell in row.cells[:6] if cell and cell not in LINKS][:2]
        if not all(map(str.isalnum, names)) and not all(map(_is_plain, names)):
            names = [name for name in names if separator not in name]  # The others stood in quotes.
            marks = (weight for weight, mark in _LEFTOVERS for name in names if re.search(mark, name))
            total += next(marks, 0)
    return total / max(1, len(rows))


def _is_plain(name: str) -> bool:
    words = name.split(" ")
    return words[0].isalpha() and all(word.isalnum() and word not in LINKS for word in words)
