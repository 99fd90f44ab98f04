"""round_robin: a tournament in which all teams meet."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar, overload

from edgecolor.core import whole_number
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.pairs import stable_order
from edgecolor.schedule.tournament import tournament

MAX_GAMES = 20_000_000

Team = TypeVar("Team", bound=Hashable)


@overload
def round_robin(teams: int, *, legs: int = 1, courts: int | None = None) -> list[list[tuple[int, int]]]: ...
@overload
def round_robin(
    teams: Iterable[Team], *, legs: int = 1, courts: int | None = None
) -> list[list[tuple[Team, Team]]]: ...
def round_robin(
    teams: int | Iterable[Any], *, legs: int = 1, courts: int | None = None
) -> list[list[tuple[Any, Any]]]:
    """Plan a tournament in which every team meets every other, in the fewest rounds.

    A leg of n teams has n - 1 rounds if n is even. If n is odd it has n, and each team rests once. A break
    is two games in a row at home, or two away. Each leg has the fewest possible: n - 2 for even n, none for
    odd n. From five teams on, nobody has three in a row, in any number of legs. The method is the circle
    method with de Werra's venues; it is exact, and linear in the games.

    Parameters
    ----------
    teams
        Their names, or their number n for the teams 0..n-1.
    legs
        How often each two meet. A leg repeats the one before it with the venues swapped.
    courts
        The most games in a round. Below n // 2, all rounds but the last are full, and a team sits out at
        least (n - 1) // 2 // courts - 1 rounds between two games. For odd n these rests come at the cost of
        some breaks, and a leg has its games in another order than the one before it.

    Returns
    -------
    list
        The rounds, each a list of (home, away).

    Examples
    --------
    >>> import edgecolor as ec
    >>> [len(games) for games in ec.round_robin(["A", "B", "C", "D"], legs=2)]
    [2, 2, 2, 2, 2, 2]
    >>> ec.round_robin(5, courts=1)[:3]
    [[(4, 0)], [(1, 3)], [(2, 4)]]
    """
    legs = whole_number("legs", legs, 1)
    courts = None if courts is None else whole_number("courts", courts, 1)
    if isinstance(teams, str | bytes):
        raise InvalidGraphError(f"teams must be a list of names or a number, not the one string {teams!r}.")
    if isinstance(teams, range) and teams[MAX_GAMES:]:
        raise OptionError(f"{teams} has too many teams for the limit of {MAX_GAMES:,} games.")
    names = _distinct(teams) if isinstance(teams, Iterable) else None
    count = whole_number("teams", teams) if names is None else len(names)
    if max(count * (count - 1) // 2, 1) * legs > MAX_GAMES:
        raise OptionError(f"{count:,} teams in {legs:,} legs are more than the limit of {MAX_GAMES:,} games.")
    return tournament(list(range(count)) if names is None else names, legs, courts) if count else []


def _distinct(teams: Iterable[Any]) -> list[Any]:
    seen: dict[Any, None] = {}
    for team in stable_order(teams) if isinstance(teams, set | frozenset) else teams:
        try:
            if team in seen:
                raise InvalidGraphError(f"team {team!r} is listed twice.")
        except TypeError:
            raise InvalidGraphError(f"{team!r} cannot name a team, since it is not hashable.") from None
        seen[team] = None
    return list(seen)
