"""The fewest colors among wider conflicts: a coloring and a bound that close in on each other."""

import contextlib
from functools import cached_property

import numpy as np

from edgecolor.conflicts.cliques import Cliques
from edgecolor.conflicts.first_fit import first_fit
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.trial import SMALL, Trial
from edgecolor.core import Bound, Ints, Job, OutOfTime, Refuted
from edgecolor.core.arrays import close_gaps, rising_order
from edgecolor.errors import MissingExtraError
from edgecolor.proofs.complete_search import COLORED, OPEN, REFUTED, STEPS_PER_CONFLICT

MOST_STEPS_WITHOUT_SAT = 1 << 27
FEW = 16  # Holes are few if at most one item in so many is one.


def load_bound(conflicts: Conflicts) -> Bound:
    """The items that hold the busiest resource: at one vertex, or else a clique."""
    degrees, loads = conflicts.ends.loads, conflicts.held.loads
    if conflicts.count == 0:
        return Bound(0, "degree", ())
    if degrees.max(initial=0) == 0:
        return bound_by(conflicts, 1, np.zeros(1, dtype=np.int32))
    if conflicts.distance == 1 or loads.max() == degrees.max():
        return Bound(int(degrees.max()), "degree", (int(degrees.argmax()),))
    return bound_by(conflicts, int(loads.max()), conflicts.holders(int(loads.argmax())))


def bound_by(conflicts: Conflicts, value: int, items: Ints) -> Bound:
    """These items need so many colors. If they are no more than that, they conflict pairwise."""
    vertices = np.flatnonzero(conflicts.ends.subset(items).loads)
    return Bound(value, "clique" if len(items) == value else "exhaustive", vertices, items)


