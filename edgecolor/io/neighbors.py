"""A dict of neighbors as raw pairs."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from edgecolor.errors import InvalidGraphError
from edgecolor.io.labels import check_label, join_sides, number_labels, settle_labels, stable_order
from edgecolor.io.raw import RawEdges
from edgecolor.io.walk import Numbering
from edgecolor.notes import shown, warn


def neighbor_edges(neighbors: Mapping[Any, Any], *, bipartite: bool = False) -> RawEdges:
    """The pairs (key, neighbor). With ``bipartite``, the keys are the left side."""
    try:
        return _sided_edges(neighbors) if bipartite else _edges(neighbors)
    except TypeError:
        for vertex, listed in _neighbor_lists(neighbors):
            for label in listed:
                check_label(label, f"The list of neighbors of {shown(vertex)}")
        raise


def _edges(neighbors: Mapping[Any, Any]) -> RawEdges:
    numbering = Numbering()
    numbering.number_all(list(neighbors))
    pairs = numbering.walk(_neighbor_lists(neighbors), False, None)
    if len(pairs) and pairs[:, 1].min() >= len(neighbors):
        _warn_if_misread(neighbors, numbering.labels[len(neighbors) :])
    return RawEdges(*settle_labels(pairs, numbering.labels), repeats="auto")


def _sided_edges(neighbors: Mapping[Any, Any]) -> RawEdges:
    lists = [list(listed) for _, listed in _neighbor_lists(neighbors)]
    left = [position for position, listed in enumerate(lists) for _ in listed]
    positions, labels = number_labels(list(neighbors))
    return join_sides(
        positions[left], labels, *number_labels([label for listed in lists for label in listed])
    )


def _warn_if_misread(neighbors: Mapping[Any, Any], others: list[Any]) -> None:
    """No neighbor is a key. That is so in a bipartite graph, and in two other common kinds of dict."""
    if "source" in neighbors and "target" in neighbors:
        warn('"source" and "target" were read as vertices. If they are columns, pass zip(source, target).')
    elif all(type(label) is tuple and len(label) == 2 for label in others):
        if any(end in neighbors for label in others for end in label):
            warn(f"The neighbor {shown(others[0])} was read as one label. Leave out any weights.")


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
