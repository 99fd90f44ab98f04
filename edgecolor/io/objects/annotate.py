"""Write a result's colors onto another library's graph."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from edgecolor.core.arrays import pair_codes
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.graph_libraries import library_edges, library_of
from edgecolor.io.pairs import Listing
from edgecolor.labeled import Coloring, LabeledGraph, lookup
from edgecolor.notes import shown


def annotate(result: Coloring, target: Any, name: str) -> None:
    """Set the attribute ``name`` of each of ``target``'s edges."""
    library = library_of(target)
    if library is None:
        raise OptionError(f"annotate takes a NetworkX, igraph or rustworkx graph, not {shown(target)}.")
    if not isinstance(name, str):
        raise OptionError(f"name must be a string, not {shown(name)}.")
    colors = _colors_of_pairs(result, library_edges(target, library))
    if library == "igraph":
        target.es[name] = colors
    elif library == "networkx":
        for (_, _, attributes), color in zip(target.edges(data=True), colors, strict=True):
            attributes[name] = color
    else:
        # Several edges may share one payload object, so each gets a new one.
        for index, payload, color in zip(target.edge_indices(), target.edges(), colors, strict=True):
            kept = payload if isinstance(payload, Mapping) else {} if payload is None else {"weight": payload}
            target.update_edge_by_index(index, {**kept, name: color})


def _colors_of_pairs(result: Coloring, listing: Listing) -> list[int]:
    """Pairs are matched by their labels, and parallel ones in order, so a copy or a subgraph will do."""
    graph, target = result.graph, LabeledGraph(listing.endpoints, listing.labels)
    as_left, as_right = (lookup.vertex_indices(graph, target.labels, side) for side in range(2))
    first, second = listing.endpoints.T
    codes = pair_codes(as_left[first], as_right[second])
    codes = np.where(codes >= 0, codes, pair_codes(as_left[second], as_right[first]))
    edges = lookup.nth_edges(graph, codes, lookup.copy_numbers(codes))
    merged = np.isin(codes, codes[edges < 0])
    if listing.repeats == "auto":
        copies = lookup.copy_numbers(2 * codes + (first > second))
        edges[merged] = lookup.nth_edges(graph, codes, copies)[merged]
    if result.rows is not None:
        # With repeats="merge", every copy is the pair's one edge.
        only = lookup.nth_edges(graph, codes, 1) < 0
        edges = np.where((edges < 0) & only, lookup.nth_edges(graph, codes, 0), edges)
    missing = np.flatnonzero((edges < 0) & (first != second))
    if len(missing):
        edge = lookup.labeled_edges(target, missing[:1])[0]
        raise InvalidGraphError(f"The graph has an edge {shown(edge)} that this result has no color for.")
    colors: list[int] = np.append(result.colors, -1)[edges].tolist()
    return colors
