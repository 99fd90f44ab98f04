import copy
import gc
import itertools
import pickle
import random
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from helpers import complete, cycle, is_proper, max_degree, simple_graphs
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import edgecolor as ec


def assert_sound(dynamic):
    colors = dynamic.as_dict()
    assert is_proper(list(colors), colors.values())
    assert set(colors.values()) == set(range(dynamic.num_colors))
    assert dynamic.max_degree == max_degree(colors) >= dynamic.num_colors - 1


def toggle(dynamic, edge):
    return dynamic.remove_edge(*edge) if edge in dynamic else dynamic.add_edge(*edge)


def star(leaves, hub=-1):
    return [(hub, -2 - leaf) for leaf in range(leaves)]


def count_lines(action, interrupt_at=None):
    """Run ``action`` and count the lines of Python that it takes, or interrupt it at one of them."""
    lines = 0

    def trace(frame, event, _):
        nonlocal lines
        lines += event == "line"
        if lines == interrupt_at:
            raise KeyboardInterrupt
        return trace

    earlier = sys.gettrace()
    gc.disable()  # an interrupt inside a collector's callback would be swallowed
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(earlier)
        gc.enable()
    return lines


class Updates(RuleBasedStateMachine):
    """``mirror`` learns of colors only through what the updates return."""

    @initialize(edges=simple_graphs(8, 40), solver=st.sampled_from([None, "vizing"]), seed=st.integers(0, 9))
    def start(self, edges, solver, seed):
        self.dynamic = ec.DynamicColoring(edges, solver and ec.color(edges, solver=solver), seed=seed)
        self.mirror = self.dynamic.as_dict()
        assert list(self.mirror) == edges

    def apply(self, changes):
        assert all(self.mirror.get(edge) != color for edge, color in changes.items())
        self.mirror.update(changes)

    @rule(u=st.integers(0, 8), v=st.integers(0, 8))
    def add(self, u, v):
        if u == v or (u, v) in self.mirror or (v, u) in self.mirror:
            with pytest.raises(ec.InvalidGraphError, match=r"self-loop|there already"):
                self.dynamic.add_edge(u, v)
        else:
            changes = self.dynamic.add_edge(u, v)
            assert next(iter(changes)) == (u, v)
            self.apply(changes)

    @precondition(lambda self: self.mirror)
    @rule(index=st.integers(0, 99), direction=st.sampled_from([1, -1]))
    def remove(self, index, direction):
        edge = list(self.mirror)[index % len(self.mirror)]
        del self.mirror[edge]
        self.apply(self.dynamic.remove_edge(*edge[::direction]))
        with pytest.raises(KeyError, match="no edge"):
            self.dynamic.remove_edge(*edge)

    @rule()
    def pickle(self):
        self.dynamic = pickle.loads(pickle.dumps(self.dynamic))

    @invariant()
    def sound(self):
        assert_sound(self.dynamic)
        assert self.dynamic.as_dict() == self.mirror and len(self.dynamic) == len(self.mirror)
        assert all(self.dynamic[v, u] == color for (u, v), color in self.mirror.items())


TestUpdates = Updates.TestCase
TestUpdates.settings = settings(max_examples=30, stateful_step_count=30)


