"""Who has more hours than periods: the counts that rule a week out."""

import numpy as np

from edgecolor.core import Overbooked, Remark
from edgecolor.notes import counted
from edgecolor.schedule.precoloring.attempt import Refutation
from edgecolor.schedule.precoloring.crowding import colors_needed
from edgecolor.schedule.timetabling.week import School, Week

SHOWN = 8


def fewest_periods(school: School) -> int:
    """A lower bound, which is the answer when nobody is unavailable."""
    periods = int(colors_needed(school.loads(), school.blocked).max(initial=0))
    if school.rooms is not None:
        periods = max(periods, -(-int(school.hours.sum()) // school.rooms))
    return periods


def check_loads(week: Week) -> None:
    """Raise `Overbooked` if a teacher, a group, a room or all the rooms are."""
    free = week.periods - np.bincount(week.blocked[:, 0], minlength=week.num_vertices)
    over = np.flatnonzero(week.loads > free)
    if len(over):
        worst = over[np.argsort((free - week.loads)[over], kind="stable")][:SHOWN].tolist()
        lines = [f"{{{rank}}} has {_excess(week.loads[who], free[who])}" for rank, who in enumerate(worst)]
        more = f"; and {len(over) - SHOWN} more" if len(over) > SHOWN else ""
        kind = "degree" if week.loads[worst[0]] > week.periods else "forbidden"
        raise Overbooked(Remark(f"overbooked: {'; '.join(lines)}{more}.", worst), kind, worst[:1])
    lessons = int(week.hours.sum())
    if week.rooms is not None and lessons > (seats := week.rooms * week.periods):
        text = (
            f"the rooms are overbooked: {week.rooms} in each of {week.periods} periods take {seats} lessons, "
            f"but there are {lessons}, {lessons - seats} too many."
        )
        raise Overbooked(Remark(text, ()), "capacity", ())


def check_meetings(week: Week) -> None:
    """Raise `Overbooked` if someone is too seldom available at the same time as the other side."""
    common = week.is_open.sum(axis=1)
    course = int((week.hours - common).argmax())
    if week.hours[course] > common[course]:
        needed = week.courses[course][week.courses[course] >= 0]
        names = "{0} and {1}" if len(needed) == 2 else "{0}, {1} and {2}"
        text = f"overbooked: {names} together have {_excess(week.hours[course], common[course])}."
        raise Overbooked(Remark(text, needed), "forbidden", needed)
    usable = week.is_usable[: week.num_vertices].sum(axis=1)
    who = int((week.loads - usable).argmax())
    if week.loads[who] > usable[who]:
        raise crowded(week, who, int(week.loads[who] - usable[who]))


def crowded(week: Week, who: int, excess: int) -> Overbooked:
    """The error for someone who has enough periods, but not when those that they need do."""
    role, hours = int((week.courses == who).any(axis=0).argmax()), int(week.loads[who])
    roles = ("teachers", "groups", "rooms")[: week.courses.shape[1]]
    others = " and ".join(roles[:role] + roles[role + 1 :])
    text = (
        f"overbooked: {{0}} has {counted(hours, 'hour')}, but only {hours - excess} fit into the periods in "
        f"which its {others} are available, {excess} too many."
    )
    return Overbooked(Remark(text, [who]), "forbidden", [who])


def refuted(week: Week, refutation: Refutation) -> Overbooked:
    """The error for what a search or a count found."""
    kind, lessons, who, excess = refutation
    if who >= 0:
        return crowded(week, who, excess)
    if kind == "exhaustive":
        return searched(week)
    vertices = np.setdiff1d(week.courses[week.course_of[lessons]], [-1]).tolist()
    names = ", ".join(f"{{{rank}}}" for rank in range(min(len(vertices), SHOWN))) + ", ..." * (
        len(vertices) > SHOWN
    )
    why = (
        "clash pairwise, and there are only"
        if kind == "clique"
        else "do not fit: too few can meet at once in the"
    )
    text = f"overbooked: {len(lessons):,} lessons of {names} {why} {counted(week.periods, 'period')}."
    return Overbooked(Remark(text, vertices), kind, vertices)


def searched(week: Week) -> Overbooked:
    """The error after a complete search."""
    rules = ["avoids the unavailable periods"] * (len(week.blocked) > 0) + [
        "books no room twice"
    ] * week.has_rooms
    rules += [] if week.rooms is None else [f"keeps to rooms={week.rooms}"]
    text = f"infeasible: a complete search found no timetable of {counted(week.periods, 'period')}"
    text += f" that {' and '.join(rules)}."
    return Overbooked(Remark(text, ()), "exhaustive", range(week.num_vertices))


def _excess(hours: int, free: int) -> str:
    return f"{counted(hours, 'hour')} but {counted(free, 'available period')}, {hours - free} too many"
