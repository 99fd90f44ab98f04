"""The rows of a table, of any lengths, as hyperedges."""

import numpy as np

from edgecolor.io.objects.hyperedges import from_labels
from edgecolor.io.tables.edges import as_text
from edgecolor.io.tables.rows import is_whole, open_table, rows_of
from edgecolor.io.tables.table import Columns, Frame, Table
from edgecolor.labeled import LabeledGraph


def read_hyperedges(table: Table, columns: Columns | None = None, header: bool | None = None) -> LabeledGraph:
    """Each row is a hyperedge."""
    text = as_text(table)
    rows = [row.filled() for row in rows_of(open_table(text.data, text.name))]
    rows = rows[bool(header) or isinstance(table, Frame) :]
    ends = [cell for row in rows for cell in row]
    sizes = np.array(list(map(len, rows)), dtype=np.int64)
    return from_labels(sizes, list(map(int, ends)) if all(map(is_whole, ends)) else ends)
