"""Check hyperedges and distances, by waves through the graph that joins each edge to its vertices.

Two edges are within a distance d of each other just if waves of d steps from both meet.
"""

import cython
import numpy as np

from edgecolor.core import Ints
from edgecolor.core.arrays import rising_order
from edgecolor.core.budget import Budget
from edgecolor.errors import NotApplicableError

MAX_STEPS = 4_000_000_000


class Waves:
    """The nodes are the edges, and after them the vertices. Edge i has the next ``sizes[i]`` of ``ends``.

    A wave has reached the nodes in ``queue``, and those whose ``wave`` is the present one have an ``owner``.
    """

    def __init__(self, sizes: Ints, ends: Ints, num_vertices: int, distance: int) -> None:
        count = len(sizes)
        degrees = np.bincount(ends, minlength=num_vertices)
        self.num_edges, self.distance = count, min(distance, max(count, 1))
        self.start = np.cumsum(np.concatenate([[0], sizes, degrees]), dtype=np.int64)
        edges = np.repeat(np.arange(count, dtype=np.int32), sizes)[rising_order(ends)]
        self.links = np.concatenate([ends + count, edges], dtype=np.int32)
        self.queue = np.empty(count + num_vertices, dtype=np.int32)
        self.owner = np.empty(count + num_vertices, dtype=np.int32)
        self.wave = np.zeros(count + num_vertices, dtype=np.int32)
        self.met = np.full((count, 2), -1, dtype=np.int32)  # an edge that its wave met, and at which vertex
        self.number = 0
        self.budget = Budget()
        self.too_dense = NotApplicableError(
            f"distance={distance} needs a sparser graph: the check would take over {MAX_STEPS:,} steps."
        )
        self.degrees = degrees.astype(np.float64)

    def clashes(self, edges: Ints, starts: Ints) -> Ints:
        """For each edge, one of its class that is too near and the vertex where they met, or else -1 twice.

        Class c is ``edges[starts[c]:starts[c + 1]]``.
        """
        if self.distance > 1 and np.dot(self.degrees, np.minimum(self.degrees, len(starts))) > MAX_STEPS:
            raise self.too_dense
        for color in range(len(starts) - 1):
            for index in range(starts[color], starts[color + 1]):
                self.queue[index - starts[color]] = edges[index]
            self._run(starts[color + 1] - starts[color], self.distance)
        return np.asarray(self.met)

    def is_clique(self, edges: Ints) -> bool:
        """Whether these edges conflict pairwise. It is quick to see if all their waves reach one node."""
        if self._counts(edges, self.distance).max(initial=0) == len(edges):
            return True
        return bool((self._counts(edges, 2 * self.distance)[np.asarray(edges)] == len(edges)).all())

    def _counts(self, edges: Ints, steps: int) -> Ints:
        counts = np.zeros(len(self.queue), dtype=np.int32)
        count = counts
        for index in range(len(edges)):
            self.queue[0] = edges[index]
            for place in range(self._run(1, steps)):
                count[self.queue[place]] += 1
        return counts

    def _run(self, size: int, steps: int) -> int:
        """Send a wave from each of the edges in ``queue[:size]``. Return how many nodes they reach."""
        self.number += 1
        for place in range(size):
            self.owner[self.queue[place]] = self.queue[place]
            self.wave[self.queue[place]] = self.number
        head = 0
        with cython.nogil:
            while steps > 0 and head < size:
                stop = size
                for place in range(head, stop):
                    node = self.queue[place]
                    for at in range(self.start[node], self.start[node + 1]):
                        other = self.links[at]
                        if self.wave[other] != self.number:
                            self.wave[other] = self.number
                            self.owner[other] = self.owner[node]
                            self.queue[size] = other
                            size += 1
                        elif self.owner[other] != self.owner[node]:
                            self._meet(self.owner[node], self.owner[other], max(node, other))
                            self._meet(self.owner[other], self.owner[node], max(node, other))
                    self.budget.tick(1 + self.start[node + 1] - self.start[node])
                head = stop
                steps -= 1
        if self.budget.steps > MAX_STEPS:
            raise self.too_dense
        return size

    def _meet(self, edge: int, other: int, node: int) -> None:
        if self.met[edge, 0] < 0:
            self.met[edge, 0] = other
            self.met[edge, 1] = node - self.num_edges
