import random
import sys

import networkx as nx
import numpy as np
import pytest
from helpers import brute_force_index, cycle, indexed, is_proper, max_degree, multigraphs, simple_graphs
from hypothesis import given
from hypothesis import strategies as st
from named_graphs import flower_lines, generalized_petersen, meredith, petersen, shifted

import edgecolor as ec
from edgecolor.core.job import Job, Outcome
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.solvers.general import exact


@given(st.one_of(multigraphs(7, 11), simple_graphs(7, 16)).filter(bool))
def test_agrees_with_brute_force_without_the_help_of_auto(edges):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact.auto, "solve", lambda *_: Outcome(np.arange(len(edges), dtype=np.int32), ""))
        result = ec.color(indexed(edges), solver="exact")
    assert is_proper(edges, result.colors) and result.optimal
    assert result.num_colors == brute_force_index(edges)


@pytest.mark.parametrize("copies", [1, 2])
def test_the_coloring_of_a_core_extends_across_bridges_and_weak_edges(copies):
    rng = random.Random(copies)
    for _ in range(20):
        edges, spare = [], []
        for start in range(0, 180, 18):
            (u, v), (x, y), *block = shifted(rng.sample(generalized_petersen(9, 3), 27), start)
            edges += block * copies + ([(spare.pop(rng.randrange(len(spare))), u)] if spare else [])
            spare += [v, x, y]
        inquiry = CorePieces(indexed(edges), max_degree(edges), Job())
        assert inquiry.refute(1 << 22) is None
        colors = inquiry.coloring()
        assert is_proper(edges, colors) and colors.max() < max_degree(edges)


def test_only_the_core_is_searched():
    edges = [edge for edge in petersen() if 0 not in edge] + [(1, 10), (10, 11), (11, 12), (12, 10), (4, 13)]
    assert ec.color(edges, solver="exact").certificate == ec.Certificate("exhaustive", tuple(range(1, 10)))


def test_max_colors_has_three_answers():
    assert ec.color(meredith(5), solver="exact", max_colors=6).optimal
    with pytest.raises(ec.InfeasibleError) as refuted:
        ec.color(meredith(5), solver="exact", max_colors=5)
    assert refuted.value.certificate.kind == "exhaustive"
    with pytest.raises(ec.InfeasibleError) as refuted:
        ec.color(cycle(5), max_colors=2)
    assert refuted.value.certificate == ec.Certificate("overfull", (0, 1, 2, 3, 4))
    with pytest.raises(ec.UndecidedError, match="from 5 to 6") as undecided:
        ec.color(meredith(5), solver="exact", max_colors=5, time_limit=0)
    assert is_proper(meredith(5), undecided.value.result.colors)


def test_the_extra_is_needed_for_hard_cores_only(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)
    assert ec.chromatic_index(nx.petersen_graph()) == 4
    monkeypatch.setattr("edgecolor.solvers.auto.loop.search_steps", lambda _: 0)
    monkeypatch.setattr(exact, "FIRST_STEPS", 1 << 12)
    assert ec.chromatic_index(meredith(4)) == 5
    monkeypatch.setattr(exact, "MOST_STEPS_WITHOUT_SAT", 1 << 15)
    with pytest.raises(ImportError, match=r"pip install .*exact"):
        ec.chromatic_index(meredith(5))


def test_a_core_past_the_limit_is_undecided(monkeypatch):
    monkeypatch.setattr("edgecolor.proofs.complete_search.MAX_CHOICES", 100)
    with pytest.raises(ec.UndecidedError, match="past the limit"):
        ec.chromatic_index(flower_lines(41, 1))
