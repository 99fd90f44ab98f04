import functools

import networkx as nx
import pytest
from helpers import bipartite_multigraphs, complete, is_proper, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once in each direction")


def placed(edges, colors, k):
    """How many edges have a color, after a check that they are proper and that no other edge fits."""
    kept = [(edge, color) for edge, color in zip(edges, colors.tolist(), strict=True) if color != -1]
    assert is_proper([edge for edge, _ in kept], [color for _, color in kept])
    assert all(color < k for _, color in kept)
    used = {(end, color) for edge, color in kept for end in edge}
    for (u, v), color in zip(edges, colors, strict=True):
        assert color >= 0 or all((u, other) in used or (v, other) in used for other in range(k))
    return len(kept)


def most_edges(edges, k):
    @functools.cache
    def best(done, used):
        if done == len(edges):
            return 0
        ends = [{(end, color) for end in edges[done]} for color in range(k)]
        return max([best(done + 1, used), *(1 + best(done + 1, used | e) for e in ends if not e & used)])

    return best(0, frozenset())


@given(bipartite_multigraphs(4, 10), st.integers(0, 3))
def test_exact_on_bipartite_graphs(edges, k):
    assert placed(edges, ec.pack(edges, k, time_limit=0), k) == most_edges(edges, k)


@given(multigraphs(), st.integers(0, 9), st.sampled_from([None, 0]))
def test_proper_and_maximal_on_any_graph(edges, k, time_limit):
    count = placed(edges, ec.pack(edges, k, time_limit=time_limit), k)
    assert time_limit == 0 or k < ec.color(edges).num_colors or count == len(edges)


def test_five_people_in_four_slots():
    assert placed(complete(5), ec.pack(complete(5), 4), 4) == 8
    assert placed(complete(5), ec.pack(complete(5), 10**30), 5) == 10


def test_one_round_is_close_to_a_maximum_matching():
    graph = nx.gnm_random_graph(300, 600, seed=1)
    edges, most = list(graph.edges), len(nx.max_weight_matching(graph))
    assert placed(edges, ec.pack(edges, 1), 1) >= 0.99 * most


def test_bad_option():
    with pytest.raises(ValueError, match="num_colors"):
        ec.pack(complete(3), -1)
