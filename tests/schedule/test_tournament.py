import itertools
from collections import Counter

import pytest

import edgecolor as ec


def breaks(rounds, team):
    at_home = [game[0] == team for games in rounds for game in games if team in game]
    return sum(first == second for first, second in itertools.pairwise(at_home))


@pytest.mark.parametrize("n", range(2, 26))
def test_all_meet_once_with_the_fewest_rounds_and_breaks(n):
    rounds = ec.round_robin(n)
    assert len(rounds) == n - 1 + n % 2
    games = sorted(tuple(sorted(game)) for games in rounds for game in games)
    assert games == list(itertools.combinations(range(n), 2))
    playing = [{team for game in games for team in game} for games in rounds]
    assert all(
        len(teams) == 2 * len(games) == n - n % 2 for teams, games in zip(playing, rounds, strict=True)
    )
    byes = Counter(team for teams in playing for team in set(range(n)) - teams)
    assert [byes[team] for team in range(n)] == [n % 2] * n
    assert sum(breaks(rounds, team) for team in range(n)) == (0 if n % 2 else n - 2)


@pytest.mark.parametrize("teams", ["ABCD", "ABCDE"])
def test_further_legs_swap_the_venues(teams):
    first = ec.round_robin(iter(teams))
    swapped = [[(away, home) for home, away in games] for games in first]
    assert ec.round_robin(list(teams), legs=3) == first + swapped + first


def test_too_few_to_play():
    assert ec.round_robin([]) == []
    assert ec.round_robin(["alone"]) == [[]]


def test_a_set_has_a_fixed_order():
    assert ec.round_robin(set("ABCDEFG")) == ec.round_robin(list("ABCDEFG"))


@pytest.mark.parametrize(
    ("teams", "legs", "message"),
    [
        (["A", "B", "A"], 1, "'A' is listed twice"),
        ("ABC", 1, "one string"),
        ([["A"], ["B"]], 1, "not hashable"),
        (-2, 1, "teams must be"),
        (4, 0, "legs must be"),
        (10**6, 1, "limit"),
        (range(10**12), 1, "limit"),
        (1, 10**12, "limit"),
    ],
)
def test_bad_input(teams, legs, message):
    with pytest.raises(ec.EdgeColorError, match=message):
        ec.round_robin(teams, legs=legs)
