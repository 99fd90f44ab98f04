"""GML: nested lists of keys and values, among them ``node [ id … ]`` and ``edge [ source … target … ]``."""

import html
import re

import numpy as np

from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_NESTING
from edgecolor.io.pairs import Listing, named_edges
from edgecolor.io.text.encoding import line_at, to_utf8
from edgecolor.notes import counted, excerpt

OPEN, CLOSE, QUOTE, HASH, SPACE, LF, CR = b'[]"# \n\r'
_KEY = re.compile(rb"[\w\x80-\xff]+")
_WHOLE = re.compile(rb"([-+]?[0-9]{1,100})(\.0*)?")
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")
_KEPT = frozenset((b"id", b"label", b"name", b"source", b"target", b"directed"))


def read_gml(data: bytes, name: str) -> Listing:
    """The vertices go by their labels if each has its own, and else by their ids."""
    graph = FirstGraph(to_utf8(data, name), name)
    ids = [_text(node.get(b"id", b"")) for node in graph.nodes]
    vertex_of: dict[str, int] = {}
    for vertex, text in enumerate(ids):
        if text and vertex_of.setdefault(text, vertex) != vertex:
            raise InvalidGraphError(f"{name}: two nodes have the id {excerpt(text)}.")
    spellings = list(map(_text, graph.spellings))
    endpoints = np.array([vertex_of.get(text, -1) for text in spellings], dtype=np.int32)[graph.ends]
    if (endpoints < 0).any():
        end = int(endpoints.argmin())
        missing = excerpt(spellings[graph.ends[end]])
        raise graph.error(graph.starts[end // 2], f"no node has the id {missing}")
    if not graph.is_directed:  # The earlier node comes first.
        endpoints = np.sort(endpoints.reshape(-1, 2), axis=1)
    listing = named_edges(endpoints, _names(graph.nodes, ids))
    return listing._replace(
        repeats="auto" if graph.is_directed else "keep", place=lambda edge: graph.place(graph.starts[edge])
    )


class FirstGraph:
    """The nodes and edges of a file's graph. ``ends`` has two of the numbers in ``spellings`` for an edge."""

    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        self.codes = data
        self.position = 0
        self.budget = Budget()
        self.name = name
        self.nodes: list[dict[bytes, bytes]] = []
        self.spellings: dict[bytes, int] = {}
        self.ends: list[int] = []
        self.starts: list[int] = []
        self.is_directed = False
        self.graphs = self.stray_edges = 0
        self._parse()
        if self.graphs == 0:
            raise InvalidGraphError(f"{name} has no 'graph [', so it is not GML.")
        if self.stray_edges:
            raise InvalidGraphError(
                f"{name} lists {counted(len(self.starts) + self.stray_edges, 'edge')}, but only "
                f"{len(self.starts):,} are an 'edge [' of its first 'graph ['."
            )

    def place(self, position: int) -> str:
        """Where a byte stands."""
        return f"line {line_at(self.data, position)}"

    def error(self, position: int, problem: str) -> InvalidGraphError:
        """An error that names the line of a byte."""
        return InvalidGraphError(f"{self.name}, {self.place(position)}: {problem}.")

    def _parse(self) -> None:
        around: list[
            tuple[bytes, int, dict[bytes, bytes]]
        ] = []  # each open list's key, start and outer values
        values: dict[bytes, bytes] = {}
        keys = set()
        while key := self._next_token():
            start = self.position - len(key)
            if key == b"]" and around:
                key, start, outer = around.pop()
                self._close(key, start, values, around)
                values = outer
                continue
            value = self._next_token()
            if not (key in keys or _KEY.fullmatch(key)) or value == b"]" or value == b'"' or not value:
                found = self.data[start : start + 100].splitlines()[0]
                raise self.error(start, f"expected a key and its value, found {excerpt(found)}")
            keys.add(key)
            if value == b"[":
                if len(around) >= MAX_NESTING:
                    raise self.error(start, f"over the limit of {MAX_NESTING} levels of nesting")
                self.graphs += key == b"graph" and not around
                around.append((key, start, values))
                values = {}
            elif key in _KEPT:
                if key in values and key in (b"source", b"target") and len(around) == 2:
                    if around[1][0] == b"edge":
                        raise self.error(start, f"an edge has a second {key.decode()}")
                values.setdefault(key, value)
        if around:
            raise self.error(around.pop()[1], "this list is not closed. The file may be cut short")

    def _next_token(self) -> bytes:
        """A bracket, a string with its quotes, a word, or a quote that is not closed; empty at the end."""
        at, size = self.position, len(self.codes)
        in_comment = False
        while at < size and (in_comment or self.codes[at] <= SPACE or self.codes[at] == HASH):
            in_comment = self.codes[at] == HASH or (in_comment and self.codes[at] not in (LF, CR))
            at += 1
        end = min(at + 1, size)
        if at < size and self.codes[at] == QUOTE:
            end = self.data.find(b'"', end) + 1 or end
        elif at < size and self.codes[at] not in (OPEN, CLOSE):
            while (
                end < size and self.codes[end] > SPACE and self.codes[end] not in (OPEN, CLOSE, QUOTE, HASH)
            ):
                end += 1
        self.position = end
        self.budget.spend(20)
        return self.data[at:end]

    def _close(
        self,
        key: bytes,
        start: int,
        values: dict[bytes, bytes],
        around: list[tuple[bytes, int, dict[bytes, bytes]]],
    ) -> None:
        parent = around[len(around) - 1][0] if around else b""
        is_in_graph = len(around) == 1 and parent == b"graph" and self.graphs == 1
        if is_in_graph and key == b"edge":
            for role in (b"source", b"target"):
                if role not in values:
                    raise self.error(start, f"an edge has no {role.decode()}")
                self.ends.append(self.spellings.setdefault(values[role], len(self.spellings)))
            self.starts.append(start)
        elif is_in_graph and key == b"node":
            self.nodes.append(values)
        elif key == b"graph" and not around and self.graphs == 1:
            self.is_directed = _text(values.get(b"directed", b"0")) == "1"
        elif key.lower() == b"edge" and (len(around) < 2 or parent == b"graph"):  # Else it is an attribute.
            self.stray_edges += 1


def _names(nodes: list[dict[bytes, bytes]], ids: list[str]) -> list[str]:
    labels = ([_text(node.get(key, b"")) for node in nodes] for key in (b"label", b"name"))
    for names in (*labels, ids):
        if "" not in names and len(set(names)) == len(names):
            return names
    return [str(vertex) for vertex in range(len(nodes))]


def _text(value: bytes) -> str:
    """A string without its quotes and entities; a whole number as Python prints it."""
    if not value.startswith(b'"'):
        if value.isdigit() and value[0] != ord("0"):
            return value.decode()
        return str(int(whole[1])) if (whole := _WHOLE.fullmatch(value)) else value.decode()
    text = value.strip(b'"').decode()
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])
