"""NumPy's ``.npz`` archives: a SciPy sparse matrix, an array of edges, or columns."""

from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.archives import Archive
from edgecolor.io.formats.npy import array_in, listing_of
from edgecolor.io.limits import check_header, check_unpacked
from edgecolor.io.pairs import Listing
from edgecolor.io.pairs.matrices import matrix_edges
from edgecolor.io.tables.edges import read_edges
from edgecolor.io.tables.table import Columns, Frame, list_frame
from edgecolor.notes import shown, warn

_GRAPH_KEYS = (
    "edges edge_index edge_list edgelist links hyperedges cells faces adjacency adj_matrix adj".split()
)


def read_npz(data: bytes, name: str, size: int, bipartite: bool, columns: Columns | None) -> Listing:
    """The graph in whichever form the file has. ``columns`` picks two arrays."""
    content = content_of(data, name, size, columns)
    if isinstance(content, Frame):
        return read_edges(content, bipartite, columns)._replace(repeats="auto")
    if isinstance(content, np.ndarray):
        return listing_of(content, name, bipartite)
    return matrix_edges(content, bipartite=bipartite, source=name)


def content_of(data: bytes, name: str, size: int, columns: Columns | None) -> Any:
    """A sparse matrix, an array or a frame. Only the arrays that it needs are unpacked."""
    arrays = _Arrays(Archive(data, name, size))
    keys = arrays.keys
    prefix = next((prefix for prefix in ("", "adj_", "adj_matrix.") if f"{prefix}shape" in keys), None)
    if columns is None and prefix is not None and f"{prefix}data" in keys:
        if prefix:
            warn(f"{name}: read the matrix in the arrays {prefix}*.")
        return _sparse(arrays, prefix, name, len(data))
    key = keys[0] if len(keys) == 1 else next((key for key in _GRAPH_KEYS if key in keys), None)
    if columns is None and key is not None:
        if len(keys) > 1:
            warn(f"{name}: read the array {key!r}, and left out {shown([k for k in keys if k != key])}.")
        array = arrays[key]
        return array.T if key == "edge_index" and array.shape[:1] == (2,) else array
    if columns is not None and all(column in keys for column in columns):
        keys = [key for key in keys if key in columns]
    values = [arrays[key] for key in keys]
    if not values or any(array.ndim != 1 or len(array) != len(values[0]) for array in values):
        raise InvalidGraphError(
            f"{name} holds the arrays {shown(keys)}. Expected a sparse matrix, an array named 'edges', or "
            "columns of one length, of which columns=(1, 2) picks two."
        )
    return list_frame(keys, values, name)  # type: ignore[arg-type]


class _Arrays:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.unpacked = archive, 0
        self.keys = [member.removesuffix(".npy") for member in archive.members if member.endswith(".npy")]

    def __getitem__(self, key: str) -> Array:
        if key not in self.keys:
            raise InvalidGraphError(f"{self.archive.name} lacks the array {key!r}.")
        data = self.archive.read(f"{key}.npy")
        self.unpacked += len(data)
        check_unpacked(self.unpacked, self.archive.size, self.archive.name)
        return array_in(data, self.archive.name_of(key))


def _sparse(arrays: _Arrays, prefix: str, name: str, size: int) -> Any:
    """SciPy trusts a matrix's indices, so they are checked before it follows them."""
    from scipy import sparse

    shape, values = arrays[f"{prefix}shape"], arrays[f"{prefix}data"]
    if shape.shape != (2,) or shape.dtype.kind not in "iu" or values.dtype.kind not in "biufc":
        raise InvalidGraphError(f"{name} holds no matrix of numbers in two dimensions.")
    height, width = shape.tolist()
    check_header(name, height if height == width else height + width, 0, size + values.nbytes)
    default = "coo" if f"{prefix}row" in arrays.keys else "csr"
    format = "".join(arrays["format"].astype(str).ravel()) if "format" in arrays.keys else default
    if format not in ("csr", "csc", "bsr", "coo", "dia"):
        raise InvalidGraphError(f"{name} holds a matrix of the unknown kind {shown(format)}.")
    coordinates = ("coords",) if "coords" in arrays.keys else ("row", "col")
    keys = {"coo": coordinates, "dia": ("offsets",)}.get(format, ("indices", "indptr"))
    indices = [arrays[prefix + key] for key in keys]
    try:
        if any(index.dtype.kind not in "iu" for index in indices):
            raise ValueError("its indices are not integers")
        indices = [index.astype(np.int64) for index in indices]
        parts = [tuple(indices if len(indices) == 2 else indices[0])] if format == "coo" else indices
        values = values.astype(np.result_type(values, np.float32) if values.dtype.kind in "fc" else np.int64)
        matrix = getattr(sparse, f"{format}_array")((values, *parts), shape=(height, width))
        if "indptr" in keys:
            matrix.check_format(full_check=True)
            if (np.diff(matrix.indptr) < 0).any():
                raise ValueError("its index pointers fall")
        return matrix.tocoo()
    except (ValueError, TypeError, IndexError, ArithmeticError) as error:
        raise InvalidGraphError(f"{name} holds a damaged sparse matrix: {error}.") from None
