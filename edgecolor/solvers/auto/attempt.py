"""Attempt: the state that the steps of `auto` share."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from edgecolor.core import Bound, IndexGraph, Ints, Job, Outcome, PartialColoring
from edgecolor.core.clock import SLICE
from edgecolor.core.first_fit import first_fit

Tool = TypeVar("Tool")

# From this many edges on, a shortcut saves more than it costs to look for one.
LARGE = 10_000
THIN_FRONT = 128
FEW_HOLES = 16
FAST_FANS = 5
# From this many edges on, the tables of only one step are alive at a time.
FRUGAL_EDGES = 200_000


class Attempt:
    """A try for ``num_colors``, which is above the graph's Δ if a bound or a larger graph says so.

    ``colors`` is always proper, or None before any are given. A step may take ``allowance`` steps of work in
    this round. ``spent`` sums the allowances for this number of colors, and ``limit`` is their budget.
    """

    colors: Ints | None = None
    partial: PartialColoring
    holes: Ints
    holes_before = 0  # their number before the search of this round
    bound: Bound | None = None  # the best that is known, if it is above the first ``num_colors``
    history = ""  # what goes before the reason of the last step
    spent = allowance = limit = sweep_steps = 0
    has_given_up = has_walked = is_part = is_swept = False
    front = 0  # after `renumber`, the most vertices on the breadth-first front
    origin: tuple[Ints, Ints] | None = None  # and each vertex and edge in the graph that was given

    def __init__(
        self, graph: IndexGraph, num_colors: int, job: Job, finish: Callable[["Attempt"], Outcome]
    ) -> None:
        self.graph, self.num_colors, self.job, self._finish = graph, num_colors, job, finish
        self.is_frugal = graph.num_edges >= FRUGAL_EDGES
        self._first_step = job.budget.steps
        self._tools: dict[Any, Any] = {}

    def fit(self) -> None:
        """Load ``colors`` into a new partial coloring, and let first fit color what it can."""
        self._tools.clear()
        self.partial = PartialColoring(self.graph, self.num_colors, self.job.budget, self.colors)
        self.colors = self.partial.array
        self.holes = first_fit(self.partial, self.job.rng).copy()  # not a view of a far longer array

    def take_swept(self, colors: Ints) -> None:
        """Go on from a partial coloring whose holes have just walked."""
        self.colors = colors
        self.fit()
        self.is_swept, self.holes_before = True, len(self.holes)

    def forget(self) -> None:
        """Drop the colors, and give back the memory of all that was built on them."""
        self._tools.clear()
        del self.partial, self.holes
        self.colors = None

    def renumber(self) -> None:
        """Go on with the graph in breadth-first order, and without any colors."""
        from edgecolor.analysis.breadth_first import BreadthFirst

        self.forget()
        order = BreadthFirst(self.graph, self.job.budget, self._loose_vertex())
        self.graph, self.front = order.graph, order.widest
        self.origin, self._earlier_bound = (order.vertices, order.edges), self.bound

    def _loose_vertex(self) -> int:
        """A random vertex, if possible with a color to spare. The sweep ends there, where room helps most."""
        degrees = self.graph.degrees
        start = self.job.rng.below(len(degrees))
        loose = np.flatnonzero((degrees > 0) & (degrees < self.num_colors))
        return loose.item(start % len(loose)) if len(loose) else start

    def outcome(self, colors: Ints, reason: str) -> Outcome:
        """These colors and the bound, in the numbers of the graph that was given."""
        bound = self.bound
        if self.origin is not None:
            vertices, edges = self.origin
            colors, renumbered = np.empty_like(colors), colors
            colors[edges] = renumbered
            if bound is not None and bound is not self._earlier_bound:
                bound = bound._replace(vertices=np.sort(vertices.take(bound.vertices)))
        return Outcome(colors, self.history + reason, bound)

    def is_nearly_regular(self, slots: int = 8) -> bool:
        """Whether a slot for each vertex and color makes at most so many for each edge."""
        graph = self.graph
        return int(np.count_nonzero(graph.degrees)) * self.num_colors <= slots * graph.num_edges

    def tool(self, make: Callable[["Attempt"], Tool]) -> Tool:
        """``make(self)``, kept for as long as the partial coloring is, or until `shed`."""
        if self.partial.num_colors != self.num_colors:
            self.fit()
        if make not in self._tools:
            self.shed()
            self._tools[make] = make(self)
        made: Tool = self._tools[make]
        return made

    def shed(self) -> None:
        """Make room for new tables. A frugal attempt builds the others again when it needs them."""
        if self.is_frugal and self.colors is not None:
            self._tools.clear()
            self.partial.release()

    def solve_part(
        self, part: IndexGraph, vertices: Ints | None, colors: Ints | None = None, num_colors: int = 0
    ) -> Outcome:
        """Run all steps on a subgraph whose vertex v is ``vertices[v]``, or v itself, in this one."""
        inner = Attempt(part, num_colors or self.num_colors, self.job, self._finish)
        inner.colors, inner.is_part = colors, True
        found = self._finish(inner)
        if found.bound is None or vertices is None:
            return found
        return found._replace(bound=found.bound.lifted(vertices))

    @property
    def is_late(self) -> bool:
        """Whether the time is up. A small graph gets one slice of steps whatever the limit."""
        budget = self.job.budget
        return budget.clock.seconds_left() == 0 and budget.steps >= self._first_step + SLICE

    @property
    def is_hurried(self) -> bool:
        """Whether the time is up, and the colors are so few that fans finish sooner than any search."""
        return self.num_colors <= FAST_FANS and self.is_late

    @property
    def is_overfull(self) -> bool:
        """Whether the whole graph has more edges than so many matchings can hold."""
        return self.graph.num_edges > self.graph.num_vertices // 2 * self.num_colors

    @property
    def is_nearly_done(self) -> bool:
        """Whether all edges but a few have colors."""
        return self.colors is not None and len(self.holes) <= FEW_HOLES

    @property
    def room(self) -> int:
        """How many colors are missing at the vertices in a complete coloring: 0 in a regular graph."""
        return self.graph.num_vertices * self.num_colors - 2 * self.graph.num_edges

    @property
    def is_thin(self) -> bool:
        """Whether the front is so short that the graph is a ring or a tube."""
        return self.front <= THIN_FRONT

    @property
    def is_first_round(self) -> bool:
        """With this number of colors."""
        return self.spent == self.allowance

    @property
    def is_stalled(self) -> bool:
        """True in one round: when the search has gone on so long that one from no colors may do better."""
        patience = min(1_000_000 + 20 * self.graph.num_edges, self.limit // 2)
        return self.graph.num_edges >= 200 and self.spent - self.allowance < patience <= self.spent
