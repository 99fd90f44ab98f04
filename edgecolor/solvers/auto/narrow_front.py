"""Refute a long, narrow graph by dynamic programming along a front that sets out from a hole."""

import numpy as np

from edgecolor.core import Bound, edge_subgraph
from edgecolor.proofs.backtracking import REFUTED
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.front_states import MOST_COLORS
from edgecolor.proofs.fronts import FrontSearch
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.solvers.auto.attempt import LARGE, Attempt

STEPS = 1 << 21
STEPS_PER_EDGE = 32
# A count is the better proof, but among more edges than this it costs as much to look for as the sweep.
MOST_COUNTED = 1 << 15


def applies(attempt: Attempt) -> bool:
    return attempt.num_colors <= MOST_COLORS and attempt.graph.num_edges >= LARGE


def run(attempt: Attempt) -> Bound | None:
    graph, num_colors, job = attempt.graph, attempt.num_colors, attempt.job
    attempt.shed()
    search = FrontSearch(graph, num_colors, job.budget)
    if search.decide(graph.endpoints[attempt.holes[:1], 0], STEPS, STEPS_PER_EDGE)[0] != REFUTED:
        return None
    edges = search.swept()
    del search
    if len(edges) <= MOST_COUNTED:
        part, vertices = edge_subgraph(graph, edges)
        if count := CorePieces(part, num_colors, job).count(STEPS // 8):
            return overfull_bound(graph, vertices.take(count.vertices))
    is_swept = np.zeros(graph.num_vertices, dtype=np.bool_)
    for side in range(2):
        is_swept[graph.endpoints[edges, side]] = True
    return Bound(num_colors + 1, "exhaustive", np.flatnonzero(is_swept).astype(np.int32))
