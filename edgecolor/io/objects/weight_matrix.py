"""The matrix that `decompose` is given, as its positive entries."""

from numbers import Real
from typing import Any

import numpy as np

from edgecolor.core import MAX_EDGES, Longs
from edgecolor.core.arrays import rising_order
from edgecolor.errors import InvalidGraphError
from edgecolor.schedule.decomposition import MAX_TOTAL


def positive_entries(matrix: Any) -> tuple[Longs, Longs, Longs]:
    """Rows, columns and values, in row-major order."""
    rows, columns, values = _sparse_entries(matrix) if hasattr(matrix, "tocoo") else _dense_entries(matrix)
    if len(values) > MAX_EDGES:
        raise InvalidGraphError(f"the matrix has {len(values):,} nonzeros; the limit is {MAX_EDGES:,}.")
    if values.dtype.kind in "biuf":
        is_count = np.isfinite(values) & (values >= 0) & (values == np.floor(values.astype(np.longdouble)))
    else:
        is_count = np.array([isinstance(x, Real) and not x < 0 and x % 1 == 0 for x in values.tolist()], bool)
    if not is_count.all():
        first = int(is_count.argmin())
        raise InvalidGraphError(
            f"the entry in row {rows[first]}, column {columns[first]} is {values.item(first)!r}, but entries "
            "must be whole numbers, 0 or more."
        )
    if sum(map(int, values.tolist())) >= MAX_TOTAL:
        raise InvalidGraphError("the entries of the matrix sum to 2**61 or more, which is past the limit.")
    # A sparse matrix may list a cell several times, which means their sum.
    order = rising_order(columns)
    order = order[rising_order(rows[order])]
    rows, columns = rows[order].astype(np.int64), columns[order].astype(np.int64)
    starts = np.flatnonzero((np.diff(rows, prepend=-1) != 0) | (np.diff(columns, prepend=-1) != 0))
    return rows[starts], columns[starts], np.add.reduceat(values[order].astype(np.int64), starts)


def _sparse_entries(matrix: Any) -> tuple[Any, Any, Any]:
    _check_shape(matrix.shape)
    entries = matrix.tocoo()
    stored = entries.data != 0
    return entries.row[stored], entries.col[stored], entries.data[stored]


def _dense_entries(matrix: Any) -> tuple[Any, Any, Any]:
    if np.ma.is_masked(matrix):
        raise InvalidGraphError("the matrix has masked entries. Pass matrix.filled(0) to leave them out.")
    try:
        array = np.asarray(matrix)
    except ValueError:
        raise InvalidGraphError("the rows of the matrix differ in length.") from None
    if isinstance(matrix, list | tuple) and array.dtype.kind not in "biu":
        # One float or string among them must not change the other entries.
        array = np.array(matrix, dtype=object)
    if array.shape == (0,):
        array = array.reshape(0, 0)
    _check_shape(array.shape)
    rows, columns = np.nonzero(array != 0)
    return rows, columns, array[rows, columns]


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InvalidGraphError(f"expected a matrix, with rows and columns, but its shape is {shape}.")
