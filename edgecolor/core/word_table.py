"""A growing hash table from pairs of indices to 64-bit words."""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import bits
from edgecolor.core.budget import Budget


class WordTable:
    """Open addressing: ``entries`` holds a key, or 0 for none, and then its word. At most 3/4 are in use."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.entries = np.zeros(64, dtype=np.uint64)
        self.count = 0

    def get(self, first: int, second: int) -> int:
        """The word of this pair, or 0."""
        word: int = self.entries[self._find(self._key(first, second)) + 1]
        return word

    def put(self, first: int, second: int, word: int) -> int:
        """Set the word of this pair."""
        position = self._find(self._key(first, second))
        self.count += self.entries[position] == 0
        self.entries[position] = self._key(first, second)
        self.entries[position + 1] = word
        if 8 * self.count > 3 * len(self.entries):
            with cython.gil:
                self._move_from(np.asarray(self.entries))
        return 0

    def _key(self, first: int, second: int) -> int:
        return bits.wrapping_add(bits.wrapping_multiply(first + 1, bits.bit(32)), second)

    def _find(self, key: int) -> int:
        wrap = len(self.entries) - 2
        position = bits.mix(key) & wrap
        while self.entries[position] != key and self.entries[position] != 0:
            position = (position + 2) & wrap
        return position

    def _move_from(self, old: NDArray[np.uint64]) -> None:
        self.entries = np.zeros(2 * len(old), dtype=np.uint64)
        with cython.nogil:
            for source in range(0, len(old), 2):
                if old[source]:
                    position = self._find(old[source])
                    self.entries[position] = old[source]
                    self.entries[position + 1] = old[source + 1]
                if source & 2047 == 0:
                    self.budget.tick(256)
