"""A complete search for a coloring with at most 64 colors, one connected component at a time."""

import cython
import numpy as np

from edgecolor.core import Bytes, IndexGraph, Ints, bits
from edgecolor.core.budget import Budget
from edgecolor.proofs.search_order import SearchOrder

MAX_COLORS = 64
OPEN, COLORED, REFUTED = 0, 1, 2
_OPEN, _COLORED, _REFUTED = OPEN, COLORED, REFUTED

FIRST_ATTEMPT = 1 << 14
MOST_DEAD_ENDS = 1 << 20
# With more colors, few vertices fit a STATE and sorting costs more than it saves.
MOST_SORTED_COLORS = 8

# The columns of ``steps``. The first four are set before a search, and the others during it.
TWINS, SPREAD, KEEP, TAG, OPTIONS, CHOSEN, FRESH, STATE = range(8)


class Backtracker:
    """Depth-first search along a `SearchOrder`, with sets of colors as words.

    Three rules cut the search and lose no solution. Of the FRESH colors, which are used and forbidden
    nowhere, only the lowest is tried. Parallel edges take rising colors. And no STATE is searched twice:
    it packs the colors at each vertex that has both colored and uncolored edges, which is all that the
    rest of the search depends on. So narrow graphs, such as the flower snarks, take linear time.
    With nothing forbidden, states that differ only in the colors' names count as one.

    ``forbidden`` has rows of (vertex, color). ``colors`` holds the result for each component found COLORED.
    """

    def __init__(
        self, graph: IndexGraph, num_colors: int, budget: Budget, forbidden: Ints | None = None
    ) -> None:
        barred = np.zeros(graph.num_vertices, dtype=np.uint64)
        if forbidden is not None:
            vertices, colors = forbidden[forbidden[:, 1] < num_colors].T
            np.bitwise_or.at(barred, vertices, np.uint64(1) << colors.astype(np.uint64))
        self.order = SearchOrder(graph, np.bitwise_count(barred).astype(np.int32), budget)
        self.barred = barred
        self.degrees = graph.degrees
        self.num_colors = num_colors
        self.palette = (1 << int(num_colors)) - 1
        self.all_fields = sum(1 << index * int(num_colors) for index in range(64 // int(num_colors)))
        self.may_rename = num_colors <= MOST_SORTED_COLORS and not barred.any()
        self.budget = budget
        self.colors = np.full(graph.num_edges, -1, dtype=np.int32)
        self.used, self.field = np.empty((2, graph.num_vertices), dtype=np.uint64)
        self.remaining = np.empty(graph.num_vertices, dtype=np.int32)
        self.steps = np.empty((graph.num_edges + 1, 8), dtype=np.uint64)
        self.dead_ends = np.zeros((FIRST_ATTEMPT // 4, 2), dtype=np.uint64)
        self.last_tag = self.deepest = 0

    def decide(self, starts: Ints, steps_each: int, steps: int) -> Bytes:
        """Search the component of each start, until ``steps`` are spent: OPEN, COLORED or REFUTED."""
        verdicts = np.full(len(starts), OPEN, dtype=np.uint8)
        last_step = self.budget.steps + steps
        with cython.nogil:
            for index in range(len(starts)):
                if self.budget.steps > last_step:
                    break
                verdicts[index] = self._decide(starts[index], self.budget.steps + steps_each)
        return np.asarray(verdicts)

    def _decide(self, start: int, last_step: int) -> int:
        """Attempts of growing length: each starts where the one before could not get past."""
        allowance = FIRST_ATTEMPT
        while self.order.plan(start, last_step, len(self.degrees)):
            if min(allowance // 4, MOST_DEAD_ENDS) > len(self.dead_ends):
                with cython.gil:
                    self.dead_ends = np.zeros((min(allowance // 4, MOST_DEAD_ENDS), 2), dtype=np.uint64)
            self._prepare()
            verdict = self._search(min(last_step, self.budget.steps + allowance + 8 * self.order.length))
            if verdict != _OPEN:
                return verdict
            start = self.order.later[self.deepest]
            allowance *= 2
        return _OPEN

    def _prepare(self) -> None:
        """Clear the order's vertices, and count the parallel edges: TWINS is how many follow a step."""
        fresh = self.palette
        for step in range(self.order.length - 1, -1, -1):
            later, earlier = self.order.later[step], self.order.earlier[step]
            self.used[later], self.used[earlier] = self.barred[later], self.barred[earlier]
            self.remaining[later], self.remaining[earlier] = self.degrees[later], self.degrees[earlier]
            fresh &= ~(self.barred[later] | self.barred[earlier])
            self.steps[step, TWINS] = 0
            if step + 1 < self.order.length and self.order.later[step + 1] == later:
                if self.order.earlier[step + 1] == earlier:
                    self.steps[step, TWINS] = self.steps[step + 1, TWINS] + 1
        self.steps[0, FRESH] = fresh
        self.steps[0, STATE] = 0
        self._lay_out_states()

    def _lay_out_states(self) -> None:
        """Lend each vertex a field of the STATE word from its first edge to its last, while there are any.

        A step copies its color into the fields by multiplying with SPREAD, and clears returned ones with
        KEEP. It has a TAG of its own if it begins a vertex and the word leaves no vertex out.
        """
        spare = self.all_fields
        left_out = 0
        for step in range(self.order.length):
            begins = step > 0 and self.order.later[step] != self.order.later[step - 1]
            self.last_tag += 1
            self.steps[step, TAG] = self.last_tag if begins and left_out == 0 else 0
            spread = returned = 0
            for side in range(2):
                vertex = self.order.later[step] if side else self.order.earlier[step]
                if self.remaining[vertex] == self.degrees[vertex]:
                    self.field[vertex] = spare & ~(spare - 1)
                    left_out += spare == 0
                    spare ^= self.field[vertex]
                spread |= self.field[vertex]
                self.remaining[vertex] -= 1
                if self.remaining[vertex] == 0:
                    returned |= self.field[vertex]
                    left_out -= self.field[vertex] == 0
            spare |= returned
            self.steps[step, SPREAD] = spread
            self.steps[step, KEEP] = bits.wrapping_multiply(returned, self.palette)
            self.steps[step, KEEP] = ~self.steps[step, KEEP]  # uncompiled, only an array's word inverts

    def _search(self, last_step: int) -> int:
        steps = self.steps
        used = self.used
        later = self.order.later
        earlier = self.order.earlier
        depth = deepest = work = 0
        while depth < self.order.length:
            fresh = steps[depth, FRESH]
            options = self.palette & ~(used[later[depth]] | used[earlier[depth]])
            if depth > 0 and steps[depth - 1, TWINS]:
                options &= ~(steps[depth - 1, CHOSEN] - 1)
            twins = steps[depth, TWINS]
            if twins and bits.count(options) <= twins:
                options = 0
            options &= ~(fresh & (fresh - 1))
            if steps[depth, TAG] and self._was_here(steps[depth, TAG], steps[depth, STATE]):
                options = 0
            deepest = max(deepest, depth)
            while options == 0:
                if depth == 0:
                    self.budget.spend(work)
                    return _REFUTED
                depth -= 1
                used[later[depth]] ^= steps[depth, CHOSEN]
                used[earlier[depth]] ^= steps[depth, CHOSEN]
                options = steps[depth, OPTIONS]
            color = options & ~(options - 1)
            steps[depth, OPTIONS] = options ^ color
            steps[depth, CHOSEN] = color
            used[later[depth]] |= color
            used[earlier[depth]] |= color
            state = steps[depth, STATE] | bits.wrapping_multiply(color, steps[depth, SPREAD])
            steps[depth + 1, STATE] = state & steps[depth, KEEP]
            steps[depth + 1, FRESH] = steps[depth, FRESH] & ~color
            depth += 1
            work += 1
            if work == 256:
                self.budget.spend(work)
                work = 0
                if self.budget.steps > last_step and depth < self.order.length:
                    self.deepest = deepest
                    return _OPEN
        self.budget.spend(work)
        for depth in range(self.order.length):
            self.colors[self.order.edge[depth]] = bits.lowest(steps[depth, CHOSEN])
        return _COLORED

    def _was_here(self, tag: int, state: int) -> bool:
        """Note a visit. The table may forget one, but compares whole keys and so never invents one."""
        if self.may_rename:
            state = self._renamed(state)
        slot = bits.mix(state ^ tag << 40) & (len(self.dead_ends) - 1)
        if self.dead_ends[slot, 0] == tag and self.dead_ends[slot, 1] == state:
            return True
        self.dead_ends[slot, 0] = tag
        self.dead_ends[slot, 1] = state
        return False

    def _renamed(self, state: int) -> int:
        """The state with its colors sorted by the fields that have them, and equal ones in their order."""
        renamed = 0
        for color in range(self.num_colors):
            fields = state >> color & self.all_fields
            rank = 0
            for other in range(self.num_colors):
                rank += (state >> other & self.all_fields) < fields + (other < color)
            renamed |= bits.wrapping_multiply(fields, bits.bit(rank))
        return renamed
