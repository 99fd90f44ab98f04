"""Whatever the user passed as a graph, as a Graph."""

from typing import Any

import numpy as np

from edgecolor.graph import Graph, Ints, from_arrays


def convert(graph: Any, repeats: str | None = None, loops: str | None = None) -> tuple[Graph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1)."""
    if isinstance(graph, Graph):
        return graph, None
    labels, endpoints = np.unique(np.asarray(graph, dtype=np.int64), return_inverse=True)
    return from_arrays(endpoints.astype(np.int32).reshape(-1, 2), labels), None


def as_graph(graph: Any, repeats: str | None = None, loops: str | None = None) -> Graph:
    """The graph alone."""
    return convert(graph, repeats, loops)[0]
