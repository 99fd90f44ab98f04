import random

import pytest
from helpers import complete, is_proper, max_degree, simple_graphs
from hypothesis import given, settings
from hypothesis import strategies as st

from edgecolor.core.rng import Random
from edgecolor.dynamic.repairs import Repairs
from edgecolor.dynamic.store import BLOCK, MAX_LEAPS, NO_COLOR, Store, common_free


def colors_of(store):
    return [edge.color for edge in store.edges.values()]


@given(simple_graphs(9, 80) | st.permutations(complete(9)), st.integers(0, 99))
def test_fans_alone_color_any_graph(edges, seed):
    store = Store([], False)
    repairs = Repairs(store, Random(seed))
    for edge in edges:
        repairs.force(store.link(edge), store.max_degree + 1)
    assert is_proper(edges, colors_of(store)) and max(colors_of(store), default=0) <= max_degree(edges)


@pytest.mark.parametrize("reach", [1, 2, 3])
def test_cutting_a_path_leaves_just_one_hole(reach):
    edges = random.Random(reach).sample(complete(21), 210)
    store, cuts = Store([], False), 0
    repairs = Repairs(store, Random(0))
    for edge in edges:
        hole = store.link(edge)
        while (hole := repairs._shift_fan(hole, store.max_degree + 1, reach + cuts % 5)) is not None:
            cuts += 1
            assert [edge for edge in store.edges.values() if edge.color == NO_COLOR] == [hole]
    assert cuts and is_proper(edges, colors_of(store)) and max(colors_of(store)) == 20


@given(simple_graphs(7, 60), st.integers(0, 99))
def test_a_short_repair_succeeds_or_changes_nothing(edges, seed):
    store = Store([], False)
    repairs = Repairs(store, Random(seed))
    for edge in map(store.link, edges):
        before = colors_of(store)
        if repairs.try_short(edge, store.max_degree):
            assert 0 <= edge.color and colors_of(store).count(store.max_degree) == before.count(
                store.max_degree
            )
        else:
            assert colors_of(store) == before
            repairs.force(edge, store.max_degree + 1)
    assert is_proper(edges, colors_of(store))


NEAR_BORDERS = [block * BLOCK + step for block in range(6) for step in (0, 1, BLOCK - 1)]


@settings(max_examples=30)
@given(st.lists(st.sampled_from(NEAR_BORDERS), max_size=8))
def test_a_hub_knows_its_free_colors(toggles):
    store = Store([(("hub", color), color) for color in range(4 * BLOCK)], False)
    hub = store.left["hub"]
    for color in toggles:
        if color in hub.at:
            store.unlink(hub.at[color])
        else:
            store.paint(store.link(("hub", color)), color)
    free = sorted(set(range(7 * BLOCK)) - set(hub.at))
    for start in NEAR_BORDERS:
        assert hub.next_free(start) == next(color for color in free if color >= start)


def test_hubs_with_interlocking_colors_are_joined():
    size = 8 * MAX_LEAPS
    store = Store([((color % 2, 2 + color), color) for color in range(size)], False)
    assert common_free(store.left[0], store.left[1], size) == NO_COLOR
    assert common_free(store.left[0], store.left[1], size + 1) == size
    Repairs(store, Random(0)).force(store.link((0, 1)), store.max_degree + 1)
    assert is_proper(list(store.edges), colors_of(store))
