"""euler: Δ colors on a bipartite multigraph, by Euler splits that stream through memory."""

import numpy as np

from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.trails import Splitter
from edgecolor.bipartite.two_way import match_first_row
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph


def solve(graph: Graph, job: Job) -> Outcome:
    """Make the graph Δ-regular, and halve its degree until only perfect matchings are left.

    A part of odd degree takes back a matching that is already finished. Only when there is none does it
    look for one, which happens at most log₂ Δ times. A part at depth j has degree at most Δ / 2^j + 1, so the
    splits take O(m log Δ) time. With the matchings, the expected time is O(m log m), in O(m) memory.
    """
    table = solver_table(graph, job.budget, "euler")
    splitter = Splitter(table, graph.num_edges, job.budget)
    while degree := splitter.advance():
        match_first_row(table.rows(0, degree), job.rng, job.budget)
    palette = np.arange(graph.max_degree, dtype=np.int32)
    job.rng.shuffle(palette, job.budget)
    return Outcome(splitter.colors(palette), "bipartite graph, Euler splits")
