"""timetable, round_robin and decompose: schedules whose input is not given as a graph."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar, overload

from edgecolor.api.constraints import small_number
from edgecolor.api.lessons import as_school
from edgecolor.api.options import make_job, whole_number
from edgecolor.api.traffic import positive_entries
from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.labels import stable_order
from edgecolor.schedule.decomposition import weighted_matchings
from edgecolor.schedule.timetabling import Timetable, make_timetable
from edgecolor.schedule.tournament import tournament

MAX_GAMES = 20_000_000

Team = TypeVar("Team", bound=Hashable)


def timetable(
    lessons: Any,
    *,
    periods: int | None = None,
    days: int | None = None,
    rooms: int | None = None,
    unavailable: Mapping[tuple[str, Any], Iterable[int]] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Timetable:
    """Give each lesson a period, so that no teacher and no group has two at once.

    This is the pure problem, without preferences. The number of periods is exact. Without ``unavailable``
    it takes an edge coloring of a bipartite graph, twice with ``days``. With it the problem is NP-hard: a
    local search comes first, then a complete one, which may take exponential time.

    Parameters
    ----------
    lessons
        Rows of (teacher, group, hours), a DataFrame of them, or the path of a CSV file. A teacher and a
        group may share a name. The hours of a repeated pair add up.
    periods
        The length of the week. By default, the shortest that works.
    days
        Cut the week into this many days of equal length. The hours of each teacher, group and pair then
        differ by at most one between any two days, but for a day that has too few available periods for
        its share: that one is filled. With ``unavailable`` this is a best effort, which never costs a period
        or a timetable. A warning says where it falls short.
    rooms
        The most lessons in one period.
    unavailable
        ``{("teacher" or "group", name): periods}``. Periods count from 0 through the week, so with ``days``
        give ``periods`` too. Those past the end of the week do not matter.
    seed
        Another seed may give another timetable.
    time_limit
        Seconds for the search that ``unavailable`` calls for.

    Returns
    -------
    Timetable
        ``.periods``, the length of the week, and ``.rows``, a (teacher, group, period) per lesson.

    Raises
    ------
    InfeasibleError
        ``periods`` is too few. If someone is overbooked, the message says who and by how much.
    UndecidedError
        The time limit ran out before there was a timetable of ``periods`` periods, or of the fewest.

    Examples
    --------
    >>> import edgecolor as ec
    >>> lessons = [("Math", "1a", 3), ("Math", "1b", 2), ("Art", "1a", 1)]
    >>> ec.timetable(lessons).periods
    5
    >>> week = ec.timetable(lessons, days=3)
    >>> week.periods, len(week.rows)
    (6, 6)
    """
    job = make_job(seed, time_limit)
    days = 1 if days is None else small_number("days", days, least=1)
    if rooms is not None:
        rooms = small_number("rooms", rooms, least=1)
    if periods is not None:
        periods = small_number("periods", periods, least=0)
        if periods % days:
            raise OptionError(f"periods={periods} cannot be cut into {days} days of equal length.")
    return make_timetable(as_school(lessons, unavailable, days, rooms), periods, job)


@overload
def round_robin(teams: int, *, legs: int = 1) -> list[list[tuple[int, int]]]: ...
@overload
def round_robin(teams: Iterable[Team], *, legs: int = 1) -> list[list[tuple[Team, Team]]]: ...
def round_robin(teams: int | Iterable[Any], *, legs: int = 1) -> list[list[tuple[Any, Any]]]:
    """Plan a tournament in which every team meets every other, in the fewest rounds.

    A leg of n teams has n - 1 rounds if n is even. If n is odd it has n, and each team rests once. A break
    is two games in a row at home, or two away. Each leg has the fewest possible: n - 2 for even n, none for
    odd n. The method is the circle method with de Werra's venues; it is exact, and linear in the games.

    Parameters
    ----------
    teams
        Their names, or their number n for the teams 0..n-1.
    legs
        How often each two meet. A leg repeats the one before it with the venues swapped.

    Returns
    -------
    list
        The rounds, each a list of (home, away).

    Examples
    --------
    >>> import edgecolor as ec
    >>> [len(games) for games in ec.round_robin(["A", "B", "C", "D"], legs=2)]
    [2, 2, 2, 2, 2, 2]
    """
    legs = whole_number("legs", legs, 1)
    if isinstance(teams, str | bytes):
        raise InvalidGraphError(f"teams must be a list of names or a number, not the one string {teams!r}.")
    if isinstance(teams, range) and teams[MAX_GAMES:]:
        raise OptionError(f"{teams} has too many teams for the limit of {MAX_GAMES:,} games.")
    names = _distinct(teams) if isinstance(teams, Iterable) else None
    count = whole_number("teams", teams) if names is None else len(names)
    if max(count * (count - 1) // 2, 1) * legs > MAX_GAMES:
        raise OptionError(f"{count:,} teams in {legs:,} legs are more than the limit of {MAX_GAMES:,} games.")
    return tournament(list(range(count)) if names is None else names, legs) if count else []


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


def decompose(matrix: Any) -> list[tuple[int, list[tuple[int, int]]]]:
    """Write a matrix of non-negative integers as a sum of matchings, with the least total weight.

    The weights sum to the largest row or column sum, which is exact. The number of matchings is a best
    effort, and at most the number z of nonzeros plus the longer side. The matrix is padded to equal line
    sums, and perfect matchings of heavy entries are peeled off. Each takes at most n augmenting paths of
    O(z) time, for n rows and columns, whatever the size of the entries.

    Parameters
    ----------
    matrix
        A list of rows, a NumPy array or a SciPy sparse matrix, of any shape. Its total is below 2**61.

    Returns
    -------
    list
        ``(count, [(row, column), ...])``, the largest count first. No row or column is twice in one list.
        Adding each count to its cells gives the matrix.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.decompose([[3_000_000_000, 1], [1, 3_000_000_000]])
    [(3000000000, [(0, 0), (1, 1)]), (1, [(0, 1), (1, 0)])]
    """
    return weighted_matchings(*positive_entries(matrix), Budget())
