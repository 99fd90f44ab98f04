"""Pattern: a demand that a coloring repeat itself, which leads a search to the regular colorings."""

import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Ints

MOST_COLORS = 128
MOST_SHARED = 8
SAMPLES = 256


class Pattern:
    """Two items that share t vertices are t-neighbors, and no item has more than ``most[t]`` of those.

    If all items of one color have the same colors around them, then a color has at most ``most[t]``
    ``partners``: colors that it meets as a t-neighbor. ``meetings[t, a, b]`` counts how often a meets b. A
    disordered patch soon has too many, long before it would run out of colors. ``most[t]`` is 0 where it
    would rule nothing out.
    """

    def __init__(self, conflicts: Conflicts, colors: Ints, num_colors: int, is_wanted: bool) -> None:
        self.conflicts, self.colors, self.num_colors = conflicts, colors, num_colors
        self.is_on = self.is_useful = False
        if num_colors > MOST_COLORS or not is_wanted:
            return
        most = np.zeros(MOST_SHARED + 1, dtype=np.int32)
        self.most = most + 1
        self.shared = np.zeros(conflicts.count, dtype=np.uint8)
        self.near = np.empty(
            (num_colors * min(int(np.diff(conflicts.ends.offsets).max()), 1024), 2), dtype=np.int32
        )
        for item in range(0, conflicts.count, 1 + conflicts.count // SAMPLES):
            self.look(item, False)
            most = np.maximum(most, np.bincount(np.asarray(self.near)[: self.size, 1], minlength=len(most)))
        self.most = np.where(most < num_colors - 1, most, 0).astype(np.int32)
        self.is_useful = bool(np.any(self.most))
        self.meetings = np.zeros((len(most), num_colors, num_colors), dtype=np.int32)
        self.partners = np.zeros((len(most), num_colors), dtype=np.int32)

    def begin(self, size: int) -> None:
        """Start on a component of this size. A small one has no room to repeat itself."""
        self.is_on = self.is_useful and size > 4 * self.num_colors
        if self.is_on:
            self.meetings[:, :, :] = 0
            self.partners[:, :] = 0

    def look(self, item: int, needs_color: bool) -> int:
        """Fill ``near[:size]`` with the color and the t of each neighbor of the item that counts."""
        count = 0
        for at in range(self.conflicts.ends.start[item], self.conflicts.ends.start[item + 1]):
            vertex = self.conflicts.ends.entry[at]
            for slot in range(self.conflicts.at.start[vertex], self.conflicts.at.start[vertex + 1]):
                other = self.conflicts.at.entry[slot]
                if other != item and (self.colors[other] >= 0 or not needs_color) and count < len(self.near):
                    self.near[count, 0] = other
                    count += self.shared[other] == 0
                    self.shared[other] += self.shared[other] < MOST_SHARED
        self.size = 0
        for index in range(count):
            other = self.near[index, 0]
            self.near[self.size, 0] = self.colors[other]
            self.near[self.size, 1] = self.shared[other]
            self.size += self.most[self.shared[other]] > 0
            self.shared[other] = 0
        return self.conflicts.budget.tick(2 * count)

    def novelty(self, color: int) -> int:
        """How many new partners this color would bring the item last looked at, or -1 if one is too many."""
        count = 0
        for index in range(self.size):
            other, shared = self.near[index, 0], self.near[index, 1]
            if self.meetings[shared, color, other] == 0:
                if max(self.partners[shared, color], self.partners[shared, other]) >= self.most[shared]:
                    return -1
                count += 1
        return count

    def enter(self, item: int, color: int, sign: int) -> int:
        """Count a choice, or with the sign -1 take it back. Return 0 if it breaks the pattern, or else 1."""
        self.look(item, True)
        holds = 1
        for index in range(self.size):
            other, shared = self.near[index, 0], self.near[index, 1]
            self.meetings[shared, color, other] += sign
            self.meetings[shared, other, color] += sign
            if self.meetings[shared, color, other] == (sign > 0):
                self.partners[shared, color] += sign
                self.partners[shared, other] += sign
                holds &= max(self.partners[shared, color], self.partners[shared, other]) <= self.most[shared]
        return holds
