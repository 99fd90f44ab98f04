import math
import random

import networkx as nx
import numpy as np
import pytest
from helpers import (
    brute_force_index,
    complete,
    cycle,
    indexed,
    is_proper,
    max_degree,
    multigraphs,
    run_solver,
)
from hypothesis import given
from named_graphs import flower_lines, flower_snark, generalized_petersen, meredith, petersen, shifted

import edgecolor as ec
from edgecolor.core.job import Job
from edgecolor.proofs import obstructions
from edgecolor.solvers.auto.loop import search_steps


def proven(edges, solver="auto"):
    """The result of a call that must be optimal with a sound certificate, and the steps that it took."""
    job = Job()
    result = run_solver(indexed(edges), job, solver)
    report = ec.verify(result.graph, result)
    assert report and report.certificate_holds is not False and result.optimal
    return result, job.budget.steps


def regular(degree, size):
    """A ring with chords of random lengths: class 1, since each length's cycles are even."""
    lengths = random.Random(degree).sample(range(1, size // 2, 2), degree // 2)
    edges = [(i, (i + length) % size) for length in lengths for i in range(size)]
    return edges + [(i, i + size // 2) for i in range(size // 2) if degree % 2]


def spliced(host, guest, cut):
    """Join two cubic graphs across a cut of one, two or three edges."""
    start = max(map(max, host)) + 1
    guest = shifted(guest, start)
    if cut == 3:
        ends = [[u + v - hub for u, v in part if hub in (u, v)] for part, hub in ((host, 0), (guest, start))]
        return [edge for edge in host + guest if not {0, start} & set(edge)] + list(zip(*ends, strict=True))
    (a, b), (c, d), x = host[0], guest[0], max(map(max, guest)) + 1
    links = [(a, c), (b, d)] if cut == 2 else [(a, x), (b, x), (x, x + 1), (c, x + 1), (d, x + 1)]
    return host[1:] + guest[1:] + links


@pytest.mark.parametrize("solver", ["auto", "search"])
@pytest.mark.parametrize(
    ("edges", "colors", "kind", "size"),
    [
        (petersen(), 4, "exhaustive", 10),
        (flower_snark(21), 4, "exhaustive", 84),
        (meredith(), 5, "exhaustive", 70),
        (generalized_petersen(9, 2), 3, "degree", 1),
        (cycle(3) * 2, 6, "overfull", 3),
        (cycle(3) + cycle(3)[:2], 5, "overfull", 3),
        ([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (4, 3)], 4, "overfull", 5),
        (petersen() * 3, 10, "exhaustive", 10),
    ],
)
def test_small_graphs_are_proven(solver, edges, colors, kind, size):
    result, _ = proven(edges, solver)
    assert (result.num_colors, result.certificate.kind, len(result.certificate.vertices)) == (
        colors,
        kind,
        size,
    )


@given(multigraphs(6, 11))
def test_agrees_with_brute_force(edges):
    assert proven(edges)[0].num_colors == brute_force_index(edges)


def test_multigraphs_reach_the_densest_odd_set():
    rng = random.Random(0)
    for _ in range(150):
        size = rng.randint(3, 12)
        pairs = [tuple(rng.sample(range(size), 2)) for _ in range(rng.randint(3, 2 * size))]
        edges = [pair for pair in pairs for _ in range(rng.randint(1, 20))]
        assert proven(edges)[0].num_colors == math.ceil(ec.fractional_chromatic_index(indexed(edges)))


@pytest.mark.parametrize("edges", [complete(41), regular(6, 1001), cycle(3) * 10_000])
def test_counting_comes_before_any_search(edges, monkeypatch):
    monkeypatch.setattr("edgecolor.proofs.obstructions.Obstructions", None)
    result, steps = proven(edges, "search")
    assert result.certificate.kind == "overfull" and steps < 100 * len(edges)


def test_a_hidden_heavy_set_raises_the_bound_at_once():
    edges = cycle(3) * 3000 + shifted(cycle(5) * 2900, 3) + [(0, 3), (4, 8), (8, 9)]
    result, steps = proven(edges)
    assert (result.num_colors, result.certificate.vertices) == (9000, (0, 1, 2))
    assert steps < 300 * len(edges)


@pytest.mark.parametrize(("size", "degree"), [(5, 4), (21, 6), (101, 4), (41, 40)])
def test_a_planted_overfull_set_is_found(size, degree):
    host = regular(degree, 20_000 // degree)
    guest = shifted(nx.random_regular_graph(degree, size, seed=1).edges, 20_000 // degree)
    links = list(zip(host[0], guest[0], strict=True))
    result, steps = proven(host[1:-degree] + guest[1:] + links)
    assert (result.num_colors, result.certificate.kind) == (degree + 1, "overfull")
    assert len(result.certificate.vertices) == size and steps < 300 * len(host)


@pytest.mark.parametrize("cut", [1, 2, 3])
@pytest.mark.parametrize("snark", [petersen(), flower_snark(31)])
def test_a_snark_on_a_large_cubic_graph(snark, cut):
    edges = spliced(list(nx.random_regular_graph(3, 6000, seed=1).edges), snark, cut)
    result, steps = proven(edges)
    assert result.num_colors == 4 and steps < search_steps(result.graph) // 3


def test_many_components_cost_no_more_than_one_each():
    parts = [generalized_petersen(9, 2)] * 300 + [complete(4)] * 300
    for last, colors in (([], 3), ([petersen()], 4)):
        edges = [edge for index, part in enumerate(parts + last) for edge in shifted(part, 18 * index)]
        result, steps = proven(edges)
        assert result.num_colors == colors and steps < 300 * len(edges)


def test_an_undecided_component_alone_gets_the_extra_color():
    easy = shifted(nx.random_regular_graph(4, 200, seed=1).edges, 300)
    edges = easy + flower_lines(15, 1)
    result = ec.color(edges)
    assert is_proper(edges, result.colors) and result.num_colors == 5 and not result.optimal
    assert result.colors[: len(easy)].max() == 3


def test_of_many_snarks_only_a_few_are_examined(monkeypatch):
    sizes, inquire = [], obstructions.CorePieces
    monkeypatch.setattr(
        obstructions, "CorePieces", lambda part, *rest: sizes.append(part.num_edges) or inquire(part, *rest)
    )
    result, _ = proven([edge for start in range(0, 20_000, 10) for edge in shifted(petersen(), start)])
    assert result.num_colors == 4 and sum(sizes) < 3000


@pytest.mark.parametrize("solver", ["auto", "exact"])
def test_easy_components_add_nothing_to_the_budget_of_a_hard_one(solver):
    easy = shifted(regular(5, 40_002), 90)
    job = Job()
    result = run_solver(indexed(easy + meredith(5)), job, solver)
    assert ec.verify(result.graph, result) and result.num_colors == 6
    assert job.budget.steps < search_steps(result.graph) // 2


def test_a_bound_from_the_unfinished_components_names_the_right_vertices():
    result, _ = proven(generalized_petersen(101, 2) + shifted(petersen(), 202))
    assert set(result.certificate.vertices) <= set(range(202, 212)) and result.num_colors == 4


@pytest.mark.parametrize("seed", range(3))
def test_dense_odd_halves_with_a_wide_cut(seed):
    rng = random.Random(seed)
    left, right = (rng.sample(shifted(complete(201), start), 20_100) for start in (0, 201))
    links = [link for pair in zip(left[:99], right[:99], strict=True) for link in zip(*pair, strict=True)]
    result, steps = proven(left[99:] + right[99:] + links)
    assert result.num_colors == 201 and steps < 170 * result.graph.num_edges


def test_the_time_limit_keeps_the_guarantee_and_the_bound():
    edges = petersen() * 101 + shifted(cycle(3) * 101, 10) + [(10, 11)]
    result = ec.color(np.array(edges), time_limit=0)
    assert is_proper(edges, result.colors) and result.num_colors <= max_degree(edges) + 102
    assert ec.verify(edges, result).certificate_holds is not False
