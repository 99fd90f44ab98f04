"""Weighted: a regular multigraph that stores each edge once, with its number of copies."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.bipartite.split import euler_split
from edgecolor.bipartite.table import Table
from edgecolor.core import Budget, Ints


class Weighted(NamedTuple):
    """Edges of a table, by ``slot``, with their ``ends`` as in `Table.ends`. A dummy edge has slot -1.

    A pass of NumPy over the edges cannot be cut short, so ``budget`` is checked between any two.
    """

    ends: Ints
    weight: Ints
    slot: Ints
    size: int
    budget: Budget

    def reweighted(self, weight: Ints) -> "Weighted":
        """The graph with these weights, without the edges of weight 0."""
        self.budget.check()
        kept = np.flatnonzero(weight > 0)
        return _built((cells.take(kept, axis=0) for cells in (self.ends, weight, self.slot)), self)

    def times(self, copies: int) -> "Weighted":
        """So many copies of the graph."""
        return self.reweighted(self.weight * copies)

    def split(self, weight: Ints) -> tuple[Ints, NDArray[np.int8]]:
        """The `euler_split` of the subgraph with these weights."""
        self.budget.check()
        return euler_split(self.ends, weight, 2 * self.size, self.budget)


def weighted(table: Table, budget: Budget) -> Weighted:
    """One copy of each edge."""
    count = table.right.size
    budget.check()
    ends = table.ends()
    budget.check()
    return Weighted(ends, np.ones(count, np.int32), np.arange(count, dtype=np.int32), table.size, budget)


def union(graphs: Sequence[Weighted]) -> Weighted:
    """All the edges of some graphs on the same vertices."""
    fields = zip(*((graph.ends, graph.weight, graph.slot) for graph in graphs), strict=True)
    return _built(map(np.concatenate, fields), graphs[0])


def _built(fields: Iterator[Ints], like: Weighted) -> Weighted:
    """A graph on the vertices of ``like``, whose ends, weights and slots are computed one by one."""
    like.budget.check()
    arrays = []
    for array in fields:
        arrays.append(array)
        like.budget.check()
    ends, weight, slot = arrays
    return Weighted(ends, weight, slot, like.size, like.budget)
