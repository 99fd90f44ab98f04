"""Check a coloring by sorting and counting."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array
from edgecolor.core.arrays import pair_codes
from edgecolor.labeled import Coloring, LabeledGraph, lookup
from edgecolor.verification.certificates import bound_holds
from edgecolor.verification.report import Clashes, Report


def check_colors(graph: LabeledGraph, colors: Array, distance: int = 1) -> Report:
    """Check an integer for each edge of the graph; a negative one means no color. Takes O(m log m) time."""
    edges = np.flatnonzero(colors >= 0)
    if distance > 1 or graph.ends is not None:
        from edgecolor.verification.wide import wide_clashes

        uncolored = lookup.labeled_edges(graph, colors < 0)
        return Report(wide_clashes(graph, colors, distance), uncolored, [], _count_distinct(colors[edges]))
    colored: Any = slice(None) if len(edges) == len(colors) else edges
    ends, given = graph.endpoints[colored], colors[colored]
    if given.max(initial=0) >= 1 << 32:
        given = np.unique(given, return_inverse=True)[1]
    span = int(given.max(initial=0)) + 1
    slots = (ends.astype(np.int64) * span + given.astype(np.int64)[:, None]).ravel()
    clashes = None if _count_distinct(slots) == len(slots) else _find_clashes(graph, colors, edges, slots)
    return Report(clashes, lookup.labeled_edges(graph, colors < 0), [], _count_distinct(given))


def _count_distinct(values: Array) -> int:
    values = np.sort(values.astype(np.uint32) if values.max(initial=0) < 1 << 32 else values)
    return int(np.count_nonzero(values[1:] != values[:-1])) + min(len(values), 1)


def _find_clashes(graph: LabeledGraph, colors: Array, edges: NDArray[np.intp], slots: Array) -> Clashes:
    """``slots`` has a number for (vertex, color) at each end of ``edges``."""
    _, first_use, slot = np.unique(slots, return_index=True, return_inverse=True)
    later = np.flatnonzero(first_use[slot] != np.arange(len(slots)))
    first, second = edges[first_use[slot[later]] >> 1], edges[later >> 1]
    # Parallel edges clash at both ends, which is one conflict.
    fresh = (np.diff(first, prepend=-1) != 0) | (np.diff(second, prepend=-1) != 0)
    first, second = first[fresh], second[fresh]
    return Clashes(graph, first, second, graph.endpoints[second, later[fresh] & 1], colors[second])


def check_entries(
    graph: LabeledGraph, edges: Array, colors: Array, entries: Sequence[Any], distance: int = 1
) -> Report:
    """Check entries that each give a color to an edge, or to -1. An edge may get the same color twice."""
    known = np.flatnonzero((edges >= 0) & (colors >= 0))
    named, first = np.unique(edges[known], return_index=True)
    edge_colors = np.full(graph.num_edges + 1, -1, np.int64)
    edge_colors[named] = colors[known[first]]
    wrong = np.flatnonzero((colors >= 0) & (edge_colors[edges] != colors))
    unknown = [entries[entry] for entry in wrong.tolist()]
    return replace(check_colors(graph, edge_colors[:-1], distance), unknown=unknown)


def check_rows(
    graph: LabeledGraph, us: Sequence[Any], vs: Sequence[Any], colors: Any, distance: int = 1
) -> Report:
    """Check rows of (label, label, integer color), in any order."""
    colors = np.asarray(colors, dtype=np.int64)
    return check_entries(
        graph, match_rows(graph, us, vs, colors), colors, list(zip(us, vs, strict=True)), distance
    )


def match_rows(graph: LabeledGraph, us: Sequence[Any], vs: Sequence[Any], colors: Array) -> NDArray[np.intp]:
    """The edge of each row, or -1: the k-th row for two vertices stands for their k-th edge.

    Where they have more rows than edges, ``u v`` and ``v u`` with the same color count as one row.
    """
    first, second = lookup.vertex_indices(graph, us, 0), lookup.vertex_indices(graph, vs, 1)
    codes = pair_codes(first, second)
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


def match_hyperedges(graph: LabeledGraph, rows: Sequence[Collection[Any]]) -> NDArray[np.intp]:
    """The edge of each row of labels, or -1: the k-th row with the same ends stands for their k-th edge."""
    named: Counter[int] = Counter()
    edges = np.full(len(rows), -1, np.intp)
    for position, found in enumerate(lookup.edges_with_ends(graph, rows)):
        if found and named[found[0]] < len(found):
            edges[position] = found[named[found[0]]]
            named[found[0]] += 1
    return edges


def check_result(graph: LabeledGraph, result: Coloring, distance: int | None = None) -> Report:
    """Check a result, and its bound, against a graph and at a distance that need not be its own."""
    own, colors, distance = result.graph, result.colors, distance or result.distance
    if is_own := _is_same_graph(graph, own):
        report = check_colors(graph, colors, distance)
    elif graph.ends is None and own.ends is None:
        us, vs = (lookup.labels_at(own, ends) for ends in own.endpoints.T)
        report = check_rows(graph, us, vs, colors, distance)
    else:
        rows = lookup.labeled_edges(own)
        report = check_entries(graph, match_hyperedges(graph, rows), colors, rows, distance)
    if not is_own and (report.uncolored or report.unknown):
        return report
    # The graph has just the result's edges, so a count in one holds in the other.
    return replace(
        report, certificate_holds=bound_holds(own, colors, result.bound, result.solver, result.distance)
    )


def check_proof(report: Report, graph: LabeledGraph, claim: Coloring | int, stem: Any) -> Report:
    """Add the verdict on the proof files, if there is a stem. ``claim`` is a result, or else the distance."""
    if stem is None:
        return report
    from edgecolor.verification.proof_files import check_files

    return check_files(report, graph, claim, stem)


def _is_same_graph(graph: LabeledGraph, other: LabeledGraph) -> bool:
    if graph is other:
        return True
    has_same_edges = all(map(np.array_equal, lookup.incidences(graph), lookup.incidences(other)))
    return has_same_edges and graph.num_left == other.num_left and graph.labels == other.labels
