"""EdgeColoring: the colors of a graph's edges, and the proof of their lower bound."""

from __future__ import annotations

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor.bound import Bound, Certificate
from edgecolor.core.index_graph import Ints
from edgecolor.errors import OptionError
from edgecolor.graph import Graph, unwrap, wrap
from edgecolor.labeled import Coloring, lookup
from edgecolor.labeled.coloring import find_edge, grouped, require_pairs


class EdgeColoring:
    """A proper coloring of a graph's edges, as `color` and `load` return it. It cannot be changed.

    Examples
    --------
    >>> import edgecolor as ec
    >>> r = ec.color([("a", "b"), ("b", "c"), ("c", "d")])
    >>> r
    <EdgeColoring: 3 edges, 2 colors, optimal>
    >>> r["a", "b"] == r["d", "c"]
    True
    >>> sorted(r.classes())
    [[('a', 'b'), ('c', 'd')], [('b', 'c')]]
    """

    __slots__ = ("__weakref__", "_coloring", "_colors", "_graph")
    __iter__ = None  # or else Python would iterate by calling __getitem__ with 0, 1, ...

    def __init__(
        self,
        graph: Graph,
        colors: Ints,
        num_colors: int,
        bound: Bound,
        solver: str,
        reason: str,
        rows: Ints | None = None,
        distance: int = 1,
    ) -> None:
        self._graph: Graph | None = graph
        self._coloring = Coloring(unwrap(graph), colors, num_colors, bound, solver, reason, rows, distance)
        self._colors: Ints | None = None

    @property
    def colors(self) -> Ints:
        """Read-only int32 array: the color of each input edge, in input order. A dropped loop has -1."""
        if self._colors is None:
            colors = lookup.per_input_pair(self._coloring.colors, self._coloring.rows)
            colors.setflags(write=False)
            self._colors = colors
        return self._colors

    @property
    def num_colors(self) -> int:
        """The highest color plus one. Only `extend` leaves colors below that unused."""
        return self._coloring.num_colors

    @property
    def max_degree(self) -> int:
        """Δ, the most edges at one vertex."""
        return self._coloring.graph.max_degree

    @property
    def lower_bound(self) -> int:
        """It is proven that no coloring has fewer colors."""
        return self._coloring.bound.value

    @property
    def optimal(self) -> bool:
        """Whether `num_colors` equals `lower_bound`. False means "not proven", not "can be improved"."""
        return bool(self._coloring.num_colors == self._coloring.bound.value)

    @property
    def certificate(self) -> Certificate:
        """Why `lower_bound` holds."""
        return lookup.certificate_of(self._coloring.graph, self._coloring.bound, self._coloring.rows)

    @property
    def distance(self) -> int:
        """How far the edges of one color stay apart, as `color` was asked."""
        return self._coloring.distance

    @property
    def solver(self) -> str:
        """The name of the solver that was asked for."""
        return self._coloring.solver

    @property
    def reason(self) -> str:
        """Which step found the coloring, in words that may change between versions."""
        return self._coloring.reason

    @property
    def graph(self) -> Graph:
        """The graph that was colored, after merging repeats and dropping loops. It may be a `Hypergraph`."""
        self._graph = self._graph or wrap(self._coloring.graph)
        return self._graph

    def __repr__(self) -> str:
        return f"<EdgeColoring: {self._coloring}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return EdgeColoring, (self.graph, *self._coloring[1:])

    def __getitem__(self, edge: tuple[Hashable, ...]) -> int:
        """The color of the edge ``u, v``, of the parallel edge ``u, v, key``, or of a hyperedge.

        The ends may come in either order; with separate sides, the left one comes first.
        """
        return int(self._coloring.colors[find_edge(self._coloring.graph, edge)])

    def colors_between(self, u: Hashable, v: Hashable) -> list[int]:
        """The colors of all edges that join ``u`` and ``v``, in input order; empty if there are none.

        Examples
        --------
        >>> import edgecolor as ec
        >>> sorted(ec.color([("a", "b"), ("a", "b")]).colors_between("b", "a"))
        [0, 1]
        """
        require_pairs(self._coloring.graph, "colors_between()")
        colors: list[int] = self._coloring.colors[lookup.edges_between(self._coloring.graph, u, v)].tolist()
        return colors

    def classes(self) -> list[list[tuple[Any, ...]]]:
        """Per color, its edges in input order, each once and in the direction in which it was first given."""
        return self._coloring.classes()

    def as_dict(self, *, both_directions: bool = False) -> dict[tuple[Any, ...], int]:
        """The color of each edge, keyed ``(u, v)``, or by a hyperedge's vertices.

        A NetworkX multigraph is keyed ``(u, v, key)``. So is any other graph with parallel edges, whose keys
        count 0, 1, ... for each pair of vertices.

        Parameters
        ----------
        both_directions
            Add ``(v, u)`` for each edge. An error with separate sides.

        Examples
        --------
        >>> import edgecolor as ec
        >>> ec.color([("a", "b")]).as_dict(both_directions=True)
        {('a', 'b'): 0, ('b', 'a'): 0}
        """
        if both_directions and self._coloring.graph.num_left is not None:
            raise OptionError("both_directions does not fit separate sides: each edge is (left, right).")
        return self._coloring.as_dict(both_directions)

    def grouped(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """``(order, offsets)``: the edges ``order[offsets[c]:offsets[c + 1]]`` have color c.

        The entries of ``order`` are positions in `colors`. Of merged pairs only the first is listed, and
        dropped loops are not, so that the edges of a group never share a vertex.

        Examples
        --------
        >>> import edgecolor as ec
        >>> r = ec.color([(0, 1), (1, 2), (2, 3), (3, 0)])
        >>> order, offsets = r.grouped()
        >>> r.colors[order].tolist(), offsets.tolist()
        ([0, 0, 1, 1], [0, 2, 4])
        """
        order, offsets = grouped(self._coloring.colors, self._coloring.num_colors)
        return (
            order if self._coloring.rows is None else lookup.first_rows(self._coloring.rows)[order]
        ), offsets

    def partners(self) -> Ints:
        """A (num_colors, n) array: each vertex's partner in each round, or -1 when it is idle.

        Vertices are positions in ``graph.labels``.

        Examples
        --------
        >>> import edgecolor as ec
        >>> sorted(ec.color([(0, 1), (1, 2)]).partners().tolist())
        [[-1, 2, 1], [1, 0, -1]]
        """
        return self._coloring.partners()

    def as_sparse(self) -> Any:
        """A ``scipy.sparse.csr_array`` that holds each edge's color plus one.

        With separate sides it is left by right, and otherwise symmetric, in the order of ``graph.labels``.
        So a matrix comes back in its own shape. Parallel edges are an error.

        Examples
        --------
        >>> import edgecolor as ec
        >>> ec.color(ec.Graph.bipartite([[1, 0, 0], [0, 0, 1]])).as_sparse().toarray().tolist()
        [[1, 0, 0], [0, 0, 1]]
        """
        return self._coloring.as_sparse()

    def annotate(self, graph: Any, name: str = "color") -> None:
        """Write the colors onto a NetworkX, igraph or rustworkx graph, as the edge attribute ``name``.

        Both directions of a merged edge get its color, and loops get -1. A rustworkx edge's payload becomes
        a new dict: a dict's items are kept, and any other payload but None is kept under ``"weight"``. If
        ``graph`` has an edge that was not colored, that is an error and nothing is written.
        """
        from edgecolor.io.objects.annotate import annotate

        require_pairs(self._coloring.graph, "annotate()")
        annotate(self._coloring, graph, name)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the graph, the colors and the certificate as JSON, for `load`.

        An existing file is replaced only when the new one is complete.
        """
        from edgecolor.io.results.saved import write_coloring

        write_coloring(self._coloring, path)

    def save_proof(self, stem: str | os.PathLike[str], *, time_limit: float | None = None) -> bool:
        """Prove an ``"exhaustive"`` certificate in files that `verify` and standard SAT checkers accept.

        ``stem.cnf`` gets a formula in DIMACS, which can be satisfied if ``lower_bound - 1`` colors suffice,
        and ``stem.drup`` its refutation. Both are written whole, or neither. Needs the extra ``exact``.

        Returns
        -------
        bool
            Whether the files were written. Any other certificate is a count and needs none, as a warning
            says.

        Raises
        ------
        UndecidedError
            If ``time_limit`` seconds pass first, or the edges times the colors are over 2 million.
        NotApplicableError
            If the bound rests on the constraints of `extend`.
        """
        from edgecolor.core import make_job
        from edgecolor.io.results.proof_files import write_proof

        return write_proof(self._coloring, stem, make_job(time_limit=time_limit).budget)

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        kind: str = "auto",
        positions: Mapping[Any, Sequence[float]] | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the coloring, and return the Matplotlib axes. Needs the extra ``plot``.

        Parameters
        ----------
        path
            A file to write, such as ``"rounds.png"`` or ``"rounds.svg"``. Then no window is opened.
        kind
            ``"graph"``; ``"grid"``, of vertices against rounds; or ``"auto"``, which draws the graph while
            it is small and has few colors.
        positions
            For the graph: ``(x, y)`` for each label, or for each ``("left", label)`` and
            ``("right", label)`` with separate sides.
        ax
            Matplotlib axes to draw on.
        """
        from edgecolor.io.plot import plot

        return plot(self._coloring, path, kind, positions, ax)


def result_of(coloring: Coloring) -> EdgeColoring:
    """The public face of a record. Its `Graph` is made when it is asked for."""
    result = EdgeColoring.__new__(EdgeColoring)
    result._coloring, result._graph, result._colors = coloring, None, None
    return result


def coloring_of(result: EdgeColoring) -> Coloring:
    """The record behind a result."""
    return result._coloring
