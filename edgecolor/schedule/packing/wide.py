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
        # On a lattice, classes of a whole coloring are hard to beat, if most fit or weights are alike.
        if 2 * packing.weight >= packing.bound or weights[0] <= 2 * weights[len(weights) * 9 // 10]:
            _offer_whole_classes(conflicts, packing)
        if not packing.is_best:
            packing.search(conflicts)
    return packing.colors


def _offer_whole_classes(conflicts: Conflicts, packing: Packing) -> None:
    packing.job.budget.spend(conflicts.count)
    fewest = Fewest(conflicts, packing.job)
    fewest.search()
    ranks = np.argsort(np.argsort(-np.bincount(fewest.colors, packing.weights), kind="stable"))
    packing.offer(np.where(ranks < packing.k, ranks, -1).astype(np.int32)[fewest.colors])
