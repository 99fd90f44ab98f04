import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from file_helpers import edges_of, mutate, read, read_edges
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.io import limits


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def graphml(body, default="undirected"):
    root = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return f'{root}\n<graph edgedefault="{default}">\n{body}</graph></graphml>'


def unordered(edges):
    return sorted(sorted(edge) for edge in edges)


BANNER = "%%MatrixMarket matrix "
# Each holds a path of three edges, from the given label on, and an isolated vertex.
SAMPLES = {
    "a.col": (1, 'c a "comment\np edge 5 3\nn 1 9\ne 1 2\ne 2 3\ne 3 4\n'),
    "a.graph": (1, "% a comment\n5 3\n2\n1 3\n% more\n2 4\n3\n\n"),
    "b.graph": (1, "5 3 011 2\n1 1 2 9\n1 1 1 9 3 9\n1 1 2 9 4 9\n1 1 3 9\n1 1\n"),
    "a.mtx": (0, BANNER + "coordinate real symmetric\n% a\n5 5 4\n2 1 .5\n3 2 -1e-9\n4 3 1D2\n5 1 0.0e5\n"),
    "a.g6": (0, ">>graph6<<Dh?\n"),
    "a.s6": (0, "\n:DaY\n"),
    "a.json": (0, '{"n_qubits": 5,\n"coupling_map": [[0, 1], [1, 0], [1, 2], [2, 3]]}\n'),
    "b.json": (1, '{"1": [2], "2": [1, 3], "3": [4], "5": []}\n'),
    "a.graphml": (
        1,
        graphml('<node id="5"/>\n' + "".join(f'<edge source="{i}" target="{i + 1}"/>\n' for i in (1, 2, 3))),
    ),
    "a.gml": (
        1,
        "graph [\n"
        + "".join(f"node [ id {i} ]\n" for i in range(1, 6))
        + "".join(f"edge [ source {i} target {i + 1} ]\n" for i in (1, 2, 3))
        + "]\n",
    ),
    "a.net": (1, '% a\n*Vertices 5\n1 "x"\n\n*Edges\n1 2 0.5\n\n*Arcslist\n3 2 4\n'),
}
SAVED = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", " \r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: ("\n" + text.rstrip()).encode(),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_by_name_and_by_content(name, saved):
    start, text = SAMPLES[name]
    for file in (name.upper(), "data"):
        graph, _ = read(SAVED[saved](text), file)
        assert unordered(edges_of(graph)) == [[start + i, start + i + 1] for i in range(3)]
        assert graph.labels == tuple(range(start, start + 5))


