import warnings
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.graph import convert
from edgecolor.io.pairs.build import build_graph
from edgecolor.io.pairs.listing import Listing

pair_lists = st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=30)


def expected_rows(pairs, repeats):
    seen, edges, rows = Counter(), {}, []
    for position, pair in enumerate(pairs):
        copy = {"keep": position, "auto": seen[pair], "merge": 0}[repeats]
        seen[pair] += 1
        rows.append(-1 if pair[0] == pair[1] else edges.setdefault((frozenset(pair), copy), len(edges)))
    return rows


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("repeats", ["keep", "auto", "merge"])
@given(pairs=pair_lists)
def test_rules_agree_with_their_definitions(repeats, pairs):
    graph, rows = convert(pairs, repeats, "drop")
    expected = expected_rows(pairs, repeats)
    assert (list(range(len(pairs))) if rows is None else rows.tolist()) == expected
    edges = [(graph.labels[u], graph.labels[v]) for u, v in graph.endpoints.tolist()]
    assert edges == [pairs[expected.index(edge)] for edge in range(max(expected, default=-1) + 1)]
    assert graph.degrees.tolist() == [sum(label in edge for edge in edges) for label in graph.labels]


@given(pair_lists, st.booleans(), st.sampled_from([int, str]))
def test_warns_just_when_every_edge_is_there_once_each_way(pairs, mirror, label):
    pairs = [(label(u), label(v)) for u, v in pairs if u != v]
    if mirror:
        pairs = sorted({*pairs, *((v, u) for u, v in pairs)})
    counts = Counter(pairs)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert ec.Graph(pairs).num_edges == len(pairs)
    assert len(caught) == (bool(pairs) and all(counts[u, v] == counts[v, u] == 1 for u, v in pairs))
    assert all(warning.filename == __file__ for warning in caught)


def test_a_loop_is_named():
    with pytest.raises(ec.InvalidGraphError, match=r"Edge 1: \(1, 1\) is a self-loop.*loops=\"drop\""):
        ec.color([(0, 1), (1, 1), (1, 2)])


def test_colors_line_up_with_merged_and_dropped_pairs():
    colors = ec.color([(0, 1), (1, 1), (1, 2), (1, 0)], repeats="merge", loops="drop").colors.tolist()
    assert colors in ([0, -1, 1, 0], [1, -1, 0, 1])
    assert ec.color([(1, 1)], loops="drop").colors.tolist() == [-1]


def test_a_graph_can_be_merged_later():
    graph = ec.Graph([(0, 1), (0, 1)])
    assert ec.color(graph, repeats="merge").colors.tolist() == [0, 0]
    assert graph.num_edges == 2


def test_a_file_says_what_was_changed():
    pairs = np.array([[0, 1], [1, 1], [1, 0]], dtype=np.int32)
    raw = Listing(pairs, ("a", "b"), "auto", "drop", source="x.csv", place=lambda pair: f"line {pair + 2}")
    with pytest.warns(ec.EdgeColorWarning) as caught:
        graph, rows = build_graph(raw)
    assert (graph.num_edges, rows) == (1, None)
    assert [str(warning.message) for warning in caught] == [
        "x.csv: dropped 1 self-loop: ('b', 'b') at line 3.",
        "x.csv: merged 1 repeated pair: ('b', 'a') at line 4.",
    ]
    with pytest.raises(ec.InvalidGraphError, match=r"x\.csv, line 3: \('b', 'b'\) is a self-loop"):
        build_graph(raw, loops="raise")


def test_an_end_out_of_range_never_reaches_a_solver():
    with pytest.raises(ec.InvalidGraphError, match="not among its vertices"):
        build_graph(Listing(np.array([[0, 2]], dtype=np.int32), range(2)))


@pytest.mark.parametrize(
    "options", [{"repeats": "drop"}, {"loops": "keep"}, {"repeats": True}, {"loops": ""}]
)
def test_unknown_rules_are_refused(options):
    for graph in ([(0, 1)], ec.Graph([(0, 1)])):
        with pytest.raises(ValueError, match=f"{next(iter(options))} must be"):
            ec.color(graph, **options)
