"""Each method of the engine alone, against brute force."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wide_helpers import conflict_sets, hypergraphs, is_apart, lattice, shuffled, simplices, suffice

import edgecolor as ec
from edgecolor.conflicts import cliques as clique_search
from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.trial import Trial
from edgecolor.core import Budget, Job, Random
from edgecolor.graph import unwrap
from edgecolor.labeled.hypergraph import lists_of
from edgecolor.labeled.solving import solve
from edgecolor.proofs.complete_search import COLORED, OPEN, REFUTED

distances = st.integers(1, 4)


def conflicts_of(edges, distance=1):
    return Conflicts(lists_of(unwrap(ec.Hypergraph(edges))), distance, Budget())


def random_triples(seed, num_vertices, count):
    rng = np.random.default_rng(seed)
    return [tuple(rng.choice(num_vertices, 3, replace=False).tolist()) for _ in range(count)]


def blank(edges):
    return np.full(len(edges), -1, dtype=np.int32)


@given(hypergraphs(), distances)
def test_items_conflict_just_if_they_share_a_resource(edges, distance):
    held = conflicts_of(edges, distance).held
    rows = [held.row(item).tolist() for item in range(len(edges))]
    assert all(len(set(row)) == len(row) for row in rows)
    assert conflict_sets(rows) == conflict_sets(edges, distance)


@pytest.mark.parametrize(("count", "limit"), [(40, 1000), (700, 1000), (700, 130), (700, 64)])
def test_first_fit_takes_the_lowest_free_color_in_any_window(count, limit):
    edges = random_triples(count, 12, count)
    near, colors = conflict_sets(edges), blank(edges)
    colors[0] = limit - 1
    expected = colors.tolist()
    for item in range(1, count):
        taken = {expected[other] for other in near[item]}
        expected[item] = next((color for color in range(limit) if color not in taken), -1)
    by_load = colors.copy()
    first_fit(conflicts_of(edges), colors, limit, order=np.arange(1, count, dtype=np.int32))
    assert colors.tolist() == expected
    first_fit(conflicts_of(edges), by_load, limit)
    for item, color in enumerate(by_load.tolist()[1:], 1):
        taken = {by_load[other] for other in near[item]}
        assert taken >= set(range(color if color >= 0 else limit)) and (color < 0 or color not in taken)


@given(hypergraphs(), distances, st.integers(1, 6))
def test_all_full_cliques_are_listed_unless_one_is_larger(edges, distance, size):
    graph = nx.Graph(dict(enumerate(map(list, conflict_sets(edges, distance)))))
    maximal = sorted(map(sorted, nx.find_cliques(graph)))
    search = clique_search.Cliques(conflicts_of(edges, distance))
    full = search.full(size, 10**7, 10**4)
    if max(map(len, maximal), default=0) > size:
        assert full is None and search.size > size and search.largest().tolist() in maximal
    else:
        listed = sorted(sorted(full.row(index).tolist()) for index in range(full.count))
        assert listed == [clique for clique in maximal if len(clique) == size]


@pytest.mark.parametrize(("num_vertices", "count"), [(20, 150), (9, 900)])
def test_large_cliques(num_vertices, count):
    edges = random_triples(1, num_vertices, count)
    near, search = conflict_sets(edges), clique_search.Cliques(conflicts_of(edges))
    search.search(np.arange(count, dtype=np.int32), 1, 10**7)
    assert all(b in near[a] for a, b in itertools.combinations(search.largest().tolist(), 2))
    assert search.size >= ec.Hypergraph(edges).max_degree


@settings(max_examples=150)
@given(hypergraphs(), st.integers(1, 3), st.integers(1, 6), st.sampled_from(["resources", "cliques", "sat"]))
def test_complete_searches_agree_with_brute_force(edges, distance, count, method):
    conflicts, near = conflicts_of(edges, distance), conflict_sets(edges, distance)
    if not edges or conflicts.held.loads.max(initial=0) > count:
        return
    trial = Trial(conflicts, count, blank(edges), Random(0))
    if method == "sat":
        verdict = trial.satisfy(None, np.empty(0, dtype=np.int32))
    else:
        verdict = trial.backtrack(10**7, clique_search.Cliques(conflicts) if method == "cliques" else None)
    assert verdict == (COLORED if suffice(near, count) else REFUTED)
    if verdict == COLORED:
        assert is_apart(edges, trial.colors, distance) and trial.colors.max() < count
    else:
        assert not suffice(near, count, trial.witness.tolist())


def test_backtracking_agrees_with_sat_where_it_has_to_restart():
    verdicts = set()
    for seed in range(14):
        edges = list(nx.random_regular_graph(3, 26 + 2 * (seed % 5), seed).edges)
        edges += [(u + 100, v + 100) for u, v in nx.random_regular_graph(3, 20, seed).edges]
        count, conflicts = 6 + seed % 2, conflicts_of(edges, 2)
        ours, theirs = (Trial(conflicts, count, blank(edges), Random(seed)) for _ in range(2))
        verdict = ours.backtrack(10**9)
        assert verdict == theirs.satisfy(None, np.empty(0, dtype=np.int32))
        verdicts.add(verdict)
        if verdict == COLORED:
            assert is_apart(edges, ours.colors, 2)
        else:
            near = conflict_sets(edges, 2)
            kept = set(ours.witness.tolist())
            pairs = [[frozenset((item, other)) for other in near[item] & kept] for item in kept]
            alone = Trial(conflicts_of(pairs), count, blank(pairs), Random(0))
            assert alone.satisfy(None, np.empty(0, dtype=np.int32)) == REFUTED
    assert verdicts == {COLORED, REFUTED}


def test_sat_hands_each_component_back_to_backtracking():
    edges = [(u + shift, v + shift) for shift in (0, 100, 200) for u, v in nx.dodecahedral_graph().edges]
    trial, turns = Trial(conflicts_of(edges, 2), 5, blank(edges), Random(0)), 1
    assert trial.backtrack(0) == OPEN
    while trial.satisfy(None, np.empty(0, dtype=np.int32)) == OPEN:
        turns += 1
    assert turns == 3 and is_apart(edges, trial.colors, 2)


def test_ejection_closes_every_hole_and_stays_proper_on_the_way():
    edges = random_triples(0, 150, 900)
    trial = Trial(conflicts_of(edges), ec.Hypergraph(edges).max_degree, blank(edges), Random(0))
    trial.eject(3000)
    colored = np.flatnonzero(trial.colors >= 0)
    assert 0 < len(colored) < 900 and is_apart([edges[item] for item in colored], trial.colors[colored])
    assert trial.eject(10**7) == COLORED and is_apart(edges, trial.colors)


def steps_for(edges, distance=1):
    job = Job()
    solution = solve(unwrap(ec.Hypergraph(edges)), job, "auto", distance)
    assert solution.num_colors == solution.bound.value
    return job.budget.steps


def test_steps_grow_with_the_size_of_a_lattice_a_mesh_or_a_hub():
    for make, distance in [
        (lambda side: shuffled(lattice(nx.grid_2d_graph(side, side))), 2),
        (lambda side: shuffled(simplices(side, side)), 1),
        (lambda side: [(0, 2 * leaf + 1, 2 * leaf + 2) for leaf in range(side * side)], 1),
    ]:
        assert steps_for(make(120), distance) < 2 * 9 * steps_for(make(40), distance)
