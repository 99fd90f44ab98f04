"""Graphs in JSON: a list of edges, node-link data, a table, lists of neighbors, or a saved coloring."""

import json
import re
from itertools import chain
from typing import Any

from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.json_lists import frame_edges_in_json, list_edges
from edgecolor.io.limits import check_nesting
from edgecolor.io.objects.frames import dict_frame
from edgecolor.io.objects.node_link import (
    EDGE_KEYS,
    VERTEX_KEYS,
    are_objects,
    edge_entries,
    entry_listing,
    node_link_edges,
)
from edgecolor.io.pairs import Listing
from edgecolor.io.tables.edges import read_edges
from edgecolor.io.tables.rows import header_key, is_whole
from edgecolor.io.tables.table import Columns, list_frame, text_table
from edgecolor.io.tables.words import keys
from edgecolor.io.text.encoding import to_utf8
from edgecolor.notes import excerpt, shown, warn

_WRAPPERS = ("graph", "elements", "configuration", "data")  # JSON Graph Format, Cytoscape, IBM, pandas
_GRAPH_WORDS = keys(
    "edges edge_list links arcs pairs connections matches games fixtures graph network data matrix adjacency "
    "adj adjacency_list adjacency_matrix neighbors neighbours"
)
_FORMS = 'Expected a list of pairs, lists of neighbors, or an object with "edges", "links" or "coupling_map".'


def parse_json(data: bytes, name: str) -> Any:
    """The value in a file. A key that is there twice is refused, since one of its values would be lost."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            key = next(key for key, _ in pairs if fields.pop(key, unique) is unique)
            raise InvalidGraphError(f"{name}: an object has the key {excerpt(key)} twice.")
        return fields

    if data.isspace():
        raise InvalidGraphError(f"{name} is empty.")
    data = to_utf8(data, name)
    check_nesting(b"".join(re.sub(rb"\\.", b"", data).split(b'"')[::2]), name)
    try:
        return json.loads(data.decode(), object_pairs_hook=unique)
    except InvalidGraphError:
        raise
    except json.JSONDecodeError as error:
        found = excerpt(error.doc[error.pos : error.pos + 20].partition("\n")[0])
        raise InvalidGraphError(
            f"{name}, line {error.lineno}: not valid JSON at {found}: {error.msg}."
        ) from None
    except (ValueError, RecursionError):
        raise InvalidGraphError(f"{name} has a number that is too long, or is nested too deeply.") from None


def read_json_graphs(data: bytes, name: str, bipartite: bool, columns: Columns | None) -> Listing:
    """The graph in whichever form the file has. ``columns`` picks the ends out of each entry."""
    if re.match(rb"\s*\[\[ *-?[\d.]+ +-?\d", data):  # not JSON, but an array as NumPy prints it
        return read_edges(text_table(data, name), bipartite, columns)
    if re.match(rb"\s*+[\[{][^\n]*[\]}][ \r]*\n\s*+[\[{]", data[:100_000]):  # a value on each line
        data = b"[" + re.sub(rb"([\]}])(?=[ \r]*\n\s*+[\[{])", rb"\1,", data) + b"]"
    return _graph_in(parse_json(data, name), name, bipartite, columns, len(data))


def _graph_in(document: Any, name: str, bipartite: bool, columns: Columns | None, size: int) -> Listing:
    document = _unwrapped(document)
    if isinstance(document, list):
        return list_edges(document, name, bipartite, columns)
    if not isinstance(document, dict):
        raise InvalidGraphError(f"{name} holds no graph. {_FORMS}")
    if document.get("format") == "edgecolor-coloring":
        from edgecolor.io.results.saved import coloring_from

        graph = coloring_from(document, name).graph
        return Listing(graph.endpoints, graph.packed_labels, num_left=graph.num_left, keys=graph.keys)
    if (entries := edge_entries(document, name)) is not None:
        if document.keys().isdisjoint((*VERTEX_KEYS, "multigraph", "edge_index")):
            return list_edges(list(entries), name, bipartite, columns)
        return node_link_edges(document, entries, name, bipartite, columns, size)
    if (key := _key_of_graph(document)) is not None:
        if others := [
            other for other, value in document.items() if other != key and type(value) in (list, dict)
        ]:
            warn(f"{name}: the graph was read from {excerpt(key)}, and {shown(others)} left out.")
        return _graph_in(document[key], name, bipartite, columns, size)
    frame = dict_frame(document, name)
    lengths = {len(values) if type(values) is list else -1 for values in document.values()}
    if frame is None and columns is not None and len(lengths) == 1 and -1 not in lengths:
        frame = list_frame(document, list(document.values()), name)
    return (
        _neighbors(document, name, bipartite)
        if frame is None
        else frame_edges_in_json(frame, bipartite, columns)
    )


def _key_of_graph(document: dict[str, Any]) -> str | None:
    """The one key whose name speaks of a graph, and whose value is not a vertex's neighbors."""
    found = []
    for key, value in document.items() if len(document) < 20 else ():
        parts = list(value.values()) if type(value) is dict else value
        if (key == "E" or header_key(key) in _GRAPH_WORDS) and type(parts) is list and parts:
            is_own = not document.keys().isdisjoint(value if type(value) is dict else ()) or (
                key == "E" and "V" not in document
            )
            are_texts = key == "edges" and all(type(part) is str and part not in document for part in parts)
            if not is_own and (are_texts or all(type(part) in (list, dict) for part in parts)):
                found.append(key)
    return found[0] if len(found) == 1 else None


