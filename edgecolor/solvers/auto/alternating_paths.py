"""König's paths in a bipartite graph, while they are cheaper than Euler splits of all of it would be."""

from edgecolor.analysis.bipartition import sides
from edgecolor.core import Ints
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import LARGE, Attempt


def applies(attempt: Attempt) -> bool:
    """Not where first fit leaves so much that the graph is large and about regular: paths get long there."""
    is_regular = LARGE <= attempt.graph.num_edges <= 4 * len(attempt.holes) * attempt.num_colors
    return not is_regular and sides(attempt.graph, attempt.job.budget) is not None


def run(attempt: Attempt) -> Ints | None:
    left = Search(attempt.partial, attempt.holes, attempt.job.rng).run(
        6 * attempt.graph.num_edges + 16 * LARGE
    )
    return None if left else attempt.colors
