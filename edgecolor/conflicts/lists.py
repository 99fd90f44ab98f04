"""Lists of numbers, laid end to end: the resources of each item, or the holders of each resource."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, bits
from edgecolor.core.budget import Budget


class Lists:
    """List i is ``members[offsets[i]:offsets[i + 1]]``. Nothing is checked, and nobody changes the arrays."""

    def __init__(self, offsets: Ints, members: Ints, span: int, loads: Ints | None = None) -> None:
        self.offsets, self.members = offsets, members
        self.start = offsets
        self.entry = members
        self.count, self.span = len(offsets) - 1, span
        self.known_loads = loads
        self.turned: Lists | None = None

    @property
    def loads(self) -> Ints:
        """How often each of the numbers below ``span`` is listed."""
        if self.known_loads is None:
            self.known_loads = _counted(self.members, self.span)
        return self.known_loads

    def row(self, index: int) -> Ints:
        """One list."""
        return self.members[self.offsets[index] : self.offsets[index + 1]]

    def subset(self, chosen: Ints) -> "Lists":
        """These lists alone, in this order."""
        offsets = offsets_of(self.offsets[1:][chosen] - self.offsets[chosen])
        members = np.empty(offsets[len(chosen)], dtype=np.int32)
        sources = self.offsets[chosen]
        start = offsets
        entry = members
        with cython.nogil:
            for index in range(len(sources)):
                for at in range(start[index + 1] - start[index]):
                    entry[start[index] + at] = self.entry[sources[index] + at]
        return Lists(offsets, members, self.span)

    def by_first_use(self) -> "Lists":
        """These lists with the numbers that occur renamed 0, 1, ... in order."""
        members = np.empty(len(self.entry), dtype=np.int32)
        renamed = np.full(self.span, -1, dtype=np.int32)
        entry = members
        count = 0
        with cython.nogil:
            for at in range(len(entry)):
                if renamed[self.entry[at]] < 0:
                    renamed[self.entry[at]] = count
                    count += 1
                entry[at] = renamed[self.entry[at]]
        return Lists(self.offsets, members, count)

    def forget_transposed(self) -> None:
        """Free what `transposed` keeps."""
        self.turned = None

    def transposed(self, budget: Budget) -> "Lists":
        """For each number, the lists that have it, in rising order."""
        if self.turned is not None:
            return self.turned
        offsets, members = offsets_of(self.loads), np.empty(len(self.entry), dtype=np.int32)
        cursor = offsets.copy()
        filled = members
        with cython.nogil:
            for index in range(self.count):
                for at in range(self.start[index], self.start[index + 1]):
                    if at + 32 < len(self.entry):
                        bits.prefetch(cursor[self.entry[at + 32]])
                        bits.prefetch(filled[cursor[self.entry[at + 16]]])
                    filled[cursor[self.entry[at]]] = index
                    cursor[self.entry[at]] += 1
                budget.tick(self.start[index + 1] - self.start[index])
        self.turned = Lists(offsets, members, self.count)
        return self.turned


def _counted(members: Ints, span: int) -> Ints:
    """As ``np.bincount``, which would make a copy of twice the size."""
    loads = np.zeros(span, dtype=np.int32)
    count = loads
    with cython.nogil:
        for at in range(len(members)):
            count[members[at]] += 1
    return loads


def offsets_of(sizes: Ints) -> Ints:
    """Where lists of these sizes start, and where the last one stops."""
    offsets = np.zeros(len(sizes) + 1, dtype=np.int32)
    np.cumsum(sizes, out=offsets[1:])
    return offsets


def ends_of(graph: IndexGraph) -> Lists:
    """The two ends of each edge."""
    offsets = np.arange(0, 2 * graph.num_edges + 1, 2, dtype=np.int32)
    return Lists(offsets, graph.endpoints.reshape(-1), graph.num_vertices, graph.degrees)


def without_repeats(offsets: Ints, members: Ints, span: int, budget: Budget) -> Lists:
    """Keep the first of equal numbers in each list. Both arrays are changed."""
    loads = np.zeros(span, dtype=np.int32)
    start = offsets
    entry = members
    seen = np.zeros((span, 2), dtype=np.int32)  # the last list that had the number, plus one, and its load
    kept = first = 0
    with cython.nogil:
        for index in range(1, len(start)):
            for at in range(first, start[index]):
                if at + 32 < len(entry):
                    bits.prefetch(seen[entry[at + 32], 0])
                number = entry[at]
                if seen[number, 0] != index:
                    seen[number, 0] = index
                    seen[number, 1] += 1
                    entry[kept] = number
                    kept += 1
            budget.tick(start[index] - first)
            first = start[index]
            start[index] = kept
    loads[:] = np.asarray(seen)[:, 1]
    return Lists(offsets, members[:kept], span, loads)
