"""`extend` with edges as keys, allowed lists, hyperedges and a distance."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest
from helpers import complete, cycle, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.errors import OptionError

PATH = [(0, 1), (1, 2), (2, 3)]
hyperedges = st.lists(st.lists(st.integers(0, 7), max_size=4, unique=True).map(tuple), max_size=7)


def conflicting(edges, distance):
    """For each edge, the earlier ones that need another color."""
    found = []
    for index, edge in enumerate(edges):
        near = set(edge)
        for _ in range(distance - 1):
            near = near.union(*(other for other in edges if near & set(other)))
        found.append([other for other in range(index) if near & set(edges[other])])
    return found


def options(edges, index, fixed, forbidden, allowed, k):
    barred = {color for end in edges[index] for color in forbidden.get(end, ())}
    listed = set(allowed.get(index, range(k))) & set([fixed[index]] if index in fixed else range(k))
    return sorted(color for color in listed - barred if color < k)


def fits(edges, distance, rules, k):
    earlier, colors = conflicting(edges, distance), []

    def search():
        if len(colors) == len(edges):
            return True
        for color in options(edges, len(colors), *rules, k):
            if all(colors[other] != color for other in earlier[len(colors)]):
                colors.append(color)
                if search():
                    return True
                colors.pop()
        return False

    return search()


def assert_keeps(result, edges, distance, rules):
    colors = result.colors.tolist()
    for index, others in enumerate(conflicting(edges, distance)):
        assert colors[index] in options(edges, index, *rules, result.num_colors)
        assert all(colors[other] != colors[index] for other in others)


def drawn_rules(edges, distance, rng, top=6):
    """Fixed, forbidden and allowed colors, of which the fixed ones contradict nothing."""
    vertices, shares = sorted({end for edge in edges for end in edge}), [rng.random() ** 2 for _ in range(3)]
    forbidden = {v: rng.sample(range(top), rng.randrange(3)) for v in vertices if rng.random() < shares[0]}
    allowed = {
        i: rng.sample(range(top), rng.randint(1, 3)) for i in range(len(edges)) if rng.random() < shares[1]
    }
    fixed = {}
    for index, others in enumerate(conflicting(edges, distance)):
        left = set(options(edges, index, {}, forbidden, allowed, top)) - {
            fixed.get(other) for other in others
        }
        if left and rng.random() < shares[2] / 2:
            fixed[index] = rng.choice(sorted(left))
    return fixed, forbidden, allowed


@settings(max_examples=150)
@given(multigraphs(7, 7) | hyperedges, st.sampled_from([1, 1, 2, 3]), st.integers(0, 9999))
def test_against_brute_force(edges, distance, seed):
    rules = fixed, forbidden, allowed = drawn_rules(edges, distance, random.Random(seed))

    def extend(**more):
        return ec.extend(ec.Hypergraph(edges), fixed, forbidden, allowed=allowed, distance=distance, **more)

    listed = sorted(allowed.keys() | fixed.keys())
    k = next((k for k in range(6 + len(edges) - len(listed) + 1) if fits(edges, distance, rules, k)), None)
    if k is None:
        with pytest.raises(ec.InfeasibleError, match="no coloring keeps to the allowed colors"):
            extend()
        return
    for result in (extend(), extend(max_colors=k)):
        assert_keeps(result, edges, distance, rules)
        assert result.num_colors == result.lower_bound == k and result.distance == distance
        report = ec.verify(ec.Hypergraph(edges), result)
        assert report and report.certificate_holds is not False
    if k:
        with pytest.raises(ec.InfeasibleError):
            extend(max_colors=k - 1)


def test_edges_as_keys():
    path = [*PATH, (3, 4)]
    for key in ((1, 2), (2, 1), frozenset([1, 2]), (1, 2, 0)):
        assert ec.extend(path, {key: 0}).colors.tolist() == [1, 0, 1, 0]
    assert ec.extend(path, {(1, 2): 0, 1: 0, 3: 2, (0, 1, 0): 3}).colors.tolist() == [3, 0, 1, 2]
    cells = ec.Hypergraph(map(tuple, ["abc", "cd", "d"]))
    assert ec.extend(cells, {("c", "b", "a"): 1}, allowed={("d",): [4]}).colors.tolist() == [1, 0, 4]


@pytest.mark.parametrize(
    "graph",
    [nx.petersen_graph(), nx.MultiGraph([("a", "b", "x"), ("a", "b", "y"), ("b", "c", "x")]), PATH * 2],
)
def test_the_dict_of_a_result_fixes_it(graph):
    result = ec.color(graph)
    moved = {edge: color + 2 for edge, color in result.as_dict(both_directions=True).items()}
    assert ec.extend(graph, moved).colors.tolist() == (result.colors + 2).tolist()


def test_allowed_lists():
    for lists in ([{0}, {0, 1}, {1, 2}], [range(1), np.array([1, 0, 1]), iter([2, 1])]):
        result = ec.extend(PATH, allowed=dict(zip(PATH, lists, strict=True)))
        assert (result.colors.tolist(), result.optimal) == ([0, 1, 2], True)


def test_a_pair_names_all_its_parallel_edges():
    result = ec.extend([(0, 1)] * 3, allowed={(0, 1): [3, 5, 7, 9], 1: [9, 2]})
    assert result.colors[1] == 9 and sorted(result.colors.tolist()) == [3, 5, 9]


def test_huge_colors_in_lists():
    far = [10**9 - 1, 10**9]
    result = ec.extend(cycle(6), allowed=dict.fromkeys(range(4), far))
    assert (result.num_colors, result.optimal) == (10**9 + 1, True)
    with pytest.raises(ec.InfeasibleError, match=r"no coloring keeps .* among 0, 1, 2, 3, 4"):
        ec.extend(cycle(5), allowed=dict.fromkeys(range(5), far))


def biclique(left, right):
    return [(u, left + v) for u in range(left) for v in range(right)]


SHORT_OF_MATCHINGS = [
    (complete(9), 9, {"forbidden": {0: [0], 1: [0]}}),
    (complete(61), 61, {"forbidden": {0: [7], 1: [7]}}),
    (complete(31), 31, {"allowed": {(u, v): range(1, 31) for u, v in complete(31) if u < 2}}),
    ([*complete(15), (0, "x"), (1, "y"), *cycle(40)[20:39]], 15, {"fixed": {(0, "x"): 3, (1, "y"): 3}}),
    ([*complete(15), (4, 20), *cycle(40)[20:39]], 15, {"forbidden": {2: [3], 1: [3]}}),
    (biclique(13, 12), 13, {"forbidden": {0: [0], 1: [0]}}),
    # Twelve vertices need color 0. The slack of the edges beyond them must not hide that.
    (
        biclique(13, 12)
        + [(u, 99 + u) for u in range(2, 13)]
        + [(99 + u, 199 + v) for u in range(2, 13) for v in range(11)],
        13,
        {"forbidden": {0: [0], 1: [0]}},
    ),
]


@pytest.mark.parametrize(("edges", "k", "rules"), SHORT_OF_MATCHINGS)
def test_the_largest_matchings_refute_without_a_search(edges, k, rules):
    with pytest.raises(ec.InfeasibleError, match=f"max_colors={k} is too few") as caught:
        ec.extend(edges, max_colors=k, **rules)
    assert caught.value.certificate.kind == "forbidden"
    result = ec.extend(edges, **rules)
    assert (result.num_colors, result.optimal) == (k + 1, True)
    assert ec.verify(edges, result).certificate_holds is None


def test_the_matchings_of_hyperedges():
    """A color fits on 3 of the 120 triples of 10 vertices, and on 2 without two of those."""
    with pytest.raises(ec.InfeasibleError) as caught:
        ec.extend(
            ec.Hypergraph(itertools.combinations(range(10), 3)), forbidden={0: [0], 1: [0]}, max_colors=40
        )
    assert caught.value.certificate.kind == "forbidden"


def test_out_of_time_before_any_coloring():
    hidden = ec.color(complete(30), seed=1).colors.tolist()
    allowed = {
        index: {color, *random.Random(index).sample(range(29), 5)} for index, color in enumerate(hidden)
    }
    with pytest.raises(ec.UndecidedError, match="leave any coloring is open") as caught:
        ec.extend(complete(30), allowed=allowed, time_limit=0)
    assert caught.value.result is None


@pytest.mark.parametrize(
    ("graph", "rules", "error", "message"),
    [
        (PATH, {"fixed": {(0, 2): 0}}, OptionError, r"fixed names \(0, 2\), which is not an edge"),
        (
            PATH,
            {"allowed": {(0, "x"): [0]}},
            OptionError,
            r"allowed names \(0, 'x'\), which is not an edge",
        ),
        (PATH, {"allowed": {(0, 1, 5): [0]}}, OptionError, r"\(0, 1, 5\), which is not an edge"),
        (PATH, {"allowed": {(0,): [0]}}, OptionError, r"\(0,\) where an edge should be"),
        (PATH, {"allowed": {3: [0]}}, OptionError, "allowed names edge 3, but the input has 3 edges"),
        (PATH, {"allowed": {(1, 2): []}}, OptionError, r"allowed\[\(1, 2\)\] is empty"),
        (PATH, {"allowed": {(1, 2): 1}}, OptionError, r"allowed\[\(1, 2\)\] must be a list"),
        (PATH, {"allowed": {1: [0, -1]}}, OptionError, r"each of allowed\[1\] must be a whole number"),
        (PATH, {"allowed": {1: [True]}}, OptionError, r"each of allowed\[1\]"),
        (PATH, {"allowed": [[0]] * 3}, OptionError, "allowed must be a dict"),
        (PATH, {"distance": 0}, OptionError, "distance must be"),
        (PATH * 2, {"fixed": {(0, 1): 0}}, OptionError, r"\(0, 1\), which is 2 parallel edges"),
        (PATH, {"fixed": {(0, 1): 0, (1, 0): 1}}, ec.InvalidGraphError, r"both name edge 0 \(0, 1\)"),
        (PATH, {"allowed": {(0, 1): [0], 0: [1]}}, ec.InvalidGraphError, "no color in common"),
        (PATH, {"fixed": {0: 0}, "allowed": {0: [1, 2]}}, ec.InvalidGraphError, r"allowed only \[1, 2\]"),
        (PATH, {"fixed": {0: 0, 2: 0}, "distance": 2}, ec.InvalidGraphError, "edge 2 .* within distance 2"),
        (PATH, {"fixed": {0: 0}, "allowed": {1: [0]}}, ec.InfeasibleError, r"between \(1, 2\)"),
        (PATH, {"allowed": {0: [4], 1: [4]}}, ec.InfeasibleError, "at vertex 1"),
        ([(0, 0), (0, 1)], {"fixed": {0: 1}, "loops": "drop"}, ec.InvalidGraphError, "dropped loop"),
        (
            ec.Graph.bipartite([("a", "b")]),
            {"fixed": {("b", "a"): 0}},
            OptionError,
            "left end comes first",
        ),
        (ec.Hypergraph(map(tuple, ["abc", "cd"])), {"fixed": {("a", "b"): 0}}, OptionError, "not an edge"),
        (
            ec.Hypergraph(map(tuple, ["abc", "cd"])),
            {"fixed": {0: 0, 1: 0}},
            ec.InvalidGraphError,
            "meet at vertex 'c'",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*loop")
def test_bad_input(graph, rules, error, message):
    with pytest.raises(error, match=message):
        ec.extend(graph, **rules)
