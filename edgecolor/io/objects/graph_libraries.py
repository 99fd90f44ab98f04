"""Other libraries' graphs as a listing, in the order of their own edge lists.

A library is recognized through ``sys.modules``: if it has not been imported, the object is not one of its.
"""

import sys
from typing import Any

import numpy as np

from edgecolor.io.pairs import Listing, index_pairs, settle_labels
from edgecolor.io.pairs.object_labels import Numbering, integer_pairs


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


def library_edges(graph: Any, library: str) -> Listing:
    """The pairs of a NetworkX, rustworkx or igraph graph. The last two's labels are their vertex indices."""
    if library == "networkx":
        listing, directed = _networkx_edges(graph), graph.is_directed()
    elif library == "rustworkx":
        listing = _indexed_edges(
            list(graph.edge_list()), np.sort(np.fromiter(graph.node_indices(), np.int64))
        )
        directed = is_instance(graph, "rustworkx", "PyDiGraph")
    else:
        listing, directed = (
            _indexed_edges(graph.get_edgelist(), np.arange(graph.vcount())),
            graph.is_directed(),
        )
    return listing._replace(repeats="auto" if directed else "keep", aligned=True)


def _networkx_edges(graph: Any) -> Listing:
    # An undirected graph's edge view skips the neighbors that have had their turn, as one_way does.
    numbering = Numbering()
    numbering.number_all([vertex for vertex, _ in graph.adjacency()])
    keys: list[Any] | None = [] if graph.is_multigraph() else None
    pairs = numbering.walk(graph.adjacency(), not graph.is_directed(), keys)
    return Listing(*settle_labels(pairs, numbering.labels), keys=keys)


def multigraph_view_edges(view: Any, *, bipartite: bool) -> Listing | None:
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
    listing = index_pairs([triple[:2] for triple in triples], vertices=vertices, bipartite=bipartite)
    return listing._replace(repeats=repeats, aligned=aligned, keys=[triple[2] for triple in triples])


def _indexed_edges(pairs: list[tuple[int, int]], vertices: Any) -> Listing:
    """``vertices`` are sorted indices, perhaps with holes."""
    position = np.zeros(vertices.max(initial=-1) + 1, np.int32)
    position[vertices] = np.arange(len(vertices))
    return Listing(position.take(np.asarray(integer_pairs(pairs))), vertices)
