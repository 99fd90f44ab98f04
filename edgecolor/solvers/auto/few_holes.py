"""Repair the few edges that first fit has left, where spare colors keep the chains short."""

from edgecolor.core import Ints
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import LARGE, Attempt

EDGES_PER_HOLE = 256


def applies(attempt: Attempt) -> bool:
    return max(LARGE, EDGES_PER_HOLE * len(attempt.holes)) <= attempt.graph.num_edges < 64 * attempt.room


def run(attempt: Attempt) -> Ints | None:
    search = Search(attempt.partial, attempt.holes, attempt.job.rng)
    search.run(LARGE + attempt.graph.num_edges // 4)
    attempt.holes = search.holes()
    if not len(attempt.holes):
        return attempt.colors
    attempt.partial.release()
    return None
