"""A graph whose vertices have forbidden colors: its lower bounds by counting, and its exact search."""

from typing import NamedTuple

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.bipartite.flows import largest_choice
from edgecolor.core import Bound, Budget, IndexGraph, Ints, Job, Longs, edge_subgraph
from edgecolor.core.arrays import Indices, groups, pair_codes, pieces, ranks, rising_order, runs
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.proofs.complete_search import COLORED, OPEN, REFUTED, CompleteSearch

# The count at single vertices looks at no more than this many pairs of an edge and a color.
MAX_LISTED = 1_000_000
# The steps of a short exact search, and what it is charged for cutting out one component.
SHORT_SEARCH = 1 << 23
STEPS_PER_COMPONENT = 1 << 13


class Problem(NamedTuple):
    """A graph, and the distinct rows (vertex, forbidden color) in sorted order."""

    graph: IndexGraph
    blocked: Ints


def restrict(problem: Problem, edges: Ints) -> tuple[Problem, Ints]:
    """The problem on these edges alone, and for each of its vertices the one in the whole."""
    (graph, vertices), blocked = edge_subgraph(problem.graph, edges), problem.blocked
    first, stop = blocked[:, 0].searchsorted([vertices, vertices + 1])
    kept = blocked[np.repeat(first, stop - first) + ranks(stop - first)]
    kept[:, 0] = np.repeat(np.arange(len(vertices)), stop - first)
    return Problem(graph, kept), vertices


def colors_needed(degrees: Indices, blocked: Indices) -> Longs:
    """Per vertex, the fewest colors among which as many are allowed as it has edges."""
    vertices = blocked[:, 0]
    allowed_below = blocked[:, 1] - ranks(np.bincount(vertices))
    return degrees + np.bincount(vertices[allowed_below < degrees[vertices]], minlength=len(degrees))


def neediest_pair(problem: Problem, k: int) -> Bound | None:
    """A bound above k from the edges between two vertices, which avoid the forbidden colors of both."""
    graph, blocked = problem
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


def without_forbidden(problem: Problem, colors: Ints, budget: Budget) -> Ints:
    """The colors, with -1 where an end forbids them."""
    if len(problem.blocked) == 0:
        return colors
    codes = problem.blocked[:, 0].astype(np.int64) << 32 | problem.blocked[:, 1]
    colors = colors.copy()
    for piece in pieces(len(colors), budget):
        taken = problem.graph.endpoints[piece].astype(np.int64) << 32 | colors[piece, None]
        is_forbidden = codes.take(codes.searchsorted(taken), mode="clip") == taken
        colors[piece][is_forbidden[:, 0] | is_forbidden[:, 1]] = -1
    return colors


def crowded_vertex(problem: Problem, colors: Ints, k: int, job: Job) -> tuple[int, int] | None:
    """A vertex whose edges cannot all get different colors that both their ends allow, and how many cannot.

    This is Hall's condition, tested by a matching, at the ends of uncolored edges. Exact search would try
    every order of such edges.
    """
    graph, blocked = problem
    suspects = np.flatnonzero(np.bincount(graph.endpoints[colors < 0].ravel()))
    suspects = suspects[np.cumsum(graph.degrees[suspects], dtype=np.int64) <= MAX_LISTED // max(k, 1)]
    edges, side = np.nonzero(np.isin(graph.endpoints, suspects))
    if len(edges) == 0:
        return None
    near, far = graph.endpoints[edges, side], graph.endpoints[edges, 1 - side]
    involved = np.union1d(near, far)
    blocked = blocked[np.isin(blocked[:, 0], involved) & (blocked[:, 1] < k)]
    is_allowed = np.ones((len(involved), k), dtype=np.bool_)
    is_allowed[involved.searchsorted(blocked[:, 0]), blocked[:, 1]] = False
    end, color = np.nonzero(is_allowed[involved.searchsorted(near)] & is_allowed[involved.searchsorted(far)])
    job.budget.check()
    seats = suspects.searchsorted(near)[end] * k + color
    seated = end[largest_choice(end, seats, max(len(near), len(suspects) * k), 1)] if len(end) else end
    left_over = np.bincount(np.delete(near, seated))
    return (int(left_over.argmax()), int(left_over.max())) if len(left_over) else None


def search_exactly(
    problem: Problem, colors: Ints, k: int, job: Job, is_complete: bool
) -> tuple[Ints, Bound | None]:
    """Color anew each component that has a hole, the smallest first, or prove that one needs more than k.

    A search that is not complete leaves the holes that it has no steps for.
    """
    roots = component_roots(problem.graph, job.budget)[problem.graph.endpoints[:, 0]]
    unfinished = np.flatnonzero(np.isin(roots, roots[colors < 0])).astype(np.int32)
    # Stored by columns, the rows of a small component are found without a pass over all of them.
    problem = problem._replace(blocked=np.asfortranarray(problem.blocked))
    colors, end = colors.copy(), job.budget.steps + SHORT_SEARCH
    for positions in sorted(groups(roots[unfinished]), key=len):
        job.budget.spend(STEPS_PER_COMPONENT)
        steps = SHORT_SEARCH if is_complete else end - job.budget.steps
        if steps <= 0:
            break
        part, vertices = restrict(problem, unfinished[positions])
        search = CompleteSearch(part.graph, k, job.budget, np.ascontiguousarray(part.blocked))
        verdict = search.backtrack(steps)
        if verdict == OPEN and is_complete:
            verdict = _satisfy(search)
        if verdict == REFUTED:
            return colors, Bound(k + 1, "exhaustive", vertices)
        if verdict == COLORED:
            colors[unfinished[positions]] = search.colors
    return colors, None


def _satisfy(search: CompleteSearch) -> int:
    try:
        verdict = search.satisfy()
    except MissingExtraError as error:
        raise UndecidedError(f"undecided: {error}") from error
    if verdict == OPEN:
        raise UndecidedError(
            f"undecided: {search.graph.num_edges:,} edges are too many for a complete search."
        )
    return verdict
