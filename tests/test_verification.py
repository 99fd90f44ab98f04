import itertools

import numpy as np
import pandas as pd
import pytest
from helpers import brute_force_index, complete, cycle, is_proper, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.bound import Bound

PATH = [(0, 1), (1, 2), (2, 3)]


@given(multigraphs(6, 8), st.data())
def test_every_form_agrees_with_the_definition(edges, data):
    colors = data.draw(st.lists(st.integers(-1, 7), min_size=len(edges), max_size=len(edges)))
    graph = ec.Graph(edges, repeats="keep")
    colored = list(zip(edges, colors, strict=True))
    layers = [[edge[::-1] for edge, c in colored if c == color] for color in range(8)]
    keyed = {(*edge, sum({*e} == {*edge} for e in edges[:i])): c for i, (edge, c) in enumerate(colored)}
    for coloring in (colors, np.array(colors), iter(colors), layers, keyed, dict(enumerate(colors))):
        report = ec.verify(graph, coloring)
        assert bool(report) == is_proper(edges, colors)
        assert report.num_colors == len(set(colors) - {-1})
        assert len(report.uncolored) == colors.count(-1)
        assert not report.unknown
    report = ec.verify(graph, colors)
    clashing = {
        edge
        for (a, c), (b, d) in itertools.combinations(colored, 2)
        if c == d >= 0 and {*a} & {*b}
        for edge in (a, b)
    }
    assert {edge for conflict in report.conflicts for edge in conflict[:2]} == clashing
    for first, second, vertex, color in report.conflicts:
        assert (
            vertex in first and vertex in second and (first, color) in colored and (second, color) in colored
        )


def test_faults_are_named_in_the_users_labels():
    report = ec.verify(
        [("a", "b"), ("b", "c"), ("c", "d")], {("b", "a"): "red", ("b", "c"): "red", ("a", "z"): 1}
    )
    assert report.conflicts == [(("a", "b"), ("b", "c"), "b", "red")]
    assert (report.uncolored, report.unknown) == ([("c", "d")], [("a", "z")])
    assert str(report).startswith(
        "invalid: ('a', 'b') and ('b', 'c') both have color 'red' at 'b'; ('c', 'd') has no"
    )


def test_an_edge_that_is_left_out_is_found():
    report = ec.verify(PATH, {(0, 1): 0, (2, 3): 0})
    assert not report and report.uncolored == [(1, 2)]
    for blank in (None, float("nan"), -1, -(2**70)):
        assert ec.verify(PATH, [0, blank, 0]).uncolored == [(1, 2)]


def test_parallel_edges():
    assert len(ec.verify([(0, 1)] * 2, [0, 0]).conflicts) == 1
    assert ec.verify([(0, 1)] * 2, {(0, 1): 0}).uncolored == [(0, 1)]
    assert not ec.verify([(0, 1)] * 2, {(0, 1): 0, (1, 0): 0})
    assert not ec.verify([(0, 1)] * 2, {(0, 1, 0): 0, (1, 0, 0): 1})
    assert ec.verify([(0, 1)] * 2, [[(0, 1), (1, 0)], [(1, 0), (0, 1)]])


def test_an_edge_has_one_color():
    assert ec.verify([(0, 1)], {(0, 1): 0, (1, 0): 0})
    assert ec.verify([(0, 1)], {(0, 1): 0, (1, 0): 1}).unknown == [(1, 0)]
    assert not ec.verify([(0, 1)], [[(0, 1)], [(0, 1)]])
    assert ec.verify([(0, 1), (1, 1), (1, 0)], [4, -1, 4], repeats="merge", loops="drop")
    assert not ec.verify([(0, 1), (1, 0)], [0, 1], repeats="merge")
    assert not ec.verify([(0, 1), (1, 0)], [0, -1], repeats="merge")


def test_dropped_loops_may_be_listed_without_a_color():
    assert ec.verify([(0, 1), (1, 1)], {(0, 1): 0, (1, 1): -1}, loops="drop")


@pytest.mark.parametrize("big", [2**32, 2**63, 2**70])
def test_huge_colors_are_not_confused(big):
    assert ec.verify(PATH, [0, big, 0])
    assert ec.verify(PATH, [big, big + 1, 0])
    assert ec.verify(PATH, [big, big, 0]).conflicts[0].color == big


