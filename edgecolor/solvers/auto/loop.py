"""The loop that runs a list of steps. It owns the budget, the bound and the time limit.

A step is a module, imported when it is first reached. Unless it has an ``applies(attempt)`` that says no,
its ``run(attempt)`` returns a complete coloring, which ends the work; a higher bound, which starts the search
anew; or nothing. The list is gone over in rounds, each with a larger allowance of work. Once the time is up,
the first step that is not ``quick`` gives way to fans.
"""

import functools
import importlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from edgecolor.core import Bound, IndexGraph, Ints, Job, Outcome, OutOfTime
from edgecolor.solvers.auto.attempt import Attempt

PROOFS = {"overfull": "an overfull set", "exhaustive": "a complete search"}


class Step(NamedTuple):
    """A line of the list."""

    name: str
    reason: str  # goes before the reason that the step itself gives, if any
    method: str | None = "search"  # what `describe` calls it; None for a step that only prepares
    once: bool = False  # whether it is offered in the first round alone
    quick: bool = False  # whether the time limit lets it run: fans in its place would take as long


class _Reached(Exception):
    """Ends a dry run, with the method that was about to start."""


def search_steps(graph: IndexGraph) -> int:
    """The budget of the search for one number of colors."""
    return max(8_000_000, 6 * graph.num_edges)


class Loop(NamedTuple):
    """Runs these steps. A dry run stops before the first that has a method."""

    steps: Sequence[Step]
    is_dry: bool = False

    def solve(self, graph: IndexGraph, job: Job) -> Outcome:
        """Color a graph. The outcome has a bound only if more than Δ colors are proven to be needed."""
        return self._finish(Attempt(graph, graph.max_degree, job, self._finish))

    def first_method(self, graph: IndexGraph, job: Job) -> str | None:
        """The method of the first step that has one and applies, unless the steps before it are enough."""
        try:
            Loop(self.steps, is_dry=True).solve(graph, job)
        except _Reached as reached:
            return str(reached)
        return None

    def _finish(self, attempt: Attempt) -> Outcome:
        clock = attempt.job.budget.clock
        was_heeded = clock.is_heeded
        try:
            colors, reason = self._run_rounds(attempt)
            if clock.deadline is not None and attempt.is_late and "time limit" not in reason:
                reason += ", past the time limit"
        except OutOfTime:
            if self.is_dry:
                raise
            with clock.paused():
                colors, reason = _load("fans")[1](attempt), "the time limit ended the search, Vizing's fans"
        finally:
            clock.is_heeded = was_heeded
        return attempt.outcome(colors, reason)

    def _run_rounds(self, attempt: Attempt) -> tuple[Ints, str]:
        steps, num_edges, budget = self.steps, attempt.graph.num_edges, attempt.job.budget
        attempt.limit, has_deadline = search_steps(attempt.graph), budget.clock.deadline is not None
        first_allowance = min(40_000 + 8 * num_edges, 1_000_000 + num_edges)
        while True:
            attempt.allowance = max(first_allowance, attempt.spent // 2)
            attempt.spent += attempt.allowance
            for name, reason, method, _, quick in steps:
                if has_deadline:
                    budget.clock.is_heeded = self.is_dry or not quick
                    if not quick and attempt.is_late:
                        budget.check()
                applies, run = _load(name)
                if applies and not applies(attempt):
                    continue
                if self.is_dry and method:
                    raise _Reached(method)
                found = run(attempt)
                if found is None:
                    continue
                if isinstance(found, Bound):
                    attempt.bound, attempt.num_colors, attempt.spent = found, found.value, 0
                    attempt.history = f"{PROOFS[found.kind]} raised the bound, "
                    break
                if not isinstance(found, Outcome):
                    return found, reason
                if found.bound and found.bound.value > attempt.num_colors:
                    attempt.bound = found.bound
                return found.colors, reason + found.reason
            steps, attempt.is_swept = [step for step in steps if not step.once], False


@functools.cache
def _load(name: str) -> tuple[Any, Any]:
    module = importlib.import_module(f"edgecolor.solvers.auto.{name}")
    return getattr(module, "applies", None), module.run
