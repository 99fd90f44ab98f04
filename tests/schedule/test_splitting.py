import random
from collections import defaultdict

import numpy as np
import pytest
from helpers import cycle

import edgecolor as ec

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once in each direction")


@pytest.mark.parametrize("k", range(1, 13))
def test_counts_differ_by_one_at_vertices_between_them_and_overall(k):
    rng = random.Random(k)
    for _ in range(15):
        left, right = range(0, rng.randint(1, 9), 2), range(1, rng.randint(2, 10), 2)
        edges = [(rng.choice(left), rng.choice(right)) for _ in range(rng.randrange(80))]
        assert_equitable([edge[:: rng.choice([1, -1])] for edge in edges], k)


def assert_equitable(edges, k):
    counts = defaultdict(lambda: [0] * k)
    for edge, color in zip(edges, ec.equitable(edges, k).tolist(), strict=True):
        assert 0 <= color < k
        for key in (*edge, frozenset(edge), "all"):
            counts[key][color] += 1
    assert all(max(row) - min(row) <= 1 for row in counts.values())


def test_a_huge_k_costs_nothing():
    assert len(set(ec.equitable(cycle(6), 10**30).tolist())) == 6


def test_separate_sides():
    colors = ec.equitable(ec.Graph.bipartite([(i, j) for i in range(4) for j in range(4)]), 2).reshape(4, 4)
    assert np.all(colors.sum(axis=0) == 2) and np.all(colors.sum(axis=1) == 2)


def test_refusals():
    with pytest.raises(ec.NotApplicableError, match="odd cycle"):
        ec.equitable(cycle(5), 2)
    with pytest.raises(ValueError, match="k must be"):
        ec.equitable(cycle(4), 0)
