"""Reading a matrix, once its layout is chosen."""

from collections.abc import Callable
from itertools import compress, pairwise
from typing import Any, NamedTuple

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, join_sides, settle_labels
from edgecolor.io.pairs.matrices import entry_edges
from edgecolor.io.pairs.text_labels import settle_names
from edgecolor.io.tables.grids import Grid, entry_of
from edgecolor.io.tables.names import filled_cells
from edgecolor.io.tables.remarks import is_total
from edgecolor.io.tables.table import Frame, cell_text
from edgecolor.io.tables.weighing import OnOtherColumns
from edgecolor.notes import excerpt

Settle = Callable[[Any, Any], tuple[Any, Any]]


class Entries(NamedTuple):
    """The entries that are not 0, row by row. A list of labels is empty if there are none."""

    rows: Array
    columns: Array
    values: Array
    side: list[Any]
    top: list[Any]
    shape: tuple[int, int]


def read_entries(grid: Grid, frame: Frame | None, notes: list[str]) -> Entries:
    """The whole matrix, without rows or columns of totals. A frame's labels keep their types."""
    entries = _text_entries(grid, notes) if frame is None else _frame_entries(grid, frame)
    if grid.titles:
        title = grid.titles[0]
        notes.append(f"line {grid.cut.line(title.line)}: {grid.cut.quote(title)} was taken for a title.")
    rows, columns, values, side, top, shape = entries
    row_stays, column_stays = (
        np.array([not is_total(cell_text(label)) for label in labels or [""] * size], dtype=np.bool_)
        for labels, size in zip((side, top), shape, strict=True)
    )
    if (row_stays.all() and column_stays.all()) or (side == top and not _adds_up(entries, row_stays)):
        return entries
    notes.append("the totals were left out.")
    stays = row_stays[rows] & column_stays[columns]
    return Entries(
        (np.cumsum(row_stays) - 1)[rows[stays]],
        (np.cumsum(column_stays) - 1)[columns[stays]],
        values[stays],
        list(compress(side, row_stays)),
        list(compress(top, column_stays)),
        (int(row_stays.sum()), int(column_stays.sum())),
    )


def _adds_up(entries: Entries, stays: Array) -> bool:
    """Whether the row called Total is one, and no vertex."""
    values, rows = entries.values[stays[entries.columns]], entries.rows[stays[entries.columns]]
    return bool(np.isclose(values[stays[rows]].sum(), values[~stays[rows]].sum()))


def _text_entries(grid: Grid, notes: list[str]) -> Entries:
    cut = grid.cut
    cells = filled_cells(cut, grid.body[0], as_text=True)

    def fault(row: Any, problem: str) -> InvalidGraphError:
        return InvalidGraphError(
            f"{cut.name}, line {cut.line(cells.lines[row])}: {problem}, in what was taken for a matrix. If "
            "each row is an edge, use columns=(1, 2)."
        )

    names, rows, columns = cells.names or [], cells.rows(), cells.columns - grid.has_side - grid.margin
    values = np.array([entry_of(name) for name in names], dtype=np.float64)[cells.values]
    width = len(grid.top) if grid.top else int(columns.max()) + 1
    is_entry = columns >= 0
    for at in np.flatnonzero(is_entry & (np.isnan(values) | (columns >= width)))[:1]:
        problem = "stands beyond the last label" if columns[at] >= width else "is not a number"
        raise fault(rows[at], f"{excerpt(names[cells.values[at]])} {problem}")
    is_odd = cells.sizes != cells.sizes[0]
    if cut.is_spaced and is_odd.any() and (np.diff(cells.sizes) != 1).any():
        raise fault(is_odd.argmax(), "this row has another length than the first")
    side = [names[name] for name in cells.values[~is_entry].tolist()]
    if grid.has_side and len(side) < len(cells.sizes):
        raise fault(np.setdiff1d(rows, rows[~is_entry])[0], "this row has no label")
    if any(name.casefold() in ("inf", "infinity", "∞") for name in names):
        notes.append("an infinite entry was taken for no edge.")
    if "-1" in names:
        notes.append("an entry of -1 was taken for an edge. If it stands for none, write 0.")
    chosen = is_entry & (values != 0)
    return Entries(
        rows[chosen], columns[chosen], values[chosen], side, grid.top or [], (len(cells.sizes), width)
    )


