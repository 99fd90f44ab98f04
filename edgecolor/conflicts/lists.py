"""Lists of numbers, laid end to end: the resources of each item, or the holders of each resource."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, bits
from edgecolor.core.arrays import ranks
from edgecolor.core.budget import Budget


class Lists:
    """List i is ``members[offsets[i]:offsets[i + 1]]``. Nothing is checked, and nobody changes the arrays.

    ``loads`` counts how often each of the numbers below ``span`` is listed.
    """

    def __init__(self, offsets: Ints, members: Ints, span: int, loads: Ints | None = None) -> None:
        self.offsets, self.members = offsets, members
        self.start = offsets
        self.entry = members
        self.count, self.span = len(offsets) - 1, span
        self.loads = np.bincount(members, minlength=span).astype(np.int32) if loads is None else loads
        self.turned: Lists | None = None

    def row(self, index: int) -> Ints:
        """One list."""
        return self.members[self.offsets[index] : self.offsets[index + 1]]

    def subset(self, chosen: Ints) -> "Lists":
        """These lists alone, in this order."""
        sizes = self.offsets[chosen + 1] - self.offsets[chosen]
        members = self.members[np.repeat(self.offsets[chosen], sizes) + ranks(sizes)]
        return Lists(offsets_of(sizes), members, self.span)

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
        self.turned = Lists(offsets, members, self.count, np.diff(self.offsets))
        return self.turned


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
