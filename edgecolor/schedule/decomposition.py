"""A matrix of non-negative integers as a weighted sum of matchings."""

import itertools
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from edgecolor.core import Budget, Ints, Longs
from edgecolor.core.arrays import numbered, pieces, ranks, runs
from edgecolor.schedule.birkhoff import Peeler

Matchings: TypeAlias = list[tuple[int, list[tuple[int, int]]]]

# The padded matrix sums to less than four times the given one, and that has to fit into int64.
MAX_TOTAL = 2**61


def weighted_matchings(rows: Longs, columns: Longs, weights: Longs, budget: Budget) -> Matchings:
    """Decompose the positive entries, given in row-major order, into (count, cells), the largest first."""
    if len(weights) == 0:
        return []
    (row_of, row_sums), (column_of, column_sums) = _line_sums(rows, weights), _line_sums(columns, weights)
    degree = int(max(row_sums.max(), column_sums.max()))
    row_of, column_of = _merge_light(row_sums, degree)[row_of], _merge_light(column_sums, degree)[column_of]
    size = int(max(row_of.max(), column_of.max())) + 1
    extra_rows, extra_columns, extra_weights = _filler(
        degree - _sums(row_of, weights, size), degree - _sums(column_of, weights, size)
    )
    places = np.concatenate([row_of * size + column_of, extra_rows * size + extra_columns])
    # Matchings that differ only in the filler are one.
    counts: dict[bytes, int] = {}
    for count, entries in _perfect_matchings(places, np.concatenate([weights, extra_weights]), size, budget):
        key = entries[entries < len(weights)].tobytes()
        counts[key] = counts.get(key, 0) + count
    cells = np.empty(len(rows), dtype=object)
    for piece in pieces(len(rows)):
        cells[piece] = np.fromiter(zip(rows[piece].tolist(), columns[piece].tolist(), strict=True), object)
    ranked = sorted(counts.items(), key=lambda item: -item[1])
    return [(count, cells[np.frombuffer(key, dtype=np.int32)].tolist()) for key, count in ranked]


def _perfect_matchings(
    places: Longs, weights: Longs, size: int, budget: Budget
) -> Iterator[tuple[int, Ints]]:
    """Weights and sorted entries. ``places`` is row * size + column, and all lines have the same sum.

    Entries in one place are peeled as one, and laid end to end: a matching is cut wherever one of them ends.
    """
    order, firsts, _ = runs(places)
    ends = np.cumsum(weights[order])
    done = (ends - weights[order])[firsts]
    rows, columns = (lines.astype(np.int32) for lines in np.divmod(places[order[firsts]], size))
    peeler = Peeler(rows, columns, np.diff(done, append=ends[-1]), size, budget)
    matching, left = np.empty(size, dtype=np.int32), int(ends[-1]) // size
    while left:
        count = peeler.peel(matching)
        left -= count
        starts = done[matching]
        done[matching] += count
        first = ends.searchsorted(starts, "right")
        ending = ends.searchsorted(starts + count) - first
        inner = ends[np.repeat(first, ending) + ranks(ending)] - np.repeat(starts, ending)
        for begin, stop in itertools.pairwise([0, *np.unique(inner).tolist(), count]):
            yield stop - begin, np.sort(order[ends.searchsorted(starts + begin, "right")].astype(np.int32))
            budget.spend(size)


def _sums(lines: Longs, weights: Longs, size: int) -> Longs:
    sums = np.zeros(size, dtype=np.int64)
    np.add.at(sums, lines, weights)
    return sums


def _line_sums(lines: Longs, weights: Longs) -> tuple[Longs, Longs]:
    """Number the rows, or columns, that have entries; return each entry's number, and their sums."""
    numbers, firsts = numbered(lines)
    return numbers, _sums(numbers, weights, len(firsts))


def _merge_light(sums: Longs, degree: int) -> Longs:
    """Group the lines so that no group sums to more than ``degree``, and the average one to about half.

    Then the padding is no larger than the matrix, and a matching costs what its real entries do.
    """
    is_light = sums <= degree // 2
    light = sums[is_light]
    groups = np.cumsum(~is_light) - 1
    groups[is_light] = groups[-1] + 1 + (np.cumsum(light) - light) // (degree - degree // 2)
    return groups


def _filler(row_lack: Longs, column_lack: Longs) -> tuple[Longs, Longs, Longs]:
    """Entries with these row and column sums: lay both end to end, and cut wherever a line ends."""
    row_ends, column_ends = np.cumsum(row_lack), np.cumsum(column_lack)
    cuts = np.union1d(row_ends, column_ends)
    cuts = cuts[cuts > 0]
    return np.searchsorted(row_ends, cuts), np.searchsorted(column_ends, cuts), np.diff(cuts, prepend=0)
