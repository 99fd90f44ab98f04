"""The cuts that take more than a separator: running text, aligned columns, and cells that hold lists."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from edgecolor.io.tables.cuts import SAMPLE_ROWS, Cut, Lines, Rewritten
from edgecolor.io.tables.rows import rows_of
from edgecolor.io.tables.table import Text
from edgecolor.io.tables.words import CERTAIN, named_ends

_AS_NEIGHBORS = "as lists of neighbors", 'use format="adjlist"'
_LONG = 2000
_MARKS, _SPACES = "[,;|]", " +"


def phrased_cuts(text: Text, cuts: Sequence[Cut], wide: bool = False) -> Iterator[Cut]:
    """By links, brackets and the gaps between columns. They count less if one of ``cuts`` is tidy."""
    from edgecolor.io.tables.phrases import Parser, phrasings, plain

    def rows(parse: Parser, lines: Iterable[tuple[int, str]] | None = None) -> Lines:
        for number, line in lines or _lines(text):
            if line := plain(line):
                for row in parse(line) or [[line]]:
                    yield number, row

    handicap = max((3 - cut.is_spaced for cut in cuts if cut.is_tidy()), default=0)
    top = list(islice((entry for entry in _lines(text) if plain(entry[1][:_LONG])), SAMPLE_ROWS // 2))
    # Of a very long line the start is enough, up to some punctuation.
    long = next((at for at, (_, line) in enumerate(top) if len(line) > _LONG), None)
    if long is not None:
        top[long:] = [(top[long][0], top[long][1][:_LONG].rpartition(", ")[0] or top[long][1][:_LONG])]
    head = [plain(line) for _, line in top]
    seen = set()
    for phrasing in phrasings(head, wide):
        sample = None if long is None else rows(phrasing.parse, top)
        cut = Rewritten(text, partial(rows, phrasing.parse), phrasing.weight - handicap, sample)
        cut.are_matches, cut.lists_neighbors, cut.has_whole_rows, cut.is_phrased = *phrasing[2:], True
        if cut.lists_neighbors:
            cut.setting, cut.guess = _AS_NEIGHBORS, "each line was read as a vertex and its neighbors."
        elif len({cut.line(row.line) for row in cut.rows}) < len(cut.rows):
            cut.guess = "several edges were read from one line."
        if cut.rows and (cut.data, cut.lists_neighbors) not in seen:
            seen.add((cut.data, cut.lists_neighbors))
            yield cut
    if any(re.search(r"\S \S", line) and re.search(r"\S  +\S", line) for _, line in top[:20]):
        if (cut := Rewritten(text, partial(_aligned, text), -handicap / 2)).rows:
            yield cut


def list_cuts(text: Text, cut: Cut) -> Iterator[Cut]:
    """With a row for each name in a cell that lists several, if such names also stand alone."""
    is_certain = any(ends.weight == CERTAIN for ends in named_ends(cut.rows[0].cells))
    for column in range(1, 0 if cut.is_spaced else min(cut.width, 4)):
        cells = [row.cell(column) for row in cut.rows]
        are_decimals = cut.width > 2 and all(re.fullmatch(r"\d+(,\d+)?|", cell) for cell in cells[1:])
        if "".join(cells).isalnum() or are_decimals:
            continue
        before = {row.cell(column - 1) for row in cut.rows}
        for between in (_MARKS, _SPACES) if len(before) == len(cells) else (_MARKS,):
            lists = [_parts(between, cell) for cell in cells]
            names = [name for parts in lists if len(parts) > 1 for name in parts]
            share = sum(name in before or name in cells for name in names) / max(1, len(names))
            is_ragged = (
                between is _MARKS and not is_certain and len(set(map(len, lists[len(lists[0]) < 2 :]))) > 1
            )
            returns = share > 0 or len(set(names)) < len(names)
            if share >= 0.9 or (is_ragged and (share >= 0.5 or (returns and max(map(len, lists)) > 2))):
                listed = Rewritten(
                    text, partial(_spread, cut, column, between), cut.weight + cut.leftovers + 1.5
                )
                listed.lists_neighbors, listed.setting = True, _AS_NEIGHBORS
                listed.guess = f"the cells of column {column + 1} were read as lists of neighbors."
                yield listed
                break


def member_cuts(text: Text, cut: Cut) -> Iterator[Cut]:
    """With just the names in a column whose cells list several, such as who attends a meeting."""
    for column in range(0 if cut.is_spaced else min(cut.width, 6)):
        lists = [_parts(_MARKS, row.cell(column)) for row in cut.rows]
        names = [name for parts in lists for name in parts]
        is_list = max(map(len, lists)) > 2 or len(set(map(len, lists[1:]))) > 1
        if (
            is_list
            and 2 * sum(len(parts) > 1 for parts in lists) > len(lists)
            and len(set(names)) < len(names)
        ):
            has_header = len(lists[0]) == 1 and names[0] not in names[1:]
            listed = Rewritten(text, partial(_members, cut, column, has_header), cut.weight + 3)
            listed.guess = f"the vertices were read from the lists in column {column + 1}."
            yield listed


def _parts(between: str, cell: str) -> list[str]:
    if cell.startswith("("):  # a tuple
        return [cell]
    return list(filter(None, (part.strip(" '\"") for part in re.split(between, cell.strip("[]{}"))))) or [""]


def _spread(cut: Cut, column: int, between: str) -> Lines:
    for row in rows_of(cut.open(cut.rows[0])):
        if row.size <= column:
            yield row.line, row.cells
            continue
        for part in _parts(between, row.cell(column)):
            yield row.line, [*row.cells[:column], part, *row.cells[column + 1 : column + 20]]


def _members(cut: Cut, column: int, has_header: bool) -> Lines:
    return ((row.line, _parts(_MARKS, row.cell(column))) for row in rows_of(cut.open(cut.rows[has_header])))


def _aligned(text: Text) -> Lines:
    for number, line in _lines(text):
        if not line.lstrip().startswith(("#", "%")):
            yield number, [cell.strip() for cell in re.split(r" {2,}|\t", line.strip())]


def _lines(text: Text) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(re.finditer(rb"([^\r\n]*+)(?:\r\n?|\n)", text.data), 1):
        yield number, line[1].decode()
