"""PartialColoring: the structure that the edge-by-edge solvers share (Kowalik 2024, section 3).

Nothing here checks its arguments; ``edgecolor.api.partial`` is the face that does.
"""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import IndexGraph, Ints
from edgecolor.core.rng import Random


class PartialColoring:
    """A proper coloring of some edges with the colors 0..num_colors-1, in O(n + m) space.

    ``colors[e]`` is an edge's color or -1, and ``mask[v]`` has a bit for each color below 64 in use at v.
    Testing and assigning a color below 64 need no more. All else needs `build_tables`, which adds per vertex:

    A color map: slots ``start[v]:start[v + 1]``, two numbers each, both -1 when empty. A row of
    ``num_colors`` slots is indexed by color and holds (neighbor, edge), so that a step along a path is
    one memory access. A shorter row is an open-addressed table of (color, edge). ``width`` is
    ``num_colors`` if all rows are direct, else 0.

    A free-color array, where the mask cannot serve: ``free[free_start[v]:]`` lists the ``num_listed[v]``
    free colors within v's window, and ``place`` has each one's position. The window is all colors
    for a direct row, and the first degree + 1 otherwise.
    """

    def __init__(
        self, graph: IndexGraph, num_colors: int, budget: Budget, colors: Ints | None = None
    ) -> None:
        """Start from ``colors``, which must be proper and becomes this object's own array."""
        self.graph = graph
        self.endpoints = graph.endpoints
        self.degree = graph.degrees
        self.num_colors = num_colors
        self.budget = budget
        self.low_colors = (1 << min(num_colors, 64)) - 1
        self.has_tables = False
        self.mask = np.zeros(len(self.degree), dtype=np.uint64)
        if colors is None:
            self.array: Ints = np.empty(len(self.endpoints), dtype=np.int32)
            self.array.fill(-1)
        else:
            self.array = colors
        self.colors = self.array
        if colors is not None:
            with cython.nogil:
                self._fill_masks()

    def build_tables(self) -> None:
        """Build the color maps and free-color arrays, unless they are there already."""
        if self.has_tables:
            return
        num_vertices = len(self.degree)
        num_slots = num_vertices * self.num_colors
        self.width = self.num_colors if num_slots <= 4 * len(self.endpoints) else 0
        if not self.width:
            self.start = np.zeros(num_vertices + 1, dtype=np.int64)
            with cython.nogil:
                num_slots = self._lay_out_maps()
        self.slots = np.empty(2 * num_slots, dtype=np.int32)
        with cython.nogil:
            self._fill_maps()
        if self.num_colors > 64:
            self.free_start = np.zeros(num_vertices + 1, dtype=np.int64)
            self.num_listed = np.zeros(num_vertices, dtype=np.int32)
            with cython.nogil:
                num_slots = self._lay_out_windows()
            self.free = np.empty(num_slots, dtype=np.int32)
            self.place = np.empty(num_slots, dtype=np.int32)
            with cython.nogil:
                self._fill_windows()
        self.has_tables = True

    def release(self) -> None:
        """Give back the memory of the tables, for a caller that from now on needs only ``array``."""
        self.has_tables = False
        self.slots = self.free = self.place = np.empty(0, dtype=np.int32)

    def uncolored(self) -> Ints:
        """The edges that have no color."""
        return np.flatnonzero(self.array < 0).astype(np.int32)

    def other_end(self, edge: int, vertex: int) -> int:
        """The end of ``edge`` that is not ``vertex``."""
        other: int = self.endpoints[edge, 0] ^ self.endpoints[edge, 1] ^ vertex
        return other

    def edge_at(self, vertex: int, color: int) -> int:
        """The edge of this color at ``vertex``, or -1."""
        edge: int = self.slots[2 * self.slot_of(vertex, color) + 1]
        return edge

    def neighbor_at(self, vertex: int, color: int) -> int:
        """The other end of the edge of this color at ``vertex``, or -1."""
        slot = self.slot_of(vertex, color)
        first: int = self.slots[2 * slot]
        if first < 0 or self.is_direct(vertex):
            return first
        return self.other_end(self.slots[2 * slot + 1], vertex)

    def is_free(self, vertex: int, color: int) -> bool:
        """Whether no edge at ``vertex`` has this color."""
        if color < 64:
            return not self.mask[vertex] & bits.bit(color)
        return self.edge_at(vertex, color) < 0

    def assign(self, edge: int, color: int) -> int:
        """Give an uncolored edge a color that is free at both its ends."""
        self.colors[edge] = color
        for side in range(2):
            if self.has_tables:
                self.attach(self.endpoints[edge, side], color, edge)
            else:
                self.mask[self.endpoints[edge, side]] |= bits.bit(color)
        return 0

    def unassign(self, edge: int) -> int:
        """Take a colored edge's color away, and return it."""
        color: int = self.colors[edge]
        self.colors[edge] = -1
        self.detach(self.endpoints[edge, 0], color)
        self.detach(self.endpoints[edge, 1], color)
        return color

    def seek_free(self, vertex: int, cursor: int) -> int:
        """The first cursor from this one on that stands for a free color, or -1. See `color_at`.

        Cursors start at 0. They pass over the listed colors, then over those beyond the window. No more
        of the latter are in use than there are listed ones, or 64, so a step takes amortized O(1) time.
        """
        if self.num_colors <= 64:
            rest = (~self.mask[vertex] & self.low_colors) >> cursor if cursor < 64 else 0
            return cursor + bits.lowest(rest) if rest else -1
        if cursor < self.num_listed[vertex]:
            return cursor
        while self.color_at(vertex, cursor) < self.num_colors:
            if self.is_free(vertex, self.color_at(vertex, cursor)):
                return cursor
            cursor += 1
        return -1

    def color_at(self, vertex: int, cursor: int) -> int:
        """The color that a cursor stands for, until the colors at ``vertex`` change."""
        if self.num_colors <= 64:
            return cursor
        if cursor < self.num_listed[vertex]:
            color: int = self.free[self.free_start[vertex] + cursor]
        else:
            color = self._window(vertex) + cursor - self.num_listed[vertex]
        return color

    def free_color(self, vertex: int) -> int:
        """A color that is free at ``vertex``, or -1."""
        cursor = self.seek_free(vertex, 0)
        return self.color_at(vertex, cursor) if cursor >= 0 else -1

    def common_low_color(self, first: int, second: int) -> int:
        """The lowest color below 64 that is free at both vertices, or -1."""
        shared = ~(self.mask[first] | self.mask[second]) & self.low_colors
        return bits.lowest(shared) if shared else -1

    def common_free_color(self, first: int, second: int) -> int:
        """A color free at both vertices, or -1, in time proportional to the smaller degree (Lemma 11)."""
        color = self.common_low_color(first, second)
        if color >= 0 or self.num_colors <= 64:
            return color
        if self.degree[first] < self.degree[second]:
            first, second = second, first
        cursor = self.seek_free(first, 0)
        while cursor >= 0:
            self.budget.tick(1)
            if self.is_free(second, self.color_at(first, cursor)):
                return self.color_at(first, cursor)
            cursor = self.seek_free(first, cursor + 1)
        return -1

    def random_free_color(self, vertex: int, rng: Random) -> int:
        """A uniformly drawn free color, or -1, in expected constant time (Lemma 10)."""
        if self.num_colors <= 64 or self.is_direct(vertex):
            return self.ranked_free_color(vertex, rng)
        while True:  # more than half of the colors are free
            color = rng.below(self.num_colors)
            if self.is_free(vertex, color):
                return color

    def ranked_free_color(self, vertex: int, rng: Random) -> int:
        """A uniformly drawn free color, or -1, without rejection: draw a rank and find it (Appendix A).

        The paper finds the rank in a search tree. Here it takes constant time at a direct row, and
        otherwise time proportional to the degree, which is below num_colors / 2.
        """
        if self.num_colors <= 64:
            rest = ~self.mask[vertex] & self.low_colors
            if not rest & (rest - 1):
                return bits.lowest(rest) if rest else -1
            for _ in range(rng.below(bits.count(rest))):
                rest &= rest - 1
            return bits.lowest(rest)
        if self.is_direct(vertex):
            count = self.num_listed[vertex]
            return self.color_at(vertex, rng.below(count)) if count else -1
        color = rng.below(self.num_colors - self._count_used_below(vertex, self.num_colors))
        to_skip = self._count_used_below(vertex, color)
        while to_skip or not self.is_free(vertex, color):
            to_skip -= self.is_free(vertex, color)
            color += 1
        return color

    def is_direct(self, vertex: int) -> bool:
        """Whether the vertex's row is indexed by color."""
        if self.width:
            return True
        direct: bool = self.start[vertex + 1] - self.start[vertex] == self.num_colors
        return direct

    def slot_of(self, vertex: int, color: int) -> int:
        """The slot that holds this color at ``vertex``, or the empty one that would."""
        if self.width:
            return self.width * vertex + color
        start: int = self.start[vertex]
        size: int = self.start[vertex + 1] - start
        if size == self.num_colors:
            return start + color
        offset = bits.scatter(color) & (size - 1)
        while self.slots[2 * (start + offset)] != color and self.slots[2 * (start + offset)] >= 0:
            offset = (offset + 1) & (size - 1)
        return start + offset

    def prefetch(self, later: int, soon: int, color: int) -> int:
        """Start to load where the row of vertex ``later`` is, and the slot for a color of vertex ``soon``."""
        if self.width:
            bits.prefetch(self.slots[2 * (self.width * soon + color)])
        else:
            bits.prefetch(self.start[later])
            size = self.start[soon + 1] - self.start[soon]
            offset = color if size == self.num_colors else bits.scatter(color) & (size - 1)
            bits.prefetch(self.slots[2 * (self.start[soon] + offset)])
        return 0

    def attach(self, vertex: int, color: int, edge: int) -> int:
        """Record at one end that ``edge`` has this color."""
        self._write_slot(vertex, color, edge)
        if color < 64:
            self.mask[vertex] |= bits.bit(color)
        if self.num_colors > 64 and color < self._window(vertex):
            start = self.free_start[vertex]
            self.num_listed[vertex] -= 1
            moved = self.free[start + self.num_listed[vertex]]
            self.free[start + self.place[start + color]] = moved
            self.place[start + moved] = self.place[start + color]
        return 0

    def detach(self, vertex: int, color: int) -> int:
        """Record that this color is no longer in use at ``vertex``."""
        slot = self.slot_of(vertex, color)
        if not self.is_direct(vertex):
            slot = self._close_probe_gap(vertex, slot)
        self.slots[2 * slot] = -1
        self.slots[2 * slot + 1] = -1
        if color < 64:
            self.mask[vertex] ^= bits.bit(color)
        if self.num_colors > 64 and color < self._window(vertex):
            self._list_free(vertex, color)
        return 0

    def _write_slot(self, vertex: int, color: int, edge: int) -> int:
        slot = self.slot_of(vertex, color)
        self.slots[2 * slot] = self.other_end(edge, vertex) if self.is_direct(vertex) else color
        self.slots[2 * slot + 1] = edge
        return 0

    def _close_probe_gap(self, vertex: int, slot: int) -> int:
        """Move back the entries whose probes pass over ``slot``; return the slot that ends up empty."""
        start: int = self.start[vertex]
        wrap = self.start[vertex + 1] - start - 1
        gap = slot - start
        offset = (gap + 1) & wrap
        while self.slots[2 * (start + offset)] >= 0:
            home = bits.scatter(self.slots[2 * (start + offset)])
            if (offset - home) & wrap >= (offset - gap) & wrap:
                self.slots[2 * (start + gap)] = self.slots[2 * (start + offset)]
                self.slots[2 * (start + gap) + 1] = self.slots[2 * (start + offset) + 1]
                gap = offset
            offset = (offset + 1) & wrap
        return start + gap

    def _window(self, vertex: int) -> int:
        size: int = self.free_start[vertex + 1] - self.free_start[vertex]
        return size

    def _list_free(self, vertex: int, color: int) -> int:
        start = self.free_start[vertex]
        self.free[start + self.num_listed[vertex]] = color
        self.place[start + color] = self.num_listed[vertex]
        self.num_listed[vertex] += 1
        return 0

    def _count_used_below(self, vertex: int, limit: int) -> int:
        count = 0
        for slot in range(self.start[vertex], self.start[vertex + 1]):
            count += 0 <= self.slots[2 * slot] < limit
        self.budget.tick(self.degree[vertex])
        return count

    def _fill_masks(self) -> int:
        for edge in range(len(self.colors)):
            if 0 <= self.colors[edge] < 64:
                self.mask[self.endpoints[edge, 0]] |= bits.bit(self.colors[edge])
                self.mask[self.endpoints[edge, 1]] |= bits.bit(self.colors[edge])
            if edge & 1023 == 1023:
                self.budget.tick(1024)
        return 0

    def _lay_out_maps(self) -> int:
        """A table is at most two thirds full; where it would be about as long as a direct row, it is one."""
        total = 0
        for vertex in range(len(self.degree)):
            size = 1
            while 2 * size < 3 * self.degree[vertex]:
                size *= 2
            total += self.num_colors if max(size, 2 * self.degree[vertex]) >= self.num_colors else size
            self.start[vertex + 1] = total
            if vertex & 1023 == 1023:
                self.budget.tick(1024)
        return total

    def _fill_maps(self) -> int:
        for block in range(0, len(self.slots), 4096):
            for position in range(block, min(block + 4096, len(self.slots))):
                self.slots[position] = -1
            self.budget.tick(min(len(self.slots) - block, 4096) // 16)
        for edge in range(len(self.colors)):
            if edge + 32 < len(self.colors) and self.colors[edge + 16] >= 0:
                for side in range(2):
                    self.prefetch(
                        self.endpoints[edge + 32, side],
                        self.endpoints[edge + 16, side],
                        self.colors[edge + 16],
                    )
            if self.colors[edge] >= 0:
                self._write_slot(self.endpoints[edge, 0], self.colors[edge], edge)
                self._write_slot(self.endpoints[edge, 1], self.colors[edge], edge)
            if edge & 1023 == 1023:
                self.budget.tick(2048)
        return 0

    def _lay_out_windows(self) -> int:
        total = 0
        for vertex in range(len(self.degree)):
            if self.is_direct(vertex):
                total += self.num_colors
            elif self.degree[vertex] >= 64:
                total += self.degree[vertex] + 1
            self.free_start[vertex + 1] = total
            if vertex & 1023 == 1023:
                self.budget.tick(1024)
        return total

    def _fill_windows(self) -> int:
        for vertex in range(len(self.degree)):
            for color in range(self._window(vertex)):
                if self.is_free(vertex, color):
                    self._list_free(vertex, color)
                if color & 1023 == 1023:
                    self.budget.tick(1024)
            self.budget.tick(1 + (self._window(vertex) & 1023))
        return 0
