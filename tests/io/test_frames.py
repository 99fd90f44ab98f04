"""Tables, records and counts in memory."""

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from file_helpers import edges_of
from scipy import sparse

import edgecolor as ec

pytestmark = pytest.mark.filterwarnings("error::edgecolor.EdgeColorWarning")

EDGES = [(0, 1), (1, 2), (2, 0), (0, 3)]
SOURCES, TARGETS = map(list, zip(*EDGES, strict=True))
COUNTS = [[0, 2, 1, 1], [2, 0, 1, 1], [1, 1, 0, 2], [1, 1, 2, 0]]
KINDS = [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table, lambda columns: pa.table(columns).to_pylist()]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_table_is_read_by_its_names(kind):
    table = {"weight": [1, 0, 2, 1], "target": TARGETS, "length": [0, 0, 0, 0], "source": SOURCES}
    assert edges_of(ec.Graph(kind(table))) == EDGES
    assert edges_of(ec.Graph(kind(table), repeats="count")) == [(0, 1), (2, 0), (2, 0), (0, 3)]
    games = {"date": ["2024-05-01", "2024-05-08"], "home": ["Ants", "Bees"], "away": ["Bees", "Ants"]}
    assert ec.color(kind(games)).num_colors == 2
    for ends in ([1, None], ["b", None]):
        with pytest.raises(ec.InvalidGraphError, match=r"Row 1 .* column 'target'"):
            ec.Graph(kind({"source": [0, 1], "target": ends}))


@pytest.mark.parametrize("kind", KINDS)
def test_unnamed_columns_are_weighed_as_in_a_file(kind):
    table = {"k": ["2024-05-01"] * 4, "l": list("abca"), "m": list("bcad"), "o": [1, 2, 3, 4]}
    with pytest.warns(ec.EdgeColorWarning, match="'l' and 'm'.* The first edge is 'a' - 'b'"):
        assert ec.Graph(kind(table)).max_degree == 3


@pytest.mark.parametrize("kind", KINDS)
def test_lessons(kind):
    table = {
        "Room": ["lab", None],
        "Class": [7, 8],
        "Subject": ["Art", "Art"],
        "Teacher": ["A", "B"],
        "Hours": [1, 1],
    }
    assert sorted(ec.timetable(kind(table)).rows) == [("A", 7, 0, "lab"), ("B", 8, 0, None)]


def test_an_index_counts_where_its_name_says_so():
    frame = pd.DataFrame({"source": SOURCES, "target": TARGETS, "weight": [5, 6, 7, 8]})
    for index in ("source", ["source", "target"], "weight"):
        assert edges_of(ec.Graph(frame.set_index(index))) == EDGES
    assert edges_of(ec.Graph(frame.set_axis(["p", "q", "id"], axis=1).set_index("id"))) == EDGES


def test_labeled_matrices():
    graph = nx.relabel_nodes(nx.Graph(EDGES), dict(enumerate("wxyz")))
    assert edges_of(ec.Graph(nx.to_pandas_adjacency(graph))) == list(graph.edges)
    hours = pd.DataFrame({"7a": [2, 1], "7b": [1, np.nan]}, index=["Math", "Art"])
    assert ec.Graph(hours, repeats="count").num_edges == 4
    with pytest.warns(ec.EdgeColorWarning, match="grid of hours"):
        assert ec.timetable(hours).periods == 3


def test_dicts_and_views():
    with pytest.warns(ec.EdgeColorWarning, match="read as columns"):
        assert edges_of(ec.Graph({"src": np.array(SOURCES), "dst": TARGETS})) == EDGES
    graph = ec.Graph({"nodes": range(5), "edges": EDGES})
    assert (edges_of(graph), graph.num_vertices) == (EDGES, 5)
    original = nx.MultiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 1})])
    for edges in (original.edges(data=True), list(original.edges(data=True)), nx.node_link_data(original)):
        assert edges_of(ec.Graph(edges)) == [(0, 1), (0, 1)]
    assert ec.Graph(original.edges(data="weight"), repeats="count").num_edges == 3
    assert ec.Graph({"a": [1, 2], "b": [2, 3]}).labels == ("a", "b", 1, 2, 3)
    with pytest.warns(ec.EdgeColorWarning, match="read as vertices"):
        ec.Graph({"u": SOURCES, "v": TARGETS})
    assert ec.Graph({"edges": ["nodes"], "nodes": ["edges"]}).labels == ("edges", "nodes")


@pytest.mark.parametrize(
    "counted",
    [
        COUNTS,
        np.array(COUNTS),
        sparse.csr_array(COUNTS),
        [(u, v, COUNTS[u][v]) for u in range(4) for v in range(u)],
        np.array([(u, v, COUNTS[u][v]) for u in range(4) for v in range(u)], dtype=float),
        {(u, v): COUNTS[u][v] for u in range(4) for v in range(u)},
    ],
)
def test_counts(counted):
    result = ec.color(counted, repeats="count")
    assert (len(result.colors), result.num_colors) == (8, 4)
    assert ec.verify(counted, result.colors, repeats="count")


@pytest.mark.parametrize("count", [-1, 1.5, None, "2", float("nan")])
def test_bad_counts(count):
    with pytest.raises(ec.InvalidGraphError, match="Edge 1: the count is"):
        ec.Graph([(0, 1, 1), (1, 2, count)], repeats="count")


@pytest.mark.parametrize(
    ("matrix", "advice"),
    [
        (np.array([(0, 1, 4, 3), (1, 2, 5, 4), (3, 4, 7, 6), (4, 5, 8, 7)]), r"Hypergraph\(array\)"),
        (sparse.coo_array(([1, 1], ([0, 1], [1, 2]))), r"shape=\(3, 3\)"),
        (sparse.csr_array((np.ones(9), (range(9), range(1, 10)))), r"shape=\(10, 10\)"),
        (np.array([[0, 1, np.inf], [1, 0, 2], [np.inf, 2, 0]]), "infinite"),
    ],
)
def test_matrices_that_may_be_something_else(matrix, advice):
    with pytest.warns(ec.EdgeColorWarning, match=advice):
        ec.Graph(matrix, loops="drop")


@pytest.mark.parametrize("triples", [[(0, 1, 2), (2, 3, 4)], np.arange(15).reshape(5, 3)])
def test_the_error_for_triples_names_hypergraph(triples):
    with pytest.raises(ec.InvalidGraphError, match="Hypergraph"):
        ec.Graph(triples)


@pytest.mark.parametrize("kind", KINDS[:-1])
def test_hyperedges_may_be_padded_and_weighted(kind):
    table = {"p1": [0, 2], "p2": [1, 3], "p3": [2, None], "weight": [0, 0]}
    with pytest.warns(ec.EdgeColorWarning, match=r"column 4 \('weight'\) was left out"):
        assert sorted(ec.color(ec.Hypergraph(kind(table))).as_dict()) == [(0, 1, 2), (2, 3)]


def test_roles_keep_the_order_of_their_columns():
    assert ec.Graph.bipartite(pd.DataFrame({"group": ["7a"], "teacher": ["Art"]})).labels == ("7a", "Art")
    assert edges_of(ec.Graph(pd.DataFrame({"v": [1], "u": [2]}))) == [(2, 1)]
