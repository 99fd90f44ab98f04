"""Euler splits of a regular graph, in place."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table, stacked
from edgecolor.core.budget import Budget


class Halver:
    """Splits a run of rows that is a regular graph of even degree into two such runs.

    Pairing the edges at every vertex is an Euler partition into closed paths. At a left vertex, a slot of
    the upper half is paired with the slot as far into the lower half; ``partner`` pairs them at the right
    vertices. ``waiting[v]`` is an edge at right vertex v that has no partner yet, and -1 between splits.
    """

    def __init__(self, table: Table, budget: Budget) -> None:
        self.right = table.right.reshape(-1)
        self.edge = table.edge.reshape(-1)
        self.size = table.size
        self.partner = np.empty(table.right.size, dtype=np.int32)
        self.waiting = np.full(table.size, -1, dtype=np.int32)
        self.budget = budget

    def split_down_to(self, degree: int, target: int, new_edges: int) -> None:
        """Split the rows again and again, depth first, until the runs have ``target`` rows.

        Meanwhile the progress advances by ``new_edges``.
        """
        done = self.budget.done
        with cython.nogil:
            row = 0
            while row < degree:
                rows = degree if row == 0 else row & -row
                while rows > target:
                    self._pair(row * self.size, rows * self.size)
                    self._alternate(row * self.size, rows // 2 * self.size)
                    rows //= 2
                row += 2 * target
                self.budget.done = done + new_edges * min(row, degree) // degree

    def _pair(self, start: int, count: int) -> int:
        for slot in range(count):
            vertex = self.right[start + slot]
            other = self.waiting[vertex]
            if other < 0:
                self.waiting[vertex] = slot
            else:
                self.waiting[vertex] = -1
                self.partner[slot] = other
                self.partner[other] = slot
            if slot & 1023 == 1023:
                self.budget.spend(1024)
        return self.budget.spend(count & 1023)

    def _alternate(self, start: int, half: int) -> int:
        # ``slot`` goes up, so its left partner goes down, and that one's right partner goes up again.
        for first in range(half):
            slot = first
            while self.partner[slot] >= 0:
                down = slot + half if slot < half else slot - half
                following = self.partner[down]
                self.partner[slot] = self.partner[down] = -1
                if slot >= half:
                    self._swap(start + slot, start + down)
                slot = following
                self.budget.spend(2)
        return 0

    def _swap(self, first: int, second: int) -> None:
        self.right[first], self.right[second] = self.right[second], self.right[first]
        self.edge[first], self.edge[second] = self.edge[second], self.edge[first]


def halves(table: Table, budget: Budget) -> tuple[Table, Table]:
    """Split a graph of even degree into two of half the degree, in O(m) time. They are views of its rows."""
    half = table.degree // 2
    Halver(table, budget).split_down_to(table.degree, half, 0)
    return table.rows(0, half), table.rows(half)


def color_power_of_two(table: Table, budget: Budget, new_edges: int = 0) -> Table:
    """Color a graph whose degree is a power of two, in place and in O(m log Δ) time (Gabow, 1976).

    ``new_edges`` is how many edges this finishes, for the progress bar.
    """
    Halver(table, budget).split_down_to(table.degree, 1, new_edges)
    return table


def power_of_two_from(number: int) -> int:
    """The least power of two that is at least this positive number."""
    power = 1
    while power < number:
        power *= 2
    return power


def absorb(colored: Table, uncolored: Table, budget: Budget) -> Table:
    """Color the union of two graphs, of which the colored one has at least the other's degree.

    It lends the other as many perfect matchings as make its degree a power of two.
    """
    budget.check()
    table = stacked([uncolored, colored])
    color_power_of_two(table.rows(0, power_of_two_from(uncolored.degree)), budget, uncolored.count_edges())
    return table
