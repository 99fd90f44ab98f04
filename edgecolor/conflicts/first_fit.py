"""First fit on lists of resources, for any number of colors in one word of memory a resource."""

import cython
import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints, Longs, bits
from edgecolor.core.arrays import rising_order, runs

UNLIMITED = 0x7FFFFF00
EVERY = 0xFFFFFFFFFFFFFFFF
# Above this load, items that are alike are lined up, so that each window passes over them at once.
THICK = 4096


def first_fit(
    conflicts: Conflicts,
    colors: Ints,
    num_colors: int = UNLIMITED,
    rules: Rules | None = None,
    order: Ints | None = None,
) -> None:
    """Give each item that has -1 its lowest free color below ``num_colors``, if it has one.

    Items go in the given ``order``, which has just those. Without one they go in input order for the first 64
    colors, and then by their busiest resource, so that a hub takes linear time.
    """
    windows = _Windows(conflicts, colors, rules or Rules(conflicts.ends))
    waiting = np.flatnonzero(colors < 0).astype(np.int32) if order is None else order
    stop = min(64, num_colors) if order is None else num_colors
    windows.fill(waiting, np.zeros(1, dtype=np.int32), np.full(1, -1, dtype=np.int32), 0, stop)
    if stop < num_colors and colors.min(initial=0) < 0:
        waiting = np.flatnonzero(colors < 0).astype(np.int32)
        if is_thick := conflicts.held.loads.max() > THICK:
            waiting = waiting[rising_order(windows.signatures(waiting) >> 32 & 0xFFFFFFFF)]
        busiest = windows.busiest(waiting)
        loads = np.append(conflicts.held.loads, 0)[busiest].astype(np.int64)
        places, starts, _ = runs((loads.max() - loads) << 32 | (busiest + 1))
        if is_thick:
            windows.link_twins(waiting[places], starts)
        windows.fill(waiting[places], starts.astype(np.int32), busiest[places[starts]], stop, num_colors)


def fit_listed(conflicts: Conflicts, colors: Ints, items: Ints, offers: Ints) -> None:
    """First fit from lists, in a time that the number of colors does not affect.

    ``items[i]`` is offered the color ``offers[i]``, which rise. The colored items must be among them, each
    with its own color and before the others that are offered that.
    """
    held, budget = conflicts.held, conflicts.budget
    last = np.full(held.span, -1, dtype=np.int32)  # the highest color that each resource has given away
    with cython.nogil:
        for index in range(len(items)):
            item, color = items[index], offers[index]
            is_free = colors[item] < 0 or colors[item] == color
            for at in range(held.start[item], held.start[item + 1] if is_free else 0):
                is_free &= last[held.entry[at]] != color
            for at in range(held.start[item], held.start[item + 1] if is_free else 0):
                last[held.entry[at]] = color
            colors[item] = color if is_free else colors[item]
            budget.spend(4)


