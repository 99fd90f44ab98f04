"""Conflicts: which items need different colors, at any distance."""

import cython
import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.core import Ints, Misfit, Remark, bits
from edgecolor.core.budget import Budget

# The limits of a distance above 1: the entries in the lists of resources, and the steps to find them.
MAX_ENTRIES = 200_000_000
MAX_STEPS = 600_000_000


class Conflicts:
    """Item i has the vertices ``ends.row(i)``. A hop leads from an item to those that share a vertex with it,
    and two items conflict if at most ``distance`` hops lie between them.

    Such a walk has a vertex in its middle if the distance is odd, and an item if it is even. These middles
    are the resources: ``held`` lists them for each item, and two items conflict just if they hold the same
    one.
    """

    def __init__(self, ends: Lists, distance: int, budget: Budget) -> None:
        self.ends = self.held = ends
        self.count = ends.count
        self.distance = min(distance, max(ends.count, 1))
        self.budget = budget
        self.stamp = 0
        if self.distance > 1:
            self.held = self._spread(distance)

    def prepare(self) -> None:
        """Make ready for `around`. First fit does without."""
        if self.stamp == 0:
            self.at = self.ends.transposed(self.budget)
            self.found = np.empty(self.count + 1, dtype=np.int32)
            self.item_seen = np.zeros(self.count, dtype=np.int32)
            self.vertex_seen = np.zeros(self.ends.span, dtype=np.int32)
            self.stamp = 1

    def around(self, item: int) -> int:
        """Put the items that conflict with this one into ``found[1:size]``, and return that size.

        They, and the item itself, have ``item_seen == stamp``. It takes fewer steps than the resources would.
        """
        return self._reach(item, self.distance)

    def around_vertex(self, vertex: int) -> int:
        """As `around`, the items that conflict with those of a vertex by way of it. Its own come first."""
        stamp = self._next_stamp()
        size = self.at.start[vertex + 1] - self.at.start[vertex]
        for index in range(size):
            self.found[index] = self.at.entry[self.at.start[vertex] + index]
            self.item_seen[self.found[index]] = stamp
        return self._grow(0, size, self.distance - 1)

    def holders(self, resource: int) -> Ints:
        """The items that hold a resource."""
        places = np.flatnonzero(self.held.members == resource)
        return (self.held.offsets.searchsorted(places, "right") - 1).astype(np.int32)

    def crowding(self) -> Ints:
        """For each item, the sum of its resources' loads, which is more than it has conflicts."""
        sums = np.empty(self.count, dtype=np.int32)
        capped = sums
        loads = self.held.loads
        with cython.nogil:
            for item in range(self.count):
                total = 0
                for at in range(self.held.start[item], self.held.start[item + 1]):
                    total += loads[self.held.entry[at]]
                capped[item] = min(total, 0x7FFFFFFF)
                self.budget.tick(1 + self.held.start[item + 1] - self.held.start[item])
        return sums

    def breadth_first(self, root: int) -> tuple[Ints, Ints]:
        """The items in breadth-first order from ``root``; where each component starts, and the last stops."""
        self.prepare()
        starts = np.empty(self.count + 1, dtype=np.int32)
        start = starts
        size = parts = 0
        with cython.nogil:
            self._next_stamp()
            for step in range(-1, self.count):
                item = root if step < 0 else step
                if self.item_seen[item] != self.stamp:
                    start[parts] = size
                    parts += 1
                    size = self._grow_from(item, size, self.count)
            start[parts] = size
        return np.array(self.found[:size]), starts[: parts + 1].copy()

    def renumbered(self) -> tuple["Conflicts", Ints]:
        """The same in breadth-first order, which suits the cache; and the old number of each item.

        This one gives up what `prepare` made.
        """
        items = self.breadth_first(0)[0]
        self.at, self.stamp = self.ends, 0
        self.found = self.item_seen = self.vertex_seen = np.empty(0, dtype=np.int32)
        self.ends.forget_transposed()
        return Conflicts(self.ends.subset(items).by_first_use(), self.distance, self.budget), items

    def _reach(self, item: int, hops: int) -> int:
        self._next_stamp()
        return self._grow_from(item, 0, hops)

    def _next_stamp(self) -> int:
        if self.stamp == 0x7FFFFFFF:
            self.item_seen[:] = 0
            self.vertex_seen[:] = 0
            self.stamp = 0
        self.stamp += 1
        return self.stamp

    def _grow_from(self, item: int, head: int, hops: int) -> int:
        self.found[head] = item
        self.item_seen[item] = self.stamp
        return self._grow(head, head + 1, hops)

    def _grow(self, head: int, size: int, hops: int) -> int:
        """Append the items within so many hops of ``found[head:size]`` that are not yet seen."""
        stamp = self.stamp
        while hops > 0 and head < size:
            stop = size
            steps = 1
            for index in range(head, stop):
                item = self.found[index]
                for at in range(self.ends.start[item], self.ends.start[item + 1]):
                    vertex = self.ends.entry[at]
                    steps += 1
                    if self.vertex_seen[vertex] == stamp:
                        continue
                    self.vertex_seen[vertex] = stamp
                    first, last = self.at.start[vertex], self.at.start[vertex + 1]
                    for slot in range(first, last):
                        other = self.at.entry[slot]
                        self.found[size] = other
                        size += self.item_seen[other] != stamp
                        self.item_seen[other] = stamp
                    steps += last - first
            self.budget.tick(steps)
            head = stop
            hops -= 1
        return size

    def _spread(self, distance: int) -> Lists:
        """List the resources. Unless they are sure to be within the limit, a first pass counts them."""
        degrees = self.ends.loads.astype(np.float64)
        offsets, pairs = np.zeros(self.count + 1, dtype=np.int32), int(np.square(degrees).sum())
        is_bounded = self.distance == 2 and pairs + self.count <= MAX_ENTRIES
        self.prepare()
        if not is_bounded and (pairs > MAX_STEPS or not self._list(offsets, offsets, False)):
            need = (
                f"a sparser graph: listing what lies around each edge would take over {MAX_ENTRIES:,} "
                f"entries or {MAX_STEPS:,} steps. Vertex {{0}} has degree {int(degrees.max())}"
            )
            raise Misfit(Remark(need, [int(degrees.argmax())]), f"distance={distance}")
        members = np.empty(pairs + self.count if is_bounded else offsets[self.count], dtype=np.int32)
        self._list(offsets, members, True)
        return Lists(
            offsets, members[: offsets[self.count]], self.ends.span if self.distance & 1 else self.count
        )

    def _list(self, start: Ints, entry: Ints, writes: bool) -> bool:
        """Set ``start``, and if it ``writes``, ``entry``. Return whether they are within the limits."""
        size = 0
        end = self.budget.steps + MAX_STEPS * (1 + writes)
        with cython.nogil:
            for item in range(self.count):
                if item + 8 < self.count:
                    self._prefetch(item)
                near = self._reach(item, self.distance >> 1)
                if self.distance & 1:
                    size = self._list_ends(near, entry, size, writes)
                else:
                    for index in range(near if writes else 0):
                        entry[size + index] = self.found[index]
                    size += near
                if size > MAX_ENTRIES or self.budget.steps > end:
                    return False
                start[item + 1] = size
        return True

    def _prefetch(self, item: int) -> None:
        for at in range(self.ends.start[item + 8], self.ends.start[item + 9]):
            bits.prefetch(self.at.start[self.ends.entry[at]])
            bits.prefetch(self.vertex_seen[self.ends.entry[at]])
        for at in range(self.ends.start[item + 4], self.ends.start[item + 5]):
            bits.prefetch(self.at.entry[self.at.start[self.ends.entry[at]]])

    def _list_ends(self, near: int, entry: Ints, size: int, writes: bool) -> int:
        stamp = self._next_stamp()
        for index in range(near):
            item = self.found[index]
            for at in range(self.ends.start[item], self.ends.start[item + 1]):
                vertex = self.ends.entry[at]
                if self.vertex_seen[vertex] != stamp:
                    self.vertex_seen[vertex] = stamp
                    if writes:
                        entry[size] = vertex
                    size += 1
            self.budget.tick(self.ends.start[item + 1] - self.ends.start[item])
        return size
