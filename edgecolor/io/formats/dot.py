"""Graphviz's DOT language: chains of edges, subgraphs as ends, ports, and names of every kind."""

import re
from typing import Any

import numpy as np

from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_NESTING, check_unpacked
from edgecolor.io.pairs import Listing, named_edges
from edgecolor.io.text.encoding import to_utf8
from edgecolor.notes import excerpt

_COMMENT = r"//[^\n\0]*+|#[^\n\0]*+|/\*(?s:.*?)\*/"
_GAP = rf"(?:\s++|{_COMMENT})*+"
_STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
_HTML = r"<(?:[^<>]++|<(?:[^<>]++|<[^<>]*+>)*+>)*+>"
_LETTER = r"A-Za-z_\x80-\U0010ffff"
_WORD = rf"[{_LETTER}][{_LETTER}0-9]*+|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?)(?![{_LETTER}.])"
_ID = rf"{_STRING}(?:{_GAP}\+{_GAP}{_STRING})*+|{_WORD}|{_HTML}"
_ATTRIBUTES = rf'(?:\[(?:[^\[\]"</#]++|{_STRING}|{_HTML}|{_COMMENT})*+\]{_GAP})++'
# Blanks are ASCII: to Graphviz, every other character is a letter.
_TOKEN = re.compile(rf"{_GAP}(?:({_ID})|({_ATTRIBUTES})|(--|->|[{{}};,:=]|(?=\0))|((?s:.)))", re.ASCII)
NAME, ATTRIBUTES, MARK, FAULT = 1, 2, 3, 4
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_PIECE = re.compile(rf"({_STRING})|{_COMMENT}")
_SETTING = re.compile(rf"{_COMMENT}|({_ID})(?:{_GAP}={_GAP}({_ID}))?", re.ASCII)
_ESCAPES = {'"': '"', "\\": "\\", "\n": "", "n": "\n", "r": "\r"}


def read_dot(data: bytes, name: str) -> Listing:
    """The nodes by their names. A strict graph has no parallel edges."""
    graph = DotGraph(data, name)
    listing = named_edges(np.array(graph.ends, dtype=np.int32), list(graph.numbers))
    repeats = "merge" if graph.is_strict else "auto" if graph.operator == "->" else "keep"
    return listing._replace(repeats=repeats, place=lambda edge: graph.place(graph.starts[edge]))


def color_in(attributes: str) -> str:
    """The label or else the color in a text such as ``[color=red, label="3"]``; empty if it has neither."""
    settings = {_unquoted(key): value for key, value in _SETTING.findall(attributes)}
    return _unquoted(settings.get("label") or settings.get("color", ""))


