"""greedy: first fit in input order. An edge meets at most 2Δ−2 others, so 2Δ−1 colors are enough."""

from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.graph import Graph


def solve(graph: Graph, job: Job) -> Outcome:
    partial = PartialColoring(graph, 2 * graph.max_degree - 1, job.budget)
    first_fit(partial)
    return Outcome(partial.array, "first fit")
