"""Graphs in JSON: a list of pairs or records, node-link, a coupling map, neighbors, a saved coloring."""

import json
import re
from collections.abc import Hashable
from itertools import chain
from typing import Any, TypeGuard

from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import check_header, check_nesting
from edgecolor.io.pairs import Listing, index_ends
from edgecolor.io.tables.headers import END_NAMES, Columns
from edgecolor.io.tables.lookalikes import refuse_lookalike, refuse_neighbors
from edgecolor.io.tables.rows import header_key, is_whole
from edgecolor.io.text.encoding import to_utf8
from edgecolor.notes import excerpt, shown, warn

_LISTS = ("coupling_map", "edges", "links")
_WRAPPERS = ("graph", "elements", "configuration", "data")  # JSON Graph Format, Cytoscape, IBM, pandas
_SAMPLE = 300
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
    if re.match(rb"\s*+[\[{][^\n]*[\]}][ \r]*\n\s*+[\[{]", data[:100_000]):  # a value on each line
        data = b"[" + re.sub(rb"([\]}])(?=[ \r]*\n\s*+[\[{])", rb"\1,", data) + b"]"
    document = _unwrapped(parse_json(data, name))
    if isinstance(document, list):
        return _edges(_ends(document, name, columns), [], bipartite)
    if not isinstance(document, dict):
        raise InvalidGraphError(f"{name} holds no graph. {_FORMS}")
    if document.get("format") == "edgecolor-coloring":
        from edgecolor.io.results.saved import coloring_from

        graph = coloring_from(document, name).graph
        return Listing(graph.endpoints, graph.packed_labels, num_left=graph.num_left, keys=graph.keys)
    key = next((key for key in _LISTS if isinstance(document.get(key), list)), None)
    if key is None or (document[key] and not any(isinstance(entry, list | dict) for entry in document[key])):
        if (ends := _table_by_columns(document, name, columns)) is not None:
            return _edges(ends, [], bipartite)
        return _neighbors(document, name, bipartite)
    ends = _ends(document[key], name, columns)
    vertices, ends = _vertices(document, ends, name, len(data))
    listing = _edges(ends, vertices, bipartite)
    return (
        listing._replace(repeats="keep")
        if (document.get("multigraph"), document.get("directed")) == (True, False)
        else listing
    )


def _unwrapped(document: Any) -> Any:
    """The part of a document that holds the graph, with NetworkX's adjacency form turned into node-link."""
    if not isinstance(document, dict) or any(key in document for key in _LISTS):
        return document
    nodes, adjacency = document.get("nodes"), document.get("adjacency")
    if _are_objects(nodes, "id") and isinstance(adjacency, list) and len(nodes) == len(adjacency):
        if all(_are_objects(others, "id") for others in adjacency):
            pairs = zip(nodes, adjacency, strict=True)
            return {
                "nodes": nodes,
                "edges": [[node["id"], end["id"]] for node, ends in pairs for end in ends],
            }
    for part in map(document.get, _WRAPPERS):
        if isinstance(part, dict) and any(isinstance(part.get(key), list) for key in _LISTS):
            for key in ("nodes", "edges"):  # Cytoscape wraps each entry too.
                if _are_objects(part.get(key), "data") and "elements" in document:
                    part[key] = [entry["data"] for entry in part[key]]
            return part
    rows, names = document.get("data"), document.get("columns")
    if isinstance(rows, list) and "schema" in document:
        return rows
    if isinstance(rows, list) and isinstance(names, list) and all(type(row) is list for row in rows):
        named = all(type(key) is str for key in names)
        return [dict(zip(names, row, strict=False)) for row in rows] if named else rows
    return document


def _are_objects(values: Any, key: str) -> TypeGuard[list[dict[str, Any]]]:
    return isinstance(values, list) and all(type(value) is dict and key in value for value in values)


def _table_by_columns(document: dict[str, Any], name: str, columns: Columns | None) -> list[Any] | None:
    """The ends in a list of sources and one of targets; or in pandas' objects by column or by row."""
    values = list(document.values())
    if values and all(type(row) is dict for row in values) and all(key.isdigit() for key in document):
        keys = _end_keys(values[0], columns)
        if all(key in values[0] and type(values[0][key]) is not dict for key in keys):
            return _ends(values, name, columns)
    keys = _end_keys(document, columns)
    first, second = map(document.get, keys)
    if type(first) is dict and type(second) is dict and first.keys() == second.keys():
        first, second = list(first.values()), [second[row] for row in first]
    if type(first) is not list or type(second) is not list or len(first) != len(second):
        return None
    ends = list(chain.from_iterable(zip(first, second, strict=True)))
    # In lists of neighbors, vertices may be called source and target, or u and v.
    lists = [value for value in values if type(value) in (list, dict)]
    if columns is None and (keys == ["u", "v"] or any(key in value for key in keys for value in lists)):
        return None
    return None if any(type(end) is dict for end in ends) else _labels(ends, name, 2)


