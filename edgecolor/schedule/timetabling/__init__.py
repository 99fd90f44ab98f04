"""Timetables: lessons into periods, around unavailable ones, and evenly over the days."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Timetable:
    """The lessons of a week.

    Attributes
    ----------
    periods
        The length of the week.
    rows
        One (teacher, group, period) per lesson, by rising period. Periods count from 0 through the week.
        If the lessons came with rooms, each is (teacher, group, period, room), with None for no room.
    """

    periods: int
    rows: list[tuple[Any, ...]] = field(repr=False)
