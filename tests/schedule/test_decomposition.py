from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import edgecolor as ec
from edgecolor.core.budget import Budget
from edgecolor.io.objects.weight_matrix import positive_entries
from edgecolor.schedule.decomposition.bottleneck import Peeler
from edgecolor.schedule.decomposition.padding import weighted_matchings

entries = st.just(0) | st.integers(0, 5) | st.integers(0, 10**15)


def added_up(parts, like):
    total = np.zeros_like(like)
    for count, cells in parts:
        rows, columns = zip(*cells, strict=True)
        assert count > 0 and len(set(rows)) == len(set(columns)) == len(cells)
        total[rows, columns] += count
    return total


def sum_of_permutations(size, count, seed):
    rng, matrix = np.random.default_rng(seed), np.zeros((size, size), dtype=np.int64)
    for weight in rng.integers(1, 10_000, count):
        matrix[np.arange(size), rng.permutation(size)] += weight
    return matrix


def bottleneck(matrix):
    """The largest least entry of a permutation."""
    values = np.unique(matrix)[::-1]
    return next(v for v in values if maximum_bipartite_matching(csr_array(matrix >= v)).min() >= 0)


@settings(max_examples=25)
@given(arrays(np.int64, array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=8), elements=entries))
def test_matchings_add_up_to_the_matrix_in_the_least_time(matrix):
    parts = ec.decompose(matrix)
    assert np.array_equal(added_up(parts, matrix), matrix)
    assert sum(count for count, _ in parts) == max([0, *matrix.sum(axis=0), *matrix.sum(axis=1)])
    assert len(parts) <= np.count_nonzero(matrix) + max(matrix.shape)
    assert ec.decompose(matrix.tolist()) == ec.decompose(coo_array(matrix)) == parts


@pytest.mark.parametrize("seed", range(3))
def test_each_peeled_matching_has_the_largest_least_entry(seed):
    matrix = sum_of_permutations(7, 30, seed)
    rows, columns = (lines.astype(np.int32) for lines in np.nonzero(matrix))
    peeler, matching = Peeler(rows, columns, matrix[rows, columns], 7, Budget()), np.empty(7, np.int32)
    while matrix.any():
        weight = peeler.peel(matching)
        assert weight == bottleneck(matrix)
        matrix[rows[matching], columns[matching]] -= weight


@pytest.mark.parametrize(("size", "count"), [(32, 8), (16, 16), (12, 12), (500, 20)])
def test_a_sum_of_few_permutations_comes_apart_as_it_was_made(size, count):
    matrix = sum_of_permutations(size, count, 0)
    for form in (matrix, matrix / matrix[0].sum()):
        assert len(ec.decompose(form)) <= count


@pytest.mark.parametrize("kind", [float, Fraction])
def test_thirds_and_sixths(kind):
    matrix = [[kind(Fraction(x, 6)) for x in row] for row in [[2, 2, 2], [1, 3, 2], [3, 1, 2]]]
    parts = ec.decompose(matrix)
    assert {(type(weight), len(cells)) for weight, cells in parts} == {(kind, 3)} and len(parts) == 4
    assert abs(sum(weight for weight, _ in parts) - 1) <= (kind is float) * 1e-15
    assert abs(added_up(parts, np.array(matrix)) - matrix).max() <= (kind is float) * 1e-15


@pytest.mark.parametrize(
    ("error", "dtype", "tolerance"), [(0, float, 1e-9), (1e-8, float, 1e-7), (0, np.float32, 1e-6)]
)
@pytest.mark.parametrize("size", [2, 5, 80])
def test_a_doubly_stochastic_matrix_gives_full_permutations(size, error, dtype, tolerance):
    rng = np.random.default_rng(size)
    matrix = rng.random((size, size))
    for _ in range(200):
        matrix = (matrix / matrix.sum(axis=0)).T
    matrix = (matrix * (1 + error * rng.random((size, size)))).astype(dtype)
    parts = ec.decompose(matrix)
    assert {len(cells) for _, cells in parts} == {size} and len(parts) <= (size - 1) ** 2 + 1
    assert abs(sum(weight for weight, _ in parts) - 1) < tolerance / 10
    assert abs(added_up(parts, matrix.astype(float)) - matrix).max() < tolerance


