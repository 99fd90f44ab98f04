"""The matrix that `decompose` is given, as its positive entries in whole numbers."""

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, NamedTuple

import numpy as np

from edgecolor.core import MAX_EDGES, Array, Longs
from edgecolor.core.arrays import rising_order
from edgecolor.errors import InvalidGraphError
from edgecolor.notes import shown
from edgecolor.schedule.decomposition.padding import MAX_TOTAL

# Of all the entries, over their common denominator.
MAX_BITS = 1 << 28
# Sums of doubles that ought to be equal differ by less than this share.
LEAST_NOISE = 2.0**-42


class Entries(NamedTuple):
    """Positive integers in row-major order. ``restore`` makes a number of the user's kind of such a one."""

    rows: Longs
    columns: Longs
    weights: Array
    restore: Callable[[int], Any] = int
    noise: float = 0


def positive_entries(matrix: Any) -> Entries:
    """Whole numbers as they are, fractions over a common denominator, and floats by a power of two."""
    rows, columns, values = _sparse_entries(matrix) if hasattr(matrix, "tocoo") else _dense_entries(matrix)
    if len(values) > MAX_EDGES:
        raise InvalidGraphError(f"the matrix has {len(values):,} nonzeros; the limit is {MAX_EDGES:,}.")
    if (first := first_bad_amount(values)) >= 0:
        raise InvalidGraphError(
            f"the entry in row {rows[first]}, column {columns[first]} is {shown(values.item(first))}, but "
            "entries must be finite numbers, 0 or more."
        )
    weights, restore, noise = _as_integers(values)
    # A sparse matrix may list a cell several times, which means their sum.
    order = rising_order(columns)
    order = order[rising_order(rows[order])]
    order = order[weights[order] > 0]
    rows, columns = rows[order].astype(np.int64), columns[order].astype(np.int64)
    starts = np.flatnonzero((np.diff(rows, prepend=-1) != 0) | (np.diff(columns, prepend=-1) != 0))
    return Entries(rows[starts], columns[starts], np.add.reduceat(weights[order], starts), restore, noise)


def first_bad_amount(values: Array) -> int:
    """The position of the first value that is no finite number of 0 or more, or -1."""
    if values.dtype.kind in "biuf":
        is_good = np.isfinite(values) & (values >= 0)
    else:
        is_good = np.array([values.dtype.kind == "O" and _is_amount(value) for value in values], bool)
    return -1 if is_good.all() else int(is_good.argmin())


def _is_amount(value: Any) -> bool:
    if isinstance(value, Decimal):
        return value.is_finite() and value >= 0 and abs(value.adjusted()) < 300
    return isinstance(value, Real | np.bool_) and not value < 0 and bool(value < math.inf)


def _as_integers(values: Array) -> tuple[Array, Callable[[int], Any], float]:
    kinds = set(map(type, values)) if values.dtype == object else {values.dtype.type}
    floats: set[Any] = {kind for kind in kinds if not issubclass(kind, Rational | Decimal | np.bool_)}
    if not floats and not all(issubclass(kind, Integral | np.bool_) for kind in kinds):
        return _over_one_denominator(
            [Fraction(int(value) if type(value) is np.bool_ else value) for value in values]
        )
    if not floats or (values % 1 == 0).all():
        if sum(map(int, values.tolist())) < MAX_TOTAL:
            return values.astype(np.int64), int, 0
        if not floats:
            raise InvalidGraphError(
                "the entries of the matrix sum to 2**61 or more, which is past the limit."
            )
    if max(values.tolist()) > 1e300 / len(values):
        raise InvalidGraphError(
            "the entries of the matrix are too large: their sum may pass the limit of 1e300."
        )
    doubles = values.astype(np.float64)
    shift = 60 - math.frexp(math.fsum(doubles.tolist()))[1]
    noise = max(LEAST_NOISE, *(2 * float(np.finfo(kind).eps) for kind in floats))
    return np.rint(np.ldexp(doubles, shift)).astype(np.int64), lambda count: math.ldexp(count, -shift), noise


def _over_one_denominator(fractions: list[Fraction]) -> tuple[Array, Callable[[int], Fraction], float]:
    common = 1
    for denominator in {int(fraction.denominator) for fraction in fractions}:
        common = math.lcm(common, denominator)
        if common.bit_length() * len(fractions) > MAX_BITS:
            raise InvalidGraphError(
                "over their common denominator the entries of the matrix take more than the limit of "
                "2**28 bits. Pass them as floats."
            )
    counts = [int(fraction.numerator) * (common // int(fraction.denominator)) for fraction in fractions]
    weights = np.array(counts, dtype=np.int64 if sum(counts) < MAX_TOTAL else object)
    return weights, lambda count: Fraction(count, common), 0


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
