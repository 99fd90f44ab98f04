"""Who has more hours than periods: the counts that rule a week out, in words."""

import numpy as np

from edgecolor.errors import InfeasibleError
from edgecolor.notes import counted
from edgecolor.result import Certificate
from edgecolor.schedule.fitting import colors_needed
from edgecolor.schedule.week import School, Week

SHOWN = 8


def fewest_periods(school: School) -> int:
    """A lower bound, which is the answer when nobody is unavailable."""
    periods = int(colors_needed(school.loads(), school.blocked).max(initial=0))
    if school.rooms is not None:
        periods = max(periods, -(-int(school.hours.sum()) // school.rooms))
    return periods


def check_loads(school: School, week: Week) -> None:
    """Raise `InfeasibleError` if a teacher, a group or the rooms are overbooked."""
    free = week.periods - np.bincount(week.blocked[:, 0], minlength=week.num_vertices)
    over = np.flatnonzero(week.loads > free)
    if len(over):
        over = over[np.argsort((free - week.loads)[over], kind="stable")]
        lines = [f"{name(school, who)} has {_excess(week.loads[who], free[who])}" for who in over[:SHOWN]]
        more = f"; and {len(over) - SHOWN} more" if len(over) > SHOWN else ""
        kind = "degree" if week.loads[over[0]] > week.periods else "forbidden"
        raise InfeasibleError(f"overbooked: {'; '.join(lines)}{more}.", certificate(school, kind, over[0]))
    lessons = int(week.hours.sum())
    if week.rooms is not None and lessons > week.rooms * week.periods:
        seats = week.rooms * week.periods
        raise InfeasibleError(
            f"the rooms are overbooked: {week.rooms} in each of {week.periods} periods take {seats} lessons, "
            f"but there are {lessons}, {lessons - seats} too many.",
            certificate(school, "capacity"),
        )


def check_meetings(school: School, week: Week) -> None:
    """Raise `InfeasibleError` if someone is too seldom available at the same time as the other side."""
    common = week.is_open.sum(axis=1)
    pair = int((week.hours - common).argmax())
    if week.hours[pair] > common[pair]:
        teacher, group = week.pairs[pair]
        raise InfeasibleError(
            f"overbooked: {name(school, teacher)} and {name(school, group)} together have "
            f"{_excess(week.hours[pair], common[pair])}.",
            certificate(school, "forbidden", teacher, group),
        )
    usable = week.is_usable.sum(axis=1)
    who = int((week.loads - usable).argmax())
    if week.loads[who] > usable[who]:
        raise crowded(school, who, int(week.loads[who] - usable[who]))


def crowded(school: School, who: int, excess: int) -> InfeasibleError:
    """The error for someone who has enough periods, but not when their groups, or teachers, do."""
    others = "groups" if school.people[who][0] == "teacher" else "teachers"
    hours = int(school.loads()[who])
    return InfeasibleError(
        f"overbooked: {name(school, who)} has {counted(hours, 'hour')}, but only {hours - excess} fit into "
        f"the periods in which its {others} are available, {excess} too many.",
        certificate(school, "forbidden", who),
    )


def name(school: School, vertex: int) -> str:
    """A teacher or a group, for a message."""
    role, label = school.people[vertex]
    return f"{role} {label!r}"


def certificate(school: School, kind: str, *vertices: int) -> Certificate:
    """A certificate whose vertices are ("teacher" or "group", name)."""
    return Certificate(kind, tuple(school.people[vertex] for vertex in vertices))


def _excess(hours: int, free: int) -> str:
    return f"{counted(hours, 'hour')} but {counted(free, 'available period')}, {hours - free} too many"
