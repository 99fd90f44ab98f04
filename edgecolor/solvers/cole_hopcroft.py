"""Cole and Hopcroft's coloring (1980)."""

from edgecolor.bipartite import cole_hopcroft
from edgecolor.bipartite.regular import solver_sides
from edgecolor.bipartite.subgraphs import Subgraphs
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph, Ints


def solve(graph: Graph, job: Job) -> Outcome:
    """Δ colors, in O(m log m) time."""
    subgraphs = Subgraphs(graph, solver_sides(graph, job.budget, "cole-hopcroft"), job)
    _color(subgraphs, subgraphs.everything(), graph.max_degree)
    return Outcome(subgraphs.colors, "bipartite: Euler splits and Cole-Hopcroft matchings")


def _color(subgraphs: Subgraphs, edges: Ints, degree: int) -> None:
    """Color uncolored edges with 0..degree-1. Only the smaller half of each split needs more matchings."""
    if degree == 1:
        subgraphs.paint(edges, 0)
        return
    if degree % 2:
        subgraphs.paint(subgraphs.covering_matching(edges, degree, cole_hopcroft.match), degree - 1)
        edges = edges[subgraphs.colors[edges] < 0]
    smaller, larger = subgraphs.halves(edges)
    _color(subgraphs, smaller, degree // 2)
    subgraphs.absorb(smaller, degree // 2, larger, degree // 2)
