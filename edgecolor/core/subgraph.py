"""The subgraph made of some edges, with its vertices renumbered."""

import numpy as np

from edgecolor.core.index_graph import IndexGraph, Ints


def edge_subgraph(graph: IndexGraph, edges: Ints) -> tuple[IndexGraph, Ints]:
    """The graph of these edges in this order, and for each of its vertices the one in ``graph``.

    The time depends on the subgraph alone, so that many small ones can be cut from a large graph.
    """
    ends = graph.endpoints.take(edges, axis=0)
    if 32 * len(edges) < graph.num_vertices:
        vertices, inverse, degrees = np.unique(ends, return_inverse=True, return_counts=True)
        renumbered = inverse.astype(np.int32).reshape(-1, 2)
    else:
        degrees = np.bincount(ends.ravel(), minlength=graph.num_vertices)
        present = degrees > 0
        vertices = np.flatnonzero(present).astype(np.int32)
        degrees = degrees[vertices]
        renumbered = (np.cumsum(present, dtype=np.int32) - 1).take(ends)
    subgraph = IndexGraph(renumbered, len(vertices), degrees=degrees.astype(np.int32))
    return subgraph, vertices
