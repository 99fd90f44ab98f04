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


def longest_stay(rounds, team):
    at_home = [game[0] == team for games in rounds for game in games if team in game]
    return max(len(list(stay)) for _, stay in itertools.groupby(at_home))


@pytest.mark.parametrize("n", range(5, 26))
def test_nobody_is_at_home_or_away_three_times_in_a_row(n):
    assert max(longest_stay(ec.round_robin(n, legs=4), team) for team in range(n)) == 2
    assert sum(breaks(ec.round_robin(n, legs=2), team) for team in range(n)) == (n if n % 2 else 3 * n - 6)


@pytest.mark.parametrize("legs", [1, 2, 3])
@pytest.mark.parametrize("n", range(4, 20))
def test_few_courts_are_full_and_teams_rest(n, legs):
    for courts in range(1, n // 2):
        rounds = ec.round_robin(n, legs=legs, courts=courts)
        assert {len(games) for games in rounds[:-1]} == {courts} and 0 < len(rounds[-1]) <= courts
        played = Counter(game for games in rounds for game in games)
        for u, v in itertools.combinations(range(n), 2):
            assert sorted([played[u, v], played[v, u]]) == [legs // 2, legs - legs // 2]
        for team in range(n):
            busy = [number for number, games in enumerate(rounds) for game in games if team in game]
            assert min(b - a for a, b in itertools.pairwise(busy)) >= (n - 1) // 2 // courts >= 1
            assert n == 4 or longest_stay(rounds, team) <= 2


@pytest.mark.parametrize("n", range(9))
def test_enough_courts_change_nothing(n):
    assert ec.round_robin(n, courts=max(n // 2, 1)) == ec.round_robin(n, courts=10**30) == ec.round_robin(n)


@pytest.mark.parametrize("courts", [0, -1, 1.5, True, "2"])
def test_bad_courts(courts):
    with pytest.raises(ValueError, match="courts must be"):
        ec.round_robin(4, courts=courts)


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
