"""Where the edges of a table begin, and which columns hold their ends."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.rows import SAMPLE_ROWS, Row, find_header, header_key, is_number, is_whole
from edgecolor.notes import excerpt, warn

Columns = Sequence[int | str]  # two names, or numbers from 1


def _spellings(words: str) -> list[str]:
    tails = ("", "id", "node", "nodeid", "vertex", "name")
    return [word + tail for word in words.split() for tail in tails]


END_NAMES = {
    "source": _spellings("source src from tail origin sender"),
    "target": _spellings("target dst dest destination tgt to head receiver"),
}
# Words that head a column of vertices, alone or as in team_a, Node 2 and first_player.
_VERTEX_WORD = re.compile(
    r"(first|second|left|right|home|away|other|start|end)?"
    r"(node|vertex|team|player|person|name|user|item|city|site|station|qubit|id|label|endpoint|point|friend|"
    r"partner|opponent|neighbou?r|host|guest|visitor|teacher|group|class|student|parent|child|row|col|column|"
    r"start|end|home|away|left|right|first|second|control|source|target|from|to)(id|name)?([ab012]|one|two)?|"
    r"[uvij]|[vnpx][12]"
)
_OTHER_WORDS = {
    *("", "id", "edge", "edgeid", "index", "no", "unnamed0", "color", "colour", "type"),
    *("weight", "count", "hours", "score", "distance", "cost", "date", "time", "timestamp"),
}
_LINKS = {"-", "--", "->", "-->", "<->", "=>", "–", "—", "→", "↔", "vs", "vs.", "pp", "pd"}
# What sets two columns of one kind apart. The first kinds mark ends wherever they stand, as in
# origin_airport and dest_airport; the others also mark what is no vertex, as in start_time and end_time.
_END_TWINS = ("source target", "src dst", "origin dest", "origin destination", "home away", "subject object")
_TWINS = (*_END_TWINS, "1 2", "a b", "from to", "start end")
_MOST_TITLES = 5  # rows that may be edges, above a header that does not say source and target


class Heading(NamedTuple):
    """How to read a table."""

    first: int  # the index of the first row of edges
    columns: tuple[int, int]
    header: Row | None
    width: int  # the number of cells that a row should have


class HeadingFinder:
    """Judges the top rows of a table, and says in a note whatever it had to guess."""

    def __init__(self, rows: Sequence[Row], name: str, spaced: bool, columns: Columns | None) -> None:
        self.rows = rows
        self.name = name
        self.spaced = spaced
        self.columns = columns
        widths = Counter(len(row.cells) for row in reversed(rows) if len(row.filled()) > 1)
        self.width = max(widths, key=widths.__getitem__, default=2)
        self.ends = self._ends_without_header()

    def find(self, header: bool | None) -> Heading:
        """The layout; ``header`` is the user's word on whether there is one."""
        if self.columns is not None and any(isinstance(column, str) for column in self.columns):
            return self._by_names(self.columns)
        if header is False:
            return self._heading(0, None)
        named = self._named_header()
        first = self._count_titles() if named is None else named
        if header and named is None:
            first = next(
                (at for at in range(first, len(self.rows)) if len(self.rows[at].filled()) > 1), first
            )
        if first and (named is None or any(len(row.filled()) > 1 for row in self.rows[:first])):
            top, last = self.rows[0].line, self.rows[first - 1].line
            lines = f"line {top} was" if first == 1 else f"lines {top} to {last} were"
            warn(
                f"{self.name}: {lines} taken for a title, not for edges: {self._text(self.rows[0])}. "
                "With header=False every row is an edge."
            )
        if first == len(self.rows):
            return self._heading(first, None)
        row = self.rows[first]
        if header or named is not None or self._differs_in_kind(first) or self._numbers_columns(first):
            heading = self._heading(first + 1, row)
            if header is None and not self._is_beyond_doubt(first):
                used = " and ".join(str(column + 1) for column in heading.columns)
                self._say(
                    row, f"a header, with the vertices in columns {used}", "header=False if it is an edge"
                )
            return heading
        if self._may_be_header(first):
            self._say(row, "an edge", "header=True if it is a header")
        if self.columns is None:
            self._question_columns(self.rows[first:])
        return self._heading(first, None)

    def _heading(self, first: int, header: Row | None) -> Heading:
        if header is not None and first < len(self.rows) and _is_rule(self.rows[first]):
            first += 1
        if header is not None and self._has_row_names(header, self.rows[first:]):
            header = header._replace(cells=["", *header.cells])
        if header is None or (self.spaced and len(header.cells) != self.width):
            return Heading(first, self.ends, header, self.width)
        ends = self.ends
        if self.columns is None:
            plain = [at for at, cell in enumerate(header.cells) if header_key(cell) not in _OTHER_WORDS]
            words = [at for at in plain if _VERTEX_WORD.fullmatch(header_key(header.cells[at]))]
            chosen = next(
                (found for found in (words, _twins(header, _END_TWINS), plain) if len(found) > 1), ends
            )
            ends = self._named_ends(header) or (chosen[0], chosen[1])
        return Heading(first, ends, header, len(header.cells))

    def _has_row_names(self, header: Row, body: Sequence[Row]) -> bool:
        """R and pandas may number the rows in a first column, for which the header has no cell."""
        return {len(row.cells) for row in body} == {len(header.cells) + 1} and _counts_rows(body)

    def _is_beyond_doubt(self, index: int) -> bool:
        """Whether a header names the ends, and no other two columns. From and to may be dates."""
        row = self.rows[index]
        ends = self._named_ends(row)
        rivals = [at for at in _twins(row) if ends is not None and at not in ends]
        return (
            ends is not None
            and max(rivals, default=min(ends)) >= min(ends)
            and not self._returns(index, index)
        )

    def _question_columns(self, body: Sequence[Row]) -> None:
        """Without a header, point out other columns that look more like the ends than the first two."""
        if self.ends != (0, 1) or self.width < 3 or len(body) < 3:
            return
        first, second, third = ({row.cell(column) for row in body} for column in range(3))
        is_path = all(row.cell(1) == below.cell(0) for row, below in pairwise(body))
        if len(body) > 5 and _counts_rows(body) and second & third and not is_path:
            sign, better = "column 1 counts the rows", "(2, 3)"
        elif not second & (first | third) and any(not is_number(cell) for cell in first & third):
            sign, better = "columns 1 and 3 share names", "(1, 3)"
        else:
            return
        warn(f"{self.name}: the vertices were read from columns 1 and 2, but {sign}. Try columns={better}.")

    def _ends_without_header(self) -> tuple[int, int]:
        if self.columns is not None and isinstance(first := self.columns[0], int):
            if isinstance(second := self.columns[1], int):
                return first - 1, second - 1
        body = [row for row in self.rows if len(row.filled()) > 1]
        used = sorted({at for row in body for at, cell in enumerate(row.cells) if cell}) or [0, 1]
        linked = sum(row.cell(used[1]) in _LINKS and len(row.cells) > used[1] + 1 for row in body)
        return used[0], used[2 if 2 * linked > len(body) else 1]

    def _by_names(self, columns: Columns) -> Heading:
        for index, row in enumerate(self.rows[:SAMPLE_ROWS]):
            first, second = (_column_in(row, column) for column in columns)
            if first is not None and second is not None and first != second:
                if self._has_row_names(row, self.rows[index + 1 :]):
                    row = row._replace(cells=["", *row.cells])
                    first, second = first + isinstance(columns[0], str), second + isinstance(columns[1], str)
                return Heading(index + 1, (first, second), row, len(row.cells))
        top = next((row for row in self.rows if len(row.cells) >= self.width), self.rows[0])
        raise InvalidGraphError(
            f"{self.name}: no header has the columns {columns[0]!r} and {columns[1]!r}. "
            f"Line {top.line} has {', '.join(map(excerpt, top.cells[:20]))}."
        )

    def _named_ends(self, row: Row) -> tuple[int, int] | None:
        found = find_header([row], END_NAMES)
        return None if found is None else (found[1]["source"], found[1]["target"])

    def _named_header(self) -> int | None:
        """The row whose words make it a header, provided that no edge stands above it."""
        for index, row in enumerate(self.rows[:SAMPLE_ROWS]):
            if index == 0 and len(self.rows) > 1 and len(row.filled()) > 1 and _is_rule(self.rows[1]):
                return 0
            if self._is_numeric(row):
                break
            certain = self._named_ends(row) is not None
            if certain and index == 0:
                return 0
            if not certain and not self._has_vertex_words(index):
                continue
            return None if any(self._returns(above, index) for above in range(index + 1)) else index
        return None

    def _has_vertex_words(self, index: int) -> bool:
        """Whether a row reads like a header. Below rows that may be edges, "i j" or "v1 v2" does not."""
        row, below = self.rows[index], self.rows[index + 1 : index + 4]
        keys = [key for key in map(header_key, row.cells) if _VERTEX_WORD.fullmatch(key)]
        if all(len(above.filled()) < 2 for above in self.rows[:index]):
            known = len(keys) > 1 or bool(_twins(row))
        else:
            known = index < _MOST_TITLES and sum(len(key) > 2 for key in keys) > 1
        if not (known and below):
            return False
        return not self._resembles_later_rows(index) and find_header(below, END_NAMES) is None

    def _count_titles(self) -> int:
        """How many rows at the top are prose, in a table whose header, if any, has no known words."""
        numeric = next((at for at, row in enumerate(self.rows) if self._is_numeric(row)), None)
        above_numbers = numeric is not None and numeric < SAMPLE_ROWS and self._numbers_from(numeric)
        count = 0
        for row, below in zip(self.rows[:SAMPLE_ROWS], self.rows[1:], strict=False):
            short = len(row.filled()) < 2
            odd = short or (self.spaced and len(row.cells) != self.width)
            if above_numbers:
                if self._is_numeric(row) or (short and is_whole(row.filled()[0])):
                    break
                is_title = odd or row.cells[0].endswith(":") or self._all_words(below)
            else:
                is_title = odd and below.line > row.line + 1 and not self._returns(count, count)
            if not is_title:
                break
            count += 1
        return count

    def _all_words(self, row: Row) -> bool:
        return not any(map(is_whole, self._labels(row)))

    def _numbers_from(self, index: int) -> bool:
        body = self.rows[index:]
        count = sum(map(self._is_numeric, body))
        return count >= max(index, 0.8 * len(body))

    def _differs_in_kind(self, index: int) -> bool:
        """Whether none of the row's labels returns, and its words are unlike the cells below them."""
        row, body = self.rows[index], self.rows[index + 1 :]
        if not body or len(row.filled()) < 2 or self._returns(index, index):
            return False
        if not all(re.search(r"[^\W\d]", label) for label in self._labels(row) if label):
            return False
        if row.cells[0].startswith(("#", "%")) and not any(other.cells[0][:1] in "#%" for other in body):
            return True
        if len(body) > 2 and all(
            _is_heading(row.cell(at), [other.cell(at) for other in body]) for at in self.ends
        ):
            return True
        return any(
            cell
            and not is_number(cell)
            and sum(is_number(other.cell(at)) for other in body) >= 0.8 * len(body)
            for at, cell in enumerate(row.cells[:SAMPLE_ROWS])
        )

    def _numbers_columns(self, index: int) -> bool:
        """pandas calls unnamed columns 0, 1, ... That shows above an index or above words."""
        row, body = self.rows[index], self.rows[index + 1 :]
        if not body or not _is_count_from(0, row.filled()):
            return False
        if not row.cells[0]:
            return all(other.cells[0] for other in body)
        return not any(is_number(label) for other in body for label in self._labels(other))

    def _may_be_header(self, index: int) -> bool:
        row = self.rows[index]
        if index + 1 == len(self.rows) or not all(self._labels(row)):
            return False
        if not self.spaced and _is_count_from(0, row.cells):
            body = self.rows[index + 1 :]  # A true edge 0,1 is listed once, and as a rule in its place.
            return body[0].cells[0] not in ("0", "1") or any(other.cells[:2] == ["0", "1"] for other in body)
        if self._is_numeric(row):
            return not self._is_numeric(self.rows[index + 1]) and not self._returns(index, index)
        return not (
            any(map(is_number, row.cells)) or self._returns(index, index) or self._resembles_later_rows(index)
        )

    def _resembles_later_rows(self, index: int) -> bool:
        """Whether its labels differ from later ones only in their numbering, as team1 from team3."""
        own, later = (
            {
                re.sub(r"\d+|(?<=[ _a-z])[A-Z]$|(?<=[ _])[a-z]$", "0", label)
                for row in rows
                for label in self._labels(row)
            }
            for rows in (self.rows[index : index + 1], self.rows[index + 1 : index + SAMPLE_ROWS])
        )
        return own <= later

    def _returns(self, index: int, after: int) -> bool:
        """Whether a label of one row is a label below another. A copy of the row does not count."""
        row = self.rows[index]
        labels = set(self._labels(row)) - {""}
        return any(
            other.cells != row.cells and not labels.isdisjoint(self._labels(other))
            for other in self.rows[after + 1 :]
        )

    def _labels(self, row: Row) -> tuple[str, str]:
        return row.cell(self.ends[0]), row.cell(self.ends[1])

    def _is_numeric(self, row: Row) -> bool:
        return all(map(is_whole, self._labels(row)))

    def _text(self, row: Row) -> str:
        return excerpt((" " if self.spaced else ",").join(row.cells))

    def _say(self, row: Row, taken_for: str, advice: str) -> None:
        warn(f"{self.name}, line {row.line}: {self._text(row)} was taken for {taken_for}. Use {advice}.")


