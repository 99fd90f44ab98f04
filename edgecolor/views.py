"""A color per edge, rearranged into the shapes that callers need. EdgeColoring documents each."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor import lookup
from edgecolor.errors import OptionError
from edgecolor.graph import Graph, Ints
from edgecolor.notes import shown

# Filling a larger table would get the process killed, not refused, where memory is overcommitted.
MAX_TABLE_CELLS = 1 << 31
MAX_EMPTY_CLASSES = 10_000_000


def find_edge(graph: Graph, edge: Any) -> int:
    """The one edge that ``(u, v)`` or ``(u, v, key)`` names."""
    if isinstance(edge, list) or (isinstance(edge, np.ndarray) and edge.ndim == 1):
        edge = tuple(edge if isinstance(edge, list) else edge.tolist())
    if not isinstance(edge, tuple) or len(edge) not in (2, 3):
        raise TypeError(
            f"Look an edge up as result[u, v], not by {shown(edge)}; result.colors takes an index."
        )
    found = lookup.edges_between(graph, edge[0], edge[1]).tolist()
    if len(edge) == 3:
        keys = lookup.edge_keys(graph)
        found = [index for index in found if keys[index] == edge[2]]
        if len(found) > 1:  # a directed multigraph's (u, v, key) and (v, u, key)
            start = lookup.vertex_index(graph, edge[0])
            found = [index for index in found if graph.endpoints[index, 0] == start]
    if len(found) > 1:
        ends = f"{shown(edge[0])}, {shown(edge[1])}"
        raise OptionError(f"({ends}) has {len(found)} parallel edges. Use colors_between({ends}).")
    if not found:
        order = "" if graph._num_left is None else "; with separate sides, the left end comes first"
        raise KeyError(f"{shown(edge)} is not an edge{order}")
    return int(found[0])


def grouped(colors: Ints, num_colors: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The edges in order of color, and where each color starts."""
    if num_colors > len(colors) + MAX_EMPTY_CLASSES:
        raise MemoryError(f"{num_colors:,} classes, nearly all empty, are too many. Use colors or as_dict().")
    # NumPy sorts 16-bit keys by radix, in linear time.
    order = (colors.astype(np.uint16) if num_colors <= 1 << 16 else colors).argsort(kind="stable")
    offsets = np.zeros(num_colors + 1, np.intp)
    np.cumsum(np.bincount(colors, minlength=num_colors), out=offsets[1:])
    return order, offsets


def classes(graph: Graph, colors: Ints, num_colors: int) -> list[list[tuple[Any, Any]]]:
    """Per color, its edges as pairs of labels."""
    order, offsets = grouped(colors, num_colors)
    edges = lookup.labeled_edges(graph, order)
    return [edges[start:stop] for start, stop in pairwise(offsets.tolist())]


def as_dict(graph: Graph, colors: Ints, both_directions: bool) -> dict[tuple[Any, ...], int]:
    """Colors by pair of labels, and by key too where pairs are not enough."""
    first, second = (lookup.labels_at(graph, ends) for ends in graph.endpoints.T)
    keys = [lookup.edge_keys(graph)] if graph._keys is not None or lookup.has_parallel_edges(graph) else []
    values = colors.tolist()
    found = dict(zip(zip(first, second, *keys, strict=True), values, strict=True))
    if both_directions:
        # A directed multigraph may have (v, u, key) as an edge of its own, whose color must stay.
        for edge, color in zip(zip(second, first, *keys, strict=True), values, strict=True):
            found.setdefault(edge, color)
    return found


def partners(graph: Graph, colors: Ints, num_colors: int) -> Ints:
    """Per color and vertex, the other end of its edge, or -1."""
    if num_colors * graph.num_vertices > MAX_TABLE_CELLS:
        raise MemoryError(
            f"A table of {num_colors:,} rounds by {graph.num_vertices:,} vertices is past the limit of "
            f"{MAX_TABLE_CELLS:,} entries. Use grouped() or classes()."
        )
    table = np.full((num_colors, graph.num_vertices), -1, np.int32)
    first, second = graph.endpoints.T
    table[colors, first] = second
    table[colors, second] = first
    return table


def as_sparse(graph: Graph, colors: Ints) -> Any:
    """The adjacency or biadjacency matrix, holding color + 1."""
    from scipy.sparse import coo_array

    if lookup.has_parallel_edges(graph):
        raise OptionError(
            'A matrix has no room for parallel edges. Use as_dict(), or color with repeats="merge".'
        )
    ends, size, left = graph.endpoints, graph.num_vertices, graph._num_left
    if left is not None:
        return coo_array((colors + 1, (ends[:, 0], ends[:, 1] - left)), shape=(left, size - left)).tocsr()
    return coo_array(
        (np.repeat(colors + 1, 2), (ends.ravel(), ends[:, ::-1].ravel())), shape=(size, size)
    ).tocsr()
