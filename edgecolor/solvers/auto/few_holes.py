"""Repair the few edges that first fit has left, where spare colors keep the chains short."""

from edgecolor.core import Ints
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import LARGE, Attempt

EDGES_PER_HOLE = 256


def applies(attempt: Attempt) -> bool:
    graph = attempt.graph
    slack = graph.num_vertices * attempt.num_colors - 2 * graph.num_edges
    return graph.num_edges >= max(LARGE, EDGES_PER_HOLE * len(attempt.holes)) and 64 * slack > graph.num_edges


def run(attempt: Attempt) -> Ints | None:
    search = Search(attempt.partial, attempt.holes, attempt.job.rng)
    search.run(LARGE + attempt.graph.num_edges // 4)
    attempt.holes = search.holes()
    if not len(attempt.holes):
        return attempt.colors
    attempt.partial.release()
    return None
