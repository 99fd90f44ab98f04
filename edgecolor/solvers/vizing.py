"""vizing: Δ+1 colors on a simple graph and min(Δ+μ, ⌊3Δ/2⌋) on a multigraph, by fans.

Edges whose ends share a free color take it. The others come in random order, with the fan at the end of
smaller degree and a random free color for the path, which keeps both short (Bhattacharya, Costa, Panski
and Solomon, as told in Kowalik 2024, section 1.4).
"""

from edgecolor.analysis.simple import guaranteed_colors, multiplicity
from edgecolor.core.fans import Fan
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Graph, Ints


def solve(graph: Graph, job: Job) -> Outcome:
    return Outcome(finish_by_fans(graph, job, None, graph.max_degree + 1), "Vizing's fans")


def finish_by_fans(graph: Graph, job: Job, colors: Ints | None, num_colors: int) -> Ints:
    """Complete a partial coloring, with ``num_colors`` if the fans manage, and else within the guarantee.

    Where a fan is stuck, the colors beyond Δ are doubled, so there are O(log μ) attempts.
    """
    while True:
        partial = PartialColoring(graph, num_colors, job.budget, colors)
        colors = partial.array
        holes = first_fit(partial)
        job.rng.shuffle(holes, job.budget)
        if not len(holes):
            return colors
        is_thick = (
            len(holes) * graph.max_degree > 16 * graph.num_edges and multiplicity(graph, job.budget) > 16
        )
        if Fan(partial, job.rng, graph._degrees).color_all(holes, is_thick) == len(holes):
            return colors
        enough = guaranteed_colors(graph, job.budget)
        if num_colors >= enough:
            raise RuntimeError(f"a fan was stuck although {enough} colors are enough")
        num_colors = min(num_colors + max(1, num_colors - graph.max_degree), enough)
