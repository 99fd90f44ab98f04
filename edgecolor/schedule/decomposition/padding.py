"""Pad a matrix of integers to equal line sums, and read its terms off those of the padded one."""

import itertools
from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np

from edgecolor.core import Array, Budget, Ints, Longs
from edgecolor.core.arrays import numbered, pieces, ranks, runs
from edgecolor.schedule.decomposition.few_terms import Regular, few_terms

Matchings: TypeAlias = list[tuple[Any, list[tuple[int, int]]]]

# The padded matrix sums to less than four times the given one, and that has to fit into int64.
MAX_TOTAL = 2**61
# Shares of the largest line sum: what may be left of a matrix of floats, and how far off its sums may be.
REMAINDER = 1e-10
AGREEMENT = 1e-6


def weighted_matchings(
    rows: Longs, columns: Longs, weights: Array, budget: Budget, noise: float = 0
) -> Matchings:
    """Decompose the positive entries, given in row-major order, into (count, cells), the largest first.

    The weights are int64 or Python's integers. Those that stand for floats have ``noise``, as a share of the
    largest line sum, and are met only nearly.
    """
    if len(weights) == 0:
        return []
    (row_of, row_sums), (column_of, column_sums) = _line_sums(rows, weights), _line_sums(columns, weights)
    degree = int(max(row_sums.max(), column_sums.max()))
    spread = degree - int(min(row_sums.min(), column_sums.min()))
    is_even = noise > 0 and len(row_sums) == len(column_sums) and spread <= max(AGREEMENT, noise) * degree
    remainder = int(max(REMAINDER, noise) * degree) + is_even * spread if noise else 0
    row_of, column_of = _merge_light(row_sums, degree)[row_of], _merge_light(column_sums, degree)[column_of]
    size = int(max(row_of.max(), column_of.max())) + 1
    extra_rows, extra_columns, extra_weights = _filler(
        degree - _sums(row_of, weights, size), degree - _sums(column_of, weights, size)
    )
    places = np.concatenate([row_of * size + column_of, extra_rows * size + extra_columns])
    padded = np.concatenate([weights, extra_weights])
    limits = remainder, int(noise * degree) if noise else 0
    # Matchings that differ only in the filler are one.
    counts: dict[bytes, int] = {}
    for count, entries in _perfect_matchings(places, padded, size, limits, budget):
        if not is_even or entries[-1] < len(weights):
            key = entries[entries < len(weights)].tobytes()
            counts[key] = counts.get(key, 0) + count
    ranked = sorted(counts.items(), key=lambda item: -item[1])
    if noise:
        ranked = _without_dust(ranked, int(row_sums.sum()) // size if is_even else degree, *limits)
    cells = np.empty(len(rows), dtype=object)
    for piece in pieces(len(rows)):
        cells[piece] = np.fromiter(zip(rows[piece].tolist(), columns[piece].tolist(), strict=True), object)
    return [(count, cells[np.frombuffer(key, dtype=np.int32)].tolist()) for key, count in ranked]


def _without_dust(
    ranked: list[tuple[bytes, int]], total: int, remainder: int, noise: int
) -> list[tuple[bytes, int]]:
    """Drop the lightest terms, up to ``remainder``. The heaviest makes up for the rest of ``total``."""
    while len(ranked) > 1 and ranked[-1][1] <= remainder:
        remainder -= ranked.pop()[1]
    lack = total - sum(count for _, count in ranked)
    return [(ranked[0][0], ranked[0][1] + lack), *ranked[1:]] if lack > noise >> 8 else ranked


def _perfect_matchings(
    places: Longs, weights: Array, size: int, limits: tuple[int, int], budget: Budget
) -> Iterator[tuple[int, Ints]]:
    """Weights and sorted entries. ``places`` is row * size + column, and all lines have the same sum.

    Entries in one place are peeled as one, and laid end to end: a matching is cut wherever one of them ends.
    """
    order, firsts, sizes = runs(places)
    ends = np.cumsum(weights[order])
    done = (ends - weights[order])[firsts]
    rows, columns = (lines.astype(np.int32) for lines in np.divmod(places[order[firsts]], size))
    terms = few_terms(Regular(rows, columns, size, *limits), np.diff(done, append=ends[-1:]), budget)
    entry_at, is_shared = order[firsts].astype(np.int32), sizes > 1
    terms.reverse()
    while terms:
        count, matching = terms.pop()
        entries, shared = entry_at.take(matching), np.flatnonzero(is_shared.take(matching))
        starts = done[matching[shared]]
        done[matching[shared]] += count
        first = ends.searchsorted(starts, "right")
        ending = ends.searchsorted(starts + count) - first
        inner = ends[np.repeat(first, ending) + ranks(ending)] - np.repeat(starts, ending)
        for begin, stop in itertools.pairwise([0, *sorted(set(inner.tolist())), count]):
            entries[shared] = order[ends.searchsorted(starts + begin, "right")]
            yield stop - begin, np.sort(entries)
            budget.spend(size)


def _sums(lines: Longs, weights: Array, size: int) -> Array:
    sums = np.zeros(size, dtype=weights.dtype)
    np.add.at(sums, lines, weights)
    return sums


def _line_sums(lines: Longs, weights: Array) -> tuple[Longs, Array]:
    """Number the rows, or columns, that have entries; return each entry's number, and their sums."""
    numbers, firsts = numbered(lines)
    return numbers, _sums(numbers, weights, len(firsts))


def _merge_light(sums: Array, degree: int) -> Longs:
    """Group the lines so that no group sums to more than ``degree``, and the average one to about half.

    Then the padding is no larger than the matrix, and a matching costs what its real entries do.
    """
    is_light = sums <= degree // 2
    light = sums[is_light]
    groups = np.cumsum(~is_light) - 1
    groups[is_light] = int(groups[-1]) + 1 + (np.cumsum(light) - light) // (degree - degree // 2)
    return groups


def _filler(row_lack: Array, column_lack: Array) -> tuple[Longs, Longs, Array]:
    """Entries with these row and column sums: lay both end to end, and cut wherever a line ends."""
    row_ends, column_ends = np.cumsum(row_lack), np.cumsum(column_lack)
    cuts = np.union1d(row_ends, column_ends)
    cuts = cuts[cuts > 0]
    return np.searchsorted(row_ends, cuts), np.searchsorted(column_ends, cuts), np.diff(cuts, prepend=0)
