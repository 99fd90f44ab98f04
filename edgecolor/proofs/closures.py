"""The closure of an edge that a search cannot color: a cheap way to an overfull set."""

import cython
import numpy as np

from edgecolor.core import Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.partial import PartialColoring
from edgecolor.core.scratch import scratch

# With so few colors, a scan of a vertex's edges saves the memory of the color maps.
SCANNED_COLORS = 16


class Closures:
    """Grows sets of vertices from holes, at a cost that depends on the sets alone.

    The current set is ``members[:size]``, and ``rim[:rim_size]`` includes all its other neighbors. These
    vertices, and the colors in ``missing[:num_missing]``, carry the mark ``visit``. ``links`` counts a
    marked vertex's edges to the set, and is -1 for a member.
    """

    def __init__(self, partial: PartialColoring, adjacency: Adjacency) -> None:
        self.partial = partial
        self.adjacency = adjacency
        self.vertex_mark, self.links, self.members, self.rim, self.best = scratch(
            5, partial.graph.num_vertices
        )
        self.color_mark, self.missing = np.zeros((2, partial.num_colors), dtype=np.int32)
        self.visit = self.size = self.rim_size = self.num_missing = self.best_size = 0
        self.num_inside = self.most_needed = 0

    def overfull_set(self, holes: Ints, steps_each: int, steps: int) -> Ints:
        """The odd set that needs the most colors, and more than there are, among those met. May be empty.

        A hole's closure grows by each edge whose color is missing somewhere in the set (a Tashkinov tree).
        With few colors missing, that stops at an odd cycle; the best linked neighbor then restarts it.
        """
        if self.partial.num_colors > SCANNED_COLORS:
            self.partial.build_tables()
        last_step = self.partial.budget.steps + steps
        self.best_size, self.most_needed = 0, self.partial.num_colors
        with cython.nogil:
            for index in range(len(holes)):
                if self.partial.budget.steps > last_step:
                    break
                self._close(holes[index], self.partial.budget.steps + steps_each)
        return np.array(self.best[: self.best_size])

    def _close(self, hole: int, last_step: int) -> int:
        """Each of the first ``vertices_done`` members has been followed along the first ``colors_done``."""
        needed_before = self.most_needed
        self.visit += 1
        self.size = self.rim_size = self.num_missing = self.num_inside = 0
        self._include(self.partial.endpoints[hole, 0])
        self._include(self.partial.endpoints[hole, 1])
        vertices_done = colors_done = 0
        while self.partial.budget.steps <= last_step:
            if colors_done < self.num_missing:
                for index in range(vertices_done):
                    self._include(self._neighbor_at(self.members[index], self.missing[colors_done]))
                colors_done += 1
                self.partial.budget.spend(vertices_done + 1)
            elif vertices_done < self.size:
                for index in range(colors_done):
                    self._include(self._neighbor_at(self.members[vertices_done], self.missing[index]))
                self._note_missing(self.members[vertices_done])
                vertices_done += 1
                self.partial.budget.spend(colors_done + 1)
            elif self.rim_size and self.most_needed == needed_before:
                self._include(self._best_linked())
            else:
                break
        if self.most_needed > needed_before:
            for index in range(self.best_size):
                self.best[index] = self.members[index]
        return 0

    def _neighbor_at(self, vertex: int, color: int) -> int:
        if self.partial.has_tables:
            return self.partial.neighbor_at(vertex, color)
        for position in range(self.adjacency.start[vertex], self.adjacency.start[vertex + 1]):
            if self.partial.colors[self.adjacency.edge[position]] == color:
                neighbor: int = self.adjacency.neighbor[position]
                return neighbor
        return -1

    def _include(self, vertex: int) -> int:
        """Add a vertex, unless it is -1 or a member, and count the edges within the set."""
        if vertex < 0:
            return 0
        self._reach(vertex)
        if self.links[vertex] < 0:
            return 0
        self.num_inside += self.links[vertex]
        self.links[vertex] = -1
        for position in range(self.adjacency.start[vertex], self.adjacency.start[vertex + 1]):
            neighbor = self.adjacency.neighbor[position]
            self._reach(neighbor)
            self.links[neighbor] += self.links[neighbor] >= 0
        self.members[self.size] = vertex
        self.size += 1
        if self.size & 1 and self.num_inside > self.most_needed * (self.size // 2):
            self.most_needed = (self.num_inside - 1) // (self.size // 2) + 1
            self.best_size = self.size
        return self.partial.budget.spend(self.partial.degree[vertex])

    def _reach(self, vertex: int) -> None:
        if self.vertex_mark[vertex] != self.visit:
            self.vertex_mark[vertex] = self.visit
            self.links[vertex] = 0
            self.rim[self.rim_size] = vertex
            self.rim_size += 1

    def _best_linked(self) -> int:
        """The neighbor with the most edges to the set, or -1. Members leave the rim here."""
        self.partial.budget.spend(self.rim_size)
        best = -1
        kept = most = 0
        for index in range(self.rim_size):
            vertex = self.rim[index]
            self.rim[kept] = vertex
            kept += self.links[vertex] > 0
            if self.links[vertex] > most:
                most, best = self.links[vertex], vertex
        self.rim_size = kept
        return best

    def _note_missing(self, vertex: int) -> int:
        cursor = self.partial.seek_free(vertex, 0)
        while cursor >= 0:
            color = self.partial.color_at(vertex, cursor)
            if self.color_mark[color] != self.visit:
                self.color_mark[color] = self.visit
                self.missing[self.num_missing] = color
                self.num_missing += 1
            cursor = self.partial.seek_free(vertex, cursor + 1)
            self.partial.budget.spend(1)
        return 0
