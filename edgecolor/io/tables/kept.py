"""The user's own table beside its graph, for the columns that are not vertices."""

from typing import Any, NamedTuple

import numpy as np

from edgecolor.core import Ints
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.pairs import Listing
from edgecolor.io.pairs.build import build_graph
from edgecolor.io.pairs.counts import multiplied
from edgecolor.io.pairs.listing import Cells
from edgecolor.io.tables.rows import column_in
from edgecolor.io.tables.table import cell_text
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import shown, warn


class KeptTable(NamedTuple):
    """The rows that list edges, all of one width, without titles and totals."""

    graph: LabeledGraph
    name: str
    header: list[str] | None
    rows: list[list[Any]]  # of text, or of a frame's values
    edges: Ints  # the edge of each row; -1 for a dropped loop
    is_typed: bool = False  # whether its texts are known to be no numbers

    def column(self, column: int | str) -> list[Any]:
        """Each edge's cell in a column, by name or by number from 1; "" if it is empty."""
        at = column_in(self.header or [], column)
        if at is None or at < 0 or (self.rows and at >= len(self.rows[0])):
            found = "It has no header." if self.header is None else f"It has {shown(self.header)}."
            raise InvalidGraphError(f"{self.name} has no column {shown(column)}. {found}")
        cells: list[Any] = [""] * self.graph.num_edges
        clash = None
        for edge, row in zip(self.edges.tolist(), self.rows, strict=True):
            if edge >= 0 and cell_text(row[at]):
                if cells[edge] == "":
                    cells[edge] = row[at]
                elif cells[edge] != row[at]:
                    clash = clash or row
        if clash:
            warn(
                f"{self.name}: the row {shown(clash)} was merged with an earlier one, whose {shown(column)} "
                'differs and was kept. With repeats="keep" they are two edges.'
            )
        return cells


def kept_table(listing: Listing, repeats: str | None = None, loops: str | None = None) -> KeptTable:
    """The graph of a listing, and its table. A row that counts several edges is there once for each."""
    if listing.report is not None:
        listing.report(True)
    listing = listing._replace(report=None)
    if repeats == "count":
        listing, repeats = multiplied(listing), "keep"
    if listing.cells is None:
        raise OptionError(f"{listing.source} is not a table with a row for each edge, so it has no columns.")
    return table_beside(*build_graph(listing, repeats, loops, aligned=True), listing.source, listing.cells())


def table_beside(graph: LabeledGraph, edges: Ints | None, name: str, cells: Cells) -> KeptTable:
    """Without ``edges``, row i is edge i."""
    header, rows = cells
    width = max(len(header or ()), max(map(len, rows), default=0))
    rows = [row + [""] * (width - len(row)) for row in rows]
    header = header and header + [""] * (width - len(header))
    return KeptTable(
        graph, name, header, rows, np.arange(len(rows), dtype=np.int32) if edges is None else edges
    )
