"""Fans: color one more edge by shifting colors among the edges at one of its ends.

Lemmas and theorems are those of Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear
time" (2024), section 3.
"""

import cython
import numpy as np

from edgecolor.core.index_graph import Ints
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random

DRAWS = 64


class Fan:
    """Edges from a center to different leaves (F1). The first has no color (F2); each other one has a
    color that is free at an earlier leaf (F3), and a leaf of degree below the number of colors (F4).

    A fan is active once a color is free at a leaf and also at the center (A1) or at another leaf (A2).
    Parallel edges to a leaf that is already there are passed over, which makes this a multi-fan.
    ``degree`` may be that of a subgraph which holds all colored edges and the fan's first one.
    """

    def __init__(self, partial: PartialColoring, rng: Random, degree: Ints) -> None:
        self.partial = partial
        self.paths = Paths(partial)
        self.rng = rng
        self.degree = degree
        most = partial.graph.max_degree + 1
        self.edges = np.empty(most, dtype=np.int32)
        self.leaves = np.empty(most, dtype=np.int32)
        self.queue = np.empty(most, dtype=np.int32)
        # A queued color is in use at the center, so the set of them is kept as marks on those edges.
        self.queued_in = np.zeros(len(self.partial.colors), dtype=np.int32)
        self.leaf_in = np.zeros(len(self.degree), dtype=np.int32)
        self.stamp = self.size = 0
        self.num_rotated = 0  # fans beyond one edge that ended by A1
        self.num_swapped = 0  # fans that ended by A2

    def color_all(self, holes: Ints, draw_first: bool = False) -> int:
        """Color ``holes`` in turn, each by a fan at its end of smaller degree; return how many were.

        It stops at a fan that cannot be made active. With min(Δ + μ, ⌊3Δ/2⌋) colors there is none.
        """
        done = 0
        with cython.nogil:
            while done < len(holes):
                edge = holes[done]
                center = self.partial.endpoints[edge, 0]
                leaf = self.partial.endpoints[edge, 1]
                if self.degree[center] > self.degree[leaf]:
                    center, leaf = leaf, center
                if not (draw_first and self.degree[center] > DRAWS and self._color_by_draws(edge, center)):
                    color = self.partial.common_free_color(center, leaf)
                    if color >= 0:
                        self.partial.assign(edge, color)
                    elif not self.color_by_colors(edge, center):
                        break
                done += 1
                self.partial.budget.done += 1
                self.partial.budget.spend(8)
        return done

    def color_by_colors(self, edge: int, center: int) -> bool:
        """Build the fan from its leaves' free colors, in O(degree of the center) (Lemma 12); resolve it."""
        self.begin(edge, center)
        color = self.examine_last(-1)
        while color < 0:
            if not self.extend_from_queue():
                return False
            color = self.examine_last(-1)
        self.resolve(color)
        return True

    def _color_by_draws(self, edge: int, center: int) -> bool:
        """Try to build an active fan from random free colors of its leaves.

        Among many parallel edges the leaves are few and their free colors many, too many to list each time.
        """
        self.begin(edge, center)
        work = 0
        while work < self.degree[center]:  # what the listing would cost
            work += self.size
            color = self.partial.random_free_color(self.leaves[self.rng.below(self.size)], self.rng)
            self.partial.budget.spend(2 + self.size)
            clash = self.partial.edge_at(center, color)
            wanted = 1 if clash < 0 else 2  # leaves that lack the color, for A1 and for A2
            for position in range(self.size):
                wanted -= self.partial.is_free(self.leaves[position], color)
                if not wanted:
                    self.size = position + 1
                    self.resolve(color)
                    return True
            if self.leaf_in[self.partial.other_end(clash, center)] != self.stamp:
                self.add(clash)
        return False

    def begin(self, edge: int, center: int) -> int:
        """Start a fan with an uncolored edge."""
        self.center = center
        self.stamp += 1
        self.size = 0
        self.head = 0
        self.tail = 0
        return self.add(edge)

    def add(self, edge: int) -> int:
        """Append an edge at the center."""
        leaf = self.partial.other_end(edge, self.center)
        self.edges[self.size] = edge
        self.leaves[self.size] = leaf
        self.leaf_in[leaf] = self.stamp
        self.size += 1
        return 0

    def examine_last(self, unlisted: int) -> int:
        """A free color of the last leaf that makes the fan active; or -1, with all of them queued.

        ``unlisted`` is a leaf whose free colors were never queued, or -1.
        """
        leaf = self.leaves[self.size - 1]
        color = self.partial.common_low_color(self.center, leaf)
        if color >= 0:  # A1 needs no path, so it goes before any color that gives A2
            return color
        cursor = self.partial.seek_free(leaf, 0)
        while cursor >= 0:
            color = self.partial.color_at(leaf, cursor)
            edge = self.partial.edge_at(self.center, color)
            if edge < 0 or self.queued_in[edge] == self.stamp:
                return color
            if unlisted >= 0 and self.partial.is_free(unlisted, color):
                return color
            self.queued_in[edge] = self.stamp
            self.queue[self.tail] = edge
            self.tail += 1
            self.partial.budget.spend(2)
            cursor = self.partial.seek_free(leaf, cursor + 1)
        return -1

    def extend_from_queue(self) -> bool:
        """Append the edge of the next queued color that leads to a new leaf, if there is one."""
        while self.head < self.tail:
            edge = self.queue[self.head]
            self.head += 1
            leaf = self.partial.other_end(edge, self.center)
            if self.degree[leaf] < self.partial.num_colors and self.leaf_in[leaf] != self.stamp:
                self.add(edge)
                return True
        return False

    def resolve(self, color: int) -> int:
        """Color the first edge of a minimal active fan, given the color that makes it so (Theorem 15)."""
        last = self.size - 1
        if self.partial.is_free(self.center, color):
            self.num_rotated += last > 0
            return self._rotate(last, color)
        self.num_swapped += 1
        twin = 0
        while not self.partial.is_free(self.leaves[twin], color):
            twin += 1
        # The swap frees the color at the center. It stays free at the twin, or else at the last leaf.
        end = self.paths.flip(self.center, color, self.partial.ranked_free_color(self.center, self.rng))
        return self._rotate(last if end == self.leaves[twin] else twin, color)

    def _rotate(self, last: int, color: int) -> int:
        """Algorithm 1. Invariant: ``color`` is free at the center, and at a leaf up to ``position``."""
        for position in range(last, 0, -1):
            if self.partial.is_free(self.leaves[position], color):
                freed = self.partial.unassign(self.edges[position])
                self.partial.assign(self.edges[position], color)
                color = freed
        self.partial.assign(self.edges[0], color)
        return self.partial.budget.tick(self.size)
