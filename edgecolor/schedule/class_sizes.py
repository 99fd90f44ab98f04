"""Even out the class sizes of a proper coloring, in linear time."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.budget import Budget


def balance(graph: IndexGraph, colors: Ints, num_colors: int, budget: Budget) -> Ints:
    """A proper coloring whose ``num_colors`` classes differ in size by at most one.

    ``colors`` is proper and below ``num_colors``. The time limit does not stop this.
    """
    balancer = Balancer(graph, colors, num_colors, budget)
    balancer.run()
    return np.asarray(balancer.colors)


class Balancer:
    """Moves edges from a giver, a class above its target size, to a taker, a class below its own.

    The two classes form paths and even cycles. Each path that begins and ends in the giver hands over one
    edge when its colors are swapped, and there are at least as many such paths as the sizes differ. So one
    of the two reaches its target, and makes way for the next of its kind. At most two of the giver's edges
    per edge of the taker fail to be such a path, so a pair costs O(target), and all of them O(m).

    Class c keeps its edges in the slots ``start[c]:start[c] + size[c]`` of ``member``. ``giver_slot[v]`` is
    the slot of the giver's edge at v, and likewise ``taker_slot``. Givers and takers come in rising order,
    so what earlier ones left behind is below the current one's ``start``, and needs no clearing.
    """

    def __init__(self, graph: IndexGraph, colors: Ints, num_colors: int, budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.colors = colors.copy()
        self.size = np.zeros(num_colors, dtype=np.int32)
        self.budget = budget
        self.giver_slot = np.full(graph.num_vertices, -1, dtype=np.int32)
        self.taker_slot = np.full(graph.num_vertices, -1, dtype=np.int32)

    def run(self) -> None:
        """Bring every class to its target."""
        with cython.nogil:
            for edge in range(len(self.colors)):
                self.size[self.colors[edge]] += 1
        sizes = np.asarray(self.size)
        if len(sizes) == 0 or sizes.max() - sizes.min() <= 1:
            return
        # The classes that are large already get the larger targets, so that few edges move.
        least, larger = divmod(len(self.colors), len(sizes))
        targets = np.full(len(sizes), least, dtype=np.int32)
        targets[np.argsort(sizes <= least, kind="stable")[:larger]] += 1
        room = np.maximum(sizes, targets)
        self.target = targets
        self.start = np.cumsum(room, dtype=np.int32) - room
        self.member = np.empty(room.sum(), dtype=np.int32)
        sizes.fill(0)
        with cython.nogil:
            self._group()
            self._pair_classes()

    def _group(self) -> int:
        for edge in range(len(self.colors)):
            color = self.colors[edge]
            self.member[self.start[color] + self.size[color]] = edge
            self.size[color] += 1
            if edge & 1023 == 1023:
                self.budget.tick(1024)
        return 0

    def _pair_classes(self) -> int:
        self.taker = -1
        for giver in range(len(self.size)):
            if self.size[giver] > self.target[giver]:
                self.giver = giver
                self._index(giver, True)
            while self.size[giver] > self.target[giver]:
                while self.taker < 0 or self.size[self.taker] >= self.target[self.taker]:
                    self.taker += 1
                    if self.size[self.taker] < self.target[self.taker]:
                        self._index(self.taker, False)
                self._hand_over()
        return 0

    def _index(self, color: int, gives: bool) -> int:
        for slot in range(self.start[color], self.start[color] + self.size[color]):
            self._put(self.member[slot], slot, gives)
            if slot & 1023 == 1023:
                self.budget.tick(2048)
        return 0

    def _hand_over(self) -> int:
        """Swap paths until the giver or the taker is at its target."""
        giver, taker = self.giver, self.taker
        slot = self.start[giver] + self.size[giver]
        while self.size[giver] > self.target[giver] and self.size[taker] < self.target[taker]:
            slot -= 1
            outer, inner = self.endpoints[self.member[slot], 0], self.endpoints[self.member[slot], 1]
            if self.taker_slot[outer] >= self.start[taker]:
                outer, inner = inner, outer
            if self.taker_slot[outer] < self.start[taker] and self._ends_in_giver(inner):
                self._swap(slot, outer, inner)
            self.budget.tick(4)
        return 0

    def _ends_in_giver(self, vertex: int) -> int:
        """Whether the path that goes on from ``vertex`` by the taker's edge has an even length."""
        while self.taker_slot[vertex] >= self.start[self.taker]:
            vertex = self._across(self.member[self.taker_slot[vertex]], vertex)
            if self.giver_slot[vertex] < self.start[self.giver]:
                return 0
            vertex = self._across(self.member[self.giver_slot[vertex]], vertex)
            self.budget.tick(6)
        return 1

    def _swap(self, first_slot: int, outer: int, vertex: int) -> int:
        """Swap the path that leads from ``outer`` by the edge in ``first_slot`` to ``vertex``, and on."""
        moving = self.member[first_slot]
        self.giver_slot[outer] = -1
        while self.taker_slot[vertex] >= self.start[self.taker]:
            # Each edge takes the slot of the next one on the path.
            slot = self.taker_slot[vertex]
            taken = self.member[slot]
            middle = self._across(taken, vertex)
            next_slot = self.giver_slot[middle]
            following = self.member[next_slot]
            self._put(moving, slot, False)
            self._put(taken, next_slot, True)
            self.colors[moving] = self.taker
            self.colors[taken] = self.giver
            moving = following
            vertex = self._across(following, middle)
            self.budget.tick(8)
        self.giver_slot[vertex] = -1
        self.colors[moving] = self.taker
        self._put(moving, self.start[self.taker] + self.size[self.taker], False)
        self.size[self.taker] += 1
        self.size[self.giver] -= 1
        slot = self.start[self.giver] + self.size[self.giver]
        if slot != first_slot:
            self._put(self.member[slot], first_slot, True)
        return 0

    def _put(self, edge: int, slot: int, gives: bool) -> None:
        self.member[slot] = edge
        if gives:
            self.giver_slot[self.endpoints[edge, 0]] = slot
            self.giver_slot[self.endpoints[edge, 1]] = slot
        else:
            self.taker_slot[self.endpoints[edge, 0]] = slot
            self.taker_slot[self.endpoints[edge, 1]] = slot

    def _across(self, edge: int, vertex: int) -> int:
        other: int = self.endpoints[edge, 0] ^ self.endpoints[edge, 1] ^ vertex
        return other
