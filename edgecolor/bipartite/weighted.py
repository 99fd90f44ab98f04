"""Weighted: a regular multigraph that stores each edge once, with its number of copies."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.bipartite.split import euler_split
from edgecolor.bipartite.table import Table
from edgecolor.core.budget import Budget
from edgecolor.graph import Ints


class Weighted(NamedTuple):
    """Edges of a table, by ``slot``, with their ``ends`` as in `Table.ends`. A dummy edge has slot -1."""

    ends: Ints
    weight: Ints
    slot: Ints
    size: int

    def reweighted(self, weight: Ints) -> "Weighted":
        """The graph with these weights, without the edges of weight 0."""
        kept = np.flatnonzero(weight > 0)
        return Weighted(self.ends.take(kept, axis=0), weight[kept], self.slot[kept], self.size)

    def times(self, copies: int) -> "Weighted":
        """So many copies of the graph."""
        return self.reweighted(self.weight * copies)

    def split(self, weight: Ints, budget: Budget) -> tuple[Ints, NDArray[np.int8]]:
        """The `euler_split` of the subgraph with these weights."""
        return euler_split(self.ends, weight, 2 * self.size, budget)


def weighted(table: Table) -> Weighted:
    """One copy of each edge."""
    count = table.right.size
    return Weighted(table.ends(), np.ones(count, np.int32), np.arange(count, dtype=np.int32), table.size)


def union(graphs: Sequence[Weighted]) -> Weighted:
    """All the edges of some graphs on the same vertices."""
    return Weighted(
        np.concatenate([graph.ends for graph in graphs]),
        np.concatenate([graph.weight for graph in graphs]),
        np.concatenate([graph.slot for graph in graphs]),
        graphs[0].size,
    )
