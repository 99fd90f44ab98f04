"""The way into packing: whole weights, the heaviest first, for a graph or for wider conflicts."""

import contextlib
import math

import numpy as np

from edgecolor.analysis.breadth_first import BreadthFirst
from edgecolor.conflicts.lists import Lists
from edgecolor.core import Array, IndexGraph, Ints, Job, Longs, OutOfTime
from edgecolor.core.arrays import rising_order
from edgecolor.schedule.packing.best import LARGE
from edgecolor.schedule.packing.graphs import pack_graph

BITS = 56


def pack_heaviest(items: IndexGraph | Lists, distance: int, weights: Array | None, k: int, job: Job) -> Ints:
    """A color below k, or -1, for each item. No item that is left out has a free color."""
    count = items.num_edges if isinstance(items, IndexGraph) else items.count
    colors, k = np.full(count, -1, dtype=np.int32), min(k, count)
    if k == 0:
        return colors
    whole = np.ones(count, dtype=np.int64) if weights is None else _whole(weights)
    places = np.arange(count, dtype=np.int32)
    if isinstance(items, IndexGraph) and count >= LARGE and items.max_degree > k:
        with contextlib.suppress(OutOfTime):
            renumbered = BreadthFirst(items, job.budget, 0)
            items, places, whole = renumbered.graph, renumbered.edges, whole.take(renumbered.edges)
    order = rising_order(whole.max() - whole).astype(np.int32)
    if isinstance(items, IndexGraph):
        ordered = IndexGraph(items.endpoints.take(order, axis=0), items.num_vertices, items.degrees)
        colors[places[order]] = pack_graph(ordered, whole[order], min(k, 2 * items.max_degree), job)
    else:
        from edgecolor.schedule.packing.wide import pack_wide

        colors[order] = pack_wide(items.subset(order), distance, whole[order], k, job)
    return colors


def _whole(weights: Array) -> Longs:
    """Integers below 2**56 in the same proportion, which are rounded only where they need more bits."""
    largest = weights.max()
    if weights.dtype.kind == "f" or largest >= 1 << BITS:
        doubles = weights.astype(np.float64)
        weights = np.ceil(np.ldexp(doubles, BITS - math.frexp(doubles.max())[1]))
    whole: Longs = weights.astype(np.int64)
    return whole // max(np.gcd.reduce(whole), 1)