@pytest.mark.parametrize("edges", [complete(15), complete(56), [*star(60), *star(60, 0), *complete(6)]])
def test_building_up_and_tearing_down(edges):
    dynamic, mirror, rng = ec.DynamicColoring(), {}, random.Random(1)
    for step, edge in enumerate(rng.sample(edges, len(edges)) + rng.sample(edges, len(edges))):
        mirror.pop(edge, None)
        mirror.update(toggle(dynamic, edge))
        assert dynamic.max_degree <= dynamic.num_colors <= dynamic.max_degree + 1
        if step % (len(edges) // 20) == 0:
            assert_sound(dynamic)
            assert dynamic.as_dict() == mirror
    assert (dynamic.num_colors, len(dynamic), mirror) == (0, 0, {})


def test_joining_two_edges_changes_exactly_one():
    dynamic = ec.DynamicColoring([(0, 1), (2, 3)], [0, 1])
    assert dynamic.add_edge(1, 2) in ({(1, 2): 0, (0, 1): 1}, {(1, 2): 1, (2, 3): 0})
    assert dynamic.num_colors == 2


@given(simple_graphs(9, 30).filter(len))
def test_a_free_color_is_taken_without_other_changes(edges):
    dynamic = ec.DynamicColoring(edges[1:])
    taken = {color for edge, color in dynamic.as_dict().items() if set(edge) & set(edges[0])}
    free = set(range(max_degree(edges))) - taken
    if free and dynamic.num_colors <= max_degree(edges):
        assert dynamic.add_edge(*edges[0]) == {edges[0]: min(free)}


@given(st.permutations([(u, v) for u in range(4) for v in range(4, 8)]))
def test_small_bipartite_graphs_stay_at_max_degree_colors(edges):
    """Here no alternating path is longer than a short repair may swap."""
    dynamic = ec.DynamicColoring()
    for edge in edges * 2:
        toggle(dynamic, edge)
        assert dynamic.num_colors == dynamic.max_degree


@pytest.mark.parametrize("edge", cycle(7))
def test_opening_an_odd_cycle_gives_the_spare_color_back(edge):
    dynamic = ec.DynamicColoring(cycle(7))
    assert dynamic.num_colors == 3
    dynamic.remove_edge(*edge)
    assert dynamic.num_colors == 2


def test_a_large_class_goes_when_max_degree_falls():
    edges = [*cycle(300), *star(3)]
    dynamic = ec.DynamicColoring(edges, [0, 1, 2, 3] * 75 + [0, 1, 2])
    dynamic.remove_edge(*edges[-1])
    assert_sound(dynamic)


def test_random_updates_change_few_edges():
    rng = random.Random(0)
    pool = rng.sample(complete(300), 3000)
    dynamic = ec.DynamicColoring(pool[:1500])
    assert sum(len(toggle(dynamic, rng.choice(pool))) for _ in range(3000)) < 3000
    assert_sound(dynamic)


def test_closing_a_long_odd_cycle_changes_one_edge():
    dynamic = ec.DynamicColoring(cycle(5001)[1:])
    assert dynamic.add_edge(0, 1) == {(0, 1): 2}


def test_an_update_at_a_hub_does_not_scan_its_colors():
    size, rng = 4000, random.Random(0)
    edges = star(size) + star(size, 0) + star(size // 2, 1)
    dynamic = ec.DynamicColoring(edges)
    updates = [*rng.sample(edges, 100), (-1, 0), (0, 1)] * 2
    assert max(count_lines(lambda edge=edge: toggle(dynamic, edge)) for edge in updates) < size
    assert_sound(dynamic)


@pytest.mark.parametrize("built_by_updates", [False, True])
def test_max_degree_may_rise_and_fall_over_a_large_graph(built_by_updates):
    """First fit would put hundreds of the mesh's edges into colors that last only as long as the hub."""
    mesh = [(v, (v + step) % 2500) for v in range(2500) for step in (1, 50, 51)]
    random.Random(0).shuffle(mesh)
    dynamic = ec.DynamicColoring(star(15) if built_by_updates else star(15) + mesh)
    for edge in mesh if built_by_updates else ():
        dynamic.add_edge(*edge)
    assert max(len(toggle(dynamic, edge)) for edge in star(15) * 7) < 60
    assert_sound(dynamic)


def test_memory_follows_the_edges_that_are_left():
    def window(dynamic, steps):
        for step in steps:
            dynamic.add_edge("hub", step + 100)
            dynamic.remove_edge("hub", step)
        return tracemalloc.get_traced_memory()[0]

    dynamic = ec.DynamicColoring([("hub", leaf) for leaf in range(100)])
    tracemalloc.start()
    try:
        early, late = window(dynamic, range(300)), window(dynamic, range(300, 1500))
    finally:
        tracemalloc.stop()
    assert late < 1.5 * early


@pytest.mark.parametrize(
    ("edges", "colors", "update"),
    [
        ([(0, 1), (2, 3)], [0, 1], (1, 2)),
        (complete(5)[1:], None, (0, 1)),
        ([*cycle(4), *star(3)], [0, 1, 2, 3, 0, 1, 2], (-1, -2)),
        (star(50), None, (-1, -9)),
    ],
)
def test_an_interrupted_update_happens_whole_or_not_at_all(edges, colors, update):
    original = ec.DynamicColoring(edges, colors)
    before, finished = original.as_dict(), copy.copy(original)
    lines = count_lines(lambda: toggle(finished, update))
    assert finished.as_dict() != before == original.as_dict()
    for line in range(1, lines + 1, 1 + lines // 250):
        dynamic = copy.copy(original)
        with pytest.raises(KeyboardInterrupt):
            count_lines(lambda dynamic=dynamic: toggle(dynamic, update), line)
        with pytest.raises(KeyboardInterrupt):  # once more, now while it recovers
            count_lines(dynamic.as_dict, 1 + line % 7)
        assert dynamic.as_dict() in (before, finished.as_dict())
        toggle(dynamic, update)
        assert_sound(dynamic)


def test_threads_may_share_an_instance():
    dynamic, interval = ec.DynamicColoring(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(dynamic.add_edge, *zip(*complete(30), strict=True)))
    finally:
        sys.setswitchinterval(interval)
    assert len(dynamic) == 435
    assert_sound(dynamic)


def test_labels_do_not_affect_the_colors():
    def run(name, seed):
        dynamic = ec.DynamicColoring(seed=seed)
        for u, v in complete(13):
            dynamic.add_edge(name(u), name(v))
        return list(dynamic.as_dict().values())

    assert run(int, 0) == run(str, 0) == run(lambda v: (None, -v), 0) != run(int, 1)


def test_separate_sides_stay_apart():
    dynamic = ec.DynamicColoring(ec.Graph.bipartite([(1, 2)]))
    assert dynamic.add_edge(2, 1) == {(2, 1): 0}
    assert dynamic.add_edge(1, 1) == {(1, 1): 1}
    dynamic.remove_edge(1, 2)
    assert (1, 2) not in dynamic and (2, 1) in pickle.loads(pickle.dumps(dynamic))


def test_numpy_integers_are_plain_labels():
    dynamic = ec.DynamicColoring(np.array([[0, 1]]))
    dynamic.add_edge(*np.array([1, 2]))
    assert set(map(type, itertools.chain(*dynamic))) == {int}
    assert repr(dynamic) == "<DynamicColoring: 2 edges, 2 colors>"


@pytest.mark.parametrize("label", [[1], float("nan")])
def test_a_bad_label_is_refused(label):
    dynamic = ec.DynamicColoring([(0, 1)])
    with pytest.raises(ec.InvalidGraphError, match="has the vertex"):
        dynamic.add_edge(0, label)
    assert dynamic.as_dict() == {(0, 1): 0} and dynamic.max_degree == 1 and (0, label) not in dynamic


def test_parallel_edges_are_refused_or_merged():
    edges = [("a", "b"), ("b", "c"), ("b", "a")]
    with pytest.raises(ec.InvalidGraphError, match="2 join 'a' and 'b'"):
        ec.DynamicColoring(edges)
    assert ec.DynamicColoring(edges, [1, 0, 1], repeats="merge").as_dict() == {("a", "b"): 1, ("b", "c"): 0}
    with pytest.raises(ValueError, match="colors is invalid"):
        ec.DynamicColoring(edges, [1, 0, 2], repeats="merge")


@pytest.mark.parametrize(
    "colors",
    [
        [2, 0],
        np.array([2, 0], np.uint8),
        iter([np.int64(2), 0]),
        {(2, 1): 0, (0, 1): 2},
        {(0, 1): 2, (1, 0): 2, (1, 2): 0, (2, 1): 0},
    ],
)
def test_given_colors_are_kept_until_the_first_update(colors):
    dynamic = ec.DynamicColoring([(0, 1), (1, 2)], colors)
    assert dynamic.as_dict() == {(0, 1): 2, (1, 2): 0}
    assert dynamic.add_edge(5, 6) == {(5, 6): 0, (0, 1): 1}


@pytest.mark.parametrize(
    ("colors", "message"),
    [
        ([0, 0], r"\(0, 1\) and \(1, 2\) both have color 0"),
        ([0], "1 color, but the graph has 2 edges"),
        ([0, 3], r"\(1, 2\) has color 3.*0\.\.2"),
        ([0, 10**30], "keeps to"),
        ([0, -1], r"the color of \(1, 2\)"),
        ([0, 1.5], r"the color of \(1, 2\)"),
        ([0, "red"], r"the color of \(1, 2\)"),
        ({(0, 1): 0}, r"\(1, 2\) has no color"),
        ({(0, 1): 0, (1, 2): 1, (7, 8): 0}, r"\(7, 8\) is not in the graph"),
        ({0: 0, 1: 1}, "where an edge"),
        (5, "colors must be"),
    ],
)
def test_bad_colors_are_refused(colors, message):
    with pytest.raises(ValueError, match=message):
        ec.DynamicColoring([(0, 1), (1, 2)], colors)
