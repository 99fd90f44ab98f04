import subprocess
import sys
import types

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse
from helpers import is_proper, multigraphs
from hypothesis import given, settings

import edgecolor as ec

pytestmark = pytest.mark.filterwarnings("error::edgecolor.EdgeColorWarning")


def assert_lines_up(pairs, result, directed):
    """Directed pairs may share a color with their mirror image, and with nothing else."""
    colors = result.colors.tolist()
    assert all(color in result.colors_between(*pair) for pair, color in zip(pairs, colors, strict=True))
    assert len(set(zip(pairs, colors, strict=True))) == len(pairs)
    if directed:
        links = {(frozenset(pair), color) for pair, color in zip(pairs, colors, strict=True)}
        assert len(links) == sum(
            max(pairs.count((u, v)), pairs.count((v, u))) for u, v in set(map(frozenset, pairs))
        )
        pairs, colors = [tuple(pair) for pair, _ in links], [color for _, color in links]
    assert is_proper(pairs, colors)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@settings(max_examples=25)
@given(edges=multigraphs(6, 14))
def test_networkx_round_trip(kind, edges):
    graph = kind()
    graph.add_node(99)
    graph.add_edges_from(edges)
    result = ec.color(graph, repeats=None if graph.is_directed() else "keep")
    assert result.graph.labels == tuple(sorted(graph))
    assert_lines_up(list(graph.edges()), result, graph.is_directed())
    result.annotate(graph, name="round")
    assert [color for *_, color in graph.edges(data="round")] == result.colors.tolist()
    assert ec.verify(graph, result) and ec.verify(graph, result.colors)
    assert ec.verify(graph, nx.get_edge_attributes(graph, "round"))
    assert ec.verify(graph, result.as_dict(both_directions=True))


def test_networkx_multigraph_keeps_its_keys():
    graph = nx.MultiGraph(map(tuple, ["ax", "ax", "ay", "by", "by", "bx", "cz"]))
    graph.add_edge("c", "z", key="spare")
    result = ec.color(graph)
    assert result.num_colors == 3
    assert list(result.as_dict()) == list(graph.edges(keys=True))
    assert result["z", "c", "spare"] == result.colors[list(graph.edges).index(("c", "z", "spare"))]


def test_networkx_views():
    graph = nx.grid_2d_graph(3, 3)
    part = graph.subgraph([(0, 0), (0, 1), (1, 1), (2, 2)])
    assert list(ec.color(part).as_dict()) == list(part.edges)
    assert list(ec.color(graph.edges).as_dict()) == list(graph.edges)
    assert ec.Graph(graph.adj).num_edges == ec.Graph(nx.to_dict_of_dicts(graph)).num_edges == 12


def test_networkx_loops():
    graph = nx.Graph([(0, 1), (1, 1)])
    with pytest.raises(ec.InvalidGraphError, match=r"\(1, 1\) is a self-loop"):
        ec.color(graph)
    ec.color(graph, loops="drop").annotate(graph)
    assert list(graph.edges(data="color")) == [(0, 1, 0), (1, 1, -1)]


@pytest.mark.parametrize("kind", [rx.PyGraph, rx.PyDiGraph])
@settings(max_examples=25)
@given(edges=multigraphs(6, 14))
def test_rustworkx_round_trip_with_holes(kind, edges):
    graph = kind()
    graph.add_nodes_from(range(8))
    graph.add_edges_from_no_data([(6, 7), *edges])
    graph.remove_edge(6, 7)
    graph.remove_node(2)
    result = ec.color(graph, repeats=None if kind is rx.PyDiGraph else "keep")
    assert result.graph.labels == (0, 1, 3, 4, 5, 6, 7)
    assert_lines_up(
        [graph.get_edge_endpoints_by_index(i) for i in graph.edge_indices()], result, kind is rx.PyDiGraph
    )
    result.annotate(graph)
    by_index = {index: graph.get_edge_data_by_index(index)["color"] for index in graph.edge_indices()}
    assert list(by_index.values()) == result.colors.tolist()
    assert ec.verify(graph, by_index, repeats=None if kind is rx.PyDiGraph else "keep")


