import itertools
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import complete, cycle, indexed, multigraphs, simple_graphs
from hypothesis import given, settings
from hypothesis import strategies as st

from edgecolor.analysis.density.edge_shares import EdgeShares, SmallestFirst
from edgecolor.analysis.density.mad import max_average_degree
from edgecolor.core.budget import Budget
from edgecolor.errors import UndecidedError


def mad(edges):
    return max_average_degree(indexed(edges), Budget())


def densities(edges):
    vertices = sorted({end for edge in edges for end in edge})
    for size in range(1, len(vertices) + 1):
        for subset in map(set, itertools.combinations(vertices, size)):
            yield Fraction(sum(u in subset and v in subset for u, v in edges), size), subset


def grid(rows, columns):
    index = np.arange(rows * columns).reshape(rows, columns)
    steps = [(index[:-1], index[1:]), (index[:, :-1], index[:, 1:])]
    return np.vstack([np.column_stack([first.ravel(), second.ravel()]) for first, second in steps])


@settings(max_examples=80)
@given(multigraphs(9, 25) | simple_graphs(10, 20))
def test_mad_equals_brute_force(edges):
    assert mad(edges) == 2 * max((density for density, _ in densities(edges)), default=0)


@given(multigraphs(8, 25).filter(len), st.fractions(Fraction(1, 2), 1, max_denominator=9), st.randoms())
def test_the_flow_keeps_every_densest_set_from_any_start(edges, scale, random):
    table = list(densities(edges))
    highest = max(density for density, _ in table)
    split = np.array([random.random() for _ in edges])
    found = set(np.flatnonzero(EdgeShares(indexed(edges), scale * highest, split, Budget()).overloaded()))
    if scale == 1:
        assert not found
    else:
        assert all(subset <= found for density, subset in table if density == highest)
        assert sum(u in found and v in found for u, v in edges) > scale * highest * len(found)


@given(multigraphs(5, 9).filter(len), st.lists(st.integers(0, 6), min_size=9), st.integers(0, 8))
def test_mad_of_a_subdivided_graph(skeleton, lengths, petal):
    """The densest set has whole paths only, so it is enough to try each choice of them."""
    fresh = itertools.count(5)
    paths = [[u, *itertools.islice(fresh, size), v] for (u, v), size in zip(skeleton, lengths, strict=False)]
    paths += [[0, *itertools.islice(fresh, petal), 0]] if petal else []
    choices = (choice for size in range(len(paths)) for choice in itertools.combinations(paths, size + 1))
    best = max(
        Fraction(sum(len(path) - 1 for path in choice), len(set(itertools.chain(*choice))))
        for choice in choices
    )
    assert mad([edge for path in paths for edge in itertools.pairwise(path)]) == 2 * best


def test_work_on_a_long_cycle_with_chords():
    edges = np.vstack([cycle(50_000), np.random.default_rng(0).choice(50_000, (100, 2), replace=False)])
    budget = Budget()
    assert max_average_degree(indexed(edges), budget) > Fraction(2 * 50_100, 50_000)
    assert budget.steps < 100 * len(edges)


@given(multigraphs().filter(len))
def test_peeling_always_takes_a_least_degree(edges):
    order, degrees = SmallestFirst(indexed(edges), Budget()).peel()
    left = nx.MultiGraph(edges)
    left.add_nodes_from(range(len(order)))
    for vertex, degree in zip(order.tolist(), degrees.tolist(), strict=True):
        assert degree == left.degree[vertex] == min(dict(left.degree).values())
        left.remove_node(vertex)


@pytest.mark.parametrize("seed", range(6))
def test_mad_equals_the_linear_program(seed):
    """The highest density is the least load that a fractional orientation can keep every vertex under."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array, hstack

    rng = np.random.default_rng(seed)
    edges = grid(14, 17) if seed % 2 else np.array(cycle(200) + [(i, i + 1 + i * 7 % 90) for i in range(9)])
    edges = edges[rng.random(len(edges)) < (0.9 if seed % 2 else 0.995)]
    size, count = len(edges), edges.max() + 1
    signs = coo_array((np.tile([1, -1], size), (edges.ravel(), np.arange(2 * size) // 2)))
    least = linprog(
        np.append(np.zeros(size), 1),
        hstack([signs, -np.ones((count, 1))]),
        -np.bincount(edges[:, 1], minlength=count),
        bounds=[(0, 1)] * size + [(0, None)],
    )
    assert mad(edges) == 2 * Fraction(least.fun).limit_denominator(int(count))


def test_a_hub_whose_load_passes_32_bits():
    size = 70_000
    hubs = [(hub, leaf) for hub in (0, 1) for leaf in range(2, size + 3)]
    assert size * size > 2**32
    assert mad(hubs) == Fraction(4 * (size + 1), size + 3)


@pytest.mark.parametrize(
    ("edges", "expected", "steps_per_edge"),
    [
        (complete(200), 199, 5),
        (cycle(50_000), 2, 5),
        (cycle(50_000)[1:], Fraction(2 * 49_999, 50_000), 5),
        ([(child // 3, child + 1) for child in range(50_000)], Fraction(100_000, 50_001), 5),
        ([*cycle(50_000), (0, 20_000)], Fraction(2 * 50_001, 50_000), 100),
        (grid(2, 20_000), Fraction(59_998, 20_000), 100),
        (grid(150, 150), Fraction(4 * 149, 150), 400),
        ([(0, 1)] * 50_000 + [(1, 2)], 50_000, 50),
    ],
    ids=["complete", "cycle", "path", "tree", "theta", "ladder", "grid", "bundle"],
)
def test_work_on_even_graphs(edges, expected, steps_per_edge):
    budget = Budget()
    assert max_average_degree(indexed(edges), budget) == expected
    assert budget.steps <= steps_per_edge * len(edges)


def test_the_time_limit_stops_it():
    with pytest.raises(UndecidedError):
        max_average_degree(indexed(grid(100, 100)), Budget(0))
