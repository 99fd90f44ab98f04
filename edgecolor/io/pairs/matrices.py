"""Matrices as graphs, and the choice of whether a dense array is a matrix or a list of edges."""

from typing import Any

import numpy as np

from edgecolor.core import Array, Longs
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs.labels import index_ends, index_integers, index_pairs, join_sides
from edgecolor.io.pairs.listing import Listing, check_size
from edgecolor.notes import warn


def matrix_edges(matrix: Any, *, bipartite: bool = False, source: str = "") -> Listing:
    """The nonzeros of a SciPy or dense matrix, row by row.

    A square matrix gives each pair once, as (lower, higher), unless ``bipartite`` sets rows against columns.
    """
    name = source or "The matrix"
    if len(matrix.shape) != 2:
        raise InvalidGraphError(f"{name} has shape {matrix.shape}, but a matrix has two dimensions.")
    height, width = map(int, matrix.shape)
    check_size(height + width if bipartite or height != width else height, 0, source)
    rows, columns, values = _nonzeros(matrix, name)
    if values.dtype.kind == "f" and np.isinf(values).any():
        warn(
            f"{name} has infinite entries, which were read as edges. If they stand for no link, set them to "
            "0."
        )
    if height != width and not (bipartite or source) and _lacks_shape(matrix, rows, columns):
        warn(
            f"{name} is {height} × {width}, so its rows were set against its columns. If it was built from "
            f"the edges of one graph, give it shape=({max(height, width)}, {max(height, width)}); if not, "
            "pass it to Graph.bipartite."
        )
    listing = entry_edges(rows, columns, values, (height, width), bipartite, source)
    # A file's reader may keep no more than whether an entry is 0.
    return listing._replace(counts=None) if source and values.dtype.kind == "b" else listing


def entry_edges(
    rows: Array, columns: Array, values: Array, shape: tuple[int, int], bipartite: bool, source: str
) -> Listing:
    """As `matrix_edges`, for the nonzeros in row-major order."""
    height, width = shape
    if bipartite or height != width:
        check_size(0, len(rows), source)
        return join_sides(rows, range(height), columns, range(width))._replace(
            loops="drop",
            source=source,
            counts=lambda: values,
            place=lambda pair: f"row {rows[pair]}, column {columns[pair]}",
        )
    upper = (rows.astype(np.int64) * width + columns)[rows <= columns]
    lower = np.sort((columns.astype(np.int64) * width + rows)[rows >= columns])
    if not np.array_equal(upper, lower):
        warn(
            f"{source or 'The matrix'} is square but not symmetric, so it was made symmetric. To set its "
            "rows against its columns, use Graph.bipartite or --bipartite."
        )
        upper = np.sort(np.concatenate((upper, lower)))
        upper = upper[np.diff(upper, prepend=-1) != 0]
    endpoints = np.empty((len(upper), 2), np.int32)
    endpoints[:, 0], endpoints[:, 1] = np.divmod(upper, max(width, 1))

    def place(pair: int) -> str:
        row, column = endpoints[pair].tolist()
        return "the diagonal" if row == column else f"row {row}, column {column}"

    def counts() -> Array:
        """Of an entry and its mirror image, the larger; or one that can be no count."""
        pairs = upper.searchsorted(
            np.minimum(rows, columns).astype(np.int64) * width + np.maximum(rows, columns)
        )
        larger = np.zeros(len(upper), values.dtype)
        np.maximum.at(larger, pairs, values)
        if (larger[pairs] != values).any():
            warn(
                f"{source or 'The matrix'} has entries that differ from their mirror images. The larger was "
                "taken."
            )
        is_bad = (
            (values < 0) | (values != values.real.round()) if values.dtype.kind != "b" else values & False
        )
        larger[pairs[is_bad]] = values[is_bad]
        return larger

    # No pair is there twice, so "keep" does what "merge" would, without a pass.
    return Listing(endpoints, range(height), "keep", "drop", source=source, place=place, counts=counts)


def _lacks_shape(matrix: Any, rows: Array, columns: Array) -> bool:
    """Whether SciPy seems to have taken the shape from the highest ends of a graph's edges."""
    if isinstance(matrix, np.ndarray) or not len(rows) or (rows == columns).any():
        return False
    if (rows[-1] + 1, columns.max() + 1) != matrix.shape or not np.isin(rows, columns).any():
        return False
    if matrix.format == "coo" and not matrix.has_canonical_format:  # It was given as a list of entries.
        return True
    short, long = sorted(matrix.shape)
    return bool(short > 5 and (10 * short > 9 * long or (rows < columns).all() or (rows > columns).all()))


def _nonzeros(matrix: Any, name: str) -> tuple[Array, Array, Array]:
    """In row-major order. Entries stored twice are summed; stored zeros do not count."""
    if isinstance(matrix, np.ndarray):
        if matrix.dtype.kind not in "biufc":
            raise InvalidGraphError(f"{name} must hold numbers, not {matrix.dtype}.")
        rows, columns = matrix.nonzero()
        values = np.asarray(matrix)[rows, columns]
        missing = np.isnan(values)
        if missing.any():
            at = missing.argmax()
            raise InvalidGraphError(
                f"{name} has NaN in row {rows[at]}, column {columns[at]}. Use 0 for no edge."
            )
        return rows, columns, values
    compressed = matrix.tocsr(copy=True)
    compressed.sum_duplicates()
    compressed.eliminate_zeros()
    entries = compressed.tocoo(copy=False)
    return entries.row, entries.col, entries.data


