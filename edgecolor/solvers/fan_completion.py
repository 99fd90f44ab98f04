"""Complete any partial coloring by fans, within Vizing's and Shannon's bounds."""

from edgecolor.analysis.multiplicity import guaranteed_colors, multiplicity
from edgecolor.core import IndexGraph, Ints, Job, PartialColoring
from edgecolor.core.fans import Fan
from edgecolor.core.first_fit import first_fit


def finish_by_fans(graph: IndexGraph, job: Job, colors: Ints | None, num_colors: int) -> Ints:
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
        if Fan(partial, job.rng, graph.degrees).color_all(holes, is_thick) == len(holes):
            return colors
        enough = guaranteed_colors(graph, job.budget)
        if num_colors >= enough:
            raise RuntimeError(f"a fan was stuck although {enough} colors are enough")
        num_colors = min(num_colors + max(1, num_colors - graph.max_degree), enough)
