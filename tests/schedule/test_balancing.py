import itertools

import numpy as np
import pytest
from helpers import brute_force_index, complete, cycle, indexed, is_proper, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.core.budget import Budget
from edgecolor.schedule.class_sizes import balance

pytestmark = pytest.mark.filterwarnings("ignore:Every edge is listed once in each direction")

PETERSEN = [*cycle(5), *((i, i + 5) for i in range(5)), *((5 + i, 5 + (i + 2) % 5) for i in range(5))]


def sizes(result):
    return np.bincount(result.colors, minlength=result.num_colors).tolist()


def assert_balanced(edges, result):
    assert is_proper(edges, result.colors)
    counts = sizes(result)
    assert len(counts) == result.num_colors
    assert min(counts, default=1) >= max(1, max(counts, default=0) - 1)
    assert ec.verify(edges, result)


@given(multigraphs(20, 50))
def test_balance_costs_no_color(edges):
    result = ec.balanced(edges)
    assert_balanced(edges, result)
    assert result.num_colors == ec.color(edges).num_colors


@given(multigraphs(20, 50), st.integers(0, 50))
def test_any_larger_number_of_colors(edges, more):
    k = ec.color(edges).num_colors + more
    result = ec.balanced(edges, num_colors=k)
    assert_balanced(edges, result)
    assert result.num_colors == min(k, len(edges))


@given(multigraphs(6, 9), st.integers(0, 7))
def test_num_colors_is_met_exactly_when_it_is_feasible(edges, k):
    needed = brute_force_index(edges)
    if k < needed:
        with pytest.raises(ec.InfeasibleError, match=f"num_colors={k} is too few"):
            ec.balanced(edges, num_colors=k)
    else:
        result = ec.balanced(edges, num_colors=k)
        assert_balanced(edges, result)
        assert result.lower_bound <= needed


@given(multigraphs(8, 10), st.integers(1, 4))
def test_max_class_size_gives_the_fewest_rounds(edges, size):
    result = ec.balanced(edges, max_class_size=size)
    assert_balanced(edges, result)
    assert max(sizes(result), default=0) <= size
    assert result.num_colors == max(brute_force_index(edges), -(-len(edges) // size))
    assert result.optimal


def test_known_cases():
    assert sizes(ec.balanced([(0, 1), (1, 2), (3, 4), (5, 6), (7, 8), (9, 10)])) == [3, 3]
    courts = ec.balanced(complete(6), max_class_size=2)
    assert (courts.num_colors, courts.optimal, courts.certificate.kind) == (8, True, "capacity")
    spare = ec.balanced(complete(6), num_colors=7)
    assert (spare.lower_bound, spare.optimal) == (5, False)
    with pytest.raises(ec.InfeasibleError):
        ec.balanced(PETERSEN, num_colors=3)
    with pytest.raises(ec.InfeasibleError, match="15 edges, at most 2 to a class, need 8"):
        ec.balanced(complete(6), num_colors=7, max_class_size=2)


@pytest.mark.parametrize("options", [{"max_class_size": 2}, {"num_colors": 7}])
def test_survives_save_and_load(tmp_path, options):
    result = ec.balanced(complete(6), **options)
    result.save(tmp_path / "rounds.json")
    loaded = ec.load(tmp_path / "rounds.json")
    assert loaded.colors.tolist() == result.colors.tolist()
    assert (loaded.optimal, loaded.certificate) == (result.optimal, result.certificate)


@pytest.mark.parametrize("options", [{"max_class_size": 0}, {"num_colors": -1}, {"num_colors": 2.5}])
def test_bad_options(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        ec.balanced(cycle(4), **options)


@pytest.mark.parametrize("k", [3, 7, 3000, 10_000, 20_000])
def test_steps_are_linear_for_any_number_of_colors(k):
    edges, budget = cycle(20_000), Budget()
    colors = balance(indexed(edges), np.arange(20_000, dtype=np.int32) % 2, k, budget)
    assert is_proper(edges, colors)
    assert np.ptp(np.bincount(colors, minlength=k)) <= 1
    assert budget.steps < 30 * len(edges)


def without_rest(classes):
    return sum(len({*itertools.chain(*a)} & {*itertools.chain(*b)}) for a, b in itertools.pairwise(classes))


@pytest.mark.parametrize(("teams", "courts"), [(5, 1), (6, 1), (7, 1), (9, 2), (10, 2), (16, 3), (24, 4)])
def test_nobody_plays_in_two_rounds_in_a_row(teams, courts):
    result = ec.balanced(complete(teams), max_class_size=courts)
    assert_balanced(complete(teams), result)
    assert result.optimal and without_rest(result.classes()) == 0


@given(multigraphs(7, 6))
def test_single_edges_get_an_order_with_the_most_rests(edges):
    fewest = min(without_rest([[edge] for edge in order]) for order in itertools.permutations(edges))
    assert without_rest(ec.balanced(edges, max_class_size=1).classes()) == fewest


@given(
    st.lists(st.sets(st.integers(0, 20), max_size=4), max_size=25),
    st.integers(1, 3),
    st.sampled_from([None, 1, 2, 5]),
    st.sampled_from([None, 0]),
)
def test_wider_conflicts_are_balanced_too(edges, distance, size, time_limit):
    cells = ec.Hypergraph(edges)
    result = ec.balanced(cells, max_class_size=size, distance=distance, time_limit=time_limit)
    counts = sizes(result)
    assert result.distance == distance and ec.verify(cells, result) and len(counts) == result.num_colors
    assert not edges or max(1, max(counts) - 1) <= min(counts) <= max(counts) <= (size or len(edges))


def test_equal_sizes_among_wider_conflicts_can_cost_colors():
    cells = ec.Hypergraph([range(5), *([v] for v in range(5))])
    result = ec.balanced(cells)
    assert (sorted(sizes(result)), result.lower_bound, result.optimal) == ([1, 1, 2, 2], 2, False)
    with pytest.raises(ec.UndecidedError, match="equal size were found only for 4"):
        ec.balanced(cells, 3)
    with pytest.raises(ec.InfeasibleError, match="num_colors=4 is too few"):
        ec.balanced(cycle(5), 4, distance=2)
    assert sizes(ec.balanced(cycle(12), distance=2)) == [4, 4, 4]
    pairs = ec.balanced(ec.Hypergraph(PETERSEN), max_class_size=2)
    assert pairs.colors.tolist() == ec.balanced(PETERSEN, max_class_size=2).colors.tolist()
