import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy.sparse import coo_array

import edgecolor as ec
from edgecolor.core.budget import Budget
from edgecolor.io.objects.weight_matrix import positive_entries
from edgecolor.schedule.decomposition import weighted_matchings

entries = st.just(0) | st.integers(0, 5) | st.integers(0, 10**15)


@settings(max_examples=80)
@given(arrays(np.int64, array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=8), elements=entries))
def test_matchings_add_up_to_the_matrix_in_the_least_time(matrix):
    parts, total = ec.decompose(matrix), np.zeros_like(matrix)
    for count, cells in parts:
        rows, columns = zip(*cells, strict=True)
        assert count > 0 and len(set(rows)) == len(set(columns)) == len(cells)
        total[rows, columns] += count
    assert np.array_equal(total, matrix)
    assert sum(count for count, _ in parts) == max([0, *matrix.sum(axis=0), *matrix.sum(axis=1)])
    assert len(parts) <= np.count_nonzero(matrix) + max(matrix.shape)
    assert ec.decompose(matrix.tolist()) == ec.decompose(coo_array(matrix)) == parts


def steps(matrix):
    budget = Budget()
    weighted_matchings(*positive_entries(matrix), budget)
    return budget.steps


def test_steps_do_not_grow_with_the_entries():
    rng = np.random.default_rng(0)
    assert steps(rng.integers(10**15, size=(12, 12))) < 2 * steps(rng.integers(10**9, size=(12, 12))) < 10**5


@pytest.mark.parametrize("shape", [(1, 5000), (5000, 1), (3, 2000)])
def test_a_thin_matrix_is_not_padded_to_a_square(shape):
    assert steps(np.ones(shape, dtype=int)) < 50 * shape[0] * shape[1]


def test_other_forms_of_a_matrix():
    assert ec.decompose([[2.0, 0], [0, 2]]) == [(2, [(0, 0), (1, 1)])]
    assert ec.decompose([[2**60 + 1, 0.0]]) == [(2**60 + 1, [(0, 0)])]
    assert ec.decompose(np.eye(2, dtype=bool)) == [(1, [(0, 0), (1, 1)])]
    assert ec.decompose(np.array([[3]], dtype=">u2")) == [(3, [(0, 0)])]
    twice = coo_array(
        (np.array([200, 200, 0], dtype=np.uint8), ([5, 5, 0], [7, 7, 0])), shape=(10**12, 10**12)
    )
    assert ec.decompose(twice) == [(400, [(5, 7)])]
    assert twice.nnz == 3


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, -2]], "row 0, column 1 is -2"),
        ([[1], [0.5]], "row 1, column 0 is 0.5"),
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
    ],
)
def test_bad_input(matrix, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.decompose(matrix)


def test_masked_entries_are_not_read_as_traffic():
    with pytest.raises(ec.InvalidGraphError, match="masked"):
        ec.decompose(np.ma.array([[1, 2]], mask=[[False, True]]))
