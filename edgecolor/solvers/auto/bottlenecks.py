"""Look for an overfull set behind a small cut, in a graph that is too large to be examined whole."""

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import FEW_HOLES, LARGE, Attempt

STEPS_PER_EDGE = 16
# An obstacle of up to so many edges for each hole is left to the search near the holes.
SMALL_OBSTACLE = 250


def applies(attempt: Attempt) -> bool:
    """In the first round, unless the holes are so many that the obstacles must be small."""
    num_edges = attempt.graph.num_edges
    has_few_holes = len(attempt.holes) <= FEW_HOLES + 2 * attempt.num_colors + num_edges // SMALL_OBSTACLE
    return attempt.is_first_round and has_few_holes and num_edges >= LARGE


def run(attempt: Attempt) -> Bound | None:
    """From one hole after another, since each overfull set holds one.

    In a regular graph the rest is overfull too and holds another, so the last hole need not be tried.
    """
    from edgecolor.proofs.bottlenecks import Bottleneck

    graph, budget = attempt.graph, attempt.job.budget
    attempt.shed()
    ends = graph.endpoints[attempt.holes, 0].take(attempt.job.permutation(len(attempt.holes)))
    bottleneck = Bottleneck(graph, attempt.num_colors, budget)
    last_step = budget.steps + STEPS_PER_EDGE * graph.num_edges
    for place in range(len(ends) - (attempt.room == 0)):
        if (vertices := bottleneck.overfull_set(ends[place], ends)) is not None:
            return overfull_bound(graph, vertices)
        if place and budget.steps > last_step:
            break
    return None
