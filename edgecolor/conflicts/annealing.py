"""Annealing: a local search for tight problems, in which many resources must use nearly every color."""

import cython
import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Ints, bits
from edgecolor.core.rng import Random

EVERY = 0xFFFFFFFFFFFFFFFF
USED, BARRED = 0, 1
# A move that adds a hole is made once in so many times. The odds double from stage to stage, and start over.
HOTTEST, COLDEST = 32, 1024
# A stage ends after so many moves for each hole without a gain. Each cycle is a quarter longer.
FIRST_STAGE = 256
# The holes never outnumber the fewest so far by more than this, and a thirty-second.
SETBACK = 3
MOST_CANDIDATES = 64
# The moves between two paths: at least so many, and one for so many steps that the last path took.
PATH_PAUSE, STEPS_PER_MOVE = 6, 32


def fits(conflicts: Conflicts, num_colors: int) -> bool:
    """Whether a table of resources by colors is in proportion to the lists."""
    return bool(conflicts.held.span * num_colors <= (1 << 22) + 8 * len(conflicts.held.members))


class Annealing:
    """Keeps a coloring proper, and moves its holes until they close, in a time that the loads do not affect.

    An uncolored item takes a color from one other, and so passes the hole on. Or a color that one of its
    resources lacks goes to some item of that resource, which frees another there. Rigid problems, such as
    Latin squares, need both. An item does not go back to the color that it ``lost`` before the move
    ``until``. So a hole wanders, which is slow across a large graph: a pair now and then tries a whole
    alternating path.

    ``colors`` is proper, obeys the rules, has -1 for a hole, and is changed in place. ``holder[resource,
    color]`` is an item or -1, and ``masks[resource, word]`` has 64 of the colors that are USED, and BARRED.
    """

    def __init__(
        self, conflicts: Conflicts, colors: Ints, num_colors: int, rng: Random, rules: Rules | None = None
    ) -> None:
        self.held, self.budget, self.rng = conflicts.held, conflicts.budget, rng
        self.holders = self.held.transposed(self.budget)
        self.rules = rules or Rules(conflicts.ends)
        self.colors = colors
        self.num_words = (num_colors + 63) >> 6
        self.last_word = (1 << ((num_colors - 1) % 64 + 1)) - 1
        self.holder = np.full((self.held.span, num_colors), -1, dtype=np.int32)
        self.masks = np.zeros((self.held.span, self.num_words, 2), dtype=np.uint64)
        self.allowed = np.empty(len(colors) if self.rules.has_allowed else 0, dtype=np.uint64)
        self.room = self.rules.room(colors[:0])
        self.crowded = np.zeros(self.num_words, dtype=np.uint64)
        self.holes, self.place = (
            np.arange(len(colors), dtype=np.int32),
            np.arange(len(colors), dtype=np.int32),
        )
        self.lost, self.path = np.zeros((2, len(colors)), dtype=np.int32)
        self.until = np.zeros(len(colors), dtype=np.int64)
        self.num_holes = len(colors)
        self.moves = self.cursor = self.next_stage = self.next_path = 0
        with cython.nogil:
            self._load()
        self.fewest, self.odds, self.stage = self.num_holes, COLDEST >> 1, FIRST_STAGE

    def run(self, steps: int) -> int:
        """Go on for so many steps, and return the number of holes."""
        end = self.budget.steps + steps
        with cython.nogil:
            while self.num_holes and self.budget.steps < end:
                if self.moves >= self.next_stage:
                    self._cool()
                self.moves += 1
                item = self.holes[self.rng.below(self.num_holes)]
                first, size = self.held.start[item], self.held.start[item + 1] - self.held.start[item]
                choice = self.rng.below(size + 1 + (size >> 1))
                if size == 2 and self.moves >= self.next_path:
                    before = self.budget.steps
                    self._swap_path(item, self.held.entry[first + (choice & 1)])
                    self.next_path = self.moves + PATH_PAUSE + (self.budget.steps - before) // STEPS_PER_MOVE
                elif choice < size:
                    self._fill_gap(self.held.entry[first + choice])
                else:
                    self._fill_hole(item)
                if self.num_holes < self.fewest:
                    self.fewest = self.num_holes
                    self.next_stage = self.moves + self.stage * self.fewest
                self.budget.done = len(self.colors) - self.num_holes
                self.budget.spend(8)
        return self.num_holes

    def _load(self) -> int:
        for resource in range(self.held.span if self.rules.has_barred else 0):
            for word in range(self.num_words):
                self.masks[resource, word, BARRED] = self.rules.barred_word(resource, word << 6)
            self.budget.spend(self.num_words)
        for item in range(len(self.colors)):
            if self.rules.has_allowed:
                self.allowed[item] = self.rules.allowed_word(item, 0)
            if self.colors[item] >= 0:
                self._give(item, self.colors[item])
            self.budget.spend(2)
        return 0

    def _cool(self) -> None:
        self.odds *= 2
        if self.odds > COLDEST:
            self.odds = HOTTEST
            self.stage += self.stage >> 2
        self.next_stage = self.moves + self.stage * self.fewest

    def _fill_hole(self, item: int) -> int:
        """Try a free color; or else one that a single resource has given away; or else any."""
        best, least = -1, 3
        word = self.rng.below(self.num_words)
        for _ in range(self.num_words):
            word = word + 1 if word + 1 < self.num_words else 0
            options = self._options(item, word)
            once = twice = 0
            for at in range(self.held.start[item], self.held.start[item + 1]):
                twice |= once & self.masks[self.held.entry[at], word, USED]
                once |= self.masks[self.held.entry[at], word, USED]
            self.budget.tick(self.held.start[item + 1] - self.held.start[item])
            if options & ~(once | self.crowded[word]):
                return self._try(item, self._draw(options & ~(once | self.crowded[word]), word))
            if self.until[item] > self.moves and self.lost[item] >> 6 == word:
                options ^= options & bits.bit(self.lost[item] & 63)
            if least > 1 and options & ~twice:
                best, least = self._draw(options & ~twice, word), 1
            elif least > 2 and options:
                best, least = self._draw(options, word), 2
        return self._try(item, best) if best >= 0 else 0

    def _fill_gap(self, resource: int) -> int:
        """Try a color that the resource lacks on the one of its items that has the least in the way."""
        color = self._lacking(resource)
        if color < 0:
            return 0
        word = color >> 6
        first, stop = self.holders.start[resource], self.holders.start[resource + 1]
        slot = first + self.rng.below(stop - first)
        best, least = -1, 1 << 30
        for _ in range(min(stop - first, MOST_CANDIDATES)):
            slot = slot + 1 if slot + 1 < stop else first
            item = self.holders.entry[slot]
            cost: int = self.colors[item] >= 0
            for at in range(self.held.start[item], self.held.start[item + 1]):
                cost += self.masks[self.held.entry[at], word, USED] >> (color & 63) & 1
            if cost < least and self._options(item, word) & bits.bit(color & 63):
                if self.until[item] <= self.moves or self.lost[item] != color:
                    best, least = item, cost
        self.budget.tick(self.num_words + 2 * min(stop - first, MOST_CANDIDATES))
        return self._try(best, color) if best >= 0 else 0

    def _swap_path(self, item: int, near: int) -> int:
        """Give a pair a color that ``near`` lacks, if the path that has it at the other end can swap."""
        vertex = self._across(item, near)
        color, other = self._lacking(near), self._lacking(vertex)
        if min(color, other) < 0 or not self._options(item, color >> 6) & bits.bit(color & 63):
            return 0
        length, step, both = 0, color, color ^ other
        while self.holder[vertex, step] >= 0:
            link = self.path[length] = self.holder[vertex, step]
            length += 1
            step ^= both
            self.budget.tick(2)
            if self.held.start[link + 1] - self.held.start[link] != 2:
                return 0
            if self.rules.has_allowed and not self._options(link, step >> 6) & bits.bit(step & 63):
                return 0
            vertex = self._across(link, vertex)
        if vertex == near or self.masks[vertex, step >> 6, BARRED] & bits.bit(step & 63):
            return 0
        if len(self.room) and self.room[step] <= 0:  # Only that color gains an item.
            return 0
        for index in range(length):
            self._take(self.path[index])
        for index in range(length):
            self._give(self.path[index], self.lost[self.path[index]] ^ both)
        self._give(item, color)
        return self.budget.tick(8 * length)

    def _across(self, pair: int, resource: int) -> int:
        other: int = self.held.entry[self.held.start[pair]] ^ self.held.entry[self.held.start[pair] + 1]
        return other ^ resource

    def _lacking(self, resource: int) -> int:
        """A random color that the resource may give and has not, or -1."""
        word = self.rng.below(self.num_words)
        for _ in range(self.num_words):
            word = word + 1 if word + 1 < self.num_words else 0
            lacking = ~(self.masks[resource, word, USED] | self.masks[resource, word, BARRED])
            lacking &= self.last_word if word + 1 == self.num_words else EVERY
            if lacking:
                return self._draw(lacking, word)
        return -1

    def _try(self, item: int, color: int) -> int:
        """Give the item this color, and take it from all in the way. If that adds a hole, chance decides."""
        in_the_way = 0
        for at in range(self.held.start[item], self.held.start[item + 1]):
            other = self.holder[self.held.entry[at], color]
            is_new = other >= 0
            for earlier in range(self.held.start[item], at if is_new and in_the_way else 0):
                is_new &= self.holder[self.held.entry[earlier], color] != other
            in_the_way += is_new
            if in_the_way > 2:
                return 0
        is_crowded = in_the_way == 0 and self.crowded[color >> 6] & bits.bit(color & 63) != 0
        added = in_the_way + is_crowded - (self.colors[item] < 0)
        if added > 0:
            if added > 1 or self.num_holes >= self.fewest + SETBACK + (self.fewest >> 5):
                return 0
            if self.rng.below(self.odds):
                return 0
        if self.colors[item] >= 0:
            self._take(item)
        for at in range(self.held.start[item], self.held.start[item + 1]):
            if self.holder[self.held.entry[at], color] >= 0:
                self._take(self.holder[self.held.entry[at], color])
        while is_crowded and self.room[color] <= 0:
            self.cursor = self.cursor + 1 if self.cursor + 1 < len(self.colors) else 0
            if self.colors[self.cursor] == color:
                self._take(self.cursor)
            self.budget.tick(1)
        self._give(item, color)
        return self.budget.tick(4 * (self.held.start[item + 1] - self.held.start[item]))

    def _options(self, item: int, word: int) -> int:
        options = self.last_word if word + 1 == self.num_words else EVERY
        if self.rules.has_allowed:
            options &= self.rules.allowed_word(item, word << 6) if word else self.allowed[item]
        for at in range(self.held.start[item], self.held.start[item + 1]):
            options &= ~self.masks[self.held.entry[at], word, BARRED]
        return options

    def _draw(self, options: int, word: int) -> int:
        for _ in range(self.rng.below(bits.count(options)) if options & (options - 1) else 0):
            options &= options - 1
        return (word << 6) + bits.lowest(options)

    def _give(self, item: int, color: int) -> None:
        self.num_holes -= 1
        self.place[self.holes[self.num_holes]] = self.place[item]
        self.holes[self.place[item]] = self.holes[self.num_holes]
        self.colors[item] = color
        self._enter(item, color, item)

    def _take(self, item: int) -> None:
        self.lost[item] = self.colors[item]
        self.until[item] = self.moves + 1 + (self.rng.below(8 << 8) * self.num_holes >> 8)
        self.place[item] = self.num_holes
        self.holes[self.num_holes] = item
        self.num_holes += 1
        self.colors[item] = -1
        self._enter(item, self.lost[item], -1)

    def _enter(self, item: int, color: int, holder: int) -> None:
        for at in range(self.held.start[item], self.held.start[item + 1]):
            self.holder[self.held.entry[at], color] = holder
            self.masks[self.held.entry[at], color >> 6, USED] ^= bits.bit(color & 63)
        if len(self.room):
            self.room[color] += 1 if holder < 0 else -1
            if self.room[color] == (holder < 0):
                self.crowded[color >> 6] ^= bits.bit(color & 63)
