"""Look for an overfull set behind a small cut, in a graph that is too large to be examined whole."""

import numpy as np

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import FEW_HOLES, Attempt

LEAST_EDGES = 100_000


def applies(attempt: Attempt) -> bool:
    """In the first round. Where many holes are left, the obstacles are small."""
    has_few_holes = len(attempt.holes) <= FEW_HOLES + 2 * attempt.num_colors
    return attempt.is_first_round and has_few_holes and attempt.graph.num_edges >= LEAST_EDGES


def run(attempt: Attempt) -> Bound | None:
    """From the earliest hole towards the latest, and back."""
    from edgecolor.proofs.bottlenecks import Bottleneck

    graph = attempt.graph
    attempt.shed()
    ends = np.sort(graph.endpoints[attempt.holes, 0])
    bottleneck = Bottleneck(graph, attempt.num_colors, attempt.job.budget)
    for others in (ends, ends[::-1]):
        if (vertices := bottleneck.overfull_set(others[0], others)) is not None:
            return overfull_bound(graph, vertices)
    return None
