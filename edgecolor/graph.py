"""Graph and Hypergraph: the public faces of a labeled graph, and the way from any input to one."""

from __future__ import annotations

import copy
import functools
import weakref
from collections.abc import Callable, Hashable
from typing import Any, cast

import numpy as np

from edgecolor.core import Ints
from edgecolor.errors import NotApplicableError, OptionError
from edgecolor.io.pairs.build import check_rules
from edgecolor.labeled import LabeledGraph

# The names under which pickles hold `LabeledGraph.parts`.
_PICKLED = ("_endpoints", "_labels", "_degrees", "_num_left", "_keys")


class _Face:
    def _show(self, graph: LabeledGraph) -> None:
        self._graph = graph if graph.face is None else copy.copy(graph)
        self._graph.face = weakref.ref(self)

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
        sizes = f"{self.num_vertices} vertices, {self.num_edges} edges, max degree {self.max_degree}"
        return f"<{'Graph' if isinstance(self, Graph) else 'Hypergraph'}: {sizes}>"


class Graph(_Face):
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

    @staticmethod
    def bipartite(pairs_or_matrix: Any) -> Graph:
        """Build a graph whose two sides are kept apart: left 1 is not right 1."""
        from edgecolor.io.objects.convert import sided_graph

        return wrap(sided_graph(unwrap(pairs_or_matrix)))

    @property
    def endpoints(self) -> Ints:
        """Read-only (m, 2) int32 array: the positions in `labels` of each edge's two ends."""
        # Kernels trust these numbers. Unlike a flag, a read-only buffer cannot be made writable again.
        if "endpoints" not in self._graph.memo:
            self._graph.memo["endpoints"] = np.asarray(self._graph.endpoints.data.toreadonly())
        endpoints: Ints = self._graph.memo["endpoints"]
        return endpoints

    def __getstate__(self) -> dict[str, Any]:
        others = {name: value for name, value in vars(self).items() if name != "_graph"}
        return others | dict(zip(_PICKLED, self._graph.parts(), strict=True))

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._show(LabeledGraph(*(state[name] for name in _PICKLED)))
        vars(self).update((name, state[name]) for name in state.keys() - {*_PICKLED, "_memo", "_max_degree"})


class Hypergraph(_Face):
    """Immutable edges with any number of ends, such as a mesh's cells. Two that share a vertex conflict.

    A vertex that an edge lists twice counts once, and an edge that is listed twice is two edges. If all edges
    are pairs, every function gives just what it gives for that `Graph`, and so does ``result.graph``.

    Parameters
    ----------
    edges
        An iterable of collections of hashables, of any sizes, or a dict of such; an (m, k) array or table;
        or a SciPy sparse incidence matrix with one row for each edge. It is not changed.

    Examples
    --------
    >>> import edgecolor as ec
    >>> cells = ec.Hypergraph([(0, 1, 2), (2, 3, 4), (4, 5, 0), (1, 3)])
    >>> result = ec.color(cells)
    >>> result.num_colors, result.certificate.kind
    (3, 'clique')
    """

    def __init__(self, edges: Any) -> None:
        from edgecolor.io.objects.hyperedges import labeled_hypergraph
        from edgecolor.io.tables.table import frame_table

        if (frame := frame_table(edges)) is not None:
            from edgecolor.io.tables.hyperedges import read_hyperedges

            edges = read_hyperedges(frame)
        self._graph = copy.copy(edges._graph) if isinstance(edges, _Face) else labeled_hypergraph(edges)
        self.__setstate__({})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if self._graph.ends is not None:
            self._show(self._graph)


def wrap(graph: LabeledGraph) -> Graph:
    """The user's own `Graph` or `Hypergraph` of this one, or else a new one."""
    face: Graph | None = graph.face() if graph.face else None
    if face is None:
        kind: Any = Graph if graph.ends is None else Hypergraph
        face, graph.face = cast(Graph, kind.__new__(kind)), None
        face._show(graph)
    return face


def wrap_hyperedges(graph: LabeledGraph) -> Hypergraph:
    """A new `Hypergraph`, also if all its edges are pairs."""
    face = Hypergraph.__new__(Hypergraph)
    face.__setstate__({"_graph": graph})
    return face


def unwrap(graph: Any) -> Any:
    """The labeled graph of a `Graph` or a `Hypergraph`, and anything else as it is."""
    return graph._graph if isinstance(graph, _Face) else graph


@functools.cache
def _converter() -> Callable[[Any, str | None, str | None], tuple[LabeledGraph, Ints | None]]:
    """Imported at the first use, which a graph from a file is spared, and not in each call."""
    from edgecolor.io.objects.convert import labeled_graph

    return labeled_graph


def convert(
    graph: Any, repeats: str | None = None, loops: str | None = None, *, wide: bool = False
) -> tuple[LabeledGraph, Ints | None]:
    """The graph and, where pairs were merged or dropped, the edge that each pair became (or -1).

    Only a caller that is ``wide`` takes edges that are not pairs.
    """
    graph = unwrap(graph)
    if not isinstance(graph, LabeledGraph) or graph.ends is None:
        return _converter()(graph, repeats, loops)
    if not wide:
        raise NotApplicableError("This needs a graph, whose edges have two ends each, not a Hypergraph.")
    check_rules(repeats, loops)
    if repeats not in (None, "keep"):
        raise OptionError(f'repeats="{repeats}" is a rule for pairs. A Hypergraph keeps its repeated edges.')
    return graph, None
