"""Fill the holes of a partial coloring without a forbidden color: by first fit, or by local search."""

import contextlib

import numpy as np

from edgecolor.core import IndexGraph, Ints, Job, OutOfTime, PartialColoring
from edgecolor.core.first_fit import first_fit
from edgecolor.schedule.precoloring.forbidden import Problem
from edgecolor.schedule.precoloring.kempe_repair import KempeRepair

# How much longer a search goes on where only an exponential one would come after it.
INSISTENT = 8


def repair(
    problem: Problem, start: Ints, k: int, job: Job, capacity: int | None = None, effort: int = 1
) -> Ints:
    """Colors below k, and -1 where the search gave up. What ``start`` has below k is where it begins."""
    size = problem.graph.num_edges
    partial = _with_locks(problem, start, k, job, capacity)
    patience = effort * (min(10 * size * size, 10_000_000) + 20 * size)
    KempeRepair(partial, size, capacity or size + 1, job.rng).search(10 * patience, patience)
    return partial.array[:size]


def fill_in(graph: IndexGraph, start: Ints, k: int, job: Job) -> Ints:
    """Color more edges, by a short search that the time limit may end. None of the rest has a free color."""
    problem, size = Problem(graph, np.empty((0, 2), dtype=np.int32)), graph.num_edges
    partial, steps = _with_locks(problem, start, k, job), min(100 * size**2, 20_000_000) + 20 * size
    with contextlib.suppress(OutOfTime):
        KempeRepair(partial, size, size + 1, job.rng).search(steps, steps // 4)
    return _with_locks(problem, partial.array, k, job).array


def fit_all(problem: Problem, start: Ints | None, job: Job) -> Ints:
    """Give every uncolored edge its lowest color."""
    return _with_locks(problem, start, 1 << 30, job).array[: problem.graph.num_edges]


def _with_locks(
    problem: Problem, start: Ints | None, k: int, job: Job, capacity: int | None = None
) -> PartialColoring:
    """A partial coloring in which each forbidden color is a locked edge of that color, to a new leaf.

    Unless the colors have a capacity, first fit has colored what it can. The time limit does not stop that.
    """
    graph, blocked = problem
    size = graph.num_edges
    # With this many colors first fit cannot fail, so more would only take up memory.
    loads = graph.degrees + np.bincount(blocked[:, 0], minlength=graph.num_vertices)
    k = min(k, 2 * int(loads.max(initial=0)) + size // (capacity or size + 1) + 1)
    blocked = blocked[blocked[:, 1] < k]
    if len(blocked):
        leaves = np.arange(graph.num_vertices, graph.num_vertices + len(blocked), dtype=np.int32)
        endpoints = np.concatenate([graph.endpoints, np.column_stack([blocked[:, 0], leaves])])
        graph = IndexGraph(endpoints, graph.num_vertices + len(blocked))
    begun = np.full(size, -1) if start is None else np.where(start < k, start, -1)
    partial = PartialColoring(graph, k, job.budget, np.concatenate([begun, blocked[:, 1]], dtype=np.int32))
    if capacity is None:
        with job.budget.clock.paused():
            first_fit(partial)
    return partial
