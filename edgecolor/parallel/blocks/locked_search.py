"""Chain search in one piece of a graph, whose vertices have further edges that it cannot see."""

import cython

from edgecolor.core import bits
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random
from edgecolor.parallel.blocks.used_colors import UsedColors

TRIES = 8
FIRST_LIMIT = 8
LAST_LIMIT = 1 << 12


class LockedSearch:
    """Colors the holes of ``partial``, and gives no vertex a color that is ``locked`` at it.

    A swap changes the set of colors only at the two ends of its chain, so only those need a check.
    ``holes[:count]`` are the uncolored edges.
    """

    def __init__(self, partial: PartialColoring, locked: UsedColors, rng: Random) -> None:
        self.partial = partial
        self.paths = Paths(partial)
        self.locked = locked
        self.rng = rng
        self.holes = partial.uncolored()
        self.count = len(self.holes)
        self.limit = FIRST_LIMIT

    def run(self, patience: int) -> int:
        """Go on while a quarter of the holes close within ``patience`` steps. Return how many are left."""
        goal = self.count
        stop = 0
        position = 0
        with cython.nogil:
            while self.count:
                if self.count <= goal:
                    goal = self.count - (self.count + 3) // 4
                    stop = self.partial.budget.steps + patience
                if self.partial.budget.steps >= stop:
                    break
                if position >= self.count:
                    position = 0
                    self.limit = min(2 * self.limit, LAST_LIMIT)
                if self._mend(position):
                    self.count -= 1
                    self.holes[position] = self.holes[self.count]
                else:
                    position += 1
        return self.count

    def _mend(self, position: int) -> bool:
        """Try to color a hole, which may move on the way."""
        for _ in range(TRIES):
            edge = self.holes[position]
            side = self.rng.below(2)
            near, far = self.partial.endpoints[edge, side], self.partial.endpoints[edge, 1 - side]
            shared = self._open_colors(near, 0) & self._open_colors(far, 0)
            wanted = bits.lowest(shared) if shared else self._draw_free(near)
            spare = self._draw_free(far)
            self.partial.budget.spend(8)
            if wanted < 0 or spare < 0:
                return False
            if self._is_free(far, wanted) or self._swap(far, wanted, spare, near):
                self.partial.assign(edge, wanted)
                return True
            holder = self.partial.edge_at(far, wanted)
            if holder >= 0 and self.rng.below(2):
                self.partial.unassign(holder)
                self.partial.assign(edge, wanted)
                self.holes[position] = holder
            else:
                self._swap(far, self.rng.below(self.partial.num_colors), spare, -1)
        return False

    def _swap(self, vertex: int, color: int, spare: int, avoided: int) -> bool:
        """Free a color at ``vertex`` by a swap with ``spare``, unless the chain is long or ends badly."""
        length = self.paths.walk(vertex, color, spare, self.limit)
        if length <= 0:
            return False
        end = self.paths.trail[0, length]
        if end == avoided or self.locked.has(end, spare if length & 1 else color):
            return False
        self.paths.swap(0, length, color, spare)
        return True

    def _is_free(self, vertex: int, color: int) -> bool:
        return not self.locked.has(vertex, color) and self.partial.is_free(vertex, color)

    def _open_colors(self, vertex: int, index: int) -> int:
        """The colors of a word that are not locked at the vertex. Of the first word, the free ones."""
        colors: int = ~self.locked.word(vertex, index)
        if index == 0:
            colors &= ~self.partial.mask[vertex]
        size = self.partial.num_colors - 64 * index
        return colors & (bits.bit(size) - 1) if size < 64 else colors

    def _draw_free(self, vertex: int) -> int:
        """A free color from the first word that has one, counting from a random word; or -1."""
        num_words = (self.partial.num_colors + 63) // 64
        index: int = self.rng.below(num_words)
        for _ in range(num_words):
            colors = self._open_colors(vertex, index)
            self.partial.budget.spend(1)
            while colors:
                rest = colors
                for _skipped in range(self.rng.below(bits.count(colors))):
                    rest &= rest - 1
                color = 64 * index + bits.lowest(rest)
                if self.partial.is_free(vertex, color):
                    return color
                colors ^= bits.bit(color & 63)
                self.partial.budget.spend(1)
            index = index + 1 if index + 1 < num_words else 0
        return -1
