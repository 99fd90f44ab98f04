from unittest import mock

import numpy as np
from helpers import bipartite_multigraphs, indexed, is_proper
from hypothesis import assume, given
from hypothesis import strategies as st

from edgecolor.bipartite import regular
from edgecolor.bipartite.halving import color_power_of_two, halves, power_of_two_from
from edgecolor.bipartite.regular import graph_of, occurrences, regularized
from edgecolor.core.budget import Budget


def table_of(edges, degree):
    graph = indexed(edges)
    return regularized(graph, (np.arange(graph.num_vertices) % 2).astype(np.uint8), degree, Budget())


def is_regular(table):
    return np.bincount(table.right.ravel()).tolist() == [table.degree] * table.size


@given(bipartite_multigraphs(max_side=20), st.integers(0, 3), st.booleans())
def test_the_regular_graph_is_small_and_keeps_every_edge_at_its_vertices(edges, extra, flip):
    assume(edges)
    degree = indexed(edges).max_degree + extra
    table = table_of([edge[::-1] if flip else edge for edge in edges], degree)
    assert table.degree == degree and is_regular(table)
    assert table.edge.size <= 2 * len(edges) + degree
    real = table.edge.ravel() >= 0
    assert sorted(table.edge.ravel()[real]) == list(range(len(edges)))
    images = {}
    for edge, ends in zip(table.edge.ravel()[real], table.ends()[real], strict=True):
        for vertex, image in zip(edges[edge], ends, strict=True):
            assert images.setdefault(vertex, image) == image


@given(bipartite_multigraphs())
def test_halves_are_regular(edges):
    assume(edges)
    degree = indexed(edges).max_degree
    assert all(is_regular(half) for half in halves(table_of(edges, degree + degree % 2), Budget()))


@given(bipartite_multigraphs())
def test_splits_alone_color_a_power_of_two(edges):
    assume(edges)
    table = table_of(edges, power_of_two_from(indexed(edges).max_degree))
    assert is_proper(edges, color_power_of_two(table, Budget()).colors(len(edges), Budget()))


@given(bipartite_multigraphs(max_side=400), st.integers(0, 3))
def test_sorting_the_edges_first_gives_the_same_table(edges, extra):
    assume(edges)
    edges = [edge[::-1] if index % 3 else edge for index, edge in enumerate(edges)]
    degree = indexed(edges).max_degree + extra
    with mock.patch.object(regular, "SORTED_FROM", 0):
        table = table_of(edges, degree)
    assert np.array_equal(table, table_of(edges, degree))


def test_graph_of_counts_the_degrees():
    assert graph_of(np.int32([[0, 1], [3, 1]]), 5, Budget()).degrees.tolist() == [1, 2, 0, 1, 0]


def test_occurrences():
    assert occurrences(np.int32([2, 0, 2, 2, 0]), 3, Budget()).tolist() == [0, 0, 1, 2, 1]
