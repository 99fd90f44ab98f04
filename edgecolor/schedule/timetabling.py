"""Give each lesson a period."""

import contextlib
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from edgecolor.core.clock import OutOfTime
from edgecolor.core.job import Job
from edgecolor.core.subgraph import edge_subgraph
from edgecolor.errors import InfeasibleError, UndecidedError
from edgecolor.graph import Graph, Ints, from_arrays
from edgecolor.notes import shown, warn
from edgecolor.schedule import overbooking, program
from edgecolor.schedule.arrays import groups, pieces, rising_order
from edgecolor.schedule.balancing import balance
from edgecolor.schedule.evening import Evener
from edgecolor.schedule.filling import INSISTENT, repair
from edgecolor.schedule.fitting import (
    Problem,
    crowded_vertex,
    neediest_pair,
    search_exactly,
    without_forbidden,
)
from edgecolor.schedule.splitting import spread_evenly
from edgecolor.schedule.week import School, Week
from edgecolor.solvers.run import run_solver

# The search for even days accepts a setback at these odds, one stage after another; in the last, never.
ODDS = (0, 100, 1000, 30, 300, 3000, 0)
# An integer program follows it if there are no more open periods, summed over the pairs.
MAX_CHOICES = 1000


@dataclass(frozen=True)
class Timetable:
    """The lessons of a week.

    Attributes
    ----------
    periods
        The length of the week.
    rows
        One (teacher, group, period) per lesson, by rising period. Periods count from 0 through the week.
    """

    periods: int
    rows: list[tuple[Hashable, Hashable, int]] = field(repr=False)


def make_timetable(school: School, periods: int | None, job: Job) -> Timetable:
    """A timetable of ``periods`` periods, or of the fewest."""
    pair_of = np.repeat(np.arange(len(school.pairs)), school.hours)
    graph = from_arrays(school.pairs[pair_of], range(len(school.people)))
    if periods is None:
        week, period_of = _shortest_week(school, graph, job)
    else:
        week = Week(school, periods)
        period_of = _plan(school, week, graph, job)
    if week.days > 1 and len(week.blocked):
        period_of = _even_out(school, week, period_of, job)
    order = rising_order(period_of)
    names = np.fromiter((name for _, name in school.people), dtype=object, count=len(school.people))
    rows: list[tuple[Hashable, Hashable, int]] = []
    for piece in pieces(len(order)):
        teachers, classes = names[graph.endpoints[order[piece]].T].tolist()
        rows += zip(teachers, classes, period_of[order[piece]].tolist(), strict=True)
    return Timetable(week.periods, rows)


def _shortest_week(school: School, graph: Graph, job: Job) -> tuple[Week, Ints]:
    """What fits into a week fits into a longer one. So lengthen it by doubling steps, then bisect."""
    periods = overbooking.fewest_periods(school)
    if bound := neediest_pair(Problem(graph, school.blocked), periods):
        periods = bound.value
    least = length = -(-periods // school.days)
    best, step = None, 1
    while best is None or least < best[0].day_length:
        week = Week(school, length * school.days)
        try:
            best = week, _plan(school, week, graph, job)
        except InfeasibleError:
            least = length + 1
            job.budget.check()
        length = length + step if best is None else (least + best[0].day_length) // 2
        step *= 2
    return best


def _plan(school: School, week: Week, graph: Graph, job: Job) -> Ints:
    """The period of each edge of ``graph``, which lists each pair's lessons in a row."""
    overbooking.check_loads(school, week)
    with job.budget.clock.paused():
        period_of = _plan_freely(week, graph, job)
    return _avoid_blocked(school, week, graph, period_of, job) if len(week.blocked) else period_of


def _plan_freely(week: Week, graph: Graph, job: Job) -> Ints:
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


def _avoid_blocked(school: School, week: Week, graph: Graph, start: Ints, job: Job) -> Ints:
    """Move lessons out of the unavailable periods, without regard to days, or prove that they do not fit."""
    problem = Problem(graph, week.blocked)
    start = without_forbidden(problem, start, job.budget)
    period_of = repair(problem, start, week.periods, job, week.rooms, INSISTENT)
    if period_of.min() >= 0:
        return period_of
    overbooking.check_meetings(school, week)
    if crowded := crowded_vertex(problem, period_of, week.periods, job):
        raise overbooking.crowded(school, *crowded)
    period_of, bound = search_exactly(problem, period_of, week.periods, job, is_complete=False)
    if period_of.min() >= 0 and (week.rooms is None or np.bincount(period_of).max() <= week.rooms):
        return period_of
    if bound is None and (found := program.place_lessons(week, job.budget, evenly=False)) is not None:
        return found
    rooms = "" if week.rooms is None else f" and keeps to rooms={week.rooms}"
    raise InfeasibleError(
        f"infeasible: a complete search found no timetable of {week.periods} periods that avoids the "
        f"unavailable periods{rooms}.",
        overbooking.certificate(school, "exhaustive", *range(week.num_vertices)),
    )


def _even_out(school: School, week: Week, period_of: Ints, job: Job) -> Ints:
    """Spread the hours over the days as evenly as a bounded search can, and warn if that falls short."""
    choices = int(np.count_nonzero(week.is_open))
    patience = min(choices * choices, 10_000_000) + 100 * (len(period_of) + len(week.pairs) * week.days)
    evener, why = Evener(week, period_of, job), "the search found no even timetable"
    lowest = evener.cost
    for odds in ODDS:
        with contextlib.suppress(OutOfTime):
            evener.search(patience, odds)
        if evener.cost < lowest:
            lowest, period_of = evener.cost, evener.periods()
    if lowest == 0:
        return period_of
    with contextlib.suppress(UndecidedError):
        if choices <= MAX_CHOICES:
            if (found := program.place_lessons(week, job.budget, evenly=True)) is not None:
                return found
            why = f"the unavailable periods allow no even timetable of {week.periods} periods"
    warn(f"{why}, so some days are uneven: {_most_uneven(school, week, period_of)}.")
    return period_of


def _most_uneven(school: School, week: Week, period_of: Ints) -> str:
    daily_hours = week.daily_hours(period_of)
    misfit = week.misfit(daily_hours).sum(axis=1)
    party, others = int(misfit.argmax()), np.count_nonzero(misfit) - 1
    people = [party] if party < week.num_vertices else week.pairs[party - week.num_vertices]
    who = " with ".join(overbooking.name(school, vertex) for vertex in people)
    hours = shown(daily_hours[party].tolist())
    return f"{who} has the daily hours {hours}" + (f" (and {others:,} more)" if others else "")
