"""Between the user's labels and a graph's indices, for single vertices and edges and for many at once."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from itertools import chain, islice, pairwise, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor.bound import Bound, Certificate
from edgecolor.core import Array, Ints, Longs, remembered
from edgecolor.core.arrays import pair_codes
from edgecolor.labeled.graph import LabeledGraph, sided_label

Indices = NDArray[np.intp]


def safe_key(label: Any) -> Any:
    """A dict key for a label. Python hashes an integer modulo 2**61 - 1, so huge ones can all collide."""
    return (safe_key, hex(label)) if type(label) is int and label.bit_length() > 64 else label


def vertex_index(graph: LabeledGraph, label: Any, side: int = 0) -> int:
    """The index of a vertex, or -1. With separate sides, ``side`` is 0 for the left and 1 for the right."""
    start, stop = _span(graph, side)
    labels = graph.packed_labels
    if isinstance(label, np.integer) and label.dtype.kind != "m":
        label = int(label)
    if isinstance(labels, range | np.ndarray) and type(label) is int:
        if start == stop or not int(labels[start]) <= label <= int(labels[stop - 1]):
            return -1
        if isinstance(labels, range):
            return labels.index(label) if label in labels else -1
        found = start + int(labels[start:stop].searchsorted(labels.dtype.type(label)))
        if labels[found] == label:
            return found
    try:
        return _index(graph, start, stop).get(safe_key(label), -1)
    except TypeError:
        return -1


def vertex_indices(graph: LabeledGraph, labels: Sequence[Any], side: int = 0) -> Indices:
    """`vertex_index` for each of many labels."""
    start, stop = _span(graph, side)
    known = graph.packed_labels
    if isinstance(known, range | np.ndarray) and start < stop and set(map(type, labels)) == {int}:
        values, wanted = np.asarray(known[start:stop]), np.asarray(labels)
        if values.dtype.kind == wanted.dtype.kind == "i":
            found = np.minimum(values.searchsorted(wanted), stop - start - 1)
            if (values[found] == wanted).all():
                return found + start
    try:
        indices = np.fromiter(map(_index(graph, start, stop).get, labels, repeat(-1)), np.intp, len(labels))
    except TypeError:
        indices = np.full(len(labels), -1, np.intp)
    for position in np.flatnonzero(indices < 0).tolist():  # unknown, unhashable, or filed under a safe key
        indices[position] = vertex_index(graph, labels[position], side)
    return indices


def _span(graph: LabeledGraph, side: int) -> tuple[int, int]:
    if graph.num_left is None:
        return 0, graph.num_vertices
    return (graph.num_left, graph.num_vertices) if side else (0, graph.num_left)


def _index(graph: LabeledGraph, start: int, stop: int) -> dict[Any, int]:
    name = f"index {start} {stop}"
    if name not in graph.memo:
        labels = map(safe_key, graph.labels[start:stop])
        graph.memo[name] = dict(zip(labels, range(start, stop), strict=True))
    index: dict[Any, int] = graph.memo[name]
    return index


@remembered
def edges_by_pair(graph: LabeledGraph) -> tuple[Longs, Indices]:
    """The edges' pair codes in sorted order, and the edges in that order. Parallel edges keep theirs."""
    codes = pair_codes(*graph.endpoints.T)
    order = codes.argsort(kind="stable")
    return codes[order], order


def edges_between(graph: LabeledGraph, u: Any, v: Any) -> Indices:
    """The edges that join two labels, in order."""
    first, second = vertex_index(graph, u, 0), vertex_index(graph, v, 1)
    codes, order = edges_by_pair(graph)
    code = (min(first, second) << 32) + max(first, second)
    return order[codes.searchsorted(code) : codes.searchsorted(code + 1)]


def nth_edges(graph: LabeledGraph, codes: Longs, copies: Indices | int) -> Indices:
    """For each pair code, the edge that has that many parallel ones before it, or -1."""
    known, order = edges_by_pair(graph)
    wanted = codes.argsort()  # a search in sorted order stays in the cache
    found = np.empty(len(codes), np.intp)
    found[wanted] = known.searchsorted(codes[wanted])
    found = np.minimum(found + copies, len(known))
    return np.where(np.append(known, -1)[found] == codes, np.append(order, -1)[found], -1)