@pytest.mark.parametrize(
    ("coloring", "message"),
    [
        ([0, 1], "2 colors, but the graph has 3 edges"),
        ([], "0 colors, but"),
        ([0, 0.5, 1], "not 0.5"),
        (None, "coloring must be"),
        ("010", "coloring must be"),
        (np.zeros((3, 2), int), "coloring must be"),
        ({"a": 0}, "'a' where an edge should be"),
        ([[(0, 1, 2, 3)]], "where an edge should be"),
        ({(0, 1): [0]}, "A color is"),
    ],
)
def test_malformed_colorings_are_errors(coloring, message):
    with pytest.raises(ValueError, match=message):
        ec.verify(PATH, coloring)


def test_a_result_is_matched_by_label():
    result = ec.color(PATH)
    assert ec.verify([(3, 2), (0, 1), (2, 1)], result).certificate_holds
    assert ec.verify([*PATH, (0, 3)], result).uncolored == [(0, 3)]
    assert ec.verify(PATH[:2], result).unknown == [(2, 3)]
    assert not ec.verify([(5, 6), (6, 7), (7, 8)], result)


def claim(edges, bound, solver="auto"):
    graph = ec.Graph(edges, repeats="keep")
    result = ec.EdgeColoring(graph, np.arange(len(edges), dtype=np.int32), len(edges), bound, solver, "")
    return ec.verify(graph, result)


@pytest.mark.parametrize(
    ("edges", "bound", "holds"),
    [
        (PATH, Bound(2, "degree", [1]), True),
        (PATH, Bound(2, "degree", [0]), False),
        (PATH, Bound(3, "degree", [1, 2]), False),
        (complete(5), Bound(5, "overfull", range(5)), True),
        (complete(5), Bound(6, "overfull", range(5)), False),
        (complete(5), Bound(5, "overfull", [0, 1, 2, 2, 2]), False),
        (cycle(6), Bound(3, "overfull", range(5)), False),
        (cycle(3) * 2, Bound(6, "overfull", range(3)), True),
        (cycle(5), Bound(3, "exhaustive", range(5)), None),
        (cycle(5), Bound(4, "exhaustive", range(5)), False),
        (cycle(5), Bound(5, "forbidden", [0]), False),
    ],
)
def test_certificates_are_counted(edges, bound, holds):
    report = claim(edges, bound)
    assert report.certificate_holds is holds
    assert bool(report) == (holds is not False)


@given(multigraphs(5, 8), st.sampled_from(["degree", "overfull"]), st.data())
def test_no_false_bound_is_confirmed(edges, kind, data):
    count = len({end for edge in edges for end in edge})
    vertices = data.draw(st.lists(st.integers(0, count - 1), max_size=5)) if count else []
    assert claim(edges, Bound(brute_force_index(edges) + 1, kind, vertices)).certificate_holds is False


def test_missing_values_of_every_kind_are_no_color():
    for colors in (np.ma.array([0, 1, 0], mask=[0, 1, 0]), pd.Series([0, pd.NA, 0]), ["a", pd.NA, "a"]):
        assert ec.verify(PATH, colors).uncolored == [(1, 2)]
    assert ec.verify(PATH, [np.True_, np.False_, np.True_])


def test_colors_that_come_with_their_edges_are_matched_to_them():
    by_edge = {(2, 3): 0, (1, 0): 0, (1, 2): 1}
    assert ec.verify(PATH, pd.Series(by_edge))
    assert ec.verify(PATH, [(*edge, color) for edge, color in by_edge.items()])
    assert ec.verify(PATH, [(0, 1, 0), (1, 2, 1)]).uncolored == [(2, 3)]
    assert ec.verify(cycle(6), [(0, 2, 4), (1, 3, 5)])


def test_a_verdict_does_not_spell_out_the_conflicts():
    report = ec.verify(complete(40), ["red"] * 780)
    assert not report and "'red'" in str(report)
    assert "conflicts" not in vars(report)
    assert f"({len(report.conflicts):,} conflicts in all)" in str(report)
    assert {conflict.color for conflict in report.conflicts} == {"red"}
