"""Kapoor and Rizzi's coloring (2000), as section 4.3 of Blom's thesis gives it: one matching at most."""

from edgecolor.bipartite.halving import absorb, halves
from edgecolor.bipartite.matchings import cole_hopcroft
from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.table import Table, stacked
from edgecolor.core import IndexGraph, Job, Outcome


def solve(graph: IndexGraph, job: Job) -> Outcome:
    """Δ colors, in O(m log Δ) time plus Cole and Hopcroft's O(m + n log n log² Δ) for the matching."""
    head = solver_table(graph, job.budget)
    tail: list[Table] = []
    while head.degree % 2 == 0:
        head, other = halves(head, job.budget)
        tail.append(other)
    if head.degree > 1:
        head.lift(cole_hopcroft.match(head, job))
        head = _almost_solve(head, tail, job)
    job.budget.done = head.count_edges()
    for uncolored in reversed(tail):
        head = absorb(head, uncolored, job.budget)
    return Outcome(
        head.colors(graph.num_edges, job.budget), "bipartite: Euler splits and at most one matching"
    )


def _almost_solve(table: Table, tail: list[Table], job: Job) -> Table:
    """Take a graph of odd degree whose first row is a matching down to three matchings, by splits alone.

    The head is three regular graphs, of degrees (a, b, b) with a odd and coprime to b. So a = b only when
    both are 1. What goes to the tail never has a larger degree than the head that stays.

    The thesis's Algorithm 3 joins a and b only while (a + b)/2 is odd, and so loops for ever on
    (1, 3, 3). The join is due whenever b is odd.
    """
    odd = table.rows(0, 1)
    first, second = halves(table.rows(1), job.budget)
    while odd.degree != first.degree:
        if first.degree % 2 == 0:
            tail.append(Table(second.right.copy(), second.edge.copy()))  # a view would keep its whole base
            first, second = halves(first, job.budget)
        else:
            odd, (first, second) = second, halves(stacked([odd, first]), job.budget)
    return stacked([odd, first, second])
