import sys

import numpy as np
import pytest
from helpers import bipartite_multigraphs, cycle, indexed, is_proper, max_degree
from hypothesis import given
from hypothesis import strategies as st
from regular_graphs import DEGREES, damaged_multigraphs, regular, regular_multigraphs

import edgecolor as ec
from edgecolor.bipartite import subgraphs
from edgecolor.bipartite.matchings import cole_hopcroft
from edgecolor.core.job import Job
from edgecolor.solvers.run import run_solver

EXACT = [
    "matching",
    "gabow",
    "cole-hopcroft",
    "schrijver",
    "schrijver-primes",
    "kapoor-rizzi",
    "alon",
    "random-walk",
]
SOLVERS = [*EXACT, "schrijver-approx"]


def check(edges, solver, graph=None):
    result = ec.color(edges if graph is None else graph, solver=solver)
    degree = max_degree(edges)
    extra = (degree - 1).bit_length() - 1 if solver == "schrijver-approx" and degree >= 2 else 0
    assert is_proper(edges, result.colors)
    assert degree <= result.num_colors <= degree + extra


@given(st.one_of(regular_multigraphs(), damaged_multigraphs(), bipartite_multigraphs()))
def test_random_multigraphs(edges):
    for solver in SOLVERS:
        check(edges, solver)


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_kind_of_degree(solver):
    for degree in DEGREES:
        check(regular(9, degree, seed=degree).tolist(), solver)


@pytest.mark.parametrize("solver", SOLVERS)
def test_isolated_vertices_and_separate_sides(solver):
    edges = [(1, 4), (4, 7), (4, 9), (7, 2), (11, 12)]
    check(edges, solver, indexed(edges, num_vertices=20))
    matrix = np.array([[1, 1, 0, 1, 0], [0, 0, 0, 0, 0], [0, 1, 1, 1, 0], [1, 0, 1, 1, 0]])
    graph = ec.Graph.bipartite(matrix)
    check(graph.endpoints.tolist(), solver, graph)


@pytest.mark.parametrize("solver", SOLVERS)
def test_an_odd_cycle_is_shown(solver):
    with pytest.raises(ec.NotApplicableError, match=f"^{solver} needs a bipartite graph") as caught:
        ec.color([*cycle(3), (2, 3)], solver=solver)
    assert sorted(caught.value.witness) == [0, 1, 2]


@pytest.mark.parametrize("solver", [name for name in SOLVERS if name not in ("matching", "schrijver")])
def test_a_huge_star_costs_no_python_call_per_subproblem(solver):
    leaves = 65_535
    star = np.column_stack([np.full(leaves, -1), -2 - np.arange(leaves)])
    graph = ec.Graph(np.vstack([star, regular(300, 3)]))
    ec.color(regular(3, 15), solver=solver)  # imports
    calls = []
    sys.setprofile(lambda frame, event, _: calls.append(event) if event == "call" else None)
    try:
        colors = ec.color(graph, solver=solver).colors
    finally:
        sys.setprofile(None)
    pairs = graph.endpoints * np.int64(2 * leaves) + colors[:, None]
    assert np.diff(np.sort(pairs, axis=None)).all()
    assert 0 <= colors.min() and colors.max() < leaves + (15 if solver == "schrijver-approx" else 0)
    assert len(calls) < leaves


@pytest.mark.parametrize("solver", [*SOLVERS, "euler"])
@pytest.mark.parametrize("degree", [1, 7, 12, 16, 45])
def test_progress_rises_to_the_number_of_edges(solver, degree):
    edges = regular(60_000 // degree if degree == 16 else 20, degree)
    graph, job, seen = indexed(edges[(edges[:, 0] == 0) | (edges[:, 1] > 1)]), Job(), []
    job.budget.clock.on_progress = seen.append
    run_solver(graph, job, solver)
    assert seen == sorted(seen) and job.budget.done == graph.num_edges
    if degree == 16 and solver != "euler":  # which is done before the first slice ends
        assert any(0 < done < graph.num_edges for done in seen)


def test_kapoor_rizzi_finds_at_most_one_matching(monkeypatch):
    degrees = []
    match = cole_hopcroft.match
    monkeypatch.setattr(
        cole_hopcroft, "match", lambda table, job: degrees.append(table.degree) or match(table, job)
    )
    for degree in range(1, 131):
        degrees.clear()
        check(regular(4, degree).tolist(), "kapoor-rizzi")
        odd_part = degree // (degree & -degree)
        assert degrees == ([odd_part] if odd_part > 1 else [])


def test_cole_hopcroft_moves_the_smallest_classes():
    edges = [(2 * edge, 2 * edge + 1) for edge in range(6)] + [(12, 13)] * 3
    parts = subgraphs.Subgraphs(indexed(edges), np.uint8([0, 1] * 7), Job())
    parts.colors[:6] = [0, 0, 0, 1, 2, 2]
    parts.absorb(np.arange(6), 3, np.arange(6, 9), 3)
    assert parts.colors[[0, 1, 2, 4, 5]].tolist() == [0, 0, 0, 2, 2]
    assert set(parts.colors[[3, 6, 7, 8]].tolist()) <= {1, 3, 4, 5}
    assert is_proper(edges, parts.colors)
