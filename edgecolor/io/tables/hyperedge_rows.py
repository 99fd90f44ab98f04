"""Reading the rows of a table as hyperedges, once its layout is chosen."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from edgecolor.conflicts.lists import offsets_of
from edgecolor.core import Array, Flags
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.hyperedges import from_integers, from_labels
from edgecolor.io.pairs.labels import is_missing
from edgecolor.io.pairs.listing import Cells, check_size
from edgecolor.io.pairs.text_labels import settle_names
from edgecolor.io.tables.cuts import Cut
from edgecolor.io.tables.edge_rows import note_on_columns
from edgecolor.io.tables.headings import Heading
from edgecolor.io.tables.names import FilledCells, filled_cells, slips, used_only
from edgecolor.io.tables.remarks import is_total
from edgecolor.io.tables.rows import whole_numbers
from edgecolor.io.tables.table import Frame, frame_cells
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.hypergraph import hypergraph_of
from edgecolor.notes import shown

_PADDING = ("-", "–", "—", "NaN", "nan", "N/A", "null", "NULL")


class Hyperedges(NamedTuple):
    """A hypergraph, and its table with a row for each edge."""

    graph: LabeledGraph
    cells: Callable[[], Cells]


class HyperedgeRows(NamedTuple):
    """Where the vertices stand."""

    cut: Cut
    heading: Heading
    frame: Frame | None
    chosen: list[int]  # the columns of vertices; if there are none, all but ...
    excluded: list[int]  # ... those that are known to hold none
    guessed: list[int]  # ... and those that seem to

    def sample(self) -> list[tuple[str, ...]]:
        """The first hyperedges."""
        return [
            tuple(filter(None, map(row.cell, self._columns(len(row.cells))))) for row in self.heading.body
        ]

    def read(self, may_count: bool, notes: list[str]) -> Hyperedges:
        """All of them. ``may_count`` allows a first row of counts."""
        cut, heading = self.cut, self.heading
        notes += [cut.guess] * (bool(cut.guess) and not cut.is_phrased)
        notes += heading.notes(cut, "a hyperedge")
        for note in note_on_columns(self.guessed, heading.header.cells if heading.header else []):
            notes.append(
                note if self.frame and not self.frame.name else f"{note} Use columns= to choose the vertices."
            )
        if self.frame is not None:
            return Hyperedges(self._of_frame(self.frame), partial(frame_cells, self.frame))
        top = next(iter(heading.body), None)
        cells = filled_cells(cut, top)
        is_edge = self._edge_rows(cells, may_count, notes)
        header = heading.header and heading.header.cells
        return Hyperedges(
            self._of_cells(cells, is_edge, notes), lambda: (header, cut.rows_at(top, cells.lines[is_edge]))
        )

    def _columns(self, width: int) -> list[int]:
        others = {*self.excluded, *self.guessed}
        return [at for at in self.chosen or range(width) if at not in others]

    def _edge_rows(self, cells: FilledCells, may_count: bool, notes: list[str]) -> Flags:
        """All but a first row of counts, as hMETIS has it, and a last one of totals."""
        cut, values, sizes = self.cut, cells.values, cells.sizes
        is_edge = np.ones(len(sizes), dtype=np.bool_)
        if len(sizes) < 3:
            return is_edge
        if cells.names is not None:
            last = values[len(values) - sizes[-1]]
            if is_total(cells.names[last]) and np.count_nonzero(values == last) == 1:
                notes.append(f"line {cut.line(cells.lines[-1])} was taken for a total, and left out.")
                is_edge[-1] = False
        elif (
            may_count
            and self.heading.header is None
            and sizes[0] == 2
            and 2 * np.sum(sizes == 2) <= len(sizes)
        ):
            counts, top = whole_numbers(self.heading.body[0].cells) or [], self.heading.body[0]
            if len(sizes) - 1 in counts and sum(counts) - (len(sizes) - 1) - int(values[2:].max()) in (0, 1):
                notes.append(
                    f"line {cut.line(top.line)}: {cut.quote(top)} was taken for counts of hyperedges and "
                    "vertices. Use header=False if it is a hyperedge."
                )
                is_edge[0] = False
        return is_edge

    def _of_cells(self, cells: FilledCells, is_edge: Flags, notes: list[str]) -> LabeledGraph:
        cut, (values, names, columns, sizes, lines) = self.cut, cells
        is_end = np.isin(columns, self.chosen) if self.chosen else np.ones(len(values), dtype=np.bool_)
        if others := self.excluded + self.guessed:
            is_end &= ~np.isin(columns, others)
        padding = [at for at, name in enumerate(names or ()) if name in _PADDING]
        if names and padding and (is_padding := np.isin(values, padding) & is_end).any():
            notes.append(f"{shown(names[values[is_padding.argmax()]])} was taken for an empty cell.")
            is_end &= ~is_padding
        if not (is_end.all() and is_edge.all()):
            rows = cells.rows()
            is_end &= is_edge[rows]
            values, sizes, lines = (
                values[is_end],
                np.bincount(rows[is_end], minlength=len(sizes))[is_edge],
                lines[is_edge],
            )
        if self.chosen and not sizes.all():
            raise InvalidGraphError(
                f"{cut.name}, line {cut.line(lines[sizes.argmin()])}: the columns are empty."
            )
        check_size(0, len(sizes), cut.name)
        if names is None:
            if values.min(initial=0) == -1:
                notes.append("-1 was read as a vertex. If it pads short rows, leave those cells empty.")
            return from_integers(sizes, values)
        values, names = used_only(values, names)
        notes += slips(
            names, lambda name: f"line {cut.line(np.repeat(lines, sizes)[(values == name).argmax()])}"
        )
        return hypergraph_of(offsets_of(sizes), *settle_names(values.astype(np.int32), names))

    def _of_frame(self, frame: Frame) -> LabeledGraph:
        """A missing value pads a short row, and a cell may hold a list."""
        positions = self._columns(len(frame.names))
        if not positions or max(positions) >= len(frame.names):
            raise InvalidGraphError(f"{self.cut.name} has only the columns {shown(frame.names)}.")
        columns: list[Array] = [frame.column(at, frame.size) for at in positions]
        if all(column.dtype.kind in "iu" for column in columns) and np.result_type(*columns).kind in "iu":
            return from_integers(np.full(frame.size, len(columns)), np.column_stack(columns).ravel())
        rows = [list(_members(row)) for row in zip(*(column.tolist() for column in columns), strict=True)]
        try:
            return from_labels(
                np.fromiter(map(len, rows), np.int64, len(rows)), list(chain.from_iterable(rows))
            )
        except InvalidGraphError as error:
            raise InvalidGraphError(f"{self.cut.name}: {error}") from None


def _members(cells: Sequence[object]) -> Iterator[object]:
    for cell in cells:
        if isinstance(cell, list | np.ndarray):
            yield from _members(cell if isinstance(cell, list) else cell.tolist())
        elif not is_missing(cell):
            yield int(cell) if isinstance(cell, float) and cell.is_integer() else cell
