"""A checker of DRUP proofs: each added clause must follow from those before it by unit propagation."""

import cython
import numpy as np

from edgecolor.core import bits
from edgecolor.core.budget import Budget

LINE_FEED, SPACE, MINUS, ZERO, DELETE, COMMENT = b"\n -0dc"
GOING, REFUTED, UNREADABLE, UNFOUNDED = range(4)
MOST_BYTES = 1 << 32


class Checker:
    """Literal 2v says that variable v is true, and 2v + 1 that it is false.

    Clause c is ``pool[start[c]:start[c + 1]]``. It is watched at its first two literals, by the nodes 2c and
    2c + 1 of the lists that ``watching`` and ``following`` link. ``trail[:length]`` has the true literals.
    Like the standard checkers, this one keeps what it has derived from a clause that is deleted later.
    """

    def __init__(self, formula: bytes, proof: bytes, num_variables: int) -> None:
        self.text = text = formula + b"\n" + proof
        self.proof_start, self.num_variables = len(formula) + 1, num_variables
        if len(text) >= MOST_BYTES:
            raise MemoryError(f"A proof of {len(text):,} bytes is past the limit of {MOST_BYTES:,}.")
        num_lines = text.count(b"\n") + 1
        self.pool = np.empty(len(text) // 2 + 2, dtype=np.int32)  # only what is filled takes memory
        self.start = np.zeros(num_lines + 1, dtype=np.int64)
        self.following = np.empty(2 * num_lines, dtype=np.int64)
        self.watching = np.full(2 * num_variables + 2, -1, dtype=np.int64)
        self.keys = np.zeros(num_lines, dtype=np.uint64)  # a hash of each clause, or 0 once it is deleted
        self.same_bucket = np.empty(num_lines, dtype=np.int64)
        self.buckets = np.full(1 << num_lines.bit_length(), -1, dtype=np.int64)
        self.is_true = np.zeros(2 * num_variables + 2, dtype=np.uint8)
        self.trail = np.empty(num_variables, dtype=np.int32)
        self.budget = Budget()
        self.position = self.count = self.length = self.head = 0
        self.is_contradictory = False

    def failure(self) -> str | None:
        """None if the proof derives the empty clause. Or else what to say after the name of its file."""
        state = GOING
        line_start = 0
        with cython.nogil:
            while state == GOING and self.position < len(self.text):
                line_start = self.position
                state = self._take_line()
        if state == REFUTED:
            return None
        if state == GOING:
            return " ends before the empty clause"
        line = bytes(self.text[self.proof_start : line_start]).count(b"\n") + 1
        cause = "does not follow by unit propagation" if state == UNFOUNDED else "is no clause of DRUP text"
        return f", line {line}, {cause}"

    def _take_line(self) -> int:
        is_given = self.position < self.proof_start
        first = self._skip_blanks()
        if first == LINE_FEED or first == COMMENT:
            while self._peek() != LINE_FEED:
                self.position += 1
            self.position += 1
            return GOING
        self.position += first == DELETE
        if not self._read_clause():
            return UNREADABLE
        if first == DELETE:
            self._delete()
        elif not (is_given or self.is_contradictory or self._is_implied()):
            return UNFOUNDED
        elif not is_given and self.start[self.count] == self.start[self.count + 1]:
            return REFUTED
        else:
            self._add()
        return GOING

    def _peek(self) -> int:
        character: int = self.text[self.position] if self.position < len(self.text) else LINE_FEED
        return character

    def _skip_blanks(self) -> int:
        while self._peek() <= SPACE and self._peek() != LINE_FEED:
            self.position += 1
        return self._peek()

    def _read_clause(self) -> bool:
        """Put the line's literals after the last clause. They must be the formula's, and end with a 0."""
        stop = self.start[self.count]
        self.keys[self.count] = 0
        while True:
            is_negative = self._skip_blanks() == MINUS
            self.position += is_negative
            variable, begin = 0, self.position
            while ZERO <= self._peek() <= ZERO + 9 and variable <= self.num_variables:
                variable = 10 * variable + self._peek() - ZERO
                self.position += 1
            if self.position == begin or variable > self.num_variables or self._peek() > SPACE:
                return False
            if variable == 0:
                self.start[self.count + 1] = stop
                return self._skip_blanks() == LINE_FEED and not is_negative
            self.pool[stop] = 2 * variable + is_negative
            self.keys[self.count] = bits.wrapping_add(
                self.keys[self.count], bits.mix(2 * variable + is_negative)
            )
            stop += 1

    def _delete(self) -> None:
        """Forget a clause with the same hash. To forget another than was meant could only fail a proof."""
        key = self.keys[self.count]
        bucket = key % len(self.buckets)
        before, clause = -1, self.buckets[bucket]
        while clause >= 0 and self.keys[clause] != key:
            before, clause = clause, self.same_bucket[clause]
        if clause >= 0:
            self.keys[clause] = 0
            if before < 0:
                self.buckets[bucket] = self.same_bucket[clause]
            else:
                self.same_bucket[before] = self.same_bucket[clause]

    def _is_implied(self) -> bool:
        """Whether the new clause cannot be false: to assume so leads to a conflict."""
        length, holds = self.length, False
        for place in range(self.start[self.count], self.start[self.count + 1]):
            holds |= not self._assign(self.pool[place] ^ 1)
        holds = holds or not self._propagate()
        for place in range(length, self.length):
            self.is_true[self.trail[place]] = False
        self.length = self.head = length
        return holds

    def _add(self) -> int:
        """Watch two literals of the new clause that are not false. If it has just one, that is true."""
        pool, clause = self.pool, self.count
        first = stop = self.start[clause]
        for place in range(first, self.start[clause + 1]):
            if not self.is_true[pool[place] ^ 1] and (stop == first or pool[place] != pool[first]):
                pool[stop], pool[place] = pool[place], pool[stop]
                stop += 1
        if stop - first >= 2:
            self._watch(2 * clause, pool[first])
            self._watch(2 * clause + 1, pool[first + 1])
            bucket = self.keys[clause] % len(self.buckets)
            self.same_bucket[clause], self.buckets[bucket] = self.buckets[bucket], clause
            self.count += 1
        elif stop == first or not (self._assign(pool[first]) and self._propagate()):
            self.is_contradictory = True
        return self.budget.tick(stop - first + 1)

    def _watch(self, node: int, literal: int) -> None:
        self.following[node], self.watching[literal] = self.watching[literal], node

    def _assign(self, literal: int) -> bool:
        """Make a literal true, unless it is false."""
        if self.is_true[literal ^ 1]:
            return False
        if not self.is_true[literal]:
            self.is_true[literal] = True
            self.trail[self.length] = literal
            self.length += 1
        return True

    def _propagate(self) -> bool:
        """Make true the last literal of each clause whose others are false. Return False on a conflict."""
        pool, is_true = self.pool, self.is_true
        is_consistent = True
        while is_consistent and self.head < self.length:
            falsified = self.trail[self.head] ^ 1
            self.head += 1
            before, node, work = -1, self.watching[falsified], 1
            while node >= 0 and is_consistent:
                following, first = self.following[node], self.start[node >> 1]
                other = pool[first + 1 - (node & 1)]
                stays = self.keys[node >> 1] != 0
                if stays and not is_true[other]:
                    place, stop = first + 2, self.start[(node >> 1) + 1]
                    while place < stop and is_true[pool[place] ^ 1]:
                        place += 1
                    stays = place == stop
                    if stays:
                        is_consistent = self._assign(other)
                    else:
                        pool[first + (node & 1)], pool[place] = pool[place], falsified
                        self._watch(node, pool[first + (node & 1)])
                if stays:
                    before = node
                elif before < 0:
                    self.watching[falsified] = following
                else:
                    self.following[before] = following
                node = following
                work += 1
            self.budget.tick(work)
        return is_consistent
