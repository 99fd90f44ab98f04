"""The timetable problem: a school's lessons, and what a week of a given length allows them."""

from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edgecolor.errors import OptionError
from edgecolor.graph import Ints
from edgecolor.schedule.arrays import Longs

MAX_CELLS = 50_000_000


class School(NamedTuple):
    """Teachers and groups are the vertices; ``pairs[i]`` meets for ``hours[i]`` lessons."""

    people: list[tuple[str, Hashable]]  # ("teacher" or "group", name)
    pairs: Ints  # distinct (teacher, group)
    hours: Longs  # positive
    blocked: Ints  # distinct (vertex, period), sorted
    days: int
    rooms: int | None

    def loads(self) -> Longs:
        """The hours of each vertex."""
        return np.bincount(self.pairs.ravel(), np.repeat(self.hours, 2), len(self.people)).astype(np.int64)


class Week:
    """A school's lessons in ``periods`` periods, a multiple of its days."""

    def __init__(self, school: School, periods: int) -> None:
        self.pairs, self.hours, self.days, self.rooms = school.pairs, school.hours, school.days, school.rooms
        self.loads = school.loads()
        self.num_vertices = len(school.people)
        self.periods = periods
        self.day_length = periods // school.days
        self.blocked = school.blocked[school.blocked[:, 1] < periods]

    @cached_property
    def is_open(self) -> NDArray[np.bool_]:
        """Per pair and period, whether both are available."""
        if len(self.pairs) * self.periods > MAX_CELLS:
            raise OptionError(
                f"{len(self.pairs):,} pairs of teacher and group in {self.periods:,} periods are too "
                f"many for a search around unavailable periods: their product may be at most {MAX_CELLS:,}."
            )
        is_free = np.ones((self.num_vertices, self.periods), dtype=np.bool_)
        is_free[self.blocked[:, 0], self.blocked[:, 1]] = False
        return is_free[self.pairs[:, 0]] & is_free[self.pairs[:, 1]]

    @cached_property
    def is_usable(self) -> NDArray[np.bool_]:
        """Per vertex and period, whether one of its pairs is open."""
        is_open = self.is_open
        is_usable = np.zeros((self.num_vertices, self.periods), dtype=np.bool_)
        for side in range(2):
            np.logical_or.at(is_usable, self.pairs[:, side], is_open)
        return is_usable

    @cached_property
    def vertex_bounds(self) -> tuple[Longs, Longs]:
        """The fewest and the most hours per vertex and day."""
        return even_bounds(self.loads, self._per_day(self.is_usable))

    @cached_property
    def pair_bounds(self) -> tuple[Longs, Longs]:
        """The fewest and the most hours per pair and day."""
        return even_bounds(self.hours, self._per_day(self.is_open))

    @property
    def seats_per_day(self) -> Longs:
        """The most lessons that the rooms take on each day."""
        return np.full(self.days, min((self.rooms or 0) * self.day_length, self.hours.sum()))

    def _per_day(self, table: NDArray[np.bool_]) -> Longs:
        counts: Longs = table.reshape(len(table), self.days, self.day_length).sum(axis=2)
        return counts


def even_bounds(hours: Longs, room: Longs) -> tuple[Longs, Longs]:
    """Bounds that spread ``hours[i]`` over the days as evenly as the daily ``room[i]`` allows.

    As with water, there is a lowest level up to which the days hold all hours. A day is filled to that
    level or to one below it, or else completely.
    """
    low, level = np.zeros_like(hours), np.maximum(hours, 1)
    while (level - low > 1).any():
        middle = (low + level + 1) // 2
        holds = np.minimum(room, middle[:, None]).sum(axis=1) >= hours
        low, level = np.where(holds, low, middle), np.where(holds, middle, level)
    return np.minimum(room, level[:, None] - 1), np.minimum(room, level[:, None])
