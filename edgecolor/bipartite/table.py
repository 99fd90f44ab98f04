"""Table: a regular bipartite multigraph, laid out so that the algorithms only move edges within columns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edgecolor.core import Budget, Ints

# NumPy cannot be cut short, so it gets no more than this many slots to scatter at once.
BLOCK = 1 << 18


class Table(NamedTuple):
    """Two C-contiguous (degree, size) arrays. Column v lists the edges of left vertex v.

    ``right`` holds each edge's right vertex, in 0..size-1, and ``edge`` its index in the graph, or -1
    for padding. A slot is a position in the flattened arrays. A table is *colored* when each of its rows
    is a perfect matching.
    """

    right: Ints
    edge: Ints

    @property
    def degree(self) -> int:
        """The number of edges at each vertex."""
        return int(self.right.shape[0])

    @property
    def size(self) -> int:
        """The number of vertices on each side."""
        return int(self.right.shape[1])

    def count_edges(self) -> int:
        """The number of edges that are not padding."""
        return int(np.count_nonzero(self.edge >= 0))

    def rows(self, start: int, stop: int | None = None) -> "Table":
        """A view of some rows, which the caller knows to be a regular graph."""
        return Table(self.right[start:stop], self.edge[start:stop])

    def ends(self) -> Ints:
        """Per slot, the two ends of its edge. The right vertices are numbered after the left ones."""
        ends = np.empty((self.degree, self.size, 2), dtype=np.int32)
        ends[:, :, 0] = np.arange(self.size, dtype=np.int32)
        np.add(self.right, self.size, out=ends[:, :, 1])
        return ends.reshape(-1, 2)

    def slots(self, rows: Ints) -> Ints:
        """The slots that have these rows, one in each column."""
        slots: Ints = np.add(rows * self.size, np.arange(self.size, dtype=np.int32))
        return slots

    def lift(self, matching: Ints) -> None:
        """Move a perfect matching, given as slots, into the first row."""
        columns = matching % self.size
        for cells in (self.right.reshape(-1), self.edge.reshape(-1)):
            cells[columns], cells[matching] = cells[matching], cells[columns]

    def colors(self, num_edges: int, budget: Budget) -> Ints:
        """Per edge of the graph, its row."""
        colors = np.empty(num_edges + 1, dtype=np.int32)  # the padding writes to the last entry
        edges = self.edge.reshape(-1)
        for start in range(0, len(edges), BLOCK):
            budget.check()
            block = edges[start : start + BLOCK]
            colors[block] = np.arange(start, start + len(block), dtype=np.int32) // self.size
        return colors[:num_edges]


def stacked(tables: Sequence[Table]) -> Table:
    """The union of regular graphs on the same vertices."""
    return Table(np.concatenate([t.right for t in tables]), np.concatenate([t.edge for t in tables]))
