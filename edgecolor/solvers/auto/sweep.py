"""Color anew behind a breadth-first front, and let the holes that are left walk until they meet."""

from edgecolor.core import Ints, OutOfTime
from edgecolor.core.mates import Mates
from edgecolor.core.sweep import Sweep
from edgecolor.core.walkers import Walkers
from edgecolor.solvers.auto.attempt import Attempt

# With a share of the vertices on the front, holes meet each other wherever they are, and repairs can wait.
WIDE_FRONT = 1 / 8
# Two fronts that go round a thin ring may meet in states that no chain reconciles. New colors can.
THIN_FRONT = 128
RING_TRIES = 4
FEW_HOLES = 16


def applies(attempt: Attempt) -> bool:
    """Not where a higher bound finds the coloring all but complete."""
    if not attempt.front:
        return False
    if attempt.colors is None or attempt.is_stalled:
        return True
    return attempt.is_first_round and len(attempt.holes) > FEW_HOLES


def run(attempt: Attempt) -> Ints | None:
    graph, job = attempt.graph, attempt.job
    is_thin = attempt.front <= THIN_FRONT
    is_wide = attempt.front > WIDE_FRONT * graph.num_vertices and not is_thin
    patience = 0 if is_wide and not attempt.is_stalled else 20_000 + graph.num_edges // 8
    for number in range(RING_TRIES if is_thin else 1):
        mates = Mates(graph, attempt.num_colors, job.rng, job.budget)
        try:
            Sweep(mates).run(patience, graph.num_edges if number or attempt.is_stalled else 0)
            left = mates.count and Walkers(mates).run(40_000 + (3 if is_thin else 8) * graph.num_edges)
        except OutOfTime:
            attempt.colors = mates.colors()
            raise
        if not left:
            return mates.colors()
        if left > FEW_HOLES:
            break
    if attempt.colors is None or left < len(attempt.holes) // 2:
        attempt.colors = mates.colors()
        del mates
        attempt.fit()
        attempt.is_swept, attempt.holes_before = True, len(attempt.holes)
        return None if len(attempt.holes) else attempt.colors
    return None
