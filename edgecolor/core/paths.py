"""Alternating paths: maximal paths whose edges have two colors in turn."""

import numpy as np

from edgecolor.core import bits
from edgecolor.core.partial import PartialColoring


class Paths:
    """Walks and swaps alternating paths. A walk changes nothing, and records its vertices for `swap`.

    A path starts at a vertex that has the color ``present`` and lacks the color ``absent``.
    """

    def __init__(self, partial: PartialColoring) -> None:
        partial.build_tables()
        self.partial = partial
        self.slots = self.partial.slots
        self.width = self.partial.width
        self.longest = len(self.partial.degree)
        self.closed = False
        self.walked = 0
        self.trail = np.empty((2, self.longest + 1), dtype=np.int32)

    def walk(self, start: int, present: int, absent: int, limit: int) -> int:
        """The path's number of edges, or -1 if it has more than ``limit``. Its vertices are ``trail[0]``."""
        vertex = start
        color = present
        length = 0
        while length <= limit:
            self.trail[0, length] = vertex
            vertex = self._step(vertex, color)
            if vertex < 0:
                break
            color ^= present ^ absent
            length += 1
            if length & 1023 == 0:
                self.partial.budget.spend(1024)
        self.partial.budget.spend(1 + (length & 1023))
        return length if vertex < 0 else -1

    def swap(self, row: int, length: int, present: int, absent: int) -> int:
        """Exchange the two colors on the path just recorded in ``trail[row]``."""
        if length == 0:
            return 0
        self._recolor_end(self.trail[row, 0], present, absent)
        if length & 1:
            self._recolor_end(self.trail[row, length], present, absent)
        else:
            self._recolor_end(self.trail[row, length], absent, present)
        # At an inner vertex both colors stay in use, and only trade their edges.
        onward = absent
        for position in range(1, length):
            vertex = self.trail[row, position]
            if self.width:
                if position + 16 < length:
                    bits.prefetch(self.slots[2 * (self.width * self.trail[row, position + 16] + onward)])
                ahead = 2 * (self.width * vertex + onward)
                behind = 2 * (self.width * vertex + (onward ^ present ^ absent))
            else:
                ahead = 2 * self.partial.slot_of(vertex, onward)
                behind = 2 * self.partial.slot_of(vertex, onward ^ present ^ absent)
            if self.width or self.partial.is_direct(vertex):
                self.slots[ahead], self.slots[behind] = self.slots[behind], self.slots[ahead]
            edge = self.slots[behind + 1]
            self.slots[behind + 1] = self.slots[ahead + 1]
            self.slots[ahead + 1] = edge
            self.partial.colors[edge] = onward
            onward ^= present ^ absent
            if position & 1023 == 0:
                self.partial.budget.tick(1024)
        self.partial.budget.tick(length & 1023)
        return 0

    def flip(self, start: int, present: int, absent: int) -> int:
        """Walk and swap a whole path, and return its other end."""
        length = self.walk(start, present, absent, self.longest)
        self.swap(0, length, present, absent)
        end: int = self.trail[0, length]
        return end

    def join(self, edge: int, first_lacks: int, second_lacks: int, limit: int) -> bool:
        """Color ``edge`` with one of two colors, each free at one of its ends, by swapping a path.

        The paths from both ends are walked in step, so that their cache misses overlap, and the shorter
        one is swapped. This fails if both have more than ``limit`` edges, or if they are one path, which
        makes an odd cycle with the edge; ``closed`` then tells which, and ``walked`` how far both went.
        """
        first = self.partial.endpoints[edge, 0]
        second = self.partial.endpoints[edge, 1]
        both = first_lacks ^ second_lacks
        color = second_lacks
        length = 0
        while length <= limit and first != second:
            self.trail[0, length] = first
            self.trail[1, length] = second
            first = self._step(first, color)
            color ^= both
            second = self._step(second, color)
            if first < 0 or second < 0:
                break
            length += 1
            if length & 1023 == 0:
                self.partial.budget.spend(2048)
        self.partial.budget.spend(2 + 2 * (length & 1023))
        if first < 0:
            self.swap(0, length, second_lacks, first_lacks)
            self.partial.assign(edge, second_lacks)
        elif second < 0:
            self.swap(1, length, first_lacks, second_lacks)
            self.partial.assign(edge, first_lacks)
        else:
            self.closed = first == second
            self.walked = length
            return False
        return True

    def _step(self, vertex: int, color: int) -> int:
        if self.width:
            neighbor: int = self.slots[2 * (self.width * vertex + color)]
            return neighbor
        return self.partial.neighbor_at(vertex, color)

    def _recolor_end(self, vertex: int, old: int, new: int) -> int:
        edge = self.partial.edge_at(vertex, old)
        self.partial.detach(vertex, old)
        self.partial.attach(vertex, new, edge)
        self.partial.colors[edge] = new
        return 0
