"""The public face of the partial coloring: it checks every argument before a kernel sees it."""

import operator
import threading
from typing import Any

from edgecolor.core import Budget, Ints, partial, whole_number
from edgecolor.core.paths import Paths
from edgecolor.errors import IndexRangeError, OptionError
from edgecolor.graph import convert

MOST_COLORS = 1 << 30


class PartialColoring:
    """A proper coloring of some of a graph's edges, for writing a solver of your own.

    Edges, vertices and colors are indices: a vertex is a position in ``Graph.labels``. The structure is
    that of the built-in solvers and takes O(n + m) space, however many colors there are. A call that
    would make the coloring improper raises a ``ValueError`` and changes nothing.

    Parameters
    ----------
    graph
        Anything that `color` accepts. All its edges start without a color.
    num_colors
        The colors are ``0..num_colors-1``.

    References
    ----------
    Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time", 2024, section 3.

    Examples
    --------
    >>> import edgecolor as ec
    >>> p = ec.PartialColoring([(0, 1), (2, 3), (1, 2)], 2)
    >>> p.assign(0, 0)
    >>> p.assign(1, 1)
    >>> p.common_free_color(1, 2) is None
    True
    >>> p.swap_path(2, 1, 0)
    3
    >>> p.assign(2, p.common_free_color(1, 2))
    >>> p.colors.tolist()
    [0, 0, 1]
    """

    def __init__(self, graph: Any, num_colors: int) -> None:
        num_colors = whole_number("num_colors", num_colors)
        if num_colors > MOST_COLORS:
            raise OptionError(f"num_colors must be at most {MOST_COLORS}, not {num_colors}.")
        self._graph = convert(graph)[0]
        self._partial = partial.PartialColoring(self._graph, num_colors, Budget(interruptible=False))
        self._paths = Paths(self._partial)
        # A check and the change that it allows are one step, also for threads.
        self._lock = threading.Lock()

    @property
    def colors(self) -> Ints:
        """A copy of each edge's color, with -1 for none."""
        return self._partial.array.copy()

    def assign(self, edge: int, color: int) -> None:
        """Give an uncolored edge a color that is free at both its ends, in constant time."""
        edge, color = self._edge(edge), self._color(color)
        with self._lock:
            if self._partial.array[edge] >= 0:
                raise OptionError(f"edge {edge} has color {self._partial.array[edge]}. Unassign it first.")
            for vertex in self._graph.endpoints[edge].tolist():
                if (clash := self._partial.edge_at(vertex, color)) >= 0:
                    raise OptionError(
                        f"edge {edge} cannot have color {color}: edge {clash} has it at vertex {vertex}."
                    )
            self._partial.assign(edge, color)

    def unassign(self, edge: int) -> int | None:
        """Take an edge's color away, in constant time. Return that color, or None if it had none."""
        edge = self._edge(edge)
        with self._lock:
            return self._partial.unassign(edge) if self._partial.array[edge] >= 0 else None

    def edge_at(self, vertex: int, color: int) -> int | None:
        """The edge of this color at the vertex, or None, in constant time."""
        return _found(self._partial.edge_at(self._vertex(vertex), self._color(color)))

    def free_color(self, vertex: int) -> int | None:
        """A color that no edge at the vertex has, or None, in constant time."""
        return _found(self._partial.free_color(self._vertex(vertex)))

    def common_free_color(self, u: int, v: int) -> int | None:
        """A color that is free at both vertices, or None, in time proportional to the smaller degree."""
        return _found(self._partial.common_free_color(self._vertex(u), self._vertex(v)))

    def swap_path(self, vertex: int, a: int, b: int) -> int:
        """Exchange colors ``a`` and ``b`` on the alternating path that starts at the vertex.

        One of the two must be free there. Return the path's other end, which is the vertex itself if
        both are. The time is proportional to the path's length.
        """
        vertex, a, b = self._vertex(vertex), self._color(a), self._color(b)
        with self._lock:
            if self._partial.is_free(vertex, a):
                a, b = b, a
            if not self._partial.is_free(vertex, b):
                raise OptionError(
                    f"no path starts at vertex {vertex}: neither color {a} nor {b} is free there."
                )
            return self._paths.flip(vertex, a, b)

    def __repr__(self) -> str:
        size, done = self._graph.num_edges, int((self._partial.array >= 0).sum())
        return f"<PartialColoring: {done} of {size} edges, {self._partial.num_colors} colors>"

    def _edge(self, value: Any) -> int:
        return _index("edge", value, self._graph.num_edges)

    def _vertex(self, value: Any) -> int:
        return _index("vertex", value, self._graph.num_vertices)

    def _color(self, value: Any) -> int:
        return _index("color", value, self._partial.num_colors)


def _index(noun: str, value: Any, count: int) -> int:
    try:
        index = operator.index(value)
    except TypeError:
        raise OptionError(f"{noun} must be an integer index, not {value!r}.") from None
    if not 0 <= index < count:
        raise IndexRangeError(f"{noun} {index} is out of range: it must be at least 0 and below {count}.")
    return index


def _found(index: int) -> int | None:
    return index if index >= 0 else None
