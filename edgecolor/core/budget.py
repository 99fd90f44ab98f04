"""Budget: counts a run's steps, and lets Ctrl-C, the time limit and progress act between them."""

import cython

from edgecolor.core import clock

SLICE = clock.SLICE


class Budget:
    """Kernels run without the GIL and report their steps here; once a slice, this takes the GIL and checks.

    ``steps`` is the same on every machine, so limits on work compare against it. ``done`` is the number
    of edges finished, which a kernel sets for the progress bar. A structure that outlives a
    Ctrl-C, and so must never be left half changed, takes a budget that is not ``interruptible``.
    """

    def __init__(self, time_limit: float | None = None, interruptible: bool = True) -> None:
        self.clock = clock.Clock(time_limit)
        self.steps = 0
        self.done = 0
        self.next_check = self.next_tick = SLICE if interruptible else 1 << 62

    def spend(self, steps: int) -> int:
        """Count steps, at a point where the caller can be stopped by `OutOfTime`."""
        self.steps += steps
        if self.steps >= self.next_check:
            self._end_slice(True)
        return 0

    def tick(self, steps: int) -> int:
        """Count steps in the middle of a change that the time limit must not tear. Ctrl-C still acts."""
        self.steps += steps
        if self.steps >= self.next_tick:
            self._end_slice(False)
        return 0

    def check(self) -> None:
        """Check at once, as around a library call that cannot be cut short."""
        self._end_slice(True)

    def _end_slice(self, may_stop: bool) -> int:
        self.next_tick = self.steps + SLICE
        with cython.gil:
            self.clock.check(self.done, may_stop)
        if may_stop:
            self.next_check = self.next_tick
        return 0
