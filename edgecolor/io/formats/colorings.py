"""A coloring in a file of any format that we write, as rows in a graph's own labels."""

import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs
from edgecolor.core.arrays import pair_codes
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.detection import format_of
from edgecolor.io.results.vertex_names import vertex_names
from edgecolor.io.tables.headers import HeadingFinder
from edgecolor.io.tables.rows import clean, header_key, open_table, top_rows
from edgecolor.io.text.columns import ColumnReader
from edgecolor.io.text.encoding import to_bytewise, to_utf8
from edgecolor.io.text.source import Path, name_of, read_bytes, suffix_of
from edgecolor.labeled import Coloring, LabeledGraph

Ends = tuple[list[Hashable], list[Hashable]]

_COLOR_NAMES = ("color", "colour", "round", "slot", "period", "layer")


class ColoredRows(NamedTuple):
    """Two labels and a color for each row. A negative color is none."""

    ends: Ends | None  # None if the colors are those of the graph's edges, in their order
    colors: Longs
    color_names: list[Any]  # what the file calls each color


def read_colors(path: Path, graph: LabeledGraph, encoding: str | None = None) -> Coloring | ColoredRows:
    """A saved result; or the rows of CSV, DOT or GraphML, where a name that is no vertex stays as it is."""
    name, data = name_of(path), read_bytes(path)
    format = format_of(data, suffix_of(path), name)
    if format == "graphml":
        cells, texts = _graphml_cells(data, name)
        return _rows(cells, texts, graph, format)
    # Our own output is UTF-8, whatever the graph's file was.
    data = to_utf8(to_bytewise(data, name, None if _is_utf8(data) else encoding), name)
    if format == "json":
        from edgecolor.io.formats.json_graphs import parse_json
        from edgecolor.io.results.saved import coloring_from

        return coloring_from(parse_json(data, name), name, check=False)
    if format == "dot":
        return _rows(*_dot_cells(data, name), graph, format)
    return _rows(*_table_cells(data, name), graph, "csv")


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _table_cells(data: bytes, name: str) -> tuple[Longs, list[str]]:
    tokenizer = open_table(data, name)
    top = list(top_rows(tokenizer))
    if not top:
        return np.empty((0, 3), dtype=np.int64), []
    heading = HeadingFinder(top, name, tokenizer.separator == ord(" "), None).find(None)
    keys = [header_key(cell) for cell in heading.header.cells] if heading.header else []
    column = next((keys.index(key) for key in _COLOR_NAMES if key in keys), max(heading.columns) + 1)
    if column >= heading.width or column in heading.columns:
        raise InvalidGraphError(f"{name} has no column of colors. Expected rows of source,target,color.")
    if heading.first < len(top):
        tokenizer.seek(top[heading.first].position, top[heading.first].line)
    cells, texts = ColumnReader(tokenizer, (*heading.columns, column), heading.width, verbatim=True).read(
        True
    )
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
    cells = np.column_stack((np.array(graph.ends).reshape(-1, 2), colors + len(graph.numbers)))
    return cells, [*graph.numbers, *map(color_in, numbers)]


def _rows(cells: Longs, texts: list[str], graph: LabeledGraph, format: str) -> ColoredRows:
    """``cells`` has positions in ``texts``, or -1 for an empty color."""
    used, positions = np.unique(cells[:, 2], return_inverse=True)
    numbers: dict[Any, int] = {}
    values = [_color(texts[text]) if text >= 0 else None for text in used.tolist()]
    colors = [-1 if value is None else numbers.setdefault(value, len(numbers)) for value in values]
    row_colors = np.array(colors, dtype=np.int64)[positions]
    ends = _ends(cells, texts, graph, format)
    if (rows := _row_of_each_edge(ends, graph)) is not None:
        return ColoredRows(None, row_colors[rows], list(numbers))
    label_of = [*graph.labels, *texts].__getitem__
    first, second = (list(map(label_of, side)) for side in ends.T.tolist())
    return ColoredRows((first, second), row_colors, list(numbers))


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
