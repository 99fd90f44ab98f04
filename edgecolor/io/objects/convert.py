"""Whatever the user passed as a graph, as a labeled graph."""

import io
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from edgecolor.core import Ints
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.frames import frame_edges, warn_if_neighbors
from edgecolor.io.objects.graph_libraries import is_instance, library_edges, library_of, multigraph_view_edges
from edgecolor.io.objects.neighbors import neighbor_edges
from edgecolor.io.pairs import Listing, index_pairs
from edgecolor.io.pairs.build import build_graph, check_rules
from edgecolor.io.pairs.matrices import array_edges, matrix_edges
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import shown


def labeled_graph(
    graph: Any, repeats: str | None = None, loops: str | None = None
) -> tuple[LabeledGraph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1)."""
    if type(graph) is list:
        return build_graph(index_pairs(graph), repeats, loops, aligned=True)
    check_rules(repeats, loops)
    if isinstance(graph, LabeledGraph):
        if repeats is None or repeats == "keep":
            return graph, None
        listing = Listing(
            graph.endpoints, graph.packed_labels, num_left=graph.num_left, keys=graph.keys, aligned=True
        )
    else:
        listing = _listing(graph, bipartite=False)
    return build_graph(listing, repeats, loops)


def sided_graph(graph: Any) -> LabeledGraph:
    """A graph with separate sides: each pair is (left, right), and a matrix sets rows against columns."""
    if isinstance(graph, LabeledGraph) and graph.num_left is not None:
        return graph
    if isinstance(graph, LabeledGraph) or library_of(graph):
        raise InvalidGraphError(
            "Graph.bipartite takes (left, right) pairs or a matrix. A graph object's vertices are distinct "
            "already: pass it as it is."
        )
    return build_graph(_listing(_nested_matrix(graph), bipartite=True))[0]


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


def _listing(graph: Any, bipartite: bool) -> Listing:
    if isinstance(graph, np.ndarray):
        return array_edges(graph, bipartite=bipartite)
    if isinstance(graph, str | os.PathLike):
        from edgecolor.io.formats.readers import read_listing

        return read_listing(graph, bipartite=bipartite)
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
    if (listing := multigraph_view_edges(graph, bipartite=bipartite)) is not None:
        return listing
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
