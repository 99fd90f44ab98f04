"""Color the edges of one piece, around the colors that other pieces have used at its vertices."""

from typing import NamedTuple

from edgecolor.core import Array, Budget, IndexGraph, Ints, PartialColoring, Random
from edgecolor.parallel.blocks.locked_search import LockedSearch
from edgecolor.parallel.blocks.used_colors import UsedColors, Words

NO_LIMIT = (1 << 31) - 1
# The search's patience, in steps for each edge: with the colors that are aimed at, and with one more.
PATIENCE = (2, 16)
FEWEST_STEPS = 100_000


class Surroundings(NamedTuple):
    """What the rest of the graph means to some vertices: their whole degrees, and their locked colors."""

    labels: Array
    degrees: Array
    words: Words


def extend(endpoints: Ints, colors: Ints, around: Surroundings, target: int, effort: int = 1) -> Words:
    """Complete ``colors`` in place, below ``target`` as far as can be. Return the colors now in use.

    First fit and a chain search try ``target`` colors, and then one more. First fit colors what is left.
    """
    for extra, patience in enumerate(PATIENCE):
        if (words := _fit(endpoints, colors, around, target + extra)) is not None:
            return words
        _search(endpoints, colors, around, target + extra, effort * (FEWEST_STEPS + patience * len(colors)))
    words = _fit(endpoints, colors, around, NO_LIMIT)
    assert words is not None
    return words


def _fit(endpoints: Ints, colors: Ints, around: Surroundings, limit: int) -> Words | None:
    """The colors in use, if first fit leaves no hole."""
    used = UsedColors(*around)
    used.mark_all(endpoints, colors)
    return None if used.first_fit(endpoints, colors, limit) else used.array


def _search(endpoints: Ints, colors: Ints, around: Surroundings, limit: int, patience: int) -> None:
    partial = PartialColoring(IndexGraph(endpoints, len(around.labels)), limit, Budget(), colors)
    LockedSearch(partial, UsedColors(*around), Random(limit)).run(patience)