class Fewest:
    """``colors`` is complete and uses 0..num_colors-1, and no fewer than ``bound.value`` will do.

    The work goes in rounds of growing length. Each tries for the bound, and then for one color less than the
    best.
    """

    def __init__(self, conflicts: Conflicts, job: Job, colors: Ints | None = None) -> None:
        """Begin with these colors, or with first fit."""
        self.conflicts, self.job, self.budget = conflicts, job, job.budget
        self.bound = load_bound(conflicts)
        job.admit(self.bound)
        self.colors: Ints = np.full(conflicts.count, -1, dtype=np.int32) if colors is None else colors
        if colors is None:
            with self.budget.clock.paused():
                first_fit(conflicts, self.colors)
        self.num_colors, self.reason = int(self.colors.max(initial=-1)) + 1, "first fit"
        self._trials: dict[int, Trial] = {}
        self._steps = 20_000 + 2 * len(conflicts.held.members)
        self._rounds, self._backtracked, self._first_step = 0, 0, self.budget.steps

    @property
    def is_open(self) -> bool:
        """Whether fewer colors may do."""
        return self.bound.value < self.num_colors

    def search(self) -> None:
        """Work within a budget of steps, which the time limit may cut short."""
        with contextlib.suppress(OutOfTime):
            if self.is_open and self.conflicts.count > SMALL:
                self._search_in_order()
            elif self.is_open:
                self._run_rounds()

    def decide(self) -> None:
        """Go on to the end, with python-sat too."""
        while self.is_open:
            self.budget.check()
            trial, clique = self._trial(self.bound.value), self.cliques.largest()
            try:
                verdict = trial.satisfy(self._steps // STEPS_PER_CONFLICT, clique)
                self._enter(trial, verdict, "python-sat")
            except MissingExtraError:
                if self._steps >= MOST_STEPS_WITHOUT_SAT:
                    raise
            if self.is_open:
                self._round(self.budget.steps + 4 * self._steps)

    @cached_property
    def cliques(self) -> Cliques:
        return Cliques(self.conflicts)

    def _search_in_order(self) -> None:
        """Unless a few holes are all that is left, it pays to put a large input into breadth-first order."""
        if np.count_nonzero(self.colors >= self.bound.value) < len(self.colors) // FEW:
            trial = self._trial(self.bound.value)
            if self._enter(trial, trial.eject(self._steps), "local search"):
                return
            del trial, self._trials[self.bound.value]
        self.budget.check()
        conflicts, items = self.conflicts.renumbered()
        inner = Fewest(conflicts, self.job, self.colors[items])
        try:
            inner._run_rounds()
        except Refuted:
            pass  # It is raised again below, in the caller's numbers.
        finally:
            self.colors[items], self.num_colors, self.reason = inner.colors, inner.num_colors, inner.reason
            if inner.bound.value > self.bound.value:
                self.bound = bound_by(self.conflicts, inner.bound.value, np.sort(items[inner.bound.edges]))
        self.job.admit(self.bound)

    def _run_rounds(self) -> None:
        # About what it takes to list the conflicts of every item, which DSATUR has to do once.
        work = int(np.square(self.conflicts.held.loads, dtype=np.float64).sum())
        end = self.budget.steps + 60_000_000 + min(16 * work, 1_000_000_000 + 50 * self._steps)
        while self.is_open and self.budget.steps < end:
            self._round(end)

    def _round(self, end: int) -> None:
        trial = self._trial(self.bound.value)
        if self._enter(trial, trial.eject(self._steps), "local search") or self._widen(trial):
            return
        # Listing all full cliques is the dearest step, so it waits for the second round.
        is_early = self._rounds == 0
        if self._backtrack(trial, None if is_early else self.cliques):
            return
        self._reorder()
        self._keep(trial.completed(), "local search")
        while self.num_colors - 1 > self.bound.value and self.budget.steps < end:
            trial = self._trial(self.num_colors - 1)
            if not self._enter(trial, trial.eject(2 * self._steps), "local search"):
                if not self._backtrack(trial, None):
                    break
        self._rounds += 1
        self._steps = min(2 * self._steps, max(self._steps, (end - self.budget.steps) // 4))

    def _backtrack(self, trial: Trial, cliques: Cliques | None) -> bool:
        """On a large irregular input it gets far before it fails, so it has only a third of all steps."""
        before = self.budget.steps
        if not trial.is_rigid and 3 * self._backtracked > 60_000_000 + before - self._first_step:
            return False
        verdict = trial.backtrack(self._steps, cliques)
        self._backtracked += 0 if trial.is_rigid else self.budget.steps - before
        return self._enter(trial, verdict, "backtracking")

    def _trial(self, count: int) -> Trial:
        """Two trials are kept: for the bound, and for one less than the best."""
        kept = (self.bound.value, self.num_colors - 1)
        self._trials = {size: trial for size, trial in self._trials.items() if size in kept}
        if count not in self._trials:
            largest_first = np.argsort(-np.bincount(self.colors), kind="stable")
            ranks = np.argsort(largest_first).astype(np.int32)
            self._trials[count] = Trial(self.conflicts, count, ranks[self.colors], self.job.rng)
        return self._trials[count]

    def _widen(self, trial: Trial) -> bool:
        """Look for a larger clique: at some holes, and at the most crowded items."""
        crowding, holes = np.asarray(self.cliques.crowding), trial.holes()
        count = min(8 << min(self._rounds, 20), len(crowding))
        crowded = np.flatnonzero(crowding >= np.partition(crowding, -count)[-count])[:count]
        crowded = crowded[np.argsort(-crowding[crowded], kind="stable")]
        seeds = np.column_stack([crowded, holes[np.arange(count) * len(holes) // count]])
        self.cliques.search(seeds.astype(np.int32).ravel(), self.bound.value, self._steps)
        is_larger = self.cliques.size > self.bound.value
        if is_larger:
            self._raise_bound(self.cliques.size, self.cliques.largest())
        return is_larger

    def _reorder(self) -> None:
        """First fit again: the crowded items first, and then class by class, which is never worse."""
        end, crowding = self.budget.steps + self._steps, np.asarray(self.cliques.crowding)
        keys = crowding.max() - crowding if self._rounds == 0 else None
        while self.is_open and self.budget.steps < end:
            if keys is None:
                count, kind = self.num_colors, self.job.rng.below(3)
                keys = (self.job.permutation(count) if kind == 0 else np.arange(count)[::-1])[self.colors]
            colors = np.full(len(keys), -1, dtype=np.int32)
            first_fit(self.conflicts, colors, order=rising_order(keys).astype(np.int32))
            self.budget.spend(10_000 + 4 * len(colors))
            if colors.max() + 1 == self.num_colors:
                self.colors = colors
            self._keep(colors, "first fit in a better order")
            keys = None

    def _enter(self, trial: Trial, verdict: int, method: str) -> bool:
        if verdict == COLORED:
            self._keep(trial.colors, method)
        elif verdict == REFUTED:
            self._raise_bound(trial.num_colors + 1, trial.witness)
        return verdict != OPEN

    def _raise_bound(self, value: int, items: Ints) -> None:
        is_clique = len(items) == self.cliques.size and np.array_equal(items, self.cliques.largest())
        self.bound = bound_by(self.conflicts, len(items) if is_clique else value, items)
        self.job.admit(self.bound)

    def _keep(self, colors: Ints, reason: str) -> None:
        colors, count = close_gaps(colors, self.bound.value)
        if count < self.num_colors:
            self.colors, self.num_colors, self.reason = colors, count, reason
