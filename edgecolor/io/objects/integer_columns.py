"""A column of pandas or Arrow as integers, without a detour through floats or Python's objects."""

from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.notes import shown


class BadCell(Exception):
    """Its arguments are the row, or None for the whole column, and the fault."""


def label_column(name: Any, values: Any) -> Array:
    """The ends of edges, in the column's own integer type."""
    column = _as_arrow(name, values)
    if column.null_count:
        raise BadCell(_first(column.is_null()), f"column {shown(name)} has a missing value.")
    return _integers(name, column, "vertex")


def color_column(name: Any, values: Any) -> Array:
    """Colors, with -1 for a missing one."""
    column = _as_arrow(name, values)
    if column.null_count == len(column):
        return np.full(len(column), -1, dtype=np.int64)
    found = _integers(name, column.drop_null(), "color")
    if int(found.max()) >= 1 << 63:
        raise BadCell(None, f"column {shown(name)} has a color of 2**63 or more.")
    colors = np.full(len(column), -1, dtype=np.int64)
    colors[np.asarray(column.is_valid())] = found
    return colors


def _as_arrow(name: Any, values: Any) -> Any:
    """Plain values, in which NaN is null."""
    import pyarrow

    try:
        column = values if isinstance(values, pyarrow.ChunkedArray) else _from_pandas(values)
    except (pyarrow.ArrowException, OverflowError) as error:
        raise BadCell(None, f"column {shown(name)} does not hold 64-bit integers ({error}).") from None
    if pyarrow.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    return (
        pyarrow.array(np.asarray(column), from_pandas=True)
        if pyarrow.types.is_floating(column.type)
        else column
    )


def _from_pandas(values: Any) -> Any:
    import pyarrow

    try:
        return pyarrow.array(values, from_pandas=True)
    except OverflowError:
        return pyarrow.array(values, pyarrow.uint64(), from_pandas=True)


def _integers(name: Any, column: Any, noun: str) -> Array:
    import pyarrow

    if len(column) == 0:
        return np.empty(0, dtype=np.int32)
    if pyarrow.types.is_decimal(column.type):  # as databases export their whole numbers
        try:
            column = column.cast(pyarrow.int64())
        except pyarrow.ArrowException as error:
            raise BadCell(None, f"column {shown(name)} does not hold 64-bit integers ({error}).") from None
    if pyarrow.types.is_integer(column.type):
        return np.asarray(column)
    if not pyarrow.types.is_floating(column.type):
        example = f"column {shown(name)} has {shown(column[0].as_py())}"
        raise BadCell(None, f"{example}, but on Dask each {noun} must be an integer.")
    values = np.asarray(column)
    is_exact = (np.abs(values) < 2.0 ** (np.finfo(values.dtype).nmant + 1)) & (values == np.floor(values))
    if not is_exact.all():
        row = _first(~is_exact)
        fault = "fractional" if values[row] != np.floor(values[row]) else f"too large for {values.dtype}"
        place = row if noun == "vertex" else None  # the missing colors were left out
        raise BadCell(place, f"the {noun} {values[row]} in column {shown(name)} is {fault}. Use integers.")
    return values.astype(np.int64)


def _first(flags: Any) -> int:
    return int(np.asarray(flags).argmax())
