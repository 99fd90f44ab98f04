"""Local search that colors the holes of a partial coloring, around edges that must not change."""

import cython
import numpy as np

from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random

TRIES = 8
# The search may give up this many more edges than it had to before, to get out of a dead end.
SETBACK = 2


class KempeRepair:
    """Edges from ``num_movable`` on are locked. Each leads to a leaf of its own, from ``first_leaf`` on.

    No color gets more than ``capacity`` of the other edges. ``holes[:num_holes]`` are the uncolored edges,
    and ``size`` counts the movable edges of each color. The colors below ``first_open`` are full.
    """

    def __init__(self, partial: PartialColoring, num_movable: int, capacity: int, rng: Random) -> None:
        colors = partial.array[:num_movable]
        self.partial = partial
        self.budget = partial.budget
        self.rng = rng
        self.num_movable = num_movable
        self.capacity = capacity
        self.size = np.bincount(colors[colors >= 0], minlength=partial.num_colors).astype(np.int32)
        self.first_open = 0
        self.holes = np.append(np.flatnonzero(colors < 0), [0] * SETBACK).astype(np.int32)
        self.num_holes = len(self.holes) - SETBACK
        self.first_leaf = partial.graph.num_vertices - (len(partial.array) - num_movable)
        self.paths = Paths(partial)

    def search(self, steps: int, patience: int) -> None:
        """Go over the holes in rounds, for ``steps`` steps or until ``patience`` steps bring no gain."""
        with cython.nogil:
            end = self.budget.steps + steps
            stop = min(end, self.budget.steps + patience)
            self.fewest = self.num_holes
            self.max_length = 8
            index = 0
            while self.num_holes and self.budget.steps < stop:
                if index >= self.num_holes:
                    index = 0
                    self.max_length = min(2 * self.max_length, self.num_movable)
                if self._mend(index):
                    self.num_holes -= 1
                    self.holes[index] = self.holes[self.num_holes]
                else:
                    index += 1
                if self.num_holes < self.fewest:
                    self.fewest = self.num_holes
                    stop = min(end, self.budget.steps + patience)
                self.budget.spend(1)

    def _mend(self, index: int) -> int:
        """Try to color ``holes[index]``, which may move on the way. Return whether it is gone."""
        is_boxed_in = True
        for _ in range(TRIES):
            edge = self.holes[index]
            side = self.rng.below(2)
            near, far = self.partial.endpoints[edge, side], self.partial.endpoints[edge, 1 - side]
            color = self.partial.random_free_color(near, self.rng)
            other = self.partial.random_free_color(far, self.rng)
            self.budget.tick(8)
            if color < 0 and other < 0:
                return 0
            if self._fit(edge):
                return 1
            if color < 0:
                continue
            if self.partial.is_free(far, color) or (other >= 0 and self._swap(far, color, other, near)):
                self.holes[index] = self._place(edge, color)
                if self.holes[index] < 0:
                    return 1
            elif self.rng.below(2) and self.partial.edge_at(far, color) < self.num_movable:
                self.holes[index] = self._take(self.partial.edge_at(far, color))
                self._give(edge, color)
            elif other >= 0:
                self._swap(far, self.rng.below(self.partial.num_colors), other, -1)
            if self.holes[index] != edge or self.partial.edge_at(far, color) < self.num_movable:
                is_boxed_in = False
        if is_boxed_in and self.num_holes < self.fewest + SETBACK:
            self._force(index)
        return 0

    def _fit(self, edge: int) -> int:
        """Give the edge a color that is free at both ends and not full; return whether there is one."""
        first, second = self.partial.endpoints[edge, 0], self.partial.endpoints[edge, 1]
        color = self.partial.common_free_color(first, second)
        if color >= 0 and self.size[color] >= self.capacity:
            while self.first_open < len(self.size) and self.size[self.first_open] >= self.capacity:
                self.first_open += 1
            color = self.first_open
            while color < len(self.size) and not (
                self.size[color] < self.capacity
                and self.partial.is_free(first, color)
                and self.partial.is_free(second, color)
            ):
                color += 1
            self.budget.tick(color - self.first_open)
        if color < 0 or color == len(self.size):
            return 0
        self._give(edge, color)
        return 1

    def _swap(self, vertex: int, color: int, other: int, avoid: int) -> int:
        """Swap the path that leaves ``vertex`` by ``color``, where ``other`` is free; return whether it did.

        It does not if the path is too long, has a locked edge, ends at ``avoid`` or would overfill ``other``.
        """
        length = self.paths.walk(vertex, color, other, self.max_length)
        if length < 0 or self.size[other] + (length & 1) > self.capacity:
            return 0
        end = self.paths.trail[0, length]
        if end == avoid or end >= self.first_leaf:
            return 0
        self.paths.swap(0, length, color, other)
        if length & 1:
            self.size[other] += 1
            self.size[color] -= 1
            self.first_open = min(self.first_open, color)
        return 1

    def _place(self, edge: int, color: int) -> int:
        """Give the edge a color that is free at both ends. If it is full, return the edge that made way."""
        evicted = -1
        while self.size[color] >= self.capacity:
            candidate = self.rng.below(self.num_movable)
            if self.partial.colors[candidate] == color:
                evicted = self._take(candidate)
            self.budget.tick(1)
        self._give(edge, color)
        return evicted

    def _force(self, index: int) -> int:
        """Each end's free colors are locked at the other: take a third color from the edges at both ends."""
        edge, color = self.holes[index], self.rng.below(self.partial.num_colors)
        first = self.partial.edge_at(self.partial.endpoints[edge, 0], color)
        second = self.partial.edge_at(self.partial.endpoints[edge, 1], color)
        if min(first, second) >= 0 and max(first, second) < self.num_movable and first != second:
            self.holes[index] = self._take(first)
            self.holes[self.num_holes] = self._take(second)
            self.num_holes += 1
            self._give(edge, color)
        return 0

    def _give(self, edge: int, color: int) -> int:
        self.partial.assign(edge, color)
        self.size[color] += 1
        return 0

    def _take(self, edge: int) -> int:
        color = self.partial.unassign(edge)
        self.size[color] -= 1
        self.first_open = min(self.first_open, color)
        return edge
