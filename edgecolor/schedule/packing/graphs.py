"""Pack the edges of a graph: exactly if it is bipartite or there is one color, else from a relaxation."""

import contextlib

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.blossoms import Matcher, maximum_matching
from edgecolor.analysis.components import component_roots
from edgecolor.bipartite.heaviest_choice import heaviest_choice
from edgecolor.conflicts.lists import ends_of
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Budget, IndexGraph, Ints, Job, Longs, OutOfTime, PartialColoring, edge_subgraph
from edgecolor.core.arrays import numbered, ranks, rising_order
from edgecolor.core.chain_search import Search
from edgecolor.core.first_fit import first_fit
from edgecolor.schedule.equitable import copies
from edgecolor.schedule.packing.best import PROGRESS, SMALL, Packing, total
from edgecolor.solvers.run import run_solver

# With more colors, a better matching for one of them gains next to nothing.
FEW_COLORS = 4


def pack_graph(graph: IndexGraph, weights: Longs, k: int, job: Job) -> Ints:
    """A color below k, or -1, for each edge. The weights are in falling order."""
    packing = Packing(
        weights, k, job, lambda colors: first_fit(PartialColoring(graph, k, job.budget, colors))
    )
    with contextlib.suppress(OutOfTime):
        if graph.max_degree <= k:
            _color_all(graph, packing)
        elif sides(graph, job.budget) is not None:
            _by_flow(graph, packing)
        elif k == 1:
            _rematch(graph, packing, 0, 1 << 62)
        else:
            _color_chosen(graph, _rounded_choice(graph, packing), packing)
            _improve(graph, packing)
    return packing.colors


def _by_flow(graph: IndexGraph, packing: Packing) -> None:
    """By König's theorem, degrees of at most k are all it takes. Coloring them is no search."""
    chosen = np.flatnonzero(heaviest_choice(graph, packing.weights, packing.k, packing.job.budget)[0])
    part, _ = edge_subgraph(graph, chosen.astype(np.int32))
    packing.offer(_spread(graph, chosen, run_solver(part, Job(packing.job.seed)).colors))


def _color_all(graph: IndexGraph, packing: Packing) -> None:
    """Keep the heaviest classes of a whole coloring."""
    solution = run_solver(graph, packing.job)
    if solution.num_colors <= packing.k:
        packing.offer(solution.colors)
    else:
        ranked = _rank_classes(graph, solution.colors, packing.weights)
        packing.offer(np.where(ranked < packing.k, ranked, -1).astype(np.int32))
        _improve(graph, packing)


def _improve(graph: IndexGraph, packing: Packing) -> None:
    """With few colors, better matchings for one color after another; then ejection chains."""
    k, job = packing.k, packing.job
    packing.bound = min(packing.bound, total(packing.weights[: k * (np.count_nonzero(graph.degrees) // 2)]))
    stop, gain = job.budget.steps + 1_000_000 + 120 * graph.num_edges, packing.weight
    while k <= FEW_COLORS and gain > 4 * PROGRESS * packing.weight:
        before = packing.weight
        for color in range(k):
            if packing.is_worth_a_search and job.budget.steps < stop:
                job.budget.spend(graph.num_edges)
                _swap_at_random(graph, packing, color, (color + 1) % k)
                _rematch(graph, packing, color, stop)
        gain = packing.weight - before
    if packing.is_worth_a_search:
        job.budget.spend(graph.num_edges)
        packing.search(Conflicts(ends_of(graph), 1, job.budget))


def _swap_at_random(graph: IndexGraph, packing: Packing, one: int, other: int) -> None:
    """Swap two colors on half of their paths and cycles, which opens other ways to a matching."""
    edges = np.flatnonzero((packing.colors == one) | (packing.colors == other))
    ends = graph.endpoints[edges]
    roots = component_roots(IndexGraph(ends, graph.num_vertices), packing.job.budget)
    is_swapped = packing.job.permutation(graph.num_vertices) & 1 == 1
    packing.colors[edges[is_swapped[roots[ends[:, 0]]]]] ^= one ^ other


def _rematch(graph: IndexGraph, packing: Packing, color: int, stop: int) -> None:
    """Replace a class by the heaviest matching among its edges and those that are left out."""
    free = np.flatnonzero((packing.colors < 0) | (packing.colors == color))
    part = IndexGraph(graph.endpoints[free], graph.num_vertices)
    matcher = Matcher(part, packing.weights[free], packing.job.budget)
    with contextlib.suppress(OutOfTime):
        matcher.solve(stop)
    colors = packing.colors.copy()
    colors[free] = -1
    colors[free[matcher.edges()]] = color
    packing.offer(colors)


def _rounded_choice(graph: IndexGraph, packing: Packing) -> Longs:
    """Heavy edges, at most k at a vertex: the heaviest choice that may take half an edge, rounded.

    A flow over both directions of each edge gives that choice, a bound, and prices that show which edges came
    near to being chosen. Pairing the halves at each vertex
    links them into paths and cycles, and the heaviest matching of those is kept.
    """
    ends = graph.endpoints
    arcs = np.column_stack([2 * ends.ravel(), 2 * ends[:, ::-1].ravel() + 1])
    cover = IndexGraph(arcs, 2 * graph.num_vertices, np.repeat(graph.degrees, 2))
    weights = np.repeat(packing.weights, 2)
    taken, prices = heaviest_choice(cover, weights, packing.k, packing.job.budget)
    if graph.num_edges >= SMALL:
        shortfalls = (prices[::2] + prices[1::2])[ends].sum(axis=1) - 4 * packing.weights
        count = min(int(np.count_nonzero(taken)) * 5 // 8, graph.num_edges - 1)
        packing.is_promising = shortfalls <= np.partition(shortfalls, count)[count]
    packing.bound = total(weights[taken]) // 2
    whole, halves = np.flatnonzero(taken[::2] & taken[1::2]), np.flatnonzero(taken[::2] != taken[1::2])
    linked = copies(ends[halves].ravel(), 2).astype(np.int32).reshape(-1, 2)
    chains = IndexGraph(linked, linked.max(initial=-1) + 1)
    kept = maximum_matching(chains, packing.job.budget, packing.weights[halves])
    return np.sort(np.concatenate([whole, halves[kept]]))


def _color_chosen(graph: IndexGraph, chosen: Longs, packing: Packing) -> None:
    """First fit, and the chain search for as long as it makes headway."""
    job = packing.job
    partial = PartialColoring(edge_subgraph(graph, chosen.astype(np.int32))[0], packing.k, job.budget)
    with contextlib.suppress(OutOfTime):
        search = Search(partial, holes := first_fit(partial), job.rng)
        before = len(holes)
        while 0 < (left := search.run(20_000 + 24 * len(chosen))) < 0.9 * before:
            before = left
    packing.offer(_spread(graph, chosen, partial.array))


def _spread(graph: IndexGraph, chosen: Longs, their_colors: Ints) -> Ints:
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    colors[chosen] = their_colors
    return colors


def _rank_classes(graph: IndexGraph, colors: Ints, weights: Longs) -> Longs:
    """Renumber the colors of each connected component from 0, the heaviest class first."""
    roots = component_roots(graph, Budget())[graph.endpoints[:, 0]].astype(np.int64)
    class_of, firsts = numbered(roots << 32 | colors)
    order = np.argsort(-np.bincount(class_of, weights), kind="stable")
    rank = np.empty(len(firsts), dtype=np.int64)
    rank[order[rising_order(roots[firsts[order]])]] = ranks(np.bincount(roots[firsts]))
    return rank[class_of]
