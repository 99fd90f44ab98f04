"""Keeps the coloring of a changing graph proper, without gaps, and within Δ+1 colors.

When Δ falls below c, every edge of color c must change in that one update. So a class is kept to a quota:
a few edges, plus two for each vertex of degree c or more. The quota shrinks an update at a time as those
degrees fall, and by the time the class has to go only the few are left. Quotas are met by short repairs,
and so are a best effort; the Δ+1 colors never depend on them.

The storage is this package's own, in `store`, because PartialColoring is laid out for a fixed graph.
"""

from collections.abc import Iterable

from edgecolor.core import Random
from edgecolor.dynamic.repairs import MOVES, Repairs
from edgecolor.dynamic.spare_color import SpareColor
from edgecolor.dynamic.store import NO_COLOR, Edge, Pair, Store, Vertex, common_free

FEW = 8
# Per class and update. Most edges of a class above its quota can leave it, so this outpaces the quota.
EVICTIONS_TRIED = 4
# A graph may need Δ+1 colors for good. After FEW failures in a row, only one try in so many is a full one.
RETRY_PERIOD = 16
# When Δ falls and leaves many edges in the spare color, long repairs wait so many updates for it to rise
# again.
PAUSE = 16


class Updater:
    """Adds and removes edges. ``updating`` is the pair under way; if that is cut short it stays set.

    The store may then be torn, but its edges and its trail still tell the coloring from before.
    """

    def __init__(self, colored: Iterable[tuple[Pair, int]], separate_sides: bool, rng: Random) -> None:
        self.store = Store(colored, separate_sides)
        self.rng = rng
        self.repairs = Repairs(self.store, rng)
        self.spare = SpareColor(self.store, self.repairs)
        self.failures = 0  # to drop the spare color, in a row
        self.updating: tuple[Pair, int] | None = None  # with its color before, NO_COLOR if it is new

    def add(self, pair: Pair) -> dict[Pair, int]:
        """Add an edge that is not there and is no loop. Return the new colors, its own first."""
        self._begin(pair, NO_COLOR)
        self._place(self.store.link(pair))
        return self._finish()

    def remove(self, edge: Edge) -> dict[Pair, int]:
        """Remove an edge. Return the new colors of the others."""
        self._begin(edge.pair, edge.color)
        store, degree_before = self.store, self.store.max_degree
        store.unlink(edge)
        self.spare.forget(edge)
        self._drop_colors_above_limit()
        self._use_room_at(edge.first)
        self._use_room_at(edge.second)
        if store.max_degree < min(degree_before, len(store.classes)):
            self.spare.pause = PAUSE if len(store.classes[store.max_degree]) > FEW else 0
        return self._finish()

    def recovered(self) -> "Updater":
        """A new updater with the coloring from before the update that was cut short. O(n + m) time."""
        assert self.updating is not None
        colors = {pair: edge.color for pair, edge in self.store.edges.items()}
        colors.update((edge.pair, color) for edge, color in reversed(self.store.trail))
        colors.update([self.updating])
        colored = (item for item in colors.items() if item[1] != NO_COLOR)
        return Updater(colored, self.store.separate_sides, self.rng)

    def meet_quotas(self) -> None:
        """Thin out the high classes of a first coloring that nobody has seen yet."""
        for color in range(len(self.store.classes) - 1, 0, -1):
            members, quota = self.store.classes[color], self._quota(color)
            for edge in members[:]:
                if len(members) <= quota:
                    break
                if edge.color == color:
                    self._try_evict(edge)
                    self.store.trail.clear()

    def _begin(self, pair: Pair, color: int) -> None:
        self.store.trail.clear()
        self.updating = pair, color

    def _finish(self) -> dict[Pair, int]:
        self._close_gaps()
        if len(self.store.classes) > self.store.max_degree:
            self._try_dropping_spare_color()
        self.failures += 1
        if len(self.store.classes) <= self.store.max_degree:
            self.failures = self.spare.debt = 0
        before: dict[Edge, int] = {}
        for edge, color in self.store.trail:
            before.setdefault(edge, color)
        assert self.updating is not None
        added = self.store.edges.get(self.updating[0])
        changes = {} if added is None else {added.pair: added.color}
        for edge, color in before.items():
            if edge.color not in (color, NO_COLOR):
                changes[edge.pair] = edge.color
        self.updating = None
        return changes

    def _quota(self, color: int) -> int:
        return FEW + 2 * self.store.reaching.get(color, 0)

    def _place(self, edge: Edge) -> None:
        """Color an edge: within Δ colors if that takes a short repair at most, else with Δ+1."""
        limit = self.store.max_degree
        color = common_free(edge.first, edge.second, limit)
        if color == NO_COLOR:
            if not self.repairs.try_short(edge, limit):
                self.repairs.force(edge, limit + 1)
        elif not (self._is_full(color) and self._try_below(edge, color)):
            self.store.paint(edge, color)

    def _is_full(self, color: int) -> bool:
        classes = self.store.classes
        return color < len(classes) and len(classes[color]) >= self._quota(color)

    def _try_below(self, edge: Edge, color: int, moves: int = MOVES) -> bool:
        """Try for a lower color, and one that the degrees of the edge's own ends can answer for."""
        degree = max(edge.first.degree, edge.second.degree)
        return degree <= color and self.repairs.try_short(edge, min(color, degree + 1), moves)

    def _try_evict(self, edge: Edge, moves: int = MOVES) -> bool:
        color, mark = edge.color, len(self.store.trail)
        self.store.paint(edge, NO_COLOR)
        lower = common_free(edge.first, edge.second, color)
        if lower != NO_COLOR and not self._is_full(lower):
            self.store.paint(edge, lower)
        elif not self._try_below(edge, color, moves):
            self.store.undo(mark)
            return False
        return True

    def _drop_colors_above_limit(self) -> None:
        """Empty the class that Δ+1 colors no longer cover. Δ falls by one at most."""
        store = self.store
        for members in store.classes[store.max_degree + 1 :]:
            while members:
                edge = members[-1]
                store.paint(edge, NO_COLOR)
                self._place(edge)

    def _use_room_at(self, vertex: Vertex) -> None:
        """Follow the fall of a vertex's degree."""
        store = self.store
        if store.max_degree in vertex.at:
            self._try_evict(vertex.at[store.max_degree])
        # The lower of these two classes is held to the quota of the higher, for Δ colors rather than Δ+1.
        quota = self._quota(vertex.degree + 1)
        for members in store.classes[max(vertex.degree, 1) : vertex.degree + 2]:
            if len(members) > quota:
                self._thin_out(members, quota)

    def _thin_out(self, members: list[Edge], quota: int) -> None:
        for _ in range(EVICTIONS_TRIED):
            if len(members) > quota:
                self._try_evict(members[self.rng.below(len(members))])

    def _try_dropping_spare_color(self) -> None:
        members = self.store.classes[-1]
        moves = MOVES if self.failures < FEW or self.failures % RETRY_PERIOD == 0 else 0
        while 0 < len(members) <= FEW and self._try_evict(members[self.rng.below(len(members))], moves):
            pass
        if members:
            self.spare.evict(members)
        self._close_gaps()

    def _close_gaps(self) -> None:
        """Give each empty class one edge of the highest class, and drop empty classes from the top."""
        classes, emptied = self.store.classes, self.store.emptied
        while emptied:
            color = emptied.pop()
            while classes and not classes[-1]:
                classes.pop()
            if color < len(classes) and not classes[color]:
                self.store.paint(classes[-1][-1], color)
