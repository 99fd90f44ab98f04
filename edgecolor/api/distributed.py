"""color_distributed: one graph on Dask. Also what `verify` does with such a graph."""

import sys
import warnings
from collections.abc import Sequence
from typing import Any

from edgecolor.api.files import check_columns
from edgecolor.errors import EdgeColorWarning, InvalidGraphError, OptionError
from edgecolor.io.pairs.build import MIRRORED, check_rules
from edgecolor.io.tables.frames import end_positions, frame_edges
from edgecolor.io.tables.table import Columns, Frame
from edgecolor.notes import shown, warn
from edgecolor.parallel.blocks.checking import check_rows
from edgecolor.parallel.blocks.cluster import Cluster
from edgecolor.parallel.blocks.coloring import color_rows
from edgecolor.parallel.blocks.frames import FrameRows, header_of
from edgecolor.verification.report import Report


def color_distributed(
    frame: Any,
    columns: Sequence[Any] | None = None,
    *,
    progress: bool = False,
    repeats: str | None = None,
    loops: str | None = None,
) -> Any:
    """Color a graph that is too large for one process, on the current Dask client.

    The edges are cut into pieces of about a million, and each is colored around the colors of the earlier
    ones. Irregular graphs get Δ colors in practice, and meshes whose numbering is local at most Δ+1. No
    graph gets more than 2Δ − 1. The colors depend on the rows and their order alone: not on the
    partitions, nor on the workers.

    Parameters
    ----------
    frame
        A Dask DataFrame with a row for each edge. The vertices are integers, signed or unsigned, of up to
        64 bits. It is computed once by this call and again for the result, and must give the same rows.
    columns
        The two columns that hold the vertices: names, or numbers from 1. By default they are found as in
        `color`.
    progress
        Show a progress bar for each stage on stderr.
    repeats, loops
        As in `color`. By default repeated pairs are parallel edges, and a loop is an error. Merged rows get
        one color, and dropped loops get -1.

    Returns
    -------
    dask.dataframe.DataFrame
        The same rows in the same order, with all their columns and an int32 column ``color``. The colors
        are computed when the call returns, and stay on the workers for as long as the result is in use.

    Raises
    ------
    InvalidGraphError
        A vertex is missing or is no integer, or an edge is a loop. The message names the partition and row.

    Examples
    --------
    >>> import dask.dataframe as dd
    >>> import edgecolor as ec
    >>> edges = dd.from_dict({"source": [7, 7, -2], "target": [-2, 10**15, 10**15]}, npartitions=2)
    >>> colored = ec.color_distributed(edges)
    >>> sorted(colored["color"].compute())
    [0, 1, 2]
    >>> print(ec.verify(edges, colored))
    valid: 3 colors
    """
    check_distributed_rules(repeats, loops)
    cluster = Cluster(progress=progress)
    if not is_dask(frame):
        raise InvalidGraphError(
            f"color_distributed takes a Dask DataFrame, not a {type(frame).__name__}. Use color for a "
            "graph in memory, and dask.dataframe.read_parquet for a folder."
        )
    ends = ends_to_color(header_of(frame), columns)
    rows = FrameRows(cluster, frame, ends)
    rows.check_loops(loops)
    colored = color_rows(cluster, rows, repeats or "keep")
    if colored.is_mirrored and repeats is None and default_repeats(header_of(frame), columns) == "keep":
        warn(MIRRORED)
    return rows.with_colors(colored)


def verify_distributed(graph: Any, coloring: Any, repeats: str | None, loops: str | None) -> Report:
    """`verify`, for a Dask DataFrame, and a coloring that is one too or a Dask Series."""
    check_distributed_rules(repeats, loops)
    cluster = Cluster()
    if is_dask(coloring, "Series"):
        coloring = graph.assign(color=coloring)
    ends, chosen = columns_to_check(header_of(graph), header_of(coloring), None)
    edges = FrameRows(cluster, graph, ends)
    edges.check_loops(loops)
    return check_rows(
        cluster, edges, FrameRows(cluster, coloring, chosen, "The coloring's partition"), repeats or "keep"
    )


def check_distributed_rules(repeats: str | None, loops: str | None) -> None:
    """Refuse the rules that are unknown, or that would need more than one color in a row."""
    check_rules(repeats, loops)
    if repeats == "count":
        raise OptionError('repeats="count" does not apply on Dask, where each row gets one color.')


def ends_to_color(header: Frame, columns: Columns | None) -> tuple[int, int]:
    """The positions of the ends. The colors replace a column of their name, unless it is one of these."""
    ends, source = end_positions(header, _checked(header, columns)), header.name or "The DataFrame"
    if "color" in [header.names[at] for at in ends]:
        raise InvalidGraphError(
            f"{source} has vertices in the column 'color', where the colors go. Rename it."
        )
    if "color" in header.names[header.indices :]:
        warn(f"{source} already has a column 'color'. In the result, the new colors replace it.")
    return ends


def columns_to_check(
    graph: Frame, coloring: Frame, columns: Columns | None
) -> tuple[Sequence[int], Sequence[int]]:
    """Where the graph's ends are; the coloring's, by the same names if it has them; and the colors."""
    names, ends = coloring.names, end_positions(graph, _checked(graph, columns))
    found = [at for at, name in enumerate(names) if str(name).strip().lower() in ("color", "colour")]
    if not found:
        raise InvalidGraphError(
            f"{coloring.name or 'The coloring'} has no column 'color'; it has {shown(names)}."
        )
    wanted = [graph.names[at] for at in ends]
    own = map(names.index, wanted) if all(name in names for name in wanted) else end_positions(coloring, None)
    return ends, [*own, names.index("color") if "color" in names else found[0]]


def default_repeats(header: Frame, columns: Columns | None) -> str:
    """The rule that a table with these columns has in memory. "distinct" is "keep" without a warning."""
    with warnings.catch_warnings(action="ignore", category=EdgeColorWarning):
        return frame_edges(header, False, _checked(header, columns)).repeats


def _checked(header: Frame, columns: Any) -> Columns | None:
    """Names, or numbers from 1 that count the index too. Numbers that name columns are taken as names."""
    if columns is None:
        return None
    if isinstance(columns, tuple | list) and all(name in header.names for name in columns):
        return check_columns([header.names.index(name) + 1 for name in columns], None, False)
    return [at if isinstance(at, str) else at + header.indices for at in check_columns(columns, None, False)]


def is_dask(value: Any, kind: str = "DataFrame") -> bool:
    """Whether it is a Dask DataFrame, or of another such ``kind``."""
    frames = sys.modules.get("dask.dataframe")
    return frames is not None and isinstance(value, getattr(frames, kind))
