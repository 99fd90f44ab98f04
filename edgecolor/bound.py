"""A lower bound on the number of colors: a Bound in indices, and a Certificate in the user's labels."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple


class Bound(NamedTuple):
    """At least ``value`` colors are needed, because of ``vertices``. `Certificate` explains the kinds."""

    value: int
    kind: Literal["degree", "overfull", "exhaustive", "capacity", "fixed", "forbidden", "clique"]
    vertices: Any  # a sequence or an array of indices
    edges: Any = ()  # likewise, for a clique and for a search among wider conflicts

    def lifted(self, vertices: Any) -> "Bound":
        """A subgraph's bound on the whole graph, in which its vertex v is ``vertices[v]``."""
        return self._replace(vertices=vertices.take(self.vertices))


@dataclass(frozen=True)
class Certificate:
    """Why a lower bound holds.

    Attributes
    ----------
    kind
        ``"degree"``: the one vertex has that many edges. ``"overfull"``: the vertices are an odd set S, and
        a color fits on at most ⌊|S|/2⌋ of the edges inside it. ``"exhaustive"``: a complete search of the
        edges among the vertices found nothing better. ``"clique"``: so many ``edges`` conflict pairwise.
        `balanced`, `extend` and `timetable` add the kinds ``"capacity"``, ``"fixed"`` and ``"forbidden"``,
        which rest on the constraints of their call: the edges fill that many classes of the largest size; an
        edge between the two vertices is fixed to the highest color; too few colors are left for the edges at
        the one vertex, or among the several.
    vertices
        Labels. With separate sides, each is ``("left", label)`` or ``("right", label)``. From
        `timetable`, each is ``("teacher", name)``, ``("group", name)`` or ``("room", name)``.
    edges
        With hyperedges or a ``distance``, positions in the result's ``colors``. They are the clique, or
        the edges that were searched, and ``vertices`` are their ends.
    """

    kind: str
    vertices: tuple[Hashable, ...]
    edges: tuple[int, ...] = ()

    def __repr__(self) -> str:
        edges = f", edges={self.edges!r}" if self.edges else ""
        return f"Certificate(kind={self.kind!r}, vertices={self.vertices!r}{edges})"
