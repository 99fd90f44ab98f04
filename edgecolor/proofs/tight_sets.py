"""Split a graph at its tight sets: triangles, and the sides of small cuts that the parity lemma binds.

With k colors, an odd set S is *tight* if it has k·(|S| − 1)/2 edges within it. Each color then covers all
its vertices but one from within, so the edges that leave S all differ, as if S were one vertex. So k colors
suffice for the graph just if they do for S, and for the graph with S contracted.
"""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, Job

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
        self.at = graph.endpoints.ravel().copy()
        self.following, self.used = np.zeros((2, 2 * graph.num_edges), dtype=np.int32)
        self.first, self.parent = np.full((2, room), -1, dtype=np.int32)
        self.entry, self.queue = np.empty((2, room), dtype=np.int32)
        self.seen = np.zeros(room, dtype=np.int64)
        self.slack = np.full(room, num_colors, dtype=np.int32)
        self.drains = np.empty(num_colors + 2, dtype=np.int32)
        self.seeds = np.arange(graph.num_edges, dtype=np.int32)
        self.is_settled = np.zeros(room, dtype=np.uint8)
        self.wasted = num_colors * np.array([self._reach(scale) for scale in range(16)], dtype=np.int64)
        self.num_seeds = graph.num_edges
        self.trial = self.visit = self.num_reached = self.idle = 0
        with cython.nogil:
            for half in range(len(self.at)):
                self._attach(half, self.at[half])
                self.budget.spend(1)

    def split(self, steps: int) -> int:
        """Go on for about so many steps, and count all splits so far. All scales waste alike."""
        last_step = self.budget.steps + steps
        with cython.nogil:
            while self.num_seeds and self.budget.steps < last_step and self.trial < 1 << 30:
                scale = num_scales = 0
                while self._reach(num_scales) < 8 * self.num_seeds or num_scales == 0:
                    scale = num_scales if self.wasted[num_scales] < self.wasted[scale] else scale
                    num_scales += 1
                if self.idle > PATIENCE * num_scales * self.num_colors * self.num_seeds:
                    break
                start = self.budget.steps
                longest = min(self._reach(scale), 2 * self.num_seeds)
                size = self._try(self._draw_seed(), longest - self.rng.below(1 + 3 * longest // 4))
                self.wasted[scale] += self.budget.steps - start - size * self.num_colors * self._reach(0)
                self.idle = 0 if size else self.idle + self.budget.steps - start
                while size:  # sets may be nested like the skins of an onion
                    size = self._try(self.first[self.num_vertices - 1], self._reach(0))
        return self.num_vertices - self.num_own

    def pieces(self) -> IndexGraph:
        """All the pieces, side by side."""
        return IndexGraph(np.array(self.at).reshape(-1, 2), self.num_vertices)

    def expanded(self, vertices: Ints) -> Ints:
        """The vertices of the graph that some vertices of one piece stand for."""
        is_within = np.zeros(self.num_vertices + 1, dtype=np.bool_)
        is_within[vertices] = True
        above = np.append(self.parent[: self.num_vertices], -1)
        while (above >= 0).any():
            is_within |= is_within[above]
            above = above[above]
        return np.flatnonzero(is_within[: self.num_own]).astype(np.int32)

    def _reach(self, scale: int) -> int:
        """How many half-edges a search at this scale looks at."""
        reach = self.num_colors
        return reach << (3 + 2 * scale)

    def _draw_seed(self) -> int:
        """A random half-edge that is in no small piece, or -1."""
        while self.num_seeds:
            self.budget.spend(2)
            position = self.rng.below(self.num_seeds)
            if not self.is_settled[self.at[2 * self.seeds[position]]]:
                half: int = 2 * self.seeds[position]
                return half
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
        while num_paths < len(self.drains) and half >= 0:
            end = self._search(num_sources, reach)
            if end < 0 and self.num_reached % 2 == 0 and num_paths > 2 and self.num_reached > num_sources:
                end = self.queue[self.num_reached - 1]  # an even set may hold an odd one
            if end >= 0:
                num_paths += 1
                if self.slack[end]:
                    self.slack[end] -= 1
                    self.drains[num_drains] = end
                    num_drains += 1
                self._push(end)
                continue
            half = self._leaving()
            if self.num_reached & 1 or half < 0:
                break
            self.queue[self.num_reached] = self.at[half ^ 1]  # or make one with a neighbor
            num_sources = self.num_reached + 1
        for position in range(num_drains):
            self.slack[self.drains[position]] += 1
        # Stuck after at most k + 1 paths, an odd set is tight: its slack and cut have the parity of k.
        if num_paths == len(self.drains) or half < 0:
            return 0
        self._contract()
        return self.num_reached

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
        """A half-edge out of the set that the last search reached, or -1."""
        for position in range(self.num_reached):
            half: int = self.first[self.queue[position]]
            while half >= 0:
                if self.seen[self.at[half ^ 1]] != self.visit:
                    return half
                half = self.following[half]
        return -1

    def _contract(self) -> None:
        """Give the half-edges out of the reached set to a new vertex."""
        new = self.num_vertices
        self.num_vertices += 1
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
