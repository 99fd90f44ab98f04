"""What a solver is given besides the graph, and what it gives back."""

from typing import NamedTuple

import numpy as np

from edgecolor.bound import Bound
from edgecolor.core.budget import Budget
from edgecolor.core.findings import Refuted
from edgecolor.core.index_graph import Ints
from edgecolor.core.rng import Random


class Job:
    """The options and the running state of one call."""

    def __init__(self, seed: int = 0, time_limit: float | None = None, max_colors: int | None = None) -> None:
        self.seed = seed
        self.rng = Random(seed)
        self.budget = Budget(time_limit)
        self.max_colors = max_colors

    def permutation(self, size: int) -> Ints:
        """The numbers below ``size`` in random order."""
        order = np.arange(size, dtype=np.int32)
        self.rng.shuffle(order, self.budget)
        return order

    def admit(self, bound: Bound) -> None:
        """Raise `Refuted` if the bound rules out ``max_colors``."""
        if self.max_colors is not None and bound.value > self.max_colors:
            raise Refuted(bound, self.max_colors)


class Outcome(NamedTuple):
    """A proper and complete coloring. Its colors may have gaps."""

    colors: Ints
    reason: str
    bound: Bound | None = None  # given when it is better than Δ
