"""First fit, which colors most irregular graphs, and leaves the holes that all later steps work on."""

from edgecolor.core import Ints
from edgecolor.solvers.auto.attempt import Attempt


def run(attempt: Attempt) -> Ints | None:
    attempt.fit()
    return None if len(attempt.holes) else attempt.colors
