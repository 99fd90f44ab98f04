"""The edges of a table: list its readings, and take the likeliest."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing
from edgecolor.io.tables.cuts import Cut, plain_cuts
from edgecolor.io.tables.edge_body import EdgeBody
from edgecolor.io.tables.edge_rows import Layout, first_edge, layouts
from edgecolor.io.tables.headings import Heading, headings, no_such_columns
from edgecolor.io.tables.rows import WORD, kind_of
from edgecolor.io.tables.sizes import konect_of
from edgecolor.io.tables.table import Columns, Frame, Table, Text
from edgecolor.io.tables.weighing import Reading, choose, report
from edgecolor.io.tables.words import header_words
from edgecolor.notes import warn

_CLEAR = 6.25  # No reading of running text can beat a table of this weight.


def read_edges(
    table: Table, bipartite: bool = False, columns: Columns | None = None, header: bool | None = None
) -> Listing:
    """The pairs of a table, with one note on all that was left out or guessed."""
    if isinstance(table, Frame):
        from edgecolor.io.tables.frames import frame_edges

        return frame_edges(table, bipartite, columns)
    cuts = plain_cuts(table)
    if not cuts:
        warn(f"{table.name} has no edges.")
        return Listing(np.empty((0, 2), dtype=np.int32), (), cells=lambda: (None, []))
    readings = _Readings(table, bipartite, columns, header).of(cuts)
    if not readings and columns is not None:
        raise no_such_columns(cuts, columns)
    if not readings:
        what = "a matrix of numbers" if table.format == "matrix" else "pairs such as a - b, a v b or (a, b)"
        raise InvalidGraphError(f"{table.name}, line {cuts[0].rows[0].line}: expected {what}.")
    notes: list[str] = []
    listing = choose(readings, table.name, notes)
    if not len(listing.endpoints) and table.format != "library-checker":
        warn(f"{table.name} has no edges.")
    return listing._replace(report=partial(report, table.name, notes, "edge", first_edge(listing)))


def layout_of(text: Text, columns: Columns | None = None, header: bool | None = None) -> Layout | None:
    """The likeliest layout of a table that is known to have a row for each edge; None if it is empty."""
    cuts = plain_cuts(text)
    found = (
        layout
        for cut in cuts
        for layout in layouts(cut, headings(cut, header_words, header, columns), columns, False)
    )
    return max(found, key=lambda layout: layout.weight, default=None)


class _Readings:
    """Lists those that the user's options leave open."""

    def __init__(self, text: Text, bipartite: bool, columns: Columns | None, header: bool | None) -> None:
        self.text, self.columns, self.header = text, columns, header
        self.konect = konect_of(text.data)
        self.bipartite = bipartite or (self.konect is not None and self.konect.structure == "bip")
        self.has_rows = columns is not None or self.konect or text.format in ("edgelist", "library-checker")

    def of(self, cuts: list[Cut]) -> list[Reading[Listing]]:
        format = self.text.format
        if self.has_rows:
            return list(self._rows(cuts))
        if format == "matrix":
            cuts = [*cuts, *(cut for cut in self._phrased(cuts) if cut.has_whole_rows)]
            return [reading for cut in cuts for reading in self._grids(cut)]
        if format == "pairs":
            return list(self._rows(self._phrased([])))
        if format != "adjlist" and self.header is None and cuts[0].width == 2 and cuts[0].is_declared():
            self.header = True
            if all(row.cells[1].isalnum() for row in cuts[0].rows):
                return list(self._rows(cuts))
            from edgecolor.io.tables.rewritten import list_cuts

            return list(self._rows([*cuts, *list_cuts(self.text, cuts[0])]))
        found: list[Reading[Listing]] = []
        for cut in cuts:
            divisions = headings(cut, header_words, self.header)
            if format != "adjlist":
                found += map(self._reading, layouts(cut, divisions, None, self.bipartite))
            if format == "adjlist" or not all(
                len(row.cells) == 2 and row.cells[1].isalnum() for row in cut.rows
            ):
                found += self._other_shapes(cut, divisions)
        best = max((reading.weight for reading in found), default=0)
        if best < _CLEAR - 3 * any(cut.is_tidy() for cut in cuts):
            for cut in self._phrased(cuts):
                if cut.lists_neighbors or format != "adjlist":
                    found += self._rows([cut])
                if cut.has_whole_rows and format != "adjlist":
                    found += self._other_shapes(cut, [])
        return found

    def _phrased(self, cuts: list[Cut]) -> Iterator[Cut]:
        from edgecolor.io.tables.rewritten import phrased_cuts

        return phrased_cuts(self.text, cuts)

    def _other_shapes(self, cut: Cut, divisions: list[Heading]) -> Iterator[Reading[Listing]]:
        from edgecolor.io.tables.long_rows import neighbor_readings, two_row_readings
        from edgecolor.io.tables.rewritten import list_cuts

        insist = self.text.format == "adjlist"
        yield from neighbor_readings(cut, divisions, self.bipartite, insist)
        if not cut.is_rewritten:
            yield from self._rows(list_cuts(self.text, cut))
        if not insist:
            yield from two_row_readings(cut, self.bipartite)
            yield from self._grids(cut)

    def _rows(self, cuts: Iterable[Cut]) -> Iterator[Reading[Listing]]:
        for cut in cuts:
            is_checker = self.text.format == "library-checker"
            divisions = headings(cut, header_words, False if is_checker else self.header, self.columns)
            for layout in layouts(cut, divisions, self.columns, self.bipartite):
                if (
                    self.columns is not None
                    or not (self.konect or is_checker)
                    or layout.ends.columns == (0, 1)
                ):
                    yield self._reading(layout)

    def _reading(self, layout: Layout) -> Reading[Listing]:
        return Reading(layout.weight, layout.settings(), layout.sample, partial(self._read, layout))

    def _read(self, layout: Layout, notes: list[str]) -> Listing:
        cut = layout.cut
        if (
            self.text.format == "csv"
            and cut.is_spaced
            and any(kind_of(end) == WORD for end, _ in layout.sample()[1:])
        ):
            notes.append("it has no commas, semicolons or tabs between its cells, so it was split at spaces.")
        if self.text.format not in ("pairs", "adjlist") and cut.guess:
            notes.append(cut.guess)
        is_checker = self.text.format == "library-checker"
        return EdgeBody(layout, notes).listing(self.bipartite, self.header, self.konect, is_checker)

    def _grids(self, cut: Cut) -> Iterator[Reading[Listing]]:
        from edgecolor.io.tables.grid_entries import read_grid
        from edgecolor.io.tables.grids import SETTING, grids

        for grid in grids(cut, self.header, self.text.format == "matrix"):
            read = partial(read_grid, grid, self.bipartite, None)
            yield Reading(grid.weight, {"shape": SETTING}, grid.sample, read)
