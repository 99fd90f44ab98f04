"""The checker. It shares no code with the solvers: it only sorts and counts."""

from collections.abc import Hashable, Sequence, Sized
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor import lookup
from edgecolor.bound import Bound
from edgecolor.graph import Graph, sided_label
from edgecolor.notes import counted, shown

Edge = tuple[Any, Any]


class Conflict(NamedTuple):
    """Two edges that have the same color and meet at a vertex."""

    first: Edge
    second: Edge
    vertex: Hashable
    color: Any


class _Clashes(NamedTuple):
    """Conflicts as arrays of indices. There may be millions, which few callers want spelled out."""

    graph: Graph
    first: NDArray[Any]
    second: NDArray[Any]
    vertices: NDArray[Any]
    colors: NDArray[Any]
    color_names: Sequence[Any] | None = None

    def listed(self, most: int | None) -> list[Conflict]:
        graph, colors = self.graph, self.colors[:most].tolist()
        if graph._num_left is None:
            vertices = lookup.labels_at(graph, self.vertices[:most])
        else:
            vertices = [sided_label(graph, vertex) for vertex in self.vertices[:most].tolist()]
        pairs = (lookup.labeled_edges(graph, edges[:most]) for edges in (self.first, self.second))
        names = colors if self.color_names is None else map(self.color_names.__getitem__, colors)
        return list(map(Conflict._make, zip(*pairs, vertices, names, strict=True)))


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """What `verify` found, in the user's labels. It is true if nothing is wrong; ``str`` gives one line.

    Attributes
    ----------
    conflicts
        ``(first, second, vertex, color)`` for each edge that repeats an earlier edge's color at a vertex.
    uncolored
        The edges that have no color.
    unknown
        The entries of the coloring that are no edge of the graph, or give an edge a second color.
    num_colors
        How many different colors the edges have.
    certificate_holds
        Whether counting confirms a result's lower bound. None if counting cannot tell, or there is no bound.
    """

    _clashes: _Clashes | None
    uncolored: list[Edge]
    unknown: list[Any]
    num_colors: int
    certificate_holds: bool | None = None

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """All conflicts. They are put into the user's labels when first asked for."""
        return self._clashes.listed(None) if self._clashes else []

    def _first_conflicts(self, most: int) -> list[Conflict]:
        return (
            self._clashes.listed(most)
            if self._clashes and "conflicts" not in vars(self)
            else self.conflicts[:most]
        )

    def _with_color_names(self, names: Sequence[Any]) -> "Report":
        return replace(self, _clashes=self._clashes._replace(color_names=names)) if self._clashes else self

    def __bool__(self) -> bool:
        return not (self._clashes or self.uncolored or self.unknown or self.certificate_holds is False)

    def __str__(self) -> str:
        if self:
            return f"valid: {counted(self.num_colors, 'color')}"
        faults = []
        if self._clashes:
            first, second, vertex, color = self._first_conflicts(1)[0]
            clash = f"{shown(first)} and {shown(second)} both have color {shown(color)} at {shown(vertex)}"
            faults.append(clash + _in_all(self._clashes.first, "conflict"))
        if self.uncolored:
            faults.append(f"{shown(self.uncolored[0])} has no color{_in_all(self.uncolored, 'edge')}")
        if self.unknown:
            fault = f"{shown(self.unknown[0])} is not in the graph, or is colored once too often"
            faults.append(fault + _in_all(self.unknown, "pair"))
        if self.certificate_holds is False:
            faults.append("the certificate does not prove the lower bound")
        return f"invalid: {'; '.join(faults)}"

    def __repr__(self) -> str:
        return f"<Report, {self}>"


def _in_all(faults: Sized, noun: str) -> str:
    return f" ({counted(len(faults), noun)} in all)" if len(faults) > 1 else ""


def check_colors(graph: Graph, colors: NDArray[Any]) -> Report:
    """Check an integer for each edge of the graph; a negative one means no color. Takes O(m log m) time."""
    edges = np.flatnonzero(colors >= 0)
    ends, given = (
        (graph.endpoints, colors) if len(edges) == len(colors) else (graph.endpoints[edges], colors[edges])
    )
    if given.max(initial=0) >= 1 << 32:
        given = np.unique(given, return_inverse=True)[1]
    span = int(given.max(initial=0)) + 1
    slots = (ends.astype(np.int64) * span + given.astype(np.int64)[:, None]).ravel()
    clashes = None if _count_distinct(slots) == len(slots) else _find_clashes(graph, colors, edges, slots)
    return Report(clashes, lookup.labeled_edges(graph, colors < 0), [], _count_distinct(given))


def _count_distinct(values: NDArray[Any]) -> int:
    values = np.sort(values.astype(np.uint32) if values.max(initial=0) < 1 << 32 else values)
    return int(np.count_nonzero(values[1:] != values[:-1])) + min(len(values), 1)


