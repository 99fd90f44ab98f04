"""The last steps of `auto` and `search`: search at the lower bound, and else finish with fans."""

from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.graph import Ints
from edgecolor.solvers.vizing import finish_by_fans


def descend(partial: PartialColoring, holes: Ints, job: Job) -> Outcome:
    """Color the holes, with the partial coloring's number of colors if that can be done within budget.

    That number is known to be needed, and may be above this graph's Δ when the graph is part of another.
    `OutOfTime` passes through; ``partial.array`` then holds a proper partial coloring to finish from.
    """
    graph = partial.graph
    steps = 2_000_000 + 64 * graph.num_edges * graph.num_edges.bit_length()
    if Search(partial, holes, job.rng).run(steps) == 0:
        return Outcome(partial.array, "chain search")
    colors = finish_by_fans(graph, job, partial.array, partial.num_colors + 1)
    return Outcome(colors, "chain search ran out of budget, Vizing's fans")
