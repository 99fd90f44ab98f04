import collections
import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.graph import unwrap
from edgecolor.io.pairs import listing as raw
from edgecolor.io.pairs.object_labels import Numbering

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once")


def pairs_of(graph):
    return [(graph.labels[u], graph.labels[v]) for u, v in graph.endpoints.tolist()]


def pairs_from(labels):
    return st.lists(labels, min_size=2, max_size=12, unique=True).flatmap(
        lambda pool: st.lists(st.permutations(pool).map(lambda order: tuple(order[:2])), max_size=20)
    )


def assert_holds(graph, pairs):
    ends = [end for pair in pairs for end in pair]
    assert pairs_of(graph) == pairs
    assert unwrap(graph).degrees.tolist() == [ends.count(label) for label in graph.labels]
    assert graph.endpoints.dtype == np.int32 and graph.endpoints.flags.c_contiguous


@pytest.mark.parametrize(
    ("low", "high"),
    [(0, 15), (0, 400), (-30, 30), (2**63 - 40, 2**63 - 1), (-(2**63), 2**63 - 1), (-(2**80), 2**80)],
)
@settings(max_examples=25)
@given(data=st.data())
def test_integer_labels_are_sorted(low, high, data):
    pairs = data.draw(pairs_from(st.integers(low, high)))
    graph = ec.Graph(pairs)
    assert_holds(graph, pairs)
    assert list(graph.labels) == sorted({end for pair in pairs for end in pair})
    assert all(type(label) is int for label in graph.labels)


@given(pairs_from(st.text("ab7", max_size=2) | st.integers() | st.tuples(st.integers(0, 3)) | st.none()))
def test_any_hashables_are_labels(pairs):
    assert_holds(ec.Graph(pairs), pairs)
    assert_holds(ec.Graph(iter(pair) for pair in pairs), pairs)


@pytest.mark.parametrize("dtype", ["i1", "u1", "<i2", ">u2", "i4", ">i4", "u4", "i8", ">i8", "u8", ">u8"])
@pytest.mark.parametrize("values", ["small", "top", "ends"])
def test_arrays_of_every_integer_type_and_layout(dtype, values):
    low, high = np.iinfo(dtype).min, np.iinfo(dtype).max
    a, b, c = {"small": (0, 2, 5), "top": (high - 7, high - 1, high), "ends": (low, 1, high)}[values]
    pairs = [(c, a), (a, b), (b, c)]
    plain = np.array(pairs, dtype=dtype)
    read_only = np.frombuffer(plain.tobytes(), dtype).reshape(3, 2)
    unaligned = np.frombuffer(b"x" + plain.tobytes(), dtype, offset=1).reshape(3, 2)
    strided = np.repeat(plain, 2, axis=1)[:, ::2]
    for array in (plain, read_only, unaligned, strided, np.asfortranarray(plain), plain[::-1].copy()[::-1]):
        assert_holds(ec.Graph(array), pairs)
        assert pairs_of(ec.Graph.bipartite(array)) == pairs
        assert array.tolist() == [list(pair) for pair in pairs]


def test_the_graph_does_not_share_the_callers_array():
    array = np.array([[0, 1], [1, 2]], dtype=np.int32)
    graph = ec.Graph(array)
    array[:] = 10**9
    assert pairs_of(graph) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("step", [1, 3, 2**32, -(2**40)])
def test_large_arrays_agree_with_sorting(step):
    pairs = np.random.default_rng(0).integers(0, 30_000, (40_000, 2)) * step
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    graph = ec.Graph(pairs)
    labels, positions = np.unique(pairs, return_inverse=True)
    assert graph.labels == tuple(labels.tolist())
    assert np.array_equal(graph.endpoints, positions.reshape(-1, 2))


def test_other_forms_of_pairs():
    edge = collections.namedtuple("edge", "u v")
    pairs = [edge(3, 1), np.array([1, 2]), [np.int8(2), np.uint64(0)], frozenset({4, 0}), range(4, 6)]
    assert_holds(ec.Graph(pairs), [(3, 1), (1, 2), (2, 0), (0, 4), (4, 5)])
    assert ec.Graph([(True, False)]).labels == (True, False)


def test_huge_integers_with_one_hash_get_different_keys():
    labels = [k * (2**61 - 1) for k in range(10, 500)]
    numbering = Numbering()
    assert numbering.number_all(labels * 2).tolist() == list(range(490)) * 2
    assert len({hash(key) for key in numbering.index}) == 490


def test_sides_are_kept_apart():
    for pairs in ([(1, 1), (1, 2), (2, 1)], [("a", "a"), ("a", 1)], [(2**70, 2**70)], []):
        graph = ec.Graph.bipartite(pairs)
        assert pairs_of(graph) == pairs
        assert graph.num_vertices == len({u for u, _ in pairs}) + len({v for _, v in pairs})


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([(0, 1, 2), (2, 3)], r"Edge 0 is not a pair: \(0, 1, 2\)"),
        ([(0, 1), (2,)], r"Edge 1 is not a pair: \(2,\)"),
        ([0, 1], "Edge 0 is not a pair: 0"),
        (["ab", "cd"], "not a pair: 'ab'"),
        ([(0, 1), {"source": 0, "target": 1}], "not a pair"),
        ([(0, 1), (1, float("nan"))], "Edge 1 .* NaN"),
        ([("a", pd.NA)], "Edge 0 .* missing"),
        ([("a", pd.NaT)], "Edge 0 .* missing"),
        ([(0, 1), (1, [2])], r"Edge 1 has the vertex \[2\], which is not hashable"),
        ([(10**5000, 10**5000)], "self-loop"),
        (None, "None is not a graph"),
        (7, "7 is not a graph"),
        (b"0 1", "is not a graph"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named(graph, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.Graph(graph)


def test_too_many_edges_are_refused_before_any_copy():
    for dtype in (np.int8, np.float64):
        for build in (ec.Graph, ec.Graph.bipartite):
            with pytest.raises(ec.InvalidGraphError, match="the limit is"):
                build(np.broadcast_to(np.array([0, 1], dtype), (raw.MAX_EDGES * 1000, 2)))


def test_sets_give_the_same_graph_under_any_hash_seed():
    code = (
        "import edgecolor as ec\n"
        "sets = {'a': set('bcdefg'), 'b': {('a', 1), 2, frozenset('xy')}}\n"
        "for g in map(ec.Graph, (sets, [set('ab'), set('bc'), set('cd')])):\n"
        "    print([x for x in g.labels if type(x) is not frozenset], g.endpoints)"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    }
    assert len(outputs) == 1


@pytest.mark.filterwarnings("ignore::edgecolor.EdgeColorWarning")
@given(st.lists(st.tuples(*[st.integers(0, 4) | st.sampled_from([-1, 300, 2**64, True])] * 2), max_size=6))
def test_a_short_list_of_tuples_gives_what_any_other_iterable_does(pairs):
    pairs = [(u, v) for u, v in pairs if u != v]
    quick, general = ec.Graph(pairs), ec.Graph(iter(pairs))
    assert (repr(quick.labels), pairs_of(quick)) == (repr(general.labels), pairs_of(general))
    assert quick.max_degree == general.max_degree
