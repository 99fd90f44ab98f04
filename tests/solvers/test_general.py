"""What greedy, konig, vizing, search and auto promise on any graph of their class."""

import itertools

import numpy as np
import pytest
from helpers import (
    bipartite_multigraphs,
    cycle,
    is_proper,
    max_degree,
    multigraphs,
    multiplicity,
    simple_graphs,
)
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec

seeds = st.integers(0, 2**70)


def first_fit(edges):
    used, colors = {}, []
    for u, v in edges:
        taken = used.setdefault(u, set()) | used.setdefault(v, set())
        colors.append(next(color for color in itertools.count() if color not in taken))
        used[u].add(colors[-1])
        used[v].add(colors[-1])
    return colors


def skewed(seed, num_vertices, num_edges, bipartite=False):
    """A multigraph with hubs and leaves, whose Δ is far above one machine word."""
    rng = np.random.default_rng(seed)
    weights = np.arange(1, num_vertices + 1) ** -rng.uniform(0, 1.3)
    ends = rng.choice(num_vertices, (num_edges, 2), p=weights / weights.sum())
    ends = 2 * ends + [0, 1] if bipartite else ends
    return [(u, v) for u, v in ends.tolist() if u != v]


def guarantee(edges):
    return min(max_degree(edges) + multiplicity(edges), 3 * max_degree(edges) // 2)


@given(multigraphs())
def test_greedy_is_first_fit(edges):
    assert ec.color(edges, solver="greedy").colors.tolist() == first_fit(edges)


@pytest.mark.parametrize(("num_vertices", "num_edges"), [(3, 5000), (8, 3000), (60, 3000), (1500, 4000)])
@pytest.mark.parametrize("seed", range(3))
def test_greedy_is_first_fit_with_many_colors(num_vertices, num_edges, seed):
    edges = skewed(seed, num_vertices, num_edges)
    assert ec.color(edges, solver="greedy").colors.tolist() == first_fit(edges)


@given(bipartite_multigraphs(), seeds, st.sampled_from(["konig", "auto", "search"]))
def test_bipartite_graphs_get_max_degree_colors(edges, seed, solver):
    result = ec.color(edges, solver=solver, seed=seed)
    assert is_proper(edges, result.colors)
    assert result.num_colors == max_degree(edges)


@given(st.one_of(simple_graphs(), multigraphs()), seeds, st.sampled_from(["vizing", "search", "auto"]))
def test_vizing_and_shannon_bounds_hold(edges, seed, solver):
    result = ec.color(edges, solver=solver, seed=seed)
    assert is_proper(edges, result.colors)
    assert result.lower_bound <= result.num_colors <= guarantee(edges)
    assert set(result.colors.tolist()) == set(range(result.num_colors))


@pytest.mark.parametrize("solver", ["konig", "vizing", "search", "auto"])
@pytest.mark.parametrize(("num_vertices", "num_edges"), [(5, 900), (40, 3000), (900, 6000)])
@pytest.mark.parametrize("seed", range(4))
def test_guarantees_hold_with_many_colors(solver, num_vertices, num_edges, seed):
    edges = skewed(seed, num_vertices, num_edges, bipartite=solver == "konig")
    result = ec.color(edges, solver=solver, seed=seed)
    assert is_proper(edges, result.colors)
    assert result.num_colors <= (max_degree(edges) if solver == "konig" else guarantee(edges))


def test_konig_names_an_odd_cycle():
    with pytest.raises(ec.NotApplicableError, match="is an odd cycle") as caught:
        ec.color([("x", "a"), ("a", "b"), ("b", "c"), ("c", "a")], solver="konig")
    assert sorted(caught.value.witness) == ["a", "b", "c"]


def test_a_long_odd_cycle_is_cut_short_in_the_message():
    with pytest.raises(ec.NotApplicableError, match=r"\(989 more\)") as caught:
        ec.color(cycle(1001), solver="konig")
    assert len(caught.value.witness) == 1001
