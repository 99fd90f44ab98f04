"""Split vertices into copies of bounded degree, so that a proper coloring spreads their edges evenly."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import IndexGraph, Ints, Job, Longs
from edgecolor.core.arrays import ranks, rising_order, runs, separate_sides
from edgecolor.schedule.class_sizes import balance
from edgecolor.solvers.run import run_solver


def spread_evenly(left: Ints, right: Ints, k: int, job: Job) -> Ints:
    """Give the edges ``(left[i], right[i])`` colors below k, equally often but for one.

    That holds at each vertex, between each two vertices, and over all edges.
    """
    k = min(k, len(left))
    colors = np.zeros(len(left), dtype=np.int32)
    if k <= 1:
        return colors
    order, _, sizes = runs(left.astype(np.int64) << 32 | right)
    # Parallel edges go round the colors as often as they can. Those left over need different colors.
    colors[order] = ranks(sizes) % k
    rest = order[ranks(sizes) < np.repeat(sizes % k, sizes)]
    if len(rest):
        sizes %= k
        split = _split_graph(left[rest], right[rest], sizes[sizes > 0], k)
        colors[rest] = balance(split, run_solver(split, job).colors, k, job.budget)[: len(rest)]
    return colors


def copies(ends: NDArray[np.integer], degree: int) -> Longs:
    """Deal each vertex's ``ends``, in order, to copies that hold ``degree``; return the copies' numbers."""
    order = rising_order(ends)
    numbers = np.empty(len(ends), dtype=np.int64)
    numbers[order] = np.cumsum(ranks(np.bincount(ends)) % degree == 0) - 1
    return numbers


def _split_graph(left: Ints, right: Ints, sizes: Longs, k: int) -> IndexGraph:
    """A bipartite graph of degree at most k, whose first edges stand for the given ones.

    Those come in bundles of ``sizes`` parallel edges. A bundle that stays with one copy at either end gets
    different colors anyway. Any other, of r edges from u to v, is led through two new vertices: r edges
    u-x, k - r edges x-y and r edges y-v. Both x and y see every color, so u and v see the same r colors,
    and each class grows by exactly one edge. At most one bundle in k edges is cut, so the size stays O(m).
    """
    lefts, rights = copies(left, k), copies(right, k)
    last = np.cumsum(sizes) - 1
    first = last - sizes + 1
    is_cut = (lefts[first] != lefts[last]) & (rights[first] != rights[last])
    led = np.repeat(is_cut, sizes)
    detours = np.arange(np.count_nonzero(is_cut))
    of_led, of_filling = np.repeat(detours, sizes[is_cut]), np.repeat(detours, k - sizes[is_cut])
    first_y, first_x = lefts.max() + 1, rights.max() + 1
    far_ends = rights[led]
    rights[led] = first_x + of_led
    return separate_sides(
        np.concatenate([lefts, first_y + of_led, first_y + of_filling]),
        np.concatenate([rights, far_ends, first_x + of_filling]),
    )
