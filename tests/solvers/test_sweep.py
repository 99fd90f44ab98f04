"""The steps of auto for structured graphs: the new numbering, the sweep, the walkers and the reductions."""

import re
from functools import partial

import networkx as nx
import numpy as np
import pytest
from helpers import complete, indexed, is_proper, max_degree, multigraphs, run_solver
from hypothesis import given
from hypothesis import strategies as st
from named_graphs import petersen, with_triangles

import edgecolor as ec
from benchmarks import families, shapes
from edgecolor.analysis.breadth_first import BreadthFirst
from edgecolor.analysis.components import component_roots
from edgecolor.analysis.odd_cliques import OddCliques
from edgecolor.analysis.tree_like import is_tree_like
from edgecolor.core import Budget, IndexGraph, Job
from edgecolor.core.crowd import thin_out
from edgecolor.core.mates import Mates
from edgecolor.core.relay import Relay
from edgecolor.core.sweep import Sweep
from edgecolor.core.walkers import Walkers
from edgecolor.proofs.bottlenecks import Bottleneck
from edgecolor.solvers.auto import loop, sweep
from edgecolor.solvers.auto.attempt import Attempt

UNPROVEN = "line graph of an Apollonian dual"


def solved(edges, solver="auto", **options):
    """A checked result, and the steps that it took for each edge."""
    job = Job(**options)
    result = run_solver(indexed(edges), job, solver)
    report = ec.verify(result.graph, result)
    assert report and report.certificate_holds is not False
    return result, job.budget.steps / len(edges)


def shuffled(name, size):
    return shapes.reordered(shapes.generate(name, size), "shuffled")


@given(multigraphs(14, 25).filter(len), st.integers(0, 99))
def test_breadth_first_numbers_the_same_graph(edges, first):
    graph = indexed(edges)
    order = BreadthFirst(graph, Budget(), first % graph.num_vertices)
    ends = order.graph.endpoints
    assert sorted(order.edges) == list(range(len(edges)))
    assert np.array_equal(np.sort(order.vertices[ends]), np.sort(graph.endpoints[order.edges]))
    assert (ends[:, 0] > ends[:, 1]).all() and (np.diff(ends[:, 0]) >= 0).all()
    afresh = IndexGraph(ends, len(order.vertices))
    assert np.array_equal(order.graph.degrees, afresh.degrees)
    assert np.array_equal(component_roots(order.graph, Budget()), component_roots(afresh, Budget()))
    last = len(order.vertices) - 1
    depth = nx.shortest_path_length(nx.Graph(ends.tolist()), last)
    assert sorted(depth.values()) == [depth[last - place] for place in range(len(depth))]


@given(multigraphs(8, 150).filter(len), st.sampled_from([0, 12]), st.integers(0, 2), st.integers(0, 99))
def test_the_coloring_is_proper_wherever_sweep_and_walkers_stop(edges, wage, spare, seed):
    job, num_colors = Job(seed), max_degree(edges) + spare
    graph = BreadthFirst(indexed(edges), job.budget, 0).graph
    mates = Mates(graph, num_colors, job.rng, job.budget)
    Sweep(mates).run(wage, seed % 2)
    for steps in (1, 30, 1000):
        left = Walkers(mates).run(steps)
        colors = mates.colors()
        assert np.count_nonzero(colors < 0) == left and colors.max() < num_colors
        assert is_proper(graph.endpoints[colors >= 0], colors[colors >= 0])


@pytest.mark.parametrize(("degree", "copies"), [(3, 1), (3, 4), (7, 1), (16, 2), (32, 1)])
@pytest.mark.parametrize("seed", range(2))
def test_a_crowd_of_holes_thins_out_and_none_is_lost(degree, copies, seed):
    rng = np.random.default_rng(seed)
    edges = rng.permutation(np.repeat(families.regular(degree, 60_000, rng), copies, axis=0))
    job, graph = Job(seed), indexed(edges)
    mates = Mates(graph, degree * copies, job.rng, job.budget)
    Sweep(mates).run(0, seed)
    before = mates.count
    thin_out(mates)
    colors = mates.scanned_colors()
    assert np.count_nonzero(colors < 0) == mates.count < before
    assert is_proper(graph.endpoints[colors >= 0], colors[colors >= 0])


