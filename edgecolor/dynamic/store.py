"""The storage of a colored graph that grows and shrinks.

PartialColoring cannot serve here: it lays out its tables once, from the degrees and the number of colors
of a fixed graph, and both change with every update. These are dicts that grow with each vertex, in
O(n + m) space, and no operation scans the colors of a hub.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeAlias

Pair: TypeAlias = tuple[Hashable, Hashable]

NO_COLOR = -1
# Up to this degree a free color is found by trying one color after another.
HUB_DEGREE = 48
# Two hubs can use each other's free colors all the way up, so the search for a common one gives up.
MAX_LEAPS = 48
BLOCK = 256
FULL_BLOCK = (1 << BLOCK) - 1


class ColorBits:
    """A hub's colors, as a bit mask for each block that has any, and a mask of the blocks that are full."""

    __slots__ = ("blocks", "full")

    def __init__(self, colors: Iterable[int]) -> None:
        self.blocks: dict[int, int] = {}
        self.full = 0
        for color in colors:
            self.toggle(color)

    def toggle(self, color: int) -> None:
        """Follow a color that is taken or freed."""
        block = color // BLOCK
        before = self.blocks.pop(block, 0)
        after = before ^ (1 << color % BLOCK)
        if after:
            self.blocks[block] = after
        if before == FULL_BLOCK or after == FULL_BLOCK:
            self.full ^= 1 << block

    def next_free(self, color: int) -> int:
        """The lowest free color from ``color`` up."""
        block = color // BLOCK
        color += _trailing_ones(self.blocks.get(block, 0) >> color % BLOCK)
        if color // BLOCK == block:
            return color
        block += 1 + _trailing_ones(self.full >> (block + 1))
        return block * BLOCK + _trailing_ones(self.blocks.get(block, 0))


def _trailing_ones(mask: int) -> int:
    return (mask ^ (mask + 1)).bit_length() - 1


class Vertex:
    """``at`` maps each color in use here to its edge. A hub also has those colors in ``bits``."""

    __slots__ = ("at", "bits", "degree")

    def __init__(self) -> None:
        self.at: dict[int, Edge] = {}
        self.bits: ColorBits | None = None
        self.degree = 0

    def next_free(self, color: int) -> int:
        """The lowest free color from ``color`` up."""
        at = self.at
        if self.bits is not None and color in at:
            return self.bits.next_free(color)
        while color in at:
            color += 1
        return color


class Edge:
    """``pair`` holds the labels in the caller's direction, and ``place`` is the position in its class."""

    __slots__ = ("color", "first", "pair", "place", "second")

    def __init__(self, pair: Pair, first: Vertex, second: Vertex) -> None:
        self.pair = pair
        self.first = first
        self.second = second
        self.color = NO_COLOR
        self.place = 0

    def across(self, end: Vertex) -> Vertex:
        """The other end."""
        return self.second if end is self.first else self.first


def common_free(first: Vertex, second: Vertex, limit: int) -> int:
    """The lowest color below ``limit`` that is free at both, or NO_COLOR. Between hubs, a best effort."""
    color = 0
    for _ in range(MAX_LEAPS):
        color = first.next_free(second.next_free(color))
        if color >= limit:
            return NO_COLOR
        if color not in second.at:
            return color
    return NO_COLOR if limit - 1 in first.at or limit - 1 in second.at else limit - 1


class Store:
    """A proper, partial coloring of a simple graph. A vertex exists while it has an edge.

    ``reaching[d]`` counts the vertices of degree d or more, for d from 1. ``emptied`` lists colors whose
    class may be empty. ``trail`` has each edge and its color before each change, written ahead of it.
    """

    def __init__(self, colored: Iterable[tuple[Pair, int]], separate_sides: bool) -> None:
        self.edges: dict[Pair, Edge] = {}
        self.separate_sides = separate_sides
        self.left: defaultdict[Hashable, Vertex] = defaultdict(Vertex)
        self.right = defaultdict[Hashable, Vertex](Vertex) if separate_sides else self.left
        self.classes: list[list[Edge]] = []
        self.emptied: list[int] = []
        self.reaching: defaultdict[int, int] = defaultdict(int)
        self.max_degree = 0
        self.trail: list[tuple[Edge, int]] = []
        for pair, color in colored:
            edge = self.edges[pair] = Edge(pair, self.left[pair[0]], self.right[pair[1]])
            self._enter_class(edge, color)
        for vertex in [*self.left.values(), *(self.right.values() if separate_sides else ())]:
            for _ in vertex.at:
                self._raise_degree(vertex)
        self.emptied = [color for color, members in enumerate(self.classes) if not members]

    def find(self, first: Hashable, second: Hashable) -> Edge | None:
        """The edge between two labels, if there is one."""
        edge = self.edges.get((first, second))
        return edge if edge or self.separate_sides else self.edges.get((second, first))

    def link(self, pair: Pair) -> Edge:
        """Add a new edge, without a color."""
        edge = self.edges[pair] = Edge(pair, self.left[pair[0]], self.right[pair[1]])
        self._raise_degree(edge.first)
        self._raise_degree(edge.second)
        return edge

    def unlink(self, edge: Edge) -> None:
        """Remove an edge."""
        self.paint(edge, NO_COLOR)
        del self.edges[edge.pair]
        self._lower_degree(edge.first)
        self._lower_degree(edge.second)
        if not edge.first.degree:
            del self.left[edge.pair[0]]
        if not edge.second.degree:
            del self.right[edge.pair[1]]

    def paint(self, edge: Edge, color: int) -> None:
        """Give an edge a color that is free at both ends, or NO_COLOR."""
        self.trail.append((edge, edge.color))
        self._set_color(edge, color)

    def undo(self, mark: int) -> None:
        """Take back the changes of color since the trail was ``mark`` long."""
        while len(self.trail) > mark:
            self._set_color(*self.trail[-1])
            self.trail.pop()

    def _set_color(self, edge: Edge, color: int) -> None:
        if edge.color != NO_COLOR:
            self._leave_class(edge)
        if color != NO_COLOR:
            self._enter_class(edge, color)

    def _enter_class(self, edge: Edge, color: int) -> None:
        while len(self.classes) <= color:
            self.emptied.append(len(self.classes))
            self.classes.append([])
        members = self.classes[color]
        edge.color, edge.place = color, len(members)
        members.append(edge)
        for end in (edge.first, edge.second):
            end.at[color] = edge
            if end.bits is not None:
                end.bits.toggle(color)

    def _leave_class(self, edge: Edge) -> None:
        color, edge.color = edge.color, NO_COLOR
        members = self.classes[color]
        last = members.pop()
        if last is not edge:
            members[edge.place], last.place = last, edge.place
        elif not members:
            self.emptied.append(color)
        for end in (edge.first, edge.second):
            del end.at[color]
            if end.bits is not None:
                end.bits.toggle(color)

    def _raise_degree(self, vertex: Vertex) -> None:
        degree = vertex.degree = vertex.degree + 1
        self.reaching[degree] += 1
        if degree > self.max_degree:
            self.max_degree = degree
        if degree > HUB_DEGREE and vertex.bits is None:
            vertex.bits = ColorBits(vertex.at)

    def _lower_degree(self, vertex: Vertex) -> None:
        self.reaching[vertex.degree] -= 1
        if not self.reaching[vertex.degree]:
            del self.reaching[vertex.degree]
            self.max_degree -= 1
        vertex.degree -= 1
        if vertex.degree < HUB_DEGREE // 2:
            vertex.bits = None
