"""The perfect matching of Hopcroft and Karp (1973), from SciPy.

On a matching's flow network, Dinic's algorithm is Hopcroft and Karp's. We call that one, because SciPy's
``maximum_bipartite_matching`` (1.17) does not keep the bound. Its depth-first search does not mark dead
ends, so it tries every path through the layers, and a grid has exponentially many.
"""

import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job

# Small parts share a call up to this many edges. A larger union could need more phases than its parts.
BATCH_EDGES = 16_384


def match(table: Table, job: Job, part: int = 0) -> Ints:
    """A perfect matching, in O(m√n) time. ``part`` is as in `color_by_halving`."""
    part = part or table.size
    width = part * max(1, BATCH_EDGES // (part * table.degree))
    rows = np.empty(table.size, dtype=np.int32)
    for start in range(0, table.size, width):
        right = table.right[:, start : start + width] - start
        job.budget.check()
        rows[start : start + width] = (right == _mates(right)).argmax(axis=0)
        job.budget.spend(right.size)
    return table.slots(rows)


def _mates(right: Ints) -> Ints:
    """Per left vertex its partner, from a maximum flow: source, left vertices, right vertices, sink."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    degree, size = right.shape
    source, sink = 2 * size, 2 * size + 1
    heads = np.concatenate([right.T.ravel() + size, np.full(size, sink), np.arange(size)], dtype=np.int32)
    starts = np.cumsum(np.repeat([0, degree, 1, size, 0], [1, size, size, 1, 1]), dtype=np.int32)
    network = csr_array((np.ones(len(heads), dtype=np.int32), heads, starts), shape=(sink + 1, sink + 1))
    network.sum_duplicates()
    flow = maximum_flow(network, source, sink, method="dinic").flow
    mates: Ints = flow.indices[np.flatnonzero(flow.data > 0)[:size]] - size
    return mates
