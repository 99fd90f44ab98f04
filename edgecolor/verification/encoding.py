"""The formula of a proof file, built again from the manual's description of it."""

from collections.abc import Iterator
from itertools import combinations, count

Clause = tuple[int, ...]


def clauses(sizes: list[int], cliques: list[list[int]], num_colors: int) -> Iterator[Clause]:
    """Satisfiable if each item can get as many colors as its size, and no clique has a color twice."""
    has = [range(1 + item * num_colors, 1 + (item + 1) * num_colors) for item in range(len(sizes))]
    fresh = count(1 + len(sizes) * num_colors)
    for item, size in enumerate(sizes):
        yield from [tuple(has[item])] if size == 1 else _counter(has[item], size, fresh)
    for clique in cliques:
        uses_all = sum(sizes[item] for item in clique) >= num_colors
        for holders in zip(*(has[item] for item in clique), strict=True):
            yield from _exclusions(list(holders), fresh)
            if uses_all:
                yield holders
    color = 0
    for item in cliques[0] if cliques else []:
        yield from ((variable,) for variable in has[item][color : color + sizes[item]])
        color += sizes[item]


def _counter(variables: range, least: int, fresh: Iterator[int]) -> Iterator[Clause]:
    """``tally[j, t]`` is true only if t or more of the first j variables are."""
    tally: dict[tuple[int, int], int] = {}
    for j in range(1, len(variables) + 1):
        for t in range(max(1, least - (len(variables) - j)), min(j, least) + 1):
            tally[j, t] = next(fresh)
            yield (-tally[j, t], variables[j - 1]) + ((tally[j - 1, t],) if t < j else ())
            if t > 1:
                yield -tally[j, t], tally[j - 1, t - 1]
    yield (tally[len(variables), least],) if least <= len(variables) else ()


def _exclusions(literals: list[int], fresh: Iterator[int]) -> Iterator[Clause]:
    start = 0
    while len(literals) - start > 7:
        literals.append(next(fresh))
        yield from combinations([*(-literal for literal in literals[start : start + 3]), literals[-1]], 2)
        start += 3
    yield from combinations([-literal for literal in literals[start:]], 2)
