"""Parallel edges, taken together."""

import numpy as np

from edgecolor.core import Budget, IndexGraph, Ints, Longs
from edgecolor.core.arrays import pair_codes

# Nothing interrupts a sort, so none is given more keys than this.
MAX_SORTED = 1 << 19


def bundles(graph: IndexGraph, budget: Budget) -> tuple[Ints, Longs]:
    """The pairs of adjacent vertices in the order of their codes, and how many edges each has."""
    keys = pair_codes(*graph.endpoints.T)
    budget.check()
    _sort(keys, budget)
    budget.spend(4 * graph.num_edges)
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    budget.check()
    pairs = np.column_stack(np.divmod(keys[starts], 1 << 32)).astype(np.int32)
    budget.check()
    return pairs, np.diff(starts, append=graph.num_edges)


def _sort(keys: Longs, budget: Budget) -> None:
    if len(keys) <= MAX_SORTED:
        keys.sort()
        return
    middle = len(keys) // 2
    keys.partition(middle)
    for half in (keys[:middle], keys[middle:]):
        budget.check()
        _sort(half, budget)
