"""Decide whether so many colors suffice, by a search that leaves nothing out."""

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.core import Budget, IndexGraph, Ints
from edgecolor.proofs.backtracking import COLORED, MAX_COLORS, OPEN, REFUTED, Backtracker

if TYPE_CHECKING:
    from edgecolor.proofs.sat import SatSearch

__all__ = ["COLORED", "MAX_CHOICES", "OPEN", "REFUTED", "CompleteSearch"]

BACKTRACKING_STEPS = 1 << 24
# Edges times colors. A formula takes up to about 1 KB for each.
MAX_CHOICES = 2_000_000


class CompleteSearch:
    """Backtracking, then python-sat, on a connected graph with at least one edge.

    ``forbidden`` has rows of (vertex, color). Both methods return OPEN, REFUTED, or COLORED with the
    result in ``colors``.
    """

    def __init__(
        self, graph: IndexGraph, num_colors: int, budget: Budget, forbidden: Ints | None = None
    ) -> None:
        self.graph = graph
        self.num_colors = num_colors
        self.budget = budget
        self.forbidden = forbidden
        self.colors: Ints = np.empty(0, dtype=np.int32)
        self.fits_sat = graph.num_edges * num_colors <= MAX_CHOICES
        self._sat: SatSearch | None = None

    def backtrack(self, steps: int = BACKTRACKING_STEPS) -> int:
        """Search for about so many steps. This needs no extra, and leaves more than 64 colors OPEN."""
        if self.graph.max_degree > self.num_colors:
            return REFUTED
        if self.num_colors > MAX_COLORS:
            return OPEN
        search = Backtracker(self.graph, self.num_colors, self.budget, self.forbidden)
        verdict = search.decide(np.array([self.graph.busiest], dtype=np.int32), steps, steps)[0]
        self.colors = np.asarray(search.colors)
        return int(verdict)

    def satisfy(self, conflicts: int | None = None) -> int:
        """Run python-sat for so many more conflicts, or to the end. A formula past its limit stays OPEN."""
        from edgecolor.proofs import sat

        if self.graph.max_degree > self.num_colors:
            return REFUTED
        if not self.fits_sat:
            return OPEN
        if self._sat is None:
            self._sat = sat.SatSearch(self.graph, self.num_colors, self.budget, self.forbidden)
        self.colors = self._sat.colors
        return self._sat.decide(conflicts)
