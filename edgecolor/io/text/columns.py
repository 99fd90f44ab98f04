"""The cells of a table, in chosen columns or all of them, as integers or as numbered texts."""

import os
from collections.abc import Sequence

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs, bits
from edgecolor.io.text.tokenizer import Tokenizer

QUOTE = ord('"')
BATCH = 64


def _number_in(slot: int) -> int:
    return slot - (slot >> 32 << 32) - 1


class TextPool:
    """Numbers the distinct cells of a text, in order of first appearance.

    Text i is ``pool[offsets[i]:offsets[i + 1]]``, NUL at its end. A slot is 0, or 31 bits of a text's hash
    above its number plus one. The hash has a secret key, so no file can be made to collide; the numbers do
    not depend on it. Waiting cell j lies behind the texts, at ``pool[stops[j]:stops[j + 1]]``.
    """

    def __init__(self, most_bytes: int, numbers: Longs) -> None:
        self.numbers = numbers
        self.stops = np.zeros(BATCH + 1, dtype=np.int64)
        self.tags = np.zeros(BATCH, dtype=np.int64)
        self.targets = np.zeros(BATCH, dtype=np.int64)
        self.waiting = 0
        self.pool = np.empty(most_bytes + 1, dtype=np.uint8)
        self.offsets = np.zeros(len(numbers) + 1, dtype=np.int64)
        self.slots = np.zeros(1024, dtype=np.int64)
        self.count = 0
        self.key = int.from_bytes(os.urandom(7), "little")

    def texts(self) -> list[str]:
        """The texts, by number."""
        used = np.asarray(self.pool)[: self.offsets[self.count]]
        return used.tobytes().decode().split("\0")[: self.count]

    def add(self, tokenizer: Tokenizer, target: int) -> int:
        """Queue the tokenizer's current cell. Its number is in ``numbers[target]`` after the next `flush`."""
        start = stop = self.stops[self.waiting]
        state = self.key
        word = 0
        at = tokenizer.begin
        while at < tokenizer.end:
            byte = tokenizer.data[at]
            at += 2 if byte == QUOTE and tokenizer.quoted else 1
            self.pool[stop] = byte
            stop += 1
            word = word << 8 | byte
            if (stop - start) & 7 == 0:
                state = bits.mix(state ^ word)
                word = 0
        self.pool[stop] = 0
        tag = bits.mix(state ^ word) >> 33
        bits.prefetch(self.slots[tag & (len(self.slots) - 1)])
        self.tags[self.waiting] = tag
        self.targets[self.waiting] = target
        self.waiting += 1
        self.stops[self.waiting] = stop + 1
        return self.flush() if self.waiting == BATCH else 0

    def flush(self) -> int:
        """Number the waiting cells. A look-up misses the cache three times; in a batch, these overlap."""
        for step in range(2):
            for cell in range(self.waiting):
                entry = self.slots[self.tags[cell] & (len(self.slots) - 1)]
                if entry and step == 0:
                    bits.prefetch(self.offsets[_number_in(entry)])
                elif entry:
                    bits.prefetch(self.pool[self.offsets[_number_in(entry)]])
        for cell in range(self.waiting):
            self.numbers[self.targets[cell]] = self._number(
                self.tags[cell], self.stops[cell], self.stops[cell + 1]
            )
        self.waiting = 0
        self.stops[0] = self.offsets[self.count]
        return 0

    def _number(self, tag: int, start: int, stop: int) -> int:
        mask = len(self.slots) - 1
        slot = tag & mask
        while self.slots[slot]:
            entry = self.slots[slot]
            if entry >> 32 == tag and self._matches(_number_in(entry), start, stop):
                return _number_in(entry)
            slot = (slot + 1) & mask
        end = self.offsets[self.count]
        for at in range(stop - start):
            self.pool[end + at] = self.pool[start + at]
        self.count += 1
        self.offsets[self.count] = end + stop - start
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
    """Reads the rest of a tokenizer's rows. Empty ones are passed over, and the others must fill the columns.

    ``wide_row`` and ``narrow_row`` are the first rows with more and with fewer than ``width`` cells, or -1.
    """

    def __init__(
        self,
        tokenizer: Tokenizer,
        columns: Sequence[int],
        width: int,
        verbatim: bool = False,
        lenient: bool = False,
    ) -> None:
        """The first two columns must be filled; an empty cell in a third reads as -1.

        With ``verbatim``, an empty pair of quotes is a text like any other. If ``lenient``, the first two
        may be empty too: the cells are then texts.
        """
        place = np.full(max(columns) + 1, -1, dtype=np.int32)
        place[list(columns)] = range(len(columns))
        self.place = place
        self.columns = columns
        self.tokenizer = tokenizer
        self.verbatim = verbatim
        self.lenient = lenient
        self.width = width
        self.values = np.empty((tokenizer.most_rows(), len(columns)), dtype=np.int64)
        self.lines = np.empty(len(self.values), dtype=np.uint32)
        self.starts = np.empty(len(self.values), dtype=np.uint32)
        self.any_quoted = False

    def read(self, as_text: bool = False) -> tuple[Longs, list[str] | None]:
        """The cells, if all are integers as Python prints them. Else their numbers, and the texts."""
        position, line = self.tokenizer.position, self.tokenizer.next_line
        self.as_text = as_text
        if as_text:
            self.texts = TextPool(len(self.tokenizer.content), np.asarray(self.values).reshape(-1))
        self.count = 0
        self.wide_row = self.narrow_row = -1
        with cython.nogil:
            complete = self._read()
        if complete:
            return np.asarray(self.values)[: self.count], self.texts.texts() if as_text else None
        self.tokenizer.seek(position, line)
        return self.read(True)

    def line_numbers(self) -> NDArray[np.uint32]:
        """The line of each row that was read."""
        return np.asarray(self.lines)[: self.count]

    def positions(self) -> NDArray[np.uint32]:
        """The first byte of each row that was read, if its cells are texts."""
        return np.asarray(self.starts)[: self.count]

    def _read(self) -> int:
        while self.tokenizer.next_row():
            found = filled = last = 0
            while self.tokenizer.next_cell():
                if self.tokenizer.begin == self.tokenizer.end and not (
                    self.verbatim and self.tokenizer.quoted
                ):
                    continue
                if filled == 0:
                    self.tokenizer.check_room(self.count, len(self.values))
                    for column in range(0 if self.as_text else 2, self.values.shape[1]):
                        self.values[self.count, column] = -1
                filled += 1
                last = self.tokenizer.cells
                place = self.place[last - 1] if last <= len(self.place) else -1
                if place < 0:
                    continue
                found += place < 2
                if self.as_text:
                    self.any_quoted |= self.tokenizer.quoted
                    self.texts.add(self.tokenizer, self.count * self.values.shape[1] + place)
                elif self.tokenizer.is_integer(True):
                    self.values[self.count, place] = self.tokenizer.value
                else:
                    return 0
            if filled == 0:
                continue
            if found < 2:
                if not self.lenient:
                    with cython.gil:
                        raise self.tokenizer.error(shortage(filled, self.columns))
                if not self.as_text:
                    return 0
            elif last > self.width and self.wide_row < 0:
                self.wide_row = self.count
            elif last < self.width and self.narrow_row < 0:
                self.narrow_row = self.count
            if self.as_text:
                self.starts[self.count] = self.tokenizer.row_start
            self.lines[self.count] = self.tokenizer.line
            self.count += 1
        if self.as_text:
            self.texts.flush()
        return 1


