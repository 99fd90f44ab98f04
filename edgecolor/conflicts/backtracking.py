"""Backtracking with propagation, behind a front. It finds the rigid colorings of lattices, and refutes."""

import cython
import numpy as np

from edgecolor.conflicts.domains import Domains
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED

_OPEN, _COLORED, _REFUTED = OPEN, COLORED, REFUTED
DONE = 1 << 62
FIRST_PATIENCE = 32


def fits(conflicts: Conflicts, num_colors: int) -> bool:
    """Whether the tables of `Domains` count far enough, and take no more memory than the lists do."""
    cells, sizes = conflicts.count * num_colors, np.diff(conflicts.held.offsets)
    most = min((1 << 22) + 7 * len(conflicts.held.members), 1 << 30)
    return bool(cells <= most and max(num_colors, sizes.max(initial=0)) < 1 << 14)


class Backtracker:
    """A complete search, of one component after another. It knows no capacities.

    It branches on the item with the fewest colors left for its past failures, and of those on the first in
    breadth-first order from ``root``. ``tree`` is a tournament of these keys. After too many failures without
    getting deeper it backs off, twice as far each time, until that is a restart.

    Without lists of colors in the rules, each of the ``cliques`` has ``num_colors`` items.
    """

    def __init__(
        self, conflicts: Conflicts, num_colors: int, cliques: Lists, root: int = 0, rules: Rules | None = None
    ) -> None:
        rules = rules or Rules(conflicts.ends)
        self.budget, self.count, self.is_symmetric = conflicts.budget, conflicts.count, not rules.has_lists
        order, self.starts = conflicts.breadth_first(root)
        places = np.empty(self.count, dtype=np.int32)
        places[order] = np.arange(self.count, dtype=np.int32)
        self.order = order
        self.place = places
        self.domains = Domains(conflicts, num_colors, cliques, rules)
        self.colors = self.domains.array
        self.choices = np.empty(self.count, dtype=np.int32)  # the depth of each open choice
        self.tree = np.empty(2 * self.count, dtype=np.int64)
        self.part, self.verdict = -1, _OPEN
        with cython.nogil:
            self._begin()

    def component(self) -> Ints:
        """The items of the component that the search is in."""
        return np.sort(self.order[self.starts[self.part] : self.starts[self.part + 1]])

    def witness(self) -> Ints:
        """After a refutation, items that alone have no such coloring."""
        items = self.component()
        if not self.is_symmetric or self.domains.num_colors < 2:
            return items
        return items.compress(np.asarray(self.domains.involved)[items] == self.domains.epoch)

    def adopt(self, colors: Ints) -> None:
        """Take these colors for the `component`, and go on to the next."""
        self.domains.undo(self.floor)
        self.colors[self.component()] = colors
        self._next_part()

    def run(self, steps: int) -> int:
        """Go on for so many steps, not counting those that get deeper than before. Return the verdict."""
        with cython.nogil:
            end = self.budget.steps + steps
            while self.verdict == _OPEN and self.budget.steps < end:
                before, record = self.budget.steps, self.record
                item = self._select()
                if item < 0:
                    self._next_part()
                else:
                    self._choose(item)
                if self.record != record:
                    end += self.budget.steps - before
                self.budget.done = self.domains.depth
        return self.verdict

    def _begin(self) -> int:
        if not self.domains.propagate():
            while self.starts[self.part + 1] <= self.place[self.domains.culprit]:
                self.part += 1
            self.verdict = _REFUTED
            return 0
        for place in range(self.count):
            self.tree[self.count + place] = self._key(self.order[place])
        for node in range(self.count - 1, 0, -1):
            self.tree[node] = min(self.tree[2 * node], self.tree[2 * node + 1])
        return self._next_part()

    def _next_part(self) -> int:
        self.part += 1
        if self.part + 1 == len(self.starts):
            self.verdict = _COLORED
        self.floor = self.record = self.domains.depth
        self.domains.uses[:] = 0
        self.num_choices = self.misses = 0
        self.patience = FIRST_PATIENCE
        self.retreat = 2
        return 0

    def _key(self, item: int) -> int:
        if self.domains.colors[item] >= 0:
            return DONE
        key: int = (self.domains.left[item] << 15) // (1 + self.domains.failures[item])
        place: int = self.place[item]
        return key << 31 | place

    def _select(self) -> int:
        """The best item of the component to branch on, or -1 if all are colored."""
        for index in range(self.domains.num_changed):
            item = self.domains.changed[index]
            self.domains.is_changed[item] = 0
            node = self.count + self.place[item]
            key = self._key(item)
            while node and self.tree[node] != key:
                self.tree[node] = key
                key = min(key, self.tree[node ^ 1])
                node >>= 1
        self.budget.spend(16 + 2 * self.domains.num_changed)
        self.domains.num_changed = 0
        low, high = self.count + self.starts[self.part], self.count + self.starts[self.part + 1]
        key = DONE
        while low < high:
            key = min(key, self.tree[low], self.tree[high - 1])
            low = (low + 1) >> 1
            high >>= 1
        return -1 if key == DONE else self.order[key & 0x7FFFFFFF]

    def _choose(self, item: int) -> int:
        """Open a choice, and go on to the next state in which nothing fails, if there is one."""
        color = self.domains.next_color(item, 0)
        while True:
            self.choices[self.num_choices] = self.domains.depth
            self.num_choices += 1
            self.domains.assign(item, color)
            if self.domains.propagate():
                break
            self.misses += 1
            color = self.domains.num_colors
            while color == self.domains.num_colors:
                if self.num_choices == 0:
                    self.verdict = _REFUTED
                    return 0
                self.num_choices -= 1
                item = self.domains.trail[self.choices[self.num_choices]]
                color = self.domains.colors[item]
                self.domains.undo(self.choices[self.num_choices])
                color = self._color_after(item, color)
        if self.domains.depth > self.record:
            self.record = self.domains.depth
            self.misses = 0
        elif self.misses > self.patience:
            self._back_off()
        return 0

    def _color_after(self, item: int, color: int) -> int:
        """Colors that nothing has yet are alike, so only the lowest of them is tried."""
        fresh = 0
        while self.is_symmetric and fresh <= color and self.domains.uses[fresh]:
            fresh += 1
        skips = self.is_symmetric and fresh <= color
        color = self.domains.next_color(item, color + 1)
        while skips and color < self.domains.num_colors and self.domains.uses[color] == 0:
            color = self.domains.next_color(item, color + 1)
        return color

    def _back_off(self) -> int:
        """Drop the last choices, but nothing that is known of the ones before them."""
        self.num_choices = max(0, self.num_choices - self.retreat)
        self.domains.undo(self.choices[self.num_choices])
        self.misses = 0
        self.retreat *= 2
        if self.num_choices == 0:
            self.domains.epoch += 1
            self.patience += self.patience >> 1
            self.retreat = 2
        return 0
