import dataclasses
import itertools
import pickle
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import complete, cycle, max_degree, multigraphs, multiplicity, simple_graphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec


def weak_by_definition(edges):
    graph, highest = nx.Graph(edges), max_degree(edges)

    def is_weak_at(u, v):
        full = sum(graph.degree[neighbor] == highest for neighbor in graph[u])
        return full <= highest - graph.degree[v] + (graph.degree[v] == highest)

    return [index for index, (u, v) in enumerate(edges) if is_weak_at(u, v) or is_weak_at(v, u)]


def average_degree(edges):
    return Fraction(2 * len(edges), len({end for edge in edges for end in edge}))


@given(simple_graphs())
def test_weak_edges_follow_the_definition(edges):
    assert ec.weak_edges(edges).tolist() == weak_by_definition(edges)


@given(simple_graphs().filter(lambda edges: max_degree(edges) > 2), st.integers(0, 3))
def test_theorem_4_counts_the_weak_edges(edges, extra):
    """Pendant edges, each at a vertex with room, bring the average degree down to Δ/2 or just below."""
    degrees, highest = Counter(itertools.chain(*edges)), max_degree(edges)
    ends = itertools.chain(
        (vertex for vertex, degree in degrees.items() for _ in range(highest - degree)), itertools.count(100)
    )
    edges = list(edges)
    while highest < 2 * average_degree(edges) or (extra := extra - 1) >= 0:
        edges.append((next(ends), -len(edges)))
    assert max_degree(edges) >= 2 * average_degree(edges)
    assert len(ec.weak_edges(edges)) >= len(edges) / (2 * average_degree(edges) ** 2)


@pytest.mark.parametrize("d", [3, 4, 7])
def test_theorem_5_has_no_weak_edges_just_below_twice_the_average_degree(d):
    highest = d * (d - 1)
    copies = highest - d + 2
    edges = [
        (("low", copy, low), ("high", copy, high))
        for copy, low, high in itertools.product(range(copies), range(d - 1), range(d))
    ]
    edges += [(("high", a, high), ("high", b, high)) for high in range(d) for a, b in complete(copies)]
    assert max_degree(edges) == highest == (2 - Fraction(3, d + 1)) * average_degree(edges)
    assert len(ec.weak_edges(edges)) == 0


def test_weak_edges_are_positions_in_the_input():
    edges = [(0, 1), (1, 0), (5, 5), (1, 2), (2, 0), (3, 4), (4, 3)]
    assert ec.weak_edges(edges, repeats="merge", loops="drop").tolist() == [5]


def test_weak_edges_refuses_parallel_edges():
    with pytest.raises(ec.NotApplicableError, match="'a' and 'b' are joined by 2 parallel") as caught:
        ec.weak_edges([("a", "b"), ("b", "c"), ("a", "b")])
    assert caught.value.witness == ("a", "b")


def test_mad_takes_labels_and_leaves_out_the_thin_part():
    edges = [*itertools.combinations("abcd", 2), ("d", "e"), ("e", "f")]
    assert ec.mad(edges) == 3 and type(ec.mad(edges)) is Fraction
    assert ec.mad([]) == 0 == ec.mad(nx.empty_graph(3))


def test_mad_stops_at_the_time_limit():
    with pytest.raises(ec.UndecidedError):
        ec.mad(nx.grid_2d_graph(30, 30), time_limit=0)


@given(multigraphs())
def test_describe_agrees_with_networkx(edges):
    graph = nx.MultiGraph(edges)
    graph.add_node(99)
    found = ec.describe(graph)
    assert (found.num_vertices, found.num_edges) == (len(graph), len(edges))
    assert (found.max_degree, found.multiplicity) == (max_degree(edges), multiplicity(edges))
    assert found.num_components == nx.number_connected_components(graph)
    assert found.bipartite is nx.is_bipartite(graph)
    assert found.mad == ec.mad(graph)
    assert (found.graph_class in ("empty", "forest")) == nx.is_forest(graph)


@pytest.mark.parametrize(
    ("edges", "graph_class"),
    [
        ([], "empty"),
        ([(0, 1), (2, 3)], "forest"),
        (cycle(6), "bipartite"),
        ([(0, 1), (0, 1)], "bipartite multigraph"),
        (cycle(3) * 2, "multigraph"),
        (complete(6), "complete"),
        ([*cycle(3), (0, 3), (0, 4)], "sparse"),
        (cycle(5), "regular"),
        ([*cycle(3), (0, 3)], "simple"),
    ],
)
def test_graph_classes(edges, graph_class):
    assert ec.describe(edges).graph_class == graph_class


@pytest.mark.parametrize(
    ("edges", "solver"), [([(0, 1), (0, 2)], "greedy"), (cycle(5), "search"), (complete(6), "circle")]
)
def test_describe_names_the_method_of_auto(edges, solver):
    assert ec.describe(edges).solver == solver


def test_a_description_is_a_frozen_record_of_plain_values():
    found = ec.describe(np.array([*cycle(4), (0, 2)]))
    assert pickle.loads(pickle.dumps(found)) == found
    assert {type(value) for value in dataclasses.astuple(found)} == {int, bool, str, Fraction}
    assert "mad           5/2 (2.500)" in str(found).splitlines()
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.mad = 0
