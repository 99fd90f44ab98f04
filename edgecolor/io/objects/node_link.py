"""Node-link data, as a dict in memory or from JSON: a list of edges, and perhaps one of vertices."""

import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, TypeGuard

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import check_header
from edgecolor.io.objects.frames import record_frame
from edgecolor.io.pairs import Listing, index_ends
from edgecolor.io.tables.table import Columns
from edgecolor.notes import excerpt, shown, warn

EDGE_KEYS = ("coupling_map", "edges", "links", "edge_index")
VERTEX_KEYS = ("nodes", "vertices", "n_qubits", "num_qubits")


def edge_entries(document: Mapping[Any, Any], name: str) -> Sequence[Any] | None:
    """The list of edges. None if there is none, or it holds the neighbors of a vertex called so."""
    for key in EDGE_KEYS:
        entries = document.get(key)
        entries = entries.tolist() if isinstance(entries, np.ndarray) else entries
        if not isinstance(entries, list | tuple):
            continue
        if key == "edge_index" and len(entries) == 2 and set(map(type, entries)) <= {list, tuple}:
            if len(entries[0]) != len(entries[1]):
                raise InvalidGraphError(f'{name}: the two rows of "edge_index" differ in length.')
            return list(map(list, zip(*entries, strict=True)))
        if not entries or any(isinstance(entry, list | tuple | dict) for entry in entries):
            return entries
    return None


def node_link_edges(
    document: Mapping[Any, Any],
    entries: Sequence[Any],
    name: str,
    bipartite: bool,
    columns: Columns | None = None,
    file_bytes: int = 0,
) -> Listing:
    """The keys "multigraph" and "directed" say what repeats are, as NetworkX reads them."""
    is_multigraph, is_directed = document.get("multigraph"), document.get("directed")
    ends, counts = _ends(entries, name, columns)
    vertices, ends = _vertices(document, ends, name, file_bytes)
    listing = entry_listing(ends, vertices, bipartite)._replace(counts=counts)
    if is_multigraph is False:
        return listing._replace(repeats="merge")
    if is_multigraph is True and not is_directed:
        listing = listing._replace(repeats="distinct")
    if is_multigraph is True and are_objects(list(entries), "key"):
        keys = labels_in([entry["key"] for entry in entries], name, 1)
        return _with_keys(listing, keys, bool(is_directed), name)
    return listing


def entry_listing(ends: list[Any], vertices: list[Any], bipartite: bool) -> Listing:
    """Of u0, v0, u1, v1, ..."""
    listing = index_ends(ends, vertices=() if bipartite else vertices, bipartite=bipartite)
    return listing._replace(repeats="auto", place=lambda pair: f"entry {pair + 1}")


def are_objects(values: Any, key: str) -> TypeGuard[list[dict[str, Any]]]:
    """Whether it is a list of dicts that all have this key."""
    return isinstance(values, list) and all(type(value) is dict and key in value for value in values)


def labels_in(values: list[Any], name: str, per_entry: int) -> list[Any]:
    """A list becomes a tuple, as NetworkX wrote it. JSON does not tell 1.0 from 1."""
    if set(map(type, values)) <= {int, str}:
        return values
    return [_label(value, f"{name}, entry {at // per_entry + 1}") for at, value in enumerate(values)]


def _label(value: Any, place: str) -> Hashable:
    if type(value) in (list, tuple):
        return tuple(_label(part, place) for part in value)
    if type(value) is float and value.is_integer():
        return int(value)
    if value is None or type(value) is bool or not isinstance(value, Hashable) or value != value:
        raise InvalidGraphError(f"{place}: {_quoted(value)} cannot be a vertex.")
    return value


def _quoted(value: Any) -> str:
    return excerpt(json.dumps(value, default=repr, skipkeys=True))