def test_a_coupling_map_gets_one_color_per_link(monkeypatch):
    class CouplingMap:  # stands in for Qiskit's, which keeps its links in this attribute
        graph = rx.generators.directed_path_graph(3, bidirectional=True)

    monkeypatch.setitem(sys.modules, "qiskit.transpiler", types.SimpleNamespace(CouplingMap=CouplingMap))
    assert ec.color(CouplingMap()).colors.tolist() in ([0, 0, 1, 1], [1, 1, 0, 0])


def test_rustworkx_payloads_are_kept():
    graph, shared = rx.PyGraph(), {"length": 2}
    graph.extend_from_weighted_edge_list([(0, 1, shared), (1, 2, shared), (2, 3, 0.5)])
    result = ec.color(graph)
    result.annotate(graph)
    a, b, c = result.colors.tolist()
    assert graph.edges() == [
        {"length": 2, "color": a},
        {"length": 2, "color": b},
        {"weight": 0.5, "color": c},
    ]
    assert shared == {"length": 2}
    assert ec.verify(graph, rx.graph_greedy_edge_color(graph))
    assert ec.color(graph.edge_list()).num_colors == 2


@pytest.mark.parametrize("directed", [False, True])
@settings(max_examples=25)
@given(edges=multigraphs(6, 14))
def test_igraph_round_trip(directed, edges):
    graph = igraph.Graph(n=8, edges=edges, directed=directed)
    result = ec.color(graph)
    assert result.graph.num_vertices == 8
    assert_lines_up(graph.get_edgelist(), result, directed)
    result.annotate(graph)
    assert [edge["color"] for edge in graph.es] == result.colors.tolist()


def test_annotate_matches_by_label_and_writes_all_or_nothing():
    result = ec.color(ec.Graph.bipartite([("t", "x"), ("t", "y")]))
    graph = nx.Graph([("y", "t"), ("t", "x")])
    result.annotate(graph)
    assert graph["t"]["y"] == {"color": result["t", "y"]}
    graph.add_edge("x", "z")
    with pytest.raises(ec.InvalidGraphError, match=r"\('x', 'z'\)"):
        result.annotate(graph, name="again")
    assert not nx.get_edge_attributes(graph, "again")
    with pytest.raises(ec.InvalidGraphError, match="no color"):
        result.annotate(nx.MultiGraph([("t", "x")] * 2))
    with pytest.raises(ValueError, match="annotate takes"):
        result.annotate([("t", "x")])


def test_annotate_gives_merged_edges_one_color():
    graph = nx.MultiGraph([(0, 1)] * 3)
    ec.color(graph, repeats="merge").annotate(graph)
    assert [color for *_, color in graph.edges(data="color")] == [0, 0, 0]


def test_dicts_of_neighbors():
    graph = ec.Graph({"a": ["b", "b", "c"], "b": ("a",), "c": {"a"}, "alone": []})
    assert graph.labels == ("a", "b", "c", "alone")
    assert graph.endpoints.tolist() == [[0, 1], [0, 1], [0, 2]]
    assert ec.Graph({5: iter([1])}).labels == (1, 5)
    assert ec.Graph.bipartite({1: [1, 2], 0: []}).labels == (0, 1, 1, 2)
    assert ec.Graph({}).num_vertices == 0
    for build in (ec.Graph, ec.Graph.bipartite):
        with pytest.raises(ec.InvalidGraphError, match="'a' maps to 'bc'"):
            build({"a": "bc"})
        with pytest.raises(ec.InvalidGraphError, match=r"\[2\], which is not hashable"):
            build({1: [[2]]})


def test_dicts_that_are_not_of_neighbors_are_not_misread():
    with pytest.raises(ec.InvalidGraphError, match=r"maps to 0\.5"):
        ec.Graph({(0, 1): 0.5})
    with pytest.warns(ec.EdgeColorWarning, match="weights"):
        ec.Graph({"a": [("b", 3)], "b": [("a", 3)]})
    with pytest.warns(ec.EdgeColorWarning, match="columns"):
        ec.Graph({"source": [0, 1], "target": [1, 2]})
    assert ec.Graph({(0, 0): [(0, 1)]}).num_edges == 1


@pytest.mark.parametrize("dtype", ["int64", "uint8", "Int64", "float64", "category", "string", "object"])
def test_frames_round_trip(dtype):
    frame = pd.DataFrame({"weight": 0.5, "Target": [1, 2, 3, 1], "source": [0, 1, 1, 0]}, index=list("wxyz"))
    frame = frame.astype({"source": dtype, "Target": dtype})
    result = ec.color(frame)
    frame["color"] = result.colors
    assert result.num_colors == 4
    assert all(row.color in result.colors_between(row.source, row.Target) for row in frame.itertuples())
    assert ec.verify(frame, frame["color"])


