"""A coloring in a file of any format that we write."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from edgecolor.conflicts.lists import offsets_of
from edgecolor.core import Array, Longs
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.opening import FRAMES, WORKBOOKS, File, open_file
from edgecolor.io.results.colored_rows import ColoredRows, hyperedge_rows, pair_rows
from edgecolor.io.tables.edges import layout_of
from edgecolor.io.tables.rows import column_in, header_key
from edgecolor.io.tables.table import Columns, Text, cell_text
from edgecolor.io.text.columns import CellReader, ColumnReader
from edgecolor.io.text.csv_quoting import quoted
from edgecolor.io.text.encoding import to_bytewise, to_utf8
from edgecolor.io.text.source import Path
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.labeled import Coloring, LabeledGraph
from edgecolor.labeled.hypergraph import lists_of

_OWN_NAME = re.compile(r"(vertex|column)\d+|vertices|color")
_COLOR_NAMES = ("color", "colour", "round", "slot", "period", "layer")


def read_colors(
    path: Path,
    graph: LabeledGraph,
    encoding: str | None = None,
    columns: Columns | None = None,
    merge: bool = False,
) -> Coloring | ColoredRows:
    """A saved result; or the rows of a table, DOT or GraphML, where a name that is no vertex stays as it is.

    ``columns`` are those of the graph's own table, which the file may repeat. ``merge`` makes equal rows one.
    """
    file = open_file(path)
    name, format = file.name, file.format
    if format in (*WORKBOOKS, *FRAMES):
        data, format = _as_csv(file), "parquet" if format in FRAMES else "xlsx"
    elif format != "graphml":  # Our own output is UTF-8, whatever the graph's file was.
        data = to_utf8(to_bytewise(file.data, name, None if _is_utf8(file.data) else encoding), name)
        format = format if format in ("json", "dot") else "csv"
    if format == "json":
        from edgecolor.io.formats.json_graphs import parse_json
        from edgecolor.io.results.saved import coloring_from

        return coloring_from(parse_json(data, name), name, check=False)
    if format in ("graphml", "dot"):
        if graph.ends is not None:
            raise InvalidGraphError(f"{name} is {format}, from which no colors of hyperedges are read.")
        cells, texts = _graphml_cells(file.data, name) if format == "graphml" else _dot_cells(data, name)
    elif graph.ends is not None:
        return hyperedge_rows(*_hyperedge_cells(data, name, columns), graph, format)
    else:
        cells, texts = _table_cells(data, name, columns)
    return pair_rows(np.unique(cells, axis=0) if merge else cells, texts, graph, format)


def _as_csv(file: File) -> bytes:
    """A sheet, Parquet or Arrow, with every text as it is. A list is spread over cells at the row's end."""
    rows: Iterable[Sequence[Any]]
    if file.format in WORKBOOKS:
        from edgecolor.io.formats.workbooks import read_sheet

        rows = read_sheet(file.data, file.name, file.size, None)[0]
        rows = ([None if cell == "" else cell for cell in row] for row in rows)
    else:
        from edgecolor.io.formats.arrow import plain_csv, read_frame

        if (text := plain_csv(file.data, file.name, file.size, file.format)) is not None:
            return to_bytewise(text, file.name)
        frame = read_frame(file.data, file.name, file.size, file.format)
        values = [frame.column(at, frame.size).tolist() for at in range(len(frame.names))]
        rows = chain([frame.names], zip(*values, strict=True))
        if frame.names == ["vertices", "color"] and all(type(ends) is list for ends in values[0]):
            rows = chain(
                [("color", "vertices")], ((color, *ends) for ends, color in zip(*values, strict=True))
            )
    lines = (
        ",".join(
            [
                str(cell) if type(cell) is int else "" if cell is None else quoted(cell_text(cell))
                for cell in row
            ]
        )
        for row in rows
    )
    return to_bytewise("\n".join(["sep=,", *lines]).encode(errors="replace"), file.name)


def _color_column(header: Sequence[str]) -> int | None:
    """A table that had colors of its own got ours in a last column."""
    keys = [header_key(cell) for cell in header]
    if keys and re.fullmatch(r"edgecolor\d*", keys[-1]):
        return len(keys) - 1
    return next((keys.index(key) for key in _COLOR_NAMES if key in keys), None)


