"""kowalik: Δ colors on a simple graph that peeling weak edges empties, as Δ ≥ 2·mad guarantees.

Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time" (2024), Theorem 1. The
paper's recursion is two loops here: one peels the levels off, and one puts them back.
"""

from edgecolor.analysis.multiplicity import require_simple
from edgecolor.analysis.peeling import Peeling
from edgecolor.core import IndexGraph, Job, Misfit, Outcome, Remark


def solve(graph: IndexGraph, job: Job) -> Outcome:
    require_simple(graph, job.budget)
    peeling = Peeling(graph, graph.max_degree, job.budget)
    if peeling.count < graph.num_edges:
        raise _not_emptied(graph, peeling, job)
    return Outcome(peeling.put_back(graph, job), "peeling weak edges empties it, Kowalik's fans")


def _not_emptied(graph: IndexGraph, peeling: Peeling, job: Job) -> Misfit:
    from edgecolor.analysis.density.mad import max_average_degree
    from edgecolor.core import edge_subgraph

    core, vertices = edge_subgraph(graph, peeling.core())
    mad = max_average_degree(graph, job.budget)
    text = (
        f"a graph that peeling weak edges empties, as Δ ≥ 2·mad guarantees. Here Δ = {graph.max_degree} and "
        f"mad = {mad}, and {core.num_edges} edges on {core.num_vertices} vertices are left"
    )
    return Misfit(Remark(text, vertices.tolist()))
