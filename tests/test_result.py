import copy
import pickle

import numpy as np
import pytest
from helpers import complete, multigraphs
from hypothesis import given

import edgecolor as ec
from edgecolor.bound import Bound


@given(multigraphs())
def test_views_agree_with_the_colors(edges):
    edges = [(10 * u - 5, 10 * v - 5) for u, v in edges]
    result = ec.color(edges, repeats="keep")
    colored = list(zip(edges, result.colors.tolist(), strict=True))
    classes = [[edge for edge, c in colored if c == color] for color in range(result.num_colors)]
    assert result.classes() == classes
    order, offsets = result.grouped()
    assert [
        [edges[i] for i in order[offsets[c] : offsets[c + 1]]] for c in range(len(offsets) - 1)
    ] == classes
    assert [(key[:2], color) for key, color in result.as_dict().items()] == colored
    assert all(result[key] == color for key, color in result.as_dict(both_directions=True).items())
    for u, v in edges:
        assert result.colors_between(v, u) == [color for edge, color in colored if {*edge} == {u, v}]
    labels, table = result.graph.labels, result.partners()
    assert table.shape == (result.num_colors, len(labels))
    for row, layer in zip(table.tolist(), classes, strict=True):
        found = {labels[vertex]: labels[partner] for vertex, partner in enumerate(row) if partner >= 0}
        assert found == dict(layer) | {v: u for u, v in layer}


def test_merged_pairs_are_listed_once():
    result = ec.color([(2, 2), (0, 1), (1, 0), (1, 2), (2, 1)], repeats="merge", loops="drop")
    order, offsets = result.grouped()
    assert (sorted(order), result.colors[order].tolist(), offsets.tolist()) == ([1, 3], [0, 1], [0, 1, 2])
    assert sorted(result.classes()) == [[(0, 1)], [(1, 2)]]
    assert list(result.as_dict(both_directions=True)) == [(0, 1), (1, 2), (1, 0), (2, 1)]


def test_lookups():
    result = ec.color([(0, 1), (1, 2), (1, 2), (2, 7)])
    assert result[1, 0] == result[np.int8(0), 1.0] == result.colors[0]
    with pytest.raises(ec.EdgeColorError, match=r"colors_between\(2, 1\)"):
        result[2, 1]
    for edge in ((0, 2), (0, 5), (0, -1), (0, 2**70), (0, "1"), (0, [1]), (9, 9), (0, 1, 1)):
        with pytest.raises(KeyError):
            result[edge]
    assert result.colors_between(0, 2) == result.colors_between("a", "b") == []
    for misuse in (lambda: result[0], lambda: list(result)):
        with pytest.raises(TypeError):
            misuse()


def test_separate_sides():
    result = ec.color(ec.Graph.bipartite([(1, 1), (1, 2)]))
    assert {result[1, 1], result[1, 2]} == {0, 1}
    assert result.certificate == ec.Certificate("degree", (("left", 1),))
    with pytest.raises(KeyError, match="left end comes first"):
        result[2, 1]
    with pytest.raises(ValueError, match="separate sides"):
        result.as_dict(both_directions=True)


def test_the_empty_graph():
    result = ec.color([])
    assert (result.classes(), result.as_dict(), result.partners().shape) == ([], {}, (0, 0))
    assert [part.tolist() for part in result.grouped()] == [[], [0]]
    assert result.as_sparse().shape == (0, 0)
    assert repr(result) == "<EdgeColoring: 0 edges, 0 colors, optimal>"


def test_parallel_edges_do_not_fit_a_matrix():
    with pytest.raises(ValueError, match="parallel edges"):
        ec.color([(0, 1), (0, 1)]).as_sparse()


@pytest.mark.parametrize("duplicate", [lambda r: r, copy.deepcopy, lambda r: pickle.loads(pickle.dumps(r))])
def test_results_and_their_copies_are_read_only(duplicate):
    original = ec.color([*complete(4), (1, 0)], repeats="merge")
    result = duplicate(original)
    assert result.colors.tolist() == original.colors.tolist()
    assert (repr(result), result.certificate, result.reason) == (
        repr(original),
        original.certificate,
        original.reason,
    )
    with pytest.raises(ValueError, match="read-only"):
        result.colors[0] = 1
    for name in ("colors", "num_colors", "optimal", "lower_bound", "graph", "anything"):
        with pytest.raises(AttributeError):
            setattr(result, name, 0)


def test_gaps_are_kept_but_huge_tables_are_refused():
    def fixed_to(color):
        colors = np.array([0, color], dtype=np.int32)
        bound = Bound(color + 1, "fixed", (1, 2))
        return ec.EdgeColoring(ec.Graph([(0, 1), (1, 2)]), colors, color + 1, bound, "extend", "")

    assert fixed_to(2).classes() == [[(0, 1)], [], [(1, 2)]]
    assert fixed_to(70_000).classes()[-1] == [(1, 2)]
    huge = fixed_to(2**31 - 2)
    assert huge.as_sparse()[1, 2] == 2**31 - 1
    assert ec.verify(huge.graph, huge).num_colors == 2
    for view in (huge.classes, huge.grouped, huge.partners):
        with pytest.raises(MemoryError):
            view()
