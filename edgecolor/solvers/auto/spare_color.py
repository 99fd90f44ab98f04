"""Give up, and take one more color. That is enough without a denser odd set (Goldberg–Seymour)."""

from edgecolor.core import Ints
from edgecolor.core.chain_search import fit_and_search
from edgecolor.solvers.auto import fans
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    return attempt.spent >= attempt.limit


def run(attempt: Attempt) -> Ints | None:
    """Search with it only where fans, which come next, may need still more."""
    attempt.num_colors += 1
    attempt.history += "chain search ran out of budget, "
    is_for_fans, attempt.has_given_up = fans.applies(attempt), True
    if is_for_fans:
        return None
    return fit_and_search(attempt.graph, attempt.num_colors, attempt.job, attempt.limit, attempt.colors)
