"""Edge lists: CSV, TSV, columns between spaces (SNAP, KONECT), and the Library Checker's ``L R M``."""

import re

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import check_header
from edgecolor.io.pairs import Listing, index_integers, join_sides
from edgecolor.io.pairs.text_labels import lines_as_places, named_edges, separate_sides, warn_of_slips
from edgecolor.io.tables.headers import END_NAMES, Columns, Heading, HeadingFinder
from edgecolor.io.tables.lookalikes import refuse_lookalike
from edgecolor.io.tables.rows import Row, clean, find_header, is_whole, open_table, rows_of, top_rows
from edgecolor.io.text.columns import ColumnReader
from edgecolor.io.text.encoding import to_utf8
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.notes import excerpt, warn

_SEPARATORS = {"edgelist": " ", "library-checker": " ", "tsv": "\t"}


def read_edge_list(
    data: bytes, name: str, format: str, bipartite: bool, columns: Columns | None, header: bool | None
) -> Listing:
    """The pairs of a table. ``format`` says which separator to try first."""
    tokenizer = open_table(to_utf8(data, name), name, _SEPARATORS.get(format))
    top = list(top_rows(tokenizer))
    if not top:
        warn(f"{name} has no edges.")
        return Listing(np.empty((0, 2), dtype=np.int32), ())
    spaced = tokenizer.separator == ord(" ")
    if format == "csv" and spaced and any(not is_whole(cell) for row in top[1:] for cell in row.cells[:2]):
        warn(f"{name} has no commas, semicolons or tabs between its cells, so it was split at spaces.")
    if columns is None and find_header(top, END_NAMES) is None:
        columns = _columns_in_comment(tokenizer, top[0])
        if columns is None and format != "library-checker":
            refuse_lookalike([row.cells for row in top], name)
    heading = HeadingFinder(top, name, spaced, columns).find(header)
    body = _Body(tokenizer, top, heading, columns is not None)
    bipartite = bipartite or re.match(rb"\s*% *bip\b", data) is not None
    if format == "library-checker":
        return body.as_library_checker(insist=True) or body.edges(bipartite)
    if spaced and columns is None and header is None and heading.header is None and body.starts_with_counts():
        if not re.match(rb"\s*%", data) and (sided := body.as_library_checker(insist=False)):
            return sided
        body.drop_counts()
    return body.edges(bipartite)


def _columns_in_comment(tokenizer: Tokenizer, first: Row) -> Columns | None:
    """The ends as a header behind a comment mark names them, as NumPy writes it, if not columns 1 and 2."""
    above = tokenizer.content[max(0, first.position - 1000) : first.position].splitlines()
    if not above or not above[-1].startswith((b"#", b"%")):
        return None
    separator = None if tokenizer.separator == ord(" ") else chr(tokenizer.separator)
    cells = above[-1].decode(errors="replace").lstrip("#% ").split(separator)
    found = find_header([Row(0, cells, 0)], END_NAMES)
    if found is None or len(cells) != len(first.cells) or sorted(found[1].values()) == [0, 1]:
        return None
    ends = found[1]["source"] + 1, found[1]["target"] + 1
    warn(f"{tokenizer.name}, line {first.line - 1} puts the vertices in columns {ends[0]} and {ends[1]}.")
    return ends


