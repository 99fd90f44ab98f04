import time

import networkx as nx
import numpy as np
import pytest
from helpers import complete, indexed, is_proper, max_degree, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st
from named_graphs import flower_snark, meredith, petersen

from edgecolor import UndecidedError
from edgecolor.core.budget import Budget
from edgecolor.proofs.backtracking import Backtracker
from edgecolor.proofs.complete_search import COLORED, OPEN, REFUTED, CompleteSearch


def connected(edges):
    """The component of the first edge."""
    reached = set(edges[0])
    for _ in edges:
        reached.update(*(edge for edge in edges if reached.intersection(edge)))
    return [edge for edge in edges if edge[0] in reached]


def colorable(edges, num_colors, taken):
    if not edges:
        return True
    u, v = edges[0]
    free = (color for color in range(num_colors) if not {(u, color), (v, color)} & taken)
    return any(colorable(edges[1:], num_colors, taken | {(u, color), (v, color)}) for color in free)


def backtrack(edges, num_colors, steps=1 << 24, forbidden=None):
    graph = indexed(edges, None if forbidden is None else 6)
    search = Backtracker(graph, num_colors, Budget(), forbidden)
    return search.decide(np.array([graph.busiest], dtype=np.int32), steps, steps)[0], np.asarray(
        search.colors
    )


@settings(max_examples=100)
@given(
    multigraphs(6, 9).filter(bool).map(connected),
    st.integers(0, 1),
    st.sets(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=6),
)
def test_agrees_with_brute_force(edges, spare, forbidden):
    num_colors = min(max_degree(edges) + spare, 6)
    rows = np.array(sorted(forbidden), dtype=np.int32).reshape(-1, 2)
    verdict, colors = backtrack(edges, num_colors, forbidden=rows)
    assert verdict == (COLORED if colorable(edges, num_colors, forbidden) else REFUTED)
    if verdict == COLORED:
        assert is_proper(edges, colors) and colors.max() < num_colors
        assert not {(end, c) for edge, c in zip(edges, colors, strict=True) for end in edge} & forbidden


@settings(max_examples=60)
@given(multigraphs(12, 30).filter(bool).map(connected))
def test_the_two_methods_agree(edges):
    search = CompleteSearch(indexed(edges), max_degree(edges), Budget())
    first, second = backtrack(edges, max_degree(edges), 100_000)[0], search.satisfy(2000)
    assert first == second or OPEN in (first, second)
    assert second != COLORED or is_proper(edges, search.colors)


def test_all_64_colors():
    edges = [(0, 1)] * 32 + [(1, 2)] * 32 + [(2, 3)] * 32
    verdict, colors = backtrack(edges, 64)
    assert verdict == COLORED and is_proper(edges, colors)


@pytest.mark.parametrize("size", [5, 51, 501])
def test_flower_snarks_take_linear_time(size):
    assert backtrack(flower_snark(size), 3, 20_000 * size)[0] == REFUTED


@pytest.mark.parametrize("size", range(4, 10))
def test_states_count_as_one_whatever_the_names_of_their_colors(size):
    """By Kotzig's theorem these line graphs are class 1 just if the flowers are, which is for even sizes."""
    edges = list(nx.convert_node_labels_to_integers(nx.line_graph(nx.Graph(flower_snark(size)))).edges)
    assert backtrack(edges, 4, 1 << 20)[0] == (REFUTED if size % 2 else COLORED)


def test_a_search_cut_short_is_open():
    search = CompleteSearch(indexed(complete(11)), 10, Budget())
    assert backtrack(complete(11), 10, 1000)[0] == search.satisfy(10) == OPEN


def test_sat_refutes():
    assert CompleteSearch(indexed(meredith()), 4, Budget()).satisfy() == REFUTED
    assert CompleteSearch(indexed(petersen()), 3, Budget()).satisfy() == REFUTED


@pytest.mark.parametrize("stop", [UndecidedError, KeyboardInterrupt])
def test_sat_can_be_stopped(stop):
    def interrupt(done):
        if stop is KeyboardInterrupt and time.monotonic() > started + 0.3:
            raise KeyboardInterrupt

    started, budget = time.monotonic(), Budget(0.3)
    budget.clock.on_progress = interrupt
    with pytest.raises(stop):
        CompleteSearch(indexed(complete(25)), 24, budget).satisfy()
