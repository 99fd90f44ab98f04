"""The timetable problem: a school's lessons, and what a week of a given length allows them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from edgecolor.core import Flags, Ints, Longs
from edgecolor.core.arrays import pieces
from edgecolor.errors import OptionError

MAX_CELLS = 50_000_000


class School(NamedTuple):
    """Teachers and groups that have lessons are the vertices; ``pairs[i]`` meets for ``hours[i]`` lessons."""

    num_people: int
    pairs: Ints  # distinct (teacher, group)
    hours: Longs  # positive
    blocked: Ints  # distinct (vertex, period), sorted
    days: int
    rooms: int | None

    def loads(self) -> Longs:
        """The hours of each vertex."""
        return np.bincount(self.pairs.ravel(), np.repeat(self.hours, 2), self.num_people).astype(np.int64)


class Week:
    """A school's lessons in ``periods`` periods, a multiple of its days."""

    def __init__(self, school: School, periods: int) -> None:
        self.pairs, self.hours, self.days, self.rooms = school.pairs, school.hours, school.days, school.rooms
        self.loads = school.loads()
        self.num_vertices = school.num_people
        self.periods = periods
        self.day_length = periods // school.days
        self.blocked = school.blocked[school.blocked[:, 1] < periods]

    @cached_property
    def is_open(self) -> Flags:
        """Per pair and period, whether both are available."""
        if len(self.pairs) * self.periods > MAX_CELLS:
            raise OptionError(
                f"{len(self.pairs):,} pairs of teacher and group in {self.periods:,} periods are too "
                f"many for a search around unavailable periods: their product may be at most {MAX_CELLS:,}."
            )
        is_free = np.ones((self.num_vertices, self.periods), dtype=np.bool_)
        is_free[self.blocked[:, 0], self.blocked[:, 1]] = False
        is_open = np.empty((len(self.pairs), self.periods), dtype=np.bool_)
        for piece in pieces(len(is_open)):
            is_open[piece] = is_free[self.pairs[piece, 0]] & is_free[self.pairs[piece, 1]]
        return is_open

    @cached_property
    def is_usable(self) -> Flags:
        """Per vertex and period, whether one of its pairs is open."""
        is_open = np.packbits(self.is_open, axis=1)
        is_usable = np.zeros((self.num_vertices, is_open.shape[1]), dtype=np.uint8)
        for piece in pieces(len(is_open)):
            for side in range(2):
                np.bitwise_or.at(is_usable, self.pairs[piece, side], is_open[piece])
        return np.unpackbits(is_usable, axis=1, count=self.periods).view(np.bool_)

    @cached_property
    def pair_of(self) -> Longs:
        """The pair of each lesson. Lessons are listed pair after pair."""
        return np.repeat(np.arange(len(self.pairs)), self.hours)

    @cached_property
    def parties(self) -> Longs:
        """Per pair, whose hours are spread: its teacher's, its group's, and its own, after the vertices."""
        return np.column_stack([self.pairs, self.num_vertices + np.arange(len(self.pairs), dtype=np.int64)])

    @cached_property
    def daily_bounds(self) -> tuple[Longs, Longs]:
        """The fewest and the most hours per party and day, if the days are even."""
        room = [
            table[piece].reshape(-1, self.days, self.day_length).sum(axis=2, dtype=np.int64)
            for table in (self.is_usable, self.is_open)
            for piece in pieces(len(table))
        ]
        return even_bounds(np.concatenate([self.loads, self.hours]), np.concatenate(room))

    def daily_hours(self, period_of: Ints) -> Longs:
        """The hours per party and day of a timetable."""
        cells = self.parties[self.pair_of] * self.days + period_of[:, None] // self.day_length
        size = (self.num_vertices + len(self.pairs)) * self.days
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
