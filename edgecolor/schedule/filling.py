"""Fill the holes of a partial coloring without a forbidden color: by first fit, or by local search."""

import contextlib

import numpy as np

from edgecolor.core.clock import OutOfTime
from edgecolor.core.job import Job
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Graph, Ints, from_arrays
from edgecolor.schedule.fitting import Problem
from edgecolor.schedule.mending import Mender

# How much longer a search goes on where only an exponential one would come after it.
INSISTENT = 8


def repair(
    problem: Problem, start: Ints | None, k: int, job: Job, capacity: int | None = None, effort: int = 1
) -> Ints:
    """Colors below k, and -1 where the search gave up. What ``start`` has below k is where it begins."""
    mender, size = _mender(problem, start, k, job, capacity), problem.graph.num_edges
    patience = effort * (min(10 * size * size, 10_000_000) + 20 * size)
    mender.first_fit()
    mender.search(10 * patience, patience)
    return mender.partial.array[:size]


def fill_in(graph: Graph, start: Ints, k: int, job: Job) -> Ints:
    """Color more edges, by a short search that the time limit may end. None of the rest has a free color."""
    mender = _mender(Problem(graph, np.empty((0, 2), dtype=np.int32)), start, k, job, None)
    steps = min(100 * graph.num_edges**2, 20_000_000) + 20 * graph.num_edges
    mender.first_fit()
    with contextlib.suppress(OutOfTime):
        mender.search(steps, steps // 4)
    mender.first_fit()
    return mender.partial.array


def first_fit(problem: Problem, start: Ints | None, k: int, job: Job) -> Ints:
    """Color every edge, with few colors beyond k. The time limit does not stop this."""
    # Only among the first 64 is a common free color the lowest one, so further colors are let in by stages.
    k, more = max(k, 64), 1
    while start is None or start.min(initial=0) < 0:
        mender = _mender(problem, start, k, job, None)
        mender.first_fit()
        start = mender.partial.array[: problem.graph.num_edges]
        k, more = k + more, 2 * more
    return start


def _mender(problem: Problem, start: Ints | None, k: int, job: Job, capacity: int | None) -> Mender:
    """Each forbidden color becomes a locked edge of that color, to a new leaf."""
    graph, blocked = problem
    size, capacity = graph.num_edges, capacity or graph.num_edges + 1
    # With this many colors first fit cannot fail, so more would only take up memory.
    loads = graph._degrees + np.bincount(blocked[:, 0], minlength=graph.num_vertices)
    k = min(k, 2 * int(loads.max(initial=0)) + size // capacity + 1)
    blocked = blocked[blocked[:, 1] < k]
    if len(blocked):
        leaves = np.arange(graph.num_vertices, graph.num_vertices + len(blocked), dtype=np.int32)
        endpoints = np.concatenate([graph.endpoints, np.column_stack([blocked[:, 0], leaves])])
        graph = from_arrays(endpoints, range(graph.num_vertices + len(blocked)))
    begun = np.full(size, -1) if start is None else np.where(start < k, start, -1)
    colors = np.concatenate([begun, blocked[:, 1]], dtype=np.int32)
    return Mender(PartialColoring(graph, k, job.budget, colors), size, capacity, job.rng)
