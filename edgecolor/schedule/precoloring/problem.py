"""Problem: items with their resources, and the rules on their colors."""

from functools import cached_property

import numpy as np

from edgecolor.conflicts.first_fit import first_fit, fit_listed
from edgecolor.conflicts.lists import Lists, offsets_of
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Array, Budget, Flags, IndexGraph, Ints, Longs
from edgecolor.core.arrays import rising_order


class Problem:
    """``rules.ends`` lists the resources of each item, and two items conflict if they share one."""

    def __init__(self, rules: Rules, budget: Budget) -> None:
        self.rules, self.budget = rules, budget
        self.ends: Lists = rules.ends
        self.count: int = self.ends.count
        self.conflicts = Conflicts(self.ends, 1, budget)

    @cached_property
    def graph(self) -> IndexGraph | None:
        """The items as edges, if each has two resources."""
        ends = self.ends
        is_pairs = (np.diff(ends.offsets) == 2).all()
        return IndexGraph(ends.members.reshape(-1, 2), ends.span, ends.loads) if is_pairs else None

    @cached_property
    def components(self) -> Longs:
        """The number of each item's connected component."""
        order, starts = self.conflicts.breadth_first(0)
        numbers = np.empty(self.count, dtype=np.int64)
        numbers[order] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        return numbers

    def part(self, items: Ints) -> "Problem":
        """These items alone, in this order. Their resources are numbered anew, and capacities are dropped."""
        rules, ends = self.rules, self.ends.subset(items)
        kept = np.flatnonzero(ends.loads).astype(np.int32)
        members = (np.cumsum(ends.loads > 0, dtype=np.int32) - 1)[ends.members]
        ends = Lists(ends.offsets, members, len(kept), ends.loads[kept])
        barred = rules.barred.subset(kept) if rules.has_barred else None
        allowed = rules.allowed.subset(items) if rules.has_allowed else None
        return Problem(Rules(ends, _unless_empty(barred), _unless_empty(allowed)), self.budget)

    def barred(self, k: int) -> Longs:
        """The rows (resource, barred color below k)."""
        return rows_of(self.rules.barred, k) if self.rules.has_barred else np.empty((0, 2), dtype=np.int64)

    def options(self, items: Array, colors: Array) -> Flags:
        """A row for each of the items: which of these colors it may take."""
        each = np.repeat(items.astype(np.int32), len(colors))
        found: Flags = self.rules.permits(each, np.tile(colors.astype(np.int32), len(items)), self.budget)
        return found.reshape(len(items), len(colors))

    def permitted(self, colors: Ints) -> Ints:
        """The colors of the items, with -1 where the lists are against them."""
        is_permitted = self.rules.permits(np.arange(self.count, dtype=np.int32), colors, self.budget)
        return np.where(is_permitted, colors, np.int32(-1))

    def fitted(self, start: Ints | None, k: int) -> Ints:
        """What ``start`` has below k, and what first fit adds to that. The time limit does not stop this."""
        colors = np.full(self.count, -1, dtype=np.int32)
        if start is not None:
            np.copyto(colors, start, where=start < k)
        with self.budget.clock.paused():
            if not self.rules.has_allowed:
                first_fit(self.conflicts, colors, k, self.rules)
                return colors
            items, offers = self.offers
            given, is_open = np.flatnonzero(colors >= 0).astype(np.int32), (colors[items] < 0) & (offers < k)
            items, offers = np.append(given, items[is_open]), np.append(colors[given], offers[is_open])
            order = rising_order(offers)
            fit_listed(self.conflicts, colors, items[order], offers[order])
            if (np.diff(self.rules.allowed.offsets)[colors < 0] == 0).any():
                first_fit(self.conflicts, colors, k, self.rules)
        return colors

    @cached_property
    def offers(self) -> tuple[Ints, Ints]:
        """Items with a list, and the colors in it that are not barred. The shortest lists come first."""
        sizes = np.diff(self.rules.allowed.offsets)
        order = rising_order(sizes).astype(np.int32)
        items, colors = np.repeat(order, sizes[order]), self.rules.allowed.subset(order).members
        is_left = self.rules.permits(items, colors, self.budget)
        return items[is_left], colors[is_left]


def lists_from(rows: Array, count: int, span: int) -> Lists | None:
    """``count`` lists, from sorted rows of (list, number), without the numbers from ``span`` on."""
    rows = rows[rows[:, 1] < span]
    if len(rows) == 0:
        return None
    sizes = np.bincount(rows[:, 0], minlength=count).astype(np.int32)
    return Lists(offsets_of(sizes), rows[:, 1].astype(np.int32), span)


def rows_of(lists: Lists, below: int) -> Longs:
    """The rows (list, number) with a number below this one."""
    rows = np.column_stack([np.repeat(np.arange(lists.count), np.diff(lists.offsets)), lists.members])
    kept: Longs = rows[lists.members < below]
    return kept


def sums(lists: Lists, values: Array) -> Longs:
    """For each list, the sum of ``values``, which has an entry for each of its members."""
    totals = np.zeros(len(values) + 1, dtype=np.int64)
    np.cumsum(values, out=totals[1:])
    return np.diff(totals[lists.offsets])


def enough_colors(ends: Lists, blocked: Array) -> int:
    """With so many colors first fit cannot fail, around these rows of (resource, barred color)."""
    in_the_way = ends.loads - 1 + np.bincount(blocked[:, 0], minlength=ends.span)
    widest = int(np.diff(ends.offsets).max(initial=0))
    return min(widest * int(in_the_way.max(initial=0)), len(ends.members) + len(blocked)) + 1


def _unless_empty(lists: Lists | None) -> Lists | None:
    return lists if lists is not None and len(lists.members) else None