def array_edges(array: Array, *, bipartite: bool = False, source: str = "") -> Listing:
    """A dense array: two columns list edges; another shape is a matrix, if it can be nothing else."""
    name = source or "The array"
    if type(array) is not np.ndarray:
        if hasattr(array, "mask") and np.any(array.mask):
            raise InvalidGraphError(f"{name} has masked entries. Fill them, or leave their rows out.")
        array = np.asarray(array)
    if array.ndim == 1 and (array.dtype.kind in "OV" or len(array) == 0):
        return index_pairs(array.tolist(), bipartite=bipartite)._replace(aligned=not source, source=source)
    if array.ndim == 2 and array.shape[1] == 2 and array.dtype.kind != "b":
        check_size(0, len(array), source)
        warn_if_ambiguous(array, bipartite, name)
        return _listed_edges(array, bipartite, name)._replace(aligned=not source, source=source)
    if array.ndim == 2 and (bipartite or _is_matrix(array)):
        if not bipartite and _may_be_hyperedges(array):
            warn(
                f"{name} of shape {array.shape} was read as an adjacency matrix. If its rows are cells or "
                "other hyperedges, pass Hypergraph(array); if not, pass scipy.sparse.coo_array(array)."
            )
        return matrix_edges(array, bipartite=bipartite, source=source)
    advice = "For a matrix, pass scipy.sparse.coo_array(array) or Graph.bipartite(array)."
    if array.ndim != 2:
        advice = ""
    elif len(array) == 2:
        advice = f"If its columns are the edges, pass array.T. {advice}"
    elif array.shape[1] > 2:
        advice = f"For edges with weights, pass array[:, :2]; for hyperedges, Hypergraph(array). {advice}"
    raise InvalidGraphError(
        f"{name} has shape {array.shape}, but a list of edges has shape (m, 2). {advice}".rstrip()
    )


def _is_zero_one(array: Array) -> bool:
    return array.dtype.kind in "iuf" and bool(((array == 0) | (array == 1)).all())


def _looks_like_adjacency(array: Array) -> bool:
    if array.dtype.kind not in "iufc" or not np.array_equal(array, array.T):
        return False
    return not array.diagonal().any() or _is_zero_one(array)


def _may_be_hyperedges(array: Array) -> bool:
    if array.dtype.kind not in "iuf" or _is_zero_one(array) or np.array_equal(array, array.T):
        return False
    return array.dtype.kind != "f" or bool((np.isfinite(array) & (array == np.floor(array))).all())


def _is_matrix(array: Array) -> bool:
    """Two rows may be transposed edges, and three or more columns may be edges with weights."""
    height, width = array.shape
    if array.dtype.kind == "b":
        return True
    if height == width == 3:
        return _is_zero_one(array) or _looks_like_adjacency(array)
    if height == width:
        return np.array_equal(array != 0, array.T != 0) or not array.diagonal().any() or _is_zero_one(array)
    return height > 2 and width > 3 and _is_zero_one(array)


def warn_if_ambiguous(array: Array, bipartite: bool, name: str) -> None:
    """Warn if an (m, 2) array, which is read as edges, could as well be a matrix."""
    if bipartite:
        ambiguous = len(array) > 0 and _is_zero_one(array[:64]) and _is_zero_one(array)
    else:
        ambiguous = len(array) == 2 and _looks_like_adjacency(array)
    if ambiguous:
        warn(
            f"{name} of shape {array.shape} was read as a list of edges, but could be a matrix. "
            "Pass scipy.sparse.coo_array(array) for the matrix, or array.tolist() for the edges."
        )


def _listed_edges(array: Array, bipartite: bool, name: str) -> Listing:
    if array.dtype.kind in "OUST":
        return index_ends(array.ravel().tolist(), bipartite=bipartite)
    if array.dtype.kind == "f":
        array = exact_integers(array, name)
    if array.dtype.kind not in "iu":
        raise InvalidGraphError(
            f"{name} holds {array.dtype}, but an array of edges holds integers or strings."
        )
    return index_integers(array, bipartite=bipartite)


def exact_integers(array: Array, name: str) -> Longs:
    """Float pairs as integers, provided that none is fractional, missing, or large enough to be rounded."""
    exact_below = 2.0 ** min(np.finfo(array.dtype).nmant + 1, 63)
    bad = ~((np.abs(array) < exact_below) & (array == np.floor(array)))
    if bad.any():
        row = int(bad.any(axis=1).argmax())
        value = array[row][bad[row]][0]
        fault = (
            "NaN"
            if np.isnan(value)
            else "fractional"
            if value != np.floor(value)
            else f"too large for {array.dtype}"
        )
        raise InvalidGraphError(
            f"{name} has {tuple(array[row].tolist())} in row {row}: a vertex is {fault}. Use integers."
        )
    return array.astype(np.int64)
