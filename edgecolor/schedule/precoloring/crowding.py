"""Proofs that too few colors are left for the items of one resource, or for those between two."""

import numpy as np

from edgecolor.analysis.blossoms import maximum_matching
from edgecolor.core import Bound, IndexGraph, Ints, Longs
from edgecolor.core.arrays import Indices, pair_codes, ranks, rising_order, runs, separate_sides
from edgecolor.schedule.precoloring.problem import Problem, rows_of

# No count looks at more than this many pairs of an item and a color.
MAX_LISTED = 1_000_000


def colors_needed(degrees: Indices, blocked: Indices) -> Longs:
    """Per vertex, the fewest colors among which as many are allowed as it has edges.

    ``blocked`` has the distinct rows (vertex, barred color), in sorted order.
    """
    vertices = blocked[:, 0]
    allowed_below = blocked[:, 1] - ranks(np.bincount(vertices))
    return degrees + np.bincount(vertices[allowed_below < degrees[vertices]], minlength=len(degrees))


def neediest_pair(graph: IndexGraph, blocked: Ints, k: int) -> Bound | None:
    """A bound above k from the edges between two vertices, which avoid the forbidden colors of both."""
    sizes = np.bincount(blocked[:, 0], minlength=graph.num_vertices)
    first, second = graph.endpoints.T
    could_be = sizes[first] + sizes[second] + np.minimum(graph.degrees[first], graph.degrees[second]) > k
    ends = graph.endpoints[could_be & (sizes[first] > 0) & (sizes[second] > 0)]
    order, starts, counts = runs(pair_codes(*ends.T))
    pairs = np.sort(ends[order[starts]], axis=1)
    listed = sizes[pairs[:, 0]] + sizes[pairs[:, 1]]
    needs = counts + listed
    order = rising_order(needs.max(initial=0) - needs)[: np.count_nonzero(needs > k)]
    order = order[np.cumsum(listed[order]) - listed[order] <= MAX_LISTED // 4]
    if len(order) == 0:
        return None
    vertices = pairs[order].ravel()
    rows = np.repeat((np.cumsum(sizes) - sizes)[vertices], sizes[vertices]) + ranks(sizes[vertices])
    union = np.unique(np.repeat(np.arange(len(order)), listed[order]) << 32 | blocked[rows, 1])
    needed = colors_needed(counts[order], np.column_stack(np.divmod(union, 1 << 32)))
    return Bound(int(needed.max()), "forbidden", pairs[order[needed.argmax()]]) if needed.max() > k else None


def crowded_resource(problem: Problem, holes: Ints, k: int) -> tuple[int, int] | None:
    """A resource whose items cannot all get different colors that they may take, and how many cannot.

    This is Hall's condition, tested by a matching, at the resources of the holes. A complete search would try
    every order of such items.
    """
    ends = problem.ends
    suspects = np.flatnonzero(ends.subset(holes).loads).astype(np.int32)
    suspects = suspects[np.cumsum(ends.loads[suspects], dtype=np.int64) <= MAX_LISTED // max(k, 1)]
    places = rows_of(ends.transposed(problem.budget).subset(suspects), problem.count)
    place, color = np.nonzero(problem.options(places[:, 1], np.arange(k)))
    if len(place):
        place = place[maximum_matching(separate_sides(place, places[place, 0] * k + color), problem.budget)]
    left_over = np.bincount(np.delete(places[:, 0], place))
    return (int(suspects[left_over.argmax()]), int(left_over.max())) if len(left_over) else None
