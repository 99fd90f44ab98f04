"""The loop that runs a list of steps. It owns the budget, the bound and the time limit.

A step is a module, imported when it is first reached. Unless it has an ``applies(attempt)`` that says no,
its ``run(attempt)`` returns a complete coloring, which ends the work; a higher bound, which starts the search
anew; or nothing. The list is gone over in rounds, each with a larger allowance of work.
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
        try:
            colors, reason = self._run_rounds(attempt)
        except OutOfTime:
            if self.is_dry:
                raise
            with attempt.job.budget.clock.paused():
                colors, reason = _load("fans")[1](attempt), "the time limit ended the search, Vizing's fans"
        if attempt.is_late and not attempt.is_part and "time limit" not in reason:
            reason += ", past the time limit"
        return attempt.outcome(colors, reason)

    def _run_rounds(self, attempt: Attempt) -> tuple[Ints, str]:
        graph, steps = attempt.graph, self.steps
        attempt.limit = search_steps(graph)
        first_allowance = min(40_000 + 8 * graph.num_edges, 1_000_000 + graph.num_edges)
        offer = self._offer if attempt.job.budget.clock.deadline is None else self._offer_in_time
        while True:
            attempt.allowance = max(first_allowance, attempt.spent // 2)
            attempt.spent += attempt.allowance
            attempt.is_swept = False
            for step in steps:
                found = offer(step, attempt)
                if found is None:
                    continue
                if isinstance(found, Bound):
                    attempt.bound, attempt.num_colors, attempt.spent = found, found.value, 0
                    attempt.history = f"{PROOFS[found.kind]} raised the bound, "
                    break
                if not isinstance(found, Outcome):
                    return found, step.reason
                if found.bound and found.bound.value > attempt.num_colors:
                    attempt.bound = found.bound
                return found.colors, step.reason + found.reason
            steps = [step for step in steps if not step.once]

    def _offer(self, step: Step, attempt: Attempt) -> Any:
        applies, run = _load(step.name)
        if applies and not applies(attempt):
            return None
        if self.is_dry and step.method:
            raise _Reached(step.method)
        return run(attempt)

    def _offer_in_time(self, step: Step, attempt: Attempt) -> Any:
        is_heeded = self.is_dry or not step.quick
        with attempt.job.budget.clock.heeded(is_heeded):
            if is_heeded and attempt.is_late:
                attempt.job.budget.check()
            return self._offer(step, attempt)


@functools.cache
def _load(name: str) -> tuple[Any, Any]:
    module = importlib.import_module(f"edgecolor.solvers.auto.{name}")
    return getattr(module, "applies", None), module.run
