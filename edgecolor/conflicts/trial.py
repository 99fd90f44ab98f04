"""Trial: the methods that try for one number of colors. Each goes on where it left off."""

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.conflicts import backtracking
from edgecolor.conflicts.cliques import Cliques
from edgecolor.conflicts.ejection import Ejection
from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints, Random
from edgecolor.errors import UndecidedError
from edgecolor.proofs.complete_search import COLORED, MAX_CHOICES, OPEN, REFUTED

if TYPE_CHECKING:
    from edgecolor.conflicts.sat import ListSearch


class Trial:
    """Each method returns OPEN; COLORED, and ``colors`` is complete; or REFUTED, and the items in ``witness``
    need more colors. While it is open, ``colors`` is the partial coloring of the local search.

    That begins with what the proper ``start`` has below ``num_colors``. Only `eject` knows of capacities.
    """

    def __init__(
        self, conflicts: Conflicts, num_colors: int, start: Ints, rng: Random, rules: Rules | None = None
    ) -> None:
        self.conflicts, self.num_colors, self.rng = conflicts, num_colors, rng
        self.rules = rules or Rules(conflicts.ends)
        self.colors: Ints = np.where(start < num_colors, start, np.int32(-1))
        self.witness: Ints = np.empty(0, dtype=np.int32)
        self._ejection: Ejection | None = None
        self._backtracker: backtracking.Backtracker | None = None
        self._sat: ListSearch | None = None
        self._has_all_cliques = False
        conflicts.budget.spend(conflicts.count)

    def holes(self) -> Ints:
        """The items that the local search has left without a color."""
        return np.flatnonzero(self.colors < 0).astype(np.int32)

    def completed(self) -> Ints:
        """``colors``, with more colors for the holes."""
        colors = self.colors.copy()
        first_fit(self.conflicts, colors, rules=self.rules)
        return colors

    def eject(self, steps: int) -> int:
        """Local search for so many steps, and again as long as that closes a third of the holes."""
        if self._ejection is None:
            self._ejection = Ejection(self.conflicts, self.colors, self.num_colors, self.rng, self.rules)
        while before := self._ejection.fewest:
            if 3 * self._ejection.run(steps) > 2 * before:
                return OPEN
        return COLORED

    def backtrack(self, steps: int, cliques: Cliques | None = None) -> int:
        """Backtrack with the full resources, or with all full cliques once ``cliques`` can list them."""
        conflicts, count = self.conflicts, self.num_colors
        if not backtracking.fits(conflicts, count):
            return OPEN
        full = None
        if cliques is not None and not self._has_all_cliques and self._sat is None:
            entries = (1 << 18) + len(conflicts.held.members) * (1 if conflicts.distance == 1 else 4)
            full = cliques.full(count, steps + 400 * len(conflicts.held.members), min(entries, 1 << 30))
            if cliques.size > count:
                self.witness = cliques.largest()
                return REFUTED
            self._has_all_cliques = True
        if self._backtracker is None or (full is not None and full.count and not self.rules.has_lists):
            self._backtracker = None  # Its memory is free for the next.
            full = self._full_resources() if full is None or self.rules.has_lists else full
            root = int(full.members[self.rng.below(len(full.members))]) if full.count else 0
            self._backtracker = backtracking.Backtracker(conflicts, count, full, root, self.rules)
        return self._take(self._backtracker.run(steps))

    def satisfy(self, conflicts: int | None, clique: Ints) -> int:
        """Run python-sat on the component that `backtrack` is stuck in. ``clique`` breaks the symmetry."""
        from edgecolor.conflicts.sat import ListSearch

        search = self._backtracker
        items = np.arange(self.conflicts.count, dtype=np.int32) if search is None else search.component()
        if len(items) * self.num_colors > MAX_CHOICES:
            raise UndecidedError(
                f"undecided: {len(items):,} edges with {self.num_colors:,} colors are past the limit of the "
                f"complete search, {MAX_CHOICES:,} edges times colors."
            )
        if self._sat is None or self._sat.items[0] != items[0]:
            self._sat = ListSearch(self.conflicts, items, self.num_colors, self.rules, clique)
        verdict = self._sat.decide(conflicts)
        if verdict == REFUTED:
            self.witness = items
        elif verdict == COLORED and search is None:
            self.colors = self._sat.colors
        elif verdict == COLORED and search is not None:
            search.adopt(self._sat.colors)
            return self._take(search.run(0))
        return verdict

    def _take(self, verdict: int) -> int:
        assert self._backtracker is not None
        if verdict == COLORED:
            self.colors = self._backtracker.colors
        elif verdict == REFUTED:
            self.witness = self._backtracker.witness()
        return verdict

    def _full_resources(self) -> Lists:
        """With lists of colors any resource may be full, but one with few items is not worth its table."""
        held = self.conflicts.held
        least = max(2, self.num_colors // 4) if self.rules.has_lists else self.num_colors
        chosen = np.flatnonzero(held.loads >= least).astype(np.int32)
        return held.transposed(self.conflicts.budget).subset(chosen)
