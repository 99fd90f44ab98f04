import itertools
import random

import numpy as np
import pytest
from helpers import complete, cycle, indexed, is_proper, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.conflicts.lists import ends_of
from edgecolor.conflicts.rules import Rules
from edgecolor.core.job import Job
from edgecolor.schedule.precoloring.attempt import Attempt
from edgecolor.schedule.precoloring.problem import Problem, lists_from

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once in each direction")

PATH = [(0, 1), (1, 2), (2, 3), (3, 4)]


@st.composite
def problems(draw, graphs):
    edges = draw(graphs)
    vertices = sorted({end for edge in edges for end in edge})
    rng = random.Random(draw(st.integers(0, 999)))
    forbidden = {v: set(rng.sample(range(5), rng.randrange(3))) for v in vertices}
    used, fixed = {(v, color) for v in vertices for color in forbidden[v]}, {}
    for index, edge in enumerate(edges):
        color = rng.randrange(5) if rng.random() < 0.4 else None
        if color is not None and not used & (ends := {(end, color) for end in edge}):
            fixed[index], used = color, used | ends
    return edges, fixed, forbidden


def fewest(edges, fixed, forbidden):
    def fits(done, used, k):
        if done == len(edges):
            return True
        return any(
            fits(done + 1, used | ends, k)
            for color in range(k)
            if fixed.get(done, color) == color and not used & (ends := {(end, color) for end in edges[done]})
        )

    blocked = {(vertex, color) for vertex, colors in forbidden.items() for color in colors}
    return next(k for k in itertools.count() if fits(0, blocked, k))


def assert_extends(result, edges, fixed, forbidden):
    colors = result.colors.tolist()
    assert is_proper(edges, colors)
    assert all(colors[index] == color for index, color in fixed.items())
    assert not any(c in forbidden.get(end, ()) for edge, c in zip(edges, colors, strict=True) for end in edge)
    assert result.lower_bound <= result.num_colors == max(colors, default=-1) + 1
    assert ec.verify(edges, result)


@given(problems(multigraphs()), st.sampled_from([None, 0]))
def test_constraints_always_hold(problem, time_limit):
    edges, fixed, forbidden = problem
    assert_extends(ec.extend(edges, fixed, forbidden, time_limit=time_limit), *problem)


@given(problems(multigraphs(6, 7)))
def test_small_problems_are_solved_and_refuted_exactly(problem):
    edges, fixed, forbidden = problem
    k = fewest(*problem)
    for max_colors in (None, k):
        result = ec.extend(edges, fixed, forbidden=forbidden, max_colors=max_colors)
        assert_extends(result, *problem)
        assert result.num_colors == result.lower_bound == k
    if k:
        with pytest.raises(ec.InfeasibleError, match=f"max_colors={k - 1} is too few") as caught:
            ec.extend(edges, fixed, forbidden=forbidden, max_colors=k - 1)
        assert caught.value.certificate.vertices


def test_fixed_colors_keep_their_numbers(tmp_path):
    assert ec.extend(PATH, {1: 0}).colors.tolist() == [1, 0, 1, 0]
    for color in (7, 10**9):
        result = ec.extend(PATH, {1: color})
        assert (result.num_colors, result.optimal) == (color + 1, True)
        assert (result.certificate.kind, result.certificate.vertices) == ("fixed", (1, 2))
        result.save(tmp_path / "gaps.json")
        loaded = ec.load(tmp_path / "gaps.json")
        assert loaded.colors.tolist() == result.colors.tolist()
        assert (loaded.num_colors, loaded.certificate) == (color + 1, result.certificate)


def test_a_fixed_round_of_a_tournament_costs_no_color():
    edges = complete(40)
    fixed = {edges.index((team, team + 1)): 5 for team in range(0, 40, 2)}
    result = ec.extend(edges, fixed)
    assert_extends(result, edges, fixed, {})
    assert result.num_colors == 39


def latin_square(n, share, seed):
    """A complete bipartite graph, with a share of the cells of some Latin square fixed."""
    edges = [(row, n + column) for row in range(n) for column in range(n)]
    random.Random(seed).shuffle(edges)
    colors = ec.color(edges, solver="konig", seed=seed).colors.tolist()
    color_of, shown = (
        dict(zip(edges, colors, strict=True)),
        set(random.Random(0).sample(edges, int(share * n * n))),
    )
    edges.sort()
    return edges, {index: color_of[edge] for index, edge in enumerate(edges) if edge in shown}


@pytest.mark.parametrize("share", [0.2, 0.6, 0.9])
def test_completes_latin_squares(share):
    edges, fixed = latin_square(14, share, seed=1)
    assert_extends(result := ec.extend(edges, fixed, max_colors=14), edges, fixed, {})
    assert result.optimal


@pytest.mark.parametrize("order", [20, 25, 30])
def test_latin_squares_need_no_max_colors(order):
    for seed, share in enumerate([0.4, 0.5, 0.58, 0.62, 0.7]):
        edges, fixed = latin_square(order, share, seed)
        result = ec.extend(edges, fixed)
        assert_extends(result, edges, fixed, {})
        assert (result.num_colors, result.optimal) == (order, True)