def _frame_entries(grid: Grid, frame: Frame) -> Entries:
    def numbers(at: int) -> Array:
        column = frame.column(at, frame.size)
        if column.dtype.kind in "biuf":
            return np.nan_to_num(column.astype(np.float64), posinf=0)
        values = np.array([entry_of(cell_text(cell)) for cell in column.tolist()], dtype=np.float64)
        if np.isnan(values).any():
            cell = excerpt(cell_text(column[np.isnan(values).argmax()]))
            raise InvalidGraphError(f"{grid.cut.name} was taken for a matrix, but {cell} is not a number.")
        return values

    matrix = np.column_stack([numbers(at) for at in range(grid.has_side, len(frame.names))])
    rows, columns = matrix.nonzero()
    side = frame.column(0, frame.size).tolist() if grid.has_side else []
    return Entries(rows, columns, matrix[rows, columns], side, frame.names[grid.has_side :], matrix.shape)


def read_grid(grid: Grid, bipartite: bool, frame: Frame | None, notes: list[str]) -> Listing:
    """Rows and columns are the same vertices if most labels are shared, or if it is square and lacks some."""
    entries = read_entries(grid, frame, notes)
    side, top = (list(map(cell_text, labels)) for labels in (entries.side, entries.top))
    for labels in (sorted(side), sorted(top)):
        for twice in (label for label, other in pairwise(labels) if label == other):
            raise InvalidGraphError(f"{grid.cut.name}: the matrix has the label {excerpt(twice)} twice.")
    height, width = entries.shape
    is_one_set = 2 * len({*side} & {*top}) > min(height, width) if side and top else height == width
    source, settle = (grid.cut.name, settle_names) if frame is None else (frame.name, settle_labels)
    if bipartite or not is_one_set:
        if not bipartite:
            _refuse_incidence(entries, grid.cut.name)
        listing, what = _two_sides(entries, settle), "a matrix that sets its rows against its columns"
    else:
        listing, what = _adjacency(entries, settle, source), "an adjacency matrix"
        for label in sorted({*side} ^ {*top})[: bool(side and top)]:
            notes.append(f"{excerpt(label)} has only a row or only a column, and was taken for a vertex.")
    if source or not (side and top):  # A DataFrame with labels on both axes is no guess.
        notes.append(f"it was read as {what}.")
        if (entries.values > 1).any() and (entries.values == np.floor(entries.values)).all():
            notes.append(OnOtherColumns('Each entry that is not 0 is one edge, unless repeats="count".'))
    return listing._replace(source=source, loops="drop")


def _two_sides(entries: Entries, settle: Settle) -> Listing:
    sides: list[Any] = []
    for places, labels, size in zip(entries[:2], (entries.side, entries.top), entries.shape, strict=True):
        sides += settle(places, labels) if labels else (places, range(size))
    listing = join_sides(*sides)

    def place(pair: int) -> str:
        row, column = (excerpt(str(listing.labels[end])) for end in listing.endpoints[pair].tolist())
        return f"row {row}, column {column}"

    return listing._replace(counts=lambda: entries.values, place=place)


def _adjacency(entries: Entries, settle: Settle, source: str) -> Listing:
    rows, columns, values, side, top, shape = entries
    labels = {cell_text(label): label for label in (*top, *side)}
    numbers = {text: at for at, text in enumerate(labels)}
    rows, columns = (
        np.array([numbers[cell_text(label)] for label in axis])[places] if axis else places
        for axis, places in ((side, rows), (top, columns))
    )
    if (rows >= columns).all() or (rows <= columns).all():  # One half says it all.
        off = rows != columns
        rows, columns = np.append(rows, columns[off]), np.append(columns, rows[off])
        values = np.append(values, values[off])
    size = len(labels) or shape[0]
    order = (rows.astype(np.int64) * size + columns).argsort(kind="stable")
    listing = entry_edges(rows[order], columns[order], values[order], (size, size), False, source)
    if not labels:
        return listing
    endpoints, settled = settle(listing.endpoints, list(labels.values()))
    return listing._replace(endpoints=endpoints, labels=settled)


def _refuse_incidence(entries: Entries, name: str) -> None:
    """Two ones in every column, which is unnamed or numbered, may be the two ends of an edge."""
    axes = zip(entries[:2], (entries.side, entries.top), entries.shape, ("row", "column"), strict=True)
    for places, labels, size, what in axes:
        if size < 3 or not all(cell_text(label)[-1:].isdigit() for label in labels):
            continue
        if (abs(entries.values) == 1).all() and (np.bincount(places, minlength=size) == 2).all():
            raise InvalidGraphError(
                f"{name} can be read in two ways. Either as a matrix that sets its rows against its "
                f"columns: use bipartite=True. Or as an incidence matrix, with an edge in each {what}: "
                "write a row for each edge, with its two ends."
            )
