"""A coloring in a file of any format that we write, as rows in a graph's own labels."""

import re
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs
from edgecolor.core.arrays import pair_codes
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.opening import FRAMES, WORKBOOKS, File, open_file
from edgecolor.io.results.vertex_names import vertex_names
from edgecolor.io.tables.edges import layout_of
from edgecolor.io.tables.rows import clean, column_in, header_key
from edgecolor.io.tables.table import Columns, Text, cell_text
from edgecolor.io.text.columns import ColumnReader
from edgecolor.io.text.csv_quoting import quoted
from edgecolor.io.text.encoding import to_bytewise, to_utf8
from edgecolor.io.text.source import Path
from edgecolor.labeled import Coloring, LabeledGraph

Ends = tuple[list[Hashable], list[Hashable]]

_COLOR_NAMES = ("color", "colour", "round", "slot", "period", "layer")


class ColoredRows(NamedTuple):
    """Two labels, or those of a hyperedge, and a color for each row. A negative color is none."""

    ends: Ends | None  # None for hyperedges, and if the colors are those of the graph's edges, in their order
    colors: Longs
    color_names: list[Any]  # what the file calls each color
    hyperedges: list[tuple[Hashable, ...]] | None = None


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
        return _hyperedge_rows(data, name, graph, format, columns)
    else:
        cells, texts = _table_cells(data, name, columns)
    return _rows(np.unique(cells, axis=0) if merge else cells, texts, graph, format)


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


def _hyperedge_rows(
    data: bytes, name: str, graph: LabeledGraph, format: str, columns: Columns | None
) -> ColoredRows:
    """The color is in the column of that name, or without a header in each row's last cell."""
    layout = layout_of(Text(data, name, "table"))
    if layout is None:
        return ColoredRows(None, np.empty(0, dtype=np.int64), [], [])
    tokenizer, data = layout.cut.open(layout.cut.rows[0]), layout.cut.data
    rows = []
    while tokenizer.next_filled_row():
        row: list[str | None] = []
        while tokenizer.next_cell():
            is_empty = (
                tokenizer.begin == tokenizer.end and data[tokenizer.end - 1 : tokenizer.end + 1] != b'""'
            )
            row.append(None if is_empty else tokenizer.cell())
        rows.append(row)
    column = _color_column([cell or "" for cell in rows[0]]) if rows else None
    if column is None:
        rows = [[cell for cell in row if cell is not None] for row in rows]
        given = [row.pop() if row else None for row in rows]
    else:
        given = [row.pop(column) if column < len(row) else None for row in rows][1:]
        del rows[0]
    numbers: dict[str, int] = {}
    cells = np.array(
        [-1 if text is None else numbers.setdefault(text, len(numbers)) for text in given], np.int64
    )
    colors, color_names = _colors(cells, list(numbers))
    texts = list({text: None for row in rows for text in row if text is not None})
    vertices = _vertices(texts, graph, vertex_names(graph, format), range(graph.num_vertices)).tolist()
    label_of = dict(zip(texts, map([*graph.labels, *texts].__getitem__, vertices), strict=True))
    edges = [tuple([label_of[text] for text in row if text is not None]) for row in rows]
    return ColoredRows(None, colors, color_names, edges)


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


def _rows(cells: Longs, texts: list[str], graph: LabeledGraph, format: str) -> ColoredRows:
    """``cells`` has positions in ``texts``, or -1 for an empty color."""
    row_colors, color_names = _colors(cells[:, 2], texts)
    ends = _ends(cells, texts, graph, format)
    if (rows := _row_of_each_edge(ends, graph)) is not None:
        return ColoredRows(None, row_colors[rows], color_names)
    label_of = [*graph.labels, *texts].__getitem__
    first, second = (list(map(label_of, side)) for side in ends.T.tolist())
    return ColoredRows((first, second), row_colors, color_names)


def _colors(cells: Longs, texts: list[str]) -> tuple[Longs, list[Any]]:
    used, positions = np.unique(cells, return_inverse=True)
    numbers: dict[Any, int] = {}
    values = [_color(texts[text]) if text >= 0 else None for text in used.tolist()]
    colors = [-1 if value is None else numbers.setdefault(value, len(numbers)) for value in values]
    return np.array(colors, dtype=np.int64)[positions], list(numbers)


def _ends(cells: Longs, texts: list[str], graph: LabeledGraph, format: str) -> Longs:
    names, left, count = vertex_names(graph, format), graph.num_left, graph.num_vertices
    first = _vertices(texts, graph, names, range(count if left is None else left))
    second = first if left is None else _vertices(texts, graph, names, range(left, count))
    return np.column_stack((first[cells[:, 0]], second[cells[:, 1]]))


def _row_of_each_edge(ends: Longs, graph: LabeledGraph) -> NDArray[np.intp] | None:
    """If the rows are just the graph's edges, in any order and direction. Parallel edges keep their order."""
    if ends.shape != graph.endpoints.shape:
        return None
    rows = np.arange(len(ends))
    if np.array_equal(ends, graph.endpoints):
        return rows
    listed, wanted = pair_codes(*ends.T), pair_codes(*graph.endpoints.T)
    rows[wanted.argsort(kind="stable")] = listed.argsort(kind="stable")
    return rows if np.array_equal(listed[rows], wanted) else None


def _vertices(texts: list[str], graph: LabeledGraph, names: list[str], side: range) -> Longs:
    """The vertex that each text names; if none, the text's own position, counted on from the last vertex.

    Our own spelling comes first; someone else's file may have a label as it is.
    """
    labels = graph.labels
    known = {str(labels[vertex]): vertex for vertex in side} | {names[vertex]: vertex for vertex in side}
    numbered = enumerate(texts, len(labels))
    found = [known[text] if text in known else known.get(clean(text), own) for own, text in numbered]
    return np.array(found, dtype=np.int64)


def _color(text: str) -> int | str | None:
    text = clean(text)
    if number := re.fullmatch(r"([-+]?[0-9]{1,100})(\.0*)?", text):
        return int(number[1]) if int(number[1]) >= 0 else None
    return None if text.lower() in ("", "nan", "na", "none", "null") else text
