"""Look for an overfull set behind a small cut, in a graph that is too large to be examined whole."""

import numpy as np

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import Attempt

LEAST_EDGES = 100_000


def applies(attempt: Attempt) -> bool:
    """In the first round. Where many holes are left, the obstacles are small."""
    num_edges = attempt.graph.num_edges
    return attempt.is_first_round and num_edges >= max(LEAST_EDGES, 256 * len(attempt.holes))


def run(attempt: Attempt) -> Bound | None:
    """From the earliest hole towards the latest, and back."""
    from edgecolor.proofs.bottlenecks import Bottleneck

    graph = attempt.graph
    ends = np.sort(graph.endpoints[attempt.holes, 0])
    bottleneck = Bottleneck(graph, attempt.num_colors, attempt.job.budget)
    for others in (ends, ends[::-1]):
        if (vertices := bottleneck.overfull_set(others[0], others)) is not None:
            return overfull_bound(graph, vertices)
    return None
