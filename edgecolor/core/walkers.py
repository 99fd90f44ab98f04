"""Walkers: holes that move along their chains together, and meet where their trails cross.

In a regular graph a chain ends only at another hole, so the last h holes each have about m/h edges to go. But
two trails cross after about √m. The hole that passed the crossing first then goes back to it, and one of them
is gone. The coloring is proper after every step, so the walkers need no locks, and their cache misses
overlap.
"""

from contextlib import suppress

import cython

from edgecolor.core import bits
from edgecolor.core.clock import OutOfTime
from edgecolor.core.crowd import thin_out
from edgecolor.core.mates import Mates
from edgecolor.core.relay import Relay

# A mark is a walker's odometer, and its lane in the low six bits.
LANES = 64
ODOMETER = (1 << 25) - 1
# A hole on a shorter odd cycle than this may be shut in by a small cut, and most kicks leave it there.
SHORT_CYCLE = 64
KICKS = 8
# So few walkers wait for memory at each step. In a graph that outgrows the cache, a relay takes over from one
# that has passed this share of the vertices.
FEW_WALKERS = 4
RELAYED_VERTICES = 1 << 15
RELAYED_SHARE = 32


class Walkers:
    """Each lane in ``busy`` holds a hole (tail, head), whose ends lack ``tail_lacks`` and ``head_lacks``.

    It has taken ``age`` steps along its chain from ``home``, and leaves a mark at each vertex.
    A hole that comes round an odd cycle gets a *kick*: an edge of a third color beside it is uncolored and
    walks in its place, which swaps that chain. Meanwhile the ends of the kicked hole are in ``kicked``.
    """

    def __init__(self, mates: Mates) -> None:
        self.mates = mates
        self.table, self.words, self.holes = self.mates.table, self.mates.words, self.mates.holes
        self.rng, self.budget = self.mates.rng, self.mates.budget
        self.width, self.offset = self.mates.width, self.mates.slot(0, 0)
        self.relay = Relay(mates)
        self.long_way = self.mates.num_vertices
        if self.long_way >= RELAYED_VERTICES:
            self.long_way //= RELAYED_SHARE
        zeros = [0 for _ in range(LANES)]
        self.tail = zeros.copy()
        self.head = zeros.copy()
        self.tail_lacks = zeros.copy()
        self.head_lacks = zeros.copy()
        self.odometer = zeros.copy()
        self.age = zeros.copy()
        self.home = zeros.copy()
        self.kicked = [[-1, -1] for _ in range(LANES)]
        self.busy = self.num_busy = 0

    def run(self, patience: int) -> int:
        """Go on while the holes fall by a quarter within ``patience`` steps. Return how many are left.

        The time limit waits while that takes less than 3 steps an edge, since fans would be no faster. Then
        it ends the walk, and every hole is set aside all the same.
        """
        thin_out(self.mates)
        with suppress(OutOfTime), self.budget.clock.heeded(True):
            self._walk(patience)
        with cython.nogil:
            while self.busy:  # kicks are seen through, or they would leave more holes than there were
                for lane in range(LANES):
                    if self.busy & bits.bit(lane) and self.kicked[lane][0] < 0:
                        self._leave(lane, False)
                self._step_all(self.busy)
        return self.mates.count

    def _walk(self, patience: int) -> None:
        fewest, since = self.mates.count, self.budget.steps
        with cython.nogil:
            while self.budget.steps < since + patience and (self.busy or self.mates.count):
                # Walkers that are close together can cut each other's kicks short. One alone never adds a
                # hole.
                most_busy = LANES if self.mates.count + self.num_busy <= fewest + fewest // 8 else 1
                ready = self.busy  # the rows of the others are still on their way
                while self.mates.count and self.num_busy < most_busy:
                    self._take(bits.lowest(~self.busy))
                self._step_all(ready)
                if self.mates.count + self.num_busy < fewest - fewest // 4:
                    fewest, since = self.mates.count + self.num_busy, self.budget.steps
                    self.budget.done = len(self.mates.endpoints) - fewest
                if self.budget.steps > since + 3 * len(self.mates.endpoints):
                    self.budget.spend(0)

    def _step_all(self, rest: int) -> int:
        while rest:
            lane = bits.lowest(rest)
            self._step(lane)
            rest &= self.busy & (rest - 1)
        return self.budget.tick(1 + self.num_busy)

    def _step(self, lane: int) -> int:
        """`Mates.shift` is written out here: a call into another module would cost as much as it does."""
        tail, head = self.tail[lane], self.head[lane]
        color, other = self.tail_lacks[lane], self.head_lacks[lane]
        width, offset = self.width, self.offset
        onward = self.table[width * head + offset + color]
        if self.table[width * tail + offset + color] >= 0:  # another chain has ended here
            return self._leave(lane, False)
        if onward < 0:
            self.mates.shift(tail, head, color)
            return self._leave(lane, True)
        self.table[width * tail + offset + color] = head
        self.table[width * head + offset + color] = tail
        self.table[width * onward + offset + color] = -1
        self.words[width * tail + (color >> 5)] ^= bits.bit(color & 31)
        self.words[width * onward + (color >> 5)] ^= bits.bit(color & 31)
        self._place(lane, head, onward, other, color)
        self.home[lane] = self.home[lane] if self.age[lane] else tail
        self.age[lane] += 1
        self.odometer[lane] = (self.odometer[lane] + 1) & ODOMETER
        self.table[width * head + offset - 1] = self.odometer[lane] << 6 | lane
        mark = self.table[width * onward + offset - 1]
        passer = mark & 63
        gap = (self.odometer[passer] - (mark >> 6)) & ODOMETER
        if onward == self.home[lane]:
            return self._kick(lane, self.age[lane] + 1)
        if gap < self.age[passer]:
            if passer == lane:
                return self._kick(lane, gap + 2)
            if self._meet(lane, passer, gap):
                return 0
        return self._finish_chain(lane) if self.age[lane] > self.long_way else 0

    def _meet(self, lane: int, passer: int, gap: int) -> bool:
        """Send back the walker that passed ``gap`` steps ago, if this one's next edge is on its trail.

        As it comes by, the head lacks that edge's color, before or after one step. Two kicks do not meet,
        since that would leave a new hole.
        """
        head_lacks, tail_lacks = self.head_lacks[passer], self.tail_lacks[passer]
        if self.tail_lacks[lane] != head_lacks and self.tail_lacks[lane] != tail_lacks:
            return False
        if min(self.kicked[lane][0], self.kicked[passer][0]) >= 0:
            return False
        self._place(passer, self.head[passer], self.tail[passer], head_lacks, tail_lacks)
        self.age[passer] = 0
        if not self._move(passer, gap) and self._mate(self.head[lane], self.tail_lacks[lane]) >= 0:
            self._move(passer, 1)
        self._move(lane, 1)
        return True

    def _finish_chain(self, lane: int) -> int:
        """Swap the rest of a long chain at once, if the walker is nearly alone or has gone round unawares."""
        if self.num_busy > FEW_WALKERS and self.age[lane] <= self.mates.num_vertices:
            return 0
        tail, head = self.tail[lane], self.head[lane]
        tail_lacks, head_lacks = self.tail_lacks[lane], self.head_lacks[lane]
        if self._mate(head, head_lacks) >= 0:
            return self._leave(lane, False)
        self.relay.swap(head, tail_lacks, head_lacks)
        for other in range(LANES):
            self.age[other] = 0
        if self.mates.fit(tail, head, tail_lacks):
            return self._leave(lane, True)
        self._place(lane, tail, head, head_lacks, tail_lacks)
        return self._kick(lane, self.mates.num_vertices)

    def _kick(self, lane: int, length: int) -> int:
        """Change a color that a hole on an odd cycle of this length lacks, at a random place on it."""
        if self.mates.num_colors < 3 or self.kicked[lane][0] >= 0:
            return self._leave(lane, False)
        self.age[lane] = 0
        is_picky = length < SHORT_CYCLE and length * (self.mates.count + 1.0) < len(self.mates.endpoints)
        for tries_left in range(KICKS if is_picky else 0, -1, -1):
            if self._move(lane, self.rng.below(min(2 * length, SHORT_CYCLE))):
                return 0
            first, second = self.tail[lane], self.head[lane]
            first_lacks, second_lacks = self.tail_lacks[lane], self.head_lacks[lane]
            third = self.mates.draw_third(first_lacks, second_lacks)
            if self._mate(first, third) < 0:
                return self._place(lane, first, second, third, second_lacks)
            self.kicked[lane][0], self.kicked[lane][1] = first, second
            self._place(lane, first, self.mates.uncolor(first, third), first_lacks, third)
            if not tries_left or self._move(lane, length + 4):
                return 0
            if self._end(second, third, second_lacks, 2 * length + 8) != first:
                return 0
            # The hole is on a short odd cycle again: take the kick back.
            self.mates.shift_out(
                self.head[lane], self.tail[lane], self.head_lacks[lane], self.tail_lacks[lane]
            )
            self.kicked[lane][0] = -1
            self._place(lane, first, second, first_lacks, second_lacks)
        return 0

    def _move(self, lane: int, length: int) -> bool:
        """Take so many steps at once. Return whether the hole has left the lane."""
        self.budget.tick(length)
        tail, head = self.tail[lane], self.head[lane]
        color, other = self.tail_lacks[lane], self.head_lacks[lane]
        while length and head >= 0 and self._mate(tail, color) < 0:
            tail, head = head, self.mates.shift(tail, head, color)
            color, other, length = other, color, length - 1
        if head >= 0:
            self._place(lane, tail, head, color, other)
            if self._mate(tail, color) < 0 and self._mate(head, other) < 0:
                return False
        self._leave(lane, head < 0)
        return True

    def _end(self, vertex: int, present: int, absent: int, limit: int) -> int:
        """The other end of the chain from this vertex, or -1 if it is past the limit."""
        self.budget.tick(limit // 2)
        for _ in range(limit):
            onward = self._mate(vertex, present)
            if onward < 0:
                return vertex
            vertex, present, absent = onward, absent, present
        return -1

    def _take(self, lane: int) -> int:
        last = self.mates.count - 1
        self.mates.count = last
        for side in range(2 if last >= 16 else 0):
            row = self.width * self.holes[last - 16, side]
            bits.prefetch(self.table[row])
            bits.prefetch(self.table[row + self.width - 1])
        side = self.rng.below(2)
        tail, head = self.holes[last, side], self.holes[last, 1 - side]
        if not self.mates.fit(tail, head, 0):
            tail_lacks = self.mates.draw(tail)  # C may evaluate the arguments of a call in any order
            self._place(lane, tail, head, tail_lacks, self.mates.draw(head))
            self.busy |= bits.bit(lane)
            self.num_busy += 1
        return self.budget.tick(2)

    def _place(self, lane: int, tail: int, head: int, tail_lacks: int, head_lacks: int) -> int:
        """Put a hole into a lane, and start to load the row that its next step needs."""
        self.tail[lane], self.head[lane] = tail, head
        self.tail_lacks[lane], self.head_lacks[lane] = tail_lacks, head_lacks
        row = self.width * max(self._mate(head, tail_lacks), 0)
        bits.prefetch(self.table[row + self.offset - 2])
        bits.prefetch(self.table[row + self.offset + tail_lacks])
        bits.prefetch(self.table[row + self.offset + head_lacks])
        return 0

    def _leave(self, lane: int, is_colored: bool) -> int:
        if not is_colored:
            self._set_aside(self.tail[lane], self.head[lane])
        if self.kicked[lane][0] >= 0:
            self._set_aside(self.kicked[lane][0], self.kicked[lane][1])
        self.kicked[lane][0], self.age[lane] = -1, 0
        self.busy ^= bits.bit(lane)
        self.num_busy -= 1
        return 0

    def _set_aside(self, first: int, second: int) -> int:
        """At a random place, so that a hole that cannot be colored does not keep the others waiting."""
        place = self.rng.below(self.mates.count + 1)
        self.mates.set_aside(self.holes[place, 0], self.holes[place, 1])
        self.holes[place, 0], self.holes[place, 1] = first, second
        return 0

    def _mate(self, vertex: int, color: int) -> int:
        neighbor: int = self.table[self.width * vertex + self.offset + color]
        return neighbor
