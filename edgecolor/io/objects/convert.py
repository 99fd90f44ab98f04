"""Whatever the user passed as a graph, as a labeled graph."""

import io
import os
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from edgecolor.core import Ints
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.graph_libraries import is_instance, library_edges, library_of, multigraph_view_edges
from edgecolor.io.objects.neighbors import neighbor_edges, warn_if_neighbors
from edgecolor.io.pairs import Listing, index_integers, index_pairs
from edgecolor.io.pairs.build import build_graph, check_rules
from edgecolor.io.pairs.matrices import array_edges, matrix_edges
from edgecolor.io.pairs.object_labels import plain_pairs
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import shown

_MOST_KEYS = 30  # of a dict that may hold columns


def labeled_graph(
    graph: Any, repeats: str | None = None, loops: str | None = None
) -> tuple[LabeledGraph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1)."""
    if type(graph) is list and repeats is None and loops is None and (plain := plain_pairs(graph)):
        endpoints, degrees = plain
        if degrees is None:
            return build_graph(index_integers(endpoints), aligned=True)
        return LabeledGraph(endpoints, range(len(degrees)), degrees), None
    check_rules(repeats, loops)
    if type(graph) is list and repeats != "count" and not (graph and type(graph[0]) is dict):
        return build_graph(index_pairs(graph), repeats, loops, aligned=True)
    if isinstance(graph, LabeledGraph):
        if repeats is None or repeats == "keep":
            return graph, None
        listing = Listing(
            graph.endpoints, graph.packed_labels, num_left=graph.num_left, keys=graph.keys, aligned=True
        )
    elif repeats == "count":
        listing = _counted_listing(graph)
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


def _counted_listing(graph: Any) -> Listing:
    """Also triples, a square list of lists, and a dict from pairs to counts."""
    if isinstance(graph, Mapping) and all(
        type(key) is tuple and np.isscalar(count) for key, count in graph.items()
    ):
        graph = [(*pair, count) for pair, count in graph.items()]
    if isinstance(graph, Iterator) or is_instance(graph, "networkx.classes.reportviews", "OutEdgeDataView"):
        graph = list(graph)
    array = _nested_matrix(graph)
    if isinstance(array, np.ndarray) and array.ndim == 2 and array.dtype.kind in "biuf":
        height, width = array.shape
        is_matrix = height == width == 3 and np.array_equal(array, array.T) and not array.diagonal().any()
        if width > 3 or is_matrix or height == width == 2:
            return matrix_edges(array)
    if isinstance(graph, np.ndarray) and graph.ndim == 2 and graph.shape[1] == 3:
        return array_edges(graph[:, :2])._replace(counts=lambda: graph[:, 2])
    if isinstance(graph, list | tuple) and all(
        isinstance(row, list | tuple) and len(row) == 3 for row in graph
    ):
        counts = np.fromiter((row[2] for row in graph), object, len(graph))
        return index_pairs([row[:2] for row in graph])._replace(counts=lambda: counts)
    return _listing(graph, bipartite=False)


def _table_listing(graph: Any, bipartite: bool) -> Listing | None:
    """The edges of a table, or of a dict that holds columns or the lists "nodes" and "edges"."""
    from edgecolor.io.objects.frames import dict_frame, frame_of

    if isinstance(graph, Mapping) and (
        "nodes" in graph or "vertices" in graph or graph.keys() <= {"edges", "name"}
    ):
        from edgecolor.io.objects.node_link import edge_entries, node_link_edges

        if (entries := edge_entries(graph, "The dict")) is not None:
            listing = node_link_edges(graph, entries, "The dict", bipartite)
            is_plain = listing.repeats == "auto" and not graph.get("directed")
            return listing._replace(repeats="keep" if is_plain else listing.repeats, aligned=True)
    frame = dict_frame(graph) if isinstance(graph, Mapping) else frame_of(graph)
    if frame is None:
        return None
    from edgecolor.io.tables.frames import frame_edges

    return frame_edges(frame, bipartite)


def _may_be_table(graph: Any) -> bool:
    """A quick test, which spares other input the import of the readers of tables."""
    if isinstance(graph, np.ndarray):
        return len(graph.dtype.names or ()) > 2
    if isinstance(graph, Mapping):
        key, values = next(iter(graph.items()), (None, None))
        if type(key) is not str or len(graph) > _MOST_KEYS:
            return False
        other = next(iter(values), None) if isinstance(values, list | tuple | set | dict) else None
        return not (type(other) is str and other in graph)
    if isinstance(graph, list | tuple):
        return len(graph) > 0 and isinstance(graph[0], Mapping)
    return hasattr(type(graph), "columns") or hasattr(type(graph), "schema")


def _listing(graph: Any, bipartite: bool) -> Listing:
    if _may_be_table(graph) and (table := _table_listing(graph, bipartite)) is not None:
        return table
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
    if is_instance(graph, "networkx.classes.reportviews", "OutEdgeDataView"):
        pairs = (edge[:2] for edge in pairs)
    return index_pairs(pairs, bipartite=bipartite)._replace(aligned=True)
