"""Passes over rising keys, for which NumPy's `searchsorted` takes several times as long."""

import cython
import numpy as np

from edgecolor.core import Longs


def count_up_to(cuts: Longs, values: Longs) -> Longs:
    """For each value, how many of the rising ``cuts`` are no higher. No branch depends on the values."""
    array = np.zeros(len(values), dtype=np.int64)
    counts = array
    with cython.nogil:
        for at in range(len(values) if len(cuts) else 0):
            low, size = 0, len(cuts)
            while size > 1:
                low += (size >> 1) * (cuts[low + (size >> 1)] <= values[at])
                size -= size >> 1
            counts[at] = low + (cuts[low] <= values[at])
    return array


def positions(keys: Longs, wanted: Longs) -> Longs:
    """Where each of the rising ``wanted`` is among the rising ``keys``, or -1."""
    array = np.full(len(wanted), -1, dtype=np.int64)
    found = array
    key = at = 0
    with cython.nogil:
        while key < len(keys) and at < len(wanted):
            have, want = keys[key], wanted[at]
            found[at] = key if have == want else -1
            key += have <= want
            at += have >= want
    return array


def spread_places(starts: Longs, sizes: Longs) -> Longs:
    """So many numbers from each start on, one run after another. A start of -1 is repeated instead."""
    array = np.empty(np.sum(sizes), dtype=np.int64)
    places = array
    at = 0
    with cython.nogil:
        for run in range(len(starts)):
            for step in range(sizes[run]):
                places[at] = starts[run] + step if starts[run] >= 0 else -1
                at += 1
    return array
