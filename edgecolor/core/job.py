"""What a solver is given besides the graph, and what it gives back."""

from typing import NamedTuple

from edgecolor.bound import Bound
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random
from edgecolor.graph import Ints


class Job:
    """The options and the running state of one call."""

    def __init__(self, seed: int = 0, time_limit: float | None = None, max_colors: int | None = None) -> None:
        self.seed = seed
        self.rng = Random(seed)
        self.budget = Budget(time_limit)
        self.max_colors = max_colors


class Outcome(NamedTuple):
    """A proper and complete coloring. Its colors may have gaps."""

    colors: Ints
    reason: str
    bound: Bound | None = None  # given when it is better than Δ
