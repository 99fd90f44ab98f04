"""The edges of a frame. Its header is known, and its values keep their types."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, index_ends, index_integers
from edgecolor.io.pairs.labels import is_missing
from edgecolor.io.pairs.listing import check_size
from edgecolor.io.pairs.matrices import exact_integers, warn_if_ambiguous
from edgecolor.io.tables import grids
from edgecolor.io.tables.cuts import FrameCut
from edgecolor.io.tables.edge_rows import Layout, first_edge, layouts
from edgecolor.io.tables.grid_entries import read_grid
from edgecolor.io.tables.headings import headings, no_such_columns
from edgecolor.io.tables.table import Columns, Frame, frame_cells
from edgecolor.io.tables.weighing import Reading, choose, report
from edgecolor.io.tables.words import NAMED, header_words, named_ends
from edgecolor.notes import shown

Result = TypeVar("Result")


def frame_edges(frame: Frame, bipartite: bool = False, columns: Columns | None = None) -> Listing:
    """A pair for each row; or the entries, if the frame is a matrix."""
    check_size(0, frame.size, frame.name)
    notes: list[str] = []
    if columns is None and len(frame.names) == 2 and not frame.indices:  # There is nothing to weigh.
        named = named_ends(list(map(str, frame.names)))
        listing = _rows(
            frame, named[0].columns if named else (0, 1), bool(named and named[0].are_distinct), bipartite
        )
        return listing
    cut = FrameCut(frame)
    readings = list(_row_readings(frame, cut, columns, bipartite, partial(_read, frame, bipartite)))
    for grid in grids.grids(cut, True, False) if columns is None else ():
        setting = grids.SETTING[0], "pass its numbers as a SciPy array"
        readings.append(
            Reading(grid.weight, {"shape": setting}, grid.sample, partial(read_grid, grid, bipartite, frame))
        )
    listing = choose(readings, cut.name, notes)
    return listing._replace(report=partial(report, cut.name, notes, "edge", first_edge(listing)))


def end_positions(frame: Frame, columns: Columns | None = None) -> tuple[int, int]:
    """The two columns of a frame with a row for each edge. With no rows, their names alone decide."""

    def read(layout: Layout, notes: list[str]) -> tuple[int, int]:
        notes += _guess(frame, layout)
        return layout.ends.columns

    notes: list[str] = []
    cut = FrameCut(frame)
    positions = choose(_row_readings(frame, cut, columns, False, read), cut.name, notes)
    first = cut.rows[1:] and " - ".join(shown(frame.column(at, 1).item(0)) for at in positions)
    report(cut.name, notes, "edge", first or None)
    return positions


def _row_readings(
    frame: Frame,
    cut: FrameCut,
    columns: Columns | None,
    sided: bool,
    read: Callable[[Layout, list[str]], Result],
) -> Iterator[Reading[Result]]:
    if len(frame.names) < 2:
        raise InvalidGraphError(f"{cut.name} has {len(frame.names)} of the two columns that edges need.")
    divisions = headings(cut, header_words, True, columns)
    if columns is not None and not (
        divisions and all(type(at) is str or int(at) <= len(frame.names) for at in columns)
    ):
        raise no_such_columns([cut], columns)
    for layout in layouts(cut, divisions, columns, sided, frame.indices):
        settings = layout.settings()
        if not frame.name:
            names = " and ".join(shown(frame.names[at]) for at in layout.ends.columns)
            settings = dict.fromkeys(
                ("columns", "shape"), ("as a list of edges", f"pass just the columns {names}")
            )
        yield Reading(layout.weight, settings, layout.sample, partial(read, layout))


def _guess(frame: Frame, layout: Layout) -> Iterator[str]:
    """Whoever holds a frame knows its other columns, so these are no news."""
    is_plain = len(frame.names) - frame.indices == 2 and min(layout.ends.columns) >= frame.indices
    # Among column_0, column_1 and column_2, no two stand out; nor do a and b.
    are_twins = (
        len(named_ends(layout.header)) == 1 and layout.header[layout.ends.columns[0]].lower() not in "ax"
    )
    is_named = layout.ends.named >= NAMED or (layout.ends.named and are_twins)
    if not (layout.is_chosen or is_plain or is_named):
        first, second = (shown(frame.names[at]) for at in layout.ends.columns)
        advice = "Use columns= to choose others." if frame.name else "Pass just two columns to choose them."
        yield f"the columns {first} and {second} were taken for the ends of the edges. {advice}"


def _read(frame: Frame, bipartite: bool, layout: Layout, notes: list[str]) -> Listing:
    notes += layout.left_out() if frame.name else _guess(frame, layout)
    listing = _rows(frame, layout.ends.columns, layout.has_two_directions(), bipartite)
    if frame.indices and frame.size == 2 and frame.column(0, 2).tolist() == frame.names[1:]:
        warn_if_ambiguous(np.column_stack([frame.column(at, 2) for at in (1, 2)]), bipartite, layout.cut.name)
    at = layout.count_column()
    return listing._replace(
        counts=None if at is None else lambda: frame.column(layout.noted_count_column(), frame.size)
    )


def _rows(frame: Frame, positions: tuple[int, int], are_distinct: bool, bipartite: bool) -> Listing:
    first, second = (vertex_column(frame, at) for at in positions)
    if first.dtype.kind in "iu" and second.dtype.kind in "iu" and np.result_type(first, second).kind in "iu":
        listing = index_integers(np.column_stack((first, second)), bipartite=bipartite)
    else:
        ends: list[Any] = [None] * (2 * frame.size)
        ends[0::2], ends[1::2] = first.tolist(), second.tolist()
        listing = index_ends(ends, bipartite=bipartite)

    cells = partial(frame_cells, frame)
    repeats = "distinct" if are_distinct else "auto" if frame.name else "keep"
    place = partial(_row_name, frame) if frame.name else None
    return listing._replace(
        repeats=repeats, aligned=not frame.name, source=frame.name, place=place, cells=cells
    )


def vertex_column(frame: Frame, at: int) -> Array:
    """A whole column, with no value missing. Floats must be whole numbers."""
    values = frame.column(at, frame.size)
    if values.dtype.kind == "f":
        missing = np.flatnonzero(np.isnan(values))[:1].tolist()
    elif values.dtype == object and not {str, int, tuple}.issuperset(map(type, listed := values.tolist())):
        missing = [
            row for row, value in enumerate(listed) if not isinstance(value, np.ndarray) and is_missing(value)
        ]
    else:
        missing = []
    if missing:
        row = _row_name(frame, missing[0])
        where = f"{frame.name}, {row}" if frame.name else f"R{row[1:]} of the DataFrame"
        raise InvalidGraphError(
            f"{where} has a missing value (NaN or null) in column {shown(frame.names[at])}."
        )
    if values.dtype.kind == "f":
        return exact_integers(
            values[:, None], f"{frame.name and frame.name + ': '}Column {shown(frame.names[at])}"
        )[:, 0]
    return values


def _row_name(frame: Frame, row: int) -> str:
    if frame.name:
        return f"row {row + 1}"
    name = row if frame.row_names is None else frame.row_names[row]
    return f"row {shown(name.item() if isinstance(name, np.generic) else name)}"
