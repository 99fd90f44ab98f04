"""The timetable problem: a school's lessons, and what a week of a given length allows them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from edgecolor.core import Flags, Ints, Longs
from edgecolor.core.arrays import numbered, pieces
from edgecolor.errors import OptionError

MAX_CELLS = 50_000_000


class School(NamedTuple):
    """Teachers, groups and rooms are the vertices. ``courses[i]`` meets for ``hours[i]`` lessons."""

    num_vertices: int
    courses: Ints  # distinct (teacher, group), or (teacher, group, room or -1)
    hours: Longs  # positive
    blocked: Ints  # distinct (vertex, period), sorted
    days: int
    rooms: int | None  # the most lessons in a period

    @property
    def has_rooms(self) -> bool:
        """Whether the courses have a column for the room."""
        return bool(self.courses.shape[1] > 2)

    def loads(self) -> Longs:
        """The hours of each vertex."""
        hours = np.repeat(self.hours, self.courses.shape[1])
        return np.bincount(self.courses.ravel() + 1, hours, self.num_vertices + 1)[1:].astype(np.int64)

    def without_private_rooms(self) -> "School":
        """A room that is always available, and has one teacher or one group, is in nobody's way."""
        if not self.has_rooms:
            return self
        courses, rooms = self.courses.copy(), self.courses[:, 2]
        is_shared = np.ones(self.num_vertices + 1, dtype=np.bool_)
        for users in courses.T[:2]:
            some_user = np.zeros(len(is_shared), dtype=np.int32)
            some_user[rooms] = users
            is_shared &= (
                np.bincount(rooms[(some_user[rooms] != users) & (rooms >= 0)], minlength=len(is_shared)) > 0
            )
        is_shared[self.blocked[:, 0]] = True
        courses[~is_shared[rooms], 2] = -1
        return self._replace(courses=courses if is_shared[rooms].any() else courses[:, :2].copy())


class Week:
    """A school's lessons in ``periods`` periods, a multiple of its days."""

    def __init__(self, school: School, periods: int) -> None:
        self.courses, self.hours, self.days, self.rooms = (
            school.courses,
            school.hours,
            school.days,
            school.rooms,
        )
        self.loads, self.has_rooms = school.loads(), school.has_rooms
        self.num_vertices = school.num_vertices
        self.periods = periods
        self.day_length = periods // school.days
        self.blocked = school.blocked[school.blocked[:, 1] < periods]

    @cached_property
    def is_open(self) -> Flags:
        """Per course and period, whether all that it needs are available."""
        if len(self.courses) * self.periods > MAX_CELLS:
            raise OptionError(
                f"{len(self.courses):,} rows of lessons in {self.periods:,} periods are too many for a "
                f"search around rooms or unavailable periods: their product may be at most {MAX_CELLS:,}."
            )
        is_free = np.ones((self.num_vertices + 1, self.periods), dtype=np.bool_)  # the last is for no room
        is_free[self.blocked[:, 0], self.blocked[:, 1]] = False
        is_open = np.ones((len(self.courses), self.periods), dtype=np.bool_)
        for piece in pieces(len(is_open)):
            for vertices in self.courses[piece].T:
                is_open[piece] &= is_free[vertices]
        return is_open

    @cached_property
    def is_usable(self) -> Flags:
        """Per party and period, whether one of its courses is open."""
        is_open = np.packbits(self.is_open, axis=1)
        is_usable = np.zeros((self.num_parties + 1, is_open.shape[1]), dtype=np.uint8)
        for piece in pieces(len(is_open)):
            for parties in (*self.courses[piece].T, self.parties[piece, 2]):
                np.bitwise_or.at(is_usable, parties, is_open[piece])
        return np.unpackbits(is_usable[:-1], axis=1, count=self.periods).view(np.bool_)

    @cached_property
    def course_of(self) -> Longs:
        """The course of each lesson. Lessons are listed course after course."""
        return np.repeat(np.arange(len(self.courses)), self.hours)

    @cached_property
    def parties(self) -> Ints:
        """Per course, whose hours are spread: its teacher, its group, and their pair, after the vertices."""
        pairs = numbered(self.courses[:, 0].astype(np.int64) << 32 | self.courses[:, 1])[0]
        return np.column_stack([self.courses[:, :2], self.num_vertices + pairs]).astype(np.int32)

    @cached_property
    def num_parties(self) -> int:
        """The vertices and the pairs. A room counts as a party without hours."""
        return int(self.parties.max()) + 1

    @cached_property
    def daily_bounds(self) -> tuple[Longs, Longs]:
        """The fewest and the most hours per party and day, if the days are even."""
        room = [
            self.is_usable[piece].reshape(-1, self.days, self.day_length).sum(axis=2, dtype=np.int64)
            for piece in pieces(self.num_parties)
        ]
        hours = np.bincount(self.parties.ravel(), np.repeat(self.hours, 3)).astype(np.int64)
        return even_bounds(hours, np.concatenate(room))

    def daily_hours(self, period_of: Ints) -> Longs:
        """The hours per party and day of a timetable."""
        cells = (
            self.parties[self.course_of].astype(np.int64) * self.days + period_of[:, None] // self.day_length
        )
        size = self.num_parties * self.days
        return np.bincount(cells.ravel(), minlength=size).astype(np.int64).reshape(-1, self.days)

    def misfit(self, hours: Longs) -> Longs:
        """Per party and day, by how much a timetable's `daily_hours` are outside the daily bounds."""
        misfit: Longs = np.abs(hours - hours.clip(*self.daily_bounds))
        return misfit


def even_bounds(hours: Longs, room: Longs) -> tuple[Longs, Longs]:
    """Bounds that spread ``hours[i]`` over the days as evenly as the daily ``room[i]`` allows.

    As with water, there is a lowest level up to which the days hold all hours. A day is filled to that
    level or to one below it, or else completely.
    """
    low, level = np.zeros_like(hours), np.maximum(hours, 1)
    rows = np.arange(len(hours))
    while len(rows := rows[level[rows] - low[rows] > 1]):
        middle = (low[rows] + level[rows] + 1) // 2
        holds = np.minimum(room[rows], middle[:, None]).sum(axis=1) >= hours[rows]
        level[rows[holds]], low[rows[~holds]] = middle[holds], middle[~holds]
    return np.minimum(room, level[:, None] - 1), np.minimum(room, level[:, None])
