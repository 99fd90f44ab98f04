import itertools
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import bipartite_multigraphs, complete, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import coo_array

import edgecolor as ec
from edgecolor.core import IndexGraph, Job
from edgecolor.schedule.packing.heaviest import pack_heaviest

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once in each direction")

PATH = [(0, 1), (1, 2), (2, 3)]
WEIGHTS = st.sampled_from([st.just(1), st.integers(0, 3), st.integers(0, 999)]).flatmap(
    lambda weight: st.lists(weight, min_size=60, max_size=60)
)


def placed(edges, colors, k, weights=None):
    """The weight that has a color, after a check that it is proper and that no other edge fits."""
    used = [(end, color) for edge, color in zip(edges, colors, strict=True) if color >= 0 for end in edge]
    assert len(taken := set(used)) == len(used) and all(-1 <= color < k for color in colors)
    for edge, color in zip(edges, colors, strict=True):
        assert color >= 0 or all(any((end, other) in taken for end in edge) for other in range(k))
    return sum(1 if weights is None else weights[edge] for edge in np.flatnonzero(colors >= 0))


def optimum(edges, k, weights, is_relaxed=False):
    """By an integer program; or the bound from the degrees alone."""
    if not edges or not k:
        return 0
    names = {end: name for name, end in enumerate({end for edge in edges for end in edge})}
    ends = np.array([(names[end], number) for number, edge in enumerate(edges) for end in edge]).reshape(
        -1, 2
    )
    at = coo_array((np.ones(len(ends)), ends.T), shape=(len(names), len(edges)))
    if is_relaxed:
        return -milp(-np.array(weights), constraints=LinearConstraint(at, ub=k), bounds=(0, 1)).fun
    rules = np.vstack([np.kron(np.eye(k), at.toarray()), np.tile(np.eye(len(edges)), k)])
    found = milp(-np.tile(weights, k), integrality=1, constraints=(rules, 0, 1), options={"mip_rel_gap": 0})
    return round(-found.fun)


def apart(edges, distance):
    """Each edge as the set of the conflicting pairs that it is in."""
    lines = nx.Graph(
        (a, b) for a, b in itertools.combinations(range(len(edges)), 2) if {*edges[a]} & {*edges[b]}
    )
    lines.add_nodes_from(range(len(edges)))
    near = nx.power(lines, distance)
    return [[frozenset(pair) for pair in near.edges(edge)] + [edge] for edge in range(len(edges))]


@settings(max_examples=20)
@given(bipartite_multigraphs(6, 20), st.integers(0, 3), WEIGHTS)
def test_exact_on_bipartite_graphs(edges, k, weights):
    weights = weights[: len(edges)]
    assert placed(edges, ec.pack(edges, k, weights=weights), k, weights) == optimum(edges, k, weights)
    assert placed(edges, ec.pack(edges, k, time_limit=0), k) == optimum(edges, k, [1] * len(edges))


@settings(max_examples=20)
@given(multigraphs(8, 16), st.integers(1, 3), WEIGHTS)
def test_small_graphs_get_the_optimum(edges, k, weights):
    weights = weights[: len(edges)]
    assert placed(edges, ec.pack(edges, k, weights=weights), k, weights) == optimum(edges, k, weights)


@settings(max_examples=25)
@given(
    st.lists(st.sets(st.integers(0, 14), max_size=3), max_size=11),
    st.integers(1, 3),
    st.integers(1, 3),
    WEIGHTS,
)
def test_small_wider_conflicts_get_the_optimum(edges, distance, k, weights):
    weights, resources = weights[: len(edges)], apart(edges, distance)
    colors = ec.pack(ec.Hypergraph(edges), k, weights=weights, distance=distance)
    assert placed(resources, colors, k, weights) == optimum(resources, k, weights)


def test_a_hypergraph_of_pairs_gives_what_the_graph_gives():
    edges, weights = complete(7), range(21)
    for options in [{}, {"weights": weights}, {"distance": 2}]:
        assert ec.pack(ec.Hypergraph(edges), 3, **options).tolist() == ec.pack(edges, 3, **options).tolist()


@pytest.mark.parametrize("k", [2, 3, 6, 70])
def test_close_to_the_bound_of_the_degrees(k):
    edges = list(nx.gnm_random_graph(150, 300 + 100 * k, seed=k).edges)
    weights = np.random.default_rng(k).random(len(edges))
    found = placed(edges, ec.pack(edges, k, weights=weights), k, weights)
    assert found >= 0.995 * optimum(edges, k, weights, is_relaxed=True)


@pytest.mark.parametrize("k", [1, 3])
@pytest.mark.parametrize("offset", [0, 10_000])
def test_a_time_limit_ends_the_work_and_leaves_a_good_packing(k, offset):
    rng = np.random.default_rng(0)
    edges = (rng.integers(5000, size=(60_000, 2)) * 2 + [0, 1]).astype(np.int32)
    edges[:, 1] = (
        edges[:, 1] + offset if offset else (edges[:, 0] + 1 + rng.integers(9999, size=60_000)) % 10_000
    )
    graph, weights, jobs = IndexGraph(edges, 20_000), rng.integers(1, 1000, len(edges)), [Job(0, 0), Job()]
    quick, full = (weights[pack_heaviest(graph, 1, weights, k, job) >= 0].sum() for job in jobs)
    assert 0.7 * full < quick < full and jobs[0].budget.steps < 15 * len(edges) < jobs[1].budget.steps


