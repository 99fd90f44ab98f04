"""Dynamic programming along a narrow front: all the ways to color what lies behind it."""

import cython
import numpy as np

from edgecolor.core import Bytes, IndexGraph, Ints
from edgecolor.core.budget import Budget
from edgecolor.core.scratch import scratch
from edgecolor.proofs import backtracking
from edgecolor.proofs.front_states import FrontStates
from edgecolor.proofs.search_order import SearchOrder

OPEN, COLORED, REFUTED = backtracking.OPEN, backtracking.COLORED, backtracking.REFUTED
FIRST_PLAN = 1 << 14


class FrontSearch:
    """Takes the edges along a `SearchOrder`. The *front* is the vertices with edges both taken and not.

    ``front[:width]`` lists them, the oldest first. Invariant: the current list of ``states`` has, up to the
    names of the colors, just the fronts of all proper colorings of the edges taken. No coloring is kept.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        self.order = SearchOrder(graph, scratch(graph.num_vertices), budget, has_ends=False)
        self.endpoints, self.degrees = graph.endpoints, graph.degrees
        self.num_colors = num_colors
        self.budget = budget
        self.taken = self.order.links  # the order needs them only while it plans
        self.states = FrontStates(num_colors, budget)
        self.front = np.empty(64 // int(num_colors), dtype=np.int32)
        self.width = 0
        self.widest = 2 * len(self.front)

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
        number = self.width = 0
        for step in range(self.order.length):
            one, other = self.endpoints[self.order.edge[step], 0], self.endpoints[self.order.edge[step], 1]
            choices = self.num_colors - max(self.taken[one], self.taken[other])
            if self.width + (self.taken[one] == 0) + (self.taken[other] == 0) > len(self.front):
                return OPEN
            number = self.states.after(number, self._move(one, other), choices)
            self.budget.spend(3)
            if self.states.size(number) == 0:
                self.order.length = step + 1
                return REFUTED
            if self.states.size(number) > self.states.most or self.budget.steps > last_step + pace * step:
                return OPEN
        return COLORED

    def _move(self, one: int, other: int) -> int:
        """Take an edge, and say what that does to the front, as `FrontStates` wants it."""
        for side in range(2):
            vertex = other if side else one
            if self.taken[vertex] == 0:
                self.front[self.width] = vertex
                self.width += 1
            self.taken[vertex] += 1
        move = kept = side = 0
        for field in range(self.width):
            vertex = self.front[kept] = self.front[field]
            kept += 1
            if vertex == one or vertex == other:
                is_done = 1 if self.taken[vertex] == self.degrees[vertex] else 0
                move |= field << 6 * side | is_done << 12 + side
                kept, side = kept - is_done, side + 1
        self.width = kept
        return move
