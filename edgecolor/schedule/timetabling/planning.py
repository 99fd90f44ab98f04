"""Give each lesson a period."""

import contextlib

import numpy as np

from edgecolor.core import IndexGraph, Ints, Job, OutOfTime, Overbooked, Remark, edge_subgraph
from edgecolor.core.arrays import groups
from edgecolor.errors import UndecidedError
from edgecolor.notes import shown
from edgecolor.schedule.class_sizes import balance
from edgecolor.schedule.equitable import spread_evenly
from edgecolor.schedule.precoloring import forbidden
from edgecolor.schedule.precoloring.local_search import INSISTENT, repair
from edgecolor.schedule.timetabling import integer_program, overbooking
from edgecolor.schedule.timetabling.daily_spread import DailySpread
from edgecolor.schedule.timetabling.week import School, Week
from edgecolor.solvers.run import run_solver

# The search for even days accepts a setback at these odds, one stage after another; in the last, never.
ODDS = (0, 100, 1000, 30, 300, 3000, 0)
# An integer program follows it if there are no more open periods, summed over the pairs.
MAX_CHOICES = 1000


def plan_week(school: School, periods: int | None, job: Job) -> tuple[Week, Ints, Remark | None]:
    """A week of ``periods`` periods, or of the fewest; each lesson's period; and where days are uneven."""
    graph = IndexGraph(np.repeat(school.pairs, school.hours, axis=0), school.num_people)
    if periods is None:
        week, period_of = _shortest_week(school, graph, job)
    else:
        week = Week(school, periods)
        period_of = _plan(week, graph, job)
    return (
        (week, *_even_out(week, period_of, job))
        if week.days > 1 and len(week.blocked)
        else (week, period_of, None)
    )


def _shortest_week(school: School, graph: IndexGraph, job: Job) -> tuple[Week, Ints]:
    """What fits into a week fits into a longer one. So lengthen it by doubling steps, then bisect."""
    periods = overbooking.fewest_periods(school)
    if bound := forbidden.neediest_pair(forbidden.Problem(graph, school.blocked), periods):
        periods = bound.value
    least = length = -(-periods // school.days)
    best, step = None, 1
    while best is None or least < best[0].day_length:
        week = Week(school, length * school.days)
        try:
            best = week, _plan(week, graph, job)
        except Overbooked:
            least = length + 1
            job.budget.check()
        length = length + step if best is None else (least + best[0].day_length) // 2
        step *= 2
    return best


def _plan(week: Week, graph: IndexGraph, job: Job) -> Ints:
    """The period of each edge of ``graph``, which lists each pair's lessons in a row."""
    overbooking.check_loads(week)
    with job.budget.clock.paused():
        period_of = _plan_freely(week, graph, job)
    return _avoid_blocked(week, graph, period_of, job) if len(week.blocked) else period_of


def _plan_freely(week: Week, graph: IndexGraph, job: Job) -> Ints:
    """With everyone available, even days always fit: each is a bipartite graph of small enough degree."""
    teachers, classes = graph.endpoints.T
    day_of = spread_evenly(teachers, classes, week.days, job)
    period_of = day_of * np.int32(week.day_length)
    for lessons in groups(day_of):
        day, _ = edge_subgraph(graph, lessons)
        colors = run_solver(day, job).colors
        if week.rooms is not None:
            colors = balance(day, colors, max(day.max_degree, -(-len(lessons) // week.rooms)), job.budget)
        period_of[lessons] += colors
    return period_of


def _avoid_blocked(week: Week, graph: IndexGraph, start: Ints, job: Job) -> Ints:
    """Move lessons out of the unavailable periods, without regard to days, or prove that they do not fit."""
    problem = forbidden.Problem(graph, week.blocked)
    start = forbidden.without_forbidden(problem, start, job.budget)
    period_of = repair(problem, start, week.periods, job, week.rooms, INSISTENT)
    if period_of.min() >= 0:
        return period_of
    overbooking.check_meetings(week)
    if crowded := forbidden.crowded_vertex(problem, period_of, week.periods, job):
        raise overbooking.crowded(week, *crowded)
    period_of, bound = forbidden.search_exactly(problem, period_of, week.periods, job, is_complete=False)
    if period_of.min() >= 0 and (week.rooms is None or np.bincount(period_of).max() <= week.rooms):
        return period_of
    if bound is None and (found := integer_program.place_lessons(week, job.budget, evenly=False)) is not None:
        return found
    rooms = "" if week.rooms is None else f" and keeps to rooms={week.rooms}"
    text = (
        f"a complete search found no timetable of {week.periods} periods that avoids the unavailable periods"
    )
    raise Overbooked(Remark(f"infeasible: {text}{rooms}.", ()), "exhaustive", range(week.num_vertices))


def _even_out(week: Week, period_of: Ints, job: Job) -> tuple[Ints, Remark | None]:
    """Spread the hours over the days as evenly as a bounded search can, and say where that falls short."""
    choices = int(np.count_nonzero(week.is_open))
    patience = min(choices * choices, 10_000_000) + 100 * (len(period_of) + len(week.pairs) * week.days)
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
        if choices <= MAX_CHOICES:
            if (found := integer_program.place_lessons(week, job.budget, evenly=True)) is not None:
                return found, None
            why = f"the unavailable periods allow no even timetable of {week.periods} periods"
    return period_of, _most_uneven(week, period_of, why)


def _most_uneven(week: Week, period_of: Ints, why: str) -> Remark:
    daily_hours = week.daily_hours(period_of)
    misfit = week.misfit(daily_hours).sum(axis=1)
    party, others = int(misfit.argmax()), np.count_nonzero(misfit) - 1
    people = [party] if party < week.num_vertices else week.pairs[party - week.num_vertices].tolist()
    who, hours = "{0} with {1}" if len(people) > 1 else "{0}", shown(daily_hours[party].tolist())
    more = f" (and {others:,} more)" if others else ""
    return Remark(f"{why}, so some days are uneven: {who} has the daily hours {hours}{more}.", people)
