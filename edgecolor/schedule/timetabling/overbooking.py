"""Who has more hours than periods: the counts that rule a week out."""

import numpy as np

from edgecolor.core import Overbooked, Remark
from edgecolor.notes import counted
from edgecolor.schedule.precoloring.forbidden import colors_needed
from edgecolor.schedule.timetabling.week import School, Week

SHOWN = 8


def fewest_periods(school: School) -> int:
    """A lower bound, which is the answer when nobody is unavailable."""
    periods = int(colors_needed(school.loads(), school.blocked).max(initial=0))
    if school.rooms is not None:
        periods = max(periods, -(-int(school.hours.sum()) // school.rooms))
    return periods


def check_loads(week: Week) -> None:
    """Raise `Overbooked` if a teacher, a group or the rooms are."""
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
    pair = int((week.hours - common).argmax())
    if week.hours[pair] > common[pair]:
        text = f"overbooked: {{0}} and {{1}} together have {_excess(week.hours[pair], common[pair])}."
        raise Overbooked(Remark(text, week.pairs[pair]), "forbidden", week.pairs[pair])
    usable = week.is_usable.sum(axis=1)
    who = int((week.loads - usable).argmax())
    if week.loads[who] > usable[who]:
        raise crowded(week, who, int(week.loads[who] - usable[who]))


def crowded(week: Week, who: int, excess: int) -> Overbooked:
    """The error for someone who has enough periods, but not when their groups, or teachers, do."""
    others, hours = "groups" if who in week.pairs[:, 0] else "teachers", int(week.loads[who])
    text = (
        f"overbooked: {{0}} has {counted(hours, 'hour')}, but only {hours - excess} fit into the periods in "
        f"which its {others} are available, {excess} too many."
    )
    return Overbooked(Remark(text, [who]), "forbidden", [who])


def _excess(hours: int, free: int) -> str:
    return f"{counted(hours, 'hour')} but {counted(free, 'available period')}, {hours - free} too many"
