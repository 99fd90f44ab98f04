"""Order small classes so that a vertex is seldom in two that follow each other."""

import contextlib

import cython
import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.core import Ints, Job, OutOfTime

LARGEST_CLASS = 64
TRIES = 16
LONGEST_TURN = 64


def with_rests(ends: Lists, held: Lists, colors: Ints, num_colors: int, job: Job) -> Ints:
    """A coloring with as many classes of each size, which differ by at most one.

    The items have the vertices ``ends``, and two in a class must not hold the same resource of ``held``.
    """
    if num_colors < 3 or len(colors) > LARGEST_CLASS * num_colors:
        return colors
    # A vertex can be in every other class without being in two in a row.
    least = int((2 * ends.loads[2 * ends.loads > num_colors].astype(np.int64) - 1 - num_colors).sum())
    rounds = Rounds(ends, held, colors, num_colors, job)
    patience = min(3000 * len(colors) ** 2, 10_000_000)
    stop = job.budget.steps + 5 * patience + 100 * len(held.members)
    fewest, last_gain = len(ends.members), job.budget.steps
    with contextlib.suppress(OutOfTime):
        while job.budget.steps < stop and (count := rounds.clashes()) > least:
            if count < fewest:
                fewest, last_gain = count, job.budget.steps
            elif job.budget.steps > last_gain + patience:
                break
            rounds.sweep(stop)
    return colors if fewest == len(ends.members) else rounds.colors()


class Rounds:
    """Round r has the items ``member[r, :size[r]]``. The first and the last round are empty, as a margin.

    A clash is a vertex that is in two rounds in a row. No move adds to their number.
    """

    def __init__(self, ends: Lists, held: Lists, colors: Ints, num_colors: int, job: Job) -> None:
        self.ends, self.held, self.rng, self.budget = ends, held, job.rng, job.budget
        self.count, self.num_items = num_colors, len(colors)
        self.member = np.empty((num_colors + 2, -(-len(colors) // num_colors)), dtype=np.int32)
        self.size = np.zeros(num_colors + 2, dtype=np.int32)
        self.seen = np.zeros(max(ends.span, held.span), dtype=np.int64)
        self.stamp = 0
        self._fill(colors)

    def _fill(self, colors: Ints) -> None:
        with cython.nogil:
            for item in range(len(colors)):
                self.member[colors[item] + 1, self.size[colors[item] + 1]] = item
                self.size[colors[item] + 1] += 1

    def colors(self) -> Ints:
        """Each item's round, from 0."""
        array = np.empty(self.num_items, dtype=np.int32)
        colors = array
        with cython.nogil:
            for here in range(1, self.count + 1):
                for slot in range(self.size[here]):
                    colors[self.member[here, slot]] = here - 1
        return array

    def clashes(self) -> int:
        """How many there are."""
        count = 0
        with cython.nogil:
            for here in range(1, self.count):
                count += self._clashes(here, here + 1)
                if here & 255 == 0:
                    self.budget.spend(256)
        return count

    def sweep(self, stop: int) -> None:
        """Try some moves at each clash, until the budget's steps reach ``stop``."""
        with cython.nogil:
            for here in range(1, self.count):
                tries = 0
                while tries < TRIES and self.budget.steps < stop and self._clashes(here, here + 1):
                    if tries & 3:
                        self._exchange(here)
                    else:
                        self._turn(here)
                    tries += 1
                self.budget.spend(1)

    def _turn(self, here: int) -> int:
        """Reverse the order of some rounds that begin after this one, or end with it."""
        low, high = max(here - LONGEST_TURN, 0), min(here + LONGEST_TURN, self.count)
        other = low + self.rng.below(high - low + 1)
        low, high = min(here, other) + 1, max(here, other)
        before = self._clashes(low - 1, low) + self._clashes(high, high + 1)
        if low < high and self._clashes(low - 1, high) + self._clashes(low, high + 1) <= before:
            self.budget.tick((high - low) * self.member.shape[1])
            while low < high:
                for slot in range(self.member.shape[1]):
                    self._swap(low, slot, high, slot)
                self.size[low], self.size[high] = self.size[high], self.size[low]
                low, high = low + 1, high - 1
        return 0

    def _exchange(self, here: int) -> int:
        """Swap an item of a clash between this round and the next for a random one."""
        side = self.rng.below(2)
        here, beside = here + side, here + 1 - side
        self._mark_round(beside)
        slot = self.rng.below(self.size[here])
        for _ in range(self.size[here]):
            if not self._marked(self.ends, self.member[here, slot]):
                slot = slot + 1 if slot + 1 < self.size[here] else 0
        there = 1 + self.rng.below(self.count)
        other = self.rng.below(self.size[there])
        if there == here or not (
            self._fits(here, slot, there, other) and self._fits(there, other, here, slot)
        ):
            return 0
        before = self._clashes_of(here, slot) + self._clashes_of(there, other)
        self._swap(here, slot, there, other)
        if self._clashes_of(here, slot) + self._clashes_of(there, other) > before:
            self._swap(here, slot, there, other)
        return 0

    def _swap(self, here: int, slot: int, there: int, other: int) -> None:
        self.member[here, slot], self.member[there, other] = (
            self.member[there, other],
            self.member[here, slot],
        )

    def _fits(self, here: int, slot: int, there: int, other: int) -> int:
        """Whether the first item may take the place of the second."""
        self.stamp += 1
        self._mark(self.held, self.member[here, slot])
        for place in range(self.size[there]):
            if place != other and self._marked(self.held, self.member[there, place]):
                return 0
        return 1

    def _clashes(self, here: int, there: int) -> int:
        self._mark_round(here)
        return self._marked_in(there)

    def _clashes_of(self, here: int, slot: int) -> int:
        self.stamp += 1
        self._mark(self.ends, self.member[here, slot])
        return self._marked_in(here - 1) + self._marked_in(here + 1)

    def _mark_round(self, here: int) -> int:
        self.stamp += 1
        for slot in range(self.size[here]):
            self._mark(self.ends, self.member[here, slot])
        return 0

    def _marked_in(self, here: int) -> int:
        count = 0
        for slot in range(self.size[here]):
            count += self._marked(self.ends, self.member[here, slot])
        return count

    def _mark(self, lists: Lists, item: int) -> int:
        for at in range(lists.start[item], lists.start[item + 1]):
            self.seen[lists.entry[at]] = self.stamp
        return 0

    def _marked(self, lists: Lists, item: int) -> int:
        count = 0
        for at in range(lists.start[item], lists.start[item + 1]):
            count += self.seen[lists.entry[at]] == self.stamp
        self.budget.tick(1 + lists.start[item + 1] - lists.start[item])
        return count
