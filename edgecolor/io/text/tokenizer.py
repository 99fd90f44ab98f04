"""Tokenizer: the rows and cells of delimited text. Every reader of lines of text goes through it."""

import cython

from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_PAIRS, MAX_ROW_BYTES
from edgecolor.io.text.encoding import count_byte
from edgecolor.notes import excerpt

TAB, LF, CR, SPACE, QUOTE, HASH, PERCENT, PLUS, MINUS, ZERO, BRACE = b'\t\n\r "#%+-0{'
LAST_SAFE = 922_337_203_685_477_579  # Any digit after this still fits int64.


class Tokenizer:
    """Call `next_row`, then `next_cell` until it returns 0. The current cell is ``data[begin:end]``.

    The separator " " stands for any run of spaces and tabs. Blanks around a cell, and quotes as in RFC 4180,
    are not part of it. Comment lines are passed over; empty lines are not.

    Invariant: the data ends with LF, so a scan within a line needs no other test for the end.
    """

    def __init__(self, content: bytes, name: str, separator: str = " ", max_row: int = MAX_ROW_BYTES) -> None:
        self.content = content if content.endswith(b"\n") else content + b"\n"
        self.data = self.content
        self.name = name
        self.separator = ord(separator)
        if self.separator in (LF, CR):
            raise ValueError("a line end cannot separate cells")
        self.max_row = max_row
        self.budget = Budget()
        self.value = self.begin = self.end = self.cells = 0
        self.quoted = False
        self.seek(0, 1)

    def seek(self, position: int, line: int) -> None:
        """Go to the start of a line."""
        self.position = self.row_start = max(0, min(position, len(self.content)))
        self.line = self.next_line = line
        self.in_row = False
        self.tight_comment = 0  # the first comment line since here with no space after its mark

    def cell(self) -> str:
        """The text of the current cell."""
        text = self.content[self.begin : self.end].decode("utf-8", "replace")
        return text.replace('""', '"') if self.quoted else text

    def error(self, problem: str) -> InvalidGraphError:
        """An error that names and quotes the current row."""
        row = self.content[self.row_start : self.row_start + 400].splitlines() or [b""]
        return InvalidGraphError(f"{self.name}, line {self.line}: {problem}: {excerpt(row[0].strip())}")

    def cell_error(self, problem: str) -> InvalidGraphError:
        """An error about the current cell."""
        return self.error(f"{excerpt(self.cell())} {problem}")

    def most_rows(self) -> int:
        """A bound on the number of rows that are not empty, or else the most that a graph can need."""
        content = self.content
        lines = count_byte(content, b"\n") + (count_byte(content, b"\r") if b"\r" in content else 0)
        return min(lines, len(content) // 2, MAX_PAIRS)

    def check_room(self, count: int, room: int) -> int:
        """Refuse the current row if ``count`` pairs already fill the room for them."""
        if count >= room:
            with cython.gil:
                raise self.error(f"over the limit of {room:,} listed pairs")
        return 0

    def next_row(self) -> int:
        """Move to the next row that is not a comment; 0 at the end of the data."""
        while self.in_row:
            self.next_cell()
        while self.position < len(self.data):
            self.row_start = self.position
            self.line = self.next_line
            at = self._skip_blanks(self.position)
            if not self._is_comment(at):
                self.in_row = True
                self.cells = 0
                return 1
            self.end_row(at)
        return 0

    def next_filled_row(self) -> int:
        """As `next_row`, but also pass over the lines that hold only blanks and separators."""
        while self.next_row():
            at = self.position
            while self._is_blank(self.data[at]) or self.data[at] == self.separator:
                at += 1
            if not self._ends_line(at):
                return 1
            self.end_row(at)
        return 0

    def next_cell(self) -> int:
        """Move to the row's next cell; 0 if there is none."""
        if not self.in_row:
            return 0
        at = self._skip_blanks(self.position)
        byte = self.data[at]
        if self.separator == SPACE:
            # A remark, or the attributes that NetworkX writes, may follow the cells.
            is_remark = byte == HASH and (self.cells >= 2 or self.data[at + 1] <= SPACE)
            if byte == LF or byte == CR or is_remark or (byte == BRACE and self.cells >= 2):
                return self.end_row(at)
        self.cells += 1
        end = self._read_quoted(at) if byte == QUOTE else 0
        self.quoted = end > 0
        if self.quoted:
            at = end
        else:
            self.begin = at
            if self.separator == SPACE:
                while byte > SPACE or not (self._is_blank(byte) or byte == LF or byte == CR):
                    at += 1
                    byte = self.data[at]
            else:
                while byte != self.separator and byte != LF and byte != CR:
                    at += 1
                    byte = self.data[at]
            end = at
            while end > self.begin and self._is_blank(self.data[end - 1]):
                end -= 1
            self.end = end
        if self._ends_line(at):
            self.end_row(at)
        else:
            self.position = at + 1
            if at - self.row_start > self.max_row:
                self.end_row(at)
        return 1

    def is_integer(self, canonical: bool) -> bool:
        """Whether the cell is an integer, then kept in ``value``. A canonical one prints as it was typed."""
        at = self.begin
        first = self.data[at]
        if first == MINUS or (first == PLUS and not canonical):
            at += 1
        if at >= self.end or self.end - at > 19:
            return False
        if canonical and self.data[at] == ZERO and self.end - self.begin > 1:
            return False
        value = 0
        while at < self.end:
            digit = self.data[at] - ZERO
            if digit < 0 or digit > 9 or value > LAST_SAFE:
                return False
            value = 10 * value + digit
            at += 1
        self.value = -value if first == MINUS else value
        return True

    def skip_row(self) -> int:
        """Pass over the rest of the current line, whatever quotes it holds."""
        return self.end_row(self.position) if self.in_row else 0

    def end_row(self, at: int) -> int:
        """Pass over the rest of the line that holds this position."""
        while not self._ends_line(at):
            at += 1
        if at - self.row_start > self.max_row:
            with cython.gil:
                raise self.error(f"over the limit of {self.max_row:,} bytes a row")
        if self.data[at] == CR and self.data[at + 1] == LF:
            at += 1
        self.position = at + 1
        self.next_line += 1
        self.in_row = False
        return self.budget.spend(self.position - self.row_start)

    def _is_comment(self, at: int) -> bool:
        byte = self.data[at]
        if byte != HASH and byte != PERCENT:
            return False
        if self.data[at + 1] == SPACE or self.data[at + 1] == byte or self._ends_line(at + 1):
            return True
        if self.separator == SPACE:
            self.tight_comment = self.tight_comment or self.line
            return True
        # In a table, "#1,#2" is a row.
        while not self._ends_line(at) and self.data[at] != self.separator:
            at += 1
        return self._ends_line(at)

    def _read_quoted(self, opening: int) -> int:
        """Take the cell that this quote opens, and return where its separator is; 0 if the quote is text."""
        at = opening + 1
        lines = 0
        while at < len(self.data) and (self.data[at] != QUOTE or self.data[at + 1] == QUOTE):
            if self.data[at] == LF or (self.data[at] == CR and self.data[at + 1] != LF):
                lines += 1
            at += 2 if self.data[at] == QUOTE else 1
        if at < len(self.data):
            closing = at
            at = closing + 1 if self.separator == SPACE else self._skip_blanks(closing + 1)
            if self._ends_line(at) or self.data[at] == self.separator or self._is_blank(self.data[at]):
                self.begin = opening + 1
                self.end = closing
                self.next_line += lines
                return at
        if lines:
            with cython.gil:
                raise self.error("a quote is opened and not closed")
        return 0

    def _skip_blanks(self, at: int) -> int:
        while self._is_blank(self.data[at]):
            at += 1
        return at

    def _is_blank(self, byte: int) -> bool:
        return byte == SPACE or (byte == TAB and self.separator != TAB)

    def _ends_line(self, at: int) -> bool:
        return self.data[at] == LF or self.data[at] == CR
