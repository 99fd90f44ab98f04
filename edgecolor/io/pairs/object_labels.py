"""The loops over Python objects on the way in: lists of pairs, labels, and dicts of neighbors."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.core.budget import Budget
from edgecolor.labeled.lookup import safe_key

NUMPY_INTEGER = np.integer
EMPTY, ZEROS, INT32 = np.empty, np.zeros, np.dtype(np.int32)
FEW_PAIRS = 1 << 14  # So many take too short a time to look for Ctrl-C.


def _is_integer(value: object) -> bool:
    return type(value) is int or (isinstance(value, NUMPY_INTEGER) and value.dtype.kind != "m")


def all_integers(labels: Iterable[object]) -> bool:
    """Whether all are Python's or NumPy's integers. Booleans and enums are not."""
    for label in labels:
        if not _is_integer(label):
            return False
    return True


def integer_pairs(pairs: list[Any]) -> Longs | None:
    """The pairs as an (m, 2) array, if all are plain tuples or lists of two 64-bit integers."""
    array = np.empty((len(pairs), 2), np.int64)
    view = array
    budget = Budget()
    position = 0
    try:
        for pair in pairs:
            if type(pair) is tuple and len(pair) == 2:
                as_tuple = pair
                first, second = as_tuple[0], as_tuple[1]
            elif type(pair) is list and len(pair) == 2:
                as_list = pair
                first, second = as_list[0], as_list[1]
            else:
                return None
            if position == len(view) or not (_is_integer(first) and _is_integer(second)):
                return None
            view[position, 0] = first
            view[position, 1] = second
            position += 1
            budget.spend(2)
    except OverflowError:
        return None
    return array if position == len(view) else None


def plain_pairs(pairs: list[Any]) -> tuple[Ints, Ints | None] | None:
    """A short list of tuples of small integers as an array, with less to set up than the general way has.

    The degrees come with it if nothing is left to settle: the vertices are 0..n-1, there is no loop, and the
    pairs are not each other's mirror images. `SmallIntegers` has the same ``skew``.
    """
    size = len(pairs)
    if size == 0 or size > FEW_PAIRS or type(pairs[0]) is not tuple:
        return None
    endpoints = EMPTY((size, 2), INT32)
    if len(pairs) != size:  # A finalizer ran while the array was made.
        return None
    view = endpoints
    highest = skew = 0
    has_loops = False
    try:
        for position in range(size):
            pair = pairs[position]
            if type(pair) is not tuple:
                return None
            as_tuple = pair
            if len(as_tuple) != 2 or type(as_tuple[0]) is not int or type(as_tuple[1]) is not int:
                return None
            first, second = as_tuple[0], as_tuple[1]
            if not (0 <= first < 2 * size + 256 and 0 <= second < 2 * size + 256):
                return None
            view[position, 0] = first
            view[position, 1] = second
            highest = max(highest, max(first, second))
            has_loops |= first == second
            skew += (first - second) * (first ^ second)
    except OverflowError:
        return None
    if has_loops or skew == 0:
        return endpoints, None
    degrees = ZEROS(highest + 1, INT32)
    degree = degrees
    for position in range(size):
        degree[view[position, 0]] += 1
        degree[view[position, 1]] += 1
    for position in range(highest + 1):
        if degree[position] == 0:
            return endpoints, None
    return endpoints, degrees


def flatten(pairs: list[Any], unpack: Callable[[Any, int], tuple[Any, Any]]) -> list[Any]:
    """The two ends of each pair in turn. ``unpack(pair, position)`` takes all but tuples and lists of two."""
    ends: list[Any] = []
    budget = Budget()
    for pair in pairs:
        if (type(pair) is tuple or type(pair) is list) and len(pair) == 2:
            first, second = pair
        else:
            first, second = unpack(pair, len(ends) // 2)
        ends.append(first)
        ends.append(second)
        budget.spend(2)
    return ends


class Numbering:
    """Numbers labels in the order in which they first appear."""

    def __init__(self) -> None:
        self.index: dict[Any, int] = {}
        self.labels: list[Hashable] = []
        self.budget = Budget()

    def number(self, label: Hashable) -> int:
        """The number of a label, new or old."""
        self.budget.spend(4)
        known = self.index.get(label)
        if known is not None:
            return known
        fresh = len(self.labels)
        known = self.index.setdefault(safe_key(label) if type(label) is int else label, fresh)
        if known == fresh:
            self.labels.append(label)
        return known

    def number_all(self, labels: list[Any]) -> Ints:
        """The number of each label, from a list that nobody else holds."""
        numbers = np.empty(len(labels), np.int32)
        view = numbers
        for position in range(len(view)):
            view[position] = self.number(labels[position])
        return numbers

    def walk(self, adjacency: Iterable[tuple[Any, Any]], one_way: bool, keys: list[Any] | None) -> Ints:
        """The pairs of an iterable of (vertex, neighbors).

        ``one_way`` leaves out the neighbors with a lower number than their vertex. If ``keys`` is a list,
        each neighbor maps to the keys of its parallel edges, which are appended to that list.
        """
        pairs = np.empty((1024, 2), np.int32)
        view = pairs
        size = 0
        for vertex, neighbors in adjacency:
            first = self.number(vertex)
            for neighbor in neighbors:
                second = self.number(neighbor)
                if one_way and second < first:
                    continue
                copies = 1
                if keys is not None:
                    keys.extend(neighbors[neighbor])
                    copies = len(keys) - size
                for _ in range(copies):
                    if size == len(view):
                        pairs = np.concatenate((pairs, pairs))
                        view = pairs
                    view[size, 0] = first
                    view[size, 1] = second
                    size += 1
        return pairs[:size].copy()
