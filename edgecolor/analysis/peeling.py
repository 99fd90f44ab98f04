"""Weak edges, and peeling them off level by level (Kowalik 2024, sections 2 and 4).

With D colors, call a vertex of degree D full. The edge xy is weak at x if x has at most D − d(y) full
neighbors besides y. In a simple graph, Vizing's adjacency lemma extends any D-coloring to such an edge.
"""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, Job, PartialColoring, bits
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.weak_fans import WeakFans

ORDERED_EDGES = 10_000


class Peeling:
    """Removes all weak edges, then those that are weak in what is left, and so on.

    ``peeled()`` lists them as 2·edge + the side at which the edge is weak; ``level_ends()`` cuts that
    list into levels. The first level is one sweep. After it only the vertices whose counts have changed
    are looked at again, so that a graph that loses a thin rim per level does not cost a sweep for each.

    A first level of under 2m/D² edges shows that D < 2·mad, where the paper's time bound does not hold. A
    large graph is then first peeled in the order of its vertices, which keeps a mesh's rows in the cache.
    A weak edge stays weak, so the core is the same in any order.
    """

    def __init__(
        self, graph: IndexGraph, num_colors: int, budget: Budget, first_level_only: bool = False
    ) -> None:
        self.endpoints = graph.endpoints
        self.num_colors = num_colors
        self.budget = budget
        self.degree = graph.degrees.copy()
        self.full_neighbors = np.zeros(graph.num_vertices, dtype=np.int32)
        self.is_peeled = np.zeros(graph.num_edges, dtype=np.uint8)
        self.order = np.empty(graph.num_edges, dtype=np.int32)
        self.ends = np.empty(graph.num_edges, dtype=np.int32)
        self.count = 0
        self.num_levels = 0
        with cython.nogil:
            self._sweep()
        if 0 < self.count < graph.num_edges and not first_level_only:
            self.adjacency = Adjacency(graph, budget)
            self.stop = np.array(self.adjacency.start[1:])
            self.changed = np.empty(graph.num_vertices + 1, dtype=np.int32)
            self.changed_in = np.zeros(graph.num_vertices, dtype=np.int32)
            with cython.nogil:
                self._peel_levels()

    def peeled(self) -> Ints:
        """The peeled edges, outermost level first."""
        return np.asarray(self.order)[: self.count]

    def level_ends(self) -> Ints:
        """For each level, where it ends in `peeled`."""
        return np.asarray(self.ends)[: self.num_levels]

    def core(self) -> Ints:
        """The edges that are left."""
        return np.flatnonzero(np.asarray(self.is_peeled) == 0).astype(np.int32)

    def put_back(self, graph: IndexGraph, job: Job, colors: Ints | None = None) -> Ints:
        """Color the peeled edges. ``colors`` has the colors of the core, and -1 elsewhere."""
        partial = PartialColoring(graph, self.num_colors, job.budget, colors)
        job.budget.done = graph.num_edges - self.count
        WeakFans(partial, job.rng).restore(self.peeled(), self.level_ends())
        return partial.array

    def _sweep(self) -> int:
        for edge in range(len(self.endpoints)):
            for side in range(2):
                if self.degree[self.endpoints[edge, side]] == self.num_colors:
                    self.full_neighbors[self.endpoints[edge, 1 - side]] += 1
            if edge & 1023 == 1023:
                self.budget.spend(2048)
        for edge in range(len(self.endpoints)):
            if self._is_weak(self.endpoints[edge, 0], self.endpoints[edge, 1]):
                self._peel(edge)
            if edge & 1023 == 1023:
                self.budget.spend(2048)
        if self.count:
            self._end_level()
        return 0

    def _peel_levels(self) -> int:
        removed = 0
        num_edges = len(self.order)
        is_thin = (
            num_edges >= ORDERED_EDGES and self.count * (0.5 * self.num_colors * self.num_colors) < num_edges
        )
        while removed < self.count:
            self.num_changed = 0
            if is_thin and not removed:
                self._peel_in_order()
            else:
                self._remove(removed, self.count, True)
            removed = self.count
            for position in range(self.num_changed):
                self._examine(self.changed[position])
            if removed < self.count:
                self._end_level()
        return 0

    def _peel_in_order(self) -> int:
        """Each vertex that has at most one full neighbor at its turn makes a level. Note the others."""
        self._remove(0, self.count, False)
        for vertex in range(len(self.degree)):
            if self.full_neighbors[vertex] > 1 or not self.degree[vertex]:
                continue
            removed = count = self.count
            for entry in range(self.adjacency.start[vertex], self.stop[vertex]):
                edge = self.adjacency.edge[entry]
                if not self.is_peeled[edge]:
                    self.order[count] = 2 * edge + (self.endpoints[edge, 1] == vertex)
                    self.is_peeled[edge] = 1
                    count += 1
            self.count = count
            self._end_level()
            self._remove(removed, count, False)
        for vertex in range(len(self.degree)):
            if self.degree[vertex]:
                self._note_change(vertex)
        return 0

    def _remove(self, first: int, stop: int, is_noted: bool) -> int:
        """Take a level out of the counts.

        A vertex that ceases to be full tells all the neighbors in its list. No edge has left that
        list yet, since its degree was still full.
        """
        for position in range(first, stop):
            for side in range(2):
                vertex = self.endpoints[self.order[position] >> 1, side]
                if self.degree[vertex] == self.num_colors:
                    for entry in range(self.adjacency.start[vertex], self.stop[vertex]):
                        self.full_neighbors[self.adjacency.neighbor[entry]] -= 1
                        if is_noted:
                            self._note_change(self.adjacency.neighbor[entry])
                    self.budget.spend(self.num_colors)
                self.degree[vertex] -= 1
                if is_noted:
                    self._note_change(vertex)
            if position & 1023 == 1023:
                self.budget.spend(2048)
        return 0

    def _examine(self, vertex: int) -> int:
        """Peel the weak edges at ``vertex``, and drop peeled ones from its list unless it is full."""
        if self.degree[vertex] == 0:
            return 0
        kept = self.adjacency.start[vertex]
        self.budget.spend(self.stop[vertex] - kept)
        is_full = self.degree[vertex] == self.num_colors
        for entry in range(self.adjacency.start[vertex], self.stop[vertex]):
            edge = self.adjacency.edge[entry]
            neighbor = self.adjacency.neighbor[entry]
            bits.prefetch(self.endpoints[edge, 0])
            bits.prefetch(self.adjacency.start[neighbor])
            bits.prefetch(self.stop[neighbor])
            bits.prefetch(self.changed_in[neighbor])
            if self._is_weak(vertex, neighbor) and not self.is_peeled[edge]:
                self._peel(edge)
            self.adjacency.edge[kept] = edge
            self.adjacency.neighbor[kept] = neighbor
            kept += is_full | (self.is_peeled[edge] == 0)
        self.stop[vertex] = kept
        return 0

    def _note_change(self, vertex: int) -> int:
        bits.prefetch(self.adjacency.edge[self.adjacency.start[vertex]])
        bits.prefetch(self.adjacency.neighbor[self.adjacency.start[vertex]])
        self.changed[self.num_changed] = vertex
        self.num_changed += self.changed_in[vertex] != self.num_levels
        self.changed_in[vertex] = self.num_levels
        return 0

    def _is_weak(self, first: int, second: int) -> bool:
        return self._is_weak_at(first, second) | self._is_weak_at(second, first)

    def _is_weak_at(self, center: int, leaf: int) -> bool:
        weak: bool = self.full_neighbors[center] <= max(self.num_colors - self.degree[leaf], 1)
        return weak

    def _peel(self, edge: int) -> int:
        self.is_peeled[edge] = 1
        side = not self._is_weak_at(self.endpoints[edge, 0], self.endpoints[edge, 1])
        self.order[self.count] = 2 * edge + side
        self.count += 1
        return 0

    def _end_level(self) -> int:
        self.ends[self.num_levels] = self.count
        self.num_levels += 1
        return 0
