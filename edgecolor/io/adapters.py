"""Other libraries' graphs as raw pairs, in the order of their own edge lists.

A library is recognized through ``sys.modules``: if it has not been imported, the object is not one of its.
"""

import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.labels import (
    check_label,
    index_ends,
    index_integers,
    join_sides,
    settle_labels,
    stable_order,
)
from edgecolor.io.matrices import whole_numbers
from edgecolor.io.raw import RawEdges
from edgecolor.io.walk import Numbering, integer_pairs
from edgecolor.notes import shown, warn

_ENDPOINT_COLUMNS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2"))


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Whether ``value`` is of one of a module's classes, without importing the module."""
    found = sys.modules.get(module)
    return found is not None and any(isinstance(value, getattr(found, name, ())) for name in classes)


def library_of(graph: object) -> str | None:
    """The name of the graph library that ``graph`` belongs to."""
    if is_instance(graph, "networkx", "Graph"):
        return "networkx"
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return "rustworkx"
    return "igraph" if is_instance(graph, "igraph", "Graph") else None


def library_edges(graph: Any, library: str) -> RawEdges:
    """The pairs of a NetworkX, rustworkx or igraph graph. The last two's labels are their vertex indices."""
    if library == "networkx":
        raw, directed = _networkx_edges(graph), graph.is_directed()
    elif library == "rustworkx":
        raw = _indexed_edges(list(graph.edge_list()), np.sort(np.fromiter(graph.node_indices(), np.int64)))
        directed = is_instance(graph, "rustworkx", "PyDiGraph")
    else:
        raw, directed = _indexed_edges(graph.get_edgelist(), np.arange(graph.vcount())), graph.is_directed()
    return raw._replace(repeats="auto" if directed else "keep", aligned=True)


def _networkx_edges(graph: Any) -> RawEdges:
    # An undirected graph's edge view skips the neighbors that have had their turn, as one_way does.
    numbering = Numbering()
    numbering.number_all([vertex for vertex, _ in graph.adjacency()])
    keys: list[Any] | None = [] if graph.is_multigraph() else None
    pairs = numbering.walk(graph.adjacency(), not graph.is_directed(), keys)
    return RawEdges(*settle_labels(pairs, numbering.labels), keys=keys)


def _indexed_edges(pairs: list[tuple[int, int]], vertices: Any) -> RawEdges:
    """``vertices`` are sorted indices, perhaps with holes."""
    position = np.zeros(vertices.max(initial=-1) + 1, np.int32)
    position[vertices] = np.arange(len(vertices))
    return RawEdges(position.take(np.asarray(integer_pairs(pairs))), vertices)


def neighbor_edges(neighbors: Mapping[Any, Any], *, bipartite: bool = False) -> RawEdges:
    """The pairs of a dict of neighbors. With ``bipartite``, its keys are the left side."""
    if bipartite:
        lists = [list(listed) for _, listed in _neighbor_lists(neighbors)]
        left = np.repeat(np.arange(len(lists), dtype=np.int32), [len(listed) for listed in lists])
        right = index_ends([end for listed in lists for label in listed for end in (label, label)])
        return join_sides(*settle_labels(left, list(neighbors)), right.endpoints[:, 0], right.labels)
    numbering = Numbering()
    numbering.number_all(list(neighbors))
    try:
        pairs = numbering.walk(_neighbor_lists(neighbors), False, None)
    except TypeError:
        for vertex, listed in _neighbor_lists(neighbors):
            for label in listed:
                check_label(label, f"The list of neighbors of {shown(vertex)}")
        raise
    return RawEdges(*settle_labels(pairs, numbering.labels), repeats="auto")


def _neighbor_lists(neighbors: Mapping[Any, Any]) -> Iterator[tuple[Any, Iterable[Any]]]:
    for vertex, listed in neighbors.items():
        if type(listed) is list:
            yield vertex, listed
        elif isinstance(listed, set | frozenset):
            yield vertex, stable_order(listed)
        elif isinstance(listed, Iterable) and not isinstance(listed, str | bytes):
            yield vertex, listed
        else:
            raise InvalidGraphError(
                f"A dict must map each vertex to a list of neighbors, but {shown(vertex)} maps to "
                f"{shown(listed)}. If its keys or items are edges, pass those instead."
            )


def frame_edges(frame: Any, *, bipartite: bool = False) -> RawEdges:
    """The rows of a pandas DataFrame."""
    columns = [frame.iloc[:, position] for position in _endpoint_columns(frame)]
    for column in columns:
        missing = column.isna().to_numpy()
        if missing.any():
            raise InvalidGraphError(
                f"Row {shown(frame.index.tolist()[missing.argmax()])} of the DataFrame has a missing value "
                f"(NaN) in column {shown(column.name)}."
            )
    first, second = (_column_values(column) for column in columns)
    if first.dtype.kind in "iu" and np.result_type(first, second).kind in "iu" and second.dtype.kind in "iu":
        raw = index_integers(np.column_stack((first, second)), bipartite=bipartite)
    else:
        ends: list[Any] = [None] * (2 * len(frame))
        ends[0::2], ends[1::2] = first.tolist(), second.tolist()
        raw = index_ends(ends, bipartite=bipartite)
    return raw._replace(aligned=True)


def _column_values(column: Any) -> Any:
    values = column.to_numpy()
    if values.dtype.kind == "f":
        return whole_numbers(values[:, None], f"Column {shown(column.name)}")[:, 0]
    return values if values.dtype.kind in "iu" else column.to_numpy(dtype=object)


def _endpoint_columns(frame: Any) -> tuple[int, int]:
    names = [str(name).strip().lower() for name in frame.columns]
    for first, second in _ENDPOINT_COLUMNS:
        if first in names and second in names:
            return names.index(first), names.index(second)
    if len(names) < 2:
        raise InvalidGraphError(f"A DataFrame of edges needs two columns, but this one has {len(names)}.")
    if frame.index.equals(frame.columns) and (len(names) > 2 or frame.index.dtype.kind not in "iu"):
        raise InvalidGraphError(
            "The DataFrame has the same labels on its rows and columns, like an adjacency matrix. Pass "
            "frame.to_numpy() for the matrix, or frame.iloc[:, :2].to_numpy() if each row is an edge."
        )
    if len(names) > 2:
        warn(
            f"The DataFrame's first two columns, {shown(frame.columns[0])} and {shown(frame.columns[1])}, "
            "were taken for the ends of the edges. Pass just two columns to choose them."
        )
    return 0, 1
