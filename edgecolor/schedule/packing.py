"""Place as many edges as possible into a given number of colors."""

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.components import component_roots
from edgecolor.bipartite.flows import largest_choice
from edgecolor.core import IndexGraph, Ints, Job, Longs, edge_subgraph
from edgecolor.core.arrays import left_and_right, numbered, ranks, rising_order
from edgecolor.schedule.equitable import copies
from edgecolor.schedule.precoloring.local_search import fill_in
from edgecolor.solvers.run import run_solver


def pack_edges(graph: IndexGraph, k: int, job: Job) -> Ints:
    """A color below k, or -1, per edge. The most possible if the graph is bipartite."""
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    if k == 0 or graph.num_edges == 0:
        return colors
    side = sides(graph, Job().budget)
    if graph.max_degree <= k:
        chosen = np.arange(graph.num_edges)
    elif side is None:
        chosen = _rounded_choice(graph, k, job)
    else:
        chosen = np.flatnonzero(largest_choice(*left_and_right(graph, side), graph.num_vertices, k))
    part, _ = edge_subgraph(graph, chosen.astype(np.int32))
    if side is not None:
        # By König's theorem, degrees of at most k are all it takes. Nothing searches, so no limit applies.
        colors[chosen] = run_solver(part, Job(job.seed)).colors
        return colors
    ranked = _rank_classes(part, run_solver(part, job).colors)
    colors[chosen] = np.where(ranked < k, ranked, -1)
    return fill_in(graph, colors, k, job) if colors.min() < 0 else colors


def _rounded_choice(graph: IndexGraph, k: int, job: Job) -> Longs:
    """Many edges, at most k at a vertex: the largest choice that may take half an edge, rounded.

    A flow over both directions of each edge gives that choice. Pairing the halves at each vertex links them
    into paths and cycles, and every other edge of those is kept.
    """
    ends = graph.endpoints
    arcs = largest_choice(ends.ravel(), ends[:, ::-1].ravel(), graph.num_vertices, k).reshape(-1, 2)
    whole, halves = np.flatnonzero(arcs.all(axis=1)), np.flatnonzero(arcs[:, 0] != arcs[:, 1])
    linked = copies(ends[halves].ravel(), 2).astype(np.int32).reshape(-1, 2)
    chains = IndexGraph(linked, linked.max(initial=-1) + 1)
    return np.concatenate([whole, halves[_rank_classes(chains, run_solver(chains, job).colors) == 0]])


def _rank_classes(graph: IndexGraph, colors: Ints) -> Longs:
    """Renumber the colors of each connected component from 0, the largest class first."""
    roots = component_roots(graph, Job().budget)[graph.endpoints[:, 0]].astype(np.int64)
    class_of, firsts = numbered(roots << 32 | colors)
    sizes, roots = np.bincount(class_of), roots[firsts]
    rank = np.empty(len(firsts), dtype=np.int64)
    rank[rising_order(roots << 32 | (len(colors) - sizes))] = ranks(np.bincount(roots))
    return rank[class_of]
