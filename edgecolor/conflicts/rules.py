"""Rules: the colors that an item may take, whatever the other items have."""

import cython
import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.core import Flags, Ints, bits
from edgecolor.core.budget import Budget

EVERY = 0xFFFFFFFFFFFFFFFF


class Rules:
    """``barred`` lists, for each vertex, the colors that none of its items may take. ``allowed`` lists, for
    each item, the only colors that it may take, or nothing if it is free. Each list is in rising order.

    Color c takes at most ``capacities[c]`` items. There is one of these for every color that is tried.
    """

    def __init__(
        self,
        ends: Lists,
        barred: Lists | None = None,
        allowed: Lists | None = None,
        capacities: Ints | None = None,
    ) -> None:
        self.ends = ends
        self.has_barred, self.has_allowed = barred is not None, allowed is not None
        self.barred, self.allowed = barred or ends, allowed or ends
        self.has_lists = self.has_barred or self.has_allowed
        self.capacities = capacities

    def room(self, colors: Ints) -> Ints:
        """How many more items each color takes; empty without capacities."""
        if self.capacities is None:
            return np.empty(0, dtype=np.int32)
        sizes = np.bincount(colors[colors >= 0], minlength=len(self.capacities))
        return (self.capacities - sizes).astype(np.int32)

    def word(self, item: int, first: int) -> int:
        """Bit i tells whether the lists let the item take the color ``first + i``."""
        word = self.allowed_word(item, first)
        if self.has_barred:
            for at in range(self.ends.start[item], self.ends.start[item + 1]):
                word &= ~self.barred_word(self.ends.entry[at], first)
        return word

    def allowed_word(self, item: int, first: int) -> int:
        """As `word`, by the item's own list alone."""
        if self.has_allowed and self.allowed.start[item] < self.allowed.start[item + 1]:
            return _listed(self.allowed, item, first)
        return EVERY

    def barred_word(self, vertex: int, first: int) -> int:
        """Bit i tells whether the vertex bars the color ``first + i``. There are ``barred`` lists."""
        return _listed(self.barred, vertex, first)

    def permits(self, items: Ints, colors: Ints, budget: Budget) -> Flags:
        """Whether the lists let ``items[i]`` take ``colors[i]``. Nothing may take -1."""
        found = np.zeros(len(items), dtype=np.uint8)
        is_permitted = found
        with cython.nogil:
            for index in range(len(items)):
                is_permitted[index] = colors[index] >= 0 and self._permits(items[index], colors[index])
                budget.tick(4)
        return found.view(np.bool_)

    def _permits(self, item: int, color: int) -> bool:
        if self.has_allowed and self.allowed.start[item] < self.allowed.start[item + 1]:
            if not _has(self.allowed, item, color):
                return False
        for at in range(self.ends.start[item], self.ends.start[item + 1] if self.has_barred else 0):
            if _has(self.barred, self.ends.entry[at], color):
                return False
        return True


def _seek(lists: Lists, index: int, color: int) -> int:
    """The first place in a list that has this color or a higher one, or else its end."""
    low: int = lists.start[index]
    high = lists.start[index + 1]
    while low < high:
        middle = low + ((high - low) >> 1)
        if lists.entry[middle] < color:
            low = middle + 1
        else:
            high = middle
    return low


def _has(lists: Lists, index: int, color: int) -> bool:
    at = _seek(lists, index, color)
    found: bool = at < lists.start[index + 1] and lists.entry[at] == color
    return found


def _listed(lists: Lists, index: int, first: int) -> int:
    at, word = _seek(lists, index, first), 0
    while at < lists.start[index + 1] and lists.entry[at] - first < 64:
        word |= bits.bit(lists.entry[at] - first)
        at += 1
    return word
