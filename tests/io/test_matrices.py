import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy import sparse

import edgecolor as ec

CHECKS = [[1, 1, 0, 1], [0, 1, 1, 1], [1, 0, 1, 1]]
TRIANGLE = 1 - np.eye(3, dtype=int)
pytestmark = pytest.mark.filterwarnings("error::edgecolor.EdgeColorWarning")


@given(
    arrays(
        np.int8, array_shapes(min_dims=2, max_dims=2, min_side=1, max_side=5), elements=st.integers(-1, 1)
    ),
    st.sampled_from(["coo", "csr", "csc", "lil", "dok", "dia", "bsr"]),
    st.sampled_from(["array", "matrix"]),
)
def test_sparse_round_trip(dense, layout, kind):
    matrix = getattr(sparse, f"{layout}_{kind}")(dense)
    pattern = dense != 0
    square = dense.shape[0] == dense.shape[1]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        steps = ec.color(matrix, loops="drop").as_sparse().toarray()
    assert len(caught) == (square and not (pattern == pattern.T).all())
    if square:
        pattern = (pattern | pattern.T) & ~np.eye(len(dense), dtype=bool)
    assert np.array_equal(steps > 0, pattern)
    for line in (*steps, *steps.T):
        assert len(set(line[line > 0])) == np.count_nonzero(line)
    assert np.array_equal(ec.color(ec.Graph.bipartite(matrix)).as_sparse().toarray() > 0, dense != 0)


def test_check_matrix_in_every_form():
    array = np.array(CHECKS)
    for graph in (
        ec.Graph.bipartite(CHECKS),
        ec.Graph.bipartite(array),
        array,
        array > 0,
        sparse.csr_array(array),
    ):
        result = ec.color(graph)
        assert (result.num_colors, len(result.colors)) == (3, 9)


def test_stored_zeros_and_doubles_do_not_count_and_the_input_stays():
    matrix = sparse.csr_array(([1, 0, 2, 3j], [2, 0, 2, 1], [0, 3, 4]), shape=(2, 3))
    assert ec.Graph(matrix).endpoints.tolist() == [[0, 4], [1, 3]]
    assert (matrix.data.tolist(), matrix.indices.tolist()) == ([1, 0, 2, 3j], [2, 0, 2, 1])


def test_square_matrices_say_what_was_changed():
    with pytest.warns(ec.EdgeColorWarning, match=r"not symmetric.*Graph\.bipartite"):
        assert ec.Graph(sparse.eye_array(4, k=1)).num_edges == 3
    with pytest.warns(ec.EdgeColorWarning, match="3 self-loops"):
        assert ec.Graph(np.ones((3, 3))).num_edges == 3
    with pytest.raises(ec.InvalidGraphError, match="self-loop"):
        ec.Graph(sparse.eye_array(2), loops="raise")


def test_dense_arrays_that_can_be_read_only_one_way():
    assert ec.Graph(TRIANGLE).num_edges == ec.Graph(2.5 * TRIANGLE).num_edges == 3
    assert ec.Graph(np.array([[0, 1], [1, 2]])).num_vertices == 3
    assert ec.Graph(np.array([[False, True], [True, False]])).num_edges == 1
    assert ec.Graph(np.array([[0.0, 7.0]])).labels == (0, 7)
    assert ec.Graph(np.array([["a", "b"]])).labels == ("a", "b")
    assert ec.Graph(np.array([(4, 5)], dtype="i4,i8")).labels == (4, 5)
    assert ec.Graph(np.array([])).num_edges == ec.Graph(np.empty((0, 2))).num_edges == 0


def test_an_ambiguous_array_is_not_read_in_silence():
    with pytest.warns(ec.EdgeColorWarning, match="could be a matrix"):
        ec.Graph(np.array([[0, 1], [1, 0]]), repeats="keep")
    with pytest.warns(ec.EdgeColorWarning, match="could be a matrix"):
        ec.Graph.bipartite(np.array([[1, 1], [0, 1], [1, 0]]))


@pytest.mark.parametrize(
    ("array", "message"),
    [
        (np.array([[0, 1, 5], [1, 2, 7], [2, 3, 1]]), r"shape \(3, 3\).*array\[:, :2\]"),
        (np.array([[0, 1, 2], [1, 2, 3]]), r"shape \(2, 3\).*array\.T"),
        (np.arange(16).reshape(4, 4) % 7, r"shape \(4, 4\)"),
        (np.arange(4), r"shape \(4,\)"),
        (np.zeros((2, 2, 2)), "shape"),
        (np.array(3), "shape"),
        (np.array([[0, 1], [1, 2.5], [3, 4]]), r"\(1\.0, 2\.5\) in row 1.*fractional"),
        (np.array([[0, np.nan]]), "NaN"),
        (np.array([[0, np.inf]]), "too large"),
        (np.array([[0, 2**24]], dtype=np.float32), "too large for float32"),
        (np.array([[0, 1j]]), "complex"),
        (np.ma.array([[0, 1]], mask=[[0, 1]]), "masked"),
        (np.where(1 - np.eye(4), np.nan, 0), "NaN in row 0, column 1"),
        (sparse.coo_array(np.ones(3)), "two dimensions"),
        (sparse.coo_array((10**12, 10**12)), "the limit is"),
    ],
)
def test_bad_arrays_are_named(array, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.Graph(array)
