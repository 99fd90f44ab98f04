"""python-sat under a budget, and its search for an edge coloring."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from edgecolor.analysis.bundles import bundles
from edgecolor.core import Budget, Flags, IndexGraph
from edgecolor.core.arrays import pair_codes
from edgecolor.extras import import_extra
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED
from edgecolor.proofs.formula import Formula, heaviest_first

POLL_SECONDS = 0.02
STEPS_PER_CLAUSE = 256


class SatSolver:
    """MiniSat 2.2 on a formula; or Glucose 4.1, which can write a proof.

    In python-sat, CaDiCaL, Kissat, Lingeling and CryptoMiniSat have no ``interrupt``, and Glucose can take
    over half a second to obey it.
    """

    def __init__(self, formula: Formula, budget: Budget, with_proof: bool = False) -> None:
        purpose = f"The complete search of {sum(formula.counts)} edges with {formula.num_colors} colors"
        solvers = import_extra("pysat.solvers", "exact", "A proof file" if with_proof else purpose)
        self.solver = solvers.Glucose4(with_proof=True) if with_proof else solvers.Minisat22()
        self.formula, self.budget = formula, budget
        for clause in formula.clauses():
            self.solver.add_clause(clause)
            budget.spend(STEPS_PER_CLAUSE)

    def solve(self, conflicts: int | None = None, assumptions: Sequence[int] = ()) -> int:
        """Go on for so many conflicts, or to the end: OPEN, COLORED or REFUTED."""
        self.budget.check()
        self.solver.conf_budget(-1 if conflicts is None else min(conflicts, 2**31 - 1))
        # The solver runs in a thread of its own, without the GIL, so that this one sees Ctrl-C and the clock.
        with ThreadPoolExecutor(1) as pool:
            try:
                answer = pool.submit(self.solver.solve_limited, assumptions, expect_interrupt=True)
                while not wait([answer], POLL_SECONDS).done:
                    self.budget.check()
            except BaseException:
                self.solver.interrupt()
                raise
        return OPEN if answer.result() is None else COLORED if answer.result() else REFUTED

    def taken(self) -> Flags:
        """After COLORED, whether each item has each color. It may have more than it needs."""
        shape = len(self.formula.counts), self.formula.num_colors
        taken: Flags = np.array(self.solver.get_model()[: shape[0] * shape[1]]).reshape(shape) > 0
        return taken


class SatSearch(SatSolver):
    """Whether ``num_colors`` suffice for a graph."""

    def __init__(self, graph: IndexGraph, num_colors: int, budget: Budget) -> None:
        pairs, self.counts = bundles(graph, budget)
        self.edges = np.argsort(pair_codes(*graph.endpoints.T), kind="stable")
        self.colors = np.full(graph.num_edges, -1, dtype=np.int32)
        at: dict[int, list[int]] = {}
        for pair, ends in enumerate(pairs.tolist()):
            for vertex in ends:
                at.setdefault(vertex, []).append(pair)
        counts = self.counts.tolist()
        super().__init__(Formula(counts, heaviest_first(at.values(), counts), num_colors), budget)

    def decide(self, conflicts: int | None = None) -> int:
        """Go on for so many conflicts, or to the end: OPEN, COLORED (see ``colors``) or REFUTED."""
        if (verdict := self.solve(conflicts)) == COLORED:
            taken = self.taken()
            self.colors[self.edges] = np.nonzero(taken & (taken.cumsum(axis=1) <= self.counts[:, None]))[1]
        return verdict
