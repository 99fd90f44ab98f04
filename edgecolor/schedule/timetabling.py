"""Give each lesson a period."""

import contextlib
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from edgecolor.core.job import Job
from edgecolor.core.subgraph import edge_subgraph
from edgecolor.errors import InfeasibleError
from edgecolor.graph import Graph, Ints, from_arrays
from edgecolor.schedule import overbooking, program
from edgecolor.schedule.arrays import Longs, groups
from edgecolor.schedule.balancing import balance
from edgecolor.schedule.filling import INSISTENT, repair
from edgecolor.schedule.fitting import Problem, crowded_vertex, restrict, search_exactly
from edgecolor.schedule.splitting import spread_evenly
from edgecolor.schedule.week import School, Week
from edgecolor.solvers.run import run_solver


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
    if periods is not None:
        period_of = _plan(school, graph, periods, job)
    else:
        # A longer week moves the unavailable periods to other days, so each length needs its own proof.
        periods = overbooking.fewest_periods(school)
        while True:
            with contextlib.suppress(InfeasibleError):
                period_of = _plan(school, graph, periods, job)
                break
            periods += school.days
            job.budget.check()
    order = np.argsort(period_of, kind="stable")
    names = np.fromiter((name for _, name in school.people), dtype=object, count=len(school.people))
    teachers, classes = names[graph.endpoints[order].T].tolist()
    return Timetable(periods, list(zip(teachers, classes, period_of[order].tolist(), strict=True)))


def _plan(school: School, graph: Graph, periods: int, job: Job) -> Ints:
    """The period of each edge of ``graph``, which lists each pair's lessons in a row."""
    week = Week(school, periods)
    overbooking.check_loads(school, week)
    if len(week.blocked) == 0:
        with job.budget.clock.paused():
            return _plan_freely(week, graph, job)
    if school.days == 1:
        return _plan_one_day(school, week, graph, job)
    overbooking.check_meetings(school, week)
    return _plan_days(school, week, graph, job)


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


def _plan_one_day(school: School, week: Week, graph: Graph, job: Job) -> Ints:
    problem = Problem(graph, week.blocked)
    period_of = repair(problem, None, week.periods, job, week.rooms, INSISTENT)
    if period_of.min() >= 0:
        return period_of
    _explain(school, week, problem, period_of, job)
    if week.rooms is None:
        colors, bound = search_exactly(problem, period_of, week.periods, job, is_complete=False)
        if bound is not None:
            raise _exhausted(school, week)
        if colors.min() >= 0:
            return colors
    return _settle(school, week, np.zeros_like(period_of), period_of, job)


def _plan_days(school: School, week: Week, graph: Graph, job: Job) -> Ints:
    """Deal the hours out to the days, fill each day by local search, and settle what that leaves."""
    split = program.split_into_days(week, job.budget)
    whole = Problem(graph, week.blocked)
    if split is None:
        _explain(school, week, whole, np.full(graph.num_edges, -1, dtype=np.int32), job)
        raise _exhausted(school, week)
    day_of = np.repeat(np.tile(np.arange(week.days, dtype=np.int32), len(split)), split.ravel())
    period_of = np.empty_like(day_of)
    for lessons in groups(day_of):
        first = int(day_of[lessons[0]]) * week.day_length
        blocked = week.blocked - np.array([0, first], dtype=np.int32)
        day, _ = restrict(Problem(graph, blocked[blocked[:, 1] >= 0]), lessons)
        colors = repair(day, None, week.day_length, job, week.rooms, INSISTENT)
        period_of[lessons] = np.where(colors < 0, -1, first + colors)
    if period_of.min() < 0:
        _explain(school, week, whole, period_of, job)
    return _settle(school, week, day_of, period_of, job)


def _settle(school: School, week: Week, day_of: Ints, period_of: Ints, job: Job) -> Ints:
    """Plan each unfinished day exactly, along with ever more others, up to the whole week, until it fits."""
    pair_of = np.repeat(np.arange(len(week.pairs)), week.hours)
    while period_of.min() < 0:
        stuck, count = day_of[period_of.argmin()], 1
        while True:
            days: Longs = np.sort((stuck + np.arange(count)) % week.days)
            lessons = np.flatnonzero(np.isin(day_of, days))
            hours = np.bincount(pair_of[lessons], minlength=len(week.pairs))
            periods = program.place_hours(week, hours, days, job.budget)
            if periods is not None:
                break
            if count == week.days:
                raise _exhausted(school, week)
            count = min(count + (count + 1) // 2, week.days)
        period_of[lessons] = periods
        day_of[lessons] = periods // week.day_length
    return period_of


def _explain(school: School, week: Week, problem: Problem, period_of: Ints, job: Job) -> None:
    """Raise `InfeasibleError` if one teacher, group or pair is to blame."""
    overbooking.check_meetings(school, week)
    if found := crowded_vertex(problem, period_of, week.periods, job):
        raise overbooking.crowded(school, *found)


def _exhausted(school: School, week: Week) -> InfeasibleError:
    rules = ["avoids the unavailable periods"]
    if week.rooms is not None:
        rules.append(f"keeps to rooms={week.rooms}")
    advice = ""
    if week.days > 1:
        rules.append(f"spreads all hours evenly over {week.days} days")
        advice = f" There may be an uneven one: leave out days={week.days} to see."
    return InfeasibleError(
        f"infeasible: a complete search found no timetable of {week.periods} periods that "
        f"{' and '.join(rules)}.{advice}",
        overbooking.certificate(school, "exhaustive", *np.flatnonzero(week.loads)),
    )
