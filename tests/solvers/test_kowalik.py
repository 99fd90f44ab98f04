import random
from collections import Counter

import networkx as nx
import pytest
from helpers import complete, cycle, indexed, is_proper, max_degree, simple_graphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.analysis.peeling import Peeling
from edgecolor.core.budget import Budget
from edgecolor.core.partial import PartialColoring
from edgecolor.core.rng import Random
from edgecolor.core.weak_fans import WeakFans


def levels_by_definition(edges, num_colors):
    """Per level, the set of (edge, side at which it is weak)."""
    left, levels = dict(enumerate(edges)), []
    while True:
        degree = Counter(end for edge in left.values() for end in edge)
        full = Counter(x for edge in left.values() for x, y in (edge, edge[::-1]) if degree[y] == num_colors)
        weak = {
            (index, side)
            for index, edge in left.items()
            for side, (x, y) in enumerate((edge, edge[::-1]))
            if full[x] <= num_colors - degree[y] + (degree[y] == num_colors)
        }
        if not weak:
            return levels, sorted(left)
        levels.append(weak)
        left = {index: edge for index, edge in left.items() if not {(index, 0), (index, 1)} & weak}


def with_leaves(core, count):
    vertices = sorted({end for edge in core for end in edge})
    return list(core) + [(vertex, (vertex, leaf)) for vertex in vertices for leaf in range(count)]


def nearly_regular(degree, order, seed):
    rng = random.Random(seed)
    edges = list(nx.random_regular_graph(degree, order, seed=seed).edges)
    return rng.sample(edges, len(edges) - rng.randint(1, order // 2))


@given(
    st.one_of(simple_graphs(), st.builds(nearly_regular, st.integers(3, 6), st.just(30), st.integers(0, 999)))
)
def test_peeling_follows_the_definition(edges):
    peeling = Peeling(indexed(edges), max_degree(edges), Budget())
    levels, core = levels_by_definition(edges, max_degree(edges))
    ends = [0, *peeling.level_ends().tolist()]
    assert peeling.core().tolist() == core
    for weak, first, stop in zip(levels, ends[:-1], ends[1:], strict=True):
        found = [divmod(entry, 2) for entry in peeling.peeled()[first:stop].tolist()]
        assert set(found) <= weak
        assert sorted(edge for edge, _ in found) == sorted({edge for edge, _ in weak})


@given(simple_graphs(), st.integers(0, 99))
def test_it_uses_max_degree_colors_exactly_when_peeling_empties_the_graph(edges, seed):
    if levels_by_definition(edges, max_degree(edges))[1]:
        assert max_degree(edges) < 2 * ec.mad(edges)
        with pytest.raises(ec.NotApplicableError):
            ec.color(edges, solver="kowalik")
    else:
        result = ec.color(edges, solver="kowalik", seed=seed)
        assert is_proper(edges, result.colors)
        assert result.num_colors == max_degree(edges)


@pytest.mark.parametrize("order", [5, 8, 51, 400])
def test_graphs_at_exactly_twice_mad(order):
    edges = with_leaves(nx.random_regular_graph(4, order, seed=order).edges, 4)
    assert max_degree(edges) == 2 * ec.mad(edges) == 8
    result = ec.color(edges, solver="kowalik")
    assert is_proper(edges, result.colors)
    assert result.num_colors == 8


@pytest.mark.parametrize(("degree", "order", "keep"), [(6, 600, 0.8), (12, 200, 0.88), (90, 120, 0.97)])
def test_both_constructions_and_both_kinds_of_active_fan_are_reached(degree, order, keep):
    reached = Counter()
    for seed in range(6):
        rng = random.Random(seed)
        edges = [
            edge for edge in nx.circulant_graph(order, range(1, degree // 2 + 1)).edges if rng.random() < keep
        ]
        graph, budget = indexed(edges), Budget()
        peeling = Peeling(graph, graph.max_degree, budget)
        assert peeling.count == len(edges)
        partial = PartialColoring(graph, graph.max_degree, budget)
        fans = WeakFans(partial, Random(seed))
        fans.restore(peeling.peeled(), peeling.level_ends())
        assert is_proper(edges, partial.array)
        reached.update(lemma_12=fans.num_by_colors, lemma_13=fans.num_by_neighbors)
        reached.update(a1=fans.fan.num_rotated, a2=fans.fan.num_swapped)
    assert all(reached[case] > 0 for case in ("lemma_12", "lemma_13", "a1", "a2")), reached


def test_thousands_of_levels_need_no_recursion():
    edges = [(i, i + 1) for i in range(20_000)]
    assert Peeling(indexed(edges), 2, Budget()).num_levels > 4000
    assert ec.color(edges, solver="kowalik").num_colors == 2


def test_parallel_edges_are_refused():
    with pytest.raises(ec.NotApplicableError, match="'a' and 'b' are joined by 2 parallel edges"):
        ec.color([tuple(pair) for pair in ("ab", "ab", "ac", "ac", "bc")], solver="kowalik")


def test_the_refusal_gives_max_degree_mad_and_what_is_left():
    edges = complete(4) + [(u + 4, v + 4) for u, v in cycle(9)]
    with pytest.raises(ec.NotApplicableError, match="Δ = 3 and mad = 3, and 6 edges on 4 vertices") as caught:
        ec.color(edges, solver="kowalik")
    assert caught.value.witness == (0, 1, 2, 3)
