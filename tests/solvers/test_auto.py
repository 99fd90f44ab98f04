"""auto's choices, and the growth of the work, in counted steps."""

import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from helpers import complete, indexed, run_solver

import edgecolor as ec
from benchmarks.families import FAMILIES, generate
from edgecolor.core.job import Job
from edgecolor.solvers.auto.steps import STEPS, plan


def steps_per_edge(edges, solver):
    job = Job()
    result = run_solver(ec.Graph(edges), job, solver)
    assert ec.verify(edges, result)
    return job.budget.steps / len(edges)


def shuffled(edges):
    return np.random.default_rng(0).permutation(np.array(edges))


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_gets_max_degree_colors(family):
    edges = generate(family, 100_000)
    result = ec.color(edges)
    assert ec.verify(edges, result)
    assert result.num_colors == result.max_degree


@pytest.mark.parametrize(
    ("edges", "step", "reason"),
    [
        ([(0, 1), (1, 2)], "greedy", "first fit"),
        (complete(8), "circle", "complete graph"),
        (generate("bipartite-3", 300), "konig", "König"),
        (generate("bipartite-15", 30_000), "euler", "Euler"),
        (shuffled(generate("mesh", 300)), "kowalik", "Kowalik"),
        (generate("cubic", 300), "search", "chain search"),
    ],
)
def test_the_step_follows_the_graph_class(edges, step, reason):
    assert plan(indexed(edges), Job()) == step
    assert reason in ec.color(edges).reason


def test_a_hard_part_of_an_easy_graph_is_solved_alone_and_keeps_its_labels():
    edges = [(i, i + 1) for i in range(100, 30_100)] + [(u + 7, v + 7) for u, v in complete(5)]
    result = ec.color(edges)
    assert result.reason.startswith("crowded edges first")
    assert (result.num_colors, result.optimal) == (5, True)
    assert sorted(result.certificate.vertices) == [7, 8, 9, 10, 11]
    assert ec.verify(edges, result)


def test_a_multigraph_with_the_counts_of_a_complete_graph_is_not_taken_for_one():
    edges = [(0, 1), (0, 1), (2, 3), (2, 3), (0, 2), (1, 3)]
    assert ec.verify(edges, ec.color(edges))


def test_isolated_vertices_do_not_hide_a_complete_graph():
    result = ec.color(indexed([(2 * u, 2 * v) for u, v in complete(7)]))
    assert (result.reason, result.num_colors, result.optimal) == ("complete graph", 7, True)


@pytest.mark.parametrize("doubled", [False, True])
def test_vizing_grows_linearly_at_max_degree_three(doubled):
    def graph(size):
        if not doubled:
            return generate("cubic", size)
        order = size // 3 * 2
        ring = [(i, (i + 1) % order) for i in range(order)]
        return shuffled(ring + ring[::2])

    assert ec.color(graph(3000), solver="vizing").num_colors <= 4
    assert steps_per_edge(graph(300_000), "vizing") < 1.15 * steps_per_edge(graph(30_000), "vizing")


def two_stars(size):
    return shuffled([(hub, leaf + 2) for hub in (0, 1) for leaf in range(size // 2)])


def heavy_pentagon(size):
    return shuffled([(i, (i + 1) % 5) for i in range(5)] * (size // 5))


@pytest.mark.parametrize("solver", ["greedy", "vizing", "search", "auto"])
@pytest.mark.parametrize("make", [two_stars, heavy_pentagon, lambda size: generate("star-and-sparse", size)])
def test_huge_degrees_do_not_make_the_work_quadratic(make, solver):
    assert steps_per_edge(make(100_000), solver) < 150


@pytest.mark.parametrize(
    "graph", [nx.circular_ladder_graph(5001), nx.grid_2d_graph(41, 60, periodic=True), nx.hypercube_graph(7)]
)
def test_search_reaches_max_degree_on_structured_graphs(graph):
    edges = shuffled(list(nx.convert_node_labels_to_integers(graph).edges))
    result = ec.color(edges, solver="search")
    assert ec.verify(edges, result)
    assert result.num_colors == result.max_degree


@pytest.mark.parametrize("pairs", [complete(5), [(0, 1), (3, 4), (2, 3), (1, 2)]])
def test_fans_do_not_list_the_free_colors_of_thick_multigraphs_for_each_edge(pairs):
    assert steps_per_edge(np.repeat(pairs, 50_000 // len(pairs), axis=0), "vizing") < 300


def test_a_complete_graph_is_colored_whatever_the_time_limit():
    assert ec.color(np.transpose(np.triu_indices(1500, 1)), time_limit=0).num_colors == 1499


def test_the_manual_lists_the_steps_in_their_order():
    page = (Path(__file__).parents[2] / "docs" / "solvers.md").read_text("utf-8")
    listed = re.findall(r"^\| `(\w+)` \|", page.partition("## What `auto` does")[2], re.MULTILINE)
    assert listed == [step.name for step in STEPS]
