"""Small steps on arrays of edges that the reductions share."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import Array, Bytes, IndexGraph, Ints, Longs

Indices: TypeAlias = NDArray[np.integer[Any]]

# Nothing interrupts a call into NumPy. On so many items even a slow one is short.
PIECE = 1 << 17
# Below this many keys, comparing them beats several passes over their digits.
FEW_KEYS = 1 << 12


def pieces(size: int, budget: Budget | None = None) -> Iterator[slice]:
    """Cut ``range(size)`` into slices. Ctrl-C acts between them, and so does the limit of a ``budget``."""
    for start in range(0, size, PIECE):
        if start and budget is not None:
            budget.check()
        yield slice(start, start + PIECE)


def rising_order(keys: Indices) -> Longs:
    """The stable order of keys that are not negative, in short passes: NumPy sorts 16 bits by radix."""
    if len(keys) < FEW_KEYS or (keys[:-1] <= keys[1:]).all():
        return np.argsort(keys, kind="stable").astype(np.int64, copy=False)
    order = np.arange(len(keys), dtype=np.int64)
    varying = int(np.bitwise_or.reduce(keys) ^ np.bitwise_and.reduce(keys))
    while varying:
        shift = (varying & -varying).bit_length() - 1
        digits = (keys >> shift).astype(np.uint16).take(order)
        order = order.take(np.argsort(digits, kind="stable"))
        varying &= -1 << (shift + 16)
    return order


def runs(keys: Indices) -> tuple[Longs, Longs, Longs]:
    """`rising_order`, where in it each run of equal keys starts, and how long each is."""
    order = rising_order(keys)
    starts = np.flatnonzero(np.diff(keys.take(order).astype(np.int64, copy=False), prepend=-1))
    return order, starts, np.diff(starts, append=len(keys))


def numbered(keys: Indices) -> tuple[Longs, Longs]:
    """Number the distinct keys in rising order: each key's number, and each number's first position."""
    order, starts, sizes = runs(keys)
    numbers = np.empty(len(keys), dtype=np.int64)
    numbers[order] = np.repeat(np.arange(len(starts)), sizes)
    return numbers, order[starts]


def ranks(sizes: Indices) -> Longs:
    """Count from 0 within each of consecutive runs: sizes 2, 0, 3 give 0, 1, 0, 1, 2."""
    return np.arange(sizes.sum(), dtype=np.int64) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def groups(keys: Indices) -> list[Ints]:
    """For each distinct key, in rising order, the positions that hold it."""
    order, starts, _ = runs(keys)
    return np.split(order.astype(np.int32), starts[1:]) if len(keys) else []


def left_and_right(graph: IndexGraph, side: Bytes) -> tuple[Ints, Ints]:
    """Each edge's end on side 0, and its end on side 1."""
    first, second = graph.endpoints.T
    is_turned = side[first] == 1
    return np.where(is_turned, second, first), np.where(is_turned, first, second)


def separate_sides(left: Indices, right: Indices) -> IndexGraph:
    """The graph of one or more edges ``(left[i], right[i])``, where each side is numbered from 0."""
    num_left = int(left.max()) + 1
    endpoints = np.column_stack([left, right + num_left]).astype(np.int32)
    return IndexGraph(endpoints, num_left + int(right.max()) + 1, num_left=num_left)


def pair_codes(first: Array, second: Array) -> Longs:
    """One number for each unordered pair of vertex indices; negative if either index is."""
    codes: Longs = (np.minimum(first, second).astype(np.int64) << 32) + np.maximum(first, second)
    return codes


def close_gaps(colors: Ints, lower_bound: int) -> tuple[Ints, int]:
    """Renumber the colors in use as 0..k-1, and count them."""
    span = colors.item(colors.argmax()) + 1 if len(colors) else 0
    if span == lower_bound:
        return colors, span
    in_use = np.zeros(span, dtype=np.bool_)
    in_use[colors] = True
    count = int(np.count_nonzero(in_use))
    return (colors if count == span else (np.cumsum(in_use, dtype=np.int32) - 1)[colors]), count
