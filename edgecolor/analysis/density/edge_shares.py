"""Two ways to charge each edge to its ends: greedily, for a bound on the density, and by a flow, exactly."""

from fractions import Fraction

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Flags, IndexGraph, Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget


class SmallestFirst:
    """Removes a vertex of least degree, over and over, in O(n + m) time.

    ``order`` holds the removed vertices, then the others by degree. Those of degree d start at
    ``bucket[d]``, or right after the removed ones if that is later.
    """

    def __init__(self, graph: IndexGraph, budget: Budget) -> None:
        self.adjacency = Adjacency(graph, budget)
        self.budget = budget
        self.degree = graph.degrees.copy()
        self.order = np.empty(graph.num_vertices, dtype=np.int32)
        self.place = np.empty(graph.num_vertices, dtype=np.int32)
        self.bucket = np.cumsum(np.bincount(graph.degrees), dtype=np.int32)

    def peel(self) -> tuple[Ints, Ints]:
        """The vertices in the order of removal, and the degree that each had by then."""
        with cython.nogil:
            for vertex in range(len(self.order)):
                self.bucket[self.degree[vertex]] -= 1
                self._put(vertex, self.bucket[self.degree[vertex]])
                self.budget.spend(2)
            for done in range(len(self.order)):
                vertex = self.order[done]
                for arc in range(self.adjacency.start[vertex], self.adjacency.start[vertex + 1]):
                    if self.place[self.adjacency.neighbor[arc]] > done:
                        self._lower_degree(self.adjacency.neighbor[arc], done + 1)
                self.budget.spend(1 + 4 * self.degree[vertex])
        order = np.asarray(self.order)
        return order, np.asarray(self.degree)[order]

    def _lower_degree(self, vertex: int, removed: int) -> None:
        front = max(self.bucket[self.degree[vertex]], removed)
        self._put(self.order[front], self.place[vertex])
        self._put(vertex, front)
        self.bucket[self.degree[vertex]] = front + 1
        self.degree[vertex] -= 1

    def _put(self, vertex: int, place: int) -> None:
        self.order[place] = vertex
        self.place[vertex] = place