def test_frames_with_unlike_columns():
    frame = pd.DataFrame({"a": np.array([2**64 - 1], np.uint64), "b": [-1]})
    assert ec.Graph(frame).labels == (-1, 2**64 - 1)
    assert ec.Graph(pd.DataFrame({"a": ["1"], "b": [1]})).labels == ("1", 1)
    assert ec.Graph.bipartite(pd.DataFrame({"a": [1], "b": [1]})).num_vertices == 2
    assert ec.Graph(pd.DataFrame({"a": [], "b": []})).num_edges == 0


def test_doubtful_frames():
    with pytest.raises(ec.InvalidGraphError, match=r"Row 1 .* column 'b'"):
        ec.Graph(pd.DataFrame({"a": ["x", "y"], "b": ["y", None]}))
    with pytest.raises(ec.InvalidGraphError, match="two columns"):
        ec.Graph(pd.DataFrame({"a": [1]}))
    assert ec.Graph(nx.to_pandas_adjacency(nx.path_graph(3))).endpoints.tolist() == [[0, 1], [1, 2]]
    with pytest.warns(ec.EdgeColorWarning, match="could be a matrix"):
        ec.Graph(nx.to_pandas_adjacency(nx.path_graph(2)), repeats="keep")
    with pytest.warns(ec.EdgeColorWarning, match="'a' and 'b'"):
        ec.Graph(pd.DataFrame({"id": [0], "a": [1], "b": [2]}))


def test_no_library_is_imported_unasked():
    code = (
        "import sys, edgecolor as ec\n"
        "for g in ([(0, 1)], {0: [1]}, iter([('a', 'b')])): ec.color(g).as_dict()\n"
        "print({*'networkx rustworkx igraph pandas scipy matplotlib tqdm'.split()} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_views_of_a_multigraph_keep_its_parallel_edges():
    graph = nx.MultiGraph([("a", "b", "early"), ("a", "b", "late"), ("b", "c", "early")])
    for view in (graph.edges, graph.adj):
        assert set(ec.color(view).as_dict()) == set(graph.edges)
    with pytest.warns(ec.EdgeColorWarning, match="parallel edges"):
        ec.Graph(nx.to_dict_of_dicts(graph))


@pytest.mark.parametrize("repeats", ["auto", "merge", "keep"])
def test_every_key_of_a_directed_multigraph_verifies(repeats):
    graph = nx.MultiDiGraph([(0, 1, "a"), (1, 0, "b"), (0, 1, "b"), (1, 2, "a")])
    result = ec.color(graph, repeats=repeats)
    result.annotate(graph)
    assert ec.verify(graph, nx.get_edge_attributes(graph, "color"), repeats=repeats)
    assert all(result[edge] == color for edge, color in result.as_dict().items())


@pytest.mark.parametrize(
    ("graph", "advice"),
    [
        ({(0, 1): {"weight": 1}, (1, 2): {}}, "If the keys are edges"),
        ({(0, 1): {}}, "If the keys are edges"),
        ({"e1": (0, 1), "e2": (1, 2)}, "If they name edges"),
        (pd.Series({"a": ["b", "c"], "b": ["c", "d"]}), "to_dict"),
    ],
)
def test_containers_with_two_readings_say_which_was_taken(graph, advice):
    with pytest.warns(ec.EdgeColorWarning, match=advice):
        ec.Graph(graph)


def test_a_cross_table_is_not_read_as_edges():
    table = pd.crosstab(pd.Series(list("aabc")), pd.Series(list("xyyx")))
    assert list(ec.color(ec.Graph.bipartite(table)).as_dict()) == list(map(tuple, ["ax", "ay", "by", "cx"]))
    assert ec.Graph.bipartite(scipy.sparse.coo_array(table)).num_edges == 4


def test_a_row_of_the_input_looks_its_edge_up():
    edges = np.array([[5, 9], [9, 7]])
    result = ec.color(edges)
    assert [result[row] for row in edges] == [result[row] for row in edges.tolist()] == result.colors.tolist()
