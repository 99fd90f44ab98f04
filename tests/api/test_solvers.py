import pytest
from helpers import cycle

import edgecolor as ec
from edgecolor.solvers import registry


@pytest.fixture(autouse=True)
def own_registry(monkeypatch):
    ec.list_solvers()
    monkeypatch.setattr(registry, "_solvers", dict(registry._solvers))


def test_a_registered_solver_gets_a_seeded_generator_and_its_gaps_are_closed():
    ec.register_solver("spread", lambda graph, rng: rng.permutation(graph.num_edges) * 10**15)
    first, again, other = (ec.color(cycle(20), solver="spread", seed=seed) for seed in (1, 1, 2))
    assert sorted(first.colors) == list(range(20))
    assert first.colors.tolist() == again.colors.tolist() != other.colors.tolist()
    assert (first.solver, first.optimal, first.lower_bound) == ("spread", False, 2)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ([0, 0, 1], r"\(0, 1\) and \(1, 2\) both have color 0"),
        ([0, 1, -1], r"\(2, 0\) has no color"),
        ([0, 1], "must return 3 integers, but returned 2 values"),
        ([0.5, 1, 2], "must return 3 integers"),
        ([[0], [1, 2], 3], "must return 3 integers"),
        (None, "but returned None"),
    ],
)
def test_a_wrong_answer_is_never_returned(answer, message):
    ec.register_solver("wrong", lambda graph, rng: answer)
    with pytest.raises(ec.EdgeColorError, match=message):
        ec.color(cycle(3), solver="wrong")


def test_applies_decides_and_is_listed():
    def is_matching(graph):
        """matchings"""
        return graph.max_degree == 1

    ec.register_solver(
        "one", lambda graph, rng: [0] * graph.num_edges, applies=is_matching, guarantee="1 color"
    )
    assert ec.list_solvers()["one"][:3] == ("one", "matchings", "1 color")
    assert ec.color([(0, 1), (2, 3)], solver="one").optimal
    with pytest.raises(ec.NotApplicableError, match="matchings"):
        ec.color(cycle(3), solver="one")


@pytest.mark.parametrize(("name", "solve"), [("auto", max), ("", max), (3, max), ("fine", None)])
def test_bad_registrations_are_refused(name, solve):
    with pytest.raises(ValueError, match=r"already registered|must be"):
        ec.register_solver(name, solve)


def test_every_solver_colors_the_empty_graph_and_a_square():
    for name in ec.list_solvers():
        assert ec.color([], solver=name).num_colors == 0
        if name != "kowalik":
            assert ec.verify(cycle(4), ec.color(cycle(4), solver=name))
