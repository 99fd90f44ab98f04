"""Trial: the methods that try for one number of colors. They take turns."""

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.conflicts import annealing, backtracking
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

# With more items, a method frees its tables after each turn and starts anew, so that only one takes memory.
SMALL = 50_000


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
        self._annealing: tuple[annealing.Annealing, Ints] | None = None
        self._backtracker: backtracking.Backtracker | None = None
        self._sat: ListSearch | None = None
        self._full: Lists | None = None
        self._may_list_cliques = True
        self._may_repeat = not self.rules.has_lists and conflicts.count > 4 * num_colors
        self._is_small = conflicts.count <= SMALL
        conflicts.budget.spend(conflicts.count)

    @property
    def is_rigid(self) -> bool:
        """Whether `backtrack` has found a full clique for each item, on average. A lattice has that."""
        return self._full is not None and len(self._full.members) >= self.conflicts.count

    def holes(self) -> Ints:
        """The items that the local search has left without a color."""
        return np.flatnonzero(self.colors < 0).astype(np.int32)

    def completed(self) -> Ints:
        """``colors``, with more colors for the holes."""
        colors = self.colors.copy()
        first_fit(self.conflicts, colors, rules=self.rules)
        return colors

    def eject(self, steps: int) -> int:
        """Ejection for so many steps, and again as long as that closes a third of the holes.

        That is the quickest on a loose problem. From the second turn on, a small one gets annealing too.
        """
        is_stubborn = self._ejection is not None
        search = self._ejection or Ejection(
            self.conflicts, self.colors, self.num_colors, self.rng, self.rules
        )
        self._ejection = search if self._is_small else None
        while before := search.num_holes:
            if 3 * search.run(steps) > 2 * before:
                return self._anneal(steps) if is_stubborn else OPEN
        return COLORED

    def _anneal(self, steps: int) -> int:
        if not annealing.fits(self.conflicts, self.num_colors):
            return OPEN
        if self._annealing is None:
            colors = self.colors.copy()
            self._annealing = (
                annealing.Annealing(self.conflicts, colors, self.num_colors, self.rng, self.rules),
                colors,
            )
        if self._annealing[0].run(steps):
            return OPEN
        self.colors = self._annealing[1]
        return COLORED

    def backtrack(self, steps: int, cliques: Cliques | None = None) -> int:
        """Backtrack freely, and then for a coloring that repeats itself.

        It uses the full resources, or all full cliques from the first time that ``cliques`` can list them.
        """
        if not backtracking.fits(self.conflicts, self.num_colors):
            return OPEN
        if cliques is not None and self._may_list_cliques and self._sat is None:
            self._list_cliques(cliques, steps)
            if cliques.size > self.num_colors:
                self.witness = cliques.largest()
                return REFUTED
        self._backtracker = self._backtracker or self._start(repeats=False)
        verdict = self._take(self._backtracker.run(steps))
        if verdict == OPEN and not self._is_small:
            self._backtracker = None
        if verdict == OPEN and self._may_repeat:
            search = self._start(repeats=True)
            found = search.run(4 * steps if self.is_rigid else steps)
            self._may_repeat = found == OPEN
            if found == COLORED:
                self.colors, verdict = search.colors, COLORED
        return verdict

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

    def _start(self, repeats: bool) -> backtracking.Backtracker:
        self._full = self._full or self._full_resources()
        return backtracking.Backtracker(
            self.conflicts, self.num_colors, self._full, self.rng, self.rules, repeats
        )

    def _list_cliques(self, cliques: Cliques, steps: int) -> None:
        size = len(self.conflicts.held.members)
        entries = min((1 << 18) + size * (1 if self.conflicts.distance == 1 else 4), 1 << 30)
        full, self._may_list_cliques = cliques.full(self.num_colors, steps + 400 * size, entries), False
        if full is not None and full.count:
            if self.rules.has_lists:  # Then a resource can be full with fewer items.
                others = self._full_resources()
                offsets = np.append(full.offsets, others.offsets[1:] + len(full.members))
                full = Lists(offsets, np.append(full.members, others.members), full.span)
            self._full, self._backtracker = full, None

    def _full_resources(self) -> Lists:
        """With lists of colors any resource may be full, but one with few items is not worth its table."""
        held = self.conflicts.held
        least = max(2, self.num_colors // 4) if self.rules.has_lists else self.num_colors
        chosen = np.flatnonzero(held.loads >= least).astype(np.int32)
        holders = held.transposed(self.conflicts.budget)
        return holders if 2 * len(chosen) > held.span and not self.rules.has_lists else holders.subset(chosen)
