"""verify: check any coloring against any graph."""

import os
from typing import Any

import numpy as np

from edgecolor.core import Array, Ints
from edgecolor.core.options import check_distance
from edgecolor.errors import OptionError
from edgecolor.graph import convert
from edgecolor.io.objects.colorings import color_numbers, colored_entries, find_edges
from edgecolor.labeled import LabeledGraph, lookup
from edgecolor.notes import counted
from edgecolor.result import EdgeColoring, coloring_of
from edgecolor.verification.checks import check_colors, check_entries, check_proof, check_result
from edgecolor.verification.report import Report, with_color_names


def verify(
    graph: Any,
    coloring: Any,
    *,
    distance: int | None = None,
    proof: str | os.PathLike[str] | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> Report:
    """Check that every edge has a color, and that no two edges at a vertex have the same one.

    The check sorts the (vertex, color) pairs, in O(m log m) time, and shares no code with the solvers. A
    result's degree, overfull or clique certificate is checked too, by counting edges.

    Parameters
    ----------
    graph, repeats, loops
        As in `color`.
    coloring
        A result; a sequence with a color for each input edge; a dict keyed by ``(u, v)``, ``(u, v, key)``
        or edge index; tuples ``(u, v, color)``; or a list of layers, each a list of edges. Colors are whole
        numbers or strings. Missing values, such as None and NaN, and negative numbers mean no color.
        A hyperedge is named by its index, or by its vertices in any order.
        If the graph is a Dask DataFrame, this may be one with a column ``color``, or a Dask Series. The
        check then runs on the cluster, and lists up to 100 faults of each kind.
    distance
        How far the edges of one color must stay apart, as in `color`. The default is a result's own, or 1.
    proof
        The stem of the files from `EdgeColoring.save_proof`. Their formula is built again and their
        refutation checked, so ``certificate_holds`` is True or False. For colors that are no result, the
        files must show that there can be no fewer.

    Returns
    -------
    Report
        True if the coloring is proper and complete. It has ``conflicts``, ``uncolored``, ``unknown``,
        ``num_colors`` and ``certificate_holds``.

    Raises
    ------
    OSError
        If a file of the proof is needed and cannot be read.
    ValueError
        If a sequence has the wrong length, or ``coloring`` has none of these forms.

    Examples
    --------
    >>> import edgecolor as ec
    >>> path = [(0, 1), (1, 2), (2, 3)]
    >>> bool(ec.verify(path, [0, 1, 0]))
    True
    >>> print(ec.verify(path, {(0, 1): 0, (2, 3): 0}))
    invalid: (1, 2) has no color
    """
    distance = None if distance is None else check_distance(distance)
    if hasattr(type(graph), "to_delayed") and hasattr(type(coloring), "to_delayed"):
        from edgecolor.api.distributed import is_dask, verify_distributed

        if is_dask(graph) and (is_dask(coloring) or is_dask(coloring, "Series")):
            if distance not in (None, 1) or proof is not None:
                raise OptionError("distance and proof do not apply on Dask. Call compute() first.")
            return verify_distributed(graph, coloring, repeats, loops)
    converted, rows = convert(graph, repeats, loops, wide=True)
    if isinstance(coloring, EdgeColoring):
        report = check_result(converted, coloring_of(coloring), distance)
        return check_proof(report, converted, coloring_of(coloring), proof)
    num_pairs = None if converted.ends is not None else converted.num_edges if rows is None else len(rows)
    entries, values = colored_entries(coloring, num_pairs)
    colors, names = color_numbers(values)
    if entries is None:
        report = _check_sequence(converted, rows, colors, distance or 1)
    else:
        edges = find_edges(graph, converted, rows, entries, colors)
        report = check_entries(converted, edges, colors, entries, distance or 1)
    return check_proof(with_color_names(report, names) if names else report, converted, distance or 1, proof)


def _check_sequence(graph: LabeledGraph, rows: Ints | None, colors: Array, distance: int) -> Report:
    if rows is not None and len(colors) == len(rows):
        edges, colors = rows[rows >= 0], colors[rows >= 0]
        colors[np.isin(edges, edges[colors < 0])] = -1  # each of an edge's pairs must have the color
        return check_entries(graph, edges, colors, lookup.labeled_edges(graph, edges), distance)
    if len(colors) != graph.num_edges:
        edge_count = counted(graph.num_edges if rows is None else len(rows), "edge")
        raise OptionError(
            f"The coloring has {counted(len(colors), 'color')}, but the graph has {edge_count}."
        )
    return check_colors(graph, colors, distance)
