"""Examine the holes that the search has left, for a proof or for components that backtracking colors."""

from typing import Any

import numpy as np

from edgecolor.core import Bound, Ints
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """Most large graphs are done in the second round, and are spared the tables that an examination takes."""
    return not (attempt.is_frugal and attempt.is_first_round and _is_dwindling(attempt))


def run(attempt: Attempt) -> Bound | Ints | None:
    steps = attempt.allowance // 16 if _is_dwindling(attempt) else attempt.allowance
    found: Bound | Ints | None = attempt.tool(_obstructions).examine(attempt.holes, steps)
    if found is None or isinstance(found, Bound):
        return found
    np.copyto(attempt.partial.array, found, where=found >= 0)
    attempt.fit()
    return None if len(attempt.holes) else attempt.colors


def _is_dwindling(attempt: Attempt) -> bool:
    """While the holes dwindle, the search is likely to succeed, and proofs get a small share."""
    return 2 * len(attempt.holes) <= attempt.holes_before


def _obstructions(attempt: Attempt) -> Any:
    from edgecolor.proofs.obstructions import Obstructions

    return Obstructions(attempt.partial, attempt.job, attempt.is_frugal)
