"""One pass over an array of small integers: copy it, check its range, count degrees and look for loops."""

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.graph import Labels
from edgecolor.io.raw import Census

BLOCK = 1 << 14


class Scan:
    """Copies C-contiguous (m, 2) int32 or int64 ``pairs`` to ``endpoints``, if all are in 0..room-1.

    Each value is read once, so a caller who changes the array meanwhile cannot get one past the check.
    ``skew`` sums a function of (u, v) that changes sign with the direction: mirrored pairs cancel.
    """

    def __init__(self, pairs: NDArray[Any], room: int, in_place: bool = False) -> None:
        self.is_wide = pairs.itemsize == 8
        if self.is_wide:
            self.wide = pairs
        else:
            self.narrow = pairs
        self.endpoints = pairs if in_place else np.empty((len(pairs), 2), np.int32)
        self.degrees = np.zeros(room, np.int32)
        self.copy = self.endpoints
        self.degree = self.degrees
        self.has_loops = False
        self.skew = 0
        self.highest = 0
        self.budget = Budget()

    def run(self) -> bool:
        """Make the pass. Return whether every value was in range."""
        size = len(self.copy)
        start = 0
        fits = True
        with cython.nogil:
            while fits and start < size:
                stop = min(start + BLOCK, size)
                fits = self._take(start, stop)
                self.budget.spend(stop - start)
                start = stop
        return fits

    def _take(self, start: int, stop: int) -> bool:
        room = len(self.degree)
        skew, highest, has_loops, is_wide = self.skew, self.highest, self.has_loops, self.is_wide
        for edge in range(start, stop):
            if is_wide:
                first, second = self.wide[edge, 0], self.wide[edge, 1]
            else:
                first, second = self.narrow[edge, 0], self.narrow[edge, 1]
            if not (0 <= first < room and 0 <= second < room):
                return False
            self.copy[edge, 0] = first
            self.copy[edge, 1] = second
            self.degree[first] += 1
            self.degree[second] += 1
            highest = max(highest, max(first, second))
            has_loops |= first == second
            skew = bits.wrapping_add(skew, bits.wrapping_multiply(first - second, first ^ second))
        self.skew, self.highest, self.has_loops = skew, highest, has_loops
        return True

    def close_gaps(self) -> Labels:
        """Renumber the values that occur as 0..n-1, in order, and return them."""
        span = self.highest + 1 if len(self.copy) else 0
        degrees = self.degrees[:span]
        count = 0
        for value in range(span):
            count += self.degree[value] != 0
        if count == span:
            self.degrees = degrees.copy()
            return range(count)
        labels: NDArray[np.intp] = (degrees != 0).nonzero()[0]
        self.degrees = degrees.take(labels)
        # From here on, ``degree`` holds each value's new number.
        count = 0
        with cython.nogil:
            for value in range(span):
                if self.degree[value]:
                    self.degree[value] = count
                    count += 1
            for edge in range(len(self.copy)):
                self.copy[edge, 0] = self.degree[self.copy[edge, 0]]
                self.copy[edge, 1] = self.degree[self.copy[edge, 1]]
                if edge & 1023 == 1023:
                    self.budget.spend(1024)
        return labels

    def census(self) -> Census:
        """What the pass found."""
        return Census(self.degrees, self.has_loops, self.skew == 0)
