"""Graph: the public face of a labeled graph, and the way from any input to one."""

from __future__ import annotations

import weakref
from collections.abc import Hashable
from typing import Any

import numpy as np

from edgecolor.core import Ints
from edgecolor.io.objects.convert import labeled_graph, sided_graph
from edgecolor.labeled import LabeledGraph

# The names under which pickles hold `LabeledGraph.parts`.
_PICKLED = ("_endpoints", "_labels", "_degrees", "_num_left", "_keys")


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

    def __init__(self, graph: Any, *, repeats: str | None = None, loops: str | None = None) -> None:
        self._show(convert(graph, repeats, loops)[0])

    def _show(self, graph: LabeledGraph) -> None:
        self._graph = graph if graph.face is None else LabeledGraph(*graph.parts())
        self._graph.face = weakref.ref(self)

    @staticmethod
    def bipartite(pairs_or_matrix: Any) -> Graph:
        """Build a graph whose two sides are kept apart: left 1 is not right 1."""
        return wrap(sided_graph(unwrap(pairs_or_matrix)))

    @property
    def endpoints(self) -> Ints:
        """Read-only (m, 2) int32 array: the positions in `labels` of each edge's two ends."""
        # Kernels trust these numbers. Unlike a flag, a read-only buffer cannot be made writable again.
        if "endpoints" not in self._graph.memo:
            self._graph.memo["endpoints"] = np.asarray(self._graph.endpoints.data.toreadonly())
        endpoints: Ints = self._graph.memo["endpoints"]
        return endpoints

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The vertices. Integer labels are in sorted order."""
        return self._graph.labels

    @property
    def num_vertices(self) -> int:
        """The number of vertices, isolated ones included."""
        return self._graph.num_vertices

    @property
    def num_edges(self) -> int:
        """The number of edges, each parallel one counted."""
        return self._graph.num_edges

    @property
    def max_degree(self) -> int:
        """Δ, the most edges at one vertex."""
        return self._graph.max_degree

    def __repr__(self) -> str:
        return f"<Graph: {self.num_vertices} vertices, {self.num_edges} edges, max degree {self.max_degree}>"

    def __getstate__(self) -> dict[str, Any]:
        others = {name: value for name, value in vars(self).items() if name != "_graph"}
        return others | dict(zip(_PICKLED, self._graph.parts(), strict=True))

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._show(LabeledGraph(*(state[name] for name in _PICKLED)))
        vars(self).update((name, state[name]) for name in state.keys() - {*_PICKLED, "_memo", "_max_degree"})


def wrap(graph: LabeledGraph) -> Graph:
    """The user's own `Graph` of this one, or else a new one."""
    face: Graph | None = graph.face() if graph.face else None
    if face is None:
        face, graph.face = Graph.__new__(Graph), None
        face._show(graph)
    return face


def unwrap(graph: Any) -> Any:
    """The labeled graph of a `Graph`, and anything else as it is."""
    return graph._graph if isinstance(graph, Graph) else graph


def convert(
    graph: Any, repeats: str | None = None, loops: str | None = None
) -> tuple[LabeledGraph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1)."""
    return labeled_graph(unwrap(graph), repeats, loops)
