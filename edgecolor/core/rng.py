"""Random numbers that are the same on every machine."""

import cython

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import Ints

GOLDEN_RATIO = 0x9E3779B97F4A7C15


class Random:
    """The SplitMix64 generator. Only the low 64 bits of the seed count."""

    def __init__(self, seed: int) -> None:
        self.state = seed % (1 << 64)

    def word(self) -> int:
        """64 random bits."""
        self.state = bits.wrapping_add(self.state, GOLDEN_RATIO)
        return bits.mix(self.state)

    def below(self, bound: int) -> int:
        """A number in 0..bound-1, for a bound of 1 to 2**31 - 1."""
        return bits.wrapping_multiply(self.word() >> 32, bound) >> 32

    def shuffle(self, items: Ints, budget: Budget) -> None:
        """Put ``items`` in random order, in place."""
        with cython.nogil:
            for last in range(len(items) - 1, 0, -1):
                other = self.below(last + 1)
                items[last], items[other] = items[other], items[last]
                if last & 1023 == 0:
                    budget.spend(1024)
