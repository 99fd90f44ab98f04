"""The reading of a table in which each row is an edge."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from edgecolor.io.pairs import Listing
from edgecolor.io.tables.cuts import Cut
from edgecolor.io.tables.ends import Ends, column_of, weigh_ends
from edgecolor.io.tables.headings import Heading
from edgecolor.io.tables.remarks import is_remark
from edgecolor.io.tables.rows import (
    DATE,
    DECIMAL,
    WHOLE,
    WORD,
    Row,
    column_in,
    header_key,
    kind_of,
    usual_width,
)
from edgecolor.io.tables.table import Columns
from edgecolor.io.tables.weighing import OnOtherColumns
from edgecolor.io.tables.words import COUNTS, LINKS, MATCH_LINKS, NAMED, OCCASIONS
from edgecolor.notes import excerpt, shown, warn


class Layout(NamedTuple):
    """Where the edges stand."""

    weight: float
    cut: Cut
    heading: Heading
    ends: Ends
    header: list[str]  # empty unless its cells stand above their columns
    body: list[Row]  # the first rows that have several cells
    width: int
    is_chosen: bool  # whether the user gave the columns

    def sample(self) -> list[tuple[str, str]]:
        """The first edges."""
        first, second = self.ends.columns
        return [(row.cell(first), row.cell(second)) for row in self.body]

    def settings(self) -> dict[str, tuple[str, str]]:
        """For `Reading.settings`."""
        first, second = (column + 1 for column in self.ends.columns)
        header, option = self.heading.setting(self.cut), f"use columns=({first}, {second})"
        if self.cut.is_rewritten:
            return {"shape": self.cut.setting, "header": header}
        return {
            "format": self.cut.setting,
            "header": header,
            "columns": (f"with the vertices in columns {first} and {second}", option),
            "shape": ("as a list of edges", option),
        }

    def other_columns(self) -> list[int]:
        """The columns that hold anything but the ends and the link between them."""
        low, high = sorted(self.ends.columns)
        others = (at for at in range(min(self.width, 40)) if at not in (low, high))
        cells = {at: {row.cell(at) for row in self.body} - {""} for at in others}
        return [at for at, names in cells.items() if names and not (low < at < high and names <= LINKS)]

    def count_column(self) -> int | None:
        """The column for ``repeats="count"``: the one so named, or the first of numbers behind the ends."""
        others = self.other_columns()
        named = [at for at in others if at < len(self.header) and header_key(self.header[at]) in COUNTS]
        named.sort(key=lambda at: header_key(self.header[at]) == "weight")
        behind = [at for at in others if at > min(self.ends.columns)]
        behind.sort(key=lambda at: column_of(self.body, at).kind not in (WHOLE, DECIMAL))
        return next(iter(named + behind), None)

    def noted_count_column(self) -> int:
        """As `count_column`, where there is one. Among several, a choice that no name backs gets a note."""
        at = self.count_column() or 0
        if len(self.other_columns()) > 1 and header_key("".join(self.header[at : at + 1])) not in COUNTS:
            warn(f"{self.cut.name}: column {at + 1} was taken for the counts, and the others left out.")
        return at

    def has_two_directions(self) -> bool:
        """Whether ``u v`` and ``v u`` are two edges: between roles, as matches, or on different days."""
        if self.ends.named >= NAMED or self.cut.are_matches:
            return self.ends.are_distinct or self.cut.are_matches
        if self.body and MATCH_LINKS.intersection(self.body[0].cells[1:-1]):
            return True
        days = [at for at in self.other_columns() if self._is_occasion(at)]
        first, second = self.ends.columns
        meetings = {(row.cell(first), row.cell(second), row.cell(at)) for at in days[:1] for row in self.body}
        return bool(days) and not any((other, one, day) in meetings for one, other, day in meetings)

    def _is_occasion(self, at: int) -> bool:
        is_named = at < len(self.header) and header_key(self.header[at]) in OCCASIONS
        return is_named or column_of(self.body, at).kind == DATE

    def left_out(self) -> Iterator[str]:
        """Notes on the other columns, if there are any."""
        is_guess = self.ends.named < NAMED and self.ends.columns != (0, 1)
        return map(str if is_guess else OnOtherColumns, self._on_other_columns())

    def _on_other_columns(self) -> Iterator[str]:
        others = self.other_columns()
        if self.is_chosen or not others:
            return
        first, second = self.ends.columns
        if self.cut.is_phrased:
            yield f"what stands beside the pairs, such as {excerpt(self._example(others[0]))}, was left out."
            return
        if (
            self.ends.named >= NAMED
            and others == [0]
            and not self.header[0]
            and column_of(self.body, 0).counts_rows
        ):
            return  # Those are the row numbers of R or pandas.
        note = note_on_columns(others, self.header)[0]
        yield f"{note[:-1]}: the vertices are in columns {first + 1} and {second + 1}."
        if (
            self.cut.is_spaced
            and not self.header
            and others[0] > second
            and column_of(self.body, others[0]).kind == WORD
        ):
            yield "The rows have more than two words; put a name that holds a space in double quotes."
        ends, third = column_of(self.body, first), column_of(self.body, others[0])
        if self.ends.named >= NAMED:
            return
        if ends.counts_rows and len(self.body) > 3 and (first, second, others[0]) == (0, 1, 2):
            yield "If column 1 only counts the rows, use columns=(2, 3)."
        if third.kind == ends.kind and others[0] > first:
            yield "If each row is one edge with more than two ends, use hyperedges=True."

    def _example(self, column: int) -> str:
        return next(row.cell(column) for row in self.body if row.cell(column))


def note_on_columns(columns: Sequence[int], header: Sequence[str]) -> list[str]:
    """A note that these columns were left out, if there are any."""
    names = [
        f"{at + 1} ({excerpt(header[at])})" if header[at:] and header[at] else str(at + 1) for at in columns
    ]
    if len(names) < 2:
        return [f"column {name} was left out." for name in names]
    return [
        f"columns {', '.join(names[:-1][:5])} and {names[-1] if len(names) < 7 else 'more'} were left out."
    ]


def layouts(
    cut: Cut, headings: Sequence[Heading], columns: Columns | None, sided: bool, indices: int = 0
) -> Iterator[Layout]:
    """Each heading with each likely pair of columns."""
    for heading in headings:
        body = [row for row in heading.body if len(row.filled()) > 1]
        width = usual_width(body) if body else len(heading.header.cells) if heading.header else 2
        header = heading.header.cells if heading.header else []
        names = header if len(header) == width or not cut.is_spaced else []
        width = max(len(names), 2) if names else width
        if columns is not None:
            first, second = (column_in(header, column) or 0 for column in columns)
            weighed = weigh_ends(names, body, width, sided)
            found = next((ends for ends in weighed if sorted(ends.columns) == sorted((first, second))), None)
            choices = [(found or Ends(0, (0, 1)))._replace(columns=(first, second))]
        else:
            choices = weigh_ends(names, body, 2 if cut.is_phrased else width, sided, indices)
        misfit = _misfit(cut, heading, body, width)
        for ends in choices:
            # Under a header that names the ends, names may hold anything.
            cutting = max(cut.weight, 0) if ends.named >= NAMED and not cut.is_spaced else cut.weight
            cutting -= choices[0].bonus * (
                heading.weight < 0
            )  # The words of a header have been weighed once.
            layout = Layout(0, cut, heading, ends, names, body, width, columns is not None)
            yield layout._replace(weight=cutting + heading.weight + ends.weight - misfit - _waste(layout))


def _misfit(cut: Cut, heading: Heading, body: list[Row], width: int) -> float:
    """Against rows that have too few cells, or another number than the rest."""
    if not body:
        return 0 if heading.header and not heading.body else 12
    lone = [row for row in heading.body if len(row.filled()) < 2 and not cut.lists_neighbors]
    names = {cell for row in body for cell in row.cells} if lone else set()
    faults = sum(0.1 if is_remark(row, names) else 1 for row in lone) + 0.3 * sum(
        len(row.cells) < 2 for row in heading.titles[:10]
    )
    odd = sum(len(row.cells) > width or (cut.is_spaced and len(row.cells) < width) for row in body)
    return (10 * faults + 4 * odd) / (len(heading.body) + len(heading.titles))


def _waste(layout: Layout) -> float:
    """Against a cut that is not by a separator, and leaves over words or links, or gives pairs twice."""
    cut, body = layout.cut, layout.body[:30]
    if (
        not body
        or layout.header
        or layout.is_chosen
        or not (cut.is_spaced or cut.is_phrased or len(body) == 1)
    ):
        return 0
    low, high = sorted(layout.ends.columns)
    weight = 0.0
    for row in body:
        others = [cell for at, cell in enumerate(row.cells[:12]) if at not in (low, high)]
        if high - low == 2 and row.cell(low + 1) in LINKS:
            others.remove(row.cell(low + 1))
        weight += 2 * any(kind_of(cell) == WORD for cell in others) + 2 * any(
            cell in LINKS for cell in others
        )
    weight = weight / len(body) + 3 * (len(body) == 1 and layout.width > 6)
    if cut.is_phrased and not cut.lists_neighbors:
        weight += 4 * (1 - len(set(layout.sample())) / len(layout.body))
        per_line = Counter(cut.line(row.line) for row in body)
        weight += 2.5 * (
            set(per_line.values()) == {2} and len(per_line) > 1
        )  # That is what a table looks like.
    return weight


def first_edge(listing: Listing) -> str | None:
    """As a note shows it."""
    ends = (listing.labels[end] for end in listing.endpoints[:1].ravel().tolist())
    return " - ".join(shown(end.item() if isinstance(end, np.generic) else end) for end in ends) or None
