"""A pandas DataFrame as a listing, one for each row."""

from typing import Any

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, index_ends, index_integers
from edgecolor.io.pairs.matrices import exact_integers, warn_if_ambiguous
from edgecolor.notes import shown, warn

_ENDPOINT_COLUMNS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2"))


def frame_edges(frame: Any, *, bipartite: bool = False) -> Listing:
    """The rows of a pandas DataFrame."""
    columns = [frame.iloc[:, position] for position in _endpoint_columns(frame)]
    for column in columns:
        missing = column.isna().to_numpy()
        if missing.any():
            raise InvalidGraphError(
                f"Row {shown(frame.index.tolist()[missing.argmax()])} of the DataFrame has a missing value "
                f"(NaN) in column {shown(column.name)}."
            )
    first, second = (_column_values(column) for column in columns)
    if first.dtype.kind in "iu" and np.result_type(first, second).kind in "iu" and second.dtype.kind in "iu":
        pairs = np.column_stack((first, second))
        if frame.index.equals(frame.columns):
            warn_if_ambiguous(pairs, bipartite, "The DataFrame")
        listing = index_integers(pairs, bipartite=bipartite)
    else:
        ends: list[Any] = [None] * (2 * len(frame))
        ends[0::2], ends[1::2] = first.tolist(), second.tolist()
        listing = index_ends(ends, bipartite=bipartite)
    return listing._replace(aligned=True)


def warn_if_neighbors(series: Any) -> None:
    """Warn if a Series, which is read as pairs, could as well list each vertex's neighbors."""
    has_labels = series.index.name is not None or series.index.dtype.kind not in "iu"
    if has_labels and len(series) and not isinstance(series.iloc[0], tuple):
        warn(
            "The Series was read as a list of edges, without its index. Pass series.to_dict() if it lists "
            "each vertex's neighbors, or series.tolist() for the edges."
        )


def _column_values(column: Any) -> Any:
    values = column.to_numpy()
    if values.dtype.kind == "f":
        return exact_integers(values[:, None], f"Column {shown(column.name)}")[:, 0]
    return values if values.dtype.kind in "iu" else column.to_numpy(dtype=object)


def _endpoint_columns(frame: Any) -> tuple[int, int]:
    names = [str(name).strip().lower() for name in frame.columns]
    for first, second in _ENDPOINT_COLUMNS:
        if first in names and second in names:
            return names.index(first), names.index(second)
    if len(names) < 2:
        raise InvalidGraphError(f"A DataFrame of edges needs two columns, but this one has {len(names)}.")
    if frame.index.equals(frame.columns) and (len(names) > 2 or frame.index.dtype.kind not in "iu"):
        raise InvalidGraphError(
            "The DataFrame has the same labels on its rows and columns, like an adjacency matrix. Pass "
            "frame.to_numpy() for the matrix, or frame.iloc[:, :2].to_numpy() if each row is an edge."
        )
    if frame.index.name is not None and frame.columns.name is not None and _is_numeric(frame):
        raise InvalidGraphError(
            f"The DataFrame sets {shown(frame.index.name)} against {shown(frame.columns.name)}, like a cross "
            "table. Pass Graph.bipartite(scipy.sparse.coo_array(frame)) for the matrix, or "
            "frame.iloc[:, :2].to_numpy() if each row is an edge."
        )
    if len(names) > 2:
        warn(
            f"The DataFrame's first two columns, {shown(frame.columns[0])} and {shown(frame.columns[1])}, "
            "were taken for the ends of the edges. Pass just two columns to choose them."
        )
    return 0, 1


def _is_numeric(frame: Any) -> bool:
    return all(dtype.kind in "biuf" for dtype in frame.dtypes)
