"""Ways to color one more edge of a changing graph, with colors below a limit, by recoloring few others."""

from edgecolor.core import Random
from edgecolor.dynamic.store import NO_COLOR, Edge, Store, Vertex, common_free

# A short repair makes at most MOVES moves, and swaps no path of more than SHORT_PATH edges.
MOVES = 5
SHORT_PATH = 8
COLORS_TRIED = 3
LONG_MOVES = 100


class Repairs:
    """Each method takes an edge without a color, and leaves the coloring proper.

    ``steps`` counts the edges that were walked or swapped. ``closed`` is the last path that joined the ends
    of the edge that it was to make room for, which makes an odd cycle.
    """

    def __init__(self, store: Store, rng: Random) -> None:
        self.store = store
        self.rng = rng
        self.steps = 0
        self.closed: list[Edge] = []
        self.has_cut_short = False

    def try_short(self, edge: Edge, limit: int, moves: int = MOVES) -> bool:
        """Color the edge in a bounded number of steps, or change nothing and return False."""
        if self._try_paths(edge, limit):
            return True
        mark = len(self.store.trail)
        for move in range(moves):
            end = edge.first if self.rng.below(2) else edge.second
            free = self._random_free(end, limit)
            if free == NO_COLOR:
                break
            if move % 2:
                self._swap_within(end, self.rng.below(limit), free, SHORT_PATH)
            else:
                edge = self._move_hole(edge, end, free)
            if self._try_paths(edge, limit):
                return True
        self.store.undo(mark)
        return False

    def try_path(self, edge: Edge, limit: int) -> bool:
        """Color the edge by one alternating path of any length. In a bipartite graph that never fails."""
        reach = 4 * SHORT_PATH
        while not self._try_paths(edge, limit, reach):
            if not self.has_cut_short:
                return False
            reach *= 4
        return True

    def try_long(self, edge: Edge, limit: int, steps: int) -> bool:
        """Color the edge by paths of any length in about so many steps, or change nothing and return False.

        Where the path closes an odd cycle, the hole moves on, or one of its ends comes to lack a third color.
        """
        mark, stop = len(self.store.trail), self.steps + steps
        for _ in range(LONG_MOVES):
            if self.try_path(edge, limit):
                return True
            if self.steps >= stop:
                break
            for _ in range(self.rng.below(SHORT_PATH)):
                end = edge.first if self.rng.below(2) else edge.second
                edge = self._move_hole(edge, end, self._random_free(end, limit))
            end = edge.first if self.rng.below(2) else edge.second
            self._swap_within(end, self.rng.below(limit), self._random_free(end, limit), steps)
        self.store.undo(mark)
        return False

    def force(self, edge: Edge, limit: int) -> None:
        """Color the edge, given a limit above Δ, by Vizing's fans.

        A long path is cut, and the work goes on from the cut, where a short one is likely. The length
        allowed doubles each time, so this ends.
        """
        hole: Edge | None = edge
        reach = 2 * SHORT_PATH
        while hole is not None:
            hole = self._shift_fan(hole, limit, reach)
            reach *= 2

    def _try_paths(self, edge: Edge, limit: int, reach: int = SHORT_PATH) -> bool:
        """Swap the shortest of a few alternating paths that free one color at both ends."""
        color = common_free(edge.first, edge.second, limit)
        if color != NO_COLOR:
            self.store.paint(edge, color)
            return True
        best, self.has_cut_short = None, False
        second_free = _lowest_free(edge.second, limit)
        for one in _lowest_free(edge.first, limit):
            for other in second_free:
                for start, taken, free in ((edge.second, one, other), (edge.first, other, one)):
                    path, end = _walk(start, taken, free, reach + 1)
                    self.steps += 2 + len(path)
                    if end is edge.across(start):
                        self.closed = path
                        break
                    if len(path) <= reach:
                        best, reach = (path, taken, free), len(path) - 1
                    self.has_cut_short = True
        if best is not None:
            self._swap(*best)
            self.store.paint(edge, best[1])
        return best is not None

    def _move_hole(self, edge: Edge, end: Vertex, free: int) -> Edge:
        """Give the edge a color that is free at ``end``, and return the edge that loses it."""
        displaced = edge.across(end).at.get(free)
        if displaced is None:
            return edge
        self.store.paint(displaced, NO_COLOR)
        self.store.paint(edge, free)
        return displaced

    def _swap_within(self, start: Vertex, taken: int, free: int, reach: int) -> None:
        path, _ = _walk(start, taken, free, reach + 1)
        self.steps += len(path)
        if len(path) <= reach:
            self._swap(path, taken, free)

    def _shift_fan(self, edge: Edge, limit: int, reach: int) -> Edge | None:
        """Color the edge. If that takes a path of more than ``reach`` edges, return the one that was cut."""
        center = edge.first if edge.first.degree <= edge.second.degree else edge.second
        fan, color = self._grow_fan(edge, center, limit)
        cut = None
        if color in center.at:
            # The last leaf lacks the color, and so does the one before the center's edge of that color.
            earlier = fan.index(center.at[color]) - 1
            spare = self._rare_free(center, limit)
            path, end = _walk(center, color, spare, reach + 1)
            if len(path) > reach:
                del path[2 + self.rng.below(reach) :]
                cut = path.pop()
                self.store.paint(cut, NO_COLOR)
            self._swap(path, color, spare)
            # The path ends at one of those two leaves at most, and the other still lacks the color.
            if cut is not None or end is not fan[earlier].across(center):
                del fan[earlier + 1 :]
        for member in reversed(fan):
            passed_on = member.color
            self.store.paint(member, color)
            color = passed_on
        return cut

    def _grow_fan(self, edge: Edge, center: Vertex, limit: int) -> tuple[list[Edge], int]:
        """Edges at the center, each with a color that the leaf before it lacks, and one that the last lacks.

        That last color is free at the center, or is already in the fan.
        """
        fan = [edge]
        in_fan = set()
        while True:
            leaf = fan[-1].across(center)
            color = common_free(center, leaf, limit)
            if color == NO_COLOR:
                color = self._rare_free(leaf, limit)
            if color in in_fan or color not in center.at:
                return fan, color
            in_fan.add(color)
            fan.append(center.at[color])

    def _swap(self, path: list[Edge], taken: int, free: int) -> None:
        self.steps += 4 * len(path)
        for edge in path:
            self.store.paint(edge, NO_COLOR)
        for position, edge in enumerate(path):
            self.store.paint(edge, taken if position % 2 else free)

    def _rare_free(self, vertex: Vertex, limit: int) -> int:
        """A free color, the highest one allowed if possible: few edges have it, so its paths are short."""
        return self._random_free(vertex, limit) if limit - 1 in vertex.at else limit - 1

    def _random_free(self, vertex: Vertex, limit: int) -> int:
        color = vertex.next_free(self.rng.below(limit))
        if color >= limit:
            color = vertex.next_free(0)
        return color if color < limit else NO_COLOR


def _lowest_free(vertex: Vertex, limit: int) -> list[int]:
    colors: list[int] = []
    color = -1
    while len(colors) < COLORS_TRIED and (color := vertex.next_free(color + 1)) < limit:
        colors.append(color)
    return colors


def _walk(vertex: Vertex, taken: int, free: int, most: int) -> tuple[list[Edge], Vertex]:
    """Up to ``most`` edges of the alternating path from a vertex that lacks ``free``, and where they end."""
    path: list[Edge] = []
    while len(path) < most and (edge := vertex.at.get(taken)) is not None:
        path.append(edge)
        vertex = edge.across(vertex)
        taken, free = free, taken
    return path, vertex