def test_kicked_holes_do_not_chase_each_other_round_a_cycle(monkeypatch):
    """About one of 300 such runs ends with two on one cycle, where each sees only the other's marks."""
    graph = indexed(shuffled("dual of an Apollonian network", 3000))
    monkeypatch.setattr("edgecolor.core.clock.Clock.check", lambda *_: pytest.fail("a whole slice of steps"))
    for seed in range(1000):
        job = Job(seed)
        mates = Mates(graph, 3, job.rng, job.budget)
        Sweep(mates).run(0, True)
        assert Walkers(mates).run(3000 * (1 + seed % 4)) < graph.num_edges // 10


@given(multigraphs(8, 60).filter(len), st.integers(0, 99))
def test_colors_are_read_off_edges_in_any_order(edges, seed):
    job, graph = Job(seed), indexed(edges)
    mates = Mates(graph, graph.max_degree, job.rng, job.budget)
    Sweep(mates).run(0, False)
    left = Walkers(mates).run(30)
    colors = mates.scanned_colors()
    assert np.count_nonzero(colors < 0) == left
    assert is_proper(graph.endpoints[colors >= 0], colors[colors >= 0])


@pytest.mark.parametrize(("degree", "first", "second"), [(3, 0, 2), (4, 3, 1), (40, 35, 4)])
@pytest.mark.parametrize("seed", range(4))
def test_a_relay_swaps_just_the_chain_through_its_start(degree, first, second, seed):
    job, edges = Job(seed), families.regular(degree, 10_000 * degree, np.random.default_rng(seed))
    graph = BreadthFirst(indexed(edges), job.budget, 0).graph
    mates = Mates(graph, degree, job.rng, job.budget)
    Sweep(mates).run(0, False)
    Walkers(mates).run(graph.num_edges // 4**seed)
    for start in (0, 256, 777, graph.num_vertices - 1):
        before = mates.colors()
        is_either = (before == first) | (before == second)
        roots = component_roots(IndexGraph(graph.endpoints[is_either], graph.num_vertices), job.budget)
        is_swapped = is_either & (roots[graph.endpoints[:, 0]] == roots[start])
        Relay(mates).swap(start, first, second)
        assert np.array_equal(mates.colors(), np.where(is_swapped, first + second - before, before))
    assert Walkers(mates).run(50 * graph.num_edges) == 0 and is_proper(graph.endpoints, mates.colors())


@pytest.mark.parametrize("order", shapes.ORDERS)
@pytest.mark.parametrize(
    "name",
    ["random cubic", "twisted honeycomb torus", "generalized Petersen, 7", "random cubic, with triangles"],
)
def test_only_a_graph_without_short_cycles_looks_like_a_tree(name, order):
    graph = indexed(shapes.reordered(shapes.generate(name, 60_000), order))
    assert {is_tree_like(graph, center, Budget()) for center in (0, 99)} == {name == "random cubic"}


@pytest.mark.parametrize("order", ["natural", "shuffled"])
@pytest.mark.parametrize("name", [name for name in shapes.SHAPES if name != UNPROVEN])
def test_every_shape_is_proven_in_few_steps(name, order):
    result, steps = solved(shapes.reordered(shapes.generate(name, 20_000), order))
    assert result.optimal and steps < 140


def test_a_large_graph_that_stays_unproven_is_given_up_soon():
    result, steps = solved(shuffled(UNPROVEN, 300_000))
    assert (result.num_colors, result.optimal) == (5, False) and steps < 400


@pytest.mark.parametrize("seed", range(4))
def test_walkers_do_not_pay_a_logarithm_on_a_random_cubic_graph(seed):
    result, steps = solved(families.generate("cubic", 300_000, seed))
    assert steps < 16 and result.reason == "first fit, then holes that walk until they meet"


@pytest.mark.parametrize("seed", range(6))
def test_the_last_holes_of_a_torus_end_in_one_place(seed):
    assert solved(shuffled("triangular torus", 100_000), seed=seed)[1] < 12


@pytest.mark.parametrize(
    ("name", "is_repaired"), [("triangular torus, 100 edges rewired", True), ("cubic torus", False)]
)
def test_a_wide_front_is_repaired_only_on_a_surface(name, is_repaired):
    attempt = Attempt(indexed(shuffled(name, 600_000)), 6, Job(), None)
    attempt.fit()
    attempt.renumber()
    assert attempt.front**2 > 100 * attempt.graph.num_vertices and bool(sweep._wage(attempt)) == is_repaired


@pytest.mark.parametrize("name", [name for name in shapes.SHAPES if re.search("snark|bridge|odd tori", name)])
def test_a_large_graph_of_class_2_is_refuted_in_few_steps(name):
    result, steps = solved(shuffled(name, 240_000))
    assert result.optimal and result.num_colors == result.max_degree + 1 and steps < 80


def test_vertices_that_are_nearly_in_large_cliques_cost_few_steps():
    graph, budget = indexed(shapes.generate("ring of K300, 2 links", 100_000)), Budget()
    assert OddCliques(graph, 299, budget).num_contracted == 0 and budget.steps < 40 * graph.num_edges


def test_a_small_graph_whose_search_stalls_is_swept(monkeypatch):
    monkeypatch.setattr("edgecolor.solvers.auto.chain_search.run", lambda attempt: None)
    monkeypatch.setattr("edgecolor.solvers.auto.obstructions.run", lambda attempt: None)
    monkeypatch.setattr("edgecolor.solvers.auto.loop._load", loop._load.__wrapped__)
    result, _ = solved(shuffled("triangular torus", 1000))
    assert result.optimal and "front" in result.reason


def test_the_seed_decides_the_colors():
    edges = shuffled("triangular mesh", 20_000)
    first, again, other = (ec.color(edges, seed=seed).colors for seed in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)


def test_a_bound_names_the_vertices_as_they_were_given():
    ring = shapes.generate("circulant 1, 2", 6000)
    edges = np.concatenate([ring, np.array(complete(5)) + 5000])
    result, _ = solved(edges)
    assert result.certificate.vertices == (5000, 5001, 5002, 5003, 5004)


@given(st.sampled_from([3, 5, 7]), st.integers(0, 2), st.integers(0, 3), st.integers(0, 99))
def test_any_coloring_extends_to_the_odd_cliques(order, depth, removed, seed):
    edges = np.array(nx.random_regular_graph(order, order + 3, seed=seed).edges)
    for _ in range(depth):
        edges = shapes.truncated(lambda *_, edges=edges: edges, order, 0, None)
    edges = shapes.reordered(edges, "shuffled", seed)[removed:]
    cliques = OddCliques(indexed(edges), order, Budget())
    part, kept = cliques.contracted()
    colors = np.full(len(edges), -1, dtype=np.int32)
    colors[kept] = ec.color(indexed(part.endpoints), solver="greedy").colors
    cliques.extend(colors)
    assert is_proper(edges, colors) and colors.max() == colors[kept].max()
    assert removed or len(kept) <= order * (order + 3) // 2
    assert len(cliques.expanded(np.flatnonzero(part.degrees))) == len(np.unique(edges))


def test_a_proof_comes_back_through_the_odd_cliques():
    result, _ = solved(with_triangles(petersen(), 7))
    assert (result.num_colors, result.optimal) == (4, True)


@pytest.mark.parametrize(("copies", "colors"), [(1000, 3000), (1002, 3006)])
def test_bundles_are_halved_where_the_simple_graph_needs_too_many_colors(copies, colors):
    result, _ = solved(np.repeat(petersen(), copies, axis=0))
    assert result.num_colors == colors and result.reason.startswith("parallel edges in equal bundles")


def test_one_odd_bundle_far_from_the_start_is_noticed():
    edges = np.repeat(shapes.generate("triangular torus", 6000), 2, axis=0)[:-1]
    result, _ = solved(edges)
    assert result.num_colors == 12 and "bundles" not in result.reason


def test_a_few_holes_in_a_dense_graph_are_repaired():
    runs = [solved(families.generate("dense", 100_000, seed)) for seed in range(16)]
    assert "first fit, then a few chains" in {result.reason for result, _ in runs}
    assert max(steps for _, steps in runs) < 3 * min(steps for _, steps in runs)


@pytest.mark.parametrize("solver", ["auto", "vizing"])
def test_sorted_edges_cost_a_dense_graph_little(solver):
    edges = families.generate("dense", 200_000)
    assert solved(edges[np.lexsort(edges.T[::-1])], solver)[1] < 2.5 * solved(edges, solver)[1]


@pytest.mark.parametrize(
    "make",
    [
        lambda: np.repeat([(0, 1), (1, 2), (2, 0)], 100_000, axis=0),
        lambda: np.random.default_rng(0).permutation(np.transpose(np.triu_indices(701, 1)))[400:],
        lambda: shuffled("circulant 1 to 10", 300_000),
        lambda: families.generate("bipartite-15", 300_000),
    ],
)
def test_a_time_limit_adds_next_to_no_work(make):
    edges = make()
    assert solved(edges, time_limit=0)[1] < 1.3 * solved(edges)[1]


@pytest.mark.parametrize("degree", [3, 7])
def test_walkers_that_the_time_limit_stops_lose_no_hole(degree):
    edges = shapes.bridged(partial(families.regular, degree), 70_000, np.random.default_rng(0))
    job, graph = Job(time_limit=0), indexed(edges)
    mates = Mates(graph, graph.max_degree, job.rng, job.budget)
    with job.budget.clock.heeded(False):
        Sweep(mates).run(0, False)
    assert Walkers(mates).run(1 << 40) == np.count_nonzero(mates.scanned_colors() < 0) > 0
    assert solved(edges, time_limit=0)[0].num_colors == graph.max_degree + 1
    assert is_proper(edges, ec.extend(edges, {0: 1}, time_limit=0).colors)


def test_fans_need_few_attempts_on_a_thick_triangle_within_a_graph():
    edges = np.concatenate([np.repeat([(0, 1), (1, 2), (2, 0)], 50_000, axis=0), [(0, 3), (3, 4), (4, 5)]])
    result, steps = solved(edges, "vizing")
    assert result.num_colors == 150_000 and steps < 60


@pytest.mark.parametrize("order", shapes.ORDERS)
def test_kowalik_peels_a_large_mesh_in_any_order(order):
    result, _ = solved(shapes.reordered(families.generate("mesh", 100_000), order), "kowalik")
    assert result.num_colors == 6


@given(multigraphs(9, 30).filter(len), st.integers(0, 1), st.data())
def test_a_set_that_a_flow_is_stuck_in_is_overfull(edges, spare, data):
    ballast = np.arange(10, 2010).reshape(-1, 2)  # the work is in proportion to the edges
    graph = IndexGraph(np.concatenate([edges, ballast]).astype(np.int32), 2010)
    num_colors = max_degree(edges) + spare
    holes = np.array(data.draw(st.lists(st.sampled_from(np.unique(edges).tolist()), min_size=1, max_size=4)))
    found = Bottleneck(graph, num_colors, Budget()).overfull_set(holes[0], holes)
    if found is not None:
        inner = np.isin(graph.endpoints, found).all(axis=1).sum()
        assert len(set(found)) == len(found) and len(found) % 2 and inner > len(found) // 2 * num_colors


@pytest.mark.parametrize("kind", ["twins", "pendant", "bridge"])
def test_a_large_overfull_set_behind_a_small_cut_is_found_at_once(kind):
    half = shapes.generate("random cubic" if kind == "bridge" else "triangular torus of odd order", 120_000)
    cut, half, order = half[0], half[1:], half.max() + 1
    edges = {
        "twins": [half, half + order, families.pairs(cut, cut + order)],
        "pendant": [half, [(cut[0], order)]],
        "bridge": [half, families.pairs(cut, order), [(order, order + 1)]],
    }[kind]
    result, steps = solved(np.concatenate(edges))
    assert result.optimal and result.certificate.kind == "overfull" and steps < 80
