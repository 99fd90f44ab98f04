"""Count before any search: a component may have too many edges for its vertices."""

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_component
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """In a hurry only if that is sure to pay, or the components are known."""
    return not attempt.is_hurried or attempt.is_overfull or attempt.front > 0


def run(attempt: Attempt) -> Bound | None:
    return overfull_component(attempt.graph, attempt.num_colors, attempt.job.budget)
