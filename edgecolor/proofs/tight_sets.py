"""Split a graph at its tight sets: triangles, and the sides of small cuts that the parity lemma binds.

With k colors, an odd set S is *tight* if it has k·(|S| − 1)/2 edges within it. Each color then covers all
its vertices but one from within, so the edges that leave S all differ, as if S were one vertex. So k colors
suffice for the graph just if they do for S, and for the graph with S contracted.
"""

import cython
import numpy as np

from edgecolor.core import Flags, IndexGraph, Ints, Job
from edgecolor.core.scratch import scratch

# A piece of so few vertices is left to the searches.
SMALL_PIECE = 9
# The search gives up when it has gone over the edges in vain so many times, at each scale and for each color.
PATIENCE = 48


class TightSets:
    """Half-edge h is at the vertex ``at[h]``, in the list that ``first`` and ``following`` link.

    A split moves the half-edges that leave a set to a new vertex, which is the ``parent`` of its members.
    The set stays behind as a component, a *piece*, so each edge keeps its index and is in one piece.

    ``slack[v]`` is k less v's degree. An odd set is tight if its slack and its cut come to k. Such sets are
    found by flows that stay near a random edge: after k paths out of the set, the next search is stuck in
    it. A path ends in slack, or where the search has gone as far as its *scale* lets it.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, job: Job) -> None:
        self.num_colors, self.rng, self.budget = num_colors, job.rng, job.budget
        self.num_own = self.num_vertices = graph.num_vertices
        room = 2 * graph.num_vertices
        self.endpoints = graph.endpoints
        self.at = graph.endpoints.ravel().copy()
        self.following = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.used = scratch(2 * graph.num_edges)
        self.first, self.parent, self.slack = tables = scratch(3, room)
        tables[:, : graph.num_vertices] = [[-1], [-1], [num_colors]]
        self.entry, self.queue = scratch(2, room)
        self.seen = scratch(room, dtype=np.int64)
        self.drains = np.empty(num_colors + 2, dtype=np.int32)
        self.seeds = np.arange(graph.num_edges, dtype=np.int32)
        self.is_settled = np.zeros(room, dtype=np.uint8)
        self._start_afresh()
        self.num_seeds = graph.num_edges
        self.trial = self.visit = self.num_reached = self.cursor = self.cut = self.idle = 0
        with cython.nogil:
            for half in range(len(self.at)):
                self._attach(half, self.at[half])
                self.budget.spend(1)

    def split(self, steps: int) -> int:
        """Go on for about so many steps, or longer while that pays, and count all splits so far.

        The next try is at the scale that has wasted the least.
        """
        last_step = self.budget.steps + steps
        latest = last_step + PATIENCE * self.num_colors * self.num_seeds
        with cython.nogil:
            while self.num_seeds and self.budget.steps < min(last_step, latest) and self.trial < 1 << 30:
                scale = num_scales = 0
                while self._reach(num_scales) < 8 * self.num_seeds or num_scales == 0:
                    scale = num_scales if self.wasted[num_scales] < self.wasted[scale] else scale
                    num_scales += 1
                if self.idle > PATIENCE * num_scales * self.num_colors * self.num_seeds:
                    break
                start = self.budget.steps
                longest = min(self._reach(scale), 2 * self.num_seeds)
                size = self._try(self._draw_seed(scale), longest - self.rng.below(1 + 3 * longest // 4))
                worth = min(size * self.num_colors * self._reach(2), 16 * (self.budget.steps - start))
                self.wasted[scale] += self.budget.steps - start - worth
                last_step += worth // 4
                self.idle = 0 if size else self.idle + self.budget.steps - start
                while size:
                    size = self._try_again(size)
        return self.num_vertices - self.num_own

    def pieces(self) -> IndexGraph:
        """All the pieces, side by side."""
        return IndexGraph(np.array(self.at).reshape(-1, 2), self.num_vertices)

    def settle(self, vertices: Flags) -> None:
        """Split no more among these vertices, which make up whole pieces."""
        is_settled = np.asarray(self.is_settled)[: len(vertices)]
        if (vertices > is_settled).any():
            is_settled |= vertices
            self._start_afresh()

    def expanded(self, vertices: Ints) -> Ints:
        """The vertices of the graph that some vertices of one piece stand for."""
        is_within = np.zeros(self.num_vertices + 1, dtype=np.bool_)
        is_within[vertices] = True
        above = np.append(self.parent[: self.num_vertices], -1)
        while (above >= 0).any():
            is_within |= is_within[above]
            above = above[above]
        return np.flatnonzero(is_within[: self.num_own]).astype(np.int32)

    def join(self, colors: Ints) -> Ints:
        """Make a coloring of the graph from one of the pieces, by renaming the colors of each piece.

        The piece under the new vertex x has row ``x - num_own`` of the tables. Each color is missing at just
        one of its members, and must become the color of an edge that leaves the set there, if one is left.
        """
        num_sets, joined = self.num_vertices - self.num_own, colors.copy()
        self.colors = joined
        self.lacking, self.renamed = np.zeros((2, num_sets, self.num_colors), dtype=np.int32)
        self.exits = np.full((num_sets, self.num_colors, 2), -1, dtype=np.int32)
        self.is_given = np.zeros(self.num_colors, dtype=np.uint8)
        with cython.nogil:
            self._list_exits()
            self.visit += 1
            for lowest in range(self.num_own, self.num_vertices):
                depth, vertex = 0, lowest
                while vertex >= 0 and self.seen[vertex] != self.visit:
                    self.seen[vertex], self.queue[depth] = self.visit, vertex
                    depth, vertex = depth + 1, self.parent[vertex]
                for position in range(depth - 1, -1, -1):
                    self._rename(self.queue[position] - self.num_own)
            for edge in range(len(self.colors)):
                self.colors[edge] = self._joined_color(2 * edge)
        return joined

    def _list_exits(self) -> int:
        """Fill ``lacking`` with the member for each color, and ``exits`` with (half-edge, member)."""
        for vertex in range(self.num_vertices):
            self.entry[vertex] = 0
            for color in range(self.num_colors if self.parent[vertex] >= 0 else 0):
                self.lacking[self.parent[vertex] - self.num_own, color] ^= vertex
            self.budget.spend(self.num_colors if self.parent[vertex] >= 0 else 1)
        for half in range(len(self.at)):
            if self.parent[self.at[half]] >= 0:
                self.lacking[self.parent[self.at[half]] - self.num_own, self.colors[half >> 1]] ^= self.at[
                    half
                ]
            vertex = self.endpoints[half >> 1, half & 1]
            while vertex != self.at[half]:
                row = self.parent[vertex] - self.num_own
                self.exits[row, self.entry[row], 0], self.exits[row, self.entry[row], 1] = half, vertex
                self.entry[row] += 1
                vertex = self.parent[vertex]
            self.budget.spend(2)
        return 0

    def _rename(self, row: int) -> int:
        """Fill a row of ``renamed``, after those of the pieces above. Members list what they lack."""
        for color in range(self.num_colors):
            self.drains[color] = self.entry[self.lacking[row, color]]
            self.entry[self.lacking[row, color]] = color
            self.renamed[row, color], self.is_given[color] = -1, False
        for place in range(self.num_colors):
            if self.exits[row, place, 0] >= 0:
                color = self.entry[self.exits[row, place, 1]]
                self.entry[self.exits[row, place, 1]] = self.drains[color]
                self.renamed[row, color] = self._joined_color(self.exits[row, place, 0])
                self.is_given[self.renamed[row, color]] = True
        spare = 0
        for color in range(self.num_colors):
            while self.renamed[row, color] < 0:
                self.renamed[row, color] = -1 if self.is_given[spare] else spare
                spare += 1
        return self.budget.spend(3 * self.num_colors)

    def _joined_color(self, half: int) -> int:
        above = self.parent[self.at[half]]
        color: int = self.colors[half >> 1]
        return color if above < 0 else self.renamed[above - self.num_own, color]

    def _start_afresh(self) -> None:
        """Each scale begins with the cost of one try against it."""
        self.wasted = self.num_colors * np.array([self._reach(scale) for scale in range(16)], dtype=np.int64)
        self.idle = 0

    def _reach(self, scale: int) -> int:
        """How many half-edges a search at this scale looks at."""
        reach = self.num_colors
        return reach << (3 + 2 * scale)

    def _draw_seed(self, scale: int) -> int:
        """A half-edge that is not settled, or -1: at the least scale the next, or else a random one.

        New vertices are preferred. Those of large sets may make up a small one, which chance would miss.
        """
        if scale and self.num_vertices > self.num_own and self.rng.below(2):
            vertex = self.num_own + self.rng.below(self.num_vertices - self.num_own)
            if not self.is_settled[vertex]:
                half: int = self.first[vertex]
                return half
        while self.num_seeds:
            self.budget.spend(2)
            self.cursor = (self.cursor + (scale == 0)) % self.num_seeds
            position = self.rng.below(self.num_seeds) if scale else self.cursor
            if not self.is_settled[self.at[2 * self.seeds[position]]]:
                edge: int = self.seeds[position]
                return 2 * edge
            self.num_seeds -= 1
            self.seeds[position] = self.seeds[self.num_seeds]
        return -1

    def _try(self, half: int, reach: int) -> int:
        """Split off a tight set around this half-edge, if the flow gets stuck in one: its size, or 0."""
        if half < 0 or self.is_settled[self.at[half]]:
            return 0
        self.trial += 1
        self.queue[0], self.queue[1] = self.at[half], self.at[half ^ 1]
        num_sources, num_paths, num_drains = 2, 0, 0
        while num_paths < len(self.drains):
            end = self._search(num_sources, reach)
            if end < 0:
                half = self._leaving()
                if self.num_reached & 1 or half < 0:
                    break
                # An even set makes an odd one with a neighbor, or may hold one.
                if self.cut + num_drains <= 2 or self.num_reached == num_sources:
                    self.queue[self.num_reached] = self.at[half ^ 1]
                    num_sources, num_paths = self.num_reached + 1, self.cut + num_drains
                    continue
                end = self.queue[self.num_reached - 1]
            num_paths += 1
            if self.slack[end]:
                self.slack[end] -= 1
                self.drains[num_drains] = end
                num_drains += 1
            self._push(end)
        for position in range(num_drains):
            self.slack[self.drains[position]] += 1
        # Stuck after at most k + 1 paths, an odd set is tight: its slack and cut have the parity of k.
        if num_paths >= len(self.drains) or half < 0:
            return 0
        self._contract()
        return self.num_reached

    def _try_again(self, size: int) -> int:
        """Try around the newest vertex, as far as its set was large: sets nest, and lie side by side."""
        reach = self._reach(0)
        while True:
            found = self._try(self.first[self.num_vertices - 1], reach)
            reach *= 2
            if found or reach > size * self.num_colors:
                return found

    def _search(self, num_sources: int, reach: int) -> int:
        """Breadth first from the head of ``queue``, along half-edges without flow: where to end, or -1."""
        queue, seen = self.queue, self.seen
        self.visit += 1
        for position in range(num_sources):
            seen[queue[position]], self.entry[queue[position]] = self.visit, -1
        count, work, end = num_sources, 0, -1
        for position in range(len(queue)):
            if position == count:
                break
            if self.slack[queue[position]] or work > reach:
                end = queue[position] if self.slack[queue[position]] else queue[count - 1]
                break
            half = self.first[queue[position]]
            while half >= 0:
                neighbor = self.at[half ^ 1]
                if self.used[half] != self.trial and seen[neighbor] != self.visit:
                    seen[neighbor], self.entry[neighbor] = self.visit, half
                    queue[count] = neighbor
                    count += 1
                half = self.following[half]
                work += 1
        self.num_reached = count
        self.budget.spend(work + num_sources)
        return end

    def _push(self, end: int) -> None:
        while self.entry[end] >= 0:
            half = self.entry[end]
            if self.used[half ^ 1] == self.trial:
                self.used[half ^ 1] = 0
            else:
                self.used[half] = self.trial
            end = self.at[half]

    def _leaving(self) -> int:
        """A half-edge out of the set that the last search reached, or -1. ``cut`` gets their number."""
        self.cut, leaving = 0, -1
        for position in range(self.num_reached):
            half = self.first[self.queue[position]]
            while half >= 0:
                if self.seen[self.at[half ^ 1]] != self.visit:
                    self.cut, leaving = self.cut + 1, half
                half = self.following[half]
        return leaving

    def _contract(self) -> None:
        """Give the half-edges out of the reached set to a new vertex."""
        new = self.num_vertices
        self.num_vertices += 1
        self.first[new], self.slack[new] = -1, self.num_colors
        self.parent[new] = self.parent[self.queue[0]]
        for position in range(self.num_reached):
            member = self.queue[position]
            half = self.first[member]
            self.first[member], self.parent[member], self.slack[member] = -1, new, self.num_colors
            self.is_settled[member] = self.num_reached <= SMALL_PIECE
            while half >= 0:
                following = self.following[half]
                self._attach(half, member if self.seen[self.at[half ^ 1]] == self.visit else new)
                half = following

    def _attach(self, half: int, vertex: int) -> None:
        self.at[half], self.following[half] = vertex, self.first[vertex]
        self.first[vertex] = half
        self.slack[vertex] -= 1
