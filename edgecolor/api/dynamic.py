"""DynamicColoring: a coloring that follows a graph as edges come and go."""

import threading
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from edgecolor.analysis.multiplicity import heaviest_pair
from edgecolor.core import Budget, Ints, Random, make_job, whole_number
from edgecolor.dynamic.store import Edge, Pair
from edgecolor.dynamic.updater import Updater
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.graph import convert
from edgecolor.io.pairs import check_label
from edgecolor.labeled import LabeledGraph, label_of
from edgecolor.labeled.lookup import labeled_edges
from edgecolor.notes import counted, shown
from edgecolor.result import EdgeColoring, coloring_of
from edgecolor.solvers.run import run_solver
from edgecolor.verification.checks import check_rows, match_rows


class DynamicColoring:
    """A proper edge coloring of a simple graph, kept up while edges are added and removed.

    These hold after every update: the coloring is proper, and its colors are 0..k-1 without gaps, with
    k ≤ Δ+1 for the current Δ, and k = Δ if the graph is bipartite. On other graphs k = Δ is a best effort.
    A new edge takes the lowest color that is free at both ends; failing that, alternating paths are tried,
    the short ones first. Few edges change where most degrees are below Δ, but in a nearly regular graph one
    update can change O(n). A sublinear bound with Δ colors is an open problem [1].

    An update that is refused or interrupted happens whole or not at all. Memory is O(n + m). Threads may
    share an instance. ``len(d)``, ``(u, v) in d`` and iteration are about the edges.

    Parameters
    ----------
    graph
        The first edges: anything that `color` accepts, without parallel edges. It is not changed. If its
        sides are separate, every edge is (left, right).
    colors
        Their colors, which are checked and kept: a result, one integer per input edge, or a dict keyed by
        ``(u, v)``. They must lie in 0..Δ. By default the graph is colored by ``auto``.
    seed
        The same first state, updates and seed give the same colors.
    time_limit, repeats, loops
        As in `color`, for the first coloring.

    References
    ----------
    [1] Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time", 2024, section 5.

    Examples
    --------
    >>> import edgecolor as ec
    >>> d = ec.DynamicColoring([(0, 1), (2, 3)], [0, 1])
    >>> changed = d.add_edge(1, 2)
    >>> len(changed), changed[1, 2] == d[2, 1], d.num_colors
    (2, True, 2)
    >>> _ = d.remove_edge(2, 1)
    >>> d.as_dict()
    {(0, 1): 0, (2, 3): 0}
    """

    def __init__(
        self,
        graph: Any = None,
        colors: Any = None,
        *,
        seed: int = 0,
        time_limit: float | None = None,
        repeats: str | None = None,
        loops: str | None = None,
    ) -> None:
        job = make_job(seed, time_limit)
        converted, rows = convert([] if graph is None else graph, repeats, loops)
        _require_simple(converted, *heaviest_pair(converted, Budget()))
        first = run_solver(converted, job).colors if colors is None else _checked(converted, rows, colors)
        colored = zip(labeled_edges(converted), first.tolist(), strict=True)
        self._start(colored, converted.num_left is not None, job.seed)
        if colors is None:
            self._updater.meet_quotas()

    def _start(self, colored: Iterable[tuple[Pair, int]], separate_sides: bool, seed: int) -> None:
        self._updater = Updater(colored, separate_sides, Random(seed))
        self._seed = seed
        self._lock = threading.RLock()

    def _whole(self) -> Updater:
        """The updater, taken back to before the last update if that was cut short."""
        if self._updater.updating is not None:
            self._updater = self._updater.recovered()
        return self._updater

    def add_edge(self, u: Hashable, v: Hashable) -> dict[tuple[Any, Any], int]:
        """Add the edge uv, and whichever of its ends is new.

        Returns
        -------
        dict
            The color of ``(u, v)``, then the new color of each other edge that changed. Every edge is
            keyed in the direction in which it was added.

        Raises
        ------
        InvalidGraphError
            For a loop, an edge that is there already, or a label that is unhashable or NaN.
        """
        u, v = _label(u), _label(v)
        with self._lock:
            updater = self._whole()
            if u == v and not updater.store.separate_sides:
                raise InvalidGraphError(f"{shown((u, v))} is a self-loop, which has no proper color.")
            if updater.store.find(u, v) is not None:
                raise InvalidGraphError(
                    f"the edge {shown((u, v))} is there already. DynamicColoring takes no parallel edges."
                )
            return updater.add((u, v))

    def remove_edge(self, u: Hashable, v: Hashable) -> dict[tuple[Any, Any], int]:
        """Remove the edge uv.

        Returns
        -------
        dict
            The new color of each remaining edge that changed. It is often empty.

        Raises
        ------
        KeyError
            If there is no such edge.
        """
        with self._lock:
            return self._whole().remove(self._edge((u, v)))

    def __getitem__(self, edge: tuple[Hashable, Hashable]) -> int:
        """``d[u, v]``: the color of an edge, in either direction."""
        with self._lock:
            return self._edge(edge).color

    def _edge(self, pair: Any) -> Edge:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise TypeError(f"an edge is two vertices, as in d[u, v], not {shown(pair)}.")
        edge = self._whole().store.find(*pair)
        if edge is None:
            raise KeyError(f"there is no edge {shown(pair)}.")
        return edge

    def __contains__(self, edge: object) -> bool:
        with self._lock:
            try:
                self._edge(edge)
            except (KeyError, TypeError):
                return False
            return True

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        """The edges of this moment, so that the loop may update."""
        return iter(self.as_dict())

    def __len__(self) -> int:
        with self._lock:
            return len(self._whole().store.edges)

    @property
    def num_colors(self) -> int:
        """The highest color plus one: Δ or Δ+1."""
        with self._lock:
            return len(self._whole().store.classes)

    @property
    def max_degree(self) -> int:
        """Δ, the most edges at one vertex."""
        with self._lock:
            return self._whole().store.max_degree

    def as_dict(self) -> dict[tuple[Any, Any], int]:
        """A new dict from each edge, in the direction in which it was added, to its color."""
        with self._lock:
            return {pair: edge.color for pair, edge in self._whole().store.edges.items()}

    def __repr__(self) -> str:
        return f"<DynamicColoring: {counted(len(self), 'edge')}, {counted(self.num_colors, 'color')}>"

    def __getstate__(self) -> tuple[list[tuple[Pair, int]], bool, int]:
        return list(self.as_dict().items()), self._updater.store.separate_sides, self._seed

    def __setstate__(self, state: tuple[list[tuple[Pair, int]], bool, int]) -> None:
        self._start(*state)


