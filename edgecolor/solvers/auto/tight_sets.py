"""Split the graph at triangles and small odd cuts. Color the pieces, or refute one of them.

Chain search needs this, since its holes seldom get out of nested cuts.
"""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import Array, Bound, Ints, PartialColoring, edge_subgraph
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.chain_search import Search
from edgecolor.core.first_fit import first_fit
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.neighborhoods import Neighborhoods
from edgecolor.proofs.overfull import overfull_bound
from edgecolor.proofs.tight_sets import TightSets
from edgecolor.solvers.auto.attempt import FEW_HOLES, Attempt

# About what it takes to cut a piece out and shrink it to its core.
STEPS_PER_EDGE = 16
SAMPLED_SHARE = 16


def applies(attempt: Attempt) -> bool:
    """After the first round. The tables are large, so a frugal attempt wants to see one near the holes."""
    return not attempt.is_first_round and (not attempt.is_frugal or _has_one_near(attempt))


def run(attempt: Attempt) -> Bound | Ints | None:
    attempt.shed()
    attempt.is_frugal = False
    job, (sets, colors) = attempt.job, attempt.tool(_sets_and_colors)
    if not sets.split(attempt.allowance // 2):
        return None
    pieces = sets.pieces()
    partial = PartialColoring(pieces, attempt.num_colors, job.budget, colors)
    search = Search(partial, first_fit(partial), job.rng)
    if not search.run(attempt.allowance // 2):
        return sets.join(colors)
    roots = component_roots(pieces, job.budget)
    piece_of = roots.take(pieces.endpoints[:, 0])
    is_stuck = np.bincount(piece_of[search.holes()], minlength=len(roots)) > 0
    sets.settle(~is_stuck.take(roots))
    colors[is_stuck.take(piece_of)] = -1  # a later split could make them clash
    edges = _smallest(piece_of, np.flatnonzero(is_stuck), attempt.allowance // STEPS_PER_EDGE)
    if not len(edges):
        return None
    part, vertices = edge_subgraph(pieces, edges)
    stuck = CorePieces(part, attempt.num_colors, job)
    if bound := stuck.refute(attempt.allowance // 2):
        return _on_the_graph(bound, sets.expanded(vertices.take(bound.vertices)), attempt)
    if (found := stuck.coloring()) is None:
        return None
    colors[edges] = found
    sets.settle(np.bincount(vertices, minlength=len(roots)) > 0)
    return sets.join(colors) if colors.min() >= 0 else None


def _has_one_near(attempt: Attempt) -> bool:
    graph, job, holes = attempt.graph, attempt.job, attempt.holes
    attempt.shed()
    most = graph.num_edges // SAMPLED_SHARE
    neighborhoods = Neighborhoods(graph, Adjacency(graph, job.budget), job.rng, job.budget)
    edges = neighborhoods.around(holes, most // min(len(holes), FEW_HOLES), 0, most)
    del neighborhoods
    return (
        TightSets(edge_subgraph(graph, edges)[0], attempt.num_colors, job).split(attempt.allowance // 2) > 0
    )


def _smallest(piece_of: Ints, pieces: Array, most_edges: int) -> Ints:
    """The edges of the smallest of these pieces."""
    sizes = np.bincount(piece_of)
    pieces = pieces[np.argsort(sizes[pieces], kind="stable")]
    is_chosen = np.zeros(len(sizes), dtype=np.bool_)
    is_chosen[pieces[np.cumsum(sizes[pieces]) <= most_edges]] = True
    return np.flatnonzero(is_chosen.take(piece_of)).astype(np.int32)


def _on_the_graph(bound: Bound, vertices: Ints, attempt: Attempt) -> Bound | None:
    if bound.kind == "exhaustive":
        return bound._replace(vertices=vertices)
    count = overfull_bound(attempt.graph, vertices)  # no proof if the set lay in several pieces
    return count if count.value > attempt.num_colors and len(vertices) % 2 else None


def _sets_and_colors(attempt: Attempt) -> tuple[TightSets, Ints]:
    """The pieces that have been colored keep their colors from round to round."""
    graph = attempt.graph
    return TightSets(graph, attempt.num_colors, attempt.job), np.full(graph.num_edges, -1, dtype=np.int32)
