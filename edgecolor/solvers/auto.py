"""auto: the cheapest step that reaches the lower bound ends the work.

The steps are first fit; for what that leaves, a method that is certain to work on the graph's class; and
last a search, with proofs. Later steps are imported when they are reached, since most graphs need none.
"""

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Graph, Ints
from edgecolor.solvers import konig
from edgecolor.solvers.search import fit_then

# From this many edges on, it pays to look for a way around building the tables of the whole graph.
LARGE = 4096


def solve(graph: Graph, job: Job) -> Outcome:
    if _is_complete(graph, job):
        from edgecolor.solvers.circle import color_complete

        return color_complete(graph, job)
    return fit_then(_fill_holes, graph, graph.max_degree, job)


def plan(graph: Graph, job: Job) -> str:
    """The name of the solver whose method `auto` takes for this graph, or "circle" for a complete one."""
    return "greedy"


def _is_complete(graph: Graph, job: Job) -> bool:
    if graph.max_degree < 2 or 2 * graph.num_edges != graph.max_degree * (graph.max_degree + 1):
        return False
    from edgecolor.solvers.circle import is_complete

    return is_complete(graph, job)


def _fill_holes(partial: PartialColoring, holes: Ints, job: Job) -> Outcome:
    graph, num_colors = partial.graph, partial.num_colors
    if graph.num_edges >= LARGE:
        from edgecolor.analysis.crowding import crowded_edges

        crowded = crowded_edges(graph, num_colors, graph.num_edges // 4, job.budget)
        if crowded is not None:
            return _color_crowded_first(graph, crowded, num_colors, job)
    if sides(graph, job.budget) is not None:
        konig.fill_holes(partial, holes, job.rng, 1 << 62)
        return Outcome(partial.array, "bipartite, König's alternating paths")
    from edgecolor.analysis.peeling import Peeling
    from edgecolor.analysis.simple import multiplicity
    from edgecolor.solvers import kowalik
    from edgecolor.solvers.descent import descend

    peeling = Peeling(graph, num_colors, job.budget)
    if peeling.count == graph.num_edges and multiplicity(graph, job.budget) == 1:
        return Outcome(kowalik.put_back(graph, job, peeling, num_colors), kowalik.REASON)
    return descend(partial, holes, job)


def _color_crowded_first(graph: Graph, crowded: Ints, num_colors: int, job: Job) -> Outcome:
    """Solve the small subgraph of the crowded edges; first fit then has room for all the others."""
    from edgecolor.core.subgraph import edge_subgraph

    subgraph, vertices = edge_subgraph(graph, crowded)
    inner = fit_then(_fill_holes, subgraph, num_colors, job)
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    colors[crowded] = inner.colors
    with job.budget.clock.paused():
        first_fit(PartialColoring(graph, max(num_colors, int(inner.colors.max()) + 1), job.budget, colors))
    bound = inner.bound and inner.bound._replace(vertices=vertices[np.asarray(inner.bound.vertices)])
    return Outcome(colors, f"crowded edges first: {inner.reason}", bound)
