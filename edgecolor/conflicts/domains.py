"""Domains: the colors that each item has left, with what follows from them."""

import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.pattern import Pattern
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import bits

# Added to the support of a color that a clique has placed, or does not need. No clique is this large.
SETTLED = 1 << 13
# So many forced choices can wait. The search finds any others by itself.
RING = 1 << 16


class Domains:
    """A partial coloring that grows and shrinks as a stack, ``trail[:depth]``.

    ``blockers[item, color]`` counts the reasons against a color, and ``left`` the colors that have none. A
    clique is *full* if it has as many items as they have colors among them, and then must use each.
    ``support[clique, color]`` counts its items that can still take the color.

    The ring ``forced[head:tail]`` has the items with one color left, and ``~(clique * num_colors + color)``
    for a color that one item alone supports. ``changed[:num_changed]`` has the items whose entry in ``left``,
    ``colors`` or ``failures`` is new. Those that played a part in an inference have ``involved == epoch``,
    and as that wraps around, so may others.
    """

    def __init__(
        self, conflicts: Conflicts, num_colors: int, cliques: Lists, rules: Rules, pattern: Pattern
    ) -> None:
        count = conflicts.count
        self.pattern = pattern
        self.conflicts, self.budget, self.num_colors = conflicts, conflicts.budget, num_colors
        self.cliques = cliques
        self.member_of = (
            conflicts.held if cliques is conflicts.held.turned else cliques.transposed(self.budget)
        )
        self.colors = pattern.colors
        self.blockers = np.zeros((count, num_colors), dtype=np.int8)
        self.left = np.full(count, num_colors, dtype=np.int16)
        sizes = np.diff(cliques.offsets).astype(np.int16)
        sizes[sizes < num_colors] += SETTLED
        self.support = np.repeat(sizes[:, None], num_colors, axis=1)
        self.uses = np.zeros(num_colors, dtype=np.int32)
        self.failures = np.zeros(count, dtype=np.int16)
        self.involved = np.zeros(count, dtype=np.uint8)
        self.trail = np.empty(count, dtype=np.int32)
        self.changed = np.empty(count + 1, dtype=np.int32)
        self.is_changed = np.zeros(count, dtype=np.uint8)
        self.forced = np.empty(RING, dtype=np.int32)
        self.depth = self.head = self.tail = self.num_changed = 0
        self.epoch, self.culprit = 1, -1
        if rules.has_lists or num_colors < 2:
            self._obey(rules)

    def _obey(self, rules: Rules) -> int:
        for item in range(len(self.left)):
            for color in range(self.num_colors):
                if color & 63 == 0:
                    self.allowed = rules.word(item, color)
                if not self.allowed & bits.bit(color & 63):
                    self.blockers[item, color] = 1
                    self.left[item] -= 1
            self._check_item(item)
            self.budget.spend(self.num_colors)
        for clique in range(self.cliques.count):
            first, stop = self.cliques.start[clique], self.cliques.start[clique + 1]
            offered = 0
            for color in range(self.num_colors):
                self.support[clique, color] = 0
                for at in range(first, stop):
                    self.support[clique, color] += self.blockers[self.cliques.entry[at], color] == 0
                offered += self.support[clique, color] > 0
            if offered < stop - first:
                self._fail(self.cliques.entry[first])
            for color in range(self.num_colors):
                if offered > stop - first or self.support[clique, color] == 0:
                    self.support[clique, color] += SETTLED
                self._check_color(clique, color)
            self.budget.spend(self.num_colors * (stop - first))
        return 0

    def propagate(self) -> int:
        """Make the forced choices. Return 1 if that ends well, or else 0, with the ``culprit`` set."""
        while self.head < self.tail and self.culprit < 0:
            item = self.forced[self.head & (RING - 1)]
            self.head += 1
            if item >= 0:
                if self.colors[item] < 0:
                    self.assign(item, self.next_color(item, 0))
            else:
                self._place(~item // self.num_colors, ~item % self.num_colors)
            self.budget.spend(1)
        self.head = self.tail = 0
        return self.culprit < 0

    def next_color(self, item: int, color: int) -> int:
        """The item's lowest color from this one on, or ``num_colors``."""
        while color < self.num_colors and self.blockers[item, color]:
            color += 1
        return color

    def assign(self, item: int, color: int) -> int:
        """Give the item one of its colors. `propagate` draws the conclusions."""
        self.trail[self.depth] = item
        self.depth += 1
        self.involved[item] = self.epoch
        self.colors[item] = color
        return self._update(item, color, 1)

    def undo(self, depth: int) -> int:
        """Go back to this depth, at which nothing had failed."""
        while self.depth > depth:
            self.depth -= 1
            item = self.trail[self.depth]
            self._update(item, self.colors[item], -1)
            self.colors[item] = -1
        self.culprit = -1
        return 0

    def _update(self, item: int, color: int, sign: int) -> int:
        """Enter a choice, or with the sign -1 take it back."""
        self.uses[color] += sign
        self._touch(item)
        if self.pattern.is_on and not self.pattern.enter(item, color, sign) and sign > 0:
            self._fail(item)
        for at in range(self.member_of.start[item], self.member_of.start[item + 1]):
            self.support[self.member_of.entry[at], color] += sign * SETTLED
        if self.left[item] > 1:
            for other in range(self.num_colors):
                if other != color and self.blockers[item, other] == 0:
                    self._withdraw(item, other, sign)
        size = self.conflicts.around(item)
        for index in range(1, size):
            other = self.conflicts.found[index]
            if self.colors[other] >= 0:
                continue
            self.blockers[other, color] += sign
            if self.blockers[other, color] == (sign > 0):
                self.left[other] -= sign
                self._touch(other)
                self._withdraw(other, color, sign)
                if sign > 0:
                    self._check_item(other)
        return self.budget.tick(size + self.num_colors)

    def _withdraw(self, item: int, color: int, sign: int) -> int:
        first, stop = self.member_of.start[item], self.member_of.start[item + 1]
        for at in range(first, stop):
            clique = self.member_of.entry[at]
            self.support[clique, color] -= sign
            if self.support[clique, color] < 2 and sign > 0:
                self._check_color(clique, color)
        return self.budget.tick(stop - first)

    def _check_item(self, item: int) -> None:
        if self.left[item] == 1:
            self._force(item)
        elif self.left[item] == 0:
            self._fail(item)

    def _check_color(self, clique: int, color: int) -> None:
        if self.support[clique, color] == 1:
            self._force(~(clique * self.num_colors + color))
        elif self.support[clique, color] == 0 and self.culprit < 0:
            for at in range(self.cliques.start[clique], self.cliques.start[clique + 1]):
                self.involved[self.cliques.entry[at]] = self.epoch
                self.culprit = -1
                self._fail(self.cliques.entry[at])

    def _force(self, entry: int) -> None:
        if self.tail - self.head < RING:
            self.forced[self.tail & (RING - 1)] = entry
            self.tail += 1

    def _place(self, clique: int, color: int) -> int:
        if self.support[clique, color] != 1:
            return 0
        taker = -1
        for at in range(self.cliques.start[clique], self.cliques.start[clique + 1]):
            item = self.cliques.entry[at]
            self.involved[item] = self.epoch
            if self.colors[item] < 0 and self.blockers[item, color] == 0:
                taker = item
        return self.assign(taker, color)

    def _fail(self, item: int) -> None:
        if self.culprit < 0:
            self.culprit = item
            self.involved[item] = self.epoch
            self.failures[item] += self.failures[item] < SETTLED
            self._touch(item)

    def _touch(self, item: int) -> None:
        self.changed[self.num_changed] = item
        self.num_changed += 1 - self.is_changed[item]
        self.is_changed[item] = 1
