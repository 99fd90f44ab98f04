"""Scanner: the headers and the integers of a mesh file, which may mix text with binary blocks."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from edgecolor.core import Array, Longs
from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError
from edgecolor.io.text.encoding import line_at
from edgecolor.notes import excerpt

LF, CR, SPACE, HASH, PERCENT, SLASH, BACKSLASH, MINUS, ZERO, NINE = b"\n\r #%/\\-09"
VERTEX, FACE, LINE = b"vfl"
LARGEST = 10**17
_LINE = re.compile(rb"([^\r\n]*+)(?:\r\n?|\n)?")

# A field of a record: the bytes of its list's length (0 for a single value), those of a value, and whether it
# holds vertices. In text, only zero or not matters.
Field = tuple[int, int, bool]


class Scanner:
    """Numbers are text, with comments after # or %, until ``order`` is set to "<" or ">".

    ``start`` is where the latest line or word began. ``lists`` and ``values`` collect the current call's
    lists of integers: per list, where it stops in ``values``, where it stands in the file, and its letter.
    """

    def __init__(self, content: bytes, name: str) -> None:
        self.content = content
        self.data = content
        self.name = name
        self.order = ""
        self.position = self.start = self.num_values = self.num_lists = 0
        self.values = np.empty(1024, dtype=np.int64)
        self.lists = np.empty((1024, 3), dtype=np.int64)
        self.budget = Budget()

    def error(self, problem: str, position: int = -1) -> InvalidGraphError:
        """An error that names the place and, in text, quotes the line from there on."""
        at = self.start if position < 0 else position
        if self.order:
            return InvalidGraphError(f"{self.name}, byte {at:,}: {problem}.")
        rest = b"".join(self.content[at : at + 100].splitlines()[:1]).strip()
        found = excerpt(rest) if rest else "the end of the file"
        return InvalidGraphError(f"{self.name}, line {line_at(self.content, at)}: {problem}, at {found}.")

    def line(self, may_be_empty: bool = False) -> str:
        """The next line that holds anything, stripped; empty at the end."""
        if not may_be_empty:
            self._skip_gap()
        self.start = self.position
        found: Any = _LINE.match(self.content, self.position)
        self.position = found.end()
        text: str = found[1].decode("latin-1").strip()
        return text

    def word(self) -> str:
        """The next word; empty at the end."""
        self._skip_gap()
        self._skip_word()
        return self.content[self.start : self.position].decode("latin-1")

    def counts(self, words: Sequence[str], number: int, what: str) -> list[int]:
        """The first ``number`` words of a header, which must be counts."""
        chosen = words[:number]
        if len(chosen) < number or not re.fullmatch(r"[0-9]{1,17}( [0-9]{1,17})*", " ".join(chosen)):
            raise self.error(f"expected {what}")
        return list(map(int, chosen))

    def skip(self, count: Any, size: int) -> None:
        """Pass over numbers, each of ``size`` bytes if binary."""
        self._need(count, size)
        if self.order:
            self.position += count * size
            return
        for _ in range(count):
            self._skip_number()

    def skip_lines(self, count: Any) -> None:
        """Pass over lines of text that begin with a number."""
        self._need(count, 1)
        for _ in range(count):
            self._skip_number()
            self._skip_line()

    def integers(self, count: Any, kind: str = "i4") -> Longs:
        """So many integers; if binary, of this NumPy type."""
        size = np.dtype(kind).itemsize
        self._need(count, size)
        if self.order:
            self.position += count * size
            start = self.position - count * size
            return np.frombuffer(self.content, self.order + kind, count, start).astype(np.int64)
        found = np.empty(count, dtype=np.int64)
        for index in range(len(found)):
            found[index] = self._integer()
        return np.asarray(found)

    def rows(self, count: Any) -> tuple[Array, ...]:
        """The integers that begin each of so many lines of text, as `_collected` gives them."""
        self._need(count, 1)
        for _ in range(count):
            self._add(self._integer())
            start = self.start
            while self._more_in_line() and self._read_integer(SPACE):
                self._add(self.value)
            self._skip_line()
            self._end_list(start, 0)
        return self._collected()

    def records(self, count: Any, fields: Sequence[Field]) -> tuple[Array, ...]:
        """The vertices in each of so many records, as `_collected` gives them."""
        self._need(count * len(fields), 1)
        layout = np.array(fields, dtype=np.int64).reshape(-1, 3)
        is_kept = np.asarray(layout)[:, 2].any()
        is_binary, is_big = self.order != "", self.order == ">"
        for _ in range(count if fields else 0):
            if not is_binary:
                self._skip_gap()
            start = self.position
            for field in range(len(layout)):
                length = 1
                if layout[field, 0]:
                    length = self._unsigned(layout[field, 0], is_big) if is_binary else self._integer()
                for _ in range(length):
                    if is_binary:
                        value = self._unsigned(layout[field, 1], is_big)
                    else:
                        value = self._integer() if layout[field, 2] else self._skip_number()
                    if layout[field, 2]:
                        self._add(value)
            if is_kept:
                self._end_list(start, 0)
        return self._collected()

    def polyhedra(self) -> tuple[Array, ...]:
        """The faces in VTK's stream of little-endian int64. The letter marks each polyhedron's first."""
        while self.position < len(self.data):
            for face in range(self._unsigned(8, False)):
                for _ in range(self._unsigned(8, False)):
                    self._add(self._unsigned(8, False))
                self._end_list(0, face == 0)
        return self._collected()

    def gmsh_blocks(self, count: int, nodes: dict[int, int]) -> tuple[Array, ...]:
        """The elements of Gmsh 2 in binary, as `rows` gives them from text. Gmsh writes a block for each."""
        is_big = self.order == ">"
        while self.num_lists < count:
            start = self.position
            kind, length, tags = (
                self._unsigned(4, is_big),
                self._unsigned(4, is_big),
                self._unsigned(4, is_big),
            )
            if kind not in nodes:
                raise self.error(f"elements of type {kind} are not read", start)
            width = tags + nodes[kind]
            for _ in range(length):
                self._add(self._unsigned(4, is_big))
                self._add(kind)
                self._add(tags)
                for _ in range(width):
                    self._add(self._unsigned(4, is_big))
                self._end_list(start, 0)
        return self._collected()

    def obj(self) -> tuple[int, tuple[Array, ...]]:
        """The number of vertices in an OBJ file, and its faces and lines, as `_collected` gives them."""
        vertices = 0
        while self._skip_gap():
            start = self.position
            self._skip_word()
            letter = self.data[start] | SPACE
            if letter < ord("a") or letter > ord("z"):
                raise self.error("expected a keyword of OBJ, such as 'v' or 'f'")
            letter = letter if self.position == start + 1 else 0
            vertices += letter == VERTEX
            if letter == FACE or letter == LINE:
                while self._more_in_line():
                    if not self._read_integer(SLASH):
                        raise self.error("expected the number of a vertex")
                    self._add(vertices + 1 + self.value if self.value < 0 else self.value)  # -1 is the latest
                self._end_list(start, letter)
            self._skip_line()
        return vertices, self._collected()

    def _collected(self) -> tuple[Array, ...]:
        """Hand over the lists: their sizes, their integers end to end, their positions and their letters."""
        stops, starts, letters = np.asarray(self.lists)[: self.num_lists].T.copy()
        values = np.asarray(self.values)[: self.num_values].copy()
        self.num_values = self.num_lists = 0
        return np.diff(stops, prepend=0), values, starts, letters

    def _need(self, count: Any, size: int) -> None:
        if count < 0 or count * (size if self.order else 1) > len(self.content) - self.position:
            raise self.error(f"the file is cut short: it cannot hold {count:,} more entries")

    def _skip_gap(self) -> bool:
        """Move to the next word, if there is one."""
        while self.position < len(self.data):
            byte = self.data[self.position]
            if byte == HASH or byte == PERCENT:
                self._skip_line()
            elif byte > SPACE:
                break
            else:
                self.position += 1
        self.start = self.position
        return self.position < len(self.data)

    def _more_in_line(self) -> bool:
        """Move to this line's next word, if there is one. A backslash joins the next line to it."""
        is_joined = False
        while self.position < len(self.data):
            byte = self.data[self.position]
            if byte == BACKSLASH:
                is_joined = True
            elif byte > SPACE or ((byte == LF or byte == CR) and not is_joined):
                self.start = self.position
                return byte > SPACE and byte != HASH
            self.position += 1
        return False

    def _skip_word(self) -> None:
        while self.position < len(self.data) and self.data[self.position] > SPACE:
            self.position += 1

    def _skip_line(self) -> None:
        while self.position < len(self.data):
            if self.data[self.position] == LF or self.data[self.position] == CR:
                break
            self.position += 1

    def _skip_number(self) -> int:
        """Its first character must fit, so that a count that is too high does not swallow a keyword."""
        if not self._skip_gap():
            raise self.error("the file is cut short: expected a number")
        self._skip_word()
        if self.data[self.start] > NINE and self.content[self.start : self.position].lower() not in (
            b"nan",
            b"inf",
        ):
            raise self.error("expected a number")
        return self.budget.spend(8)

    def _integer(self) -> int:
        if not self._skip_gap():
            raise self.error("the file is cut short: expected a whole number")
        if not self._read_integer(SPACE):
            raise self.error("expected a whole number")
        self.budget.spend(8)
        return self.value

    def _read_integer(self, stop: int) -> bool:
        """If the word at ``start`` is an integer, up to any ``stop``, pass it and keep it in ``value``."""
        first = at = self.start + (self.data[self.start] == MINUS)
        value = 0
        while at < len(self.data) and ZERO <= self.data[at] and self.data[at] <= NINE and value < LARGEST:
            value = 10 * value + (self.data[at] - ZERO)
            at += 1
        byte = self.data[at] if at < len(self.data) else SPACE
        if at == first or not (byte <= SPACE or byte == stop or byte == HASH):
            return False
        self.value = -value if first > self.start else value
        self.position = at
        if byte != HASH:
            self._skip_word()
        return True

    def _unsigned(self, size: int, is_big: bool) -> int:
        if self.position + size > len(self.data):
            raise self.error("the file is cut short", self.position)
        value = 0
        for byte in range(size):
            at = self.position + (byte if is_big else size - 1 - byte)
            value = 256 * min(value, LARGEST // 256) + self.data[at]
        self.position += size
        self.budget.spend(size)
        return value

    def _add(self, value: int) -> int:
        if self.num_values == len(self.values):
            self.values = np.concatenate((self.values, self.values))
        self.values[self.num_values] = value
        self.num_values += 1
        return self.budget.spend(8)

    def _end_list(self, start: int, letter: int) -> int:
        if self.num_lists == len(self.lists):
            self.lists = np.concatenate((self.lists, self.lists))
        self.lists[self.num_lists, 0] = self.num_values
        self.lists[self.num_lists, 1] = start
        self.lists[self.num_lists, 2] = letter
        self.num_lists += 1
        return 0
