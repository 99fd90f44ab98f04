"""The evidence that a table is a matrix, with or without labels along the top and down the side."""

from collections.abc import Iterator
from itertools import compress, count
from typing import Any, NamedTuple

import numpy as np

from edgecolor.io.tables.cuts import Cut, FrameCut
from edgecolor.io.tables.headings import is_rule, starts
from edgecolor.io.tables.names import number_in
from edgecolor.io.tables.remarks import is_total
from edgecolor.io.tables.rows import BLANK, WORD, Row, counts_up, header_key, kind_of
from edgecolor.io.tables.words import NAMED, is_known, named_ends

SETTING = "as a matrix", 'use format="matrix"'
_MARKS = {
    **dict.fromkeys("x y yes true t ✓ ✔ ✗ × • ● * +".split(), 1.0),
    **dict.fromkeys("n no false f inf infinity ∞ \\ /".split(), 0.0),
}
_WEIGHED = 40  # rows and columns


class Grid(NamedTuple):
    """Where the entries stand."""

    weight: float
    cut: Cut
    titles: list[Row]
    top: list[str] | None  # the labels of the columns of entries
    has_side: bool
    body: list[Row]  # without the margin
    corner: str  # the cell above the labels of the rows
    margin: int  # the number of empty columns on the left

    def sample(self) -> list[tuple[Any, Any]]:
        """The first entries that are not 0, by their labels."""
        return [
            (row.cells[0] if self.has_side else number, self.top[at] if self.top else at)
            for number, row in enumerate(self.body[:_WEIGHED])
            for at, cell in enumerate(row.cells[self.has_side :])
            if entry_of(cell)
        ]

    def without_totals(self) -> "Grid":
        """For the evidence alone: a last row and a last column of totals go."""
        top = self.top[:-1] if self.top and is_total(self.top[-1]) else self.top
        return self._replace(top=top, body=self.body[:-1] if is_total(self.body[-1].cells[0]) else self.body)

    def width(self) -> int:
        """The number of columns of entries."""
        return (
            len(self.top)
            if self.top
            else max((len(row.cells) for row in self.body), default=0) - self.has_side
        )

    def cells(self) -> list[list[str]]:
        """The top left entries."""
        columns = range(self.has_side, self.has_side + min(self.width(), _WEIGHED))
        return [list(map(row.cell, columns)) for row in self.body[:_WEIGHED]]


def entry_of(cell: str) -> float | None:
    """A number, 1 for a tick, 0 for a dash or infinity; None for anything else."""
    if (mark := _MARKS.get(cell.casefold())) is not None:
        return mark
    number = number_in(cell)
    return float(number) if not isinstance(number, str) else 0.0 if kind_of(cell) == BLANK else None


def shapes(cut: Cut, header: bool | None = None) -> Iterator[Grid]:
    """Each way in which the first rows can be a matrix at all. The weight is that of its titles."""
    is_frame = isinstance(cut, FrameCut)
    for above, at in [(0.0, 0)] if is_frame else _starts(cut):
        margin = 0 if is_frame else min(next(compress(count(), row.cells)) for row in cut.rows[at:])
        first, *rest = (
            row._replace(cells=row.cells[margin:], size=row.size - margin) for row in cut.rows[at:]
        )
        rest = rest[1:] if rest and is_rule(cut.rows[at + 1]) else rest
        width = max((len(row.cells) for row in rest), default=0)
        ways: list[tuple[list[str] | None, bool, list[Row]]] = []
        if header is not False and rest:
            has_corner = not first.cells[0] or width != len(first.cells) + 1
            ways += [(first.cells[has_corner:], True, rest), (first.cells, False, rest)]
        if not header and not is_frame:
            ways += [(None, True, [first, *rest]), (None, False, [first, *rest])]
        for top, has_side, body in ways:
            if top is not None and not (top and all(top) and width <= len(top) + has_side):
                continue
            if has_side and not all(row.cells[0] for row in body):
                continue
            entries = [cell for row in body[:_WEIGHED] for cell in row.cells[has_side : _WEIGHED + 1]]
            if top is not None and any(len(row.filled()) >= len(first.cells) > 2 for row in cut.rows[:at]):
                continue  # That title would be the better header.
            # Under labels, a stray word is a fault to point out.
            strays = sum(entry_of(cell) is None for cell in entries)
            is_mirrored = has_side and top is not None and top[:2] == [row.cells[0] for row in body[:2]]
            if entries and strays <= bool(top and has_side) * len(entries) // (4 if is_mirrored else 9):
                corner = first.cells[0] if top and len(first.cells) > len(top) else ""
                yield Grid(
                    min(above, 0) - bool(strays), cut, cut.rows[:at], top, has_side, body, corner, margin
                )


def _starts(cut: Cut) -> Iterator[tuple[float, int]]:
    for above, at in starts(cut):
        yield above, at
        # A short row of numbers may count the rows and the columns.
        if len(cut.rows[at].cells) < min(cut.width, 3) and at + 1 < len(cut.rows):
            yield above, at + 1


