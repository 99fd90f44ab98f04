"""Where a table's body may begin: the evidence that its first rows are titles, a header, or neither."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.cuts import Cut, FrameCut
from edgecolor.io.tables.rows import (
    BLANK,
    DATE,
    DECIMAL,
    WHOLE,
    WORD,
    Row,
    column_in,
    counts_up,
    header_key,
    kind_of,
    kind_of_column,
)
from edgecolor.io.tables.table import Columns
from edgecolor.io.tables.words import MOST_COLUMNS, NAMED, SECTIONS, TITLES, is_vertex_word
from edgecolor.notes import excerpt

Vocabulary = Callable[[Sequence[str]], float]  # how much the words of a row make it a header

NO_EVIDENCE = -5.5  # the weight of a header for which nothing speaks
_HOPELESS, _CERTAIN = -13, 10
_VERTEX_TAGS, _EDGE_TAGS = ("v", "n", "node", "vertex"), ("e", "edge", "link")
_FIGURES = (WHOLE, DECIMAL, DATE)
_RULE = r"[:+|]*(--|==|──|__)[-=+:|_ ─┼]*|:?-:?"
_NUMBERING = r"\d+|(?<=[ _a-z])[A-Z]$|(?<=[ _])[a-z]$"
_EDGES_BELOW = rb"(?im)^[#*\[ ]*(?:(edges|links|arcs)[\]:= ]*|#)[ \t,;]*\r?\n\s*\Z"


class Heading(NamedTuple):
    """The first rows of a table, divided up."""

    weight: float
    titles: list[Row]
    header: Row | None
    body: list[Row]
    doubt: float = -math.inf  # the weight of the first row after the titles as a header
    is_sure: bool = True  # whether its words, or the user, make the header one

    def setting(self, cut: Cut) -> tuple[str, str]:
        """For `Reading.settings`."""
        above = [row for row in self.titles if len(row.filled()) > 1] + [self.header] * bool(self.header)
        if above and above[-1]:
            return f"with {cut.quote(above[-1])} as a header", "use header=True"
        return "without a header", "use header=False"

    def notes(self, cut: Cut, what: str) -> Iterator[str]:
        """What was left out or guessed. ``what`` is "an edge" or the like, if the user has options."""
        if self.titles:
            first, last = cut.line(self.titles[0].line), cut.line(self.titles[-1].line)
            lines = f"line {first} was" if first == last else f"lines {first} to {last} were"
            is_wide = bool(what) and any(len(row.filled()) > 1 for row in self.titles)
            advice = f" With header=False every row is {what}." * is_wide
            yield f"{lines} taken for a title: {cut.quote(self.titles[0])}.{advice}"
        if self.header and not self.is_sure:
            advice = f" Use header=False if it is {what}."
            line = cut.line(self.header.line)
            yield f"line {line}: {cut.quote(self.header)} was taken for a header.{advice}"


def headings(
    cut: Cut,
    words: Vocabulary,
    header: bool | None = None,
    columns: Columns | None = None,
    ragged: bool = False,
) -> list[Heading]:
    """The likely divisions; the first is the best, at 0. In a ``ragged`` table, widths say nothing."""
    rows = cut.rows
    if columns is not None and any(isinstance(column, str) for column in columns):
        return _by_names(cut, columns)
    if isinstance(cut, FrameCut):
        return [Heading(0, [], rows[0], rows[1:])]
    if header is False:
        return [Heading(0, [], None, rows)]
    top = _Top(cut, ragged)
    found: list[Heading] = []
    for above, at in top.starts():
        named = words(rows[at].cells)
        weight = top.as_header(at, named)
        is_sure = (
            bool(header)
            or named >= NAMED
            or (named >= 8 and (ragged or weight >= 5) and not (at or any(map(is_rule, rows[1:2]))))
        )
        found.append(_below(above + weight, rows, at)._replace(is_sure=is_sure))
        if not header:
            found.append(Heading(above, rows[:at], None, rows[at:], weight))
        if weight > _CERTAIN:
            break
    if not header:
        found += _in_comment(cut, words) + ([] if ragged else _below_vertices(cut, words))
    found = sorted(found, key=lambda heading: -heading.weight) or [Heading(0, [], None, rows)]
    best = found[0].weight
    return [
        heading._replace(weight=heading.weight - best) for heading in found[:3] if heading.weight > best - 3
    ]


def starts(cut: Cut) -> Iterator[tuple[float, int]]:
    """The rows at which the table itself may begin, each after the weight of the titles above it."""
    return _Top(cut, False).starts()


def is_rule(row: Row) -> bool:
    """The line under a header in Markdown or from a database."""
    if row.cells[-1][:1].isalnum():
        return False
    return all(re.fullmatch(_RULE, cell) for cell in row.filled()) and row.cells != ["-"] * len(row.cells)


class _Top:
    """Weighs each of the first rows against those below it."""

    def __init__(self, cut: Cut, ragged: bool) -> None:
        self.cut, self.rows, self.ragged = cut, cut.rows, ragged
        self.table = [row for row in cut.rows if (ragged or len(row.filled()) > 1) and not is_rule(row)]
        usual = [row for row in self.table if ragged or len(row.cells) == cut.width] or self.table
        # The kinds of the columns show away from the titles, and from a line of totals.
        core = usual[len(usual) // 2 : -1 if len(usual) > 4 else None][:20]
        width = min(cut.width, MOST_COLUMNS // 10)
        self.kinds = [kind_of_column([row.cell(at) for row in core]) for at in range(width)]
        self.ends = [at for at, kind in enumerate(self.kinds) if kind != BLANK][:2] or [0, 1][:width]

    def starts(self) -> Iterator[tuple[float, int]]:
        above = 0.0
        for at, row in enumerate(self.rows[:-1] if len(self.rows) > 60 else self.rows):
            if (len(row.filled()) < 2 and not self.ragged) or is_rule(row):
                continue
            yield above, at
            above += self._as_title(at)
            if above < _HOPELESS:
                return

    def as_header(self, at: int, named: float) -> float:
        row, below = self.rows[at], self._under(at)
        if at + 1 < len(self.rows) and is_rule(self.rows[at + 1]) and len(row.filled()) >= self.cut.width - 1:
            named = max(named, 12)
        if not below:
            return named - NAMED + 1 if named >= NAMED else _HOPELESS
        if self._is_numeric(row):
            return self._as_numbered_columns(row, below)
        if named < NAMED and len(row.cells[0]) < 3 and self._may_be_letters(at, below):
            named = 0
        if named < NAMED and self._resembles(row, below):
            return _HOPELESS
        if len(below) > 1 and all(other.cells[0] == row.cells[0] != "" for other in below[:10]):
            named = min(named, NAMED)  # as in "from a to b"
        weight = NO_EVIDENCE + named + self._returns(row, below)
        figures = [at for at, cell in enumerate(row.cells[: len(self.kinds)]) if kind_of(cell) in _FIGURES]
        weight -= 3 * bool(figures) + 3 * any(self.kinds[at] in _FIGURES for at in figures)
        if row.cells[0].startswith(("#", "%")) and not any(
            other.cells[0][:1] in ("#", "%") for other in below
        ):
            weight += 7
        if self._is_above_numbers(row, below, range(len(self.kinds)), 0.75):
            return weight + 8
        if weight < NO_EVIDENCE + named:
            return weight
        if weight > _CERTAIN or (not named and max(map(len, row.cells)) < 2):  # Any letter may stand alone.
            return weight
        styles = sum(_heads(row.cell(end), [other.cell(end) for other in below]) for end in self.ends)
        return weight + styles * min(1, len(below) / 3) + self._surprise(row, below)

    def _may_be_letters(self, at: int, below: list[Row]) -> bool:
        """``a b`` or ``v1 v2`` is an edge among others of its kind, and below rows that may be edges."""
        if any(
            len(row.cells) > 1 and kind_of(row.cells[0]) == WORD and len(row.cells[0]) < 3
            for row in self.rows[:at]
        ):
            return True
        own = self.rows[at].cells[0]
        names = (row.cell(end) for row in below[:10] for end in self.ends)
        is_letter = len(own) == 1 and own not in "uU"
        return is_letter and any(
            len(name) == 1 and name.isalpha() and name.islower() == own.islower() for name in names
        )

    def _as_numbered_columns(self, row: Row, below: list[Row]) -> float:
        """pandas calls unnamed columns 0, 1, ... That shows above an index or above words."""
        if not counts_up(row.filled()) or self.cut.is_spaced:
            return _HOPELESS
        if not row.cells[0]:
            return 3 if all(other.cells[0] for other in below) else _HOPELESS
        if not any(kind_of(other.cell(end)) == WHOLE for other in below for end in self.ends):
            return 3
        # A true edge 0,1 is listed once, and as a rule in its place.
        is_odd = below[0].cells[0] not in ("0", "1") or any(
            other.cells == row.cells for other in self.rows[1:]
        )
        return -3 if is_odd and row.cells[0] == "0" else _HOPELESS

    def _as_title(self, at: int) -> float:
        row, below = self.rows[at], self._under(at)
        if not below:
            return 2 * _HOPELESS
        if (
            len(row.cells) > 2 < len(below)
            and not self.ragged
            and all(len(other.cells) == 2 for other in below)
        ):
            if sorted(row.cells) == sorted({other.cell(end) for other in below for end in self.ends}):
                return 3  # It lists the vertices.
        if self._is_numeric(row):  # Above more numbers it may be counts, which takes the whole file to tell.
            has_numbers = any(kind_of(other.cell(end)) == WHOLE for other in below[:1] for end in self.ends)
            is_counts = len(row.cells) < 4 and all(map(str.isdigit, row.cells)) and not has_numbers
            return (
                1 + self._returns(row, below) / (1 + (WORD not in self.kinds)) if is_counts else 2 * _HOPELESS
            )
        words = [header_key(word) for word in " ".join(row.cells[:20]).split()[:20]]
        is_odd = not self.ragged and (len(row.cells) != self.cut.width or not all(map(row.cell, self.ends)))
        has_figure = any(kind_of(row.cell(end)) in _FIGURES for end in range(len(self.kinds)))
        is_prose = (is_odd or not has_figure) and max(map(len, row.cells)) > 2
        weight = -6.0 + 8 * (is_prose and self._is_above_numbers(row, below, self.ends, 0.5))
        if self._resembles(row, below) and not is_odd:
            return weight - 4
        returns = self._returns(row, below, numbers=not is_odd and words[0] not in TITLES)
        weight += returns + 4 * is_odd + 4.5 * (self.ragged and len(row.cells) == 1)
        if is_odd and not returns:
            weight += min(3, self._surprise(row, below))
        weight += 5 * (row.cells[0].endswith(":") or row.cells[-1].endswith(":") or words[0] == "")
        is_numbered = words[0] in TITLES | SECTIONS and words[1:2] == ["1"] and self.cut.is_spaced
        weight += 4 * min(2, sum(word in TITLES for word in words) + 2 * is_numbered)
        weight += 3 * any(re.fullmatch(r"(19|20)\d\d", word) for word in words[1:])
        gaps = sum(lower.line > upper.line + 1 for upper, lower in pairwise(below))
        return weight + 3 * (self.rows[at + 1].line > row.line + 1 and 4 * gaps < len(below))

    def _under(self, at: int) -> list[Row]:
        """The rows below one, without the copies of it that joined files have, unless all are."""
        own = self.rows[at]
        below = [row for row in self.table if row.line > own.line]
        return [row for row in below if row.cells != own.cells] or below

    def _is_numeric(self, row: Row) -> bool:
        return all(kind_of(cell) in (WHOLE, DECIMAL) for cell in row.filled()[:2])

    def _is_above_numbers(self, row: Row, below: list[Row], columns: Sequence[int], share: float) -> bool:
        """Whether it has a word in a column where at least this share of the cells below are figures."""
        for at in columns:
            if self.kinds[at] in _FIGURES and kind_of(row.cell(at)) == WORD:
                kinds = [kind_of(other.cell(at)) for other in below[:20]]
                if kinds.count(WORD) <= (1 - share) * len(kinds):
                    return True
        return False

    def _returns(self, row: Row, below: list[Row], numbers: bool = True) -> float:
        """Against a row whose names are vertices further down. A copy of the row does not count."""
        known = [at for at, cell in enumerate(row.cells[:20]) if is_vertex_word(header_key(cell))]
        columns = {*self.ends, *known}
        later = {other.cell(at) for other in below if other.cells != row.cells for at in columns}
        names = {row.cell(at) for at in columns} & later - {""}
        return (0, -6, -9)[min(2, sum(numbers or kind_of(name) == WORD for name in names))]

    def _surprise(self, row: Row, below: list[Row]) -> float:
        """In bits, how rare it is below that a row shares no name with any other."""
        pairs = [[other.cell(end) for end in self.ends] for other in below if other.cells != row.cells]
        uses = Counter(name for pair in pairs for name in pair)
        lonely = sum(all(uses[name] == 1 for name in pair) for pair in pairs)
        bits = -math.log2((lonely + 0.5) / (len(pairs) + 1))
        if bits > 3 and not self.cut.is_complete:
            rest = self.rows[-1].position
            if any(self.cut.data.find(cell.encode(), rest) >= 0 for cell in row.filled()[:2]):
                return 0
        return bits

    def _resembles(self, row: Row, below: list[Row]) -> bool:
        """Whether its names differ from later ones only in their numbering, as team1 from team3."""
        own = {re.sub(_NUMBERING, "0", row.cell(end)) for end in self.ends}
        others = (other for other in below[:30] if other.cells != row.cells)
        return any("0" in name for name in own) and own <= {
            re.sub(_NUMBERING, "0", other.cell(end)) for other in others for end in self.ends
        }


def _heads(cell: str, below: Sequence[str]) -> float:
    """For a word that is written unlike all the names below it, in a way that headers are."""
    if len(cell) < 3 or any(map(str.isdigit, cell)):
        return 0
    if all(len(other) < 2 or any(map(str.isdigit, other)) for other in below):
        return 3
    if cell.islower():
        return 3 * all(other[:1].isupper() for other in below)
    if cell.isupper():
        return 2 * (len(cell) > 3 and not any(map(str.isupper, below)))
    return 2 * (cell[0].isupper() and (all(map(str.isupper, below)) or all(map(str.islower, below))))


def _below(weight: float, rows: list[Row], at: int) -> Heading:
    header, body = rows[at], rows[at + 1 :]
    body = body[1:] if body and is_rule(body[0]) else body
    # R and pandas may number the rows in a first column, for which the header has no cell.
    if {len(row.cells) for row in body} == {len(header.cells) + 1} and counts_up(
        [row.cells[0] for row in body]
    ):
        header = header._replace(cells=["", *header.cells])
    return Heading(weight, [row for row in rows[:at] if not is_rule(row)], header, body)


def _by_names(cut: Cut, columns: Columns) -> list[Heading]:
    for at, row in enumerate(cut.rows):
        places = {column_in(row.cells, column) for column in columns}
        if None not in places and len(places) == len(columns):
            return [_below(0, cut.rows, at)._replace(titles=[])]
    return []


def no_such_columns(cuts: Sequence[Cut], columns: Columns) -> InvalidGraphError:
    """The error for names that no row has."""
    cut = max(cuts, key=lambda cut: cut.weight)
    top = next((row for row in cut.rows if len(row.cells) >= cut.width), cut.rows[0])
    place = "It" if isinstance(cut, FrameCut) else f"Line {top.line}"
    return InvalidGraphError(
        f"{cut.name}: no header has the columns {' and '.join(map(repr, columns))}. "
        f"{place} has {', '.join(map(excerpt, top.cells[:20]))}."
    )


def _in_comment(cut: Cut, words: Vocabulary) -> list[Heading]:
    """A header behind a comment mark, as NumPy writes it."""
    first = cut.rows[0]
    above = cut.data[max(0, first.position - 1000) : first.position].splitlines()
    if not above or not above[-1].startswith((b"#", b"%")):
        return []
    line = above[-1].decode(errors="replace").lstrip("#% ")
    cells = [cell.strip() for cell in line.split(None if cut.is_spaced else cut.separator)]
    if len(cells) != len(first.cells) or words(cells) < NAMED or words(first.cells) >= 8:
        return []
    return [Heading(1, [], Row(first.line - 1, cells, 0), cut.rows)]


def _below_vertices(cut: Cut, words: Vocabulary) -> list[Heading]:
    """A list of the vertices; then "Edges:", a lone "#", a second header or another tag; then the edges."""
    for at, (above, row) in enumerate(pairwise(cut.rows), 1):
        titles, body = cut.rows[:at], cut.rows[at:]
        if above.cells[0] in _VERTEX_TAGS and row.cells[0] in _EDGE_TAGS and at > 1 and len(row.cells) > 2:
            if {title.cells[0] for title in titles} == {above.cells[0]} and len(
                {row.cells[0] for row in body}
            ) == 1:
                return [Heading(9, titles, None, body)]
        if len(row.cells) < 2 or (len(above.cells) > 1 and row.line == above.line + 1):
            continue
        if row.line > above.line + 1 and at > 2 and words(row.cells) > NAMED > words(cut.rows[0].cells):
            return [_below(20, cut.rows, at)]
        if mark := re.search(_EDGES_BELOW, cut.data[max(above.position, row.position - 100) : row.position]):
            ends = {cell for other in body for cell in other.cells[:2]}
            are_listed = ends <= {title.cells[0] for title in titles}
            if mark[1] or (are_listed and not any(title.cell(1) in ends for title in titles)):
                return [Heading(9, titles, None, body)]
    return []