def shortage(filled: int, columns: Sequence[int]) -> str:
    """What is wrong with a row that has so many cells, but not both of the first two ``columns``."""
    if filled < 2:
        return f"expected 2 columns, found {filled}"
    return f"expected a vertex in each of columns {min(columns[:2]) + 1} and {max(columns[:2]) + 1}"


class CellReader:
    """Reads every filled cell in the rest of a tokenizer's rows, whatever their lengths."""

    def __init__(self, tokenizer: Tokenizer, verbatim: bool = False) -> None:
        self.tokenizer = tokenizer
        self.verbatim = verbatim  # as in `ColumnReader`
        self.values = np.empty(len(tokenizer.content) // 2 + 1, dtype=np.int64)
        self.columns = np.empty(len(self.values), dtype=np.int32)
        self.sizes = np.empty(tokenizer.most_rows(), dtype=np.int32)
        self.lines = np.empty(len(self.sizes), dtype=np.uint32)

    def read(self, as_text: bool = False) -> tuple[Longs, list[str] | None]:
        """The cells in one flat array, as `ColumnReader.read` gives them."""
        position, line = self.tokenizer.position, self.tokenizer.next_line
        self.as_text = as_text
        if as_text:
            self.texts = TextPool(len(self.tokenizer.content), np.asarray(self.values))
        self.count = self.rows = 0
        with cython.nogil:
            complete = self._read()
        if complete:
            return np.asarray(self.values)[: self.count], self.texts.texts() if as_text else None
        self.tokenizer.seek(position, line)
        return self.read(True)

    def layout(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.uint32]]:
        """The column of each cell; and of each row that has any, their number and its line."""
        rows = self.rows
        return (
            np.asarray(self.columns)[: self.count],
            np.asarray(self.sizes)[:rows],
            np.asarray(self.lines)[:rows],
        )

    def _read(self) -> int:
        while self.tokenizer.next_row():
            start = self.count
            while self.tokenizer.next_cell():
                if self.tokenizer.begin == self.tokenizer.end and not (
                    self.verbatim and self.tokenizer.quoted
                ):
                    continue
                self.tokenizer.check_room(self.count, len(self.values))
                if self.as_text:
                    self.texts.add(self.tokenizer, self.count)
                elif self.tokenizer.is_integer(True):
                    self.values[self.count] = self.tokenizer.value
                else:
                    return 0
                self.columns[self.count] = self.tokenizer.cells - 1
                self.count += 1
            if self.count > start:
                self.tokenizer.check_room(self.rows, len(self.sizes))
                self.sizes[self.rows] = self.count - start
                self.lines[self.rows] = self.tokenizer.line
                self.rows += 1
        if self.as_text:
            self.texts.flush()
        return 1
