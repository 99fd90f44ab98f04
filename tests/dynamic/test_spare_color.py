import random

import networkx as nx
import pytest
from helpers import complete, cycle, is_proper, simple_graphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.dynamic import spare_color


def rewire(dynamic, updates):
    """Remove two edges and join their ends crosswise, over and over. Yield after each update."""
    rng, mirror = random.Random(0), dynamic.as_dict()
    for _ in range(updates // 4):
        (a, b), (c, d) = rng.sample(list(mirror), 2)
        if len({a, b, c, d}) == 4 and (a, d) not in dynamic and (c, b) not in dynamic:
            for edge in [(a, b), (c, d), (a, d), (c, b)]:
                is_new = mirror.pop(edge, None) is None
                mirror.update((dynamic.add_edge if is_new else dynamic.remove_edge)(*edge))
                yield dynamic.num_colors == dynamic.max_degree
    assert mirror == dynamic.as_dict() and is_proper(list(mirror), mirror.values())


@pytest.mark.parametrize(("degree", "size"), [(3, 200), (8, 100), (15, 30)])
@pytest.mark.parametrize("solver", ["auto", "vizing"])
def test_nearly_regular_graphs_return_to_max_degree_colors(degree, size, solver):
    edges = list(nx.random_regular_graph(degree, size, 1).edges)
    is_tight = list(rewire(ec.DynamicColoring(edges, ec.color(edges, solver=solver)), 400))
    assert sum(is_tight[20:]) > 0.95 * len(is_tight[20:]) > 0


def test_a_regular_bipartite_graph_always_has_max_degree_colors():
    edges = [(v, 100 + (v + step) % 100) for v in range(100) for step in (0, 1, 7, 30)]
    assert set(rewire(ec.DynamicColoring(edges), 400)) == {True}


@given(simple_graphs(30, 45), st.randoms(use_true_random=True))
def test_a_graph_has_max_degree_colors_whenever_it_is_bipartite(edges, rng):
    dynamic = ec.DynamicColoring()
    for edge in edges + rng.sample(edges, len(edges)):
        (dynamic.remove_edge if edge in dynamic else dynamic.add_edge)(*edge)
        assert dynamic.num_colors == dynamic.max_degree or not nx.is_bipartite(nx.Graph(list(dynamic)))


def test_long_cycles():
    dynamic = ec.DynamicColoring(cycle(999))
    dynamic.remove_edge(500, 501)
    assert dynamic.num_colors == 2
    dynamic = ec.DynamicColoring([*cycle(400), (-1, -2), (-1, -3), (-1, -4)], [0, 1, 2, 1] * 100 + [0, 1, 2])
    dynamic.remove_edge(-1, -2)
    assert dynamic.num_colors == 2


def test_a_graph_that_needs_the_spare_color_is_soon_left_in_peace():
    dynamic, updates = ec.DynamicColoring([*complete(5), (5, 6), (7, 8), (9, 10)]), 4000
    for _ in range(updates // 2):
        assert not dynamic.remove_edge(5, 6) and len(dynamic.add_edge(5, 6)) == 1
    assert dynamic._updater.repairs.steps < 3 * spare_color.EARNED * updates + 2 * 13 * 400
