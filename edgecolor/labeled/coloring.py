"""Coloring: a solution with its labeled graph, and its views. `EdgeColoring` documents each."""

from collections.abc import Set
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.analysis.multiplicity import multiplicity
from edgecolor.core import Bound, Budget, Ints
from edgecolor.errors import NotApplicableError, OptionError
from edgecolor.labeled import lookup
from edgecolor.labeled.graph import LabeledGraph
from edgecolor.notes import counted, shown

# Filling a larger table would get the process killed, not refused, where memory is overcommitted.
MAX_TABLE_CELLS = 1 << 31
MAX_EMPTY_CLASSES = 10_000_000


class Coloring(NamedTuple):
    """``colors`` has an entry per edge of the graph. ``rows`` gives each input pair's edge, or -1."""

    graph: LabeledGraph
    colors: Ints
    num_colors: int
    bound: Bound
    solver: str
    reason: str
    rows: Ints | None
    distance: int = 1

    def __str__(self) -> str:
        verdict = "optimal" if self.num_colors == self.bound.value else f"lower bound {self.bound.value}"
        edges = counted(self.graph.num_edges, "edge" if self.graph.ends is None else "hyperedge")
        apart = f" at distance {self.distance}" if self.distance > 1 else ""
        return f"{edges}{apart}, {counted(self.num_colors, 'color')}, {verdict}"

    def classes(self) -> list[list[tuple[Any, ...]]]:
        graph, colors, num_colors = self[:3]
        order, offsets = grouped(colors, num_colors)
        edges = lookup.labeled_edges(graph, order)
        return [edges[start:stop] for start, stop in pairwise(offsets.tolist())]

    def as_dict(self, both_directions: bool) -> dict[tuple[Any, ...], int]:
        graph, colors = self[:2]
        if graph.ends is not None and not both_directions:
            found = dict(zip(lookup.labeled_edges(graph), colors.tolist(), strict=True))
            if len(found) < graph.num_edges:
                raise OptionError(
                    "A dict has no room for a hyperedge that is listed twice. Use classes() or colors."
                )
            return found
        require_pairs(graph, "both_directions")
        first, second = (lookup.labels_at(graph, ends) for ends in graph.endpoints.T)
        keys = (
            [lookup.edge_keys(graph)] if graph.keys is not None or multiplicity(graph, Budget()) > 1 else []
        )
        values = colors.tolist()
        found = dict(zip(zip(first, second, *keys, strict=True), values, strict=True))
        if both_directions:
            # A directed multigraph may have (v, u, key) as an edge of its own, whose color must stay.
            for edge, color in zip(zip(second, first, *keys, strict=True), values, strict=True):
                found.setdefault(edge, color)
        return found

    def partners(self) -> Ints:
        graph, colors, num_colors = self[:3]
        require_pairs(graph, "partners()")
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

    def as_sparse(self) -> Any:
        from scipy.sparse import coo_array

        graph, colors = self[:2]
        require_pairs(graph, "as_sparse()")
        if multiplicity(graph, Budget()) > 1:
            raise OptionError(
                'A matrix has no room for parallel edges. Use as_dict(), or color with repeats="merge".'
            )
        ends, size, left = graph.endpoints, graph.num_vertices, graph.num_left
        if left is not None:
            return coo_array((colors + 1, (ends[:, 0], ends[:, 1] - left)), shape=(left, size - left)).tocsr()
        places = ends.ravel(), ends[:, ::-1].ravel()
        return coo_array((np.repeat(colors + 1, 2), places), shape=(size, size)).tocsr()


def require_pairs(graph: LabeledGraph, view: str) -> None:
    """Refuse a view that hyperedges do not have."""
    if graph.ends is not None:
        raise NotApplicableError(
            f"{view} needs edges with two ends each, not hyperedges. Use classes(), grouped() or colors."
        )


def find_edge(graph: LabeledGraph, edge: Any) -> int:
    """The one edge that ``(u, v)`` or ``(u, v, key)`` names, or the one hyperedge with these vertices."""
    if isinstance(edge, list | Set) or (isinstance(edge, np.ndarray) and edge.ndim == 1):
        edge = tuple(edge.tolist() if isinstance(edge, np.ndarray) else edge)
    if graph.ends is not None and isinstance(edge, tuple):
        [found] = lookup.edges_with_ends(graph, [edge])
        if len(found) > 1:
            raise OptionError(
                f"{len(found)} hyperedges have the vertices {shown(edge)}. Use their indices: {shown(found)}."
            )
        if not found:
            raise KeyError(f"{shown(edge)} is not a hyperedge")
        return found[0]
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
        order = "" if graph.num_left is None else "; with separate sides, the left end comes first"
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
