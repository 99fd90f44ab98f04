"""`distance` and `Hypergraph` in the public functions."""

import itertools
import json
import pickle
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse
from helpers import cycle, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st
from wide_helpers import (
    boxes,
    conflict_sets,
    fewest,
    heavy,
    hypergraphs,
    is_apart,
    lattice,
    shuffled,
    simplices,
    suffice,
)

import edgecolor as ec

QUADS = [(0, 1, 4, 3), (1, 2, 5, 4), (3, 4, 7, 6), (4, 5, 8, 7)]
TRIPLES = [(0, 1, 2), (2, 3, 4), (4, 5, 0)]
FANO = [(i, (i + 1) % 7, (i + 3) % 7) for i in range(7)]
PATH = [(0, 1), (1, 2), (2, 3)]
HEXAGONS = lattice(nx.hexagonal_lattice_graph(10, 10))


def hard_graph(size=400):
    return nx.random_regular_graph(5, size, 0)


@settings(max_examples=150)
@given(st.one_of(hypergraphs(), multigraphs(max_vertices=12, max_edges=11)), st.integers(1, 3))
def test_the_fewest_colors_with_a_true_certificate(edges, distance):
    graph, near = ec.Hypergraph(edges), conflict_sets(edges, distance)
    result = ec.color(graph, distance=distance)
    assert is_apart(edges, result.colors, distance) and ec.verify(graph, result)
    assert result.optimal and result.num_colors == fewest(near) == ec.chromatic_index(
        graph, distance=distance
    )
    kind, named = result.certificate.kind, result.certificate.edges
    if kind == "clique":
        assert len(named) == result.num_colors and all(
            b in near[a] for a, b in itertools.combinations(named, 2)
        )
    if named:
        assert not suffice(near, result.num_colors - 1, named)
    assert ec.verify(graph, result).certificate_holds is (None if kind == "exhaustive" else True)


@pytest.mark.parametrize(
    ("edges", "distance", "count", "kind"),
    [
        (PATH, 2, 3, "clique"),
        (cycle(4), 2, 4, "clique"),
        (cycle(5), 2, 5, "clique"),
        (cycle(7), 2, 4, "exhaustive"),
        (nx.petersen_graph().edges, 2, 5, "clique"),
        (nx.grid_2d_graph(6, 6).edges, 2, 8, "clique"),
        (QUADS, 1, 4, "degree"),
        (TRIPLES, 1, 3, "clique"),
        (FANO, 1, 7, "clique"),
        ([(0,), (0, 1), (0, 1, 2), (3, 3, 4), ()], 1, 3, "degree"),
        ([(), ()], 2, 1, "clique"),
        ([], 3, 0, "degree"),
        (cycle(9), 10**30, 9, "clique"),
    ],
)
def test_small_cases(edges, distance, count, kind):
    graph = ec.Hypergraph(edges)
    result = ec.color(graph, distance=distance)
    assert (result.num_colors, result.optimal, result.certificate.kind) == (count, True, kind)
    assert ec.verify(graph, result)
    assert all(color == 0 for edge, color in zip(edges, result.colors, strict=True) if not edge)


@pytest.mark.parametrize(
    ("edges", "distance", "count"),
    [
        (heavy(HEXAGONS), 2, 4),
        (lattice(nx.grid_2d_graph(30, 30)), 2, 8),
        (HEXAGONS, 2, 6),
        (lattice(nx.triangular_lattice_graph(10, 20)), 2, 15),
        (lattice(nx.grid_2d_graph(10, 12)), 3, 16),
        (simplices(50, 40), 1, 6),
        (boxes(50, 40), 1, 4),
        (boxes(12, 10, 9), 1, 8),
        (simplices(10, 9, 8), 1, 24),
    ],
    ids=[
        "heavy-hex",
        "square",
        "hexagons",
        "triangular",
        "square at 3",
        "triangles",
        "quads",
        "cubes",
        "tetrahedra",
    ],
)
def test_lattices_and_structured_meshes_in_any_order(edges, distance, count):
    for seed in range(3):
        graph = ec.Hypergraph(shuffled(edges, seed))
        result = ec.color(graph, distance=distance, seed=seed)
        assert result.num_colors == count and result.optimal and ec.verify(graph, result)


