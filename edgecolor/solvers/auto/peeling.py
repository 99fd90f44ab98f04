"""Kowalik's algorithm, for a simple graph that peeling weak edges empties."""

from edgecolor.analysis.multiplicity import multiplicity
from edgecolor.analysis.peeling import Peeling
from edgecolor.core import Ints
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """At the start, unless a sweep has left so few holes that they cost less; and when the search stalls."""
    if attempt.bound is not None or not attempt.room:  # in a regular graph no edge is weak
        return False
    can_wait = attempt.front > 0 and attempt.is_nearly_done
    is_due = attempt.is_stalled or (attempt.is_first_round and not can_wait)
    return is_due and attempt.tool(_emptying_peeling) is not None


def run(attempt: Attempt) -> Ints | None:
    peeling = attempt.tool(_emptying_peeling)
    return peeling.put_back(attempt.graph, attempt.job) if peeling else None


def _emptying_peeling(attempt: Attempt) -> Peeling | None:
    graph, budget = attempt.graph, attempt.job.budget
    peeling = Peeling(graph, attempt.num_colors, budget)
    return peeling if peeling.count == graph.num_edges and multiplicity(graph, budget) == 1 else None
