"""Small steps on arrays of edges that the reductions share."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from edgecolor.graph import Graph, Ints, from_arrays

Longs: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.integer[Any]]


def ranks(sizes: Indices) -> Longs:
    """Count from 0 within each of consecutive runs: sizes 2, 0, 3 give 0, 1, 0, 1, 2."""
    return np.arange(sizes.sum(), dtype=np.int64) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def groups(keys: Indices) -> list[Ints]:
    """For each distinct key, in rising order, the positions that hold it."""
    order = np.argsort(keys, kind="stable").astype(np.int32)
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else []


def left_and_right(graph: Graph, side: NDArray[np.uint8]) -> tuple[Ints, Ints]:
    """Each edge's end on side 0, and its end on side 1."""
    first, second = graph.endpoints.T
    is_turned = side[first] == 1
    return np.where(is_turned, second, first), np.where(is_turned, first, second)


def separate_sides(left: Indices, right: Indices) -> Graph:
    """The graph of one or more edges ``(left[i], right[i])``, where each side is numbered from 0."""
    num_left = int(left.max()) + 1
    endpoints = np.column_stack([left, right + num_left]).astype(np.int32)
    return from_arrays(endpoints, range(num_left + int(right.max()) + 1), num_left=num_left)
