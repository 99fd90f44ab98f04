"""Backtracking with propagation, behind a front. It finds the rigid colorings of lattices, and refutes."""

import cython
import numpy as np

from edgecolor.conflicts.domains import Domains
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.pattern import Pattern
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints
from edgecolor.core.rng import Random
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED

_OPEN, _COLORED, _REFUTED = OPEN, COLORED, REFUTED
DONE = 1 << 62
UNTOUCHED = 1 << 29
FIRST_PATIENCE = 128


def fits(conflicts: Conflicts, num_colors: int) -> bool:
    """Whether the tables of `Domains` count far enough, and take no more memory than the lists do."""
    cells, sizes = conflicts.count * num_colors, np.diff(conflicts.held.offsets)
    most = min((1 << 23) + 12 * len(conflicts.held.members), 1 << 30)
    return bool(cells <= most and num_colors < 1 << 13 and min(conflicts.count, sizes.max(initial=0)) < 127)


class Backtracker:
    """A complete search, of one component after another. It knows no capacities.

    It branches on an item next to the colored ones: that with the fewest colors left for its past failures,
    and of those the first in breadth-first order. ``tree`` is a tournament of these keys. The order mostly
    starts on the rim, so that the front is an arc and need not close; a pattern needs room, and starts
    anywhere.

    An item for which no color worked is ``retried`` first, until the choice that is to blame has been undone.
    After too many ``misses`` without getting deeper the search backs off, further each time, until that is a
    restart. A long chain of forced choices that fails counts as many misses, so the search soon restarts
    where it failed.

    Without lists of colors in the rules, none of the ``cliques`` has over ``num_colors`` items. A search that
    ``repeats`` looks only for a coloring with a `Pattern`, so its REFUTED proves nothing.
    """

    def __init__(
        self,
        conflicts: Conflicts,
        num_colors: int,
        cliques: Lists,
        rng: Random,
        rules: Rules,
        repeats: bool = False,
    ) -> None:
        self.budget, self.count, self.rng = conflicts.budget, conflicts.count, rng
        self.is_symmetric = not rules.has_lists
        self.colors = np.full(self.count, -1, dtype=np.int32)
        conflicts.prepare()
        self.pattern = Pattern(conflicts, self.colors, num_colors, repeats)
        self.part, self.verdict = -1, _OPEN
        if repeats and not self.pattern.is_useful:
            self.verdict = _REFUTED
            return
        root = cliques.members[rng.below(len(cliques.members))] if cliques.count else rng.below(self.count)
        if not repeats and rng.below(8):
            root = conflicts.breadth_first(root)[0][self.count - 1]
        order, self.starts = conflicts.breadth_first(root)
        places = np.empty(self.count, dtype=np.int32)
        places[order] = np.arange(self.count, dtype=np.int32)
        self.order = order
        self.place = places
        self.domains = Domains(conflicts, num_colors, cliques, rules, self.pattern)
        self.choices = np.empty(
            (self.count, 2), dtype=np.int32
        )  # of each open one: its depth and first color
        self.tree = np.empty(self.count, dtype=np.int64)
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
        """Go on for so many steps, and return the verdict. A step to a new depth earns one more."""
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
                    end += 2 * (self.budget.steps - before)
                self.budget.done = self.domains.depth
        return self.verdict

    def _begin(self) -> int:
        if not self.domains.propagate():
            while self.starts[self.part + 1] <= self.place[self.domains.culprit]:
                self.part += 1
            self.verdict = _REFUTED
            return 0
        for node in range(self.count - 1, 0, -1):
            self.tree[node] = min(self._node(2 * node), self._node(2 * node + 1))
        return self._next_part()

    def _next_part(self) -> int:
        self.part += 1
        if self.part + 1 == len(self.starts):
            self.verdict = _COLORED
        else:
            self.pattern.begin(self.starts[self.part + 1] - self.starts[self.part])
        self.floor = self.record = self.domains.depth
        self.domains.uses[:] = 0
        self.num_choices = 0
        self.patience = FIRST_PATIENCE << self.pattern.is_on
        return self._restart()

    def _restart(self) -> int:
        self.deepest = self.cleared = self.floor
        self.misses, self.retreat, self.retried = 0, 2, -1
        return 0

    def _node(self, node: int) -> int:
        """The least key below a node of the tree. Its leaves, from ``count`` on, are not stored."""
        key: int = self.tree[node] if node < self.count else self._key(self.order[node - self.count])
        return key

    def _key(self, item: int) -> int:
        if self.domains.colors[item] >= 0:
            return DONE
        key: int = cython.cast(cython.int, self.domains.left[item]) << 15
        key //= 1 + cython.cast(cython.int, self.domains.failures[item])
        if self.domains.left[item] == self.domains.num_colors:
            key += UNTOUCHED
        place: int = cython.cast(cython.int, self.place[item])
        return key << 31 | place

    def _select(self) -> int:
        """The best item of the component to branch on, or -1 if all are colored."""
        for index in range(self.domains.num_changed):
            item = self.domains.changed[index]
            self.domains.is_changed[item] = 0
            node = self.count + self.place[item]
            key = self._key(item)
            while node > 1:
                key = min(key, self._node(node ^ 1))
                node >>= 1
                if self.tree[node] == key:
                    break
                self.tree[node] = key
        self.budget.spend(16 + 2 * self.domains.num_changed)
        self.domains.num_changed = 0
        if self.retried >= 0 and self.domains.colors[self.retried] < 0:
            return self.retried
        self.retried = -1
        low, high = self.count + self.starts[self.part], self.count + self.starts[self.part + 1]
        key = DONE
        while low < high:
            key = min(key, self._node(low), self._node(high - 1))
            low = (low + 1) >> 1
            high >>= 1
        return -1 if key == DONE else self.order[key & 0x7FFFFFFF]

    def _choose(self, item: int) -> int:
        """Open a choice, and go on to the next state in which nothing fails, if there is one."""
        color = self.choices[self.num_choices, 1] = self._first_color(item)
        while True:
            while color < 0:
                self.misses += 1
                self.retried = item if self.retried < 0 else self.retried
                if self.num_choices == 0:
                    self.verdict = _REFUTED
                    return 0
                self.num_choices -= 1
                item = self.domains.trail[self.choices[self.num_choices, 0]]
                color = self._next_color(item)
            self.choices[self.num_choices, 0] = self.domains.depth
            if self.misses > 4 * self.patience:
                self.retreat = self.num_choices
                return self._back_off()
            self.domains.assign(item, color)
            if self.domains.propagate():
                break
            self.misses += 1
            color = self._next_color(item)
        self.num_choices += 1
        if self.domains.depth > self.deepest:
            self.deepest = self.domains.depth
            self.record = max(self.record, self.deepest)
            self.misses = 0
            self.retreat = 2 if self.deepest > self.cleared else self.retreat
        elif self.misses > self.patience:
            self._back_off()
        return 0

    def _first_color(self, item: int) -> int:
        """The lowest color, or -1. After every other restart it is a random one, and with a pattern a random
        one of those that bring the least that is new.
        """
        best, least, ties = -1, self.count, 0
        if self.pattern.is_on:
            self.pattern.look(item, True)
        for color in range(self.domains.num_colors):
            if not self._may_take(item, color):
                continue
            if not self.pattern.is_on and self.domains.epoch & 1:
                return color
            novelty = self.pattern.novelty(color) if self.pattern.is_on else 0
            ties = 1 if novelty < least else ties + (novelty == least)
            if novelty <= least and self.rng.below(ties) == 0:
                best, least = color, novelty
        return best

    def _next_color(self, item: int) -> int:
        """Take the item's color back, and return the next to try, round to the first. Or -1."""
        color = self.domains.colors[item]
        self.misses += (self.domains.depth - self.choices[self.num_choices, 0]) >> 4
        self.domains.undo(self.choices[self.num_choices, 0])
        if self.pattern.is_on:
            self.pattern.look(item, True)
        while True:
            color = color + 1 if color + 1 < self.domains.num_colors else 0
            if color == self.choices[self.num_choices, 1]:
                return -1
            if self._may_take(item, color):
                return color

    def _may_take(self, item: int, color: int) -> bool:
        """Colors that nothing has yet are alike, so only the lowest of them is tried."""
        if self.domains.blockers[item, color]:
            return False
        if self.is_symmetric and self.domains.uses[color] == 0:
            for lower in range(color - 1, -1, -1):
                if self.domains.uses[lower] == 0:
                    return False
        return not self.pattern.is_on or self.pattern.novelty(color) >= 0

    def _back_off(self) -> int:
        """Drop the last choices, but nothing that is known of the ones before them."""
        self.num_choices = max(0, self.num_choices - self.retreat)
        self.domains.undo(self.choices[self.num_choices, 0])
        self.cleared = 2 * self.deepest - self.domains.depth
        misses, self.misses = self.misses, 0
        self.retreat *= 4
        if self.num_choices == 0:
            self.domains.epoch = self.domains.epoch % 255 + 1
            self.patience += max(self.patience, misses >> 2) >> (4 if self.pattern.is_on else 1)
            self._restart()
        return 0
