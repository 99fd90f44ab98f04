"""ColumnReader: chosen columns of a table, as integers or as numbered texts."""

import os
from collections.abc import Sequence

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import bits
from edgecolor.io.scanner import Scanner

QUOTE = ord('"')


class TextPool:
    """Numbers the distinct cells of a text, in order of first appearance.

    Text i is ``pool[offsets[i]:offsets[i + 1]]``, NUL at its end. A slot is 0, or 31 bits of a text's hash
    above its number plus one. The hash has a secret key, so no file can be made to collide; the numbers do
    not depend on it.
    """

    def __init__(self, most_bytes: int, most_texts: int) -> None:
        self.pool = np.empty(most_bytes + 1, dtype=np.uint8)
        self.offsets = np.zeros(most_texts + 1, dtype=np.int64)
        self.slots = np.zeros(1024, dtype=np.int64)
        self.count = 0
        self.key = int.from_bytes(os.urandom(7), "little")

    def texts(self) -> list[str]:
        """The texts, by number."""
        used = np.asarray(self.pool)[: self.offsets[self.count]]
        return used.tobytes().decode().split("\0")[: self.count]

    def number(self, scanner: Scanner) -> int:
        """The number of the scanner's current cell."""
        # The cell is copied to the end of the pool, and stays there only if it is new.
        start = stop = self.offsets[self.count]
        state = self.key
        word = 0
        at = scanner.begin
        while at < scanner.end:
            byte = scanner.data[at]
            at += 2 if byte == QUOTE and scanner.quoted else 1
            self.pool[stop] = byte
            stop += 1
            word = word << 8 | byte
            if (stop - start) & 7 == 0:
                state = bits.mix(state ^ word)
                word = 0
        self.pool[stop] = 0
        stop += 1
        tag = bits.mix(state ^ word) >> 33
        mask = len(self.slots) - 1
        slot = tag & mask
        while self.slots[slot]:
            entry = self.slots[slot]
            if entry >> 32 == tag and self._matches(entry - (tag << 32) - 1, start, stop):
                return entry - (tag << 32) - 1  # type: ignore[no-any-return]
            slot = (slot + 1) & mask
        self.count += 1
        self.offsets[self.count] = stop
        self.slots[slot] = tag << 32 | self.count
        if 2 * self.count > mask:
            with cython.gil:
                self._grow()
        return self.count - 1

    def _matches(self, number: int, start: int, stop: int) -> bool:
        other = self.offsets[number]
        at = start
        # Both end with their only NUL, so a difference comes before the end of either.
        while at < stop and self.pool[at] == self.pool[other + at - start]:
            at += 1
        return at == stop

    def _grow(self) -> int:
        old = self.slots
        self.slots = np.zeros(4 * len(old), dtype=np.int64)
        mask = len(self.slots) - 1
        for at in range(len(old)):
            if old[at]:
                slot = old[at] >> 32 & mask
                while self.slots[slot]:
                    slot = (slot + 1) & mask
                self.slots[slot] = old[at]
        return 0


class ColumnReader:
    """Reads the rest of a scanner's rows. Empty ones are passed over, and the others must fill the columns.

    ``wide_row`` and ``narrow_row`` are the first rows with more and with fewer than ``width`` cells, or -1.
    """

    def __init__(self, scanner: Scanner, columns: Sequence[int], width: int, needed: int = 2) -> None:
        """Only the first ``needed`` columns must be filled; an empty cell in another reads as -1."""
        place = np.full(max(columns) + 1, -1, dtype=np.int32)
        place[list(columns)] = range(len(columns))
        self.place = place
        self.scanner = scanner
        self.needed = needed
        self.width = width
        self.values = np.empty((scanner.most_rows(), len(columns)), dtype=np.int64)
        self.lines = np.empty(len(self.values), dtype=np.uint32)
        self.any_quoted = False

    def read(self, as_text: bool = False) -> tuple[NDArray[np.int64], list[str] | None]:
        """The cells, if all are integers as Python prints them. Else their numbers, and the texts."""
        position, line = self.scanner.position, self.scanner.next_line
        self.as_text = as_text
        if as_text:
            self.texts = TextPool(len(self.scanner.content), np.asarray(self.values).size)
        self.count = 0
        self.wide_row = self.narrow_row = -1
        with cython.nogil:
            complete = self._read()
        if complete:
            return np.asarray(self.values)[: self.count], self.texts.texts() if as_text else None
        self.scanner.seek(position, line)
        return self.read(True)

    def line_numbers(self) -> NDArray[np.uint32]:
        """The line of each row that was read."""
        return np.asarray(self.lines)[: self.count]

    def _read(self) -> int:
        while self.scanner.next_row():
            found = filled = last = 0
            while self.scanner.next_cell():
                if self.scanner.begin == self.scanner.end:
                    continue
                if filled == 0:
                    self.scanner.check_room(self.count, len(self.values))
                    for column in range(self.needed, self.values.shape[1]):
                        self.values[self.count, column] = -1
                filled += 1
                last = self.scanner.cells
                place = self.place[last - 1] if last <= len(self.place) else -1
                if place < 0:
                    continue
                found += place < self.needed
                if self.as_text:
                    self.any_quoted |= self.scanner.quoted
                    self.values[self.count, place] = self.texts.number(self.scanner)
                elif self.scanner.is_integer(True):
                    self.values[self.count, place] = self.scanner.value
                else:
                    return 0
            if filled == 0:
                continue
            if found < self.needed:
                with cython.gil:
                    raise self.scanner.error(self._shortage(filled))
            if last > self.width and self.wide_row < 0:
                self.wide_row = self.count
            if last < self.width and self.narrow_row < 0:
                self.narrow_row = self.count
            self.lines[self.count] = self.scanner.line
            self.count += 1
        return 1

    def _shortage(self, filled: int) -> str:
        places = np.asarray(self.place)
        first, second = np.flatnonzero((places >= 0) & (places < self.needed)) + 1
        if filled < 2:
            return f"expected 2 columns, found {filled}"
        return f"expected a vertex in each of columns {first} and {second}"
