"""Reading the rows of a list of edges, once its layout is chosen."""

from functools import cached_property

import numpy as np

from edgecolor.core import Array, Flags
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing
from edgecolor.io.tables.edge_rows import Layout
from edgecolor.io.tables.headings import NO_EVIDENCE
from edgecolor.io.tables.names import MOST_TYPED, cleaned, number_in, pair_listing, slips, used_only
from edgecolor.io.tables.remarks import is_remark, is_total, note_on_rows, remark_openers
from edgecolor.io.tables.rows import (
    BLANK,
    WHOLE,
    WORD,
    Row,
    header_key,
    is_number,
    kind_of,
    whole_numbers,
)
from edgecolor.io.tables.sizes import Konect, are_sizes, is_size, two_sides
from edgecolor.io.tables.words import GROUPS, NAMED, SECTIONS, TITLES, TOTALS
from edgecolor.io.text.columns import ColumnReader, shortage
from edgecolor.notes import excerpt


class EdgeBody:
    """The rows below the header. ``pairs`` holds integers, or else positions in ``names``."""

    def __init__(self, layout: Layout, notes: list[str]) -> None:
        self.layout, self.cut, self.notes = layout, layout.cut, notes
        self.top = next(iter(layout.heading.body), None)
        tokenizer = self.cut.open(self.top)
        reader = ColumnReader(tokenizer, layout.ends.columns, layout.width, lenient=True)
        self.pairs, self.names = reader.read()
        self.lines: Array = reader.line_numbers()
        self.positions: Array = reader.positions()
        odd = (reader.wide_row, reader.narrow_row if self.cut.is_spaced else -1)
        self.odd_lines = [int(self.lines[row]) for row in odd if row >= 0]
        self.tight_comment = tokenizer.tight_comment
        self.isolated: list[int] = []
        self.later_notes: list[str] = []
        self.kept: Array | slice = slice(None)  # which of the rows that were read are edges
        if self.names is not None:
            if reader.any_quoted or not self.cut.data.isascii():
                self.pairs, self.names = cleaned(self.pairs, self.names, self._place)
            self._drop_remarks(self.names)

    def listing(
        self, bipartite: bool, header: bool | None, konect: Konect | None, is_checker: bool
    ) -> Listing:
        """The edges. ``is_checker`` insists on the Library Checker's format."""
        layout, listing = self.layout, None
        self._note_heading()
        self.notes += (
            layout.left_out() if not (is_checker or (konect and konect.weights == "positive")) else ()
        )
        is_open = header is None and not (layout.heading.header and not konect) and not layout.is_chosen
        if is_checker or (is_open and not (konect and konect.sizes)):
            listing = self._below_sizes(konect, is_checker)
        self._note_doubts()
        repeats = "keep" if listing or layout.has_two_directions() else "auto"
        if konect and self.names is None:
            listing = konect.declared(self.pairs, self.cut.name, len(self.cut.data))
        listing = listing or pair_listing(self.pairs, self.names, bipartite)
        listing = listing._replace(
            repeats=repeats,
            source=self.cut.name,
            place=lambda pair: f"line {self.cut.line(self.lines[pair])}",
            cells=lambda: (layout.header or None, self.cut.rows_at(self.top, self.lines)),
            counts=None if is_checker or layout.count_column() is None else self._counts,
        )
        return self._as_konect(listing, konect) if konect else listing

    def _drop_remarks(self, names: list[str]) -> None:
        """Leave out totals, the titles of sections and the header where it returns. Refuse half an edge."""
        heading, pairs = self.layout.heading, self.pairs
        is_short = np.zeros(len(pairs), dtype=np.bool_)
        if pairs.min(initial=0) < 0:
            is_short[:] = np.minimum(*pairs.T) < 0
        suspect = is_short.copy()
        suspect[-2:] = True
        again = heading.header.cell(self.layout.ends.columns[0]) if heading.header else ""
        marked = [names.index(again)] if again in names else []
        if marked := remark_openers(names, again) if len(names) <= MOST_TYPED else marked:
            rows = np.isin(pairs[:, 0], marked)
            # A name in most rows is a vertex, whatever it says.
            suspect |= rows if rows.sum() <= min(1000, 0.6 * len(rows)) else False
        dropped: list[Row] = []
        vertices = _Vertices(self, ~is_short)
        is_edge = np.ones(len(pairs), dtype=np.bool_)
        for at in np.flatnonzero(suspect).tolist():
            row = self.cut.row_at(self.positions[at], self.lines[at])
            if is_short[at] and self.cut.lists_neighbors and pairs[at, 0] >= 0 and len(row.cells) < 2:
                if self.cut.data.startswith(b"\t", self.cut.data.find(b"\n", row.position) - 1):
                    self.isolated.append(int(pairs[at, 0]))
                    is_edge[at] = False
                    continue
            is_sum = at == len(pairs) - 1 and pairs[at].max() < 0 and all(map(is_number, row.filled()))
            if is_sum or (is_remark(row, vertices) if is_short[at] else self._is_aside(row, at)):
                dropped.append(row)
                is_edge[at] = False
            elif is_short[at]:
                raise self._half_an_edge(row)
        self.later_notes += note_on_rows(self.cut, dropped, "is no edge, and was left out")
        if not is_edge.all():
            self._keep(is_edge)
            self.pairs, self.names = used_only(self.pairs, names, self.isolated)

    def _is_aside(self, row: Row, at: int) -> bool:
        """Whether a row with both ends is no edge all the same."""
        header, (one, other) = self.layout.heading.header, map(row.cell, sorted(self.layout.ends.columns))
        first, second = self.pairs[at].tolist()
        if header and list(map(header_key, row.filled())) == list(map(header_key, header.filled())):
            return not (self._uses[first, 1] or self._uses[second, 0])
        is_last, is_wider = at >= len(self.pairs) - 2, len(row.cells) > self.layout.width
        words = set(map(header_key, " ".join(row.cells[:10]).split()))
        is_marked = (
            one.endswith(":")
            or one.startswith("//")
            or words & (TITLES | TOTALS | SECTIONS | GROUPS | {"count"})
        )
        if len(self.pairs) < 3 or not (is_marked or is_wider or is_total(one)):
            return False
        is_own = self._uses[[first, second]].sum(axis=1) == 1
        is_apart = is_own.all() and self.lines[at] > self.lines[at - 1] + 1 == self.lines[at - 2] + 2
        is_footer = is_apart or (is_wider and self.cut.is_spaced and is_own.any())
        if is_last and is_footer and words & (TITLES | TOTALS):
            return True
        if self._uses[first, 1]:
            return False
        is_figure = kind_of(other) != WORD
        others = [end for start, end in self.layout.sample() if start != one]
        are_words = all(kind_of(end) == WORD for end in others)
        if header_key(one) in GROUPS and self.cut.is_spaced:
            return len(other) == 1 < min(map(len, others), default=0) and are_words and bool(is_own[1])
        if header_key(one) in SECTIONS and self.cut.is_spaced:
            return (are_words and is_figure) or other.endswith(":") or self._are_numbers()
        if is_total(one) or (is_last and is_own[0] and header_key(one) in TITLES | {"count"}):
            # A total has nothing, or what it counts, or a sum, where the other end would be.
            is_sum = other == str(at) or (is_figure and are_words) or kind_of(other) == BLANK
            return is_sum or bool(is_last and is_own[1] and header_key(other) in TITLES | {"all"})
        is_prose = one.endswith(":") or (is_wider and (self._are_numbers() or len(row.cells) > 3))
        return one.startswith("//") or bool(is_last and is_own.all() and is_prose and self.cut.is_spaced)

    def _are_numbers(self) -> bool:
        return sum(kind_of(one) == WHOLE for one, _ in self.layout.sample()) >= len(self.layout.body) / 2

    @cached_property
    def _uses(self) -> Array:
        """How often each name is a first end, and how often a second."""
        size = len(self.names or ()) + 1
        return np.column_stack([np.bincount(ends + 1, minlength=size)[1:] for ends in self.pairs.T])

    def _keep(self, rows: Flags | slice) -> None:
        self.kept = np.arange(len(self.pairs))[rows] if isinstance(self.kept, slice) else self.kept[rows]
        self.pairs, self.lines, self.positions = self.pairs[rows], self.lines[rows], self.positions[rows]

    def _half_an_edge(self, row: Row, advice: str = "") -> InvalidGraphError:
        problem = shortage(len(row.filled()), self.layout.ends.columns)
        line = self.cut.line(row.line)
        return InvalidGraphError(f"{self.cut.name}, line {line}: {problem}: {self.cut.quote(row)}{advice}")

    def _note_heading(self) -> None:
        """A lone cell at the top may be a title, a count, or half an edge."""
        heading, cut = self.layout.heading, self.cut
        titles = heading.titles
        if heading.header is None and self.top and titles and all(len(row.filled()) < 2 for row in titles):
            sizes = whole_numbers([row.filled()[0] for row in titles])
            if sizes and all(
                is_size(size, self.pairs, (self.names and len(self.names)) or None) for size in sizes
            ):
                self.notes.append(
                    f"line {cut.line(titles[0].line)}: {cut.quote(titles[0])} was taken for a count."
                )
                return
            row, vertices = titles[-1], _Vertices(self, slice(None))
            is_apart = (
                cut.line(self.top.line) > cut.line(row.line) + 1 or self.names is None or len(self.pairs) > 2
            )
            is_name = row.filled()[0] in vertices or row.filled()[0].isdigit()
            if not is_remark(row, vertices) and (is_name or not is_apart):
                raise self._half_an_edge(row, ". If it is a title, put '# ' before it.")
        self.notes += heading.notes(cut, "an edge")
        if self.top and heading.doubt >= NO_EVIDENCE and self._may_be_header(heading.doubt):
            self.notes.append(
                f"line {cut.line(self.top.line)}: {cut.quote(self.top)} was taken for an edge. Use "
                "header=True if it is a header."
            )

    def _may_be_header(self, doubt: float) -> bool:
        """If something speaks for it, or its names are the only ones of their kind that do not return."""
        if self.names is None or not len(self.pairs):
            return doubt > NO_EVIDENCE + 1.5
        uses = np.bincount(self.pairs.ravel())
        return bool(uses[self.pairs[0]].max() == 1 and (doubt > NO_EVIDENCE + 1.5 or uses.max() > 1))

    def _below_sizes(self, konect: Konect | None, is_checker: bool) -> Listing | None:
        """Leave out a first row that counts the vertices and edges. With ``L R M``, the listing."""
        cut, top, rest = self.cut, self.top, self.pairs[1:]
        cells = top.cells if top and self.names is None and self.layout.ends.columns == (0, 1) else []
        counts = [count for count in whole_numbers(cells) or [] if count < 1 << 62]
        if not is_checker:
            is_usual = cut.is_spaced and (konect is None or len(counts) == 3)
            if (
                len(counts) < len(cells)
                or cut.is_phrased
                or not are_sizes(counts, rest, self.layout.width, is_usual)
            ):
                if (
                    top
                    and len(counts) == 2
                    and counts[1] == len(rest) > 2
                    and counts[0] > rest.max()
                    and not konect
                ):
                    advice = "Use header=True if it counts the vertices and the edges."
                    self.notes.append(
                        f"line {cut.line(top.line)}: {cut.quote(top)} was taken for an edge. {advice}"
                    )
                return None
        sided = None
        if is_checker or (
            self.layout.width == 2 and cut.is_spaced and not cut.data.lstrip().startswith(b"%")
        ):
            sided = two_sides(counts, rest, self.lines, cut.name, len(cut.data))
        if is_checker and isinstance(sided, str):
            raise InvalidGraphError(sided)
        if top and not is_checker:
            what = "counts of vertices and edges. Use"
            if isinstance(sided, Listing):
                what = "the counts 'L R M' of two separate sides. Use header=True for one side, or"
            self.notes.append(
                f"line {top.line}: {cut.quote(top)} was taken for {what} header=False if it is an edge."
            )
        self._keep(slice(1, None))
        return sided if isinstance(sided, Listing) else None

    def _note_doubts(self) -> None:
        """A name with a space or a comma in it, and no quotes, shows as a row of another width."""
        self.notes += self.later_notes
        if self.cut.leftovers > 5 and self.layout.ends.named < NAMED and not self.layout.is_chosen:
            self.notes.append("most names hold a separator, a quote or half a pair of brackets.")
        rows = (int(self.lines.searchsorted(line)) for line in sorted(self.odd_lines))
        odd = [row for row in rows if row < len(self.lines) and self.lines[row] in self.odd_lines]
        if odd and not self.cut.is_phrased and not (self.cut.is_spaced and self.layout.is_chosen):
            ends = [
                str(end) if self.names is None else self.names[end] for end in self.pairs[odd[0]].tolist()
            ]
            self.notes.append(
                f"line {self.cut.line(self.lines[odd[0]])} has another number of cells than the others, and "
                f"was read as the edge {excerpt(ends[0])} - {excerpt(ends[1])}. A row is one edge; put a "
                "name that holds the separator in double quotes."
            )
        if self.names is not None:
            self.notes += slips(self.names, lambda name: self._place(name, "line"))
            if self.tight_comment:
                self.notes.append(
                    f"line {self.tight_comment} was taken for a comment. Put a name that begins with # or % "
                    "in double quotes."
                )

    def _as_konect(self, listing: Listing, konect: Konect) -> Listing:
        if konect.weights == "dynamic" and listing.counts and (removed := listing.counts() == -1).any():
            raise InvalidGraphError(
                f"{self.cut.name}, line {self.lines[removed.argmax()]} removes an edge: this is the history "
                "of a network. Keep the edges of one moment."
            )
        if konect.weights == "positive" and listing.counts:
            from edgecolor.io.pairs.counts import multiplied

            counts = listing.counts()
            counts[counts == ""] = 1
            listing = multiplied(listing._replace(counts=lambda: counts))
            self.notes += ["column 3 was taken for the number of parallel edges."] * bool((counts != 1).any())
            size = len(listing.endpoints)
            listing = listing._replace(counts=lambda: np.ones(size))
        return listing._replace(
            repeats="keep" if konect.has_parallel_edges and konect.structure == "sym" else "auto"
        )

    def _place(self, name: int, start: str = "") -> str:
        line = self.cut.line(self.lines[(self.pairs == name).any(axis=1).argmax()] if len(self.lines) else 1)
        return f"{start or f'{self.cut.name}, line'} {line}"

    def _counts(self) -> Array:
        columns = (*self.layout.ends.columns, self.layout.noted_count_column())
        cells, texts = ColumnReader(self.cut.open(self.top), columns, 0, lenient=True).read(True)
        used, positions = np.unique(cells[self.kept, 2], return_inverse=True)
        values = [number_in(texts[text]) if texts and text >= 0 else "" for text in used.tolist()]
        return np.array(values, dtype=object)[positions]


class _Vertices:
    """The names in some of the rows, as a set that is made only if it is asked."""

    def __init__(self, body: EdgeBody, rows: Flags | slice) -> None:
        self.body, self.rows = body, rows

    def __contains__(self, name: object) -> bool:
        return name in self.names

    @cached_property
    def names(self) -> set[str]:
        names = self.body.names
        return (
            set() if names is None else {names[at] for at in np.unique(self.body.pairs[self.rows]).tolist()}
        )