def _label(label: Hashable) -> Hashable:
    if type(label) is int or type(label) is str:
        return label
    check_label(label, "The new edge")
    return int(label) if isinstance(label, np.integer) else label


def _require_simple(graph: LabeledGraph, count: int, first: int, second: int) -> None:
    if count > 1:
        raise InvalidGraphError(
            f"DynamicColoring takes no parallel edges, but {count} join {shown(label_of(graph, first))} and "
            f'{shown(label_of(graph, second))}. Pass repeats="merge" to take them as one.'
        )


def _checked(graph: LabeledGraph, rows: Ints | None, colors: Any) -> Ints:
    """A color per edge, from a coloring that is proper, complete and within 0..Δ."""
    entries = _entries(graph, rows, colors)
    for pair, color in entries:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise OptionError(f"colors has the key {shown(pair)} where an edge (u, v) should be.")
        if type(color) is not int or color < 0:
            whole_number(f"the color of {shown(pair)}", color)
        if color > graph.max_degree:
            raise OptionError(
                f"{shown(pair)} has color {shown(color)}, but DynamicColoring keeps to the Δ+1 colors "
                f"0..{graph.max_degree}. Leave out colors to have the graph colored anew."
            )
    us, vs = ([pair[side] for pair, _ in entries] for side in range(2))
    given = np.array([color for _, color in entries], dtype=np.int64)
    if not (report := check_rows(graph, us, vs, given)):
        raise OptionError(f"colors is {report}.")
    edge_colors = np.empty(graph.num_edges, dtype=np.int32)
    edge_colors[match_rows(graph, us, vs, given)] = given
    return edge_colors


def _entries(graph: LabeledGraph, rows: Ints | None, colors: Any) -> list[tuple[Any, Any]]:
    if isinstance(colors, EdgeColoring):
        return list(
            zip(labeled_edges(coloring_of(colors).graph), coloring_of(colors).colors.tolist(), strict=True)
        )
    if isinstance(colors, Mapping):
        return list(colors.items())
    values = colors.tolist() if hasattr(colors, "tolist") else colors
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | set | frozenset):
        raise OptionError(f"colors must be a result, a list of colors or a dict, not {shown(colors)}.")
    values = list(values)
    edges = range(graph.num_edges) if rows is None or len(values) == graph.num_edges else rows.tolist()
    if len(values) != len(edges):
        raise OptionError(
            f"colors has {counted(len(values), 'color')}, but the graph has {counted(len(edges), 'edge')}."
        )
    pairs = labeled_edges(graph)
    # Merged pairs that agree are one entry. Those that disagree are two, which the check reports.
    distinct = {(edge, repr(color)): color for edge, color in zip(edges, values, strict=True) if edge >= 0}
    return [(pairs[edge], color) for (edge, _), color in distinct.items()]
