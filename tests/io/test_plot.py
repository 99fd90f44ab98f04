import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers import complete, cycle
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

import edgecolor as ec


def draw(graph, **options):
    result = ec.color(graph)
    return result, result.plot(ax=Figure().subplots(), **options)


def lines(ax):
    return [part for part in ax.collections if isinstance(part, LineCollection)]


def test_each_color_has_its_own_look_and_edges():
    positions = {vertex: (vertex, vertex**2) for vertex in range(12)}
    result, ax = draw(complete(12), positions=positions)
    assert len({str((part.get_color(), part.get_linestyle())) for part in lines(ax)}) == 11
    drawn = [[tuple(segment[[0, -1], 0]) for segment in part.get_segments()] for part in lines(ax)]
    assert drawn == result.classes()


def test_parallel_edges_are_apart():
    _, ax = draw([(0, 1), (1, 0), (0, 1), (1, 2), (2, 0)])
    middles = {tuple(curve[len(curve) // 2].round(2)) for part in lines(ax) for curve in part.get_segments()}
    assert len(middles) == 5


def test_a_bipartite_graph_stands_in_two_columns():
    _, ax = draw(cycle(6))
    assert [text.xy[0] for text in ax.texts] == [0, 1, 0, 1, 0, 1]


def test_no_two_vertices_are_placed_on_one_spot():
    _, ax = draw([*cycle(3), (0, 3), (0, 4), (0, 5), (6, 7), (8, 9)])
    points = np.array([text.xy for text in ax.texts])
    assert np.linalg.norm(points[:, None] - points, axis=2)[np.triu_indices(10, 1)].min() > 0.3


def test_many_colors_get_a_grid_of_partners():
    result, ax = draw(complete(12))
    assert {text.get_position(): int(text.get_text()) for text in ax.texts} == dict(
        np.ndenumerate(result.partners())
    )


def test_a_huge_grid_is_drawn_in_blocks():
    star = np.column_stack((np.zeros(50_000, int), np.arange(1, 50_001)))
    assert max(draw(star)[1].images[0].get_array().shape) <= 600
    with pytest.raises(ValueError, match='kind="grid"'):
        draw(star[:2000], kind="graph")


@pytest.mark.parametrize("kind", ["graph", "grid"])
def test_labels_stay_text_in_a_file(tmp_path, kind):
    ec.color([(r"$\nope$", "<a>--&\x00")]).plot(tmp_path / "x.SVG", kind=kind)
    assert ElementTree.parse(tmp_path / "x.SVG").getroot().tag.endswith("svg")
    ec.color([]).plot(tmp_path / "x.png", kind=kind)
    assert (tmp_path / "x.png").read_bytes().startswith(b"\x89PNG")


def test_bad_options(tmp_path, monkeypatch):
    result = ec.color([(0, 1)])
    for options, message in [
        ({"kind": "pie"}, "kind must be"),
        ({"positions": {0: (0, 0)}}, "for the vertex 1"),
        ({"path": tmp_path / "x.doc"}, r"\.doc"),
    ]:
        with pytest.raises(ValueError, match=message):
            result.plot(**options)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match=r"pip install .*\[plot\]"):
        result.plot()


def test_a_tall_bipartite_graph_stands_in_columns_unless_it_may_be_a_lattice():
    tangled = [(left, 40 + (left + step) % 40) for left in range(40) for step in (0, 1, 5, 11, 19)]
    for edges in (tangled[::2], [edge[:: (-1) ** index] for index, edge in enumerate(tangled)]):
        assert {text.xy[0] for text in draw(edges)[1].texts} == {0, 1}
    assert len(np.unique(draw(cycle(80))[1].collections[-1].get_offsets()[:, 0])) > 2
