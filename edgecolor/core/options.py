"""Checks of the options that several public functions share."""

import operator
from numbers import Real
from typing import Any

from edgecolor.core.job import Job
from edgecolor.errors import OptionError


def whole_number(name: str, value: Any, least: int = 0) -> int:
    """``value`` as an int of at least ``least``, or an error that names the option."""
    try:
        number = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        number = None
    if number is None or number < least:
        raise OptionError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return number


def check_distance(distance: Any) -> int:
    """The option ``distance``."""
    return 1 if type(distance) is int and distance == 1 else whole_number("distance", distance, 1)


def make_job(seed: Any = 0, time_limit: Any = None, max_colors: Any = None) -> Job:
    """Check the options of a search, and start its clock."""
    if time_limit is not None:
        if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not float(time_limit) >= 0:
            raise OptionError(f"time_limit must be a number of seconds, 0 or more, not {time_limit!r}.")
        time_limit = float(time_limit)
    if max_colors is not None:
        max_colors = whole_number("max_colors", max_colors)
    return Job(whole_number("seed", seed), time_limit, max_colors)
