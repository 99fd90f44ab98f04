"""Report: what the checker found, in the user's labels."""

from collections.abc import Hashable, Sequence, Sized
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from edgecolor.core import Array
from edgecolor.labeled import LabeledGraph, lookup, sided_label
from edgecolor.notes import counted, shown

Edge = tuple[Any, ...]


class Conflict(NamedTuple):
    """Two edges that have the same color and meet at a vertex. At a distance, it lies between them."""

    first: Edge
    second: Edge
    vertex: Hashable
    color: Any


class Clashes(NamedTuple):
    """Conflicts as arrays of indices. There may be millions, which few callers want spelled out."""

    graph: LabeledGraph
    first: Array
    second: Array
    vertices: Array
    colors: Array
    color_names: Sequence[Any] | None = None
    distance: int = 1

    def listed(self, most: int | None) -> list[Conflict]:
        graph, colors = self.graph, self.colors[:most].tolist()
        if graph.num_left is None:
            vertices = lookup.labels_at(graph, self.vertices[:most])
        else:
            vertices = [sided_label(graph, vertex) for vertex in self.vertices[:most].tolist()]
        pairs = (lookup.labeled_edges(graph, edges[:most]) for edges in (self.first, self.second))
        names = colors if self.color_names is None else map(self.color_names.__getitem__, colors)
        return list(map(Conflict._make, zip(*pairs, vertices, names, strict=True)))


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """What `verify` found, in the user's labels. It is true if nothing is wrong; ``str`` gives one line.

    Attributes
    ----------
    conflicts
        ``(first, second, vertex, color)`` for each edge that repeats an earlier edge's color at a vertex.
        With hyperedges or a distance, each edge that has a conflict is in at least one of these.
    uncolored
        The edges that have no color.
    unknown
        The entries of the coloring that are no edge of the graph, or give an edge a second color.
    num_colors
        How many different colors the edges have.
    certificate_holds
        Whether counting confirms a result's lower bound. None if counting cannot tell, or there is no bound.
        With ``proof``, whether the bound is proven, and never None.
    """

    _clashes: Clashes | None
    uncolored: list[Edge]
    unknown: list[Any]
    num_colors: int
    certificate_holds: bool | None = None
    _on_proof: str = ""

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """All conflicts. They are put into the user's labels when first asked for."""
        return self._clashes.listed(None) if self._clashes else []

    def __bool__(self) -> bool:
        return not (self._clashes or self.uncolored or self.unknown or self.certificate_holds is False)

    def __str__(self) -> str:
        if self:
            return f"valid: {counted(self.num_colors, 'color')}{self._on_proof and f'; {self._on_proof}'}"
        faults = []
        if self._clashes:
            first, second, vertex, color = self._clashes.listed(1)[0]
            place = (
                f"at {shown(vertex)}" if (far := self._clashes.distance) == 1 else f"within distance {far}"
            )
            clash = f"{shown(first)} and {shown(second)} both have color {shown(color)} {place}"
            faults.append(clash + _in_all(self._clashes.first, "conflict"))
        if self.uncolored:
            faults.append(f"{shown(self.uncolored[0])} has no color{_in_all(self.uncolored, 'edge')}")
        if self.unknown:
            fault = f"{shown(self.unknown[0])} is not in the graph, or is colored once too often"
            faults.append(fault + _in_all(self.unknown, "pair"))
        if self.certificate_holds is False:
            faults.append(self._on_proof or "the certificate does not prove the lower bound")
        return f"invalid: {'; '.join(faults)}"

    def __repr__(self) -> str:
        return f"<Report, {self}>"


def _in_all(faults: Sized, noun: str) -> str:
    return f" ({counted(len(faults), noun)} in all)" if len(faults) > 1 else ""


def first_conflicts(report: Report, most: int) -> list[Conflict]:
    """A few conflicts, without the cost of all."""
    return report._clashes.listed(most) if report._clashes else []


def with_proof(report: Report, too_few: int, fault: str | None) -> Report:
    """The report after a check of the proof that so many colors are too few."""
    remark = f"the proof fails: {fault}" if fault else f"the proof rules out {too_few}" if too_few > 0 else ""
    return replace(report, certificate_holds=fault is None, _on_proof=remark)


def with_color_names(report: Report, names: Sequence[Any]) -> Report:
    """The report of a coloring whose color c the user calls ``names[c]``."""
    return replace(report, _clashes=report._clashes and report._clashes._replace(color_names=names))
