"""Wider conflicts as a satisfiability problem, for python-sat."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints
from edgecolor.proofs.backtracking import COLORED
from edgecolor.proofs.sat import Clauses, SatSolver


class ListSearch(SatSolver):
    """Whether ``num_colors`` suffice for these items.

    Variable ``1 + i * num_colors + c`` gives color c to the i-th. Without lists of colors in the rules, the
    items of the ``clique``, or of the busiest resource, take 0, 1, ...
    """

    def __init__(
        self, conflicts: Conflicts, items: Ints, num_colors: int, rules: Rules, clique: Ints
    ) -> None:
        super().__init__(len(items), num_colors, len(items) * num_colors, conflicts.budget)
        self.items, self.num_colors = items, num_colors
        self.colors: Ints = np.empty(0, dtype=np.int32)
        self.add(self._clauses(conflicts.held.subset(items).transposed(self.budget), rules, clique))

    def decide(self, conflicts: int | None = None) -> int:
        """Go on for so many conflicts, or to the end: OPEN, COLORED (see ``colors``) or REFUTED."""
        verdict, taken = self.solve(conflicts, len(self.items) * self.num_colors)
        if verdict == COLORED:
            self.colors = taken.reshape(-1, self.num_colors).argmax(axis=1).astype(np.int32)
        return verdict

    def _clauses(self, holders: Lists, rules: Rules, clique: Ints) -> Clauses:
        count = self.num_colors
        for index, item in enumerate(self.items.tolist()):
            first = 1 + index * count
            yield list(range(first, first + count))
            for start in range(0, count if rules.has_lists else 0, 64):
                word = rules.word(item, start)
                yield from ([-first - start - i] for i in range(min(64, count - start)) if not word >> i & 1)
        for group in _distinct(holders):
            for color in range(count):
                choices = [1 + index * count + color for index in group]
                yield from self.at_most_one(choices)
                if len(group) >= count:
                    yield choices
        if not rules.has_lists:
            known = np.flatnonzero(np.isin(self.items, clique))
            fixed = max(known.tolist(), max(_distinct(holders), key=len, default=()), key=len)
            yield from ([1 + index * count + color] for color, index in enumerate(fixed[:count]))


def _distinct(lists: Lists) -> Iterator[tuple[int, ...]]:
    members = lists.members.tolist()
    offsets = np.unique(lists.offsets).tolist()
    return iter(dict.fromkeys(tuple(members[start:stop]) for start, stop in pairwise(offsets)))