class DotGraph:
    """A parser by recursive descent. ``ends`` has two of the ``numbers`` for each edge.

    The current ``token`` is ``text[start:end]``, of the kind ``kind``. Keywords are marks, in lower case. The
    text ends with its only NULs, where every scan stops.
    """

    def __init__(self, data: bytes, name: str) -> None:
        if re.search(rb'(?i)charset\s*=\s*"?(latin-?1|l1|iso.?8859-1)\b', data[:10_000]):
            if data.decode(errors="ignore").encode() != data:  # It has not been recoded since.
                data = data.decode("latin-1").encode()
        self.text = to_utf8(data, name).decode().replace("\r\n", "\n").replace("\r", "\n") + "\0\0"
        self.name = name
        self.numbers: dict[str, int] = {}
        self.ends = list[int]()
        self.starts = list[int]()  # where each edge's statement begins
        self.attributes: list[str] = []  # of each edge, as they are written
        self.subgraphs: dict[str, dict[int, None]] = {}
        self.start = self.end = self.mentions = 0
        self.budget = Budget()
        self.token = ""
        self._advance()
        self.is_strict = self._accept("strict")
        self.operator = "->" if self.token == "digraph" else "--"
        if not (self._accept("graph") or self._accept("digraph")):
            raise self._expected("'graph' or 'digraph'")
        if self.kind == NAME:
            self._advance()
        self._block({}, 1)
        self._accept(";")
        if self.token:
            raise self._expected("the end of the file after one graph")

    def place(self, position: int) -> str:
        """Where a character stands."""
        line = self.text.count("\n", 0, position) + 1
        return f"line {line}"

    def _block(self, members: dict[int, None], depth: int) -> None:
        """Statements in braces. The nodes that they name are added to ``members``."""
        if depth > MAX_NESTING:
            raise self._error(f"over the limit of {MAX_NESTING} levels of nesting")
        if not self._accept("{"):
            raise self._expected("'{'")
        while not self._accept("}"):
            if self._accept("graph") or self._accept("node") or self._accept("edge"):
                if self.kind != ATTRIBUTES:
                    raise self._expected("attributes in brackets")
                self._advance()
            elif not self._accept(";"):
                self._statement(members, depth)

    def _statement(self, members: dict[int, None], depth: int) -> None:
        start = self.start
        chain = [self._nodes(members, depth)]
        while self._accept(self.operator):
            chain.append(self._nodes(members, depth))
        if self.token == "--" or self.token == "->":
            raise self._expected(f"{self.operator!r} in this kind of graph")
        attributes = self._advance() if self.kind == ATTRIBUTES else ""
        for link in range(1, len(chain)):
            tails, heads = chain[link - 1], chain[link]
            if len(tails) * len(heads) > 1:  # Written out, an edge would take four bytes or more.
                check_unpacked(4 * (len(self.starts) + len(tails) * len(heads)), len(self.text), self.name)
            for tail in tails if heads else ():
                for head in heads:
                    self.ends.append(tail)
                    self.ends.append(head)
                    self.starts.append(start)
                    self.attributes.append(attributes)

    def _nodes(self, members: dict[int, None], depth: int) -> dict[int, None]:
        """The nodes of a subgraph, or of names with commas between them; none for a setting, ``a = b``."""
        nodes: dict[int, None] = {}
        if self.token == "subgraph" or self.token == "{":
            if self._accept("subgraph") and self.kind == NAME:
                nodes = self.subgraphs.setdefault(self._name(), nodes)
            self._block(nodes, depth + 1)
            self.mentions += len(nodes)  # A subgraph's name stands for all of them, each time.
            check_unpacked(self.mentions, len(self.text), self.name)
        else:
            while not nodes or self._accept(","):
                name = self._name()
                if self._accept("="):
                    self._name()
                    break
                while self._accept(":"):  # a port, and a side of it
                    self._name()
                nodes[self.numbers.setdefault(name, len(self.numbers))] = None
        if depth > 1:
            members.update(nodes)
        return nodes

    def _name(self) -> str:
        if self.kind != NAME:
            raise self._expected("a name" if self.token else "'}'")
        return _unquoted(self._advance())

    def _accept(self, mark: str) -> bool:
        if self.kind != MARK or self.token != mark:
            return False
        self._advance()
        return True

    def _advance(self) -> str:
        """Move on, and return the token that was the current one."""
        passed = self.token
        if not self._take_plain():
            found: Any = _TOKEN.match(self.text, self.end)
            self.kind = found.lastindex
            self.start, self.end = found.span(self.kind)
        self.token = self.text[self.start : self.end]
        self.budget.spend(50)
        if self.kind == NAME and self.token[0] in "sgdneSGDNE" and self.token.lower() in _KEYWORDS:
            self.kind, self.token = MARK, self.token.lower()
        return passed

    def _take_plain(self) -> bool:
        """Find the next token without the pattern, which is slow, if it is of the commonest forms."""
        at = self.end
        while self.text[at] in " \t\n":
            at += 1
        first, end = self.text[at], at + 1
        if first == ";" or (first == "-" and self.text[end] in "->"):
            self.kind, end = MARK, end + (first == "-")
        elif first == '"':
            while self.text[end] not in '"\\\0':
                end += 1
            self.kind, end = NAME, end + 1
            if self.text[end - 1] != '"' or self.text[end + (self.text[end] == " ")] not in ";-[":
                return False
        else:
            while first.isalnum() and (
                self.text[end].isdigit() or (first > "9" and self.text[end].isalpha())
            ):
                end += 1
            self.kind = NAME
            if not first.isalnum() or self.text[end] not in " \n;" or not self.text[at:end].isascii():
                return False
        self.start, self.end = at, end
        return True

    def _expected(self, what: str) -> InvalidGraphError:
        found = self.text[self.start : self.start + 100].partition("\n")[0].rstrip("\0")
        return self._error(f"expected {what}, found {excerpt(found) if found else 'the end of the file'}")

    def _error(self, problem: str) -> InvalidGraphError:
        return InvalidGraphError(f"{self.name}, {self.place(self.start)}: {problem}.")


def _unquoted(token: str) -> str:
    if not token or token[0] not in '"<':
        return token
    if token[0] == "<" or (token.count('"') == 2 and "\\" not in token):
        return token[1 : len(token) - 1]
    joined = "".join([piece[1 : len(piece) - 1] for piece in _PIECE.findall(token)])
    return re.sub(r"(?s)\\(.)", _unescaped, joined)


def _unescaped(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[1], found[0])
