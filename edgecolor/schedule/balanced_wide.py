"""Classes of equal size for hyperedges, or at a distance above 1."""

import contextlib
from functools import cached_property

import numpy as np

from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.conflicts.trial import Trial
from edgecolor.core import Ints, Job, OutOfTime, Solution
from edgecolor.core.arrays import ranks, rising_order
from edgecolor.proofs.complete_search import COLORED
from edgecolor.schedule.balanced import Balancing
from edgecolor.solvers.wide import run_wide

ROUNDS = 8


class WideBalancing(Balancing):
    """Here equal sizes may take more colors: one long edge that meets all others is a class of its own."""

    quick_solvers = ("greedy",)

    def __init__(self, ends: Lists, distance: int, job: Job) -> None:
        self.conflicts, self.job = Conflicts(ends, distance, job.budget), job
        self.distance, self.count, self.max_degree = distance, ends.count, int(ends.loads.max(initial=0))

    @cached_property
    def lists(self) -> tuple[Lists, Lists]:
        return self.conflicts.ends, self.conflicts.held

    def color(self, job: Job, solver: str = "auto") -> Solution:
        return run_wide(self.conflicts.ends, self.distance, job, solver)

    def even_out(self, colors: Ints, num_colors: int) -> tuple[Ints, int]:
        """Add 1, 2, 4, ... colors until the classes can be evened out, and then halve the gap."""
        failed, more = num_colors - 1, 0
        while (even := self._attempt(colors, min(num_colors + more, self.count))) is None:
            failed, more = num_colors + more, max(2 * more, 1)
        enough = min(num_colors + more, self.count)
        while enough - failed > 1:
            middle = (failed + enough) // 2
            if (found := self._attempt(colors, middle)) is None:
                failed = middle
            else:
                even, enough = found, middle
        return even, enough

    def _attempt(self, start: Ints, k: int) -> Ints | None:
        """Take random items out of the large classes, and find them places in the small ones."""
        if k == self.count:
            return np.arange(k, dtype=np.int32)
        sizes, targets = np.bincount(start, minlength=k), np.full(k, self.count // k, dtype=np.int32)
        targets[np.argsort(-sizes, kind="stable")[: self.count % k]] += 1
        order = Job(self.job.seed).permutation(self.count)
        order = order[rising_order(start[order])]
        moving = order[ranks(sizes) >= np.repeat(targets, sizes)]
        colors, rules = start.copy(), Rules(self.conflicts.ends, capacities=targets)
        colors[moving] = -1
        with self.job.budget.clock.paused():
            first_fit(self.conflicts, colors, k, rules, moving)
        if colors.min() >= 0:
            return colors
        with contextlib.suppress(OutOfTime):
            self.job.budget.check()
            trial = Trial(self.conflicts, k, colors, self.job.rng, rules)
            for _ in range(ROUNDS):
                if (
                    trial.eject(min(500 * self.count**2, 2_000_000) + 20 * len(self.lists[1].members))
                    == COLORED
                ):
                    return trial.colors
        return None
