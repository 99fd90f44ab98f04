import doctest
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from helpers import bipartite_multigraphs, cycle, indexed, max_degree
from hypothesis import given, settings
from hypothesis import strategies as st
from regular_graphs import DEGREES, damaged_multigraphs, regular, regular_multigraphs

import edgecolor as ec
from edgecolor.api import matchings
from edgecolor.bipartite.matchings.methods import METHODS
from edgecolor.bipartite.matchings.schrijver import RULES

FUNCTIONS = [ec.perfect_matching, ec.covering_matching, ec.high_low_matching]

pytestmark = pytest.mark.filterwarnings("ignore::edgecolor.EdgeColorWarning")


def covered(edges, matching):
    """The vertices of a matching, after checking that it is one."""
    ends = [end for edge in matching for end in edges[edge]]
    assert len(set(ends)) == len(ends)
    assert matching.dtype == np.int32 and matching.tolist() == sorted(matching)
    return set(ends)


@pytest.mark.parametrize(
    "options", [*({"method": method} for method in METHODS), *({"rule": rule} for rule in RULES)], ids=str
)
def test_perfect_at_every_kind_of_degree(options):
    for degree in DEGREES:
        for size in (1, 5, 37):
            edges = regular(size, degree, seed=degree)
            assert len(covered(edges, ec.perfect_matching(edges, **options))) == 2 * size


@settings(max_examples=40)
@given(st.one_of(regular_multigraphs(), damaged_multigraphs(), bipartite_multigraphs()))
def test_every_vertex_of_maximum_degree_is_covered(edges):
    degrees = Counter(end for edge in edges for end in edge)
    largest = {vertex for vertex, degree in degrees.items() if degree == max(degrees.values())}
    for method in ("auto", *METHODS):
        assert largest <= covered(edges, ec.covering_matching(edges, method=method))


@given(damaged_multigraphs(), st.integers(0, 20))
def test_high_low_covers_the_high_side(edges, extra):
    threshold = max_degree(edges)
    high = {end for edge in edges for end in edge if end % 2 == 0}
    degrees = Counter(end for edge in edges for end in edge)
    for vertex in high:
        lacking = threshold - degrees[vertex] + (vertex * extra) % 7
        edges = edges + [(vertex, -1 - 1000 * vertex - leaf // threshold) for leaf in range(lacking)]
    assert high <= covered(edges, ec.high_low_matching(edges))


@given(bipartite_multigraphs(max_side=5, max_edges=14))
def test_high_low_is_a_largest_matching_or_refused_with_reason(edges):
    degrees = Counter(end for edge in edges for end in edge)
    try:
        matching = ec.high_low_matching(edges)
    except ec.NotApplicableError as error:
        high, low = error.witness
        assert degrees[high] < degrees[low]
        left, right = ([degrees[v] for v in degrees if v % 2 == side] for side in (0, 1))
        assert min(left) < max(right) and min(right) < max(left)
    else:
        assert len(covered(edges, matching)) == 2 * len(nx.max_weight_matching(nx.Graph(edges)))


def test_high_low_turns_each_component_its_own_way():
    stars = indexed([(0, 1), (0, 2), (3, 5), (4, 5)], num_vertices=8)
    assert {0, 5} <= covered(stars.endpoints, ec.high_low_matching(stars))


@pytest.mark.parametrize("function", FUNCTIONS)
def test_no_edges_and_odd_cycles(function):
    assert function([]).tolist() == []
    with pytest.raises(ec.NotApplicableError, match=f"{function.__name__} needs a bipartite") as caught:
        function(cycle(5))
    assert sorted(caught.value.witness) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_separate_sides(function):
    pairs = [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert function(ec.Graph.bipartite(pairs)).tolist() in ([0, 3], [1, 2])


def test_indices_are_positions_in_the_colors():
    both_ways = nx.DiGraph(nx.cycle_graph(6))
    colors = ec.color(both_ways, solver="gabow").colors
    assert colors[ec.perfect_matching(both_ways)].tolist() in ([0] * 3, [1] * 3)


def test_an_irregular_graph_has_two_vertices_named():
    with pytest.raises(ec.NotApplicableError, match="'b' has degree 2 and vertex 'a' has degree 1") as caught:
        ec.perfect_matching([("a", "b"), ("b", "c")])
    assert caught.value.witness == ("b", "a")
    with pytest.raises(ec.NotApplicableError, match="vertex 2 has degree 0"):
        ec.perfect_matching(indexed([(0, 1)], num_vertices=3))
    with pytest.raises(ec.NotApplicableError, match="vertex 0 has no edges"):
        ec.perfect_matching(nx.empty_graph(2))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "blossom"}, "unknown method 'blossom'. The methods are: auto, hopcroft-karp"),
        ({"method": ["alon"]}, "unknown method"),
        ({"rule": "last"}, "unknown rule 'last'. The rules are: first, "),
        ({"method": "alon", "rule": "first"}, "rule belongs to"),
        ({"seed": -1}, "seed must be"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        ec.perfect_matching(cycle(4), **options)


def test_a_rule_changes_the_matching_and_may_be_written_as_in_the_thesis():
    edges = regular(50, 20)
    found = {rule: tuple(ec.perfect_matching(edges, rule=rule)) for rule in RULES}
    assert len(set(found.values())) == 7
    assert tuple(ec.perfect_matching(edges, rule="FIRST FIVE MINIMUM")) == found["first-five-minimum"]


def test_a_seed_repeats_its_own_matching():
    first, again, other = (ec.perfect_matching(regular(50, 5), seed=seed).tolist() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("method", METHODS)
def test_the_time_limit_stops_a_method(method):
    with pytest.raises(ec.UndecidedError):
        ec.perfect_matching(regular(20_000, 3), method=method, time_limit=0)


def test_hopcroft_karp_does_not_stall_on_a_scrambled_torus():
    grid = np.random.default_rng(0).permutation(224 * 224).reshape(224, 224)
    edges = np.vstack([np.column_stack([grid.ravel(), np.roll(grid, 1, axis).ravel()]) for axis in (0, 1)])
    assert len(covered(edges, ec.perfect_matching(edges, method="hopcroft-karp"))) == grid.size


def test_the_examples():
    outcome = doctest.testmod(matchings)
    assert outcome.attempted and not outcome.failed