@pytest.mark.parametrize(
    "graph", [hard_graph(100), nx.barabasi_albert_graph(200, 3, 1), nx.gnm_random_graph(60, 400, 1)]
)
def test_no_more_colors_than_dsatur(graph):
    edges, peer = list(graph.edges), rx.PyGraph()
    peer.extend_from_edge_list(
        [(a, b) for a, found in enumerate(conflict_sets(edges, 2)) for b in found if a < b]
    )
    theirs = max(rx.graph_greedy_color(peer, strategy=rx.ColoringStrategy.Saturation).values()) + 1
    result = ec.color(edges, distance=2)
    assert result.num_colors <= theirs and is_apart(edges, result.colors, 2)


@given(multigraphs())
def test_a_hypergraph_of_pairs_gives_what_the_graph_gives(edges):
    ours, plain = ec.color(ec.Hypergraph(edges)), ec.color(edges)
    assert ours.as_dict() == plain.as_dict() and ours.certificate == plain.certificate
    assert (ours.partners() == plain.partners()).all()


def test_every_form_of_hyperedges():
    array = np.array(QUADS)
    incidence = scipy.sparse.csr_array((np.ones(16), array.ravel(), np.arange(0, 17, 4)))
    forms = [
        array,
        array.astype(float),
        map(set, QUADS),
        dict(enumerate(QUADS)),
        pd.DataFrame(array),
        incidence,
    ]
    for form in forms:
        graph = ec.Hypergraph(form)
        assert (graph.num_vertices, graph.num_edges, graph.max_degree) == (9, 4, 4)
        assert [set(edge) for [edge] in ec.color(graph).classes()] == list(map(set, QUADS))
    assert array.tolist() == list(map(list, QUADS))


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([(0, 1, 2), 5], "Hyperedge 1 is not a collection"),
        (["XZI", "IXX"], "Hyperedge 0 is not a collection"),
        ([(0, 1, 2), (3, [4], 5)], "Hyperedge 1"),
        ([(0, 1, 2), (3, float("nan"), 5)], "Hyperedge 1"),
        (np.zeros((2, 2, 2), dtype=int), r"shape \(2, 2, 2\)"),
        (np.array([[0, 1, 2.5]]), "2.5"),
        ("cells.txt", "hyperedges=True"),
        (7, "not a hypergraph"),
    ],
)
def test_bad_hyperedges(edges, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.Hypergraph(edges)


@pytest.mark.parametrize("distance", [0, -1, 1.5, "2", True])
def test_bad_distances(distance):
    for call in (ec.color, ec.chromatic_index, ec.color_many, lambda g, **k: ec.verify(g, [0, 1, 2], **k)):
        with pytest.raises(ValueError, match="distance must be"):
            call(PATH, distance=distance)


@pytest.mark.parametrize("distance", [2, 3])
def test_a_large_hub_is_refused_before_it_takes_memory(distance):
    star = np.column_stack([np.zeros(100_000, dtype=np.int32), np.arange(1, 100_001, dtype=np.int32)])
    tracemalloc.start()
    try:
        with pytest.raises(
            ec.NotApplicableError, match=f"distance={distance} needs.*Vertex 0 has degree 100000"
        ):
            ec.color(star, distance=distance)
        with pytest.raises(ec.NotApplicableError, match="sparser"):
            ec.verify(star, np.arange(100_000), distance=distance)
        assert tracemalloc.get_traced_memory()[1] < 300 * len(star)
    finally:
        tracemalloc.stop()


def test_what_does_not_apply_says_so():
    graph = ec.Hypergraph(TRIPLES)
    result = ec.color(graph)
    for call in (
        result.partners,
        result.as_sparse,
        lambda: result.as_dict(both_directions=True),
        lambda: result.colors_between(0, 1),
        lambda: result.annotate(nx.path_graph(3)),
        lambda: ec.describe(graph),
        lambda: ec.mad(graph),
        lambda: ec.Graph(graph),
    ):
        with pytest.raises(ec.NotApplicableError, match="two ends"):
            call()
    for solver in set(ec.list_solvers()) - {"auto", "search", "exact", "greedy"}:
        with pytest.raises(ec.NotApplicableError, match=f"{solver} needs edges with two ends"):
            ec.color(graph, solver=solver)
        with pytest.raises(
            ec.NotApplicableError, match=f'{solver} needs distance=1, not 2. Use solver="auto"'
        ):
            ec.color(PATH, distance=2, solver=solver)


def test_views():
    result = ec.color(ec.Hypergraph([("a", "b", "c"), ("c",), ("d", "a")]), solver="greedy")
    assert result.classes() == [[("a", "b", "c")], [("c",), ("d", "a")]]
    assert result.as_dict() == {("a", "b", "c"): 0, ("c",): 1, ("d", "a"): 1}
    assert (result["c", "a", "b"], result[{"a", "d"}], result["c",]) == (0, 1, 1)
    assert repr(result) == "<EdgeColoring: 3 hyperedges, 2 colors, optimal>"
    assert isinstance(result.graph, ec.Hypergraph)
    with pytest.raises(KeyError, match="not a hyperedge"):
        result["a", "b"]
    twice = ec.color(ec.Hypergraph(TRIPLES * 2))
    for call in (twice.as_dict, lambda: twice[0, 1, 2]):
        with pytest.raises(ValueError, match="hyperedge"):
            call()


def test_a_certificate_names_positions_in_the_input():
    result = ec.color([(9, 9), (0, 1), (1, 0), (1, 2), (2, 3)], distance=2, repeats="merge", loops="drop")
    assert result.certificate == ec.Certificate("clique", (0, 1, 2, 3), (1, 3, 4))


def test_limits():
    with pytest.raises(
        ec.InfeasibleError, match="max_colors=6 is too few: 7 edges conflict pairwise"
    ) as error:
        ec.color(ec.Hypergraph(FANO), max_colors=6)
    assert error.value.certificate.edges == tuple(range(7))
    graph = hard_graph(5000)
    hurried = ec.color(graph, distance=2, time_limit=0)
    assert not hurried.optimal and ec.verify(graph, hurried)
    for options in ({"solver": "exact"}, {"max_colors": 12}):
        with pytest.raises(ec.UndecidedError, match="undecided") as error:
            ec.color(graph, distance=2, time_limit=0.05, **options)
        assert error.value.result.distance == 2 and ec.verify(graph, error.value.result)


def test_the_same_seed_gives_the_same_colors_and_needs_no_extra(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)
    first, again = (ec.color(HEXAGONS, distance=2, seed=5, progress=True) for _ in range(2))
    assert first.optimal and (first.colors == again.colors).all()
    assert f"{len(HEXAGONS)}/{len(HEXAGONS)}" in capsys.readouterr().err


def test_color_many():
    graphs = [PATH, ec.Hypergraph(FANO), cycle(7)]
    with ThreadPoolExecutor(2) as pool:
        results = list(ec.color_many(graphs, pool, distance=2))
    assert [(result.num_colors, result.distance) for result in results] == [(3, 2), (7, 2), (4, 2)]
    assert all(map(ec.verify, graphs, results))


@settings(max_examples=150)
@given(st.one_of(hypergraphs(), multigraphs(max_edges=12)), st.integers(1, 4), st.randoms())
def test_verify_finds_just_the_edges_in_conflict(edges, distance, random):
    edges = list({frozenset(edge): tuple(dict.fromkeys(edge)) for edge in edges}.values())
    colors, near = [random.randrange(6) for _ in edges], conflict_sets(edges, distance)
    pairs = {(edges[a], edges[b]) for a in range(len(edges)) for b in near[a] if colors[a] == colors[b]}
    layers = [[edge[::-1] for edge, c in zip(edges, colors, strict=True) if c == color] for color in range(6)]
    for coloring in (colors, dict(zip(edges, colors, strict=True)), dict(enumerate(colors)), layers):
        report = ec.verify(ec.Hypergraph(edges), coloring, distance=distance)
        found = {conflict[:2] for conflict in report.conflicts}
        assert bool(report) == (not pairs) and found <= pairs
        assert {edge for pair in found for edge in pair} == {edge for edge, _ in pairs}


def test_verify_against_another_graph_or_distance():
    result = ec.color(PATH)
    assert str(ec.verify(PATH, result, distance=2)).endswith(
        "(0, 1) and (2, 3) both have color 0 within distance 2"
    )
    cells = ec.color(ec.Hypergraph(TRIPLES))
    assert ec.verify(ec.Hypergraph([edge[::-1] for edge in TRIPLES[::-1]]), cells).certificate_holds
    report = ec.verify(ec.Hypergraph([*TRIPLES[:2], (7, 8, 9)]), cells)
    assert (report.uncolored, report.unknown) == ([(7, 8, 9)], [(4, 5, 0)])
    assert not ec.verify(PATH, cells) and not ec.verify(ec.Hypergraph(TRIPLES), result)


@given(hypergraphs(), st.integers(1, 3))
def test_saved_and_pickled(tmp_path_factory, edges, distance):
    path, result = (
        tmp_path_factory.mktemp("saved") / "r.json",
        ec.color(ec.Hypergraph(edges), distance=distance),
    )
    result.save(path)
    is_plain = distance == 1 and isinstance(result.graph, ec.Graph)
    assert json.loads(path.read_text())["version"] == (1 if is_plain else 2)
    for again in (ec.load(path), pickle.loads(pickle.dumps(result))):
        assert (again.classes(), again.certificate) == (result.classes(), result.certificate)
        assert again.distance == distance and again.optimal and type(again.graph) is type(result.graph)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"distance": 3}, "within distance 3"),
        ({"distance": 1}, "certificate"),
        ({"distance": 0}, "distance"),
        ({"certificate": {"kind": "clique", "vertices": [], "edges": [0, 1, 3]}}, "certificate"),
        ({"certificate": {"kind": "clique", "vertices": [], "edges": [0, 1, 1]}}, "certificate"),
        ({"certificate": {"kind": "exhaustive", "vertices": [], "edges": [0]}}, "certificate"),
        ({"certificate": {"kind": "clique", "vertices": [], "edges": [0, 1, 4]}}, "edges"),
        ({"version": 1, "edges": [[0, 1, 2], [1], [2], [3]]}, "pairs"),
    ],
)
def test_a_false_claim_in_a_file_is_refused(tmp_path, change, message):
    path = tmp_path / "r.json"
    ec.color([*PATH, (3, 4)], distance=2).save(path)
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(ec.InvalidGraphError, match=f"damaged.*{message}"):
        ec.load(path)


def test_plots(tmp_path):
    result = ec.color(ec.Hypergraph([*QUADS, ()]))
    places = {vertex: divmod(vertex, 3) for vertex in range(9)}
    spokes = result.plot(tmp_path / "a.png", positions=places).collections[0].get_segments()
    assert [spoke[1].tolist() for spoke in spokes] == [[0.5, 0.5]] * 4
    assert len(result.plot(tmp_path / "b.svg").texts) == 9
    assert {text.get_text() for text in result.plot(tmp_path / "c.svg", kind="grid").texts} == {
        "#0",
        "#1",
        "#2",
        "#3",
    }
    assert "at distance 2" in ec.color(PATH, distance=2).plot(tmp_path / "d.svg").get_title()
