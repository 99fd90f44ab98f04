"""XmlElements: the elements of an XML file, as arrays.

Expat checks the file, but calling Python for each tag would take most of the time. So a second pass, which
can rely on well-formed text, finds the tags.
"""

import re
from collections.abc import Collection
from typing import Any
from xml.parsers import expat

import numpy as np

from edgecolor.core import Array, Ints
from edgecolor.core.budget import Budget
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_NESTING
from edgecolor.io.text.encoding import to_bytewise, to_utf8

OPEN, CLOSE, SLASH, BANG, QUERY, QUOTE, APOSTROPHE, EQUALS, AMPERSAND, SPACE, LF, COLON = b"<>/!?\"'=& \n:"
_MOST_PREFIXES = 100
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.-]+)""")
_ATTRIBUTE = re.compile(rb"""\s([^\s=]++)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_REFERENCE = re.compile(r"&(?:#x([0-9a-fA-F]+)|#0*([0-9]+)|(amp|lt|gt|quot|apos));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


class XmlElements:
    """The elements in document order, each with its ``parents`` entry (-1 for the root) and its line.

    Left out are the elements whose namespace lacks the word ``namespace``, and all below them or below one
    of the ``leaves``.
    """

    def __init__(
        self, data: bytes, name: str, encoding: str | None, namespace: bytes, leaves: Collection[bytes]
    ) -> None:
        self.name = name
        self.content = _decoded(data, name, encoding)
        self.data = self.content
        self.namespace = namespace
        self.leaves = leaves
        self.numbers: dict[bytes, int] = {}  # of the tags' names, without prefixes
        self.budget = Budget()
        root = _check(self.content, name)
        # Per element: its name's number, its parent, its line, and where its attributes and its text begin.
        self.table = np.empty((self.content.count(b"<"), 5), dtype=np.int64)
        table = np.asarray(self.table)[: self._scan(root)]
        self.tags, self.parents, self.lines = table[:, 0], table[:, 1], table[:, 2]
        self.root = next(iter(self.numbers)).decode()

    def named(self, tag: str) -> Array:
        """The elements of this name."""
        return np.flatnonzero(self.tags == self.numbers.get(tag.encode(), -1))

    def children(self, tag: str, parent: str) -> Array:
        """The elements of this name that stand right inside one of the name ``parent``."""
        elements = self.named(tag)
        return elements[np.isin(self.parents[elements], self.named(parent))]

    def enclosing(self, elements: Array, tag: str) -> Array:
        """The nearest element of this name around each of ``elements``, or -1."""
        found: Array = self.parents[elements]
        number = self.numbers.get(tag.encode(), -1)
        while (further := (found >= 0) & (self.tags[found] != number)).any():
            found[further] = self.parents[found[further]]
        return found

    def values(self, elements: Any, attribute: str | None, numbers: dict[str, int]) -> Ints:
        """Each element's attribute (for None, its text) as a key of ``numbers``, which grows; or -1."""
        key = b"" if attribute is None else attribute.encode()
        chosen = elements
        found = np.empty(len(elements), dtype=np.int32)
        for index in range(len(chosen)):
            element = chosen[index]
            text = self._text(element) if attribute is None else self._attribute(element, key)
            found[index] = -1 if text is None else numbers.setdefault(text, len(numbers))
            self.budget.spend(100)
        return np.asarray(found)

    def required(self, elements: Array, attribute: str, numbers: dict[str, int]) -> Ints:
        """As `values`, for an attribute that must be there."""
        found = self.values(elements, attribute, numbers)
        self.refuse(elements[found < 0], f"the attribute {attribute!r} is missing")
        return found

    def says(self, elements: Array, attribute: str, words: Collection[str], default: Any = False) -> Array:
        """Whether each element's attribute is among ``words``, in any letter case; if absent, the default."""
        numbers: dict[str, int] = {}
        found = self.values(elements, attribute, numbers)
        matches = [number for text, number in numbers.items() if text.lower() in words]
        return np.where(found < 0, default, np.isin(found, matches))

    def refuse(self, elements: Array, problem: str) -> None:
        """Raise at the first of ``elements``, if there is one."""
        if len(elements):
            raise InvalidGraphError(f"{self.name}, line {self.lines[elements[0]]}: {problem}.")

    def _scan(self, at: int) -> int:
        count = depth = 0
        counted, line = 0, 1
        parent = -1
        kept_depth = 0  # Elements are kept only at this depth: it stops rising inside what is left out.
        in_leaf = False
        scopes = [frozenset([b""])]  # by depth, the prefixes of our namespace, each with its colon
        declaration = 0  # where the next one may be
        while count == 0 or depth > 0:
            while self.data[at] != OPEN:
                at += 1
            mark = self.data[at + 1]
            if mark == BANG or mark == QUERY:
                closing = b"?>" if mark == QUERY else b"-->" if self.data[at + 3] == ord("-") else b"]]>"
                at = self.content.index(closing, at + (2 if mark == QUERY else 4))
                continue
            end = self._tag_end(at)
            if mark != SLASH:
                while counted < at:
                    line += self.data[counted] == LF
                    counted += 1
                if depth >= MAX_NESTING:
                    raise InvalidGraphError(
                        f"{self.name}, line {line}: over the limit of {MAX_NESTING} levels of nesting."
                    )
                after = local = at + 1  # where the name ends, and where it begins without its prefix
                while self.data[after] > SPACE and self.data[after] != SLASH and after < end:
                    after += 1
                    local = after if self.data[after - 1] == COLON else local
                scope = scopes[depth]
                if declaration < end:
                    scope = self._widened(scope, at, end)
                    declaration = self.content.find(b"xmlns", end)
                    declaration = len(self.content) if declaration < 0 else declaration
                scopes.append(scope)
                if depth == kept_depth and not in_leaf:
                    tag = self.content[local:after]
                    if depth == 0 or self.content[at + 1 : local] in scope:
                        self.table[count, 0] = self.numbers.setdefault(tag, len(self.numbers))
                        self.table[count, 1] = parent
                        self.table[count, 2] = line
                        self.table[count, 3] = after
                        self.table[count, 4] = end + 1
                        parent = count
                        count += 1
                        kept_depth += 1
                        in_leaf = tag in self.leaves
                depth += 1
            if mark == SLASH or self.data[end - 1] == SLASH:
                if depth == kept_depth:
                    parent = self.table[parent, 1]
                    kept_depth -= 1
                    in_leaf = False
                depth -= 1
                scopes.pop()
            self.budget.spend(end - at)
            at = end
        return count

    def _widened(self, scope: frozenset[bytes], at: int, end: int) -> frozenset[bytes]:
        for key, _, value in _ATTRIBUTE.findall(self.content, at, end):
            if key == b"xmlns" or key.startswith(b"xmlns:"):
                prefix = {key[len(b"xmlns:") :] + b":" if b":" in key else b""}
                is_ours = self.namespace in (value or self.namespace)
                scope = scope | prefix if is_ours and len(scope) < _MOST_PREFIXES else scope - prefix
        return scope

    def _tag_end(self, at: int) -> int:
        while self.data[at] != CLOSE:
            if self.data[at] == QUOTE or self.data[at] == APOSTROPHE:
                at = self._closing_quote(at)
            at += 1
        return at

    def _closing_quote(self, opening: int) -> int:
        at = opening + 1
        while self.data[at] != self.data[opening]:
            at += 1
        return at

    def _attribute(self, element: int, key: Any) -> str | None:
        at = self.table[element, 3]
        while True:
            while self.data[at] <= SPACE:
                at += 1
            if self.data[at] == CLOSE or self.data[at] == SLASH:
                return None
            length = 0
            while length < len(key) and self.data[at + length] == key[length]:
                length += 1
            at += length
            is_wanted = length == len(key) and (self.data[at] == EQUALS or self.data[at] <= SPACE)
            while self.data[at] != QUOTE and self.data[at] != APOSTROPHE:
                at += 1
            end = self._closing_quote(at)
            if is_wanted:
                return self._unescaped(at + 1, end)
            at = end + 1

    def _text(self, element: int) -> str | None:
        begin = end = self.table[element, 4]
        if self.data[begin - 2] == SLASH:
            return None
        while self.data[end] != OPEN:
            end += 1
        if self.data[end + 1] == BANG and self.data[end + 2] == ord("["):
            return self.content[end + len(b"<![CDATA[") : self.content.index(b"]]>", end)].decode()
        return self._unescaped(begin, end)

    def _unescaped(self, begin: int, end: int) -> str:
        text = self.content[begin:end].decode()
        for at in range(begin, end):
            if self.data[at] == AMPERSAND or self.data[at] < SPACE:
                return _REFERENCE.sub(_character, text.replace("\n", " ").replace("\t", " "))
        return text


def _character(found: re.Match[str]) -> str:
    return _ENTITIES[found[3]] if found[3] else chr(int(found[1], 16) if found[1] else int(found[2]))


def _decoded(data: bytes, name: str, encoding: str | None) -> bytes:
    """UTF-8 with LF. Expat reads no multi-byte code page, and the declaration is often stale."""
    if not encoding and (declared := _DECLARED.match(data[:200])):
        encoding = declared[1].decode()
        try:
            "a".encode(encoding)
        except (LookupError, UnicodeError):
            raise InvalidGraphError(f"{name}, line 1: unknown encoding {encoding!r}.") from None
    data = to_utf8(to_bytewise(data, name, encoding), name)
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def _check(content: bytes, name: str) -> int:
    """Refuse what is not well-formed or declares entities. Returns where the root element begins."""
    parser = expat.ParserCreate("utf-8")
    start = content.index(content.lstrip()[:1])  # Expat allows no blanks before the declaration.
    tags: list[int] = []
    steps: list[int] = []

    def error(problem: str) -> InvalidGraphError:
        line = content.count(b"\n", 0, start) + parser.CurrentLineNumber
        return InvalidGraphError(f"{name}, line {line}: {problem}.")

    def refuse_declaration(*_: object) -> None:
        raise error("entity and attribute declarations are refused, since they can expand without end")

    def watch_top(_: str, attributes: object = None) -> None:
        """Stop a file that only nests, before expat has set memory aside for all of it."""
        tags.append(start + parser.CurrentByteIndex)
        steps.append(-1 if attributes is None else 1)
        if sum(steps) > MAX_NESTING:
            raise error(f"over the limit of {MAX_NESTING} levels of nesting")
        if len(steps) > 3 * MAX_NESTING:
            parser.StartElementHandler = parser.EndElementHandler = None

    parser.StartElementHandler = parser.EndElementHandler = watch_top
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_declaration
    try:
        parser.Parse(memoryview(content)[start:], True)
    except expat.ExpatError as fault:
        raise error(f"not valid XML: {expat.ErrorString(fault.code)}") from None
    return tags[0]
