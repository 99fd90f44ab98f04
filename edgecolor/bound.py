"""A lower bound on the number of colors, on vertex indices."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edgecolor.graph import Graph, Ints


class Bound(NamedTuple):
    """At least ``value`` colors are needed, because of ``vertices``.

    degree: the one vertex has that many edges. overfull: the odd set holds that many edges per matching.
    exhaustive: a complete search of the subgraph on these vertices found no coloring with fewer.

    A result of `balanced` or `extend` is bounded under the constraints of its call. There the search of
    "exhaustive" kept to them, and there are three more kinds. capacity: the edges fill that many classes
    of the largest size allowed (no vertices). fixed: an edge between the two vertices is fixed to color
    ``value - 1``. forbidden: with fewer, the fixed and forbidden colors leave too few for the edges at the
    one vertex, or between the two.
    """

    value: int
    kind: Literal["degree", "overfull", "exhaustive", "capacity", "fixed", "forbidden"]
    vertices: Sequence[int] | Ints

    def lifted(self, vertices: Ints) -> "Bound":
        """A subgraph's bound on the whole graph, in which its vertex v is ``vertices[v]``."""
        return self._replace(vertices=vertices.take(self.vertices))


def degree_bound(graph: Graph) -> Bound:
    """The bound Δ, shown by the first vertex of that degree."""
    return Bound(graph.max_degree, "degree", (int(graph._degrees.argmax()),) if graph.num_edges else ())
