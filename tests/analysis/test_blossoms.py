import numpy as np
import pytest
import rustworkx

from edgecolor.analysis.blossoms import maximum_matching
from edgecolor.core import Budget, IndexGraph


@pytest.mark.parametrize(("least", "most"), [(1, 1), (1, 3), (1, 100), (100, 110), (2**56, 2**57 - 1)])
def test_the_weight_is_that_of_an_independent_solver(least, most):
    rng = np.random.default_rng(most)
    for trial in range(150):
        size = int(rng.integers(4, 50))
        starts = rng.integers(size, size=rng.integers(1, 4 * size))
        # Short hops make many triangles, and so nests of blossoms.
        hops = rng.integers(1, 4 if trial % 2 else size, len(starts))
        edges = np.column_stack([starts, (starts + hops) % size]).astype(np.int32)
        weights = rng.integers(least, most + 1, len(edges))
        matched = maximum_matching(IndexGraph(edges, size), Budget(), weights if most > 1 else None)
        assert len(set(edges[matched].flat)) == 2 * len(matched)
        peer = rustworkx.PyGraph(multigraph=False)
        peer.extend_from_weighted_edge_list([(*edges[e], int(weights[e])) for e in weights.argsort()])
        best = sum(peer.get_edge_data(*pair) for pair in rustworkx.max_weight_matching(peer, weight_fn=int))
        assert sum(weights[matched].tolist()) == best


def test_a_deep_nest_of_blossoms_takes_linear_steps():
    size, budget = 20_001, Budget()
    strip = np.array([(v, v + step) for step in (1, 2) for v in range(size - step)], dtype=np.int32)
    assert len(maximum_matching(IndexGraph(strip, size), budget)) == size // 2
    assert budget.steps < 30 * len(strip)
