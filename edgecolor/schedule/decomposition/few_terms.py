"""Choose the perfect matchings of a matrix with equal line sums, so that there are few."""

from typing import NamedTuple, TypeAlias

import numpy as np

from edgecolor.bipartite.heaviest_choice import heaviest_choice
from edgecolor.core import Array, Budget, IndexGraph, Ints, Longs
from edgecolor.schedule.decomposition.bottleneck import Peeler

# A weight, and each row's entry.
Terms: TypeAlias = list[tuple[int, Ints]]

# The effort of a search counts the entries that it scores, and this many for each call besides.
OVERHEAD = 1000
SMALL_MATRIX = 5000
SMALL_EFFORT = 3_000_000
# Each search's price, in entries used up, for halving a term's weight.
HALVING_PRICES = (1.5, 15.0, 50.0)
RIVAL_WEIGHTS = 3


class Regular(NamedTuple):
    """Entries in row-major order, each in a place of its own. All lines have the same sum.

    The terms may leave ``remainder`` of that sum, and values that differ by ``noise`` count as equal.
    """

    rows: Ints
    columns: Ints
    size: int
    remainder: int
    noise: int

    def left(self, weights: Array) -> int:
        """How much of the line sum still has to be peeled."""
        return int(weights[: self.rows.searchsorted(1)].sum()) - self.remainder


def few_terms(matrix: Regular, weights: Array, budget: Budget) -> Terms:
    """The bottleneck method's terms, or fewer if a search of bounded effort finds them."""
    if weights.dtype == object:
        return _long_terms(matrix, weights, budget)
    best = _bottleneck_terms(matrix, weights, budget)
    is_real = weights > matrix.remainder
    fewest = max(np.bincount(lines[is_real]).max(initial=1) for lines in (matrix.rows, matrix.columns))
    effort = SMALL_EFFORT if len(weights) <= SMALL_MATRIX else len(best) * matrix.size // 4
    for price in HALVING_PRICES:
        if len(best) <= fewest or effort < fewest * len(weights):
            break
        rest, terms = weights.copy(), Terms()
        while matrix.left(rest) > 0 and effort > 0 and len(terms) < len(best):
            effort -= (1 + RIVAL_WEIGHTS) * (int(np.count_nonzero(rest)) + OVERHEAD)
            terms.append(term := _best_term(matrix, rest, price, budget))
            rest[term[1]] -= term[0]
        best = min(best, terms + _bottleneck_terms(matrix, rest, budget), key=len)
    return best


def _bottleneck_terms(matrix: Regular, weights: Longs, budget: Budget, most: int = -1) -> Terms:
    peeler = Peeler(matrix.rows, matrix.columns, weights, matrix.size, budget)
    terms, left = Terms(), matrix.left(weights)
    while left > 0 and len(terms) != most:
        matching = np.empty(matrix.size, dtype=np.int32)
        terms.append((peeler.peel(matching), matching))
        left -= terms[-1][0]
    return terms


def _long_terms(matrix: Regular, weights: Array, budget: Budget) -> Terms:
    """For integers past 64 bits: the leading bits choose each matching, which is then taken off exactly."""
    rest, terms = weights.copy(), Terms()
    leading = np.zeros(len(rest), dtype=np.int64)
    changed: Ints | slice = slice(None)
    shift = matrix.left(rest).bit_length()
    while left := matrix.left(rest):
        if not terms or left.bit_length() < shift + 24:
            changed, shift = slice(None), left.bit_length() - 48
        # Rounding up keeps the entries that are not 0.
        leading[changed] = -(-rest[changed] >> shift) if shift > 0 else rest[changed]
        changed = _bottleneck_terms(matrix, leading, budget, 1)[0][1]
        terms.append((rest[changed].min(), changed))
        rest[changed] -= terms[-1][0]
    return terms


def _best_term(matrix: Regular, rest: Longs, price: float, budget: Budget) -> tuple[int, Ints]:
    """Try the bottleneck, and the values below it that many entries have, as the next term's weight.

    A matching scores for each entry that it uses up. It scores half for one that it makes equal to others,
    since a later term may use those up together. So a sum of few permutations comes apart as it was made.
    """
    bottleneck = _bottleneck_terms(matrix, rest, budget, 1)[0][0]
    ordered = np.sort(rest[rest > 0])

    def occurrences(values: Longs) -> Longs:
        above = ordered.searchsorted(values + matrix.noise, "right")
        return above - ordered.searchsorted(values - matrix.noise)

    def company(count: Longs) -> Array:
        return (count > 0) * (0.5 - 0.25 / np.maximum(count, 1))

    def cost(weight: Array | int) -> Array:
        # Square roots, unlike logarithms, are the same on every machine.
        return np.asarray(price * (np.sqrt(np.sqrt(bottleneck / weight)) - 1) / (2**0.25 - 1))

    lower = ordered[(np.diff(ordered, prepend=0) > matrix.noise) & (ordered < bottleneck - matrix.noise)]
    rivals = lower[np.argsort(cost(lower) - occurrences(lower), kind="stable")[:RIVAL_WEIGHTS]]
    shared = occurrences(rest)
    before = np.where(shared > 1, company(shared), 0)
    options = []
    for weight in [bottleneck, *rivals.tolist()]:
        usable = np.flatnonzero(
            rest >= weight - matrix.noise // 2 if weight > matrix.noise else rest >= weight
        )
        after = np.maximum(rest[usable] - weight, 0)
        scores = np.where(after <= matrix.noise, 1, company(occurrences(after)) - before[usable])
        scores += 0.1 * (np.sqrt(rest[usable] / weight) - np.sqrt(after / weight))
        chosen = _best_assignment(matrix, usable, scores, budget)
        options.append((scores[chosen].cumsum()[-1] - float(cost(weight)), usable[chosen].astype(np.int32)))
    matching = max(options, key=lambda option: option[0])[1]
    return int(rest[matching].min()), matching


def _best_assignment(matrix: Regular, usable: Longs, scores: Array, budget: Budget) -> Array:
    """The perfect matching with the highest score. Scores are between -1 and 2."""
    ends = np.column_stack([matrix.rows[usable], matrix.columns[usable] + np.int32(matrix.size)])
    weights = ((scores + 3 * matrix.size) * 4096).astype(np.int64)
    return heaviest_choice(IndexGraph(ends, 2 * matrix.size), weights, 1, budget)[0]
