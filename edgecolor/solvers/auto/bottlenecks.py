"""Look for an overfull set behind a small cut, in a graph that is too large to be examined whole."""

import numpy as np

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import FEW_HOLES, LARGE, Attempt

STEPS_PER_EDGE = 16


def applies(attempt: Attempt) -> bool:
    """In the first round. Where many holes are left, the obstacles are small."""
    has_few_holes = len(attempt.holes) <= FEW_HOLES + 2 * attempt.num_colors
    return attempt.is_first_round and has_few_holes and attempt.graph.num_edges >= LARGE


def run(attempt: Attempt) -> Bound | None:
    """From each hole towards the one before it. If a cut parts the holes, it parts two such."""
    from edgecolor.proofs.bottlenecks import Bottleneck

    graph, budget = attempt.graph, attempt.job.budget
    attempt.shed()
    ends = np.sort(graph.endpoints[attempt.holes, 0])
    bottleneck = Bottleneck(graph, attempt.num_colors, budget)
    last_step = budget.steps + STEPS_PER_EDGE * graph.num_edges
    for place in range(len(ends) - (attempt.room == 0)):
        if (vertices := bottleneck.overfull_set(ends[place], np.roll(ends, -place))) is not None:
            return overfull_bound(graph, vertices)
        if place and budget.steps > last_step:
            break
    return None