class _Windows:
    """Hands out 64 colors at a time. ``used`` has those of them that each resource has given away."""

    def __init__(self, conflicts: Conflicts, colors: Ints, rules: Rules) -> None:
        self.held = conflicts.held
        self.budget = conflicts.budget
        self.colors = colors
        self.rules = rules
        self.room = rules.room(colors)
        self.used = np.zeros(self.held.span, dtype=np.uint64)
        given = np.flatnonzero(colors >= 0)
        self.given = given[rising_order(colors[given] >> 6)].astype(np.int32)
        self.placed = np.empty(len(colors), dtype=np.int32)
        self.num_given = self.num_placed = 0
        self.last_twin = np.empty(0, dtype=np.int32)

    def signatures(self, items: Ints) -> Longs:
        """A hash for each item, which those with the same vertices and no list of their own share."""
        found = np.zeros(len(items), dtype=np.uint64)
        total = found
        ends, allowed = self.rules.ends, self.rules.allowed
        with cython.nogil:
            for index in range(len(items)):
                item = items[index]
                if self.rules.has_allowed and allowed.start[item] < allowed.start[item + 1]:
                    total[index] = bits.mix(bits.wrapping_add(bits.bit(40), item))
                for at in range(ends.start[item], ends.start[item + 1]):
                    total[index] = bits.wrapping_add(total[index], bits.mix(1 + ends.entry[at]))
                self.budget.tick(1)
        return found.view(np.int64)

    def link_twins(self, waiting: Ints, heads: Longs) -> None:
        """For each place, find the last one of its group up to which the signature stays the same."""
        signatures = self.signatures(waiting)
        is_last = np.append(signatures[1:] != signatures[: len(waiting) - 1], True)
        is_last[heads - 1] = True
        lasts = np.flatnonzero(is_last)
        self.last_twin = np.repeat(lasts, np.diff(lasts, prepend=-1)).astype(np.int32)

    def busiest(self, items: Ints) -> Ints:
        """The resource of each item that has the highest load, or -1."""
        found = np.full(len(items), -1, dtype=np.int32)
        best = found
        loads = self.held.loads
        with cython.nogil:
            for index in range(len(items)):
                for at in range(self.held.start[items[index]], self.held.start[items[index] + 1]):
                    if best[index] < 0 or loads[self.held.entry[at]] > loads[best[index]]:
                        best[index] = self.held.entry[at]
                self.budget.tick(1)
        return found

    def fill(self, waiting: Ints, heads: Ints, shared: Ints, first: int, stop: int) -> None:
        """Hand out the colors from ``first`` to ``stop``. Group g starts at ``waiting[heads[g]]``, and all
        its items hold the resource ``shared[g]``, unless that is -1: once that is full, the group is skipped.
        """
        if len(waiting) == 0:
            return
        # Linked lists of the groups, and of the places within each, that are still waiting. -1 ends a list.
        places = np.arange(1, len(waiting) + 1, dtype=np.int32)
        places[np.asarray(heads) - 1] = -1
        self.after = places
        self.waiting = waiting
        following = np.append(np.arange(1, len(heads)), [-1, 0]).astype(np.int32)
        front = len(heads)
        with cython.nogil:
            while first < stop and following[front] >= 0:
                self._open(first, stop)
                previous = front
                while following[previous] >= 0 and self.offered:
                    group = following[previous]
                    heads[group] = self._fill_group(heads[group], shared[group], first)
                    if heads[group] < 0:
                        following[previous] = following[group]
                    else:
                        previous = group
                first += 64

    def _open(self, first: int, stop: int) -> int:
        """Forget the last window, and enter the colors of this one that were given beforehand."""
        for index in range(self.num_placed):
            for at in range(self.held.start[self.placed[index]], self.held.start[self.placed[index] + 1]):
                self.used[self.held.entry[at]] = 0
        self.num_placed = 0
        while self.num_given < len(self.given) and self.colors[self.given[self.num_given]] - first < 64:
            self._place(self.given[self.num_given])
            self.num_given += 1
        self.offered = EVERY if stop - first >= 64 else bits.bit(stop - first) - 1
        for color in range(first, min(first + 64, len(self.room))):
            if self.room[color] <= 0:
                self.offered &= EVERY ^ bits.bit(color - first)
        return self.budget.spend(1)

    def _fill_group(self, head: int, shared: int, first: int) -> int:
        """Offer the window to the items of a list, and return its new head."""
        previous, place = -1, head
        while place >= 0 and self.offered & (EVERY if shared < 0 else ~self.used[shared]):
            if place + 8 < len(self.waiting):
                ahead = self.waiting[place + 8]
                for at in range(
                    self.held.start[ahead], min(self.held.start[ahead + 1], self.held.start[ahead] + 8)
                ):
                    bits.prefetch(self.used[self.held.entry[at]])
            item = self.waiting[place]
            free = self.offered & self.rules.word(item, first) if self.rules.has_lists else self.offered
            at = self.held.start[item]
            while free and at < self.held.start[item + 1]:
                free &= ~self.used[self.held.entry[at]]
                at += 1
            if not free:
                previous = place = self.last_twin[place] if len(self.last_twin) else place
            else:
                self._give(item, first + bits.lowest(free))
                if previous < 0:
                    head = self.after[place]
                else:
                    self.after[previous] = self.after[place]
            place = self.after[place]
            self.budget.spend(1 + at - self.held.start[item])
        return head

    def _give(self, item: int, color: int) -> None:
        self.colors[item] = color
        self._place(item)
        self.budget.done += 1
        if len(self.room):
            self.room[color] -= 1
            if self.room[color] == 0:
                self.offered &= EVERY ^ bits.bit(color & 63)

    def _place(self, item: int) -> None:
        taken = bits.bit(self.colors[item] & 63)
        for at in range(self.held.start[item], self.held.start[item + 1]):
            self.used[self.held.entry[at]] |= taken
        self.placed[self.num_placed] = item
        self.num_placed += 1
