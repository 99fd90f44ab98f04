"""Each reduction against a SAT solver, on a formula of this file's own."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest
from helpers import indexed, is_proper, max_degree, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st
from named_graphs import (
    flower_lines,
    flower_snark,
    generalized_petersen,
    meredith,
    petersen,
    shifted,
    with_triangles,
)
from pysat.solvers import Cadical195

import edgecolor as ec
from edgecolor.core import Budget, Job, edge_subgraph
from edgecolor.proofs import color_counts
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED
from edgecolor.proofs.front_states import MOST_STATES, FrontStates
from edgecolor.proofs.fronts import FrontSearch
from edgecolor.proofs.tight_sets import TightSets


def colorable(edges, num_colors):
    """Parallel edges take rising colors, and those at the first vertex are fixed."""
    edges, colors = sorted(map(sorted, edges)), range(1, num_colors + 1)
    with Cadical195() as solver:
        for index, edge in enumerate(edges):
            solver.add_clause(
                [index * num_colors + c for c in colors if edge[0] != edges[0][0] or c == index + 1]
            )
        for (one, first), (other, second) in itertools.combinations(enumerate(edges), 2):
            for c, d in itertools.product(colors, colors) if set(first) & set(second) else ():
                if c == d or (first == second and c > d):
                    solver.add_clause([-one * num_colors - c, -other * num_colors - d])
        return solver.solve()


def induced(edges, vertices):
    return [edge for edge in edges if set(vertices).issuperset(edge)]


def blocks_for_vertices(edges, degree, sizes, rng):
    """Each vertex becomes a random regular graph less one vertex, or stays."""
    made, ports, start = [], {}, 0
    for vertex in sorted({end for edge in edges for end in edge}):
        size = rng.choice(sizes)
        block = nx.random_regular_graph(degree, size, rng) if size > 1 else nx.MultiGraph([(0, 1)] * degree)
        ports[vertex] = iter([start + end for _, end in block.edges(0)])
        made += shifted([edge for edge in block.edges() if 0 not in edge], start)
        start += max(size, 2)
    return made + [(next(ports[u]), next(ports[v])) for u, v in edges]


@st.composite
def near_snarks(draw):
    """Graphs with small cuts, of both classes, and with few edges missing."""
    rng, degree = random.Random(draw(st.integers(0, 10**6))), draw(st.sampled_from([3, 3, 4]))
    frame = generalized_petersen(5, rng.choice([1, 2, 2]))
    edges = blocks_for_vertices(frame + frame[10:] * (degree - 3), degree, [1, 1, 2 * degree - 2, 6], rng)
    return rng.sample(edges, len(edges) - rng.randrange(3)), degree


def cases():
    return st.one_of(near_snarks(), multigraphs(9, 16).filter(bool).map(lambda e: (e, max_degree(e))))


@settings(max_examples=50)
@given(cases())
def test_a_graph_is_colorable_just_if_its_pieces_are(case):
    edges, num_colors = case
    sets = TightSets(indexed(edges), num_colors, Job())
    sets.split(20_000)
    pieces, verdicts = sets.pieces().endpoints.tolist(), []
    assert max_degree(pieces) <= num_colors
    for piece in nx.connected_components(nx.Graph(pieces)):
        verdicts.append(colorable(induced(pieces, piece), num_colors))
        if not verdicts[-1]:
            assert not colorable(induced(edges, sets.expanded(np.array(list(piece))).tolist()), num_colors)
    assert all(verdicts) == colorable(edges, num_colors)
    if all(verdicts):
        colors = sets.join(ec.color(indexed(pieces), solver="exact").colors.astype(np.int32))
        assert is_proper(edges, colors) and colors.max() < num_colors


@settings(max_examples=50)
@given(cases().filter(lambda case: case[1] <= 8))
def test_the_front_agrees_with_sat(case):
    edges, num_colors = case
    edges = induced(edges, nx.node_connected_component(nx.Graph(edges), edges[0][0]))
    search = FrontSearch(indexed(edges), num_colors, Budget())
    verdict = search.decide(np.array(edges[0][:1], dtype=np.int32), 1 << 24)[0]
    if verdict == REFUTED:
        assert not colorable([edges[edge] for edge in search.swept()], num_colors)
    else:
        assert colorable(edges, num_colors) if verdict == COLORED else num_colors > 3


@settings(max_examples=12)
@given(st.lists(st.sampled_from(range(15)), max_size=4), st.lists(st.sampled_from(range(5)), max_size=2))
def test_counts_agree_with_sat(dropped, added):
    """Three copies of the Petersen graph, less some edges and with others."""
    edges = [edge for index, edge in enumerate(petersen() * 3) if index not in dropped]
    edges += [(0, 2 + end) for end in added]
    graph, num_colors = indexed(edges), max_degree(edges)
    assert color_counts.refute(graph, num_colors, Budget(), 1 << 30) != colorable(edges, num_colors)


@settings(max_examples=60)
@given(multigraphs(7, 7).filter(bool))
def test_counts_decide_small_multigraphs(edges):
    graph = edge_subgraph(indexed(edges * 2), np.arange(2 * len(edges), dtype=np.int32))[0]
    is_refuted = color_counts.refute(graph, graph.max_degree, Budget(), 1 << 30)
    assert is_refuted != colorable(edges * 2, graph.max_degree)


@pytest.mark.parametrize(("size", "verdict"), [(2000, COLORED), (2001, REFUTED)])
def test_a_long_ring_costs_the_front_a_lookup_an_edge(size, verdict):
    graph, budget = indexed(flower_lines(size)), Budget()
    assert FrontSearch(graph, 4, budget).decide(np.zeros(1, np.int32), 1 << 21, 32)[0] == verdict
    assert budget.steps < (1 << 20) + 32 * graph.num_edges


def test_lists_of_states_stay_right_while_the_memory_fills_and_is_forgotten():
    """Beside them, each state is a row with a set of vertices for each of five colors."""
    rng, states = np.random.default_rng(0), FrontStates(5, Budget())
    rows, total = [], 0
    for _ in range(2500):
        if not len(rows):
            number, rows, degrees = 0, np.zeros((1, 5), dtype=np.int64), []
        degrees += [0] * (7 - len(degrees))
        low, high = sorted(rng.choice(7, 2, replace=False).tolist())
        ends, choices = 1 << low | 1 << high, 5 - max(degrees[low], degrees[high])
        rows = np.concatenate([rows[rows[:, c] & ends == 0] | ends * (np.arange(5) == c) for c in range(5)])
        move = low | high << 6
        for field, flag in ((high, 1 << 13), (low, 1 << 12)):
            degrees[field] += 1
            if degrees[field] == 4:
                del degrees[field]
                rows, move = rows % (1 << field) | rows >> field + 1 << field, move | flag
        rows = np.sort(rows)
        rows = rows[np.unique(rows @ 128 ** np.arange(5), return_index=True)[1]]
        assert states.size(number) <= MOST_STATES
        number = states.after(number, move, choices)
        assert states.size(number) == len(rows) if move >> 12 else states.size(number) >= len(rows)
        total += states.size(number)
    assert total > 1_500_000


def test_a_wide_graph_costs_the_front_little():
    graph, budget = indexed(list(nx.random_regular_graph(3, 4000, 0).edges)), Budget()
    assert FrontSearch(graph, 3, budget).decide(np.zeros(1, np.int32), 1 << 18, 128)[0] == OPEN
    assert budget.steps < 1 << 19


@pytest.mark.parametrize(
    ("edges", "num_colors"),
    [
        *((petersen() * copies, 3 * copies + 1) for copies in (5, 7, 11, 1001)),
        ((petersen() * 11)[2:], 34),
        (with_triangles(petersen(), 4), 4),
        (with_triangles(petersen()) * 5, 16),
        (meredith(5), 6),
        (meredith(9), 10),
        (blocks_for_vertices(petersen(), 3, [200], random.Random(0)), 4),
        (flower_snark(16_667), 4),
    ],
    ids=lambda value: len(value) if isinstance(value, list) else value,
)
def test_the_default_call_proves_class_2(edges, num_colors):
    rng = np.random.default_rng(0)
    edges = rng.permutation(np.max(edges) + 1)[rng.permutation(edges)]
    result = ec.color(edges, repeats="keep")
    assert is_proper(edges, result.colors) and (result.num_colors, result.optimal) == (num_colors, True)


@pytest.mark.parametrize("edges", [petersen() * 6, with_triangles(generalized_petersen(7, 2), 4)])
def test_their_class_1_kin_get_no_more_colors(edges):
    assert ec.color(edges, repeats="keep").num_colors == max_degree(edges)