def _find_clashes(
    graph: Graph, colors: NDArray[Any], edges: NDArray[np.intp], slots: NDArray[Any]
) -> _Clashes:
    """``slots`` has a number for (vertex, color) at each end of ``edges``."""
    _, first_use, slot = np.unique(slots, return_index=True, return_inverse=True)
    later = np.flatnonzero(first_use[slot] != np.arange(len(slots)))
    first, second = edges[first_use[slot[later]] >> 1], edges[later >> 1]
    # Parallel edges clash at both ends, which is one conflict.
    fresh = (np.diff(first, prepend=-1) != 0) | (np.diff(second, prepend=-1) != 0)
    first, second = first[fresh], second[fresh]
    return _Clashes(graph, first, second, graph.endpoints[second, later[fresh] & 1], colors[second])


def check_entries(graph: Graph, edges: NDArray[Any], colors: NDArray[Any], entries: Sequence[Any]) -> Report:
    """Check entries that each give a color to an edge, or to -1. An edge may get the same color twice."""
    known = np.flatnonzero((edges >= 0) & (colors >= 0))
    named, first = np.unique(edges[known], return_index=True)
    edge_colors = np.full(graph.num_edges + 1, -1, np.int64)
    edge_colors[named] = colors[known[first]]
    wrong = np.flatnonzero((colors >= 0) & (edge_colors[edges] != colors))
    return replace(
        check_colors(graph, edge_colors[:-1]), unknown=[entries[entry] for entry in wrong.tolist()]
    )


def check_rows(graph: Graph, us: Sequence[Any], vs: Sequence[Any], colors: Any) -> Report:
    """Check rows of (label, label, integer color), in any order."""
    colors = np.asarray(colors, dtype=np.int64)
    return check_entries(graph, match_rows(graph, us, vs, colors), colors, list(zip(us, vs, strict=True)))


def match_rows(graph: Graph, us: Sequence[Any], vs: Sequence[Any], colors: NDArray[Any]) -> NDArray[np.intp]:
    """The edge of each row, or -1: the k-th row for two vertices stands for their k-th edge.

    Where they have more rows than edges, ``u v`` and ``v u`` with the same color count as one row.
    """
    first, second = lookup.vertex_indices(graph, us, 0), lookup.vertex_indices(graph, vs, 1)
    codes = lookup.pair_codes(first, second)
    edges = lookup.nth_edges(graph, codes, lookup.copy_numbers(codes))
    crowded = np.flatnonzero(np.isin(codes, codes[(edges < 0) & (codes >= 0)]))
    if len(crowded):
        backward = first > second
        rows = crowded[np.lexsort((backward[crowded], colors[crowded], codes[crowded]))]
        before, after = rows[:-1], rows[1:]
        mirrors = (codes[before] == codes[after]) & (colors[before] == colors[after])
        mirrors &= backward[before] != backward[after]
        codes[after[mirrors]] = -1
        edges = lookup.nth_edges(graph, codes, lookup.copy_numbers(codes))
        edges[after[mirrors]] = edges[before[mirrors]]
    return edges


def bound_holds(graph: Graph, colors: NDArray[Any], bound: Bound, solver: str) -> bool | None:
    """Whether counting confirms the bound (True), shows that it is not proven (False), or cannot tell."""
    inside = np.zeros(graph.num_vertices, np.bool_)
    inside[np.asarray(bound.vertices, dtype=np.intp)] = True
    size = int(np.count_nonzero(inside))
    touching = inside[graph.endpoints]
    within = touching[:, 0] & touching[:, 1]
    if size != len(bound.vertices) or bound.value > int(colors.max(initial=-1)) + 1:
        return False
    if bound.kind == "degree":
        return size <= 1 and int(np.count_nonzero(touching)) >= bound.value
    if bound.kind == "overfull":
        return size >= 2 and int(np.count_nonzero(within)) > (bound.value - 1) * (size // 2)
    # The other kinds rest on a search or on a call's constraints, but some claims are plainly false.
    if bound.kind == "exhaustive":
        plausible = solver == "extend" or bound.value <= _colors_that_suffice(graph.endpoints[within])
    elif bound.kind == "capacity":
        largest = int(np.unique(colors, return_counts=True)[1].max(initial=0))
        plausible = solver == "balanced" and len(colors) > (bound.value - 1) * largest
    elif bound.kind == "fixed":
        plausible = solver == "extend" and size == 2 and bool((colors[within] == bound.value - 1).any())
    else:
        plausible = solver == "extend" and size in (1, 2)
    return None if plausible else False


def _colors_that_suffice(endpoints: NDArray[Any]) -> int:
    """The lesser of Vizing's and Shannon's upper bounds."""
    degree = int(np.bincount(endpoints.ravel()).max(initial=0))
    copies = np.unique(lookup.pair_codes(endpoints[:, 0], endpoints[:, 1]), return_counts=True)[1]
    return min(degree + int(copies.max(initial=0)), 3 * degree // 2)
