"""Cliques: items that conflict pairwise, and so need a color each."""

import cython
import numpy as np

from edgecolor.conflicts.lists import Lists
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Ints, bits

EVERY = 0xFFFFFFFFFFFFFFFF
# Branch and bound takes on at most this many candidates. More are thinned out greedily first.
MOST_CANDIDATES = 512
HUB_DEGREE = 256


class Cliques:
    """Branch and bound among the conflicts of one item at a time, bounded by greedy colorings as Tomita's is.

    ``chosen[:base]`` is a clique, and each of the ``candidates`` conflicts with all of it. At each depth,
    ``pool`` has the bits of those that are left, and ``ranked[tops[depth]:ends[depth]]`` the ones already
    tried.
    """

    def __init__(self, conflicts: Conflicts) -> None:
        conflicts.prepare()
        self.conflicts, self.held, self.budget = conflicts, conflicts.held, conflicts.budget
        self.crowding = conflicts.crowding()
        most = 1 + min(conflicts.count, int(np.max(self.crowding, initial=0)))
        self.candidates, self.chosen, self.best = np.empty((3, most), dtype=np.int32)
        most = min(most, MOST_CANDIDATES)
        self.marks = np.zeros(self.held.span, dtype=np.uint64)
        self.adjacent = np.empty((most, (most + 63) >> 6), dtype=np.uint64)
        self.pool = np.empty((most + 3, (most + 63) >> 6), dtype=np.uint64)
        self.ranked = np.empty(
            (most * (most + 1) // 2, 2), dtype=np.int32
        )  # a candidate, and its greedy color
        self.tops = np.zeros(most + 2, dtype=np.int32)
        self.ends = np.zeros(most + 2, dtype=np.int32)
        self.listed = np.empty(0, dtype=np.int32)
        self.size = 0

    def largest(self) -> Ints:
        """The largest clique that was found above what was asked; perhaps an empty one."""
        return np.sort(self.best[: self.size])

    def search(self, seeds: Ints, size: int, steps: int) -> None:
        """Look for cliques of more than ``size`` items around each seed in turn."""
        self.wanted, self.lists = size + 1, False
        end = self.budget.steps + steps
        with cython.nogil:
            for index in range(len(seeds)):
                if self.budget.steps < end:
                    self.end = self.budget.steps + (steps >> 2)
                    self._search_around(seeds[index], 0)

    def full(self, size: int, steps: int, most_entries: int) -> Lists | None:
        """All cliques of just this size. None if one is larger, or they are rare or past these limits."""
        members = np.empty(most_entries, dtype=np.int32)
        self.listed = members
        self.wanted, self.lists, self.num_listed = size, True, 0
        self.end = self.budget.steps + steps
        with cython.nogil:
            for item in range(self.conflicts.count):
                if self.lists and self.budget.steps < self.end:
                    self._search_around(item, item)
                    self.lists &= item < 4096 + 8 * self.num_listed
        self.listed = members[:0].copy()
        if not self.lists or self.budget.steps >= self.end:
            return None
        offsets = np.arange(0, self.num_listed + 1, size, dtype=np.int32)
        return Lists(offsets, members[: self.num_listed], self.conflicts.count)

    def _search_around(self, seed: int, least: int) -> int:
        """Among the seed and its conflicts from the item ``least`` on."""
        count = 0
        for index in range(1, self.conflicts.around(seed)):
            self.candidates[count] = self.conflicts.found[index]
            count += self.conflicts.found[index] >= least
        self.chosen[0] = seed
        self.base = 1
        while count > MOST_CANDIDATES and self.base + count >= self.wanted:
            count = self._choose_most_crowded(count)
        if self.base + count >= self.wanted:
            self.words = (count + 63) >> 6
            self._link(count)
            self._branch(count)
        return self.budget.spend(1)

    def _hub_of(self, item: int) -> int:
        """Its busiest vertex, if the distance is above 1 and that has many items; or else -1."""
        hub, most = -1, HUB_DEGREE
        for at in range(self.conflicts.ends.start[item], self.conflicts.ends.start[item + 1]):
            vertex = self.conflicts.ends.entry[at]
            degree = self.conflicts.at.start[vertex + 1] - self.conflicts.at.start[vertex]
            if degree > most and self.conflicts.distance > 1:
                hub, most = vertex, degree
        return hub

    def _choose_most_crowded(self, count: int) -> int:
        """Add it to the clique, with all the others at its hub. Return how many candidates are left."""
        item = self.candidates[0]
        for index in range(count):
            if self.crowding[self.candidates[index]] > self.crowding[item]:
                item = self.candidates[index]
        hub = self._hub_of(item)
        if hub < 0:
            self.conflicts.around(item)
        else:
            self.conflicts.around_vertex(hub)
        kept = 0
        for index in range(count):
            other = self.candidates[index]
            if other == item or (hub >= 0 and self._hub_of(other) == hub):
                self.chosen[self.base] = other
                self.base += 1
            elif self.conflicts.item_seen[other] == self.conflicts.stamp:
                self.candidates[kept] = other
                kept += 1
        self.budget.spend(count)
        return 0 if self.budget.steps >= self.end else kept

    def _link(self, count: int) -> int:
        """Fill ``adjacent``, a word at a time: 64 candidates mark their resources, and all read the marks."""
        for word in range(self.words):
            stop = min(count, 64 * word + 64)
            for index in range(64 * word, stop):
                item = self.candidates[index]
                for at in range(self.held.start[item], self.held.start[item + 1]):
                    self.marks[self.held.entry[at]] |= bits.bit(index & 63)
            for index in range(count):
                item = self.candidates[index]
                met = 0
                for at in range(self.held.start[item], self.held.start[item + 1]):
                    met |= self.marks[self.held.entry[at]]
                self.adjacent[index, word] = met
                self.budget.tick(self.held.start[item + 1] - self.held.start[item])
            for index in range(64 * word, stop):
                item = self.candidates[index]
                for at in range(self.held.start[item], self.held.start[item + 1]):
                    self.marks[self.held.entry[at]] = 0
        return 0

    def _branch(self, count: int) -> int:
        if count == 0:
            return self._record(self.base)
        for word in range(self.words):
            self.pool[0, word] = bits.bit(count & 63) - 1 if 64 * word + 64 > count else EVERY
        depth = 0
        self._rank(0)
        while depth >= 0:
            place = self.tops[depth + 1] - 1
            is_late = self.budget.steps >= self.end and self.tops[depth + 1] < self.ends[depth + 1]
            if place < self.ends[depth] or self.base + depth + self.ranked[place, 1] < self.wanted or is_late:
                depth -= 1
                continue
            self.tops[depth + 1] = place
            index = self.ranked[place, 0]
            self.chosen[self.base + depth] = self.candidates[index]
            self.pool[depth, index >> 6] &= EVERY ^ bits.bit(index & 63)
            rest = 0
            for word in range(self.words):
                self.pool[depth + 1, word] = self.pool[depth, word] & self.adjacent[index, word]
                rest |= self.pool[depth + 1, word]
            if rest:
                depth += 1
                self._rank(depth)
            elif self.base + depth + 1 >= self.wanted:
                self._record(self.base + depth + 1)
        return 0

    def _rank(self, depth: int) -> int:
        """Color the pool greedily. No clique among the candidates up to one of color c has more than c."""
        left, offered = depth + 1, depth + 2  # two rows that are not in use
        place = self.ends[depth]
        color = 0
        for word in range(self.words):
            self.pool[left, word] = self.pool[depth, word]
        for first in range(self.words):
            while self.pool[left, first]:
                color += 1
                for word in range(first, self.words):
                    self.pool[offered, word] = self.pool[left, word]
                for word in range(first, self.words):
                    while self.pool[offered, word]:
                        index = 64 * word + bits.lowest(self.pool[offered, word])
                        self.pool[left, word] &= EVERY ^ bits.bit(index & 63)
                        for later in range(word, self.words):
                            self.pool[offered, later] &= ~self.adjacent[index, later]  # it has its own bit
                        self.ranked[place, 0] = index
                        self.ranked[place, 1] = color
                        place += 1
        self.tops[depth + 1] = self.ends[depth + 1] = place
        return self.budget.spend((place - self.ends[depth]) * (1 + self.words))

    def _record(self, size: int) -> int:
        if self.lists and size == self.wanted:
            if self.num_listed + size > len(self.listed):
                self.end = 0
                return 0
            for index in range(size):
                self.listed[self.num_listed + index] = self.chosen[index]
            self.num_listed += size
            return 0
        for index in range(size):
            self.best[index] = self.chosen[index]
        self.size = size
        self.wanted = size + 1
        self.lists = False
        return 0
