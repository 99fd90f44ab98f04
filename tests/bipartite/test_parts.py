from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import bipartite_multigraphs, indexed
from hypothesis import assume, given
from hypothesis import strategies as st
from regular_graphs import regular, regular_multigraphs

from edgecolor.bipartite.matchings.cole_hopcroft import thinned
from edgecolor.bipartite.matchings.cole_hopcroft_split import partition
from edgecolor.bipartite.matchings.schrijver import RULES, Circuits
from edgecolor.bipartite.matchings.schrijver_primes import phi, prime_factors
from edgecolor.bipartite.matchings.weighted import union, weighted
from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.split import euler_split
from edgecolor.core.budget import Budget
from edgecolor.core.clock import OutOfTime

# Table 4.1 of Blom's thesis, for k = 2..30.
THESIS_PHI = """2 3 3 5 7/2 7 7/2 4 9/2 11 15/4 13 11/2 14/3 15/4 17 4 19 17/4
16/3 15/2 23 31/8 6 17/2 17/3 19/4 29 13/3"""


def degrees(ends, weight, num_vertices):
    return np.bincount(ends.ravel(), np.repeat(weight, 2), num_vertices).astype(int)


def weighted_graph(edges):
    table = solver_table(indexed(edges), Budget())
    return weighted(table, Budget()), table.degree


def test_phi_agrees_with_the_thesis_but_for_its_misprint():
    printed = dict(zip(range(2, 31), map(Fraction, THESIS_PHI.split()), strict=True))
    assert {k: phi(k) for k in printed if phi(k) != printed[k]} == {27: Fraction(13, 3)}


def test_phi_is_at_most_twice_the_largest_prime_factor():
    assert all(phi(k) <= 2 * prime_factors(k)[-1] for k in range(2, 500))
    assert prime_factors(65_535) == [3, 5, 17, 257]


@given(bipartite_multigraphs(), st.sampled_from([2, 5, 2**30]))
def test_a_weighted_split_halves_every_edge_and_vertex(edges, limit):
    assume(edges)
    graph = indexed(edges)
    weight = np.random.default_rng(len(edges)).integers(limit, size=len(edges), dtype=np.int32)
    first, surplus = euler_split(graph.endpoints, weight, graph.num_vertices, Budget())
    difference = first - (weight - first)
    assert np.abs(difference).max() <= 1 and np.abs(surplus).max() <= 1
    assert degrees(graph.endpoints, difference, graph.num_vertices).tolist() == surplus.tolist()


@given(regular_multigraphs())
def test_a_partition_is_regular_and_proper(edges):
    graph, degree = weighted_graph(edges)
    assume(degree > 1)
    part, part_degree = partition(graph, degree)
    assert 0 < part_degree < degree and set(part.tolist()) == {0, 1}
    assert set(degrees(graph.ends, part, 2 * graph.size)) == {part_degree}


@given(regular_multigraphs())
def test_thinning_keeps_the_degrees_and_leaves_a_forest_per_weight(edges):
    graph, degree = weighted_graph(edges)
    thin = thinned(graph)
    assert set(degrees(thin.ends, thin.weight, 2 * graph.size)) == {degree}
    for weight in set(thin.weight.tolist()):
        assert weight.bit_count() == 1
        assert nx.is_forest(nx.MultiGraph(thin.ends[thin.weight == weight].tolist()))


def test_passes_of_numpy_heed_the_time_limit_without_any_steps():
    table, late = solver_table(indexed([(0, 1)]), Budget()), Budget(time_limit=0)
    graph = weighted(table, Budget())._replace(budget=late)
    for work in (
        lambda: weighted(table, late),
        lambda: graph.times(2),
        lambda: union([graph, graph]),
        lambda: graph.split(graph.weight),
        lambda: table.colors(1, late),
    ):
        with pytest.raises(OutOfTime):
            work()


def plain_circuits(edges, rule):
    """The thesis's description of Schrijver's algorithm, word for word and slowly."""
    window = {"first": 2, "three": 3, "five": 5}[rule.split("-")[rule != "first"]]
    picks = {"maximum": [max], "minimum": [min], "alternate": [max, min]}.get(rule.split("-")[-1])
    weight, traversed = [1] * len(edges), 0

    def listed(vertex):
        return [edge for edge in range(len(edges)) if vertex in edges[edge] and weight[edge]]

    for root in range(1 + max(map(max, edges))):
        vertices, path = [root], []
        while len(listed(root)) > 1:
            choices = [edge for edge in listed(vertices[-1])[:window] if edge not in path]
            path.append(
                picks[len(path) % len(picks)](choices, key=weight.__getitem__) if picks else choices[0]
            )
            vertices.append(sum(edges[path[-1]]) - vertices[-1])
            traversed += 1
            start = vertices.index(vertices[-1])
            if start < len(path):
                heavy, light = sorted(
                    (path[start::2], path[start + 1 :: 2]), key=lambda side: -sum(weight[e] for e in side)
                )
                step = min(weight[edge] for edge in light)
                for edge in heavy + light:
                    weight[edge] += step if edge in heavy else -step
                del path[start:], vertices[start + 1 :]
    return [edge for edge in range(len(edges)) if weight[edge]], traversed


def test_each_rule_walks_as_the_thesis_says():
    edges = regular(9, 8).tolist()
    for rule in RULES:
        circuits = Circuits(indexed(edges), rule, Budget())
        assert (circuits.matching().tolist(), circuits.traversed) == plain_circuits(edges, rule)
