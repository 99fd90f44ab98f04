"""exact: the chromatic index. What `auto` leaves unproven goes to complete searches of the graph's core."""

from edgecolor.core import Bound, IndexGraph, Ints, Job, Outcome, PartialColoring, edge_subgraph
from edgecolor.core.arrays import close_gaps
from edgecolor.core.chain_search import Search
from edgecolor.core.findings import Solution, Unfinished
from edgecolor.core.first_fit import first_fit
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.proofs.complete_search import (
    COLORED,
    MAX_CHOICES,
    OPEN,
    REFUTED,
    STEPS_PER_CONFLICT,
    CompleteSearch,
)
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.solvers.auto import steps as auto

FIRST_STEPS = 1 << 20
# Without python-sat, the other methods go on up to a turn of this length.
MOST_STEPS_WITHOUT_SAT = 1 << 25
REASON = "complete search of the core"


def solve(graph: IndexGraph, job: Job) -> Outcome:
    colors, reason, found = auto.solve(graph, job)
    bound = found or graph.degree_bound()
    colors, num_colors = close_gaps(colors, bound.value)
    most = num_colors if job.max_colors is None else job.max_colors
    try:
        while bound.value < num_colors and bound.value <= most:
            job.budget.check()
            answer, reason = _decide(graph, bound.value, colors, job), REASON
            if isinstance(answer, Bound):
                bound = answer
            else:
                colors, num_colors = answer, bound.value
    except UndecidedError as error:
        if job.max_colors is None or num_colors > job.max_colors:
            message = f"{error} The chromatic index is from {bound.value} to {num_colors}."
            raise Unfinished(message, Solution(colors, num_colors, bound, "exact", reason)) from None
    return Outcome(colors, reason, bound)


class _Piece:
    """One hard component of the core. Chain search and python-sat take turns, each where it left off."""

    def __init__(self, pieces: CorePieces, name: int, edges: Ints) -> None:
        self.name = name
        self.edges = edges
        graph, _ = edge_subgraph(pieces.core.graph, edges)
        self.partial = PartialColoring(graph, pieces.num_colors, pieces.job.budget)
        self.search = Search(self.partial, first_fit(self.partial), pieces.job.rng)
        self.complete = CompleteSearch(graph, pieces.num_colors, pieces.job.budget)

    def work(self, pieces: CorePieces, steps: int) -> int:
        """Go on, and enter the verdict and return it."""
        if self.search.run(steps) == 0:
            verdict, colors = COLORED, self.partial.array
        else:
            verdict, colors = self._satisfy(steps), self.complete.colors
        pieces.verdicts[self.name] = verdict
        if verdict == COLORED:
            pieces.colors[self.edges] = colors
        return verdict

    def _satisfy(self, steps: int) -> int:
        try:
            return self.complete.satisfy(steps // STEPS_PER_CONFLICT)
        except MissingExtraError:
            if steps >= MOST_STEPS_WITHOUT_SAT:
                raise
            return OPEN


def _decide(graph: IndexGraph, num_colors: int, known: Ints, job: Job) -> Bound | Ints:
    """A coloring with so many colors, or a higher bound. Pieces that ``known`` colors well enough keep that.

    The methods take turns of doubling length. One refuted piece is enough, so the i-th of the pieces that
    stay open gets 1/i of a turn: a thousand hard ones cost a few times what one does.
    """
    pieces = CorePieces(graph, num_colors, job)
    pieces.adopt(known[pieces.core.edges])
    started: dict[int, _Piece] = {}
    steps = FIRST_STEPS
    while (colors := pieces.coloring()) is None:
        if bound := pieces.refute(steps + 16 * int(pieces.sizes[pieces.open_pieces()].sum())):
            return bound
        rank = 1
        for name, edges in pieces.edges_of(pieces.open_pieces()):
            if steps // rank < FIRST_STEPS:
                break
            piece = started.pop(name, None) or _Piece(pieces, name, edges)
            verdict = piece.work(pieces, steps // rank)
            if verdict == REFUTED:
                return pieces.exhausted(name)
            if verdict == OPEN:
                if rank == 1:
                    _check_size(piece.complete)
                started[name] = piece
                rank += 1
        steps *= 2
    return colors


def _check_size(smallest: CompleteSearch) -> None:
    if not smallest.fits_sat:
        raise UndecidedError(
            f"undecided: a core of {smallest.graph.num_edges:,} edges with {smallest.num_colors:,} colors "
            f"is past the limit of the complete search, {MAX_CHOICES:,} edges times colors."
        )
