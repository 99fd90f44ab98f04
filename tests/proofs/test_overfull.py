import itertools
import math
import random
from fractions import Fraction

import pytest
from helpers import complete, cycle, indexed, max_degree
from named_graphs import petersen, shifted

from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random
from edgecolor.proofs.overfull import densest_odd_set, density, overfull_component


def highest_density(edges, size):
    sets = (set(s) for count in range(3, size + 1, 2) for s in itertools.combinations(range(size), count))
    return max(Fraction(sum(u in s and v in s for u, v in edges), len(s) // 2) for s in sets)


def nearly_regular_clusters(rng, size):
    """Most vertices are full, and most edges stay near, so that there are many small cuts."""
    room = [rng.randint(3, 7)] * size
    group = [rng.randrange(3) for _ in range(size)]
    edges = []
    for attempt in range(rng.randint(60, 200)):
        u, v = rng.sample(range(size), 2)
        if room[u] and room[v] and (group[u] == group[v] or attempt > 80):
            edges.append((u, v))
            room[u] -= 1
            room[v] -= 1
    return edges


@pytest.mark.parametrize("whole", [False, True])
def test_odd_cuts_find_the_densest_odd_set(whole):
    rng, overfull = random.Random(whole), 0
    for seed in range(250):
        size = rng.randint(3, 9)
        edges = nearly_regular_clusters(rng, size)
        if not edges:
            continue
        graph, expected = indexed(edges, size), highest_density(edges, size)
        found = densest_odd_set(graph, graph.max_degree, Random(seed), Budget(), whole=whole)
        assert (found is not None) == (expected > max_degree(edges))
        if found is not None:
            overfull += 1
            rounded = math.ceil if whole else Fraction
            assert len(found) % 2 == 1 and rounded(density(graph, found)) == rounded(expected)
    assert 50 < overfull < 220


def test_the_component_that_needs_most_is_chosen():
    edges = complete(4) + shifted(cycle(5) * 2, 4) + shifted(cycle(3) * 2, 9)
    bound = overfull_component(indexed(edges), 4, Budget())
    assert (bound.value, bound.kind, list(bound.vertices)) == (6, "overfull", [9, 10, 11])
    assert overfull_component(indexed(edges), 6, Budget()) is None


def test_a_ring_of_two_edge_cuts_in_a_cubic_graph_takes_local_flows():
    starts = range(0, 10_000, 10)
    edges = [edge for start in starts for edge in shifted(petersen()[1:], start)]
    edges += [(start, (start + 11) % 10_000) for start in starts]
    budget = Budget()
    assert densest_odd_set(indexed(edges), 3, Random(0), budget) is None
    assert budget.steps < 100 * len(edges)
