"""Wider conflicts as a satisfiability problem, for python-sat."""

from itertools import pairwise

import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints
from edgecolor.proofs.backtracking import COLORED
from edgecolor.proofs.formula import Formula, heaviest_first
from edgecolor.proofs.sat import SatSolver


class ListSearch(SatSolver):
    """Whether ``num_colors`` suffice for these items.

    Without lists of colors in the rules, the items of the ``clique``, or of the busiest resource, take 0, 1,
    ...
    """

    def __init__(
        self, conflicts: Conflicts, items: Ints, num_colors: int, rules: Rules, clique: Ints
    ) -> None:
        self.items = items
        self.colors: Ints = np.empty(0, dtype=np.int32)
        cliques = distinct_rows(conflicts.held.subset(items).transposed(conflicts.budget))
        cliques += [known] if (known := tuple(np.flatnonzero(np.isin(items, clique)).tolist())) else []
        barred = {}
        for index, item in enumerate(items.tolist() if rules.has_lists else []):
            words = [rules.word(item, first) for first in range(0, num_colors, 64)]
            barred[index] = {
                color for color in range(num_colors) if not words[color >> 6] >> (color & 63) & 1
            }
            conflicts.budget.spend(16 * num_colors)
        counts = [1] * len(items)
        super().__init__(
            Formula(counts, heaviest_first(cliques, counts), num_colors, barred), conflicts.budget
        )

    def decide(self, conflicts: int | None = None) -> int:
        """Go on for so many conflicts, or to the end: OPEN, COLORED (see ``colors``) or REFUTED."""
        if (verdict := self.solve(conflicts)) == COLORED:
            self.colors = self.taken().argmax(axis=1).astype(np.int32)
        return verdict


def distinct_rows(lists: Lists) -> list[tuple[int, ...]]:
    """The lists that are not empty, each once."""
    members = lists.members.tolist()
    offsets = np.unique(lists.offsets).tolist()
    return list(dict.fromkeys(tuple(members[start:stop]) for start, stop in pairwise(offsets)))
