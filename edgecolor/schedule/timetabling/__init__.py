"""Timetables: lessons into periods, around unavailable ones, and evenly over the days."""

from collections.abc import Hashable
from dataclasses import dataclass, field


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