@settings(max_examples=25)
@given(arrays(float, array_shapes(min_dims=2, max_dims=2), elements=st.floats(0, 1e200) | st.floats(0, 1)))
def test_floats_are_met_within_the_tolerance(matrix):
    parts, sums = ec.decompose(matrix), np.concatenate([matrix.sum(axis=0), matrix.sum(axis=1)])
    differences = sum(sums.max() - line for line in sums if line >= (1 - 1e-6) * sums.max())
    assert abs(added_up(parts, matrix) - matrix).max() <= 1e-9 * sums.max() + differences
    assert abs(sum(weight for weight, _ in parts) - sums.max()) <= 1e-9 * sums.max() + differences


@settings(max_examples=25)
@given(arrays(object, array_shapes(min_dims=2, max_dims=2), elements=st.fractions(0, 10**30) | st.just(0)))
def test_fractions_are_exact_however_long(matrix):
    parts = ec.decompose(matrix)
    assert np.array_equal(added_up(parts, matrix), matrix)
    assert sum(weight for weight, _ in parts) == max(*matrix.sum(axis=0), *matrix.sum(axis=1))


def steps(matrix):
    budget = Budget()
    weighted_matchings(*positive_entries(matrix)[:3], budget)
    return budget.steps


def test_steps_do_not_grow_with_the_entries():
    rng = np.random.default_rng(0)
    assert steps(rng.integers(10**15, size=(12, 12))) < 2 * steps(rng.integers(10**9, size=(12, 12))) < 10**7


@pytest.mark.parametrize("shape", [(1, 5000), (5000, 1), (3, 2000)])
def test_a_thin_matrix_is_not_padded_to_a_square(shape):
    assert steps(np.ones(shape, dtype=int)) < 50 * shape[0] * shape[1]


def test_other_forms_of_a_matrix():
    assert ec.decompose([[2.0, 0], [0, 2]]) == [(2, [(0, 0), (1, 1)])]
    assert ec.decompose([[2**60 + 1, 0.0]]) == [(2**60 + 1, [(0, 0)])]
    assert ec.decompose(np.eye(2, dtype=bool)) == [(1, [(0, 0), (1, 1)])]
    assert ec.decompose(np.array([[3]], dtype=">u2")) == [(3, [(0, 0)])]
    assert ec.decompose([[Decimal("0.1"), 0]]) == [(Fraction(1, 10), [(0, 0)])]
    assert ec.decompose([[Fraction(1, 4), 0], [0, 0.25]]) == [(0.25, [(0, 0), (1, 1)])]
    assert ec.decompose([[1e30]]) == [(1e30, [(0, 0)])]
    twice = coo_array(
        (np.array([200, 200, 0], dtype=np.uint8), ([5, 5, 0], [7, 7, 0])), shape=(10**12, 10**12)
    )
    assert ec.decompose(twice) == [(400, [(5, 7)])]
    assert twice.nnz == 3


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, -2]], "row 0, column 1 is -2"),
        ([[1], [-0.5]], "row 1, column 0 is -0.5"),
        (np.array([[np.nan]]), "is nan"),
        ([[float("inf")]], "is inf"),
        ([[1, "2"]], "column 1 is '2'"),
        ([[1, None]], "column 1 is None"),
        (np.array([[1j]]), "is 1j"),
        ([[1, 2], [3]], "differ in length"),
        ([1, 2], "shape"),
        (None, "shape"),
        ([[2**62, 2**62]], "limit"),
        ([[10**30]], "limit"),
        ([[1e308, 1e308]], "limit"),
        ([[0.5, 10**400]], "limit"),
        ([[Fraction(1, 2), Fraction(-1, 3)]], r"column 1 is Fraction\(-1, 3\)"),
        ([[Decimal("NaN")]], "is Decimal"),
        (np.array([["1"]]), "is '1'"),
        ([[Fraction(1, 10**30 + n) for n in range(10_000)]], "Pass them as floats"),
    ],
)
def test_bad_input(matrix, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.decompose(matrix)


def test_masked_entries_are_not_read_as_traffic():
    with pytest.raises(ec.InvalidGraphError, match="masked"):
        ec.decompose(np.ma.array([[1, 2]], mask=[[False, True]]))
