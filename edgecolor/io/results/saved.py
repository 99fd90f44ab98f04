"""The saved form of a result. Each version stays readable for ever; docs/saved-colorings.md defines them."""

import json
import os
from itertools import chain, pairwise
from typing import Any, get_args, get_type_hints

import numpy as np

from edgecolor.core import Bound, Ints
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.pairs import check_label, check_size
from edgecolor.io.results.label_json import decode_label, encode_labels
from edgecolor.io.text.atomic import atomic_write
from edgecolor.labeled import Coloring, LabeledGraph, Labels
from edgecolor.labeled.lookup import safe_key
from edgecolor.notes import shown
from edgecolor.verification.certificates import bound_holds
from edgecolor.verification.checks import check_colors

FORMAT = "edgecolor-coloring"
VERSION = 2
_OTHER_FORMATS = (".gz", ".bz2", ".xz", ".zip", ".csv", ".tsv", ".dot", ".graphml", ".npy", ".png", ".svg")
_KINDS = get_args(get_type_hints(Bound)["kind"])


def write_coloring(result: Coloring, path: str | os.PathLike[str]) -> None:
    """Write one field to a line."""
    name = os.fsdecode(path)
    if name.lower().endswith(_OTHER_FORMATS):
        raise OptionError(f"{name}: a result is saved as plain JSON. Use a name that ends in .json.")
    graph, bound = result.graph, result.bound
    is_plain = graph.ends is None and result.distance == 1 and not len(bound.edges)
    certificate: dict[str, Any] = {"kind": bound.kind, "vertices": np.asarray(bound.vertices, dtype=np.int32)}
    if not is_plain:
        certificate["edges"] = np.asarray(bound.edges, dtype=np.int32)
    fields = {
        "format": FORMAT,
        "version": 1 if is_plain else 2,
        **({} if is_plain else {"distance": result.distance}),
        "solver": result.solver,
        "reason": result.reason,
        "num_colors": int(result.num_colors),
        "lower_bound": int(bound.value),
        "certificate": certificate,
        "labels": encode_labels(graph.labels),
        "num_left": None if graph.num_left is None else int(graph.num_left),
        "keys": None if graph.keys is None else encode_labels(graph.keys),
        "edges": graph.endpoints if graph.ends is None else _listed(graph),
        "colors": result.colors,
        "rows": result.rows,
    }
    with atomic_write(path) as file:
        for position, (field, value) in enumerate(fields.items()):
            text = json.dumps(value, separators=(",", ":"), default=np.ndarray.tolist)
            file.write(f'{"," if position else "{"}\n"{field}": {text}')
        file.write("\n}\n")


def _listed(graph: LabeledGraph) -> list[list[int]]:
    ends = graph.ends.members.tolist()
    return [ends[start:stop] for start, stop in pairwise(graph.ends.offsets.tolist())]


def read_coloring(path: str | os.PathLike[str]) -> Coloring:
    """Read a saved result, and check all that counting can check."""
    name = os.fsdecode(path)
    with open(path, "rb") as file:
        text = file.read(4096)
        text += file.read() if b"{" in text else b""
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InvalidGraphError(f"{name} is not a saved coloring: it is not valid JSON ({error}).") from None
    return coloring_from(fields, name)


def coloring_from(fields: Any, name: str, *, check: bool = True) -> Coloring:
    """The result in the parsed JSON of the file ``name``.

    Without ``check`` it may be improper, incomplete or unproven, and is fit only to be handed to `verify`.
    """
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise InvalidGraphError(f'{name} is not a saved coloring: it lacks "format": "{FORMAT}".')
    version = fields.get("version")
    if type(version) is int and version > VERSION:
        raise InvalidGraphError(
            f"{name} has format version {version}, but this edgecolor reads up to {VERSION}. Upgrade it."
        )
    try:
        _require(_field(fields, "version", int) >= 1, f"there is no version {version}")
        result = _result(fields)
        if check:
            _check_claims(result)
        return result
    except ValueError as error:
        raise InvalidGraphError(f"{name} is damaged: {str(error).rstrip('.')}.") from None


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def _field(fields: dict[str, Any], name: str, kind: type, optional: bool = False) -> Any:
    value = fields.get(name)
    _require(type(value) is kind or (optional and value is None), f'"{name}" is missing or of the wrong type')
    return value


def _integers(values: list[Any], name: str, start: int, stop: int) -> Ints:
    fits = set(map(type, values)) <= {int} and (not values or start <= min(values) <= max(values) < stop)
    _require(fits, f'"{name}" must hold whole numbers from {start} to {stop - 1}')
    return np.array(values, dtype=np.int32)


