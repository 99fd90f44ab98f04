"""Search anew behind a breadth-first front, where chains end soon. This suits long, thin graphs."""

from edgecolor.core import Ints, PartialColoring
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    return attempt.is_stalled


def run(attempt: Attempt) -> Ints | None:
    order = Adjacency(attempt.graph, attempt.job.budget).breadth_first_edges()
    partial = PartialColoring(attempt.graph, attempt.num_colors, attempt.job.budget)
    left = Search(partial, order, attempt.job.rng, in_order=True).run(attempt.limit // 2)
    return None if left else partial.array
