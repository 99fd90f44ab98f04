"""Parallel edges, taken together."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.graph import Graph, Ints


def bundles(graph: Graph) -> tuple[Ints, NDArray[np.int64], NDArray[np.int64]]:
    """The pairs of adjacent vertices, how many edges each has, and all edges listed pair by pair."""
    first, second = graph.endpoints.T
    keys = np.minimum(first, second).astype(np.int64) * graph.num_vertices + np.maximum(first, second)
    edges = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[edges], prepend=-1))
    return graph.endpoints[edges[starts]], np.diff(starts, append=graph.num_edges), edges
