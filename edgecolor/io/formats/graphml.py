"""GraphML, read with expat: nested graphs included, entities refused."""

import re
from xml.parsers import expat

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_NESTING
from edgecolor.io.pairs import Listing, lines_as_places, named_edges, with_directions
from edgecolor.io.text.encoding import to_bytewise, to_utf8
from edgecolor.notes import warn

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"


def read_graphml(data: bytes, name: str, encoding: str | None) -> Listing:
    """The nodes by their ids, and the edges of the file's graph and of those nested in it."""
    document = Document(data, name, encoding)
    listing = named_edges(np.array(document.ends), list(document.numbers))
    listing = with_directions(listing, np.array(document.directed, dtype=np.bool_))
    return listing._replace(place=lines_as_places(document.lines))


class Document:
    """The nodes and edges of a GraphML file, and the text of the edges' attribute "color"."""

    def __init__(self, data: bytes, name: str, encoding: str | None) -> None:
        self.name = name
        self.numbers: dict[str, int] = {}
        self.ends: list[int] = []
        self.directed: list[bool] = []
        self.lines: list[int] = []
        self.colors: dict[int, str] = {}
        self._color_keys: set[str] = set()
        self._open: list[str] = []  # the enclosing elements; "" for one that is not part of the structure
        self._defaults: list[bool] = []  # whether each enclosing graph is directed
        self._graphs = 0
        # Expat reads no multi-byte code page, and the declaration is often stale, so we decode first.
        if declared := re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.-]+)""", data[:200]):
            encoding = encoding or _known(declared[1].decode(), name)
        data = to_utf8(to_bytewise(data, name, encoding), name)
        self._first_line = data[: len(data) - len(data.lstrip())].count(b"\n")
        self._parser = expat.ParserCreate("utf-8", " ")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._parser.AttlistDeclHandler = self._refuse_declaration
        try:
            self._parser.Parse(data.lstrip(), True)
        except expat.ExpatError as error:
            raise self._error(f"not valid XML: {expat.ErrorString(error.code)}") from None
        if self._graphs == 0:
            raise InvalidGraphError(f"{name} has no <graph> element.")
        if self._graphs > 1:
            warn(f"{name} holds {self._graphs} graphs, which were read as one.")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = tag.rpartition(" ")
        if len(self._open) >= MAX_NESTING:
            raise self._error(f"over the limit of {MAX_NESTING} levels of nesting")
        if not self._open and tag != "graphml":
            raise self._error(f"this is XML, but not GraphML: the root is <{tag[:60]}>")
        parent = self._open[-1] if self._open else None
        if parent in ("", "data", "key") or (parent and namespace and not namespace.startswith(_NAMESPACE)):
            tag = ""
        elif tag == "edge":
            self._add_edge(attributes)
        elif tag == "node":
            self._number(attributes, "id")
        elif tag == "graph":
            self._graphs += parent == "graphml"
            self._defaults.append(attributes.get("edgedefault", "").lower() == "directed")
        elif tag == "hyperedge":
            raise self._error("a hyperedge cannot be colored")
        elif tag == "key" and attributes.get("attr.name") == "color":
            self._color_keys.add(attributes.get("id", ""))
        elif tag == "data" and parent == "edge" and attributes.get("key") in self._color_keys:
            self._parser.CharacterDataHandler = self._add_color
        self._open.append(tag)

    def _end(self, _: str) -> None:
        self._parser.CharacterDataHandler = None
        if self._open.pop() == "graph":
            self._defaults.pop()

    def _add_edge(self, attributes: dict[str, str]) -> None:
        if not self._defaults:
            raise self._error("an <edge> stands outside of any <graph>")
        self.ends += self._number(attributes, "source"), self._number(attributes, "target")
        directed = attributes.get("directed")
        self.directed.append(self._defaults[-1] if directed is None else directed.lower() in ("true", "1"))
        self.lines.append(self._first_line + self._parser.CurrentLineNumber)

    def _add_color(self, text: str) -> None:
        edge = len(self.lines) - 1
        self.colors[edge] = (self.colors.get(edge, "") + text)[:1000]

    def _number(self, attributes: dict[str, str], role: str) -> int:
        if role not in attributes:
            raise self._error(f"the attribute {role!r} is missing")
        return self.numbers.setdefault(attributes[role], len(self.numbers))

    def _refuse_declaration(self, *_: object) -> None:
        raise self._error("entity and attribute declarations are refused, since they can expand without end")

    def _error(self, problem: str) -> InvalidGraphError:
        line = self._first_line + self._parser.CurrentLineNumber
        return InvalidGraphError(f"{self.name}, line {line}: {problem}.")


def _known(encoding: str, name: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, UnicodeError):
        raise InvalidGraphError(f"{name}, line 1: unknown encoding {encoding!r}.") from None
    return encoding
