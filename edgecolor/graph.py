"""Graph: endpoints as integers, and the labels that they stand for."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int32]
Labels: TypeAlias = Sequence[Hashable] | NDArray[np.integer[Any]]

# Kernels index half-edges, and padded copies of a graph, with int32.
MAX_EDGES = 200_000_000
MAX_VERTICES = 400_000_000


class Graph:
    """An immutable undirected multigraph without loops.

    Parameters
    ----------
    graph
        Anything that `color` accepts.
    repeats, loops
        What to do with repeated pairs and self-loops, as in `color`.

    Examples
    --------
    >>> import edgecolor as ec
    >>> g = ec.Graph([("a", "b"), ("b", "c")])
    >>> g.labels, g.endpoints.tolist(), g.max_degree
    (('a', 'b', 'c'), [[0, 1], [1, 2]], 2)
    """

    _endpoints: Ints
    _labels: Labels
    _degrees: Ints
    _max_degree: int
    # With separate sides: vertices below this index are left, and each edge is (left, right).
    _num_left: int | None
    # A NetworkX multigraph's key for each edge.
    _keys: Sequence[Hashable] | None
    # What has been worked out about the graph so far, by name.
    _memo: dict[str, Any]

    def __init__(self, graph: Any, *, repeats: str | None = None, loops: str | None = None) -> None:
        from edgecolor.api.convert import as_graph

        self.__dict__.update(as_graph(graph, repeats=repeats, loops=loops).__dict__)

    @staticmethod
    def bipartite(pairs_or_matrix: Any) -> Graph:
        """Build a graph whose two sides are kept apart: left 1 is not right 1."""
        from edgecolor.api.convert import as_bipartite_graph

        return as_bipartite_graph(pairs_or_matrix)

    @property
    def endpoints(self) -> Ints:
        """Read-only (m, 2) int32 array: the positions in `labels` of each edge's two ends."""
        # Kernels trust these numbers. Unlike a flag, a read-only buffer cannot be made writable again.
        if "endpoints" not in self._memo:
            self._memo["endpoints"] = np.asarray(self._endpoints.data.toreadonly())
        endpoints: Ints = self._memo["endpoints"]
        return endpoints

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The vertices. Integer labels are in sorted order."""
        if not isinstance(self._labels, tuple):
            known = self._labels
            self._labels = tuple(known.tolist() if isinstance(known, np.ndarray) else known)
        return self._labels

    @property
    def num_vertices(self) -> int:
        """The number of vertices, isolated ones included."""
        return len(self._degrees)

    @property
    def num_edges(self) -> int:
        """The number of edges, each parallel one counted."""
        return len(self._endpoints)

    @property
    def max_degree(self) -> int:
        """Δ, the most edges at one vertex."""
        return self._max_degree

    def __repr__(self) -> str:
        return f"<Graph: {self.num_vertices} vertices, {self.num_edges} edges, max degree {self.max_degree}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_memo": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._endpoints.setflags(write=False)


def from_arrays(
    endpoints: Ints,
    labels: Labels,
    *,
    degrees: Ints | None = None,
    num_left: int | None = None,
    keys: Sequence[Hashable] | None = None,
) -> Graph:
    """Wrap arrays that nobody else will change, without checking them.

    ``endpoints`` is C-contiguous int32, has no loops, and holds positions in ``labels``.
    """
    if degrees is None:
        degrees = np.bincount(endpoints.ravel(), minlength=len(labels)).astype(np.int32)
    endpoints.setflags(write=False)
    graph = Graph.__new__(Graph)
    graph._endpoints = endpoints
    graph._labels = labels
    graph._degrees = degrees
    graph._max_degree = int(degrees[degrees.argmax()]) if len(degrees) else 0
    graph._num_left = num_left
    graph._keys = keys
    graph._memo = {}
    return graph


def label_of(graph: Graph, vertex: int) -> Hashable:
    """The label of one vertex, without building the whole tuple of labels."""
    labels = graph._labels
    return int(labels[vertex]) if isinstance(labels, np.ndarray) else labels[vertex]


def sided_label(graph: Graph, vertex: int) -> Hashable:
    """The label of a vertex; with separate sides, the pair ("left" or "right", label)."""
    label = label_of(graph, vertex)
    if graph._num_left is None:
        return label
    return ("left" if vertex < graph._num_left else "right", label)
