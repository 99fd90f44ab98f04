"""Dynamic programming along a narrow front: all the ways to color what lies behind it, as a list of words."""

import cython
import numpy as np

from edgecolor.core import Bytes, IndexGraph, Ints, bits
from edgecolor.core.budget import Budget
from edgecolor.core.scratch import scratch
from edgecolor.proofs import backtracking
from edgecolor.proofs.search_order import SearchOrder

OPEN, COLORED, REFUTED = backtracking.OPEN, backtracking.COLORED, backtracking.REFUTED
# With more colors, few vertices fit a word.
MOST_COLORS = 8
MOST_STATES = 1 << 15
# A shorter list is cheaper to carry on than to merge.
LEAST_MERGED = 48
# The states lie in a row, so that many are tried in the time of a step.
TRIES_PER_STEP = 16
FIRST_PLAN = 1 << 14


class FrontSearch:
    """Takes the edges along a `SearchOrder`. The *front* is the vertices with edges both taken and not.

    A state has a field of ``num_colors`` bits for each vertex of the front, with the colors there. Invariant:
    ``states[:count]`` has, up to the names of the colors, just the fronts of all proper colorings of the
    edges taken. No coloring is kept, so the memory is constant.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        self.order = SearchOrder(graph, scratch(graph.num_vertices), budget, has_ends=False)
        self.endpoints, self.degrees = graph.endpoints, graph.degrees
        self.num_colors = num_colors
        self.palette = (1 << int(num_colors)) - 1
        self.all_fields = sum(1 << index * int(num_colors) for index in range(64 // int(num_colors)))
        self.budget = budget
        self.taken = self.order.links  # the order needs them only while it plans
        self.field = np.empty(graph.num_vertices, dtype=np.uint8)
        # Two lists take turns. The one that is idle also serves as a hash table.
        self.states = scratch(2 * MOST_STATES * MOST_COLORS, dtype=np.uint64)
        self.planes = np.empty(MOST_COLORS, dtype=np.uint64)
        self.first = self.count = 0
        self.widest = 2 * (64 // int(num_colors))

    def decide(self, starts: Ints, steps_each: int, pace: int = 0) -> Bytes:
        """For the component of each start: REFUTED, COLORED, or OPEN if it is too wide or takes more steps.

        Each may take ``steps_each``, and ``pace`` more for every edge that it gets past.
        """
        verdicts = np.full(len(starts), OPEN, dtype=np.uint8)
        with cython.nogil:
            for index in range(len(starts)):
                verdicts[index] = self._decide(starts[index], self.budget.steps + steps_each, pace)
        return np.asarray(verdicts)

    def swept(self) -> Ints:
        """After REFUTED for the last start, the edges that were taken. They alone have no coloring."""
        return np.asarray(self.order.edge[: self.order.length])

    def _decide(self, start: int, last_step: int, pace: int) -> int:
        """Try the beginning of the order first, so that a wide graph costs little however large it is."""
        for attempt in range(2):
            before = self.budget.steps
            is_whole = self.order.plan(start, self.budget.steps + (FIRST_PLAN << 32 * attempt), self.widest)
            verdict = self._sweep(last_step + self.budget.steps - before, pace)
            if is_whole or verdict != COLORED:
                return verdict
            if self.order.num_waiting > self.widest:
                break
        return OPEN

    def _sweep(self, last_step: int, pace: int) -> int:
        for step in range(self.order.length):
            for side in range(2):
                self.taken[self.endpoints[self.order.edge[step], side]] = 0
        spare = self.all_fields
        self.first, self.count, merged = 0, 1, 0
        self.states[0] = 0
        for step in range(self.order.length):
            one, other = self.endpoints[self.order.edge[step], 0], self.endpoints[self.order.edge[step], 1]
            returned = 0
            for side in range(2):
                vertex = other if side else one
                if self.taken[vertex] == 0:
                    if spare == 0:
                        return OPEN
                    self.field[vertex] = bits.lowest(spare)
                    spare ^= bits.bit(self.field[vertex])
                self.taken[vertex] += 1
                if self.taken[vertex] == self.degrees[vertex]:
                    returned |= bits.bit(self.field[vertex])
            spare |= returned
            choices = self.num_colors + 1 - max(self.taken[one], self.taken[other])
            self.budget.spend(2 + self.count * choices // TRIES_PER_STEP)
            self._take_edge(self.field[one], self.field[other], returned, choices)
            if self.count == 0:
                self.order.length = step + 1
                return REFUTED
            is_due = choices == 1 and self.count > max(LEAST_MERGED, 2 * merged)
            if is_due or step < self.num_colors or self.count > MOST_STATES:
                merged = self._merge()
            if self.count > MOST_STATES or self.budget.steps > last_step + pace * step:
                return OPEN
        return COLORED

    def _take_edge(self, one: int, other: int, returned: int, choices: int) -> None:
        """Give the edge each color that both fields lack, ``choices`` at most, and clear ``returned``."""
        states, palette = self.states, self.palette
        spread = bits.bit(one) | bits.bit(other)
        keep = bits.wrapping_multiply(self.all_fields ^ returned, palette)
        target = filled = len(states) // 2 - self.first
        for position in range(self.first, self.first + self.count):
            state = states[position]
            options = palette ^ (palette & (state >> one | state >> other))
            if choices > 1:
                for _ in range(choices - 1):
                    others = options & bits.wrapping_add(options, -1)
                    states[filled] = (state | bits.wrapping_multiply(options ^ others, spread)) & keep
                    filled += options != 0
                    options = others
            states[filled] = (state | bits.wrapping_multiply(options, spread)) & keep
            filled += options != 0
        self.first, self.count = target, filled - target

    def _merge(self) -> int:
        """Rename the colors of each state, and drop repeats. The table may miss one, but invents none."""
        states = self.states
        table = len(states) // 2 - self.first
        size = 4
        while size < 2 * self.count and size < len(states) // 2:
            size *= 2
        for position in range(table, table + size):
            states[position] = 0
        filled = self.first
        for position in range(self.first, self.first + self.count):
            state = self._renamed(states[position])
            slot = table + (bits.mix(state) & (size - 1))
            states[filled] = state
            filled += (states[slot] != state) | (state == 0)
            states[slot] = state
        self.budget.spend(self.count * self.num_colors // 2)
        self.count = filled - self.first
        return self.count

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
