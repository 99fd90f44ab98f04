"""Whatever the user passed as a graph, as a Graph."""

import io
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.graph import Graph, Ints
from edgecolor.io.adapters import is_instance, library_edges, library_of, multigraph_view_edges
from edgecolor.io.build import build_graph, check_rules
from edgecolor.io.frames import frame_edges, warn_if_neighbors
from edgecolor.io.labels import index_pairs
from edgecolor.io.matrices import array_edges, matrix_edges
from edgecolor.io.neighbors import neighbor_edges
from edgecolor.io.raw import RawEdges
from edgecolor.notes import shown


def convert(graph: Any, repeats: str | None = None, loops: str | None = None) -> tuple[Graph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1)."""
    if type(graph) is list:
        return build_graph(index_pairs(graph), repeats, loops, aligned=True)
    check_rules(repeats, loops)
    if isinstance(graph, Graph):
        if repeats is None or repeats == "keep":
            return graph, None
        raw = RawEdges(
            graph.endpoints, graph._labels, num_left=graph._num_left, keys=graph._keys, aligned=True
        )
    else:
        raw = _raw_edges(graph, bipartite=False)
    return build_graph(raw, repeats, loops)


def as_graph(graph: Any, repeats: str | None = None, loops: str | None = None) -> Graph:
    """The graph alone."""
    return convert(graph, repeats, loops)[0]


def as_bipartite_graph(graph: Any) -> Graph:
    """A graph with separate sides: each pair is (left, right), and a matrix sets rows against columns."""
    if isinstance(graph, Graph) and graph._num_left is not None:
        return graph
    if isinstance(graph, Graph) or library_of(graph):
        raise InvalidGraphError(
            "Graph.bipartite takes (left, right) pairs or a matrix. A graph object's vertices are distinct "
            "already: pass it as it is."
        )
    return build_graph(_raw_edges(_nested_matrix(graph), bipartite=True))[0]


def _nested_matrix(graph: Any) -> Any:
    """A list of equally long lists of numbers as an array, unless they are pairs; anything else as it is."""
    if isinstance(graph, list | tuple) and graph and all(isinstance(row, list | np.ndarray) for row in graph):
        try:
            array = np.array(graph) if len(graph[0]) != 2 else None
        except (TypeError, ValueError):
            array = None
        if array is not None and array.dtype.kind in "biuf":
            return array
    return graph


def _raw_edges(graph: Any, bipartite: bool) -> RawEdges:
    if isinstance(graph, np.ndarray):
        return array_edges(graph, bipartite=bipartite)
    if isinstance(graph, str | os.PathLike):
        from edgecolor.io.files import read_raw

        return read_raw(graph, bipartite=bipartite)
    if is_instance(graph, "qiskit.transpiler", "CouplingMap") and not bipartite:
        graph = graph.graph  # a directed rustworkx graph
    if library := library_of(graph):
        return library_edges(graph, library)
    if is_instance(graph, "scipy.sparse", "sparray", "spmatrix"):
        return matrix_edges(graph, bipartite=bipartite)
    if is_instance(graph, "pandas", "DataFrame"):
        return frame_edges(graph, bipartite=bipartite)
    if is_instance(graph, "pandas", "Series"):
        warn_if_neighbors(graph)
    if (raw := multigraph_view_edges(graph, bipartite=bipartite)) is not None:
        return raw
    # NetworkX's edge views are mappings too, from each edge to its attributes.
    if isinstance(graph, Mapping) and not is_instance(graph, "networkx.classes.reportviews", "OutEdgeView"):
        return neighbor_edges(graph, bipartite=bipartite)
    if hasattr(graph, "__array__"):
        return array_edges(np.asarray(graph), bipartite=bipartite)
    try:
        pairs = None if isinstance(graph, bytes | bytearray | io.IOBase) else iter(graph)
    except TypeError:
        pairs = None
    if pairs is None:
        raise InvalidGraphError(
            f"{shown(graph)} is not a graph. Pass pairs of vertices, an (m, 2) array, a dict of neighbors, a "
            "path, a sparse matrix, a DataFrame, or a NetworkX, rustworkx or igraph graph."
        )
    return index_pairs(pairs, bipartite=bipartite)._replace(aligned=True)
