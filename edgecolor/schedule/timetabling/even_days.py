"""Even out the days of a valid timetable, and say where that falls short."""

import contextlib

import numpy as np

from edgecolor.core import Ints, Job, OutOfTime, Remark
from edgecolor.errors import UndecidedError
from edgecolor.notes import shown
from edgecolor.schedule.timetabling import integer_program
from edgecolor.schedule.timetabling.daily_spread import DailySpread
from edgecolor.schedule.timetabling.week import Week

# The search accepts a setback at these odds, one stage after another; in the last, never.
ODDS = (0, 100, 1000, 30, 300, 3000, 0)


def even_out(week: Week, period_of: Ints, job: Job) -> tuple[Ints, Remark | None]:
    """Spread the hours over the days as evenly as a bounded search can, and say where that falls short."""
    choices = int(np.count_nonzero(week.is_open))
    patience = min(choices * choices, 10_000_000) + 100 * (len(period_of) + len(week.courses) * week.days)
    spread, why = DailySpread(week, period_of, job), "the search found no even timetable"
    lowest = spread.cost
    for odds in ODDS:
        with contextlib.suppress(OutOfTime):
            spread.search(patience, odds)
        if spread.cost < lowest:
            lowest, period_of = spread.cost, spread.periods()
    if lowest == 0:
        return period_of, None
    with contextlib.suppress(UndecidedError):
        if choices <= integer_program.FEW_CHOICES:
            if (
                found := integer_program.place_lessons(week, job.budget, evenly=True, is_complete=False)
            ) is not None:
                return found, None
            rules = ["rooms"] * week.has_rooms + ["unavailable periods"] * (len(week.blocked) > 0)
            why = f"the {' and the '.join(rules)} allow no even timetable of {week.periods} periods"
    return period_of, _most_uneven(week, period_of, why)


def _most_uneven(week: Week, period_of: Ints, why: str) -> Remark:
    daily_hours = week.daily_hours(period_of)
    misfit = week.misfit(daily_hours).sum(axis=1)
    party, others = int(misfit.argmax()), np.count_nonzero(misfit) - 1
    people = (
        [party] if party < week.num_vertices else week.parties[week.parties[:, 2] == party][0, :2].tolist()
    )
    who, hours = "{0} with {1}" if len(people) > 1 else "{0}", shown(daily_hours[party].tolist())
    more = f" (and {others:,} more)" if others else ""
    return Remark(f"{why}, so some days are uneven: {who} has the daily hours {hours}{more}.", people)
