"""Decide whether so many colors suffice, by a search that leaves nothing out."""

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.core import Budget, IndexGraph, Ints
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED

if TYPE_CHECKING:
    from edgecolor.proofs.sat import SatSearch

__all__ = ["COLORED", "MAX_CHOICES", "OPEN", "REFUTED", "STEPS_PER_CONFLICT", "CompleteSearch"]

# Edges times colors. A formula takes up to about 1 KB for each.
MAX_CHOICES = 2_000_000
# A conflict of the SAT solver takes about as long as several thousand steps, so it gets most of the time.
STEPS_PER_CONFLICT = 512


class CompleteSearch:
    """python-sat on a graph with no degree above ``num_colors``. It is imported at the first use."""

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        self.graph, self.num_colors, self.budget = graph, num_colors, budget
        self.colors: Ints = np.empty(0, dtype=np.int32)
        self.fits_sat = graph.num_edges * num_colors <= MAX_CHOICES
        self._sat: SatSearch | None = None

    def satisfy(self, conflicts: int | None = None) -> int:
        """Go on for so many conflicts, or to the end: OPEN, REFUTED, or COLORED (see ``colors``).

        A formula past its limit stays OPEN.
        """
        from edgecolor.proofs import sat

        if not self.fits_sat:
            return OPEN
        if self._sat is None:
            self._sat = sat.SatSearch(self.graph, self.num_colors, self.budget)
        self.colors = self._sat.colors
        return self._sat.decide(conflicts)
