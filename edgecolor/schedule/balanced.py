"""Choose the number of rounds for a balanced coloring, and find a coloring that fits into them."""

from functools import cached_property

from edgecolor.conflicts.lists import Lists, ends_of
from edgecolor.core import Bound, IndexGraph, Ints, Job, Solution, Unfinished
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.schedule.class_sizes import balance
from edgecolor.solvers.run import run_solver


class Balancing:
    """For the edges of a graph, whose classes can always be evened out."""

    quick_solvers: tuple[str, ...] = ("greedy", "vizing")
    graph: IndexGraph

    def __init__(self, graph: IndexGraph, job: Job) -> None:
        self.graph, self.job = graph, job
        self.count, self.max_degree = graph.num_edges, graph.max_degree

    def solve(self, capacity: Bound) -> Solution:
        """``job.max_colors`` classes, or else the fewest. Sizes differ by at most one, and none is 0."""
        asked = self.job.max_colors
        wanted = capacity.value if asked is None else min(asked, self.count)
        # With Δ + 1 classes asked for, only a search can tell whether they are the fewest.
        has_room = wanted > self.max_degree + (wanted > capacity.value)
        plain = (has_room and self._without_search(wanted)) or self._fewest()
        bound = capacity if capacity.value > plain.bound.value else plain.bound
        even = self._evened(plain._replace(num_colors=max(plain.num_colors, wanted), bound=bound))
        if asked is not None and even.num_colors > asked:
            raise Unfinished(
                f"undecided: {asked} colors are enough, but classes of equal size were found only for "
                f"{even.num_colors}. Leave out num_colors for those, or use color for unequal ones.",
                even,
            )
        if wanted:
            from edgecolor.schedule.rests import with_rests

            return even._replace(colors=with_rests(*self.lists, even.colors, even.num_colors, self.job))
        return even

    @cached_property
    def lists(self) -> tuple[Lists, Lists]:
        """The vertices of each edge, and its resources."""
        return (ends := ends_of(self.graph)), ends

    def color(self, job: Job, solver: str = "auto") -> Solution:
        """A coloring with classes of any size."""
        return run_solver(self.graph, job, solver)

    def even_out(self, colors: Ints, num_colors: int) -> tuple[Ints, int]:
        """Classes of equal size, and their number."""
        return balance(self.graph, colors, num_colors, self.job.budget), num_colors

    def _without_search(self, k: int) -> Solution | None:
        """A coloring with at most k colors, if one is to be had without a search. No time limit applies."""
        quick = (self.color(Job(self.job.seed), solver) for solver in self.quick_solvers)
        return next((plain for plain in quick if plain.num_colors <= k), None)

    def _fewest(self) -> Solution:
        """What `auto` finds or, if that is more than is allowed, what exact search does."""
        try:
            return self.color(self.job)
        except Unfinished as error:
            best = error.result
        try:
            self.job.budget.check()
            return self.color(self.job, "exact")
        except (UndecidedError, MissingExtraError) as error:
            message = str(error) if isinstance(error, UndecidedError) else f"undecided: {error}"
            raise Unfinished(message, self._evened(best)) from None

    def _evened(self, plain: Solution) -> Solution:
        evened = self.even_out(plain.colors, plain.num_colors)
        return Solution(*evened, plain.bound, "balanced", f"{plain.reason}, then balancing")