def copy_numbers(codes: Longs) -> Indices:
    """For each code, how many equal ones come before it."""
    order = codes.argsort(kind="stable")
    numbers = np.empty(len(codes), np.intp)
    numbers[order] = np.arange(len(codes)) - codes[order].searchsorted(codes[order])
    return numbers


@remembered
def edge_keys(graph: LabeledGraph) -> Sequence[Hashable]:
    """What tells parallel edges apart: a NetworkX multigraph's own keys, or else 0, 1, ... for each pair."""
    return copy_numbers(pair_codes(*graph.endpoints.T)).tolist() if graph.keys is None else graph.keys


def labels_at(graph: LabeledGraph, vertices: Array) -> list[Any]:
    """The labels of many vertices."""
    labels = graph.packed_labels
    found: list[Any]
    if isinstance(labels, np.ndarray):
        found = labels[vertices].tolist()
    else:
        found = list(map(labels.__getitem__, vertices.tolist()))
    return found


def labeled_edges(graph: LabeledGraph, edges: Array | slice = slice(None)) -> list[Any]:
    """Edges as tuples of labels, in the order in which those were given."""
    if graph.ends is not None:
        chosen = graph.ends.subset(np.arange(graph.num_edges, dtype=np.int32)[edges])
        labels = labels_at(graph, chosen.members)
        return [tuple(labels[start:stop]) for start, stop in pairwise(chosen.offsets.tolist())]
    ends = graph.endpoints[edges]
    return list(zip(labels_at(graph, ends[:, 0]), labels_at(graph, ends[:, 1]), strict=True))


def incidences(graph: LabeledGraph) -> tuple[Ints, Ints]:
    """How many ends each edge has, and all of them, edge after edge."""
    if graph.ends is None:
        return np.full(graph.num_edges, 2, dtype=np.int32), graph.endpoints.reshape(-1)
    return np.diff(graph.ends.offsets), graph.ends.members


@remembered
def _edges_by_ends(graph: LabeledGraph) -> dict[frozenset[int], list[int]]:
    sizes, ends = incidences(graph)
    vertices, found = iter(ends.tolist()), defaultdict(list)
    for edge, size in enumerate(sizes.tolist()):
        found[frozenset(islice(vertices, size))].append(edge)
    return dict(found)


def edges_with_ends(graph: LabeledGraph, collections: Sequence[Collection[Any]]) -> list[list[int]]:
    """For each collection of labels, the edges that have just these ends, in order."""
    vertices = iter(vertex_indices(graph, list(chain.from_iterable(collections))).tolist())
    known = _edges_by_ends(graph)
    return [known.get(frozenset(islice(vertices, len(labels))), []) for labels in collections]


def first_rows(rows: Ints) -> Indices:
    """For each edge, the first input pair that became it. Edges are numbered in the order of those pairs."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(rows), prepend=-1))


def input_positions(edges: Ints, rows: Ints | None) -> Ints:
    """The edges as sorted positions in the input. Of the pairs that were merged into one, the first."""
    return np.sort(edges if rows is None else first_rows(rows)[edges].astype(np.int32))


def per_input_pair(colors: Ints, rows: Ints | None) -> Ints:
    """The edges' colors, lined up with the input: merged pairs share one, and a dropped loop has -1."""
    return colors if rows is None else np.append(colors, np.int32(-1)).take(rows)


def certificate_of(graph: LabeledGraph, bound: Bound, rows: Ints | None = None) -> Certificate:
    """Put a bound into the user's labels, and its edges into positions in the input."""
    edges = (
        input_positions(np.asarray(bound.edges, dtype=np.int32), rows).tolist() if len(bound.edges) else ()
    )
    return Certificate(
        bound.kind, tuple(sided_label(graph, vertex) for vertex in bound.vertices), tuple(edges)
    )
