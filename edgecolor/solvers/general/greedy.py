"""greedy: first fit in input order. An edge meets at most 2Δ−2 others, so 2Δ−1 colors are enough."""

from edgecolor.core import IndexGraph, Job, Outcome, PartialColoring
from edgecolor.core.first_fit import first_fit


def solve(graph: IndexGraph, job: Job) -> Outcome:
    partial = PartialColoring(graph, 2 * graph.max_degree - 1, job.budget)
    first_fit(partial)
    return Outcome(partial.array, "first fit")