class EdgeShares:
    """Splits each edge between its ends so that no vertex bears more than a given density, if that can be.

    It can unless some vertex set is denser. This is a maximum flow, found by highest-label push-relabel.
    SciPy's would not do: a hub's load overflows its 32-bit capacities, and Ctrl-C cannot stop it.

    An edge weighs ``whole[arc]``, of which ``share[arc]`` lies on the arc's own vertex and the rest on that
    of ``mate[arc]``. ``excess`` is a vertex's load above the density; below 0 the vertex has room.
    ``height`` is at most the distance to a vertex with room, along arcs that have a share to pass on;
    ``cut_off`` stands for no way at all. Vertices with excess wait in one stack per height.
    """

    def __init__(
        self,
        graph: IndexGraph,
        density: Fraction,
        split: NDArray[np.float64],
        budget: Budget,
        weights: Ints | None = None,
    ) -> None:
        """``split`` gives the part of each edge that starts on its lower end. Any split gives one answer.

        An ordinary edge weighs twice the density's denominator, and ``weights`` are in those units.
        """
        size = graph.num_vertices
        adjacency = Adjacency(graph, budget)
        self.start = adjacency.start
        self.neighbor = adjacency.neighbor
        self.edge = adjacency.edge
        self.split = split
        self.budget = budget
        if weights is None:
            self.whole = np.full(2 * graph.num_edges, 2 * density.denominator, dtype=np.int32)
        else:
            self.whole = weights[np.asarray(self.edge)]
        self.mate = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.share = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.excess = np.full(size, -2 * density.numerator, dtype=np.int64)
        self.cut_off = size
        self.height = np.empty(size, dtype=np.int32)
        self.next_arc = np.empty(size, dtype=np.int32)
        self.queue = np.empty(size, dtype=np.int32)
        self.below = np.empty(size, dtype=np.int32)
        self.top = np.empty(size + 1, dtype=np.int32)
        self.population = np.empty(size + 1, dtype=np.int32)
        self._lay_out(np.empty(graph.num_edges, dtype=np.int32))

    def overloaded(self) -> Flags:
        """Per vertex, whether it is in a set that is denser and holds every densest set. None may be.

        ``split`` is left at the final shares, which are a good start for a density nearby.
        """
        with cython.nogil:
            self._measure_heights()
            while self.highest >= 0:
                self._push_for_a_while()
                # Pushing gathers the excess into lumps, which then find scattered room slowly.
                # So every other turn the room travels instead.
                self._swap_excess_and_room()
                self._measure_heights()
                self._push_for_a_while()
                self._swap_excess_and_room()
                self._measure_heights()
            self._record_split()
        stuck: Flags = np.asarray(self.height) == self.cut_off
        return stuck & (np.asarray(self.excess) > 0).any()

    def _lay_out(self, lower_arc: Ints) -> None:
        with cython.nogil:
            for vertex in range(self.cut_off):
                for arc in range(self.start[vertex], self.start[vertex + 1]):
                    edge = self.edge[arc]
                    if vertex < self.neighbor[arc]:
                        lower_arc[edge] = arc
                        self.share[arc] = cython.cast(cython.int, self.split[edge] * self.whole[arc] + 0.5)
                    else:
                        self.mate[arc] = lower_arc[edge]
                        self.mate[lower_arc[edge]] = arc
                        self.share[arc] = self.whole[arc] - self.share[lower_arc[edge]]
                    self.excess[vertex] += self.share[arc]
                    self.budget.spend(2)

    def _record_split(self) -> int:
        for arc in range(len(self.share)):
            if arc < self.mate[arc]:
                self.split[self.edge[arc]] = 1.0 * self.share[arc] / self.whole[arc]
                self.budget.spend(1)
        return 0

    def _swap_excess_and_room(self) -> None:
        for vertex in range(self.cut_off):
            self.excess[vertex] = -self.excess[vertex]
        for arc in range(len(self.share)):
            self.share[arc] = self.whole[arc] - self.share[arc]

    def _measure_heights(self) -> int:
        """Make the heights exact, by a breadth-first search back from the vertices with room."""
        found = 0
        for vertex in range(self.cut_off):
            self.top[vertex] = -1
            self.population[vertex] = 0
            self.next_arc[vertex] = self.start[vertex]
            self.height[vertex] = self.cut_off
            if self.excess[vertex] < 0:
                self.height[vertex] = 0
                self.queue[found] = vertex
                found += 1
        self.budget.spend(self.cut_off)
        self.highest = -1
        done = 0
        while done < found:
            vertex = self.queue[done]
            done += 1
            self.population[self.height[vertex]] += 1
            if self.excess[vertex] > 0:
                self._stack(vertex)
            for arc in range(self.start[vertex], self.start[vertex + 1]):
                other = self.neighbor[arc]
                if self.share[arc] < self.whole[arc] and self.height[other] == self.cut_off:
                    self.height[other] = self.height[vertex] + 1
                    self.queue[found] = other
                    found += 1
            self.budget.spend(1 + self.start[vertex + 1] - self.start[vertex])
        return 0

    def _push_for_a_while(self) -> int:
        """Discharge the highest vertices, until relabeling has cost what measuring the heights does."""
        self.allowance = len(self.share) + self.cut_off
        while self.highest >= 0 and self.allowance > 0:
            vertex = self.top[self.highest]
            if vertex < 0:
                self.highest -= 1
                continue
            self.top[self.highest] = self.below[vertex]
            self._push(vertex)
            while self.excess[vertex] > 0 and self._relabel(vertex):
                self._push(vertex)
        return 0

    def _push(self, vertex: int) -> int:
        """Pass excess one step down, until it is gone or the arcs are."""
        arc = self.next_arc[vertex]
        while arc < self.start[vertex + 1]:
            other = self.neighbor[arc]
            if self.share[arc] > 0 and self.height[other] < self.height[vertex]:
                amount = min(self.excess[vertex], self.share[arc])
                self.share[arc] -= amount
                self.share[self.mate[arc]] += amount
                self.excess[vertex] -= amount
                self.excess[other] += amount
                if 0 < self.excess[other] <= amount:
                    self._stack(other)
                if self.excess[vertex] == 0:
                    break
            arc += 1
        self.budget.spend(4 + arc - self.next_arc[vertex])
        self.next_arc[vertex] = arc
        return 0

    def _relabel(self, vertex: int) -> bool:
        """Lift a vertex just above its lowest outlet. Return whether it may still reach room."""
        height = self.cut_off
        self.population[self.height[vertex]] -= 1
        # Every way down passes each lower height, so none is left if this height is now empty.
        if self.population[self.height[vertex]] > 0:
            for arc in range(self.start[vertex], self.start[vertex + 1]):
                if self.share[arc] > 0 and self.height[self.neighbor[arc]] + 1 < height:
                    height = self.height[self.neighbor[arc]] + 1
                    self.next_arc[vertex] = arc
        self.allowance -= 4 + self.start[vertex + 1] - self.start[vertex]
        self.budget.spend(self.start[vertex + 1] - self.start[vertex])
        self.height[vertex] = height
        if height == self.cut_off:
            return False
        self.population[height] += 1
        return True

    def _stack(self, vertex: int) -> None:
        self.below[vertex] = self.top[self.height[vertex]]
        self.top[self.height[vertex]] = vertex
        self.highest = max(self.highest, self.height[vertex])
