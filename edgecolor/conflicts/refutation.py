"""A refutation that others can check: a small obstruction, its formula, and python-sat's proof."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from edgecolor.conflicts.cliques import Cliques
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.sat import distinct_rows
from edgecolor.core import Budget, Ints
from edgecolor.errors import UndecidedError
from edgecolor.proofs.complete_search import COLORED, MAX_CHOICES, REFUTED
from edgecolor.proofs.formula import Formula, heaviest_first
from edgecolor.proofs.sat import SatSolver

Thing = TypeVar("Thing")

CLIQUE_STEPS = 1 << 24
# Shrinking stops after this many conflicts of the SAT solver in all, and keeps what one try cannot remove.
SHRINKING_CONFLICTS = 20_000
CONFLICTS_PER_TRY = 2_000
# A try costs at least as much as one conflict for so many variables.
VARIABLES_PER_CONFLICT = 32


class Obstruction(NamedTuple):
    """Each item lists edges with the same conflicts, and each clique items whose edges conflict pairwise."""

    items: list[list[int]]
    cliques: list[Sequence[int]]
    num_colors: int

    def formula(self, is_optional: bool = False) -> Formula:
        """Satisfiable if ``num_colors`` suffice for these edges."""
        return Formula(list(map(len, self.items)), self.cliques, self.num_colors, None, is_optional)


def refute(conflicts: Conflicts, edges: Ints, num_colors: int) -> tuple[Obstruction, str] | None:
    """Those of the edges that need more colors, and the text of a DRUP proof. None if the colors suffice."""
    if len(edges) * num_colors > MAX_CHOICES:
        raise UndecidedError(
            f"undecided: {len(edges):,} edges with {num_colors:,} colors are past the limit of a proof file, "
            f"{MAX_CHOICES:,} edges times colors."
        )
    whole = _obstruction(conflicts, edges, num_colors)
    kept = [edge for item in _needed(whole, conflicts) for edge in whole.items[item]]
    obstruction = _obstruction(conflicts, np.array(kept, dtype=np.int32), num_colors)
    sat = SatSolver(obstruction.formula(), conflicts.budget, with_proof=True)
    try:
        if sat.solve() == COLORED:
            return None
        lines: list[str] = sat.solver.get_proof()
    finally:
        sat.solver.delete()
    return obstruction, "\n".join([*lines[: lines.index("0") if "0" in lines else None], "0\n"])


def _obstruction(conflicts: Conflicts, edges: Ints, num_colors: int) -> Obstruction:
    """The cliques are the resources, and those that take all colors, or else the largest that is found."""
    budget = conflicts.budget
    # The solver begins with its variables in order, and does better if neighbors are close in that.
    edges = edges[Conflicts(conflicts.held.subset(edges), 1, budget).breadth_first(0)[0]]
    held = conflicts.held.subset(edges)
    search = Cliques(Conflicts(held, 1, budget))
    search.search(np.argsort(-np.asarray(search.crowding), kind="stable").astype(np.int32), 1, CLIQUE_STEPS)
    rows = [tuple(search.largest().tolist()), *distinct_rows(held.transposed(budget))]
    if search.size == num_colors and (full := search.full(num_colors, CLIQUE_STEPS, 1 << 20)) is not None:
        rows += distinct_rows(full)
    twins: dict[frozenset[int] | int, list[int]] = {}
    for index in _watched(range(len(edges)), budget):
        twins.setdefault(frozenset(held.row(index).tolist()) or index, []).append(index)
    item_of = {index: item for item, indices in enumerate(twins.values()) for index in indices}
    sets = [frozenset(item_of[index] for index in row) for row in _watched(rows, budget) if row]
    items = [edges[indices].tolist() for indices in _watched(twins.values(), budget)]
    return Obstruction(items, heaviest_first(_largest(sets, budget), list(map(len, items))), num_colors)


def _largest(sets: list[frozenset[int]], budget: Budget) -> list[list[int]]:
    """Those that lie within no other, each once."""
    having: dict[int, list[frozenset[int]]] = {}
    kept = []
    for members in _watched(sorted(sets, key=len, reverse=True), budget):
        if not any(members <= other for other in having.get(min(members), ())):
            kept.append(sorted(members))
            for member in members:
                having.setdefault(member, []).append(members)
    return sorted(kept)


def _watched(things: Iterable[Thing], budget: Budget) -> Iterator[Thing]:
    """Let the time limit act within a loop."""
    for thing in things:
        budget.spend(256)
        yield thing


def _needed(obstruction: Obstruction, conflicts: Conflicts) -> list[int]:
    """Keep the items that a refutation uses, and then try to do without each in turn."""
    formula = obstruction.formula(is_optional=True)
    sat = SatSolver(formula, conflicts.budget)
    kept = list(range(len(obstruction.items)))
    overhead = 0
    for dropped in [-1, *reversed(kept)]:
        left = SHRINKING_CONFLICTS - sat.solver.accum_stats()["conflicts"] - overhead
        if left <= 0:
            break
        if dropped < 0 or dropped in kept:
            switches = [formula.switch(item) for item in kept if item != dropped]
            overhead += formula.num_variables // VARIABLES_PER_CONFLICT
            if sat.solve(left if dropped < 0 else min(left, CONFLICTS_PER_TRY), switches) == REFUTED:
                kept = sorted(switch - formula.switch(0) for switch in sat.solver.get_core())
    return kept
