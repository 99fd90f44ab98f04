"""Constraints: what `extend` must keep to, and the problem that this leaves for the free edges."""

from typing import NamedTuple

import numpy as np

from edgecolor.conflicts.lists import Lists, offsets_of
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Array, Ints
from edgecolor.core.arrays import ranks, rising_order
from edgecolor.schedule.precoloring.problem import Problem, enough_colors, lists_from, rows_of


class Constraints(NamedTuple):
    """The rows are distinct and sorted. No fixed edge has a color that is forbidden at an end, or a list."""

    fixed: Ints  # a color or -1 per edge
    forbidden: Ints  # rows of (vertex, color)
    allowed: Ints  # rows of (edge, color)


class Clash(Exception):
    """``Clash(edge, other, resource)``: two edges that conflict are fixed to the same color."""


class Remainder:
    """A fixed edge only bars its color at its resources, so the items of ``problem`` are the ``free`` edges.

    Its color i is ``palette[i]``: the lowest ones, as many as first fit can need, and those in the lists.
    ``blocked`` has the rows (resource, barred color), in the edges' own colors.
    """

    def __init__(self, conflicts: Conflicts, constraints: Constraints) -> None:
        fixed, forbidden, allowed = constraints
        held, self.fixed = conflicts.held, fixed
        if conflicts.distance > 1 and len(forbidden):  # Only its own edges keep to what a vertex forbids.
            held = side_by_side(conflicts.ends, held)
        self.held = held
        self.free = np.flatnonzero(fixed < 0).astype(np.int32)
        ends = held.subset(self.free) if len(self.free) < len(fixed) else held
        blocked = _blocked(held, fixed, forbidden)
        self.blocked = blocked = blocked[ends.loads[blocked[:, 0]] > 0]
        low = enough_colors(ends, blocked)
        high = np.unique(allowed[allowed[:, 1] >= low, 1])
        self.palette = np.append(np.arange(low, dtype=np.int32), high)
        size = len(self.palette)
        barred = np.column_stack([blocked[:, 0], self.in_palette(blocked[:, 1])])
        listed = np.column_stack([self.free.searchsorted(allowed[:, 0]), self.in_palette(allowed[:, 1])])
        rules = Rules(ends, lists_from(barred, ends.span, size), lists_from(listed, ends.count, size))
        self.problem = Problem(rules, conflicts.budget)

    def in_palette(self, colors: Array) -> Array:
        """The place of each color in the palette, or else the length of that."""
        if self.palette[-1] < len(self.palette):
            return np.minimum(colors, len(self.palette))
        places = self.palette.searchsorted(colors)
        return np.where(self.palette.take(places, mode="clip") == colors, places, len(self.palette))

    def below(self, num_colors: int) -> int:
        """How many colors of the palette are below this number."""
        return int(self.palette.searchsorted(min(num_colors, int(self.palette[-1]) + 1)))

    def merged(self, colors: Ints) -> Ints:
        """The colors of all edges, from those of the items."""
        merged = self.fixed.copy()
        merged[self.free] = self.palette[colors]
        return merged


def side_by_side(first: Lists, second: Lists) -> Lists:
    """Each list of the first, and then its like in the second, whose numbers follow those of the first."""
    sizes = np.diff(first.offsets), np.diff(second.offsets)
    offsets = offsets_of(sizes[0] + sizes[1])
    members = np.empty(offsets[-1], dtype=np.int32)
    members[np.repeat(offsets[:-1], sizes[0]) + ranks(sizes[0])] = first.members
    members[np.repeat(offsets[:-1] + sizes[0], sizes[1]) + ranks(sizes[1])] = second.members + first.span
    return Lists(offsets, members, first.span + second.span, np.append(first.loads, second.loads))


def _blocked(held: Lists, fixed: Ints, forbidden: Ints) -> Ints:
    edges = np.flatnonzero(fixed >= 0).astype(np.int32)
    place, resource = rows_of(held.subset(edges), held.span).T
    codes = np.append(
        resource << 32 | fixed[edges[place]], forbidden[:, 0].astype(np.int64) << 32 | forbidden[:, 1]
    )
    order = rising_order(codes)
    codes = codes[order]
    for at in np.flatnonzero(codes[1:] == codes[:-1])[:1]:
        raise Clash(*edges[place[order[at : at + 2]]].tolist(), int(codes[at] >> 32))
    return np.column_stack([codes >> 32, codes & 0xFFFFFFFF]).astype(np.int32)