def _edges(ends: list[Any], vertices: list[Any], bipartite: bool) -> Listing:
    listing = index_ends(ends, vertices=() if bipartite else vertices, bipartite=bipartite)
    return listing._replace(repeats="auto", place=lambda pair: f"entry {pair + 1}")


def _ends(entries: list[Any], name: str, columns: Columns | None) -> list[Any]:
    """u0, v0, u1, v1, ..."""
    if columns is None and set(map(type, entries)) == {list}:
        if [str(cell).lower() for cell in entries[0][:2]] == ["source", "target"]:
            warn(f"{name}: the first entry was taken for a header. Use columns=(1, 2) if it is an edge.")
            entries = entries[1:]
        if set(map(len, entries)) <= {2}:
            return _labels(list(chain.from_iterable(entries)), name, 2)
        rows = [list(map(str, row[:_SAMPLE])) or [""] for row in entries[:_SAMPLE]]
        refuse_lookalike(rows, name)
        refuse_neighbors([[str(vertex), *row] for vertex, row in enumerate(rows)], name)
        if len(set(map(len, entries))) > 1 and min(map(len, entries)) >= 2:
            warn(
                f"{name}: the entries differ in length, and the first two values of each were taken for an "
                "edge. If they list neighbors, write an object by vertex; columns=(1, 2) silences this."
            )
    ends: list[Any] = []
    keys: Any = None
    for number, entry in enumerate(entries, 1):
        for known in (True, False):  # The keys of the entry before nearly always fit.
            keys = keys if known else _end_keys(entry, columns)
            try:
                ends += (entry[keys[0]], entry[keys[1]]) if type(entry) is not str else ()
            except (LookupError, TypeError):
                continue
            break
        if len(ends) != 2 * number:
            raise InvalidGraphError(
                f"{name}, entry {number}: expected a pair, or an object with a source and a target: "
                f"{excerpt(json.dumps(entry))}"
            )
    return _labels(ends, name, 2)


def _end_keys(entry: Any, columns: Columns | None) -> list[Any]:
    if columns is not None:
        return [column - 1 if isinstance(column, int) else column for column in columns]
    if not isinstance(entry, dict):
        return [0, 1]
    keys = {header_key(key): key for key in entry}
    spellings = ([*END_NAMES["source"], "u"], [*END_NAMES["target"], "v"])
    return [next((keys[word] for word in words if word in keys), None) for words in spellings]


def _labels(values: list[Any], name: str, per_entry: int) -> list[Any]:
    if set(map(type, values)) <= {int, str}:
        return values
    return [_label(value, f"{name}, entry {at // per_entry + 1}") for at, value in enumerate(values)]


def _label(value: Any, place: str) -> Hashable:
    """A list becomes a tuple, as NetworkX wrote it. JSON does not tell 1.0 from 1."""
    if type(value) is list:
        return tuple(_label(part, place) for part in value)
    if type(value) is float and value.is_integer():
        return int(value)
    if type(value) not in (int, str, float) or value != value:
        raise InvalidGraphError(f"{place}: {excerpt(json.dumps(value))} cannot be a vertex.")
    label: Hashable = value
    return label


def _vertices(document: dict[str, Any], ends: list[Any], name: str, size: int) -> tuple[list[Any], list[Any]]:
    """The vertices that the document lists, and the ends in terms of them."""
    count = document.get("n_qubits", document.get("num_qubits"))
    if type(count) is int:
        check_header(name, count, 0, size)
        return list(range(count)), ends
    nodes = document.get("nodes", document.get("vertices"))
    if not isinstance(nodes, list):
        return [], ends
    if not any(isinstance(node, dict) for node in nodes):
        return _labels(nodes, name, 1), ends
    key = next((key for key in ("id", "key", "name", "label") if _are_objects(nodes, key)), None)
    ids = list(range(len(nodes))) if key is None else _labels([node[key] for node in nodes], name, 1)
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


def _neighbors(document: dict[str, Any], name: str, bipartite: bool) -> Listing:
    if document.get("coupling_map", ()) is None:
        raise InvalidGraphError(f'{name}: "coupling_map" is null, so the backend lists no links.')
    lists = [
        list(ends) if type(ends) is dict and ends.keys() <= document.keys() else ends  # with weights
        for ends in document.values()
    ]
    if not all(type(ends) is list and set(map(type, ends)) <= {int, str} for ends in lists):
        raise InvalidGraphError(f"{name} holds no graph. {_FORMS}")
    # Keys are always strings in JSON, so where they are all numbers, 1 and "1" are one vertex.
    vertices: list[Any] = list(document)
    if any(type(end) is int for end in chain(*lists)):
        if all(is_whole(key) and len(key) < 100 and str(int(key)) == key for key in vertices):
            vertices = list(map(int, vertices))
        numbered = {str(vertex): vertex for vertex in vertices}
        lists = [[numbered.get(str(end), end) for end in ends] for ends in lists]
    pairs = ((vertex, end) for vertex, ends in zip(vertices, lists, strict=True) for end in ends)
    return _edges(list(chain.from_iterable(pairs)), vertices, bipartite)._replace(place=None)
