"""DOT, GEXF, GML and GraphML, and the corners of the other formats' specifications."""

import io
import json
import warnings

import networkx as nx
import numpy as np
import pytest
import scipy.io
from file_helpers import edges_of, read, read_edges, saved, survives_damage

import edgecolor as ec

DOT = """/* a -- z */ Graph "x y" { # a -- z
  rankdir = LR; node [label="a -- z]", shape=<<b>x</b>>]
  a -- b:port:n -- "c" + "\\
d" [color=red][w=1];  // a -- z
  subgraph s { e, "\\"" } -- { a -.5 }
  é; <h> -- subgraph s {}
}"""
GML = """Creator "x"
graph [
  # edge [ source 1 ]
  node [ id "a" edge [ x 1. ] ] node [ id "b c" w 1.E-05 ] node [ id 3 w -.5 ]
  edge [ source "a" target "b c" ] edge [ w +INF source "b c" target "3" ]
]"""
GEXF = """<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">
<graph defaultedgetype="directed"><nodes><node id="0" label="A &amp; B"><viz:size value="1"/></node>
<node id="1" label='C'/></nodes><edges><edge source="0" target="1"/><edge source="1" target="0"/>
<!-- <edge source="0" target="1"/> --></edges></graph></gexf>"""
GRAPHML = """<graphml><graph><node id="z"/><edge source="a" target="b"/>
<hyperedge><endpoint node="a"/><endpoint node="c"/><endpoint node="d"/></hyperedge></graph></graphml>"""
MATRIX = "%%MatrixMarket matrix coordinate "


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (
            DOT,
            [
                ("a", "b"),
                ("b", "cd"),
                ("e", "a"),
                ("e", "-.5"),
                ('"', "a"),
                ('"', "-.5"),
                ("h", "e"),
                ("h", '"'),
            ],
        ),
        ("graph { 1 -- 2; 2 -- 1 }", [(1, 2), (2, 1)]),
        ("strict graph { 1 -- 2; 2 -- 1 }", [(1, 2)]),
        ("digraph{1->2 2->1 1->2}", [(1, 2), (1, 2)]),
        (GML, [("a", "b c"), ("b c", "3")]),
        (
            "graph [ " + "a [ " * 98 + "] " * 98 + "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            [(1, 2)],
        ),
        (GEXF, [("A & B", "C")]),
        (GEXF.replace("label='C'", ""), [(0, 1)]),
        ("p edge 2 1\ne 1 2\ns col 2\nb 2\nl 1 1\n", [(1, 2)]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_each_by_its_content(text, edges):
    for content in (text, text.replace("\n", "\r\n").encode("utf-16")):
        assert read_edges(content)[0] == edges
    survives_damage(text, "data", 60)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph {\na -> b }", "line 2: expected '--'"),
        ("graph {\na -- b", "expected '}', found the end"),
        ('graph {\na -- "b }', "line 2: expected a name"),
        ("graph { a } graph { b }", "after one graph"),
        ("graph {" + "{" * 100, "limit of 100 levels"),
        (
            "graph {{" + " ".join(map(str, range(5000))) + "}--{" + " ".join(map(str, range(5000))) + "}}",
            "limit",
        ),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: no node has the id '2'"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes have the id"),
        (GML[:-1], "line 2: this list is not closed"),
        (
            '<graphml><graph>\n<locator href="other.xml"/></graph></graphml>',
            "line 2: the graph is in another",
        ),
        (GRAPHML, "line 2: a hyperedge is read only with hyperedges=True"),
        (GEXF.replace('source="1" ', ""), "line 3: the attribute 'source' is missing"),
        ("&DI?AO?\n", "digraph6 is not supported .nauty's underlyingg"),
        ("p edge 5 900000000\n", "has 900,000,000 edges"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(text, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(text)


def test_dot_in_the_code_page_that_it_names():
    assert read_edges("graph { charset=latin1; àáâ -- b }".encode("latin-1")) == ([("àáâ", "b")], "")


def test_gexf_as_networkx_writes_it():
    original = nx.MultiGraph([("Zoë", "a b"), ("a b", "Zoë"), ("a b", "<&>")])
    original.add_node("alone")
    graph, notes = read(saved(lambda file: nx.write_gexf(original, file)))
    assert (edges_of(graph), graph.labels, notes) == (list(original.edges()), tuple(original), "")


@pytest.mark.parametrize(
    "text",
    [
        MATRIX + "real symmetric\n3 3 2\n2 1 NaN\n3 2 1\n",
        MATRIX + "real general\n2 3 3\n1 2 0.75\n1 2 -7.5e-1\n2 3 1\n",
        MATRIX + "integer skew-symmetric\n3 3 3\n2 1 4\n1 2 4\n3 2 1\n",
        MATRIX + "complex hermitian\n3 3 3\n2 1 0 1\n1 2 0 1\n3 2 1 1\n",
    ],
)
def test_matrix_market_gives_what_its_matrix_gives(text):
    def outcome(get):
        try:
            return edges_of(get())
        except ec.InvalidGraphError:
            return "refused"

    with warnings.catch_warnings(action="ignore"):
        assert outcome(lambda: read(text)[0]) == outcome(lambda: ec.Graph(scipy.io.mmread(io.StringIO(text))))


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (GRAPHML, ["ab", "acd"]),
        (json.dumps([["a", "b"], ["a", "c", "d"]]), ["ab", "acd"]),
        (json.dumps({"hyperedges": {"x": ["a"], "y": ["a", "c", "d"]}}), ["a", "acd"]),
        (json.dumps({"incidences": [{"edge": 1, "node": end} for end in "abc"]}), ["abc"]),
        (saved(lambda file: np.save(file, [[1, 2, 3], [3, 4, 5]])), [(1, 2, 3), (3, 4, 5)]),
        (MATRIX + "pattern general\n2 3 4\n1 1\n1 2\n1 3\n2 2\n", [(0, 1, 2), (1,)]),
        ("graph { a -- b }", ["ab"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_hyperedges(content, edges):
    graph, _ = read(content, hyperedges=True)
    assert isinstance(graph, ec.Hypergraph)
    assert list(ec.color(graph).as_dict()) == list(map(tuple, edges))
    survives_damage(content, "data")