def test_a_narrow_graph_is_refuted():
    """A flower snark keeps its fourth color, also where that is forbidden at some vertices."""
    ring = [(4 * i + side, 4 * (i + 1) + side) for i in range(30) for side in (1, 2, 3)]
    edges = (
        [(4 * i, 4 * i + side) for i in range(31) for side in (1, 2, 3)]
        + ring
        + [(121, 1), (122, 3), (123, 2)]
    )
    problem = Problem(Rules(ends_of(indexed(edges)), lists_from(np.array([[0, 3]]), 124, 4)), Job().budget)
    attempt = Attempt(problem, 3, None, Job().rng)
    attempt.search(100_000)
    assert attempt.refutation.kind == "exhaustive"


def test_a_time_limit_still_gives_the_fast_finish():
    edges = np.column_stack(np.triu_indices(461, 1))[:-300]
    result = ec.extend(edges, {0: 5}, time_limit=0)
    assert result.num_colors <= 462 and result.colors[0] == 5 and ec.verify(edges, result)


def test_out_of_time_is_undecided_and_keeps_the_best_coloring():
    edges, fixed = latin_square(60, 0.6, seed=2)
    with pytest.raises(ec.UndecidedError) as caught:
        ec.extend(edges, fixed, max_colors=60, time_limit=0)
    assert_extends(caught.value.result, edges, fixed, {})


def test_too_few_colors_at_one_vertex_need_no_search():
    star = [("hub", leaf) for leaf in range(40)]
    forbidden = {leaf: range(29, 45) for leaf in range(30)}
    result = ec.extend(star, {}, forbidden=forbidden)
    assert (result.num_colors, result.optimal) == (46, True)
    assert (result.certificate.kind, result.certificate.vertices) == ("forbidden", ("hub",))


def test_the_graph_keeps_its_own_bound():
    result = ec.extend(complete(21), {0: 3})
    assert (result.num_colors, result.optimal, result.certificate.kind) == (21, True, "overfull")


def test_edge_indices_count_merged_pairs():
    neighbors = {"a": ["b"], "b": ["a", "c"], "c": ["b"]}
    last = len(ec.color(neighbors).colors) - 1
    assert ec.extend(neighbors, {np.int64(last): np.uint8(4)})["b", "c"] == 4


def test_separate_sides():
    graph = ec.Graph.bipartite([(1, 1), (2, 3)])
    assert ec.extend(graph, {}, forbidden={("right", 1): [0], 2: [0, 1]}).colors.tolist() == [1, 2]
    with pytest.raises(ValueError, match="on both sides"):
        ec.extend(graph, {}, forbidden={1: [0]})


@pytest.mark.parametrize(
    ("fixed", "forbidden", "message"),
    [
        ({0: 0, 1: 0}, None, r"edge 0 \(0, 1\) and edge 1 \(1, 2\) are both fixed to color 0.*vertex 1"),
        ({2: 1}, {3: [1]}, r"edge 2 \(2, 3\) is fixed to color 1, which is forbidden at vertex 3"),
        ({4: 0}, None, "edge 4, but the input has 4 edges"),
        ({-1: 0}, None, "each key of fixed"),
        ({"ab": 0}, None, "position in the input"),
        ({0: -1}, None, "fixed color of edge 0"),
        ({0: 1.5}, None, "fixed color of edge 0"),
        ({0: 2**31}, None, "at most 1,000,000,000"),
        ([0, 1], None, "must be a dict"),
        ({}, {9: [0]}, "9, which is not a vertex"),
        ({}, {0: 1}, "must be a list"),
        ({}, {0: range(10**12)}, "limit"),
    ],
)
def test_bad_constraints(fixed, forbidden, message):
    with pytest.raises(ValueError, match=message) as caught:
        ec.extend(cycle(4), fixed, forbidden=forbidden)
    assert isinstance(caught.value, ec.EdgeColorError)


def test_parallel_edges_avoid_the_forbidden_colors_of_both_ends():
    edges, forbidden = [(0, 1)] * 20_000, {0: range(0, 3900, 2), 1: range(1, 3900, 2)}
    result = ec.extend(edges, {}, forbidden)
    assert (result.num_colors, result.optimal, result.certificate.vertices) == (23_900, True, (0, 1))
    assert sorted(result.colors.tolist()) == list(range(3900, 23_900))
    with pytest.raises(ec.InfeasibleError, match=r"edges between \(0, 1\) need 23900"):
        ec.extend(edges, {}, forbidden, max_colors=23_899)


@pytest.mark.parametrize("size", [3, 4])
def test_first_fit_passes_over_parallel_edges_at_once(size):
    edges, job = complete(size) * 20_000, Job()
    random.Random(0).shuffle(edges)
    colors = Problem(Rules(ends_of(indexed(edges))), job.budget).fitted(None, 1 << 30)
    assert is_proper(edges, colors.tolist()) and job.budget.steps < 20 * len(edges)


def test_first_fit_takes_few_steps_per_parallel_edge():
    graph, job = indexed([(0, 1), (1, 2), (2, 0)] * 10_000), Job()
    blocked = np.array([(v, color) for v in range(2) for color in range(v, 8000, 2)], dtype=np.int32)
    rules = Rules(ends_of(graph), lists_from(blocked, 3, 8000))
    colors = Problem(rules, job.budget).fitted(None, 1 << 30)
    assert len(set(colors.tolist())) == 30_000 and job.budget.steps < 300 * 30_000
