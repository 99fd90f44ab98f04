"""A coloring as Parquet, through pyarrow."""

from collections.abc import Sequence
from typing import Any

from edgecolor.extras import import_extra
from edgecolor.io.results.edge_table import integer_labels
from edgecolor.io.results.vertex_names import vertex_names, writable
from edgecolor.labeled import Coloring


def parquet_library() -> Any:
    """pyarrow with its module for Parquet, or the error that asks for it."""
    import_extra("pyarrow.parquet", "formats", "Writing Parquet")
    return import_extra("pyarrow", "formats", "Writing Parquet")


def coloring_parquet(result: Coloring) -> bytes:
    """The columns source, target and color; for hyperedges, a list of vertices and color."""
    arrow, graph = parquet_library(), result.graph
    integers = integer_labels(graph)
    labels = (
        arrow.array(vertex_names(graph, "parquet"), "large_string")
        if integers is None
        else arrow.array(integers)
    )
    if graph.ends is None:
        columns = {"source": labels.take(graph.endpoints[:, 0]), "target": labels.take(graph.endpoints[:, 1])}
    else:
        columns = {
            "vertices": arrow.ListArray.from_arrays(graph.ends.offsets, labels.take(graph.ends.members))
        }
    return _written(arrow, arrow.table({**columns, "color": result.colors}))


def table_parquet(header: Sequence[str], columns: Sequence[Sequence[Any]]) -> bytes:
    """Columns with distinct names. One whose values have no common type becomes text."""
    arrow = parquet_library()
    arrays = []
    for column in columns:
        try:
            arrays.append(arrow.array(column))
        except (arrow.ArrowException, OverflowError, UnicodeError):
            arrays.append(
                arrow.array([None if cell is None else writable(str(cell), "parquet") for cell in column])
            )
    return _written(arrow, arrow.table(arrays, list(header)))


def _written(arrow: Any, table: Any) -> bytes:
    sink = arrow.BufferOutputStream()
    arrow.parquet.write_table(table, sink)
    content: bytes = sink.getvalue().to_pybytes()
    return content
