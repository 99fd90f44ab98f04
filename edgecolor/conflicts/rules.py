"""Rules: the colors that an item may take, whatever the other items have."""

import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.core import Ints, bits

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
        word = EVERY
        if self.has_allowed and self.allowed.start[item] < self.allowed.start[item + 1]:
            word = _listed(self.allowed, item, first)
        if self.has_barred:
            for at in range(self.ends.start[item], self.ends.start[item + 1]):
                word &= ~_listed(self.barred, self.ends.entry[at], first)
        return word


def _listed(lists: Lists, index: int, first: int) -> int:
    low, high = lists.start[index], lists.start[index + 1]
    while low < high:
        middle = low + ((high - low) >> 1)
        if lists.entry[middle] < first:
            low = middle + 1
        else:
            high = middle
    word = 0
    while low < lists.start[index + 1] and lists.entry[low] - first < 64:
        word |= bits.bit(lists.entry[low] - first)
        low += 1
    return word
