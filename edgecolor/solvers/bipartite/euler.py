"""euler: Δ colors on a bipartite multigraph, by Euler splits that stream through memory."""

import numpy as np

from edgecolor.bipartite.matchings.lookahead import LookaheadWalker
from edgecolor.bipartite.matchings.two_way import TwoWaySearch
from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.table import Table
from edgecolor.bipartite.trails import Splitter
from edgecolor.core import IndexGraph, Job, Outcome

# Above this degree, the walks alone cost less than listing both sides' neighbors for the search.
MAX_SEARCH_DEGREE = 7
# The search is fast but has no good bound: after this many times n log₂ n steps, the walks take over.
SEARCH_ALLOWANCE = 4


def solve(graph: IndexGraph, job: Job) -> Outcome:
    """Make the graph Δ-regular, and halve its degree until only perfect matchings are left.

    A part of odd degree takes back a matching that is already finished. Only when there is none does it
    look for one, which happens at most log₂ Δ times. A part at depth j has degree at most Δ / 2^j + 1, so the
    splits take O(m log Δ) time. With the matchings, the expected time is O(m log m), in O(m) memory.
    """
    table = solver_table(graph, job.budget)
    splitter = Splitter(table, graph.num_edges, job.budget)
    while degree := splitter.advance():
        _match_first_row(table.rows(0, degree), job)
    return Outcome(splitter.colors(job.permutation(graph.max_degree)), "bipartite graph, Euler splits")


def _match_first_row(table: Table, job: Job) -> None:
    """Make row 0 a perfect matching, in O(m + n log n) expected time."""
    if table.degree <= MAX_SEARCH_DEGREE:
        allowance = SEARCH_ALLOWANCE * table.size * table.size.bit_length()
        mates = TwoWaySearch(table, job.budget).run(allowance)
    else:
        mates = np.full(table.size, -1, dtype=np.int32)
    LookaheadWalker(table, mates, job.rng, job.budget).match_first_row()
