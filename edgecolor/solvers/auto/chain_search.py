"""One round of the chain search, which goes on where the last round left off."""

from edgecolor.core import Ints
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """Not right after a sweep, which has just tried the same holes."""
    return not attempt.is_swept


def run(attempt: Attempt) -> Ints | None:
    search = attempt.tool(_search)
    attempt.holes_before = len(attempt.holes)
    search.run(attempt.allowance)
    attempt.holes = search.holes()
    return None if len(attempt.holes) else attempt.colors


def _search(attempt: Attempt) -> Search:
    return Search(attempt.partial, attempt.holes, attempt.job.rng)
