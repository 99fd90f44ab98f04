"""The perfect matching of Goel, Kapralov and Khanna (2010): augmenting paths found by random walks."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, Job


class Walker:
    """``row[u]`` is the row of left vertex u's matched edge and ``mate[v]`` right vertex v's partner, or -1.

    A walk leaves a left vertex by a random edge outside the matching, and a right one by its matched
    edge. ``last_exit[u]`` is the row by which it last left u: following these skips the walk's loops.
    """

    def __init__(self, table: Table, job: Job) -> None:
        self.right = table.right
        self.degree = table.degree
        self.row = np.full(table.size, -1, dtype=np.int32)
        self.mate = np.full(table.size, -1, dtype=np.int32)
        self.last_exit = np.empty(table.size, dtype=np.int32)
        self.unmatched = np.arange(table.size, dtype=np.int32)
        self.rng = job.rng
        self.budget = job.budget

    def matched_rows(self, part: int) -> Ints:
        """Match each run of ``part`` columns in turn, from its left vertices in random order."""
        with cython.nogil:
            for done in range(len(self.row)):
                pick = done + self.rng.below(part - done % part)
                start = self.unmatched[pick]
                self.unmatched[pick] = self.unmatched[done]
                self._walk(start)
                self._augment(start)
        return np.asarray(self.row)

    def _walk(self, vertex: int) -> int:
        row = self.rng.below(self.degree)
        while True:
            self.budget.spend(2)
            self.last_exit[vertex] = row
            vertex = self.mate[self.right[row, vertex]]
            if vertex < 0:
                return 0
            row = self.rng.below(self.degree - 1)
            row += row >= self.row[vertex]

    def _augment(self, vertex: int) -> int:
        while vertex >= 0:
            self.row[vertex] = self.last_exit[vertex]
            partner = self.right[self.last_exit[vertex], vertex]
            displaced = self.mate[partner]
            self.mate[partner] = vertex
            vertex = displaced
            self.budget.spend(1)
        return 0


def match(table: Table, job: Job, part: int = 0) -> Ints:
    """A perfect matching, in O(n log n) expected time: it does not even read most edges.

    With j of n vertices unmatched, a walk takes O(n/j) steps on average.
    ``part`` is as in `color_by_halving`.
    """
    return table.slots(Walker(table, job).matched_rows(part or table.size))
