"""Attempt: the engine's searches and the proofs by counting, in turns, for one number of colors."""

from typing import Literal, NamedTuple

import numpy as np

from edgecolor.conflicts import annealing
from edgecolor.conflicts.cliques import Cliques
from edgecolor.conflicts.ejection import Ejection
from edgecolor.conflicts.trial import SMALL, Trial
from edgecolor.core import Ints, Random
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.proofs.backtracking import COLORED, MAX_COLORS, REFUTED, Backtracker
from edgecolor.proofs.complete_search import STEPS_PER_CONFLICT
from edgecolor.schedule.precoloring.core import Core
from edgecolor.schedule.precoloring.crowding import crowded_resource
from edgecolor.schedule.precoloring.matching_bound import short_of_matchings
from edgecolor.schedule.precoloring.problem import Problem

# A search ends after so many steps without closing a hole, and more on a large input. On a small one fewer.
SHORT, LONG = 10_000_000, 600_000_000
# With more holes than this left, a long search would not close them.
NEARLY_DONE = 6


class Refutation(NamedTuple):
    """These items need more colors. If they are those of one ``resource``, then ``excess`` do not fit."""

    kind: Literal["forbidden", "clique", "exhaustive"]
    items: Ints
    resource: int = -1
    excess: int = 0


class Attempt:
    """Each method goes on where the last left off, until ``colors`` is complete or there is a ``refutation``.

    Local search works on all items. The rest works on the ``core``: the items that can be in the way of a
    hole.
    """

    _core: Core

    def __init__(self, problem: Problem, k: int, start: Ints | None, rng: Random) -> None:
        self.problem, self.k, self.rng, self.budget = problem, k, rng, problem.budget
        self.colors = problem.fitted(start, k)
        self.fewest = int(np.count_nonzero(self.colors < 0))
        self.refutation: Refutation | None = None
        self.method = "first fit"
        self._local: annealing.Annealing | Ejection | None = None
        self._trial: Trial | None = None
        self._backtracks = self._is_first_search = True
        # The first round is long enough to be worth the tables of a complete search, should it fail.
        self._steps = 20_000 + 16 * len(problem.ends.members) + min(problem.count * k // 4, SHORT // 4)
        self._stalled = 0

    @property
    def is_open(self) -> bool:
        """Whether there is neither a coloring nor a refutation."""
        return self.fewest > 0 and self.refutation is None

    def search(self, patience: int) -> None:
        """Go on until about ``patience`` steps bring no gain."""
        size = self.problem.count
        while self.is_open:
            steps = patience if self.fewest <= NEARLY_DONE else min(patience, 4 * SHORT)
            if self._stalled > min(steps, steps * size * size // 50_000) + 20 * size:
                break
            self._round(steps // 4)
        if self.is_open and self._is_first_search and len(self._core.items):
            self.refutation = self._search_narrow()
        self._is_first_search = False

    def decide(self) -> None:
        """Go on to the end, with python-sat too. Where that cannot help, a long search is the last try."""
        self.search(SHORT)
        while self.is_open:
            trial = self._trial
            assert trial is not None
            try:
                self._enter(
                    trial, trial.satisfy(self._steps // STEPS_PER_CONFLICT, trial.witness), "python-sat"
                )
            except (MissingExtraError, UndecidedError) as error:
                self.budget.check()
                self.search(LONG)
                if self.is_open:
                    raise UndecidedError(f"undecided: {str(error).removeprefix('undecided: ')}") from error
            if self.is_open:
                self._round(LONG)

    def _round(self, longest: int) -> None:
        self.budget.check()
        before, fewest = self.budget.steps, self.fewest
        self._search_locally()
        is_first = self._trial is None
        if self.is_open and is_first:
            self.refutation = self._crowded_around_holes()
        if self.is_open and self._backtracks:
            self._backtrack()
        if self.is_open and is_first and len(self._core.items):
            if (items := short_of_matchings(self._core.problem, self.k)) is not None:
                self.refutation = Refutation("forbidden", self._core.items[items])
        self._stalled = 0 if self.fewest < fewest else self._stalled + self.budget.steps - before
        self._steps = max(self._steps, min(2 * self._steps, longest))

    def _search_locally(self) -> None:
        """For a round's steps, and again as long as that closes holes."""
        problem = self.problem
        if self._local is None:
            kind = annealing.Annealing if annealing.fits(problem.conflicts, self.k) else Ejection
            self._local = kind(problem.conflicts, self.colors, self.k, self.rng, problem.rules)
        while before := self.fewest:
            self._local.run(self._steps)
            self.fewest, self.method = self._local.fewest, "local search"
            if self.fewest == before:
                break

    def _backtrack(self) -> None:
        cliques = None  # The trial lists the full ones once.
        if self._trial is None:
            core = self._core = Core(self.problem, self.colors, self.k)
            self._trial = Trial(
                core.problem.conflicts, self.k, self.colors[core.items], self.rng, core.problem.rules
            )
            if core.problem.graph is None and len(core.items):
                cliques = Cliques(core.problem.conflicts)
        verdict = self._trial.backtrack(self._steps // 2, cliques) if len(self._core.items) else COLORED
        self._backtracks = len(self._core.items) <= SMALL  # A larger one would start anew each time.
        self._enter(self._trial, verdict, "backtracking")

    def _crowded_around_holes(self) -> Refutation | None:
        problem, holes = self.problem, np.flatnonzero(self.colors < 0).astype(np.int32)
        if crowded := crowded_resource(problem, holes, self.k):
            return Refutation("forbidden", problem.conflicts.holders(crowded[0]), *crowded)
        if problem.graph is None:
            cliques = Cliques(problem.conflicts)
            cliques.search(holes, self.k, 4 * self._steps)
            if cliques.size > self.k:
                return Refutation("clique", cliques.largest())
        return None

    def _search_narrow(self) -> Refutation | None:
        """The search for plain colorings remembers its dead ends, so it refutes more on narrow graphs."""
        problem, items = self._core.problem, self._core.items
        if problem.graph is None or problem.rules.has_allowed or not 0 < self.k <= MAX_COLORS:
            return None
        firsts = np.flatnonzero(np.diff(problem.components, prepend=-1))
        search = Backtracker(problem.graph, self.k, self.budget, problem.barred(self.k).astype(np.int32))
        for first in firsts[search.decide(problem.graph.endpoints[firsts, 0], SHORT, SHORT) == REFUTED][:1]:
            return Refutation("exhaustive", np.sort(items[problem.components == problem.components[first]]))
        return None

    def _enter(self, trial: Trial, verdict: int, method: str) -> None:
        if verdict == REFUTED:
            self.refutation = Refutation("exhaustive", np.sort(self._core.items[trial.witness]))
        elif verdict == COLORED:
            colors = self._core.completed(trial.colors)
            # The complete searches know no capacities. If they overfill a color, local search is on its own.
            self._backtracks = False
            if colors.min() >= 0 and self.problem.rules.room(colors).min(initial=0) >= 0:
                self.colors, self.fewest, self.method = colors, 0, method
