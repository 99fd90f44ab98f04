"""The perfect matching of Hopcroft and Karp (1973), from SciPy."""

import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core.job import Job
from edgecolor.graph import Ints

# Small parts share a call up to this many edges. A larger union could need more phases than its parts.
BATCH_EDGES = 4096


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
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    degree, size = right.shape
    starts = np.arange(0, right.size + 1, degree, dtype=np.int32)
    matrix = csr_array((np.ones(right.size, dtype=np.bool_), right.T.flatten(), starts), shape=(size, size))
    matrix.sum_duplicates()
    mates: Ints = maximum_bipartite_matching(matrix, perm_type="column")
    return mates