def _with_keys(listing: Listing, keys: list[Any], is_directed: bool, name: str) -> Listing:
    """The same ends with the same key are the same edge."""
    pairs = listing.endpoints if is_directed else np.sort(listing.endpoints, axis=1)
    firsts: dict[Any, int] = {}
    for at, edge in enumerate(zip(*pairs.T.tolist(), keys, strict=True)):
        firsts.setdefault(edge, at)
    if len(firsts) == len(keys):
        return listing._replace(keys=keys)
    kept = list(firsts.values())
    again = next(at for at, first in enumerate([*kept, -1]) if at != first)
    warn(f"{name}, entry {again + 1} has the ends and the key of an earlier one. Such entries were left out.")
    keys = [keys[at] for at in kept]
    return Listing(listing.endpoints[kept], listing.labels, listing.repeats, "raise", listing.num_left, keys)


def _ends(
    entries: Sequence[Any], name: str, columns: Columns | None
) -> tuple[list[Any], Callable[[], Array] | None]:
    """u0, v0, u1, v1, ...; and `Listing.counts`."""
    kinds = set(map(type, entries))
    if not entries or (columns is None and kinds <= {list, tuple} and set(map(len, entries)) == {2}):
        return labels_in(list(chain.from_iterable(entries)), name, 2), None
    rows, counts = entries, partial(_thirds, entries)
    places = [column - 1 if isinstance(column, int) else -1 for column in columns or (1, 2)]
    if kinds == {dict}:
        from edgecolor.io.tables.frames import end_positions

        frame = record_frame(entries, name)
        first, second = (frame.column(at, frame.size).tolist() for at in end_positions(frame, columns))
        rows, places = list(zip(first, second, strict=True)), [0, 1]
        count = next((key for key in ("count", "weight", "value") if key in frame.names), None)
        counts = partial(_values, entries, count)
    for number, row in enumerate(rows, 1):
        if type(row) not in (list, tuple) or not all(
            0 <= at < len(row) and row[at] is not None for at in places
        ):
            raise InvalidGraphError(
                f"{name}, entry {number}: expected a pair, or an object with a source and a target: "
                f"{_quoted(entries[number - 1])}"
            )
    return labels_in([row[at] for row in rows for at in places], name, 2), counts


def _thirds(entries: Sequence[Any]) -> Array:
    return np.fromiter((entry[2] if len(entry) > 2 else None for entry in entries), object, len(entries))


def _values(entries: Sequence[Any], key: str | None) -> Array:
    return np.fromiter((entry.get(key) for entry in entries), object, len(entries))


def _vertices(
    document: Mapping[Any, Any], ends: list[Any], name: str, size: int
) -> tuple[list[Any], list[Any]]:
    """The vertices that the document lists, and the ends in terms of them."""
    count = document.get("n_qubits", document.get("num_qubits"))
    if type(count) is int:
        check_header(name, count, 0, size)
        return list(range(count)), ends
    nodes = document.get("nodes", document.get("vertices"))
    nodes = list(nodes) if isinstance(nodes, tuple | range | np.ndarray) else nodes
    if not isinstance(nodes, list):
        return [], ends
    if not any(isinstance(node, dict) for node in nodes):
        return labels_in(nodes, name, 1), ends
    key = next((key for key in ("id", "key", "name", "label") if are_objects(nodes, key)), None)
    ids = list(range(len(nodes))) if key is None else labels_in([node[key] for node in nodes], name, 1)
    known = set(ids)
    if known.issuperset(ends):
        return ids, ends
    spelled = {str(vertex): vertex for vertex in ids}  # JavaScript does not tell "1" from 1 in a look-up.
    if key == "id" and len(spelled) == len(known) and all(str(end) in spelled for end in ends):
        return ids, [spelled[str(end)] for end in ends]
    if all(type(end) is int and 0 <= end < len(ids) for end in ends) and known.isdisjoint(ends):
        # D3 refers to nodes by position.
        return (ids, [ids[end] for end in ends]) if len(known) == len(ids) else (list(range(len(ids))), ends)
    at = next(at for at, end in enumerate(ends) if end not in known)
    raise InvalidGraphError(f"{name}, entry {at // 2 + 1}: {shown(ends[at])} is not among the nodes.")
