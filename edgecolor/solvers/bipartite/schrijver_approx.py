"""Schrijver's approximate coloring (1998, section 5), which needs no matching at all."""

from edgecolor.analysis.bipartition import require_sides
from edgecolor.bipartite.subgraphs import Subgraphs
from edgecolor.core import IndexGraph, Ints, Job, Outcome


def solve(graph: IndexGraph, job: Job) -> Outcome:
    """At most Δ + ⌊log₂(Δ − 1)⌋ colors for Δ ≥ 2, in O(m log Δ) time.

    Our copy of the paper gives the halves the degree ⌊Δ/2⌋. For an odd Δ it is ⌈Δ/2⌉, and that rounding
    is what costs a color per level.
    """
    subgraphs = Subgraphs(graph, require_sides(graph, job.budget), job)
    _color(subgraphs, subgraphs.everything(), graph.max_degree)
    return Outcome(subgraphs.colors, "bipartite: Euler splits, with odd degrees rounded up")


def _color(subgraphs: Subgraphs, edges: Ints, degree: int) -> int:
    """Color the smaller half, let it make the other's degree a power of two, and count the colors."""
    if degree == 1:
        subgraphs.paint(edges, 0)
        return 1
    half = (degree + 1) // 2
    smaller, larger = subgraphs.halves(edges)
    num_colors = _color(subgraphs, smaller, half)
    subgraphs.absorb(smaller, num_colors, larger, half)
    return num_colors + half
