"""kowalik: Δ colors on a simple graph that peeling weak edges empties, as Δ ≥ 2·mad guarantees.

Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time" (2024), Theorem 1. The
paper's recursion is two loops here: one peels the levels off, and one puts them back.
"""

from edgecolor.analysis.peeling import Peeling
from edgecolor.analysis.simple import require_simple
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.weak_fans import WeakFans
from edgecolor.errors import NotApplicableError
from edgecolor.graph import Graph, Ints, label_of

REASON = "peeling weak edges empties it, Kowalik's fans"


def solve(graph: Graph, job: Job) -> Outcome:
    require_simple(graph, job.budget, "kowalik", 'Use solver="auto".')
    peeling = Peeling(graph, graph.max_degree, job.budget)
    if peeling.count < graph.num_edges:
        raise _not_emptied(graph, peeling, job)
    return Outcome(put_back(graph, job, peeling, graph.max_degree), REASON)


def put_back(graph: Graph, job: Job, peeling: Peeling, num_colors: int, colors: Ints | None = None) -> Ints:
    """Color the peeled edges. ``colors`` has the colors of the peeling's core, and -1 elsewhere."""
    partial = PartialColoring(graph, num_colors, job.budget, colors)
    job.budget.done = graph.num_edges - peeling.count
    WeakFans(partial, job.rng).restore(peeling.peeled(), peeling.level_ends())
    return partial.array


def _not_emptied(graph: Graph, peeling: Peeling, job: Job) -> NotApplicableError:
    from edgecolor.analysis.density import max_average_degree
    from edgecolor.core.subgraph import edge_subgraph

    core, vertices = edge_subgraph(graph, peeling.core())
    mad = max_average_degree(graph, job.budget)
    return NotApplicableError(
        f"kowalik needs a graph that peeling weak edges empties, as Δ ≥ 2·mad guarantees. Here "
        f"Δ = {graph.max_degree} and mad = {mad}, and {core.num_edges} edges "
        f'on {core.num_vertices} vertices are left. Use solver="auto".',
        [label_of(graph, vertex) for vertex in vertices.tolist()],
    )
