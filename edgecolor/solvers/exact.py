"""exact: the chromatic index. What `auto` leaves unproven goes to complete searches of the graph's core."""

from edgecolor.analysis.complete import COLORED, MAX_CHOICES, OPEN, REFUTED, CompleteSearch
from edgecolor.bound import Bound, degree_bound
from edgecolor.core.clock import OutOfTime
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.core.subgraph import edge_subgraph
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.graph import Graph, Ints
from edgecolor.result import EdgeColoring
from edgecolor.solvers import auto
from edgecolor.solvers.inquiry import Inquiry
from edgecolor.solvers.run import close_gaps

FIRST_STEPS = 1 << 20
# A conflict of the SAT solver takes about as long as several thousand steps, so it gets most of the time.
STEPS_PER_CONFLICT = 512
# Without python-sat, the other methods go on up to a turn of this length.
MOST_STEPS_WITHOUT_SAT = 1 << 25
REASON = "complete search of the core"


def solve(graph: Graph, job: Job) -> Outcome:
    colors, reason, found = auto.solve(graph, job)
    bound = found or degree_bound(graph)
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
            best = EdgeColoring(graph, colors, num_colors, bound, "exact", reason)
            kind = OutOfTime if isinstance(error, OutOfTime) else UndecidedError
            raise kind(f"{error} The chromatic index is from {bound.value} to {num_colors}.", best) from None
    return Outcome(colors, reason, bound)


class _Piece:
    """One hard component of the core. Chain search and python-sat take turns, each where it left off."""

    def __init__(self, inquiry: Inquiry, name: int, edges: Ints) -> None:
        self.name = name
        self.edges = edges
        graph, _ = edge_subgraph(inquiry.core.graph, edges)
        self.partial = PartialColoring(graph, inquiry.num_colors, inquiry.job.budget)
        self.search = Search(self.partial, first_fit(self.partial), inquiry.job.rng)
        self.complete = CompleteSearch(graph, inquiry.num_colors, inquiry.job.budget)

    def work(self, inquiry: Inquiry, steps: int) -> int:
        """Go on, and enter the verdict and return it."""
        if self.search.run(steps) == 0:
            verdict, colors = COLORED, self.partial.array
        else:
            verdict, colors = self._satisfy(steps), self.complete.colors
        inquiry.verdicts[self.name] = verdict
        if verdict == COLORED:
            inquiry.colors[self.edges] = colors
        return verdict

    def _satisfy(self, steps: int) -> int:
        try:
            return self.complete.satisfy(steps // STEPS_PER_CONFLICT)
        except MissingExtraError:
            if steps >= MOST_STEPS_WITHOUT_SAT:
                raise
            return OPEN


def _decide(graph: Graph, num_colors: int, known: Ints, job: Job) -> Bound | Ints:
    """A coloring with so many colors, or a higher bound. Pieces that ``known`` colors well enough keep that.

    The methods take turns of doubling length. One refuted piece is enough, so the i-th of the pieces that
    stay open gets 1/i of a turn: a thousand hard ones cost a few times what one does.
    """
    inquiry = Inquiry(graph, num_colors, job)
    inquiry.adopt(known[inquiry.core.edges])
    started: dict[int, _Piece] = {}
    steps = FIRST_STEPS
    while (colors := inquiry.coloring()) is None:
        if bound := inquiry.refute(steps + 16 * int(inquiry.sizes[inquiry.open_pieces()].sum())):
            return bound
        rank = 1
        for name, edges in inquiry.edges_of(inquiry.open_pieces()):
            if steps // rank < FIRST_STEPS:
                break
            piece = started.pop(name, None) or _Piece(inquiry, name, edges)
            verdict = piece.work(inquiry, steps // rank)
            if verdict == REFUTED:
                return inquiry.exhausted(name)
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
