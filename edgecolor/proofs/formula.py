"""Coloring as a formula in conjunctive normal form. The manual's page on proofs gives the encoding."""

import itertools
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence

LONGEST_PAIRWISE = 7

Clauses = Iterator[list[int]]


class Formula:
    """Item i takes ``counts[i]`` of the colors, but none of ``barred[i]``. Items of a clique share no color.

    Variable ``1 + i * num_colors + c`` gives color c to item i. Parallel edges are one item, so that they
    have no order to permute. With nothing barred, the items of the first clique take the colors in turn.

    If ``is_optional``, item i need take no color unless the variable ``switch(i)`` is true.
    """

    def __init__(
        self,
        counts: Sequence[int],
        cliques: Sequence[Sequence[int]],
        num_colors: int,
        barred: Mapping[int, Collection[int]] | None = None,
        is_optional: bool = False,
    ) -> None:
        self.counts, self.cliques, self.num_colors = counts, cliques, num_colors
        self.barred, self.is_optional = barred or {}, is_optional
        self.num_variables = len(counts) * (num_colors + is_optional)

    def switch(self, item: int) -> int:
        """The variable that asks for an optional item."""
        return 1 + len(self.counts) * self.num_colors + item

    def clauses(self) -> Clauses:
        """Go through these once. ``num_variables`` is complete after that."""
        palette = range(self.num_colors)
        for item, count in enumerate(self.counts):
            choices = [self._variable(item, color) for color in palette]
            *counter, demand = self._at_least(choices, count)
            yield from counter
            yield demand + self._unless([item])
            yield from ([-choices[color]] for color in self.barred.get(item, ()))
        for clique in self.cliques:
            usable = set(palette) - set(palette).intersection(*(self.barred.get(item, ()) for item in clique))
            is_full = sum(self.counts[item] for item in clique) >= len(usable)
            for color in sorted(usable):
                choices = [self._variable(item, color) for item in clique]
                yield from self._at_most_one(choices)
                if is_full:
                    yield choices + self._unless(clique)
        if self.cliques and not self.barred:
            takers = (item for item in self.cliques[0] for _ in range(self.counts[item]))
            for color, item in zip(palette, takers, strict=False):
                yield [self._variable(item, color), *self._unless([item])]

    def _variable(self, item: int, color: int) -> int:
        return 1 + item * self.num_colors + color

    def _unless(self, items: Sequence[int]) -> list[int]:
        return [-self.switch(item) for item in items] if self.is_optional else []

    def _at_most_one(self, choices: list[int]) -> Clauses:
        """Pairwise; in a long list, a new variable stands for the first three, and goes to the end."""
        left = deque(choices)
        while len(left) > LONGEST_PAIRWISE:
            self.num_variables += 1
            three = [left.popleft() for _ in range(3)]
            yield from self._at_most_one([*three, -self.num_variables])
            left.append(self.num_variables)
        yield from ([-one, -other] for one, other in itertools.combinations(left, 2))

    def _at_least(self, choices: list[int], count: int) -> Clauses:
        """A counter, and then the clause that asks for the count.

        ``reached[t]`` implies that t of the choices so far are true. It exists while t may lead to the count.
        """
        if count == 1 or count > len(choices):
            yield choices if count == 1 else []
            return
        reached: dict[int, int] = {}
        for seen, choice in enumerate(choices, 1):
            before, reached = reached, {}
            for total in range(max(1, count - len(choices) + seen), min(seen, count) + 1):
                reached[total] = self.num_variables = self.num_variables + 1
                yield [-reached[total], choice, *([before[total]] if total < seen else [])]
                if total > 1:
                    yield [-reached[total], before[total - 1]]
        yield [reached[count]]


def heaviest_first(cliques: Collection[Sequence[int]], counts: Sequence[int]) -> list[Sequence[int]]:
    """The cliques in their order, but first one that fixes the most colors."""
    if not cliques:
        return []
    first = max(cliques, key=lambda clique: sum(counts[item] for item in clique))
    return [first, *(clique for clique in cliques if clique is not first)]