def _result(fields: dict[str, Any]) -> Coloring:
    graph = _graph(fields)
    colors = _integers(_field(fields, "colors", list), "colors", -1, 2**31 - 1)
    _require(len(colors) == graph.num_edges, f"it has {len(colors)} colors for {graph.num_edges} edges")
    num_colors, bound = _field(fields, "num_colors", int), _bound(fields, graph)
    solver, reason = _field(fields, "solver", str), _field(fields, "reason", str)
    distance = 1 if fields["version"] == 1 else _field(fields, "distance", int)
    _require(distance >= 1, '"distance" is below 1')
    return Coloring(graph, colors, num_colors, bound, solver, reason, _rows(fields, graph), distance)


def _check_claims(result: Coloring) -> None:
    graph, colors, count = result.graph, result.colors, result.num_colors
    report = check_colors(graph, colors, result.distance)
    _require(report, f"the coloring is {report}")
    _require(count == int(colors.max(initial=-1)) + 1, '"num_colors" is not the highest color plus one')
    _require(result.solver == "extend" or report.num_colors == count, "the colors have gaps")
    holds = bound_holds(graph, colors, result.bound, result.solver, result.distance)
    _require(holds is not False, "the certificate does not prove the lower bound")


def _graph(fields: dict[str, Any]) -> LabeledGraph:
    labels, edges = _field(fields, "labels", list), _field(fields, "edges", list)
    check_size(len(labels), len(edges), "it")
    _require(set(map(type, edges)) <= {list}, '"edges" must hold pairs')
    ends = _integers(list(chain.from_iterable(edges)), "edges", 0, len(labels))
    if not set(map(len, edges)) <= {2}:
        from edgecolor.labeled.hypergraph import hypergraph_of

        _require(fields["version"] > 1, '"edges" must hold pairs')
        _require(
            all(fields.get(name) is None for name in ("num_left", "keys", "rows")),
            "hyperedges have no sides, keys or rows",
        )
        return hypergraph_of(np.cumsum([0, *map(len, edges)]), ends, _labels(labels, 0))
    endpoints = ends.reshape(-1, 2)
    first, second = endpoints.T
    _require((first != second).all(), "an edge is a self-loop")
    left = _field(fields, "num_left", int, optional=True)
    if left is not None:
        _require(0 <= left <= len(labels), '"num_left" is out of range')
        _require(((first < left) & (second >= left)).all(), "an edge does not run from left to right")
    keys = _field(fields, "keys", list, optional=True)
    if keys is not None:
        keys = _decoded(keys)
        _require(len(keys) == len(edges), '"keys" must have one entry for each edge')
        names = set(zip(first.tolist(), second.tolist(), map(safe_key, keys), strict=True))
        _require(len(names) == len(keys), "two parallel edges have the same key")
    return LabeledGraph(endpoints, _labels(labels, left or 0), num_left=left, keys=keys)


def _decoded(values: list[Any]) -> list[Any]:
    labels = [decode_label(value) for value in values]
    for label in labels:
        check_label(label, "it")
    return labels


def _labels(values: list[Any], left: int) -> Labels:
    if set(map(type, values)) == {int} and -(2**63) <= min(values) <= max(values) < 2**63:
        if all(a < b for side in (values[:left], values[left:]) for a, b in pairwise(side)):
            return np.array(values, dtype=np.int64)
    labels = _decoded(values)
    for side in (labels[:left], labels[left:]):
        _require(len(set(map(safe_key, side))) == len(side), "two vertices have the same label")
    return tuple(labels)


def _bound(fields: dict[str, Any], graph: LabeledGraph) -> Bound:
    certificate = _field(fields, "certificate", dict)
    kind, value = _field(certificate, "kind", str), _field(fields, "lower_bound", int)
    _require(kind in _KINDS, f"{shown(kind)} is no kind of certificate")
    _require(value >= 0, '"lower_bound" is negative')
    vertices = _integers(_field(certificate, "vertices", list), "vertices", 0, graph.num_vertices)
    edges = [] if fields["version"] == 1 else _field(certificate, "edges", list)
    return Bound(value, kind, vertices, _integers(edges, "edges", 0, graph.num_edges))


def _rows(fields: dict[str, Any], graph: LabeledGraph) -> Ints | None:
    values = _field(fields, "rows", list, optional=True)
    if values is None:
        return None
    rows = _integers(values, "rows", -1, graph.num_edges)
    steps = np.diff(np.maximum.accumulate(rows), prepend=-1)
    _require(np.count_nonzero(steps) == graph.num_edges, '"rows" must name the edges first in their order')
    return rows