@pytest.mark.parametrize(
    ("name", "text", "edges", "note"),
    [
        ("a.col", "p edges 2 1\ne 1 2\ne 2 1\n", [(1, 2)], "merged 1"),
        ("a.col", "p col 3 5\ne 1 2\n", [(1, 2)], "promises 5 edges, but 1"),
        ("a.col", "p edge 2 1\ne 0 7\n", [(0, 7)], "the edges 0 to 7"),
        ("a.gr", "c PACE\np tw 3 2\n1 2\n2 3\n", [(1, 2), (2, 3)], ""),
        ("a.txt", "p edge 3 2 7\ne 1 2\ne 2 3\n", [(1, 2), (2, 3)], ""),
        ("a.txt", "p 3 2\ne 1 2\ne 2 3\n", [(1, 2), (2, 3)], ""),
        pytest.param("a.csv", "c x\n" * 600 + "p edge 2 1\ne 1 2\n", [(1, 2)], "", id="long comment"),
        ("a.mtx", BANNER + "coordinate unsigned-integer symmetric\n2 2 1\n2 1 1\n", [(0, 1)], ""),
        ("a.net", '*Description "x"\n*Vertices 3\n*Arcs\n2: 1 3 1\n', [(1, 3)], ""),
        (
            "a.gml",
            'graph [ node [ id 0 label "&auml;" ] node [ id 1 label "&amp;lt;" ]'
            " edge [ source 0 target 1 ] ]",
            [("ä", "&lt;")],
            "",
        ),
        ("a.json", '[["source", "target"], ["a", "b"]]', [("a", "b")], "taken for a header"),
        ("a.json", '{"source": [1, 2], "target": [2, 3]}', [(1, 2), (2, 3)], ""),
        (
            "a.json",
            '{"source": ["a"], "target": ["a"], "a": ["target"]}',
            [("source", "a"), ("target", "a")],
            "merged",
        ),
        (
            "a.json",
            '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": "1", "target": "2"}]}',
            [(1, 2)],
            "",
        ),
        ("a.json", '{"graph": {"edges": [{"source": "a", "target": "b"}]}}', [("a", "b")], ""),
        ("a.json", '{"configuration": {"coupling_map": [[0, 1]]}}', [(0, 1)], ""),
        ("a.graph", "2 4\n2\n1\n", [(1, 2)], "promises 4 edges"),
        ("a.mtx", BANNER + "coordinate pattern general\n2 2 9\n2 1\n", [(0, 1)], "not symmetric"),
        (
            "a.mtx",
            BANNER + "coordinate complex general\n1 2 2\n1 1 0 2\n1 2 0 0\n",
            [(0, 0)],
            "1 stored zero",
        ),
        ("a.json", '[["a", 1, 0.5], [1, [2, 3], 2]]', [("a", 1), (1, (2, 3))], "left out"),
        (
            "a.json",
            '[{"To": "b", "from": "a"}, {"source": "b", "target": "c"}]',
            [("a", "b"), ("b", "c")],
            "",
        ),
        (
            "a.json",
            '{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}',
            [("y", "x")],
            "",
        ),
        ("a.npy", npy(np.array([[5, 7], [7, 5]], ">u2")), [(5, 7)], "merged 1"),
        (
            "a.npy",
            npy(np.array([["a", "b", "c"], ["b", "c", "d"]]).T),
            [("a", "b"), ("b", "c"), ("c", "d")],
            "",
        ),
        ("a.npy", npy(np.eye(3, k=1) + np.eye(3, k=-1)), [(0, 1), (1, 2)], ""),
        (
            "a.xml",
            graphml('<edge source="a" target="b"/><edge source="b" target="a"/>'),
            [("a", "b"), ("b", "a")],
            "",
        ),
        (
            "a.xml",
            graphml('<edge source="a" target="b"/><edge source="b" target="a"/>', "directed"),
            [("a", "b")],
            "merged",
        ),
        (
            "a.xml",
            graphml('<node id="g"><graph><edge source="a" target="b"/></graph></node>'),
            [("a", "b")],
            "",
        ),
        ("a.xml", graphml('<data key="k"><edge source="a" target="b"/></data>'), [], ""),
        (
            "a.xml",
            ('<?xml version="1.0" encoding="GBK"?>' + graphml('<edge source="北" target="京"/>')).encode(
                "gbk"
            ),
            [("北", "京")],
            "",
        ),
        ("a.net", '*vertices 3 1\n1 "a b"\n2 c\n3 d\n*matrix\n0 2\n', [("a b", "d")], ""),
        ("a.net", "*Vertices 2\n*Arcs\n1 2\n2 1\n*Partition p\n*Vertices 2\n1\n1\n", [(1, 2)], "merged"),
    ],
)
def test_quirks(name, text, edges, note):
    found, notes = read_edges(text, name)
    assert found == edges
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.col", "p edge 3 1\ne 1\n", "line 2: a number is missing"),
        ("a.col", "p edge 3 1\ne 1 2.5\n", "line 2: '2.5' is not"),
        ("a.col", "p edge 3 1\n1 2 3\n", "line 2: expected 'e U V'"),
        ("a.txt", "p cnf 3 1\n1 0\n", "line 1: expected 'p edge"),
        ("a.net", "*Vertices 2\n*Edges\nx\n", "line 3"),
        ("a.lgl", "# a\nb 1\nc 2\n", "is LGL"),
        ("a.tgf", "1 A\n2 B\n#\n1 2\n", "is TGF"),
        ("a.csv", "nodedef>name,label\na,A\n", "is GDF"),
        ("a.csv", "<html><title>Not Found</title>\n", "a web page"),
        ("a.txt", "version https://git-lfs.github.com/spec/v1\nsize 5\n", "Git LFS"),
        ("a.graph", "3 2\n2\n\n1 3\n", "line 2: vertex 1 lists 2, but 2 does not"),
        ("a.graph", "2 1\n3\n1\n", "line 2: vertex 3 is not among"),
        ("a.mtx", BANNER + "coordinate real general\n2 2 1\n0 1 1\n", "line 3: entry .0, 1. is outside"),
        ("a.mtx", BANNER + "coordinate real general\n2 2 1\n2 1 0,5\n", "line 3: '0,5' is not a number"),
        ("a.g6", "Dh?\nDh?\n", "2 graphs"),
        ("a.g6", "\nDh\n", "line 2"),
        ("a.json", "[[1, 2],\n[3]]", "entry 2: expected a pair"),
        ("a.json", "[[1, 2],\n[3, 4],]", "line 2: not valid JSON"),
        ("a.json", "[[1, true]]", "cannot be a vertex"),
        ("a.json", '{"a": ["b"], "a": ["c"]}', "key 'a' twice"),
        ("a.npy", npy(np.array([[1, None]])), "holds object"),
        ("a.xml", graphml("<hyperedge/>"), "line 3: a hyperedge"),
        ("a.gml", "graph [ node [ id 1 ] node [ id 2 ] Edge [ source 1 target 2 ] ]", "lists 1 edge"),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: a vertex is not among"),
        # The limits.
        ("a.col", f"p edge {10**12} 1\n", "limit"),
        ("a.col", "p edge 300000000 1\n", "limit is 20,000,000 isolated"),
        ("a.graph", f"{10**12} 1\n", "limit"),
        ("a.mtx", BANNER + f"coordinate pattern general\n5 5 {10**12}\n", "limit"),
        ("a.txt", f"{10**12} 2 2\n0 0\n0 1\n", "limit"),
        ("a.net", f"*Vertices {10**12}\n", "limit"),
        ("a.json", f'{{"n_qubits": {10**12}, "coupling_map": []}}', "limit"),
        (
            "a.npy",
            npy(np.zeros((1, 2))).replace(b"(1, 2), }" + b" " * 12, b"(1000000000000, 2), }"),
            "too short",
        ),
        ("a.json", "[" * 101 + "]" * 101, "limit of 100 levels"),
        ("a.gml", "graph [" + " a [" * 101, "limit of 100 levels"),
        ("a.xml", graphml("<a>" * 101), "limit of 100 levels"),
        ("a.xml", '<!DOCTYPE a [<!ENTITY x "y">]>' + graphml("&x;"), "line 1: entity"),
        ("a.csv", "a,b\nb," + "c" * limits.MAX_ROW_BYTES, "line 2: over the limit"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(name, text, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(text, name)


@settings(max_examples=30)
@given(st.integers(1, 5), st.integers(1, 5), st.integers(0, 99), st.sampled_from([0, 1, -1]), st.booleans())
def test_matrix_market_as_scipy_writes_it(height, width, seed, mirror, dense):
    matrix = np.random.default_rng(seed).integers(0, 2, (height, height if mirror else width)) * 0.5
    matrix = matrix + mirror * matrix.T if mirror else matrix
    file = io.BytesIO()
    symmetry = ["general", "symmetric", "skew-symmetric"][mirror]
    scipy.io.mmwrite(file, matrix if dense else scipy.sparse.coo_array(matrix), symmetry=symmetry)
    assert read_edges(file.getvalue(), bipartite=True)[0] == list(zip(*matrix.nonzero(), strict=True))


WRITERS = {
    "a.graphml": nx.write_graphml,
    "a.gml": nx.write_gml,
    "a.net": nx.write_pajek,
    "a.json": lambda graph, file: file.write(json.dumps(nx.node_link_data(graph, edges="edges")).encode()),
}


@pytest.mark.parametrize("name", WRITERS)
def test_what_networkx_writes(name):
    original = nx.MultiGraph([("Zoë", "a b"), ("a b", "Zoë"), ("a b", "c&d")])
    original.add_node("alone")
    WRITERS[name](original, file := io.BytesIO())
    graph, notes = read(file.getvalue(), name)
    assert (unordered(edges_of(graph)), set(graph.labels), notes) == (
        unordered(original.edges()),
        set(original),
        "",
    )


JSON_FORMS = {
    "adjacency": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "dict of dicts": lambda graph: json.dumps(nx.to_dict_of_dicts(graph), indent=1),
    "lines": lambda graph: nx.to_pandas_edgelist(graph).to_json(orient="records", lines=True),
    **{
        orient: lambda graph, orient=orient: nx.to_pandas_edgelist(graph).to_json(orient=orient)
        for orient in ("columns", "index", "records", "split", "table", "values")
    },
}


@pytest.mark.parametrize("form", JSON_FORMS)
def test_json_as_networkx_and_pandas_write_it(form):
    original = nx.les_miserables_graph()
    assert unordered(read_edges(JSON_FORMS[form](original), "a.json")[0]) == unordered(original.edges())


def test_a_saved_coloring_is_a_graph_file(tmp_path):
    result = ec.color(ec.Graph.bipartite([(1, 1), (1, (2, "x"))]))
    result.save(tmp_path / "saved.json")
    assert ec.color(tmp_path / "saved.json").graph.labels == result.graph.labels


FUZZED = {
    **{name: text.encode() for name, (_, text) in SAMPLES.items()},
    "a.csv": 'Title\n\nsource,target,km\n"a, ""b""",é,1\né,7,2\n'.encode(),
    "a.txt": b"% bip\n3 4 4\n1 2\n2 3 {}\n3 4 # x\n",
    "b.txt": b"3 2 3\n0 0\n0 1\n1 0\n",
    "b.mtx": (BANNER + "array real symmetric\n2 2\n0\n1\n0\n").encode(),
    "b.net": b'*vertices 3 1\n1 "a b"\n2 c\n3 d\n*matrix\n0 2\n',
    "c.json": b'{"nodes": [{"id": "x"}, {"id": [1]}], "links": [{"source": "x", "target": [1]}]}',
    **{f"{form}.json": write(nx.Graph(["ab", "bc"])).encode() for form, write in JSON_FORMS.items()},
    "b.csv": b",0,1\n0,5,6\n1,6,7\n2,7,5\n",
    "c.txt": b"# id source target\n0 5 3\n5 0 2\n3 2 1\n",
    "a.npy": npy(np.array([[1, 2], [2, 3], [3, 4]], np.int8)),
    "b.npy": npy(np.array([["a", "b"]])),
}


@pytest.mark.parametrize("name", FUZZED)
def test_a_damaged_file_gives_a_graph_or_an_error(name, rounds=120, seed=0):
    rng = np.random.default_rng(seed)
    for turn in range(rounds):
        content = mutate(FUZZED[name], rng)
        try:
            graph, _ = read(content, name if turn % 3 else "data", bipartite=turn % 5 == 0)
        except ec.InvalidGraphError:
            continue
        ends = graph.endpoints
        assert ((ends >= 0) & (ends < graph.num_vertices)).all() and (ends[:, 0] != ends[:, 1]).all(), content


def test_json_entries_of_different_lengths_are_not_taken_for_edges_in_silence(tmp_path):
    (tmp_path / "g.json").write_text("[[1, 2], [0, 2], [0, 1, 3], [2, 4], [3, 5], [4, 0]]")
    with pytest.warns(ec.EdgeColorWarning) as notes:
        ec.read(tmp_path / "g.json")
    assert any("the entries differ in length" in str(note.message) for note in notes)
