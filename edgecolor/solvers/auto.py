"""auto: the cheapest step that reaches the lower bound ends the work.

The steps are first fit; for what that leaves, a method that is certain to work on the graph's class; and
last a search, with proofs. That and the Euler splits are imported when reached: most graphs need neither.
"""

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.crowding import crowded_edges
from edgecolor.analysis.peeling import Peeling
from edgecolor.analysis.simple import multiplicity
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.core.subgraph import edge_subgraph
from edgecolor.graph import Graph, Ints, from_arrays
from edgecolor.solvers import circle, konig, kowalik
from edgecolor.solvers.search import fit_then

# From this many edges on, a shortcut saves more than it costs to look for one.
LARGE = 10_000


def solve(graph: Graph, job: Job) -> Outcome:
    with job.budget.clock.paused():  # this takes less time than fans would
        if circle.is_complete(graph, job):
            return circle.color_complete(graph, job)
    if job.seed and graph.num_edges < LARGE:
        return _solve_shuffled(graph, job)
    return fit_then(_fill_holes, graph, graph.max_degree, job)


def plan(graph: Graph, job: Job) -> str:
    """The solver whose method `auto` takes for this graph, or "circle" for a complete one."""
    if circle.is_complete(graph, job):
        return "circle"
    num_colors = graph.max_degree
    while True:
        partial = PartialColoring(graph, num_colors, job.budget)
        holes = first_fit(partial)
        if not len(holes):
            return "greedy"
        crowded = _few_crowded_edges(partial, holes, job)
        if crowded is None:
            break
        graph = edge_subgraph(graph, crowded)[0]
    if sides(graph, job.budget) is not None:
        return "euler" if _chains_get_long(partial, holes) else "konig"
    return "search" if _emptying_peeling(partial, job) is None else "kowalik"


def _solve_shuffled(graph: Graph, job: Job) -> Outcome:
    """Let the seed vary first fit too. A large graph keeps its order, which can be worth a lot of time."""
    order = np.arange(graph.num_edges, dtype=np.int32)
    job.rng.shuffle(order, job.budget)
    shuffled = from_arrays(graph._endpoints[order], graph._labels, degrees=graph._degrees)
    outcome = fit_then(_fill_holes, shuffled, graph.max_degree, job)
    colors = np.empty_like(order)
    colors[order] = outcome.colors
    return outcome._replace(colors=colors)


def _fill_holes(partial: PartialColoring, holes: Ints, job: Job) -> Outcome:
    graph = partial.graph
    crowded = _few_crowded_edges(partial, holes, job)
    if crowded is not None:
        return _color_crowded_first(graph, crowded, partial.num_colors, job)
    if sides(graph, job.budget) is not None:
        return _fill_bipartite(partial, holes, job)
    peeling = _emptying_peeling(partial, job)
    if peeling is not None:
        return Outcome(kowalik.put_back(graph, job, peeling, partial.num_colors), kowalik.REASON)
    from edgecolor.solvers.descent import descend

    return descend(partial, holes, job)


def _chains_get_long(partial: PartialColoring, holes: Ints) -> bool:
    """Whether first fit leaves so much that the graph is large and about regular."""
    num_edges: int = partial.graph.num_edges
    return num_edges >= LARGE and 4 * len(holes) * partial.num_colors >= num_edges


def _fill_bipartite(partial: PartialColoring, holes: Ints, job: Job) -> Outcome:
    """König's paths while they are cheaper than Euler splits of the whole graph would be."""
    if not _chains_get_long(partial, holes):
        allowance = 6 * partial.graph.num_edges + 16 * LARGE
        if Search(partial, holes, job.rng).run(allowance) == 0:
            return Outcome(partial.array, konig.REASON)
    from edgecolor.solvers import euler

    partial.release()
    return euler.solve(partial.graph, job)


def _emptying_peeling(partial: PartialColoring, job: Job) -> Peeling | None:
    """The graph's peeling, if Kowalik's algorithm can color the graph from it."""
    graph = partial.graph
    if 2 * graph.num_edges == graph.num_vertices * partial.num_colors:  # regular: no edge is weak
        return None
    peeling = Peeling(graph, partial.num_colors, job.budget)
    return peeling if peeling.count == graph.num_edges and multiplicity(graph, job.budget) == 1 else None


def _few_crowded_edges(partial: PartialColoring, holes: Ints, job: Job) -> Ints | None:
    most = partial.graph.num_edges // 4
    if partial.graph.num_edges < LARGE or len(holes) > most:
        return None
    return crowded_edges(partial.graph, partial.num_colors, most, job.budget)


def _color_crowded_first(graph: Graph, crowded: Ints, num_colors: int, job: Job) -> Outcome:
    """Solve the small subgraph of the crowded edges; first fit then has room for all the others."""
    subgraph, vertices = edge_subgraph(graph, crowded)
    inner = fit_then(_fill_holes, subgraph, num_colors, job)
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    colors[crowded] = inner.colors
    with job.budget.clock.paused():
        first_fit(PartialColoring(graph, max(num_colors, int(inner.colors.max()) + 1), job.budget, colors))
    bound = inner.bound and inner.bound.lifted(vertices)
    return Outcome(colors, f"crowded edges first: {inner.reason}", bound)
