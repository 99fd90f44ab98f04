"""The weights that `pack` is given, as one number for each edge."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from edgecolor.core import Array, Ints
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.edge_names import named_edges
from edgecolor.io.objects.graph_libraries import library_of
from edgecolor.io.objects.weight_matrix import first_bad_amount
from edgecolor.io.tables.table import frame_table
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.lookup import labeled_edges
from edgecolor.notes import counted, shown

RULE = ", but weights must be finite numbers, 0 or more."


def weights_named(source: Any, name: str) -> Any:
    """An attribute of a NetworkX graph's edges, or a column of a table."""
    if library_of(source) == "networkx":
        return [weight for *_, weight in source.edges(data=name)]
    if (frame := frame_table(source)) is None:
        raise OptionError(
            f"weights={shown(name)} is a name, which needs a NetworkX graph or a DataFrame. Pass the numbers."
        )
    if name not in frame.names:
        raise OptionError(f"weights names the column {shown(name)}, but the table has {shown(frame.names)}.")
    return frame.column(frame.names.index(name), frame.size)


def edge_weights(graph: LabeledGraph, rows: Ints | None, weights: Any) -> Array:
    """Integers or floats, from one weight for each input edge or from a dict keyed by edges.

    Pairs that were merged into one edge give it the largest of their weights.
    """
    if isinstance(weights, Mapping):
        values, rows = _by_key(graph, rows, weights), None
    else:
        values = _as_array(weights)
    if len(values) != (expected := graph.num_edges if rows is None else len(rows)):
        raise OptionError(
            f"weights has {counted(len(values), 'number')}, but the graph has {counted(expected, 'edge')}."
        )
    if (first := first_bad_amount(values)) >= 0:
        edge = first if rows is None else rows[first]
        name = f" {_name(graph, edge)}" if edge >= 0 else ""
        raise InvalidGraphError(f"the weight of edge {first}{name} is {shown(values.item(first))}{RULE}")
    if values.dtype == object:
        if (largest := max(values, default=0)) > 1e308:
            raise InvalidGraphError(f"the weight {shown(largest)} is past the limit of 1e308.")
        values = values.astype(np.int64 if largest < 1 << 63 and (values % 1 == 0).all() else np.float64)
    return values if rows is None else _largest(graph, rows, values)


def _as_array(weights: Any) -> Array:
    if isinstance(weights, str | bytes | set | frozenset) or not isinstance(weights, Iterable):
        raise OptionError(
            f"weights must be a list of numbers, or a dict keyed by edges, not {shown(weights)}."
        )
    if isinstance(weights, np.ndarray) and np.ma.is_masked(weights):
        raise InvalidGraphError(f"the weight of edge {np.ma.getmaskarray(weights).argmax()} is masked.")
    if hasattr(weights, "__array__"):
        values = np.asarray(weights)
        if values.ndim != 1:
            raise OptionError(f"weights must be one number for each edge, but its shape is {values.shape}.")
        return values
    listed = list(weights)
    if set(map(type, listed)) in ({int}, {float}):
        return np.array(listed)
    return np.fromiter(listed, object, len(listed))


def _by_key(graph: LabeledGraph, rows: Ints | None, weights: Mapping[Any, Any]) -> Array:
    keys, given = list(weights), _as_array(weights.values())
    counts, edges = named_edges(graph, rows, keys, "weights")
    if (first := first_bad_amount(given)) >= 0:
        raise InvalidGraphError(f"the weight of {shown(keys[first])} is {shown(given.item(first))}{RULE}")
    for edge in np.flatnonzero(np.bincount(edges, minlength=graph.num_edges) == 0)[:1]:
        raise OptionError(f"weights has no number for the edge {_name(graph, edge)}.")
    return _largest(graph, edges, np.repeat(given, counts))


def _largest(graph: LabeledGraph, edges: Array, values: Array) -> Array:
    merged = np.zeros(graph.num_edges + 1, dtype=values.dtype)
    np.maximum.at(merged, edges, values)
    return merged[:-1]


def _name(graph: LabeledGraph, edge: Any) -> str:
    return shown(labeled_edges(graph, np.array([edge]))[0])
