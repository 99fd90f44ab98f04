"""Color anew behind a breadth-first front, and let the holes that are left walk until they meet."""

import numpy as np

from edgecolor.core import IndexGraph, Ints, OutOfTime
from edgecolor.core.mates import Mates
from edgecolor.core.sweep import Sweep
from edgecolor.core.walkers import Walkers
from edgecolor.solvers.auto.attempt import Attempt

# With this share of the vertices on the front, holes meet wherever they are, and repairs can wait.
WIDE_FRONT = 1 / 8
FEW_HOLES = 16


def applies(attempt: Attempt) -> bool:
    """Not where a higher bound finds the coloring all but complete."""
    if not attempt.front:
        return False
    if attempt.colors is None or attempt.is_late:
        return attempt.colors is None
    return attempt.is_stalled or (attempt.is_first_round and len(attempt.holes) > FEW_HOLES)


def run(attempt: Attempt) -> Ints | None:
    """The two fronts that go round a ring may meet in states that no chain reconciles. New colors can."""
    job, num_edges = attempt.job, attempt.graph.num_edges
    is_wide = attempt.front > WIDE_FRONT * attempt.graph.num_vertices and not attempt.is_thin
    patience = 0 if is_wide and not attempt.is_stalled else 20_000 + num_edges // 8
    for number in range(1 if is_wide else 4 if attempt.is_thin else 2):
        graph, spokes = _with_hub(attempt)
        mates = Mates(graph, attempt.num_colors, job.rng, job.budget)
        Sweep(mates).run(patience, graph.num_edges if number or attempt.is_stalled else 0)
        try:
            with job.budget.clock.heeded(True):
                left = mates.count and Walkers(mates).run(40_000 + (8 if is_wide else 3) * num_edges)
        except OutOfTime:
            if attempt.colors is None:
                attempt.colors = np.delete(mates.colors(), spokes)
            raise
        if not 0 < left <= FEW_HOLES:
            break
    if left and attempt.colors is not None and 2 * left > len(attempt.holes):
        return None
    attempt.colors = np.delete(mates.colors(), spokes) if len(spokes) else mates.colors()
    if left:
        del mates
        attempt.fit()
        attempt.is_swept, attempt.holes_before = True, len(attempt.holes)
    return None if left and len(attempt.holes) else attempt.colors


def _with_hub(attempt: Attempt) -> tuple[IndexGraph, Ints]:
    """The graph to sweep, and where its further edges are.

    In a graph of odd order each color is missing somewhere. If there is little more room than that, a new
    vertex 0 takes one edge of each color, so that the sweep does not spend the room on one color twice.
    """
    graph, num_colors = attempt.graph, attempt.num_colors
    room = graph.num_vertices * num_colors - 2 * graph.num_edges
    if graph.num_vertices % 2 == 0 or not num_colors <= room <= 2 * num_colors:
        return graph, np.empty(0, dtype=np.int32)
    loose = np.flatnonzero(graph.degrees < num_colors)
    ends = np.repeat(loose, num_colors - graph.degrees[loose])
    ends = np.sort(ends[attempt.job.permutation(room)[:num_colors]])
    places = np.searchsorted(graph.endpoints[:, 0], ends)
    endpoints = np.insert(graph.endpoints + 1, places, np.column_stack([ends + 1, 0 * ends]), axis=0)
    return IndexGraph(endpoints, graph.num_vertices + 1), (places + np.arange(num_colors)).astype(np.int32)
