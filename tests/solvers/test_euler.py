import math

import numpy as np
import pytest
from helpers import bipartite_multigraphs, cycle, indexed, is_proper, max_degree
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.core.job import Job
from edgecolor.solvers.bipartite import euler

PRIMES = [3, 5, 7, 11, 13, 23, 47, 127]
AROUND_POWERS_OF_TWO = [2**power + offset for power in range(1, 9) for offset in (-1, 0, 1)]


def regular(degree, size, seed=0):
    rng = np.random.default_rng(seed)
    right = rng.permuted(np.tile(np.arange(size), (degree, 1)), axis=1).ravel()
    return rng.permutation(np.column_stack([np.tile(np.arange(size), degree), size + right]))


def scrambled(edges):
    rng = np.random.default_rng(0)
    return rng.permutation(rng.permutation(np.max(edges) + 1)[np.asarray(edges)])


def honeycomb(size):
    side = 2 * math.isqrt(size // 6)
    grid = np.arange(side * side).reshape(side, side)
    even = np.add.outer(range(side), range(side)) % 2 == 0
    rows = np.column_stack([grid.ravel(), np.roll(grid, 1, 1).ravel()])
    return scrambled(np.concatenate([rows, np.column_stack([grid[even], np.roll(grid, 1, 0)[even]])]))


def fat_cycle(size, weights):
    length = size // sum(weights)
    return scrambled(np.repeat(cycle(2 * length), np.tile(weights, length), axis=0))


def star_and_sparse(size):
    leaves = np.arange(1, size // 2)
    return np.concatenate([np.column_stack([0 * leaves, leaves]), size + regular(3, size // 6)])


def check(edges, seed=0):
    result = ec.color(edges, solver="euler", seed=seed)
    assert is_proper(edges, result.colors)
    assert result.num_colors == max_degree(edges)


@given(bipartite_multigraphs(max_side=12, max_edges=150), st.integers(0, 99))
def test_irregular_multigraphs_get_max_degree_colors(edges, seed):
    check(edges, seed)


@pytest.mark.parametrize("degree", sorted({*PRIMES, *AROUND_POWERS_OF_TWO, 6, 22, 90}))
def test_regular_multigraphs_and_their_subgraphs(degree):
    for size in (1, 2, 3, 17, 3000 // degree):
        edges = regular(degree, size, seed=size)
        check(edges.tolist())
        check(edges[: len(edges) * 9 // 10].tolist())


SHAPES = {
    "cubic": lambda size: regular(3, size // 3),
    "degree 23": lambda size: regular(23, size // 23),
    "honeycomb": honeycomb,
    "cycle of multiplicities 1 and 2": lambda size: fat_cycle(size, (1, 2)),
    "cycle of multiplicities 1 and 10": lambda size: fat_cycle(size, (1, 10)),
    "huge multiplicities": lambda size: regular(size // 5 + 1, 5),
    "star and sparse": star_and_sparse,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_steps_grow_like_m_log_m(shape):
    for size in (3000, 30_000, 300_000):
        edges, job = SHAPES[shape](size), Job()
        graph = indexed(edges)
        colors = euler.solve(graph, job).colors
        assert (colors.min(), colors.max()) == (0, graph.max_degree - 1)
        assert np.diff(np.sort((edges.astype(np.int64) << 32 | colors[:, None]).ravel())).all()
        assert job.budget.steps < 5 * size * math.log2(size)


@pytest.mark.parametrize("allowance", [0, 1])
def test_walks_finish_what_the_search_leaves(monkeypatch, allowance):
    monkeypatch.setattr(euler, "SEARCH_ALLOWANCE", allowance)
    check(honeycomb(6000).tolist())


def test_at_most_log_degree_matchings_are_sought(monkeypatch):
    sought, match = [], euler._match_first_row
    monkeypatch.setattr(euler, "_match_first_row", lambda *args: (sought.append(1), match(*args)))
    for degree in range(1, 200):
        sought.clear()
        ec.color(regular(degree, 3), solver="euler")
        assert len(sought) <= math.log2(degree)
        assert bool(sought) == (degree.bit_count() > 1)


def test_a_seed_repeats_its_own_coloring():
    edges = regular(11, 40)
    first, again, other = (ec.color(edges, solver="euler", seed=seed).colors.tolist() for seed in (1, 1, 2))
    assert first == again != other


def test_an_odd_cycle_is_refused():
    with pytest.raises(ec.NotApplicableError, match=r"euler needs a bipartite graph.*odd cycle"):
        ec.color(cycle(5), solver="euler")


def test_the_time_limit_stops_it():
    with pytest.raises(ec.UndecidedError):
        ec.color(regular(15, 10_000), solver="euler", time_limit=0)
