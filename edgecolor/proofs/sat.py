"""Edge coloring as a satisfiability problem, for python-sat."""

import itertools
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np

from edgecolor.analysis.bundles import bundles
from edgecolor.core import Budget, Flags, IndexGraph, Ints
from edgecolor.core.arrays import pair_codes
from edgecolor.extras import import_extra
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED

LONGEST_PAIRWISE = 7
POLL_SECONDS = 0.02
STEPS_PER_CLAUSE = 256

Clauses = Iterator[list[int]]


class SatSolver:
    """MiniSat 2.2, under a budget.

    In python-sat, CaDiCaL, Kissat, Lingeling and CryptoMiniSat have no ``interrupt``, and Glucose can take
    over half a second to obey it.
    """

    def __init__(self, num_edges: int, num_colors: int, num_variables: int, budget: Budget) -> None:
        purpose = f"The complete search of {num_edges} edges with {num_colors} colors"
        self.solver = import_extra("pysat.solvers", "exact", purpose).Minisat22()
        self.num_variables, self.budget = num_variables, budget

    def add(self, clauses: Clauses) -> None:
        """Add to the formula."""
        for clause in clauses:
            self.solver.add_clause(clause)
            self.budget.spend(STEPS_PER_CLAUSE)

    def solve(self, conflicts: int | None, count: int) -> tuple[int, Flags]:
        """Go on for so many conflicts, or to the end: the verdict, and if COLORED, the first variables."""
        self.solver.conf_budget(-1 if conflicts is None else min(conflicts, 2**31 - 1))
        # The solver runs in a thread of its own, without the GIL, so that this one sees Ctrl-C and the clock.
        with ThreadPoolExecutor(1) as pool:
            try:
                answer = pool.submit(self.solver.solve_limited, expect_interrupt=True)
                while not wait([answer], POLL_SECONDS).done:
                    self.budget.check()
            except BaseException:
                self.solver.interrupt()
                raise
        if not answer.result():
            return OPEN if answer.result() is None else REFUTED, np.empty(0, dtype=np.bool_)
        return COLORED, np.array(self.solver.get_model()[:count]) > 0

    def at_most_one(self, choices: list[int]) -> Clauses:
        """Pairwise; in a long list, a new variable stands for the last three."""
        left = deque(choices)
        while len(left) > LONGEST_PAIRWISE:
            self.num_variables += 1
            yield from self.at_most_one([left.pop(), left.pop(), left.pop(), -self.num_variables])
            left.appendleft(self.num_variables)
        yield from ([-one, -other] for one, other in itertools.combinations(left, 2))


class SatSearch(SatSolver):
    """A formula that is satisfiable just if ``num_colors`` suffice, and the solver that works on it.

    There is a variable for each color and pair of adjacent vertices. A pair takes as many colors as it has
    edges, so parallel edges have no order to permute. With nothing ``forbidden`` (rows of vertex and color),
    the colors at one vertex of maximum degree are fixed.
    """

    def __init__(
        self, graph: IndexGraph, num_colors: int, budget: Budget, forbidden: Ints | None = None
    ) -> None:
        self.pairs, self.counts = bundles(graph, budget)
        self.edges = np.argsort(pair_codes(*graph.endpoints.T), kind="stable")
        self.num_colors = num_colors
        super().__init__(graph.num_edges, num_colors, len(self.pairs) * num_colors, budget)
        self.colors = np.full(graph.num_edges, -1, dtype=np.int32)
        self.add(self._clauses(graph, forbidden))

    def decide(self, conflicts: int | None = None) -> int:
        """Go on for so many conflicts, or to the end: OPEN, COLORED (see ``colors``) or REFUTED."""
        verdict, taken = self.solve(conflicts, len(self.pairs) * self.num_colors)
        if verdict != COLORED:
            return verdict
        taken = taken.reshape(-1, self.num_colors)
        self.colors[self.edges] = np.nonzero(taken & (taken.cumsum(axis=1) <= self.counts[:, None]))[1]
        return COLORED

    def _clauses(self, graph: IndexGraph, forbidden: Ints | None) -> Clauses:
        """Variable ``firsts[i] + c`` says that the i-th pair at a vertex takes color c."""
        at: dict[int, list[int]] = {}
        for pair, (ends, count) in enumerate(zip(self.pairs.tolist(), self.counts.tolist(), strict=True)):
            first = 1 + pair * self.num_colors
            yield from self._at_least(list(range(first, first + self.num_colors)), count)
            for vertex in ends:
                at.setdefault(vertex, []).append(first)
        barred: dict[int, set[int]] = {}
        for vertex, color in [] if forbidden is None else forbidden.tolist():
            if color < self.num_colors:
                barred.setdefault(vertex, set()).add(color)
        for vertex, firsts in at.items():
            missing = barred.get(vertex, set())
            needs_all = graph.degrees[vertex] + len(missing) >= self.num_colors
            for color in range(self.num_colors):
                choices = [first + color for first in firsts]
                if color in missing:
                    yield from ([-choice] for choice in choices)
                    continue
                yield from self.at_most_one(choices)
                if needs_all:
                    yield choices
        if not barred:
            colors = itertools.count()
            for first in at[graph.busiest]:
                yield from (
                    [first + next(colors)] for _ in range(self.counts[(first - 1) // self.num_colors])
                )

    def _at_least(self, choices: list[int], count: int) -> Clauses:
        if count == 1:
            yield choices
            return
        cards: Any = import_extra("pysat.card", "exact", "A complete search")
        formula = cards.CardEnc.atleast(
            choices, count, self.num_variables, encoding=cards.EncType.kmtotalizer
        )
        self.num_variables = max(self.num_variables, formula.nv)
        yield from formula.clauses
