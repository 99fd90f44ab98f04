"""The cells of a file that lists colored edges, as rows in a graph's own labels."""

import re
from collections.abc import Hashable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array, Longs
from edgecolor.core.arrays import pair_codes
from edgecolor.io.results.vertex_names import vertex_names
from edgecolor.io.tables.rows import clean
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.hypergraph import lists_of

Ends = tuple[list[Hashable], list[Hashable]]


class ColoredRows(NamedTuple):
    """Two labels, or those of a hyperedge, and a color for each row. A negative color is none."""

    ends: Ends | None  # None for hyperedges, and if the colors are those of the graph's edges, in their order
    colors: Longs
    color_names: list[Any]  # what the file calls each color
    hyperedges: list[tuple[Hashable, ...]] | None = None


def hyperedge_rows(
    offsets: Array, members: Array, colors: Array, texts: list[str], graph: LabeledGraph, format: str
) -> ColoredRows:
    """As `pair_rows`. Row i has the vertices ``members[offsets[i]:offsets[i + 1]]``."""
    row_colors, color_names = _colors(colors, texts)
    vertices = _vertices(texts, graph, vertex_names(graph, format), range(graph.num_vertices))[members]
    own = lists_of(graph)
    if np.array_equal(offsets, own.offsets) and np.array_equal(vertices, own.members):
        return ColoredRows(None, row_colors, color_names)
    labels = list(map([*graph.labels, *texts].__getitem__, vertices.tolist()))
    edges = [tuple(labels[start:stop]) for start, stop in pairwise(offsets.tolist())]
    return ColoredRows(None, row_colors, color_names, edges)


def pair_rows(cells: Longs, texts: list[str], graph: LabeledGraph, format: str) -> ColoredRows:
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