class _Body:
    """The rows of a table below its header: integers, or numbers of names."""

    def __init__(self, tokenizer: Tokenizer, top: list[Row], heading: Heading, columns_given: bool) -> None:
        self.tokenizer = tokenizer
        self.name = tokenizer.name
        self.heading = heading
        self.top = top[heading.first :]
        self.spaced = tokenizer.separator == ord(" ")
        if self.top:
            tokenizer.seek(self.top[0].position, self.top[0].line)
        else:
            warn(f"{self.name} has no edges.")
        self._refuse_lone_cell()
        self._refuse_brackets()
        reader = ColumnReader(tokenizer, heading.columns, heading.width)
        self.pairs, self.names = reader.read()
        self.lines: Array = reader.line_numbers()
        if self.names is not None:
            self._clean_names(self.names, reader.any_quoted)
            self._question_names(self.names)
        self.odd_rows = [reader.wide_row, reader.narrow_row if self.spaced else -1]
        if self.spaced and columns_given:
            self.odd_rows = []
        self.may_be_split = self.spaced and not columns_given and heading.header is None

    def edges(self, bipartite: bool) -> Listing:
        """The rows as pairs."""
        self._question_widths()
        if self.names is None:
            listing = index_integers(self.pairs, bipartite=bipartite)
        else:
            listing = named_edges(self.pairs, self.names)
            listing = separate_sides(listing, from_text=True) if bipartite else listing
        return listing._replace(repeats="auto", place=lines_as_places(self.lines), cells=self._cells)

    def _cells(self) -> tuple[list[str] | None, list[list[str]]]:
        self.tokenizer.seek(*((self.top[0].position, self.top[0].line) if self.top else (1 << 60, 1)))
        rows = {row.line: row.cells for row in rows_of(self.tokenizer)}
        header = self.heading.header
        return header.cells if header else None, [rows[line] for line in self.lines.tolist()]

    def starts_with_counts(self) -> bool:
        """Whether the first row gives the numbers of vertices and edges, with no comment mark."""
        counts, rest = self._counts(), self.pairs[1:]
        if len(counts) not in (2, 3) or len(rest) < 2 - (len(counts) == 3) or min(counts) < 1:
            return False
        odd = len(counts) > self.heading.width
        highest = int(rest.max())
        if not odd and counts[-1] != len(rest):
            # The count of edges may be off, or each edge listed twice; but it is no vertex.
            near = len(counts) == 2 and 10 <= len(rest) <= 2 * counts[1] <= 4 * len(rest)
            return near and counts[0] - highest in (0, 1) and counts[1] > highest + 2
        if not odd:  # The row has the shape of an edge, so it must fit well.
            sizes = counts[:-1]
            return (len(set(sizes)) == 1 and sizes[0] >= highest + (rest.min() == 0) > 0) or (
                sizes == rest.max(axis=0).tolist() and len(rest) > 5
            )
        if sorted(counts)[1] >= highest:
            return True
        # The number of edges comes first (KONECT), last, or after the number of vertices.
        if counts[0] == len(rest):
            return max(counts[1:]) >= highest
        return len(rest) in counts[1:] and max(counts[: counts.index(len(rest), 1)]) >= highest >= 0

    def drop_counts(self) -> None:
        """Leave out the first row, and say so."""
        row = self.top[0]
        warn(
            f"{self.name}, line {row.line}: {excerpt(' '.join(row.cells))} was taken for counts of vertices "
            "and edges. Use header=False if it is an edge."
        )
        self.pairs, self.lines = self.pairs[1:], self.lines[1:]
        self.odd_rows = [row - 1 for row in self.odd_rows]

    def as_library_checker(self, insist: bool) -> Listing | None:
        """``L R M``, then M pairs with the left end below L and the right end below R."""
        counts, rest = self._counts(), self.pairs[1:]
        place = f"{self.name}, line {self.top[0].line if self.top else 1}"
        if len(counts) != 3 or min(counts) < 0 or (self.heading.width != 2 and not insist):
            fault = f"{place}: expected the three counts 'L R M', then pairs of numbers."
        elif counts[2] != len(rest):
            fault = f"{place}: M is {counts[2]}, but {len(rest)} pairs follow."
        elif (outside := ((rest < 0) | (rest >= counts[:2])).any(axis=1)).any():
            line = self.lines[1 + outside.argmax()]
            fault = f"{self.name}, line {line}: the ends must be below {counts[0]} and {counts[1]}, from 0."
        else:
            check_header(place, counts[0] + counts[1], counts[2], len(self.tokenizer.content))
            if not insist:
                warn(
                    f"{place}: {excerpt(' '.join(self.top[0].cells))} was taken for the counts 'L R M' "
                    "of two separate sides. Use header=True for one side, or header=False if it is an edge."
                )
            left, right = rest.astype(np.int32).T
            listing = join_sides(left, range(counts[0]), right, range(counts[1]))
            return listing._replace(place=lines_as_places(self.lines[1:]))
        if insist:
            raise InvalidGraphError(fault)
        return None

    def _counts(self) -> list[int]:
        cells = self.top[0].cells if self.top and self.names is None else []
        return list(map(int, cells)) if all(is_whole(cell) and len(cell) < 19 for cell in cells) else []

    def _refuse_lone_cell(self) -> None:
        """At the top of a table without a header, one cell may be a title or half an edge."""
        if (
            self.heading.first == 0
            and len(self.top) > 1
            and len(self.top[0].filled()) < 2 <= len(self.top[1].filled())
        ):
            raise InvalidGraphError(
                f"{self.name}, line {self.top[0].line}: expected 2 columns, found 1: "
                f"{excerpt(self.top[0].filled()[0])}. If it is a title, put '# ' before it."
            )

    def _refuse_brackets(self) -> None:
        if self.top and all(re.match(r"[(\[{][^)\]}]*$", row.cells[0]) for row in self.top):
            raise InvalidGraphError(
                f"{self.name}, line {self.top[0].line}: the pairs or their ends are in brackets. Remove "
                "them, put each end in double quotes, or save the list as JSON."
            )

    def _clean_names(self, names: list[str], any_quoted: bool) -> None:
        if not any_quoted and self.tokenizer.content.isascii():
            return
        cleaned = list(map(clean, names))
        if "" in cleaned:
            raise InvalidGraphError(f"{self._place(cleaned.index(''))}: a vertex is only white space.")
        if cleaned != names:
            numbers: dict[str, int] = {}
            self.pairs = np.array([numbers.setdefault(name, len(numbers)) for name in cleaned])[self.pairs]
            names[:] = numbers

    def _question_names(self, names: list[str]) -> None:
        warn_of_slips(names, self._place)
        header = self.heading.header
        if header is not None and all(header.cell(column) in names for column in self.heading.columns):
            number = names.index(header.cell(self.heading.columns[0]))
            warn(f"{self._place(number)}: {excerpt(names[number])}, from the header, was read as a vertex.")
        if self.tokenizer.tight_comment:
            warn(
                f"{self.name}, line {self.tokenizer.tight_comment} was taken for a comment. "
                "Put a name that begins with # or % in double quotes."
            )

    def _question_widths(self) -> None:
        """A name with a space or a comma in it, and no quotes, shows as a row of another width."""
        row = min((row for row in self.odd_rows if row >= 0), default=None)
        if row is not None:
            fault = "has another number of cells than the others"
        elif self.may_be_split and self._has_more_words():
            row, fault = 0, "has more than two words"
        else:
            return
        ends = [str(end) if self.names is None else self.names[end] for end in self.pairs[row].tolist()]
        warn(
            f"{self.name}, line {self.lines[row]} {fault}, and was read as the edge {excerpt(ends[0])} - "
            f"{excerpt(ends[1])}. A row is one edge; put a name that holds the separator in double quotes."
        )

    def _has_more_words(self) -> bool:
        further = max(self.heading.columns) + 1
        return self.names is not None and self.top[0].cell(further)[:1].isalpha()

    def _place(self, number: int) -> str:
        return f"{self.name}, line {self.lines[(self.pairs == number).any(axis=1).argmax()]}"