def grids(cut: Cut, header: bool | None, insist: bool) -> Iterator[Grid]:
    """The likely matrices; or with ``insist``, all."""
    if not insist and max(len(row.cells) for row in cut.rows) < 3:
        return
    if not insist and all(entry_of("".join(row.filled()[1:2])) is None for row in cut.rows[-2:]):
        return
    for grid in shapes(cut, header):
        weight = _weigh(grid.without_totals())
        if weight is not None or insist:
            unlikely = -10 - (grid.top is not None) - grid.has_side
            yield grid._replace(weight=grid.weight + cut.weight + (unlikely if weight is None else weight))


def _weigh(grid: Grid) -> float | None:
    top, side = grid.top or [], [row.cells[0] for row in grid.body if grid.has_side]
    height, width = len(grid.body), grid.width()
    if height < 1 or width < 2 or len(set(top)) < len(top) or len(set(side)) < len(side) or _is_ragged(grid):
        return None
    is_square = height == width or (5 < width > height and not grid.cut.is_complete)
    pattern, is_binary = _pattern(grid, is_square)
    are_shared = 2 * len(set(top) & set(side)) > min(len(top), len(side)) > 1
    if are_shared and (is_square or (height > 2 and kind_of(top[0]) == WORD)):
        return _weigh_same_labels(grid, pattern)
    if any(ends.weight >= NAMED for ends in named_ends(top)):
        return None
    if top and grid.corner and any(ends.columns == (0, 1) for ends in named_ends([grid.corner, top[0]])):
        return None  # Its corner and its first label go together, as u and v do.
    if isinstance(grid.cut, FrameCut) and grid.cut.is_crossed:
        return 14 if side else None
    if top and kind_of(top[-1]) != WORD and not counts_up(top) and (grid.corner or not side):
        return None  # That is a row like the others.
    if top and len({kind_of(label) == WORD for label in top}) > 1 and (grid.corner or not side):
        return None
    if top and side:
        if grid.corner and kind_of(top[0]) != WORD and (len(top) < 4 or grid.titles):
            return None
        return crossing(grid) if kind_of(side[0]) == WORD or (is_binary and not grid.corner) else None
    are_labels = (not side or kind_of(side[0]) == WORD) and (
        not top or kind_of(top[0]) == WORD or counts_up(top)
    )
    if min(height, width) < 3 or not are_labels or not (pattern or is_binary):
        return None
    return (pattern or 7) + 0.6 * bool(top or side)


def _is_ragged(grid: Grid) -> bool:
    """Empty cells at the end of a row show only under labels, and not between spaces."""
    widths = [len(row.cells) - grid.has_side for row in grid.body]
    if len(set(widths)) == 1 or (grid.top and not grid.cut.is_spaced):
        return False
    return not ((grid.top or grid.has_side) and counts_up(list(map(str, widths))))  # a lower triangle


def _pattern(grid: Grid, is_square: bool) -> tuple[int, bool]:
    """The weight of the entries as those of an adjacency matrix, and whether all are 0 or 1."""
    values = np.array([[entry_of(cell) or 0 for cell in row] for row in grid.cells()])
    square = values[:, : len(values)]
    is_symmetric = is_square and np.array_equal(square, square.T)
    is_hollow = is_square and not square.diagonal().any()
    is_binary = bool(np.isin(values, (0, 1)).all())
    if (is_symmetric and is_hollow) or (is_binary and is_square):
        return 9, is_binary
    return 7 * (
        len(values[0]) > 3 and (is_symmetric or is_hollow) and not isinstance(grid.cut, FrameCut)
    ), is_binary


def _weigh_same_labels(grid: Grid, pattern: int) -> float | None:
    """Numbers say less than names: top and side agree in any symmetric matrix, and in pandas' tables."""
    top = grid.top or []
    if all(kind_of(label) == WORD for label in top[:_WEIGHED]):
        return 16
    if len(top) < 3:
        return None
    is_aligned = all(label == row.cells[0] for label, row in zip(top, grid.body, strict=False))
    if kind_of(grid.corner) not in (BLANK, WORD) or (grid.corner and not is_aligned):
        return pattern if counts_up(top) else None
    return pattern + 5 if counts_up(top) else 16


def crossing(grid: Grid) -> float:
    """The weight of a grid that sets one kind of thing against another, such as teachers against groups."""
    top, cells = (grid.top or [])[:_WEIGHED], [cell for row in grid.cells() for cell in row]
    values = list(map(entry_of, cells))
    weight = -2.0 + 3 * (not grid.corner or "/" in grid.corner or "\\" in grid.corner) + (len(top) > 2)
    weight += 2 * (all(any(map(str.isdigit, label)) for label in top) and not counts_up(top))
    weight -= 4 * sum(is_known(key) and key.isalpha() for key in map(header_key, top))
    if any(0 < row.size <= len(top) for row in grid.body):  # It lacks even the separators of its empty cells.
        return weight - 2
    weight += 3 * (5 * values.count(0) >= len(values)) + 3 * (set(values) <= {0, 1})
    return weight + 3 * any(cell.casefold() in _MARKS or not cell for cell in cells)
