"""Color a bipartite graph anew, by Euler splits."""

from edgecolor.analysis.bipartition import sides
from edgecolor.core import Ints
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    return sides(attempt.graph, attempt.job.budget) is not None


def run(attempt: Attempt) -> Ints:
    from edgecolor.solvers.bipartite import euler

    attempt.partial.release()
    return euler.solve(attempt.graph, attempt.job).colors
