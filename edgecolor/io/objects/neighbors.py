"""A dict of neighbors as a listing."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, Numbering
from edgecolor.io.pairs.labels import check_label, join_sides, number_labels, settle_labels, stable_order
from edgecolor.notes import shown, warn


def neighbor_edges(neighbors: Mapping[Any, Any], *, bipartite: bool = False) -> Listing:
    """The pairs (key, neighbor). With ``bipartite``, the keys are the left side."""
    try:
        return _sided_edges(neighbors) if bipartite else _edges(neighbors)
    except TypeError:
        for vertex, listed in _neighbor_lists(neighbors):
            for label in listed:
                check_label(label, f"The list of neighbors of {shown(vertex)}")
        raise


def _edges(neighbors: Mapping[Any, Any]) -> Listing:
    numbering = Numbering()
    numbering.number_all(list(neighbors))
    pairs = numbering.walk(_neighbor_lists(neighbors), False, None)
    if any(map(_holds_parallel_edges, neighbors.values())):
        warn("Each neighbor was read as one edge. For parallel edges, pass the multigraph itself.")
    if neighbors and pairs[:, 1].min(initial=len(neighbors)) >= len(neighbors):
        _warn_if_misread(neighbors, numbering.labels[len(neighbors) :])
    return Listing(*settle_labels(pairs, numbering.labels), repeats="auto")


def _sided_edges(neighbors: Mapping[Any, Any]) -> Listing:
    lists = [list(listed) for _, listed in _neighbor_lists(neighbors)]
    left = [position for position, listed in enumerate(lists) for _ in listed]
    positions, labels = number_labels(list(neighbors))
    return join_sides(
        positions[left], labels, *number_labels([label for listed in lists for label in listed])
    )


def _warn_if_misread(neighbors: Mapping[Any, Any], others: list[Any]) -> None:
    """No neighbor is a key. That is so in a bipartite graph, and in some other common kinds of dict."""
    if len(neighbors) > 1 and ("edges" in neighbors or ("source" in neighbors and "target" in neighbors)):
        names = " and ".join(map(shown, islice(neighbors, 2)))
        warn(f"{names} were read as vertices. If they hold columns or edges, pass those as pairs.")
    elif all(_is_pair(key) and isinstance(value, Mapping) for key, value in neighbors.items()) and all(
        isinstance(label, str) for label in others
    ):
        warn("Each key was read as one vertex. If the keys are edges, pass list(graph).")
    elif all(map(_is_pair, neighbors.values())):
        warn("The keys were read as vertices. If they name edges, pass graph.values(); if not, use lists.")
    elif all(map(_is_pair, others)):
        if any(end in neighbors for label in others for end in label):
            warn(f"The neighbor {shown(others[0])} was read as one label. Leave out any weights.")


def _is_pair(value: Any) -> bool:
    return type(value) is tuple and len(value) == 2


def _holds_parallel_edges(listed: Any) -> bool:
    """Whether a neighbor maps to several dicts, as in a multigraph's ``{neighbor: {key: attributes}}``."""
    return type(listed) is dict and any(
        isinstance(keyed, dict) and len(keyed) > 1 and all(type(data) is dict for data in keyed.values())
        for keyed in listed.values()
    )


def _neighbor_lists(neighbors: Mapping[Any, Any]) -> Iterator[tuple[Any, Iterable[Any]]]:
    for vertex, listed in neighbors.items():
        if type(listed) is list:
            yield vertex, listed
        elif isinstance(listed, set | frozenset):
            yield vertex, stable_order(listed)
        elif (
            isinstance(listed, Iterable)
            and not isinstance(listed, str | bytes)
            and getattr(listed, "ndim", True)
        ):
            yield vertex, listed
        else:
            raise InvalidGraphError(
                f"A dict must map each vertex to a list of neighbors, but {shown(vertex)} maps to "
                f"{shown(listed)}. If its keys or items are edges, pass those instead."
            )


def warn_if_neighbors(series: Any) -> None:
    """Warn if a Series, which is read as pairs, could as well list each vertex's neighbors."""
    has_labels = series.index.name is not None or series.index.dtype.kind not in "iu"
    if has_labels and len(series) and not isinstance(series.iloc[0], tuple):
        warn(
            "The Series was read as a list of edges, without its index. Pass series.to_dict() if it lists "
            "each vertex's neighbors, or series.tolist() for the edges."
        )
