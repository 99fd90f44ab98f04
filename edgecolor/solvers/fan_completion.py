"""Complete any partial coloring by fans, within Vizing's and Shannon's bounds."""

import numpy as np

from edgecolor.analysis.multiplicity import guaranteed_colors, multiplicity
from edgecolor.core import IndexGraph, Ints, Job, PartialColoring
from edgecolor.core.fans import Fan
from edgecolor.core.first_fit import first_fit

LARGE = 100_000


def finish_by_fans(graph: IndexGraph, job: Job, colors: Ints | None, num_colors: int) -> Ints:
    """Complete a partial coloring, with ``num_colors`` if the fans manage, and else within the guarantee.

    No fewer colors are tried than it takes matchings to cover the edges. Where a fan is stuck for the
    i-th time, 2^i colors are added, so there are O(log μ) attempts. A large graph cannot afford as many, and
    gets a color for each hole at the stuck edge.
    """
    order = int(np.count_nonzero(graph.degrees))
    num_colors, least_step = max(num_colors, -(-graph.num_edges // max(order // 2, 1))), 1
    while True:
        partial = PartialColoring(graph, num_colors, job.budget, colors)
        colors = partial.array
        holes = first_fit(partial, job.rng)
        job.rng.shuffle(holes, job.budget)
        if not len(holes):
            return colors
        is_thick = (
            len(holes) * graph.max_degree > 16 * graph.num_edges and multiplicity(graph, job.budget) > 16
        )
        done = Fan(partial, job.rng, graph.degrees).color_all(holes, is_thick)
        if done == len(holes):
            return colors
        enough = guaranteed_colors(graph, job.budget)
        if num_colors >= enough:
            raise RuntimeError(f"a fan was stuck although {enough} colors are enough")
        ends = graph.endpoints.take(holes[done:], axis=0)
        step = min(int(np.count_nonzero(ends == end)) for end in ends[0]) if graph.num_edges > LARGE else 0
        num_colors, least_step = min(num_colors + max(step, least_step), enough), 2 * least_step
