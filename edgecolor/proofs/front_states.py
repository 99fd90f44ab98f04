"""The ways to color a front, as numbered lists of words. What an edge makes of a list is worked out once.

Along a long, narrow graph the same few lists come again and again, so most edges cost one lookup.
"""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.scratch import scratch
from edgecolor.core.word_table import WordTable

# With more colors, few vertices fit a word.
MOST_COLORS = 8
MOST_STATES = 1 << 16
MOST_LISTS = 1 << 16
# The states lie in a row, so that many are tried in the time of a step.
TRIES_PER_STEP = 16


class FrontStates:
    """A state has a field of ``num_colors`` bits for each vertex of the front, with the colors there.

    List i is ``states[start[i]:start[i + 1]]``, and list 0 has just the empty front. A *move* is an edge
    between the fields ``move & 63`` and ``move >> 6 & 63``, the higher one. Bits 12 and 13 say whether these
    then leave the front; the fields above close up. ``moves`` has 1 more than the list that follows a list
    and a move, and ``lists`` likewise the list with a size and a hash. A full memory is forgotten.
    """

    def __init__(self, num_colors: int, budget: Budget) -> None:
        self.num_colors, self.budget, self.most = int(num_colors), budget, MOST_STATES
        self.palette = (1 << int(num_colors)) - 1
        self.all_fields = sum(1 << index * int(num_colors) for index in range(64 // int(num_colors)))
        self.states = scratch(2 * MOST_STATES * MOST_COLORS, dtype=np.uint64)
        self.table = scratch(2 * MOST_STATES * MOST_COLORS)
        self.start = np.empty(MOST_LISTS + 1, dtype=np.int32)
        self.planes = np.empty(MOST_COLORS, dtype=np.uint64)
        self.start[0], self.start[1], self.count = 0, 1, 1
        self.moves, self.lists = WordTable(budget), WordTable(budget)

    def size(self, number: int) -> int:
        """How many states a list has."""
        size: int = self.start[number + 1] - self.start[number]
        return size

    def after(self, number: int, move: int, choices: int) -> int:
        """What follows a list of up to ``most`` states, in which the edge has up to ``choices`` colors."""
        known: int = cython.cast(cython.int, self.moves.get(number, move))
        if known:
            return known - 1
        size = self.size(number)
        if self.count == MOST_LISTS or self.start[self.count] + size * choices >= len(self.states):
            number = self._forget_all_but(number)
        self.budget.spend(8 + size * choices // TRIES_PER_STEP)
        self._take_edge(number, move, choices)
        # States become equal where a vertex leaves; else only those that the names of colors tell apart.
        is_due = move >> 12 or number < self.num_colors or self.size(self.count) > self.most
        onward = self._merge() if is_due else self.count
        self.count += onward == self.count
        self.moves.put(number, move, onward + 1)
        return onward

    def _forget_all_but(self, number: int) -> int:
        first, size = self.start[number], self.size(number)
        for position in range(size):
            self.states[1 + position] = self.states[first + position]
        self.start[2], self.count = 1 + size, 2
        with cython.gil:
            self.moves, self.lists = WordTable(self.budget), WordTable(self.budget)
        return 1

    def _take_edge(self, number: int, move: int, choices: int) -> None:
        """Make list ``count``: give the edge each color that both fields lack."""
        states, palette, shift = self.states, self.palette, self.num_colors
        low, high = (move & 63) * shift, (move >> 6 & 63) * shift
        spread = bits.bit(low) | bits.bit(high)
        below_low = bits.wrapping_add(bits.bit(low) if move >> 12 & 1 else 0, -1)
        below_high = bits.wrapping_add(bits.bit(high) if move >> 13 else 0, -1)
        filled = self.start[self.count]
        for position in range(self.start[number], self.start[number + 1]):
            options = palette ^ (palette & (states[position] >> low | states[position] >> high))
            for _ in range(choices):
                others = options & bits.wrapping_add(options, -1)
                state = states[position] | bits.wrapping_multiply(options ^ others, spread)
                state = state >> shift ^ (state ^ state >> shift) & below_high
                states[filled] = state >> shift ^ (state ^ state >> shift) & below_low
                filled += options != 0
                options = others
        self.start[self.count + 1] = filled

    def _merge(self) -> int:
        """Rename the colors in list ``count``, and drop repeats. Return an equal earlier list, or this."""
        states, filled, total = self.states, self.start[self.count], 0
        self.budget.spend(self.size(self.count) * self.num_colors // 2)
        self.wrap = 3
        while self.wrap < 2 * self.size(self.count) - 1:
            self.wrap = 2 * self.wrap + 1
        for slot in range(self.wrap + 1):
            self.table[slot] = 0
        for position in range(self.start[self.count], self.start[self.count + 1]):
            states[filled] = self._renamed(states[position])
            slot = self._slot(states[filled])
            if not self.table[slot]:
                self.table[slot], total = filled, bits.wrapping_add(total, bits.mix(states[filled]))
                filled += 1
        self.start[self.count + 1] = filled
        earlier: int = cython.cast(cython.int, self.lists.get(self.size(self.count), total >> 33)) - 1
        if earlier >= 0 and self._is_in_table(earlier):
            return earlier
        self.lists.put(self.size(self.count), total >> 33, self.count + 1)
        return self.count

    def _is_in_table(self, number: int) -> bool:
        for position in range(self.start[number], self.start[number + 1]):
            if not self.table[self._slot(self.states[position])]:
                return False
        return True

    def _slot(self, state: int) -> int:
        """Where ``table`` has this state's position, or else 0."""
        slot = bits.mix(state) & self.wrap
        while self.table[slot] and self.states[self.table[slot]] != state:
            slot = (slot + 1) & self.wrap
        return slot

    def _renamed(self, state: int) -> int:
        """The state with its colors sorted by the fields that have them."""
        if self.num_colors == 3:  # as below, in registers
            low, middle, high = (
                state & self.all_fields,
                state >> 1 & self.all_fields,
                state >> 2 & self.all_fields,
            )
            least, most = min(low, middle, high), max(low, middle, high)
            return least | (low ^ middle ^ high ^ least ^ most) << 1 | most << 2
        planes = self.planes
        for color in range(self.num_colors):
            fields = state >> color & self.all_fields
            for place in range(color):
                fields, planes[place] = min(fields, planes[place]), max(fields, planes[place])
            planes[color] = fields
        renamed = 0
        for color in range(self.num_colors):
            renamed |= bits.wrapping_multiply(planes[color], bits.bit(color))
        return renamed
