"""Split the graph at triangles and small odd cuts, and refute one of the pieces."""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import Bound, edge_subgraph
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.proofs.tight_sets import TightSets
from edgecolor.solvers.auto.attempt import Attempt

# A smaller piece is class 2 only if it has an overfull set, and so then has the graph.
LEAST_VERTICES = 9
STEPS_PER_EDGE = 16


def applies(attempt: Attempt) -> bool:
    """After the first round, unless the holes dwindle."""
    return attempt.spent > attempt.allowance and 2 * len(attempt.holes) > attempt.holes_before


def run(attempt: Attempt) -> Bound | None:
    job, sets = attempt.job, attempt.tool(_tight_sets)
    if not sets.split(attempt.allowance):
        return None
    pieces = sets.pieces()
    roots = component_roots(pieces, job.budget)
    orders = np.bincount(roots).take(roots.take(pieces.endpoints[:, 0]))
    is_chosen = (orders >= LEAST_VERTICES) & (
        orders * attempt.num_colors * STEPS_PER_EDGE <= attempt.allowance
    )
    part, vertices = edge_subgraph(pieces, np.flatnonzero(is_chosen).astype(np.int32))
    bound = (
        CorePieces(part, attempt.num_colors, job).refute(attempt.allowance // 2) if part.num_edges else None
    )
    if bound is None:
        return None
    vertices = sets.expanded(vertices.take(bound.vertices))
    if bound.kind == "exhaustive":
        return bound._replace(vertices=vertices)
    count = overfull_bound(attempt.graph, vertices)
    return count if count.value > attempt.num_colors and len(vertices) % 2 else None


def _tight_sets(attempt: Attempt) -> TightSets:
    return TightSets(attempt.graph, attempt.num_colors, attempt.job)
