"""Each color fits on a matching at most, so the largest matchings of all colors must cover the items."""

from collections.abc import Iterator

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.blossoms import maximum_matching
from edgecolor.core import Array, IndexGraph, Ints
from edgecolor.core.arrays import numbered
from edgecolor.schedule.precoloring.problem import Problem, rows_of, sums

# The matchings are exact up to this many pairs of an edge and a color that differs from the others.
MAX_EXACT = 2_000_000


def short_of_matchings(problem: Problem, k: int) -> Ints | None:
    """Connected items that outnumber the largest matchings that the k colors have among them."""
    for items in _suspects(problem, k):
        part = problem if len(items) == problem.count else problem.part(items)
        sizes = np.bincount(part.components)
        for capacity in _capacities(part, k):
            if (short := np.flatnonzero(capacity < sizes)).size:
                chosen: Ints = items[part.components == short[sizes[short].argmin()]]
                return chosen
    return None


def _suspects(problem: Problem, k: int) -> Iterator[Ints]:
    """All items; then those at the resources that need each of their colors, where no slack hides a lack."""
    yield np.arange(problem.count, dtype=np.int32)
    ends = problem.ends
    is_full = ends.loads + np.bincount(problem.barred(k)[:, 0], minlength=ends.span) >= k
    for side in _sides(problem) or [is_full]:
        items = np.flatnonzero(sums(ends, (is_full & side)[ends.members])).astype(np.int32)
        if 0 < len(items) < problem.count:
            yield items


def _capacities(problem: Problem, k: int) -> Iterator[Array]:
    """Bounds on how many items of each component the colors take together, the quick ones first."""
    ends = problem.ends
    sizes = np.diff(ends.offsets)
    smallest = np.full(ends.span, sizes.max(), dtype=sizes.dtype)
    np.minimum.at(smallest, ends.members, np.repeat(sizes, sizes))
    for shares in (1 / np.maximum(smallest, 1), *_sides(problem)):
        yield _by_shares(problem, k, shares)
    listed = np.unique(problem.barred(k)[:, 1])
    if problem.rules.has_allowed:
        listed = np.union1d(listed, rows_of(problem.rules.allowed, k)[:, 1])
    if problem.graph is not None and problem.count * (len(listed) + 1) <= MAX_EXACT:
        yield _by_matchings(problem, problem.graph, k, listed)


def _by_shares(problem: Problem, k: int, shares: Array) -> Array:
    """The ``shares`` of each item's resources sum to at least 1, and a color has each resource only once."""
    ends, barred, count = problem.ends, problem.barred(k), int(problem.components.max()) + 1
    component = np.zeros(ends.span, dtype=np.int64)
    component[ends.members] = np.repeat(problem.components, np.diff(ends.offsets))
    whole = np.bincount(component, shares, count) + 1e-3  # above all rounding errors
    numbers, firsts = numbered(component[barred[:, 0]] << 32 | barred[:, 1])
    owner = component[barred[firsts, 0]]
    lost = np.floor(whole[owner]) - np.floor(whole[owner] - np.bincount(numbers, shares[barred[:, 0]]))
    capacity: Array = k * np.floor(whole) - np.bincount(owner, lost, count)
    return capacity


def _by_matchings(problem: Problem, graph: IndexGraph, k: int, listed: Array) -> Array:
    """One matching, in a copy of the graph for each color that is ``listed`` and one for all the others."""
    colors = np.append(listed, np.setdiff1d(np.arange(min(len(listed) + 1, k)), listed)[:1])
    copy, edge = np.nonzero(problem.options(np.arange(problem.count), colors).T)
    endpoints = (graph.endpoints[edge] + graph.num_vertices * copy[:, None]).astype(np.int32)
    matched = maximum_matching(IndexGraph(endpoints, graph.num_vertices * len(colors)), problem.budget)
    repeats = np.where(copy[matched] < len(listed), 1, k - len(listed))
    return np.bincount(problem.components[edge[matched]], repeats, int(problem.components.max()) + 1)


def _sides(problem: Problem) -> list[Array]:
    side = None if problem.graph is None else sides(problem.graph, problem.budget)
    return [] if side is None else [side == 0, side == 1]
