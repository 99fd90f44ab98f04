"""Packing: the heaviest partial coloring so far, and the local search that improves it."""

import contextlib
from collections.abc import Callable

import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Ints, Job, Longs, OutOfTime
from edgecolor.schedule.packing.ejection_chains import Chains

SMALL, LARGE = 2000, 10_000
TOLERANCE = 0.5
LEAST_STEPS = 30_000_000
STEPS_PER_ITEM = 30
# A round of the search that gains less than this share is its last.
PROGRESS = 1e-4


class Packing:
    """Items are in the order of falling weights. ``colors`` is proper, and has -1 for those left out.

    ``fit`` is a first fit into k colors that changes its argument. No packing weighs more than ``bound``.
    The search starts its chains at the items that are marked in ``is_promising``.
    """

    def __init__(self, weights: Longs, k: int, job: Job, fit: Callable[[Ints], object]) -> None:
        self.weights, self.k, self.job, self._fit = weights, k, job, fit
        self.bound = total(weights)
        self.weight = -1
        self.is_promising = np.ones(len(weights), dtype=np.bool_)
        self.offer(np.full(len(weights), -1, dtype=np.int32))

    @property
    def is_best(self) -> bool:
        """Whether the bound is met."""
        return self.weight >= self.bound

    @property
    def is_worth_a_search(self) -> bool:
        """On a large input, the last `PROGRESS` of the bound is not."""
        return not self.is_best and (len(self.weights) < LARGE or self.weight < (1 - PROGRESS) * self.bound)

    def offer(self, colors: Ints) -> None:
        """Fill up a partial coloring, whatever the time, and keep it unless it is lighter."""
        with self.job.budget.clock.paused():
            self._fit(colors)
        if (weight := total(self.weights[colors >= 0])) >= self.weight:
            self.colors, self.weight = colors, weight

    def search(self, conflicts: Conflicts) -> None:
        """Ejection chains, within a budget of steps. On a small input the early ones may lose weight."""
        budget, count = self.job.budget, len(self.weights)
        colors = self.colors.copy()
        chains = Chains(conflicts, self.weights, colors, self.k, self.job.rng)
        steps = min(1000 * count * count, LEAST_STEPS) + STEPS_PER_ITEM * count
        stop, heaviest, weight = budget.steps + steps, self.colors, self.weight
        tolerance = TOLERANCE if count < SMALL else 0
        mark = steps, weight
        with contextlib.suppress(OutOfTime):
            while weight < self.bound and (left := stop - budget.steps) > 0:
                if not tolerance and left < mark[0] - steps // 5:
                    if weight < mark[1] * (1 + PROGRESS):
                        break
                    mark = left, weight
                waiting = np.flatnonzero((colors < 0) & self.is_promising).astype(np.int32)
                if left < steps:  # The heaviest go first, in case there is no second round.
                    self.job.rng.shuffle(waiting, budget)
                chains.run(waiting, left, tolerance * max(left / steps - 0.2, 0))
                if (found := total(self.weights[colors >= 0])) >= weight:
                    heaviest, weight = colors.copy(), found
                budget.spend(3000 + count)
        self.offer(heaviest if tolerance else colors)


def total(weights: Longs) -> int:
    """The sum, which may pass 64 bits."""
    return (int((weights >> 32).sum()) << 32) + int((weights & 0xFFFFFFFF).sum())
