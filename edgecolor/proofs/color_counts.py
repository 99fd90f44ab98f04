"""Parallel edges as counts: a coloring is a number of copies of each matching of the simple graph."""

import numpy as np

from edgecolor.analysis.bundles import bundles
from edgecolor.core import Array, Budget, IndexGraph, Ints, Longs

MOST_PAIRS = 64
MOST_MATCHINGS = 1 << 12
MOST_ENTRIES = 1 << 22
# What a few calls into NumPy cost.
STEPS_PER_CALL = 1 << 11


def refute(graph: IndexGraph, num_colors: int, budget: Budget, last_step: int) -> bool:
    """Whether the colors prove too few by about ``last_step``. No vertex may be isolated.

    This takes graphs with few pairs of adjacent vertices, and two edges or more to a pair on average.
    """
    pairs, counts = bundles(graph, budget)
    budget.spend(STEPS_PER_CALL)
    if max(graph.num_vertices, len(pairs)) > MOST_PAIRS or graph.num_edges < 2 * len(pairs):
        return False
    most = graph.num_vertices // 2
    matchings = _matchings(
        pairs, graph.degrees == num_colors, graph.num_edges - (num_colors - 1) * most, budget
    )
    if matchings is None:
        return False
    if not _is_sum_mod_2(
        np.append(counts, num_colors), np.pad(matchings, ((0, 0), (0, 1)), constant_values=1)
    ):
        return True
    return _run_out(pairs, counts, matchings, num_colors, budget, last_step)


def _matchings(pairs: Ints, is_full: Array, least_size: int, budget: Budget) -> Ints | None:
    """Those that can be a color, as rows of 0 and 1: large enough, and with each full vertex."""
    masks = np.uint64(1) << np.arange(MOST_PAIRS, dtype=np.uint64)
    last_pair = np.zeros(len(is_full), dtype=np.intp)
    np.maximum.at(last_pair, pairs, np.arange(len(pairs))[:, None])
    covered, taken = np.zeros((2, 1), dtype=np.uint64)
    for pair, ends in enumerate(masks[pairs].sum(axis=1)):
        fits = covered & ends == 0
        covered, taken = np.append(covered, covered[fits] | ends), np.append(taken, taken[fits] | masks[pair])
        is_past = last_pair <= pair
        missed = masks[: len(is_full)][is_past].sum() & ~covered
        is_good = missed & masks[: len(is_full)][is_full].sum() == 0
        is_good &= np.bitwise_count(missed) <= len(is_full) - 2 * least_size
        covered, taken = covered[is_good], taken[is_good]
        budget.spend(STEPS_PER_CALL + len(is_good))
        if len(taken) > MOST_MATCHINGS:
            return None
    rows: Ints = (taken[:, None] & masks[: len(pairs)] != 0).astype(np.int32)
    return rows


def _is_sum_mod_2(target: Longs, rows: Ints) -> bool:
    """Gaussian elimination. It refutes the Petersen graph with any odd number of copies of each edge."""
    left = np.vstack([rows, target]) % 2 == 1
    for column in range(len(target)):
        having = np.flatnonzero(left[:, column])
        if len(having) and having[0] == len(rows):
            return False
        left[having] ^= left[having[:1]]
    return True


def _run_out(
    pairs: Ints, counts: Longs, matchings: Ints, num_colors: int, budget: Budget, last_step: int
) -> bool:
    """Take one color after another, keep all the counts that can be left, and tell whether none is.

    The order of the colors is free, so the next one has the first pair that is left.
    """
    incidence = (pairs[:, :, None] == np.arange(pairs.max() + 1)).any(axis=1).astype(np.float64)
    states = counts.astype(np.int32)[None]
    for colors_left in range(num_colors - 1, -1, -1):
        if budget.steps > last_step or states.size * len(matchings) > MOST_ENTRIES or not states.any(1).all():
            return False
        budget.spend(4 * STEPS_PER_CALL + states.size * len(matchings) // 4)
        state, matching = np.nonzero(matchings.T[(states > 0).argmax(axis=1)])
        states = states[state] - matchings[matching]
        fits = (states.min(axis=1) >= 0) & (states.sum(axis=1) <= colors_left * (incidence.shape[1] // 2))
        states = states[fits][(states[fits] @ incidence).max(axis=1) <= colors_left]
        if not len(states):
            return True
        states = np.unique(states.view(f"V{states[0].nbytes}")).view(np.int32).reshape(-1, len(pairs))
    return False
