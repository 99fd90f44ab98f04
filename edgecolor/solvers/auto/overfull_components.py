"""Count before any search: a component may have too many edges for its vertices."""

from edgecolor.core import Bound
from edgecolor.proofs.overfull import overfull_component
from edgecolor.solvers.auto.attempt import Attempt


def run(attempt: Attempt) -> Bound | None:
    return overfull_component(attempt.graph, attempt.num_colors, attempt.job.budget)
