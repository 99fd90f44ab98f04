"""Core: the items that a complete search has to look at."""

import numpy as np

from edgecolor.conflicts.first_fit import first_fit
from edgecolor.core import Ints
from edgecolor.core.arrays import rising_order
from edgecolor.schedule.precoloring.problem import Problem, sums


class Core:
    """What is left of the components with holes, the smallest first, once the easy items are peeled off.

    An item is easy if it may take more colors than it has conflicts left. So it finds one when it comes back.
    """

    def __init__(self, whole: Problem, colors: Ints, k: int) -> None:
        self.whole, self.k = whole, k
        has_hole = np.bincount(whole.components, colors < 0)[whole.components] > 0
        self.others = np.where(has_hole, np.int32(-1), colors)
        items = np.flatnonzero(has_hole).astype(np.int32)
        self.peeled: list[Ints] = []
        spare = _options_at_least(whole, k)
        while len(items):
            ends = whole.ends.subset(items)
            is_easy = sums(ends, ends.loads[ends.members] - 1) < spare[items]
            whole.budget.spend(len(ends.members) + ends.span)
            if 16 * np.count_nonzero(is_easy) < len(items) and (len(self.peeled) > 8 or not is_easy.any()):
                break
            self.peeled.append(items[is_easy])
            items = items[~is_easy]
        if len(items):
            parts = whole.part(items).components
            items = items[rising_order(np.bincount(parts)[parts] << 32 | parts)]
        self.items, self.problem = items, whole.part(items)

    def completed(self, found: Ints) -> Ints:
        """The colors of all items, from those of the core."""
        colors = self.others.copy()
        colors[self.items] = found
        if self.peeled:
            first_fit(
                self.whole.conflicts, colors, self.k, self.whole.rules, np.concatenate(self.peeled[::-1])
            )
        return colors


def _options_at_least(problem: Problem, k: int) -> Ints:
    rules = problem.rules
    options = np.full(problem.count, k, dtype=np.int32)
    if rules.has_allowed:
        is_listed = np.diff(rules.allowed.offsets) > 0
        options[is_listed] = sums(rules.allowed, rules.allowed.members < k)[is_listed]
    if rules.has_barred:
        options -= sums(problem.ends, sums(rules.barred, rules.barred.members < k)[problem.ends.members])
    return options
