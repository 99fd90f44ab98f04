"""Put peeled weak edges back, by Kowalik's efficient form of Vizing's adjacency lemma."""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.fans import Fan
from edgecolor.core.index_graph import Ints
from edgecolor.core.partial import PartialColoring
from edgecolor.core.rng import Random

# Within so few edges, random order would save no more than a constant factor. A large graph does without.
SHORT_LEVEL = 16


class WeakFans:
    """Colors the levels of a peeling of a simple graph, from the innermost outwards.

    All edges that the peeling left must be colored already. ``degree`` counts those and the levels put
    back so far. For Lemma 13, ``listed[start[v]:stop[v]]`` has v's colored edges to neighbors of less than
    full degree. Degrees only rise here, so an entry that no longer belongs is dropped when it is next met.
    The lemma is needed only where more than half of the colors are in use, so other vertices have no list.
    """

    def __init__(self, partial: PartialColoring, rng: Random) -> None:
        self.partial = partial
        self.rng = rng
        self.has_fan = False
        self.num_by_colors = 0  # fans built by Lemma 12
        self.num_by_neighbors = 0  # fans built by Lemma 13

    def restore(self, peeled: Ints, level_ends: Ints) -> None:
        """Color each level in random order. An entry of ``peeled`` is 2·edge + the side where it is weak."""
        self.peeled = peeled
        with cython.nogil:
            for level in range(len(level_ends) - 1, -1, -1):
                self.first = level_ends[level - 1] if level else 0
                self._restore_level(level_ends[level])

    def _restore_level(self, stop: int) -> int:
        is_long = stop - self.first > SHORT_LEVEL or len(self.peeled) < 4096
        for position in range(self.first, stop):
            if self.has_fan:
                self._count(self.peeled[position] >> 1, 1)
            if not is_long:
                continue
            other = self.first + self.rng.below(position - self.first + 1)
            self.peeled[position], self.peeled[other] = self.peeled[other], self.peeled[position]
            if position & 1023 == 1023:
                self.partial.budget.spend(2048)
        for position in range(stop - 1, self.first - 1, -1):
            if is_long and position >= 24:
                self._prefetch(position)
            self._color(self.peeled[position] >> 1, self.peeled[position] & 1)
            if position & 255 == 255:
                self.partial.budget.done += 256
                self.partial.budget.spend(2048)
        return 0

    def _color(self, edge: int, side: int) -> int:
        """Theorem 15, with the cheaper of the two ways to build the fan (Corollary 14)."""
        center = self.partial.endpoints[edge, side]
        leaf = self.partial.endpoints[edge, 1 - side]
        if not self.has_fan:
            color = self.partial.common_low_color(center, leaf)
            if color >= 0:
                self.partial.colors[edge] = color
                self.partial.mask[center] |= bits.bit(color)
                self.partial.mask[leaf] |= bits.bit(color)
                return 0
            with cython.gil:
                self._prepare_fans()
        color = self.partial.common_free_color(center, leaf)
        if color >= 0:  # the fan of one edge is active
            self.partial.assign(edge, color)
        elif self.degree[center] <= self.degree[leaf]:
            self.num_by_colors += 1
            self._require(self.fan.color_by_colors(edge, center))
        else:
            self.num_by_neighbors += 1
            self._color_by_neighbors(edge, center, leaf)
        return self._list(edge)

    def _prepare_fans(self) -> None:
        """Build the tables, degrees and lists. Until the masks first fail, an edge needs none of them."""
        degrees = self.partial.graph.degrees
        degree = degrees.copy()
        self.degree = degree
        self.fan = Fan(self.partial, self.rng, degree)
        start = np.zeros(len(degrees) + 1, dtype=np.int32)
        np.cumsum(degrees * (2 * degrees > self.partial.num_colors), out=start[1:])
        self.start = start
        self.stop = start.copy()
        self.listed = np.empty(start[len(degrees)], dtype=np.int32)
        with cython.nogil:
            for position in range(self.first):
                self._count(self.peeled[position] >> 1, -1)
                if position & 1023 == 1023:
                    self.partial.budget.spend(2048)
            for edge in range(len(self.partial.colors)):
                if self.partial.colors[edge] >= 0:
                    self._list(edge)
                if edge & 1023 == 1023:
                    self.partial.budget.spend(2048)
        self.has_fan = True

    def _color_by_neighbors(self, edge: int, center: int, leaf: int) -> int:
        """Lemma 13, in O(degree of the first leaf): that leaf's many free colors are never listed."""
        self.fan.begin(edge, center)
        position = self.start[center]
        color = -1
        while color < 0:
            if position < self.stop[center]:
                candidate = self.listed[position]
                self.partial.budget.spend(2)
                if self.degree[self.partial.other_end(candidate, center)] == self.partial.num_colors:
                    self.stop[center] -= 1
                    self.listed[position] = self.listed[self.stop[center]]
                    continue
                position += 1
                if not self.partial.is_free(leaf, self.partial.colors[candidate]):
                    continue
                self.fan.add(candidate)
            else:
                self._require(self.fan.extend_from_queue())
            color = self.fan.examine_last(leaf)
        return self.fan.resolve(color)

    def _require(self, extended: bool) -> int:
        if not extended:  # Lemma 9 rules this out
            with cython.gil:
                raise RuntimeError("a fan at a weak edge could not be extended")
        return 0

    def _count(self, edge: int, change: int) -> int:
        self.degree[self.partial.endpoints[edge, 0]] += change
        self.degree[self.partial.endpoints[edge, 1]] += change
        return 0

    def _list(self, edge: int) -> int:
        for side in range(2):
            vertex = self.partial.endpoints[edge, side]
            if 2 * self.partial.degree[vertex] > self.partial.num_colors:
                self.listed[self.stop[vertex]] = edge
                self.stop[vertex] += 1
        return 0

    def _prefetch(self, position: int) -> int:
        """Load in three stages what the edges ahead will need, since random order defeats the cache."""
        bits.prefetch(self.partial.endpoints[self.peeled[position - 24] >> 1, 0])
        bits.prefetch(self.partial.colors[self.peeled[position - 24] >> 1])
        for side in range(2):
            later = self.partial.endpoints[self.peeled[position - 16] >> 1, side]
            bits.prefetch(self.partial.mask[later])
            if self.has_fan:
                bits.prefetch(self.partial.degree[later])
                bits.prefetch(self.degree[later])
                bits.prefetch(self.stop[later])
                soon = self.partial.endpoints[self.peeled[position - 8] >> 1, side]
                self.partial.prefetch(later, soon, 0)
                if self.stop[soon] < len(self.listed):
                    bits.prefetch(self.listed[self.stop[soon]])
        return 0
