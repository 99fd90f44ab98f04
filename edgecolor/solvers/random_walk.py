"""Euler splits, and Goel, Kapralov and Khanna's matching at odd degrees."""

from edgecolor.bipartite import random_walk
from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.regular import solver_table
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph


def solve(graph: Graph, job: Job) -> Outcome:
    """Δ colors, in O(m log m) expected time: there are under Δ matchings, each of O(n log n) steps."""
    table = color_by_halving(solver_table(graph, job.budget, "random-walk"), job, random_walk.match)
    return Outcome(
        table.colors(graph.num_edges, job.budget), "bipartite: Euler splits and matchings by random walks"
    )
