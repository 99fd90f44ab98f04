"""Number an array of integer labels: directly if they are small, and by hashing if far apart."""

import os

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array, Ints, Longs, bits
from edgecolor.core.budget import Budget
from edgecolor.io.pairs.listing import Census
from edgecolor.labeled import Labels

BLOCK = 1 << 14
# With more degrees than fit the cache, those of a later pair are loaded in advance.
CACHED_DEGREES = 1 << 18
AHEAD = 32


class SmallIntegers:
    """Copies C-contiguous (m, 2) int32 or int64 ``pairs`` to ``endpoints``, if all are in 0..room-1.

    The same pass counts degrees and looks for loops.
    Each value is read once, so a caller who changes the array meanwhile cannot get one past the check.
    ``skew`` sums a function of (u, v) that changes sign with the direction: mirrored pairs cancel.
    """

    def __init__(self, pairs: Array, room: int, in_place: bool = False) -> None:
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
        last_ahead = len(self.copy) - AHEAD if highest > CACHED_DEGREES else 0
        for edge in range(start, stop):
            if edge < last_ahead:
                for side in range(2):
                    first = self.wide[edge + AHEAD, side] if is_wide else self.narrow[edge + AHEAD, side]
                    bits.prefetch(self.degree[first if 0 <= first < room else 0])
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


class FarIntegers:
    """Numbers far-apart 64-bit integers by first appearance, in a hash table that is at most half full.

    The hash is salted afresh each time, so no input can be made to collide; the numbers do not depend on it.
    A slot of ``table`` holds a position in ``found`` plus one, or 0.
    """

    def __init__(self, values: Longs) -> None:
        self.values = values
        self.found = np.empty(len(values), np.int64)
        self.table = np.zeros(1024, np.int32)
        self.salt = int.from_bytes(os.urandom(8))
        self.count = 0
        self.budget = Budget()

    def number_all(self) -> tuple[Ints, Longs]:
        """Each value's number, and the distinct values."""
        numbers = np.empty(len(self.values), np.int32)
        view = numbers
        with cython.nogil:
            for position in range(len(view)):
                if 2 * self.count >= len(self.table):
                    self._grow()
                value = self.values[position]
                slot = self._slot(value)
                if self.table[slot] == 0:
                    self.found[self.count] = value
                    self.count += 1
                    self.table[slot] = self.count
                view[position] = self.table[slot] - 1
                if position & 1023 == 1023:
                    self.budget.spend(2048)
        return numbers, np.asarray(self.found)[: self.count]

    def _slot(self, value: int) -> int:
        mask = len(self.table) - 1
        slot = bits.mix(bits.wrapping_add(value, self.salt)) & mask
        while self.table[slot] and self.found[self.table[slot] - 1] != value:
            slot = (slot + 1) & mask
        return slot

    def _grow(self) -> int:
        with cython.gil:
            self.table = np.zeros(2 * len(self.table), np.int32)
        for number in range(self.count):
            self.table[self._slot(self.found[number])] = number + 1
            if number & 1023 == 1023:
                self.budget.spend(2048)
        return 0
