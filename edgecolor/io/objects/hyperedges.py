"""Whatever the user passed as hyperedges, as a labeled hypergraph."""

import os
from collections.abc import Iterable, Mapping, Set
from itertools import chain
from typing import Any

import numpy as np

from edgecolor.conflicts.lists import offsets_of
from edgecolor.core import MAX_EDGES, Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.convert import labeled_graph
from edgecolor.io.objects.graph_libraries import is_instance, library_of
from edgecolor.io.pairs import check_label, check_size, index_integers, stable_order
from edgecolor.io.pairs.labels import number_labels
from edgecolor.io.pairs.matrices import exact_integers
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.hypergraph import hypergraph_of
from edgecolor.notes import shown, warn

MAX_ENDS = 2 * MAX_EDGES


def labeled_hypergraph(edges: Any) -> LabeledGraph:
    """From collections of labels, the rows of an array, or a sparse incidence matrix."""
    if isinstance(edges, LabeledGraph) or library_of(edges):
        return labeled_graph(edges)[0]
    if is_instance(edges, "scipy.sparse", "sparray", "spmatrix"):
        return _from_incidence(edges)
    if isinstance(edges, np.ndarray) and edges.ndim > 1:
        return _from_array(edges)
    if isinstance(edges, str | os.PathLike):
        raise InvalidGraphError(f"Hypergraph takes no path. Use read({shown(edges)}, hyperedges=True).")
    if isinstance(edges, bytes) or not isinstance(edges, Iterable) or getattr(edges, "ndim", 1) == 0:
        raise InvalidGraphError(
            f"{shown(edges)} is not a hypergraph. Pass collections of vertices, an (m, k) integer array or a "
            "sparse incidence matrix."
        )
    if isinstance(edges, Mapping) and not is_instance(edges, "networkx.classes.reportviews", "OutEdgeView"):
        edges = edges.values()
    rows = stable_order(edges) if isinstance(edges, set | frozenset) else list(edges)
    if not set(map(type, rows)) <= {tuple, list}:
        rows = [_members(row, position) for position, row in enumerate(rows)]
    return from_labels(np.fromiter(map(len, rows), np.int64, len(rows)), list(chain.from_iterable(rows)))


def from_labels(sizes: Array, ends: list[Any]) -> LabeledGraph:
    """The first ``sizes[0]`` labels of ``ends`` are the first edge, and so on."""
    _check_size(len(sizes), len(ends))
    offsets = offsets_of(sizes)
    try:
        return hypergraph_of(offsets, *number_labels(ends))
    except (TypeError, InvalidGraphError):
        for edge, label in zip(np.repeat(np.arange(len(sizes)), sizes).tolist(), ends, strict=True):
            check_label(label, f"Hyperedge {edge}")
        raise


def from_integers(sizes: Array, ends: Array) -> LabeledGraph:
    """As `from_labels`, for a flat array of integers, which is neither kept nor changed."""
    _check_size(len(sizes), len(ends))
    listing = index_integers((np.append(ends, ends[-1]) if len(ends) % 2 else ends).reshape(-1, 2))
    return hypergraph_of(offsets_of(sizes), listing.endpoints.reshape(-1)[: len(ends)], listing.labels)


def _members(row: Any, position: int) -> list[Any]:
    if isinstance(row, str | bytes) or not isinstance(row, Iterable) or getattr(row, "ndim", 1) != 1:
        raise InvalidGraphError(
            f"Hyperedge {position} is not a collection of vertices, such as ('a', 'b', 'c'): {shown(row)}."
        )
    return (
        row.tolist()
        if isinstance(row, np.ndarray)
        else stable_order(row)
        if isinstance(row, Set)
        else list(row)
    )


def _from_array(array: Array) -> LabeledGraph:
    matrix = "For an incidence matrix, pass scipy.sparse.coo_array(array)."
    if array.ndim != 2 or array.dtype.kind not in "iufOUST" or np.ma.is_masked(array):
        raise InvalidGraphError(
            f"The array has shape {array.shape} and holds {array.dtype}, but hyperedges are the rows of an "
            f"(m, k) array of integers or strings, none of them masked. {matrix}"
        )
    _check_size(len(array), array.size)
    array, sizes = np.asarray(array), np.full(len(array), array.shape[1], dtype=np.int32)
    if array.dtype.kind in "OUST":
        return from_labels(sizes, array.ravel().tolist())
    array = exact_integers(array, "The array") if array.dtype.kind == "f" else array
    graph = from_integers(sizes, array.ravel())
    if graph.num_vertices <= 2 < array.shape[1] and set(graph.labels) == {0, 1}:
        warn(f"The array holds only 0 and 1, which were read as two vertices. {matrix}")
    elif graph.num_vertices and graph.packed_labels[0] == -1:
        warn("-1 was read as a vertex. If it pads short rows, repeat one of the row's own vertices instead.")
    return graph


def _from_incidence(matrix: Any) -> LabeledGraph:
    if len(matrix.shape) != 2:
        raise InvalidGraphError(f"The matrix has shape {matrix.shape}, but a matrix has two dimensions.")
    check_size(matrix.shape[1], matrix.shape[0])
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    _check_size(matrix.shape[0], rows.nnz)
    for at in np.flatnonzero(np.isnan(rows.data))[:1]:
        row = rows.indptr.searchsorted(at, "right") - 1
        raise InvalidGraphError(f"The matrix has NaN in row {row}, column {rows.indices[at]}.")
    return hypergraph_of(rows.indptr, rows.indices, range(matrix.shape[1]))


def _check_size(num_edges: int, num_ends: int) -> None:
    check_size(0, num_edges)
    if num_ends > MAX_ENDS:
        raise InvalidGraphError(f"The hyperedges have {num_ends:,} ends in all; the limit is {MAX_ENDS:,}.")
