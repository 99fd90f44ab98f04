"""The checks among wider conflicts: of a coloring, and of a clique."""

import numpy as np

from edgecolor.core import Array, Ints
from edgecolor.core.arrays import pair_codes, runs
from edgecolor.labeled import LabeledGraph, lookup
from edgecolor.verification.report import Clashes
from edgecolor.verification.waves import Waves


def wide_clashes(graph: LabeledGraph, colors: Array, distance: int) -> Clashes | None:
    """Pairs of edges of one color that are too near. Every edge that has a conflict is in one of them."""
    edges = np.flatnonzero(colors >= 0).astype(np.int32)
    order, starts, _ = runs(colors[edges])
    met = _waves(graph, distance).clashes(edges[order], np.append(starts, len(edges)).astype(np.int32))
    edges = np.flatnonzero(met[:, 0] >= 0).astype(np.int32)
    edges = edges[np.unique(pair_codes(edges, met[edges, 0]), return_index=True)[1]]
    first, second = np.minimum(edges, met[edges, 0]), np.maximum(edges, met[edges, 0])
    return (
        Clashes(graph, first, second, met[edges, 1], colors[second], None, distance) if len(edges) else None
    )


def is_clique(graph: LabeledGraph, edges: Ints, distance: int) -> bool:
    """Whether each two of these edges, which are distinct, conflict."""
    return _waves(graph, distance).is_clique(edges)


def _waves(graph: LabeledGraph, distance: int) -> Waves:
    return Waves(*lookup.incidences(graph), graph.num_vertices, distance)
