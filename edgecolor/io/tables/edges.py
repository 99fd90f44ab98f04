"""The edges of a table."""

from edgecolor.io.pairs import Listing
from edgecolor.io.tables.edge_list import read_edge_list
from edgecolor.io.tables.table import SHEET, Columns, Frame, Table, Text, grid_table

FORMATS = ("edgelist", "csv", "tsv", "library-checker")


def read_edges(
    table: Table, bipartite: bool = False, columns: Columns | None = None, header: bool | None = None
) -> Listing:
    """The pairs of a table."""
    data, name, format = as_text(table)
    return read_edge_list(data, name, "tsv" if format == SHEET else format, bipartite, columns, header)


def as_text(table: Table) -> Text:
    """A frame as a sheet."""
    if not isinstance(table, Frame):
        return table
    columns = [table.column(at, table.size).tolist() for at in range(len(table.names))]
    return grid_table([table.names, *zip(*columns, strict=True)], table.name)