def _unwrapped(document: Any) -> Any:
    """The part of a document that holds the graph, with NetworkX's adjacency form turned into node-link."""
    if not isinstance(document, dict) or any(key in document for key in EDGE_KEYS):
        return document
    nodes, adjacency = document.get("nodes"), document.get("adjacency")
    if are_objects(nodes, "id") and isinstance(adjacency, list) and len(nodes) == len(adjacency):
        if all(are_objects(others, "id") for others in adjacency):
            pairs = zip(nodes, adjacency, strict=True)
            return {
                "nodes": nodes,
                "edges": [[node["id"], end["id"]] for node, ends in pairs for end in ends],
            }
    for part in map(document.get, _WRAPPERS):
        if isinstance(part, dict) and any(isinstance(part.get(key), list) for key in EDGE_KEYS):
            for key in ("nodes", "edges"):  # Cytoscape wraps each entry too.
                if are_objects(part.get(key), "data") and "elements" in document:
                    part[key] = [entry["data"] for entry in part[key]]
            return part
    rows, names = document.get("data"), document.get("columns")
    if isinstance(rows, list) and "schema" in document:
        return rows
    if isinstance(rows, list) and isinstance(names, list) and all(type(row) is list for row in rows):
        named = all(type(key) is str for key in names)
        return [dict(zip(names, row, strict=False)) for row in rows] if named else rows
    return document


def _neighbors(document: dict[str, Any], name: str, bipartite: bool) -> Listing:
    if document.get("coupling_map", ()) is None:
        raise InvalidGraphError(f'{name}: "coupling_map" is null, so the backend lists no links.')
    lists = [_without_weights(ends, document) for ends in document.values()]
    if not all(type(ends) is list and set(map(type, ends)) <= {int, str} for ends in lists):
        raise InvalidGraphError(f"{name} holds no graph. {_FORMS}")
    # Keys are always strings in JSON, so where they are all numbers, 1 and "1" are one vertex.
    vertices: list[Any] = list(document)
    is_numbered = all(is_whole(key) and len(key) < 100 and str(int(key)) == key for key in vertices)
    if any(type(end) is int for end in chain(*lists)):
        vertices = list(map(int, vertices)) if is_numbered else vertices
        numbered = {str(vertex): vertex for vertex in vertices}
        lists = [[numbered.get(str(end), end) for end in ends] for ends in lists]
    pairs = ((vertex, end) for vertex, ends in zip(vertices, lists, strict=True) for end in ends)
    ends = list(chain.from_iterable(pairs))
    if ends and not bipartite and len(set(map(len, lists))) == 1 and set(vertices).isdisjoint(ends[1::2]):
        warn(
            f"{name}: the keys were read as vertices, though none is a neighbor. The first edge is "
            f"{shown(ends[0])} - {shown(ends[1])}. If they name columns, use columns=(1, 2); if they name "
            "edges, hyperedges=True."
        )
    return entry_listing(ends, vertices, bipartite)._replace(place=None)


def _without_weights(ends: Any, document: dict[str, Any]) -> Any:
    """NetworkX's neighbors with their attributes, or neighbors with a number each."""
    if type(ends) is not dict:
        return ends
    are_numbers = all(type(value) in (int, float) and value for value in ends.values())
    return list(ends) if ends.keys() <= document.keys() or (are_numbers and len(document) > 1) else ends
