"""A coloring in any of the shapes that `verify` takes, as edges and color numbers."""

from collections.abc import Iterable, Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array, Ints
from edgecolor.errors import OptionError
from edgecolor.io.objects.graph_libraries import is_instance, library_edges, library_of
from edgecolor.io.pairs import Numbering, stable_order
from edgecolor.labeled import LabeledGraph, lookup
from edgecolor.notes import shown
from edgecolor.verification.checks import match_hyperedges, match_rows


def colored_entries(coloring: Any, num_pairs: int | None) -> tuple[list[Any] | None, Any]:
    """The edges that a coloring names and their colors; for a plain sequence, None and the colors.

    A hypergraph has no number of pairs, and no tuples (u, v, color).
    """
    if _is_keyed(coloring):
        items = list(coloring.items())
        return [edge for edge, _ in items], [color for _, color in items]
    if is_instance(coloring, "numpy.ma", "MaskedArray"):
        coloring = coloring.tolist()  # with None where it is masked
    if hasattr(coloring, "__array__") and np.ndim(coloring) == 1 and np.asarray(coloring).dtype != object:
        return None, np.asarray(coloring)
    is_listed = _is_collection(coloring) and not isinstance(coloring, Set)
    if not is_listed or getattr(coloring, "ndim", 1) not in (1, 3):
        raise OptionError(
            f"coloring must be a result, a list of colors or of layers, or a dict, not {shown(coloring)}."
        )
    values = list(coloring)
    if not (values and _is_collection(values[0]) and all(map(_is_collection, values))):
        return None, values
    # As layers of three edge indices, these would name more edges than there are.
    if num_pairs is not None and 3 * len(values) > num_pairs and all(map(_is_colored_pair, values)):
        return [value[:2] for value in values], [value[2] for value in values]
    layers = [stable_order(layer) if isinstance(layer, Set) else list(layer) for layer in values]
    colors = np.repeat(np.arange(len(layers)), [len(layer) for layer in layers])
    return [edge for layer in layers for edge in layer], colors


def _is_keyed(coloring: Any) -> bool:
    """Whether it maps edges to colors. A Series does if its index holds edges, and else is a sequence."""
    if is_instance(coloring, "pandas", "Series"):
        return len(coloring) > 0 and isinstance(coloring.index[0], tuple) and len(coloring.index[0]) in (2, 3)
    return isinstance(coloring, Mapping) or (
        hasattr(coloring, "items") and not hasattr(coloring, "__array__")
    )


def _is_colored_pair(value: Any) -> bool:
    return isinstance(value, tuple) and len(value) == 3 and not _is_collection(value[2])


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def color_numbers(values: Any) -> tuple[Array, list[Any]]:
    """The colors as int64, negative for none; if they had to be renumbered, also what each number means."""
    if isinstance(values, np.ndarray) or set(map(type, values)) <= {int}:
        array = np.asarray(values)
        if array.dtype.kind in "iu" and array.max(initial=0) < 1 << 63:
            return array.astype(np.int64), []
    listed = values.tolist() if isinstance(values, np.ndarray) else list(values)
    numbering = Numbering()
    try:
        numbers = numbering.number_all(listed)
    except TypeError:
        for value in listed:
            _is_color(value)
        raise
    is_color = np.fromiter(map(_is_color, numbering.labels), np.bool_)
    return np.where(is_color[numbers], numbers, -1).astype(np.int64), numbering.labels


def _is_color(value: Any) -> bool:
    if isinstance(value, str | np.bool_):
        return True
    if value is None or is_instance(value, "pandas._libs.missing", "NAType"):
        return False
    if isinstance(value, Real) and value != value:
        return False
    if isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer()):
        return not value < 0
    raise OptionError(f"A color is a whole number or a string, not {shown(value)}.")


def _edge_indices(original: Any, graph: LabeledGraph, rows: Ints | None) -> Sequence[int] | Ints:
    """The edge, or -1, for each edge index. A rustworkx graph has its own indices, which may have holes."""
    edges = range(graph.num_edges) if rows is None else rows
    if library_of(original) != "rustworkx":
        return edges
    indices = np.fromiter(original.edge_indices(), np.intp)
    table = np.full(indices.max(initial=-1) + 1, -1, np.int32)
    table[indices] = edges
    return table


def find_edges(
    original: Any, graph: LabeledGraph, rows: Ints | None, entries: list[Any], colors: Array
) -> NDArray[np.intp]:
    """The edge that each entry names, or -1."""
    indices = _edge_indices(original, graph, rows)
    edges = np.full(len(entries), -1, np.intp)
    pairs: list[int] = []
    triples: list[int] = []
    for position, entry in enumerate(entries):
        if type(entry) is not tuple:
            if isinstance(entry, Integral):
                edges[position] = indices[int(entry)] if 0 <= int(entry) < len(indices) else -1
                continue
            entry = entries[position] = tuple(entry) if _is_collection(entry) else entry
        if not isinstance(entry, tuple) or (graph.ends is None and len(entry) not in (2, 3)):
            forms = "(u, v) or (u, v, key)" if graph.ends is None else "its index or its vertices"
            raise OptionError(f"The coloring has {shown(entry)} where an edge should be: {forms}.")
        (pairs if len(entry) == 2 or graph.ends is not None else triples).append(position)
    if graph.ends is not None:
        edges[pairs] = match_hyperedges(graph, [entries[position] for position in pairs])
        return edges
    us, vs = ([entries[position][side] for position in pairs] for side in range(2))
    edges[pairs] = match_rows(graph, us, vs, colors[pairs])
    if triples:
        keyed = [entries[position] for position in triples]
        if rows is not None and library_of(original) == "networkx" and graph.keys is not None:
            # Of merged edges, the graph has kept only the first one's key.
            listing = library_edges(original, "networkx")
            unmerged = LabeledGraph(listing.endpoints, listing.labels, keys=listing.keys)
            edges[triples] = np.append(rows, -1)[keyed_edges(unmerged, keyed)]
        else:
            edges[triples] = keyed_edges(graph, keyed)
    return edges


def keyed_edges(graph: LabeledGraph, triples: list[Any]) -> list[int]:
    """The edge that each (u, v, key) names, or -1."""
    names = zip(*graph.endpoints.T.tolist(), lookup.edge_keys(graph), strict=True)
    index = {name: edge for edge, name in enumerate(names)}
    us, vs = (
        lookup.vertex_indices(graph, [edge[side] for edge in triples], side).tolist() for side in range(2)
    )
    try:
        return [
            index.get((u, v, key), index.get((v, u, key), -1))
            for u, v, (_, _, key) in zip(us, vs, triples, strict=True)
        ]
    except TypeError:
        raise OptionError("The coloring has an edge (u, v, key) whose key is not hashable.") from None
