"""Round-robin tournaments with the fewest breaks, or with the longest rests on few courts."""

from collections.abc import Sequence
from typing import TypeVar

Team = TypeVar("Team")


def tournament(teams: Sequence[Team], legs: int, courts: int | None) -> list[list[tuple[Team, Team]]]:
    """The rounds of all legs; each leg has the games of the one before it with the venues swapped.

    On few courts the games stand in one line, which is cut into rounds. No team is twice among any
    (n - 1) // 2 games in a row, and no line does better.
    """
    circle = len(teams) - 1 + len(teams) % 2
    is_crowded = courts is not None and courts < len(teams) // 2
    if is_crowded and len(teams) % 2:
        rounds = [_tour(teams, turn) for turn in range(len(teams) // 2 * legs)]
    else:
        rounds = [_games(teams, circle, center) for center in range(circle)]
        for earlier in range(len(rounds) * (legs - 1)):
            rounds.append([(away, home) for home, away in rounds[earlier]])
    if courts is None or not is_crowded:
        return rounds
    line = [game for games in rounds for game in games]
    return [line[start : start + courts] for start in range(0, len(line), courts)]


def _games(teams: Sequence[Team], circle: int, center: int) -> list[tuple[Team, Team]]:
    """One round: an odd number of teams stand on a circle, and each meets its mirror image in ``center``.

    A team is at home when it stands an odd number of places ahead of the center. The center moves on by
    one place a round, so each team alternates, but for the round in which it is the center. There it
    rests or, with an even number of teams, meets the one outside the circle, which alternates too.
    That one changes sides for the last three rounds: then no break is next to one between two legs.
    """
    games = []
    if circle < len(teams):
        is_away = center % 2 == (circle >= 5 and center >= circle - 3)
        games.append((teams[center], teams[circle]) if is_away else (teams[circle], teams[center]))
    for distance in range(1, circle // 2 + 1):
        ahead, behind = teams[(center + distance) % circle], teams[(center - distance) % circle]
        games.append((ahead, behind) if distance % 2 else (behind, ahead))
    return games


def _tour(teams: Sequence[Team], turn: int) -> list[tuple[Team, Team]]:
    """Walecki's cycle through an odd number of teams: every other game of it, and then the rest.

    It leads from the last team in a zigzag across the circle of the others. Each team is the host of the
    next. Half a turn of the circle covers all pairs, and the other half covers them the other way round.
    """
    circle = len(teams) - 1
    zigzag = (turn + (step + 1) // 2 if step % 2 else turn - step // 2 for step in range(circle))
    stops = [teams[-1], *(teams[place % circle] for place in zigzag), teams[-1]]
    return [(stops[step], stops[step + 1]) for first in (0, 1) for step in range(first, len(teams), 2)]
