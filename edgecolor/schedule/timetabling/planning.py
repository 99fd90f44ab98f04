"""Give each lesson a period."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from edgecolor.conflicts.lists import Lists, offsets_of
from edgecolor.conflicts.rules import Rules
from edgecolor.core import IndexGraph, Ints, Job, OutOfTime, Overbooked, Remark, edge_subgraph
from edgecolor.core.arrays import groups, numbered
from edgecolor.errors import UndecidedError
from edgecolor.schedule.class_sizes import balance
from edgecolor.schedule.equitable import spread_evenly
from edgecolor.schedule.precoloring.attempt import LONG, SHORT, Attempt
from edgecolor.schedule.precoloring.crowding import neediest_pair
from edgecolor.schedule.precoloring.problem import Problem, enough_colors, lists_from
from edgecolor.schedule.timetabling import integer_program, overbooking
from edgecolor.schedule.timetabling.even_days import even_out
from edgecolor.schedule.timetabling.week import School, Week
from edgecolor.solvers.run import run_solver


class Plan(NamedTuple):
    """A week and each lesson's period. It is proven that fewer than ``least`` periods will not do."""

    week: Week
    period_of: Ints
    least: int
    uneven: Remark | None = None


def plan_week(school: School, periods: int | None, job: Job) -> Plan:
    """A week of ``periods`` periods, or of the fewest."""
    planner = Planner(school.without_private_rooms(), job)
    if periods is None:
        plan = planner.shortest()
    else:
        week = Week(planner.school, periods)
        plan = Plan(week, planner.place(week, None), 0)
    if plan.week.days > 1 and (len(plan.week.blocked) or plan.week.has_rooms):
        period_of, uneven = even_out(plan.week, plan.period_of, job)
        return plan._replace(period_of=period_of, uneven=uneven)
    return plan


class Planner:
    """``graph`` has an edge from teacher to group for each lesson, course after course."""

    def __init__(self, school: School, job: Job) -> None:
        self.school, self.job = school, job
        self.graph = IndexGraph(np.repeat(school.courses[:, :2], school.hours, axis=0), school.num_vertices)

    def shortest(self) -> Plan:
        """What fits into a week fits into a longer one. So lengthen it by doubling steps, then bisect.

        With rooms, the searches have limits, and what they leave open counts as too short.
        """
        school, days = self.school, self.school.days
        periods = overbooking.fewest_periods(school)
        if bound := neediest_pair(self.graph, school.blocked, periods):
            periods = bound.value
        least, best = -(-periods // days), None
        try:
            for patience in (SHORT, LONG) if school.has_rooms else (None,):
                untried = length = least
                step = 1
                while best is None or untried < best[0].day_length:
                    week = Week(school, length * days)
                    try:
                        best = week, self.place(week, patience)
                    except (Overbooked, _Open) as error:
                        untried = length + 1
                        least = untried if isinstance(error, Overbooked) else least
                        self.job.budget.check()
                    length = length + step if best is None else (untried + best[0].day_length) // 2
                    step *= 2
        except OutOfTime:
            if not school.has_rooms:
                raise
        return Plan(*(best or self._by_first_fit()), least * days)

    def place(self, week: Week, patience: int | None) -> Ints:
        """The period of each lesson. Without ``patience`` the search is complete."""
        overbooking.check_loads(week)
        with self.job.budget.clock.paused():
            period_of = self._place_freely(week)
        if not (len(week.blocked) or week.has_rooms):
            return period_of
        problem, k = self._problem(week.periods)
        attempt = Attempt(problem, k, self._without_clashes(week, problem.permitted(period_of)), self.job.rng)
        attempt.search(SHORT)
        if attempt.fewest:
            overbooking.check_meetings(week)
        attempt.search(patience or (LONG if week.has_rooms else 8 * SHORT))
        if attempt.refutation is not None:
            raise overbooking.refuted(week, attempt.refutation)
        return self._place_exactly(week, patience is None) if attempt.fewest else attempt.colors

    def _place_exactly(self, week: Week, is_complete: bool) -> Ints:
        if not is_complete and np.count_nonzero(week.is_open) > integer_program.FEW_CHOICES:
            raise _Open
        try:
            found = integer_program.place_lessons(
                week, self.job.budget, evenly=False, is_complete=is_complete
            )
        except UndecidedError as error:
            raise error if is_complete or isinstance(error, OutOfTime) else _Open from None
        if found is None:
            raise overbooking.searched(week)
        return found

    def _place_freely(self, week: Week) -> Ints:
        """Teachers and groups alone always fit into even days, which are bipartite and of low degree."""
        graph, job = self.graph, self.job
        day_of = spread_evenly(graph.endpoints[:, 0], graph.endpoints[:, 1], week.days, job)
        period_of = day_of * np.int32(week.day_length)
        for lessons in groups(day_of):
            day, _ = edge_subgraph(graph, lessons)
            colors = run_solver(day, job).colors
            if week.rooms is not None:
                colors = balance(day, colors, max(day.max_degree, -(-len(lessons) // week.rooms)), job.budget)
            period_of[lessons] += colors
        return period_of

    def _without_clashes(self, week: Week, period_of: Ints) -> Ints:
        """Of the lessons that have the same room and period, all but one get -1."""
        if week.has_rooms:
            rooms = week.courses[week.course_of, 2].astype(np.int64)
            lessons = np.flatnonzero((rooms >= 0) & (period_of >= 0))
            period_of[np.delete(lessons, numbered(rooms[lessons] << 32 | period_of[lessons])[1])] = -1
        return period_of

    def _by_first_fit(self) -> tuple[Week, Ints]:
        problem, k = self._problem(1 << 30)
        period_of, days = problem.fitted(None, k), self.school.days
        return Week(self.school, (int(period_of.max()) // days + 1) * days), period_of

    def _problem(self, periods: int) -> tuple[Problem, int]:
        """The lessons as items, and no more of the periods than first fit can need."""
        ends, blocked, rooms = self._ends, self.school.blocked, self.school.rooms
        k = min(periods, enough_colors(ends, blocked) + (0 if rooms is None else ends.count // rooms))
        capacities = None if rooms is None else np.full(k, rooms, dtype=np.int32)
        return Problem(Rules(ends, lists_from(blocked, ends.span, k), None, capacities), self.job.budget), k

    @cached_property
    def _ends(self) -> Lists:
        needs = np.repeat(self.school.courses, self.school.hours, axis=0)
        return Lists(
            offsets_of(np.count_nonzero(needs >= 0, axis=1)), needs[needs >= 0], self.school.num_vertices
        )


class _Open(Exception):
    """A search with a limit found neither a timetable nor a proof."""