def _twins(header: Row, kinds: Sequence[str] = _TWINS) -> list[int]:
    """The first two columns whose names differ only by a pair of words, at the start or at the end."""
    words = [re.findall(r"[A-Z]?[a-z]+|[A-Z]+|\d+", cell) for cell in header.cells[:SAMPLE_ROWS]]
    names = [[word.lower() for word in name] for name in words]
    for at, name in enumerate(names):
        for one, other in map(str.split, kinds):
            if len(one) == 1 and len("".join(name)) < 4:  # a1 and a2 may as well be vertices
                continue
            for twin, mark in (([other, *name[1:]], name[:1]), ([*name[:-1], other], name[-1:])):
                if mark == [one] and twin in names:
                    return [at, names.index(twin)]
    return []


def _is_heading(cell: str, below: Sequence[str]) -> bool:
    """A word in lower case above capitalized names, or one without digits above codes that all have some."""
    if len(cell) < 3 or any(map(str.isdigit, cell)):
        return False
    capitalized = cell.islower() and all(other[:1].isupper() for other in below)
    return capitalized or all(any(map(str.isdigit, other)) for other in below)


def _is_rule(row: Row) -> bool:
    """The line under a header in Markdown or from a database."""
    return all(re.fullmatch(r"[:+]?(--|==)[-=+:]*", cell) for cell in row.filled())


def _counts_rows(body: Sequence[Row]) -> bool:
    return any(_is_count_from(start, [row.cells[0] for row in body]) for start in (0, 1))


def _is_count_from(start: int, cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(cell == str(number) for number, cell in enumerate(cells, start))


def _column_in(header: Row, column: int | str) -> int | None:
    if isinstance(column, int):
        return column - 1
    if column in header.cells:
        return header.cells.index(column)
    keys = [header_key(cell) for cell in header.cells]
    return keys.index(key) if (key := header_key(column)) and key in keys else None