def _hyperedge_cells(
    data: bytes, name: str, columns: Columns | None
) -> tuple[Array, Array, Array, list[str]]:
    """The color is in the column of that name, or without a header in each row's last cell."""
    text = Text(data, name, "table")
    layout = layout_of(text)
    top = layout.cut.rows[0] if layout else None
    column = _color_column(top.cells) if top else None
    if top and column is not None and not all(map(_OWN_NAME.fullmatch, top.cells)):
        return _kept_hyperedges(text, columns, column)
    reader = CellReader(layout.cut.open(top) if layout else Tokenizer(data, name), verbatim=True)
    (cells, texts), (places, sizes, _) = reader.read(True), reader.layout()
    rows = np.repeat(np.arange(len(sizes)), sizes)
    if top is None or column is None:
        is_color = is_other = np.diff(rows, append=len(sizes)) != 0
    else:
        cells, places, rows, sizes = cells[rows > 0], places[rows > 0], rows[rows > 0] - 1, sizes[1:]
        is_color = places == column
        is_other = np.isin(places, [at for at, cell in enumerate(top.cells) if not cell.startswith("vert")])
    colors = np.full(len(sizes), -1)
    colors[rows[is_color]] = cells[is_color]
    return (
        offsets_of(np.bincount(rows[~is_other], minlength=len(sizes)).astype(np.int32)),
        cells[~is_other],
        colors,
        texts or [],
    )


def _kept_hyperedges(
    text: Text, columns: Columns | None, column: int
) -> tuple[Array, Array, Array, list[str]]:
    """A table with other columns is read as the graph's own table was."""
    from edgecolor.io.tables.hyperedges import hyperedges_of

    graph, cells = hyperedges_of(text, columns, True, [column + 1])
    numbers: dict[str, int] = {}
    given = ["".join(row[column : column + 1]) for row in cells()[1]]
    colors = np.array([numbers.setdefault(color, len(numbers)) for color in given], dtype=np.int64)
    ends = lists_of(graph)
    return ends.offsets, ends.members, colors + graph.num_vertices, [*map(str, graph.labels), *numbers]


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _table_cells(data: bytes, name: str, columns: Columns | None) -> tuple[Longs, list[str]]:
    text = Text(data, name, "table")
    layout = layout_of(text)
    if layout is None:
        return np.empty((0, 3), dtype=np.int64), []
    names = layout.cut.rows[0].cells
    is_kept = re.fullmatch(r"color|edge_color(_\d+)?", names[-1]) and len(names) > 2
    fits = all(column_in(names, column) in range(len(names) - 1) for column in columns or ())
    if (
        not is_kept
        or not fits
        or ({"source", "target"} <= set(names) and not set(columns or ()) <= set(names))
    ):
        columns = None
    if is_kept and (columns or layout.heading.header is None):
        layout = layout_of(text, columns, True) or layout
    ends, column = layout.ends.columns, _color_column(layout.header)
    column = max(ends) + 1 if column is None else column
    if column >= layout.width or column in ends:
        raise InvalidGraphError(f"{name} has no column of colors. Expected rows of source,target,color.")
    tokenizer = layout.cut.open(next(iter(layout.heading.body), None))
    cells, texts = ColumnReader(tokenizer, (*ends, column), layout.width, verbatim=True).read(True)
    return cells, texts or []


def _graphml_cells(data: bytes, name: str) -> tuple[Longs, list[str]]:
    from edgecolor.io.formats.graphml import Document

    document = Document(data, name, None)
    texts: dict[str, int] = {}
    colors = document.colors(texts)
    colors[colors >= 0] += len(document.names)
    return np.column_stack((document.ends, colors)), [*document.names, *texts]


def _dot_cells(data: bytes, name: str) -> tuple[Longs, list[str]]:
    from edgecolor.io.formats.dot import DotGraph, color_in

    graph = DotGraph(data, name)
    numbers: dict[str, int] = {}
    colors = np.array([numbers.setdefault(text, len(numbers)) for text in graph.attributes], dtype=np.int64)
    cells = np.column_stack(
        (np.array(graph.ends, dtype=np.int64).reshape(-1, 2), colors + len(graph.numbers))
    )
    return cells, [*graph.numbers, *map(color_in, numbers)]
