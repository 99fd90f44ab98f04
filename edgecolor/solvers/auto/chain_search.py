"""One round of the chain search, from where the last left off, and longer while the holes dwindle."""

from edgecolor.core import Ints
from edgecolor.core.chain_search import Search
from edgecolor.solvers.auto.attempt import LARGE, Attempt


def applies(attempt: Attempt) -> bool:
    """Not right after a sweep, which has tried the same holes. In a large graph, new sweeps do better."""
    if attempt.front and attempt.is_frugal and attempt.is_nearly_done and not attempt.is_first_round:
        return False
    return not attempt.is_swept


def run(attempt: Attempt) -> Ints | None:
    search = attempt.tool(_search)
    attempt.holes_before = len(attempt.holes)
    steps = max(attempt.allowance, 8 * attempt.graph.num_edges if attempt.is_first_round else 0)
    before = search.count
    while 0 < (left := search.run(steps)) <= before - before // 4 - 1 and attempt.graph.num_edges >= LARGE:
        before = left
    attempt.holes = search.holes()
    return None if len(attempt.holes) else attempt.colors


def _search(attempt: Attempt) -> Search:
    return Search(attempt.partial, attempt.holes, attempt.job.rng)
