"""The Python side of a budget: the deadline, Ctrl-C and progress.

This module stays uncompiled on purpose: entering a Python function is what runs signal handlers.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from edgecolor.errors import UndecidedError

# The steps between two looks at the clock. A step is about one memory access, so they take at most 0.1 s.
SLICE = 1 << 19


class OutOfTime(UndecidedError):
    """The time limit has passed."""


class Clock:
    """A deadline, and someone to tell how many edges are done."""

    def __init__(self, time_limit: float | None) -> None:
        self.time_limit = time_limit
        self.deadline = None if time_limit is None else time.monotonic() + time_limit
        self.is_heeded = True
        self.on_progress: Callable[[int], None] | None = None

    def seconds_left(self) -> float | None:
        """The time until the deadline, if there is one."""
        return None if self.deadline is None else max(0.0, self.deadline - time.monotonic())

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Suspend the deadline, for work that has to be finished whatever the time."""
        deadline, self.deadline = self.deadline, None
        try:
            yield
        finally:
            self.deadline = deadline

    @contextmanager
    def heeded(self, is_heeded: bool) -> Iterator[None]:
        """Let the deadline stop the work, or not. Unlike a pause, a part of it can undo this."""
        was_heeded, self.is_heeded = self.is_heeded, is_heeded
        try:
            yield
        finally:
            self.is_heeded = was_heeded

    def check(self, done: int, may_stop: bool) -> None:
        """Report progress, and raise `OutOfTime` if the deadline has passed and the caller can stop."""
        if self.on_progress is not None:
            self.on_progress(done)
        if may_stop and self.is_heeded and self.seconds_left() == 0:
            raise OutOfTime(f"undecided: the time limit of {self.time_limit:g} s ran out.")
