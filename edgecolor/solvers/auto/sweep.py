"""Color anew behind a breadth-first front, and let the holes that are left walk until they meet."""

from contextlib import suppress

import numpy as np

from edgecolor.core import IndexGraph, Ints, OutOfTime
from edgecolor.solvers.auto.attempt import FEW_HOLES, Attempt

# With this share of the vertices on the front, holes meet wherever they are, and repairs can wait.
WIDE_FRONT = 1 / 8


def applies(attempt: Attempt) -> bool:
    """Not where a higher bound finds the coloring all but complete."""
    if not attempt.front:
        return False
    if attempt.colors is None or attempt.is_late:
        return attempt.colors is None
    return attempt.is_stalled or (attempt.is_first_round and len(attempt.holes) > FEW_HOLES)


def run(attempt: Attempt) -> Ints | None:
    """The two fronts that go round a ring may meet in states that no chain reconciles. New colors can."""
    graph, spokes = _with_hub(attempt)
    if _is_wide(attempt):
        num_tries, patience = 1, 8 * graph.num_edges
    elif attempt.is_thin and not attempt.is_stalled:
        num_tries, patience = 6 + 2 * bool(len(spokes)), 3 * graph.num_edges // 2
    else:
        num_tries, patience = 2, 3 * graph.num_edges
    for number in range(num_tries):
        colors = _try(attempt, graph, number, 40_000 + patience, number == num_tries - 1)
        if colors is not None:
            break
    assert colors is not None
    if len(spokes):
        colors = np.delete(colors, spokes)
    left = np.count_nonzero(colors < 0)
    if not left:
        return colors
    if attempt.colors is None or 2 * left <= len(attempt.holes):
        attempt.colors = colors
        attempt.fit()
        attempt.is_swept, attempt.holes_before = True, len(attempt.holes)
    return None if len(attempt.holes) else attempt.colors


def _is_wide(attempt: Attempt) -> bool:
    return attempt.front > WIDE_FRONT * attempt.graph.num_vertices and not attempt.is_thin


def _try(attempt: Attempt, graph: IndexGraph, number: int, patience: int, is_last: bool) -> Ints | None:
    """A partial coloring, or None if it has so few holes that another try may have none."""
    from edgecolor.core.mates import Mates
    from edgecolor.core.sweep import Sweep
    from edgecolor.core.walkers import Walkers

    job = attempt.job
    mates = Mates(graph, attempt.num_colors, job.rng, job.budget)
    repair_steps = 0 if _is_wide(attempt) and not attempt.is_stalled else 20_000 + graph.num_edges // 8
    Sweep(mates).run(repair_steps, bool(number) or attempt.is_stalled)
    if mates.count:
        with suppress(OutOfTime), job.budget.clock.heeded(True):
            Walkers(mates).run(patience)
    if 0 < mates.count <= FEW_HOLES and not is_last and not attempt.is_late:
        return None
    return mates.colors()


def _with_hub(attempt: Attempt) -> tuple[IndexGraph, Ints]:
    """The graph to sweep, and where its further edges are.

    In a graph of odd order each color is missing somewhere. If there is little more room than that, a new
    vertex 0 takes one edge of each color, so that the sweep does not spend the room on one color twice.
    """
    graph, num_colors, room = attempt.graph, attempt.num_colors, attempt.room
    if graph.num_vertices % 2 == 0 or not num_colors <= room <= 2 * num_colors:
        return graph, np.empty(0, dtype=np.int32)
    loose = np.flatnonzero(graph.degrees < num_colors)
    ends = np.repeat(loose, num_colors - graph.degrees[loose])
    ends = np.sort(ends[attempt.job.permutation(room)[:num_colors]])
    places = np.searchsorted(graph.endpoints[:, 0], ends)
    endpoints = np.insert(graph.endpoints + 1, places, np.column_stack([ends + 1, 0 * ends]), axis=0)
    return IndexGraph(endpoints, graph.num_vertices + 1), (places + np.arange(num_colors)).astype(np.int32)