@given(multigraphs(), st.integers(0, 9), st.sampled_from([None, 0]))
def test_proper_and_maximal_on_any_graph(edges, k, time_limit):
    count = placed(edges, ec.pack(edges, k, time_limit=time_limit), k)
    assert time_limit == 0 or k < ec.color(edges).num_colors or count == len(edges)


def test_five_people_in_four_slots():
    assert placed(complete(5), ec.pack(complete(5), 4), 4) == 8
    assert placed(complete(5), ec.pack(complete(5), 10**30), 5) == 10


def test_one_round_is_a_maximum_matching():
    assert (ec.pack([(0, 3), (0, 5), (1, 2), (1, 4), (2, 3), (2, 4), (3, 5)], 1) >= 0).sum() == 3
    graph = nx.gnm_random_graph(300, 600, seed=1)
    edges, most = list(graph.edges), len(nx.max_weight_matching(graph))
    assert placed(edges, ec.pack(edges, 1), 1) == most


@pytest.mark.parametrize(
    "weights",
    [
        [1, 5, 1],
        (0.1, 0.5, 0.1),
        iter([1, 2.5, 1]),
        np.array([1, 255, 1], np.uint8),
        np.array([1e-320, 5e-320, 0]),
        np.array([False, True, False]),
        pd.Series([1, 5, 1], index=[7, 8, 9], dtype="Int64"),
        {(1, 0): 1, (1, 2): 5, 2: 1},
        [2**54, 2**55 + 1, 2**54],
        [10**30, 10**31, 1],
        [Fraction(1, 3), Decimal("0.7"), np.float32(0.3)],
    ],
)
def test_forms_of_weights(weights):
    assert ec.pack(PATH, 1, weights=weights).tolist() == [-1, 0, -1]


def test_weights_by_name():
    graph = nx.DiGraph([(0, 1, {"gain": 2}), (2, 1, {"gain": 1}), (1, 2, {"gain": 5}), (2, 3, {"gain": 2})])
    assert ec.pack(graph, 1, weights="gain").tolist() == [-1, 0, 0, -1]
    table = nx.to_pandas_edgelist(graph.to_undirected().edge_subgraph(PATH)).assign(gain=[1, 5, 1])
    assert ec.pack(table, 1, weights="gain").tolist() == [-1, 0, -1]
    for source, message in [(graph, r"edge 0 \(0, 1\) is None"), (table, "column 'cost'"), (PATH, "a name")]:
        with pytest.raises(ValueError, match=message):
            ec.pack(source, 1, weights="cost")


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("weights", [None, (100, 110), (1, 10**6)])
def test_steps_stay_linear_on_a_shuffled_lattice(k, weights):
    rng, cells, job = np.random.default_rng(0), np.arange(10_000).reshape(100, 100), Job()
    edges = np.vstack([np.column_stack([a[:-1].ravel(), a[1:].ravel()]) for a in (cells, cells.T)])
    graph = IndexGraph(rng.permutation(10_000).astype(np.int32)[rng.permutation(edges)], 10_000)
    pack_heaviest(graph, 1, weights and rng.integers(*weights, len(edges)), k, job)
    assert job.budget.steps < 200 * len(edges)


def test_weights_line_up_with_the_input():
    edges = [(0, 1), (4, 4), (1, 2), (2, 1), (2, 3)]
    colors = ec.pack(edges, 1, weights=[2, 9, 1, 5, 2], repeats="merge", loops="drop")
    assert colors.tolist() == [-1, -1, 0, 0, -1]


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, float("nan"), 1], r"edge 1 \(1, 2\) is nan"),
        (np.array([1, 1, -3]), r"edge 2 \(2, 3\) is -3"),
        ([float("inf"), 1, 1], "edge 0 .* is inf"),
        ([1, "2", 3], "edge 1 .* is '2'"),
        ([1, None, 3], "edge 1 .* is None"),
        (np.ma.array([1, 2, 3], mask=[0, 0, 1]), "edge 2 is masked"),
        ([1, 10**400, 1], "limit"),
        ([1, 2], "2 numbers, but the graph has 3 edges"),
        (np.ones((3, 1)), "shape"),
        ({(0, 1): 1, (1, 2): 1, (2, 7): 1}, r"\(2, 7\), which is not an edge"),
        ({(0, 1): 1, (1, 2): 1}, r"no number for the edge \(2, 3\)"),
        ({(0, 1): 1, (1, 2): -1, (2, 3): 1}, r"\(1, 2\) is -1"),
        (5, "weights must be"),
    ],
)
def test_bad_weights(weights, message):
    with pytest.raises(ValueError, match=message):
        ec.pack(PATH, 1, weights=weights)


def test_bad_option():
    with pytest.raises(ValueError, match="num_colors"):
        ec.pack(complete(3), -1)
