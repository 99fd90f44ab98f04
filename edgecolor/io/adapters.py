"""Other libraries' graphs as raw pairs, in the order of their own edge lists.

A library is recognized through ``sys.modules``: if it has not been imported, the object is not one of its.
"""

import sys
from typing import Any

import numpy as np

from edgecolor.io.labels import index_pairs, settle_labels
from edgecolor.io.raw import RawEdges
from edgecolor.io.walk import Numbering, integer_pairs


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Whether ``value`` is of one of a module's classes, without importing the module."""
    found = sys.modules.get(module)
    return found is not None and any(isinstance(value, getattr(found, name, ())) for name in classes)


def library_of(graph: object) -> str | None:
    """The name of the graph library that ``graph`` belongs to."""
    if is_instance(graph, "networkx", "Graph"):
        return "networkx"
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return "rustworkx"
    return "igraph" if is_instance(graph, "igraph", "Graph") else None


def library_edges(graph: Any, library: str) -> RawEdges:
    """The pairs of a NetworkX, rustworkx or igraph graph. The last two's labels are their vertex indices."""
    if library == "networkx":
        raw, directed = _networkx_edges(graph), graph.is_directed()
    elif library == "rustworkx":
        raw = _indexed_edges(list(graph.edge_list()), np.sort(np.fromiter(graph.node_indices(), np.int64)))
        directed = is_instance(graph, "rustworkx", "PyDiGraph")
    else:
        raw, directed = _indexed_edges(graph.get_edgelist(), np.arange(graph.vcount())), graph.is_directed()
    return raw._replace(repeats="auto" if directed else "keep", aligned=True)


def _networkx_edges(graph: Any) -> RawEdges:
    # An undirected graph's edge view skips the neighbors that have had their turn, as one_way does.
    numbering = Numbering()
    numbering.number_all([vertex for vertex, _ in graph.adjacency()])
    keys: list[Any] | None = [] if graph.is_multigraph() else None
    pairs = numbering.walk(graph.adjacency(), not graph.is_directed(), keys)
    return RawEdges(*settle_labels(pairs, numbering.labels), keys=keys)


def multigraph_view_edges(view: Any, *, bipartite: bool) -> RawEdges | None:
    """The pairs and keys of a NetworkX multigraph's ``edges`` or ``adj``; None for anything else."""
    if is_instance(view, "networkx.classes.reportviews", "OutMultiEdgeView"):
        triples, repeats, aligned = list(view), "keep", True
    elif is_instance(view, "networkx.classes.coreviews", "MultiAdjacencyView"):
        triples = [
            (u, v, key) for u, neighbors in view.items() for v, keys in neighbors.items() for key in keys
        ]
        repeats, aligned = "auto", False
    else:
        return None
    vertices = () if aligned or bipartite else view
    raw = index_pairs([triple[:2] for triple in triples], vertices=vertices, bipartite=bipartite)
    return raw._replace(repeats=repeats, aligned=aligned, keys=[triple[2] for triple in triples])


def _indexed_edges(pairs: list[tuple[int, int]], vertices: Any) -> RawEdges:
    """``vertices`` are sorted indices, perhaps with holes."""
    position = np.zeros(vertices.max(initial=-1) + 1, np.int32)
    position[vertices] = np.arange(len(vertices))
    return RawEdges(position.take(np.asarray(integer_pairs(pairs))), vertices)
