"""Even out the days of a timetable by swapping two periods on linked lessons. It stays valid throughout."""

import cython
import numpy as np

from edgecolor.core import Ints, Job
from edgecolor.core.arrays import pieces, rising_order
from edgecolor.schedule.timetabling.week import Week

FREE, BLOCKED = -1, -2
# One in so many of the swaps that mend nothing at their own lesson is tried anyway.
WANDER = 16


class DailySpread:
    """``at[v, period]`` is the course that meets there, FREE or BLOCKED. ``size`` counts a period's lessons.

    ``count[party, day]`` should lie between ``least`` and ``most``, and ``cost`` sums the squares of the
    hours by which it does not. The vertices that a swap reaches are ``path``, and have ``seen == stamp``.
    """

    def __init__(self, week: Week, period_of: Ints, job: Job) -> None:
        at = np.full((week.num_vertices + 1, week.periods), FREE, dtype=np.int32)  # the last is for no room
        at[week.blocked[:, 0], week.blocked[:, 1]] = BLOCKED
        for piece in pieces(len(period_of)):
            at[week.courses[week.course_of[piece]], period_of[piece, None]] = week.course_of[piece, None]
        self.at = at[: week.num_vertices]
        self.courses, self.parties = week.courses, week.parties
        self.size = np.bincount(period_of, minlength=week.periods).astype(np.int32)
        self.rooms = week.rooms or len(period_of)
        self.day = np.repeat(np.arange(week.days, dtype=np.int32), week.day_length)
        self.count = week.daily_hours(period_of)
        self.least, self.most = week.daily_bounds
        self.cost = int(np.square(week.misfit(np.asarray(self.count))).sum())
        self.path = np.empty(week.num_vertices, dtype=np.int32)
        self.seen, self.stamp = np.zeros(week.num_vertices, dtype=np.int64), 0
        self.misfits = np.empty(2 * len(week.courses), dtype=np.int32)
        self.budget = job.budget
        self.rng = job.rng

    def periods(self) -> Ints:
        """The period of each lesson, course after course."""
        at = np.asarray(self.at)
        vertex, period = np.nonzero(at >= 0)
        course = at[vertex, period]
        once = np.asarray(self.courses)[course, 0] == vertex
        periods: Ints = period[once][rising_order(course[once])].astype(np.int32)
        return periods

    def search(self, patience: int, odds: int) -> None:
        """Go on until all is even, or ``patience`` steps bring no gain.

        A swap that adds c to the cost is kept once in ``odds`` to the power of c times; for 0, never.
        """
        with cython.nogil:
            lowest, stop, stale = self.cost, self.budget.steps + patience, self.budget.steps
            while self.cost and self.budget.steps < stop:
                if self.budget.steps >= stale:
                    self._list_misfits()
                    stale = self.budget.steps + 16 * self.count.shape[0] * self.count.shape[1]
                if self.rng.below(4):
                    self._try_at(self.misfits[self.rng.below(self.num_misfits)], odds)
                else:
                    self._try_at(self.courses[self.rng.below(len(self.courses)), self.rng.below(2)], odds)
                if self.cost < lowest:
                    lowest, stop = self.cost, self.budget.steps + patience
                self.budget.spend(4)

    def _list_misfits(self) -> int:
        """List the teacher and the group of each uneven pair, and uneven ones once for each course."""
        self.num_misfits = 0
        for course in range(len(self.courses)):
            for side in range(2):
                vertex = self.courses[course, side]
                for day in range(self.count.shape[1]):
                    if self._penalty(vertex, day) or self._penalty(self.parties[course, 2], day):
                        self.misfits[self.num_misfits] = vertex
                        self.num_misfits += 1
                        break
            self.budget.spend(self.count.shape[1])
        return 0

    def _try_at(self, vertex: int, odds: int) -> int:
        """Try one of the vertex's lessons in another period."""
        period, other = self.rng.below(len(self.day)), self.rng.below(len(self.day))
        while self.at[vertex, period] < 0:
            period = period + 1 if period + 1 < len(self.day) else 0
            self.budget.tick(1)
        is_promising = self._mends(self.at[vertex, period], self.day[period], self.day[other])
        if period != other and (is_promising or not self.rng.below(WANDER)):
            self._try(vertex, period, other, odds)
        return 0

    def _mends(self, course: int, day: int, other: int) -> int:
        """Whether a party of the course has too many hours on ``day`` or too few on ``other``."""
        for side in range(3):
            party = self.parties[course, side]
            if self.count[party, day] > self.most[party, day]:
                return 1
            if self.count[party, other] < self.least[party, other]:
                return 1
        return 0

    def _try(self, vertex: int, period: int, other: int, odds: int) -> int:
        """Swap the lessons around ``vertex``, and more if a period is too full. Undo that unless it pays."""
        before, partner = self.cost, -1
        if not self._swap(vertex, period, other):
            return 0
        full = period if self.size[period] > self.rooms else other
        if self.size[full] > self.rooms:
            candidate = self.rng.below(len(self.path))
            for _ in range(len(self.path)):
                candidate = candidate + 1 if candidate + 1 < len(self.path) else 0
                if self.at[candidate, full] >= 0 and self.at[candidate, period + other - full] == FREE:
                    partner = candidate if self._swap(candidate, period, other) else -1
                    break
                self.budget.tick(1)
        while self.cost > before and odds and not self.rng.below(odds):
            before += 1
        if self.cost > before or self.size[full] > self.rooms:
            if partner >= 0:
                self._swap(partner, period, other)
            self._swap(vertex, period, other)
        return 0

    def _swap(self, start: int, period: int, other: int) -> int:
        """Swap two periods on the lessons that are linked to ``start`` in them, unless one is blocked there.

        Without rooms, these are an alternating path or cycle.
        """
        self.stamp += 1
        self.path[0], self.seen[start] = start, self.stamp
        index, length = 0, 1
        while index < length:
            for way in range(2):
                course = self.at[self.path[index], other if way else period]
                if course == BLOCKED:
                    return self.budget.tick(2 * length)
                for side in range(self.courses.shape[1] if course >= 0 else 0):
                    vertex = self.courses[course, side]
                    if vertex >= 0 and self.seen[vertex] != self.stamp:
                        self.path[length], self.seen[vertex] = vertex, self.stamp
                        length += 1
            index += 1
        for index in range(length):
            vertex = self.path[index]
            self._move(vertex, period, other)
            self._move(vertex, other, period)
            self.at[vertex, period], self.at[vertex, other] = self.at[vertex, other], self.at[vertex, period]
        self.budget.tick(10 * length)
        return 1

    def _move(self, vertex: int, source: int, target: int) -> None:
        """Count the vertex's lesson in ``source`` toward ``target``. A teacher counts for the pair too."""
        course = self.at[vertex, source]
        if course < 0 or (vertex != self.courses[course, 0] and vertex != self.courses[course, 1]):
            return
        if self.at[vertex, target] < 0:
            self._shift(vertex, self.day[source], self.day[target])
        if self.courses[course, 0] == vertex:
            self._shift(self.parties[course, 2], self.day[source], self.day[target])
            self.size[source] -= 1
            self.size[target] += 1

    def _shift(self, party: int, source: int, target: int) -> None:
        self.cost -= self._penalty(party, source) + self._penalty(party, target)
        self.count[party, source] -= 1
        self.count[party, target] += 1
        self.cost += self._penalty(party, source) + self._penalty(party, target)

    def _penalty(self, party: int, day: int) -> int:
        count = self.count[party, day]
        hours: int = max(count - self.most[party, day], self.least[party, day] - count, 0)
        return hours * hours
