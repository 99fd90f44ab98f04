"""Round-robin tournaments with the fewest breaks."""

from collections.abc import Sequence
from typing import TypeVar

Team = TypeVar("Team")


def tournament(teams: Sequence[Team], legs: int) -> list[list[tuple[Team, Team]]]:
    """The rounds of all legs; each leg repeats the one before it with the venues swapped."""
    circle = len(teams) - 1 + len(teams) % 2
    rounds = [_games(teams, circle, center) for center in range(circle)]
    for earlier in range(len(rounds) * (legs - 1)):
        rounds.append([(away, home) for home, away in rounds[earlier]])
    return rounds


def _games(teams: Sequence[Team], circle: int, center: int) -> list[tuple[Team, Team]]:
    """One round: an odd number of teams stand on a circle, and each meets its mirror image in ``center``.

    A team is at home when it stands an odd number of places ahead of the center. The center moves on by
    one place a round, so each team alternates, but for the round in which it is the center. There it
    rests or, with an even number of teams, meets the one outside the circle, which alternates too.
    """
    games = []
    if circle < len(teams):
        games.append((teams[circle], teams[center]) if center % 2 else (teams[center], teams[circle]))
    for distance in range(1, circle // 2 + 1):
        ahead, behind = teams[(center + distance) % circle], teams[(center - distance) % circle]
        games.append((ahead, behind) if distance % 2 else (behind, ahead))
    return games
