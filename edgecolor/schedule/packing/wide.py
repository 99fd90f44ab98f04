"""Pack hyperedges, or edges at a distance above 1."""

import contextlib

import numpy as np

from edgecolor.conflicts.fewest import Fewest
from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Ints, Job, Longs, OutOfTime
from edgecolor.schedule.packing.best import Packing


def pack_wide(ends: Lists, distance: int, weights: Longs, k: int, job: Job) -> Ints:
    """A color below k, or -1, for each item. The weights are in falling order."""
    conflicts = Conflicts(ends, distance, job.budget)

    def fit(colors: Ints) -> None:
        first_fit(conflicts, colors, k, order=np.flatnonzero(colors < 0).astype(np.int32))

    packing = Packing(weights, k, job, fit)
    with contextlib.suppress(OutOfTime):
        # On a lattice, the heaviest classes of a whole coloring are hard to beat.
        job.budget.spend(ends.count)
        fewest = Fewest(conflicts, job)
        fewest.search()
        ranks = np.argsort(np.argsort(-np.bincount(fewest.colors, weights), kind="stable"))
        packing.offer(np.where(ranks < k, ranks, -1).astype(np.int32)[fewest.colors])
        if not packing.is_best:
            packing.search(conflicts)
    return packing.colors
