"""Cole and Hopcroft's coloring (1980)."""

from edgecolor.analysis.bipartition import require_sides
from edgecolor.bipartite.matchings import cole_hopcroft
from edgecolor.bipartite.subgraphs import Subgraphs
from edgecolor.core import IndexGraph, Ints, Job, Outcome


def solve(graph: IndexGraph, job: Job) -> Outcome:
    """Δ colors, in O(m log m) time."""
    subgraphs = Subgraphs(graph, require_sides(graph, job.budget), job)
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
