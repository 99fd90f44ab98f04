"""GraphML: nested graphs included, entities refused."""

from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, lines_as_places, named_edges, with_directions
from edgecolor.io.text.xml_elements import XmlElements
from edgecolor.notes import warn


def read_graphml(data: bytes, name: str, encoding: str | None) -> Listing:
    """The nodes by their ids, and the edges of the file's graph and of those nested in it."""
    document = Document(data, name, encoding)
    xml, edges = document.xml, document.edges
    xml.refuse(xml.named("hyperedge"), "a hyperedge is read only with hyperedges=True")
    graphs = xml.named("graph")
    default = xml.says(graphs, "edgedefault", ["directed"])[graphs.searchsorted(document.graph_of_edge)]
    listing = named_edges(document.ends, document.names)
    listing = with_directions(listing, xml.says(edges, "directed", ("true", "1"), default))
    return listing._replace(place=lines_as_places(xml.lines[edges]))


class Document:
    """The structure of a GraphML file. Its vertices are numbered in the order in which it mentions them."""

    def __init__(self, data: bytes, name: str, encoding: str | None) -> None:
        xml = XmlElements(data, name, encoding, b"graphml.graphdrawing.org/xmlns", (b"data", b"key"))
        if xml.root != "graphml":
            xml.refuse(np.array([0]), f"this is XML, but not GraphML: the root is <{xml.root[:60]}>")
        xml.refuse(xml.children("locator", "graph"), "the graph is in another file, which is never opened")
        self.xml, self.edges = xml, xml.named("edge")
        self.graph_of_edge = xml.enclosing(self.edges, "graph")
        xml.refuse(self.edges[self.graph_of_edge < 0], "an <edge> stands outside of any <graph>")
        count = len(xml.children("graph", "graphml"))
        if count == 0:
            raise InvalidGraphError(f"{name} has no <graph> element.")
        if count > 1:
            warn(f"{name} holds {count} graphs, which were read as one.")
        self.endpoints = xml.named("endpoint")
        mentions = (xml.named("node"), self.edges, self.edges, self.endpoints)
        numbers: dict[str, int] = {}
        found = [
            xml.required(elements, key, numbers)
            for elements, key in zip(mentions, ("id", "source", "target", "node"), strict=True)
        ]
        first = np.full(len(numbers), 2 * len(xml.tags))
        for role, (elements, vertices) in enumerate(zip(mentions, found, strict=True)):
            np.minimum.at(first, vertices, 2 * elements + (role == 2))
        order = first.argsort(kind="stable")
        rank = order.argsort()
        self.names: list[str] = np.array(list(numbers), dtype=object)[order].tolist()
        self.ends, self.members = rank[np.column_stack(found[1:3])], rank[found[3]]

    def hyperedges(self) -> tuple[Array, Array]:
        """The sizes and the vertices of the edges and the hyperedges, in the file's order."""
        wide, owners = self.xml.named("hyperedge"), self.xml.parents[self.endpoints]
        self.xml.refuse(self.endpoints[~np.isin(owners, wide)], "an <endpoint> is in no <hyperedge>")
        elements = np.sort(np.concatenate((self.edges, wide)))
        rows = elements.searchsorted(np.concatenate((self.edges.repeat(2), owners)))
        members = np.concatenate((self.ends.ravel(), self.members))[rows.argsort(kind="stable")]
        return np.bincount(rows, minlength=len(elements)), members

    def colors(self, numbers: dict[str, int]) -> Array:
        """The text of each edge's attribute "color", as a key of ``numbers``; or -1."""
        xml = self.xml
        keys, ids = xml.named("key"), dict[str, int]()
        known = xml.values(keys[xml.says(keys, "attr.name", ["color"])], "id", ids)
        data: Any = xml.children("data", "edge")
        data = data[np.isin(xml.values(data, "key", ids), known)]
        colors = np.full(len(self.edges), -1)
        colors[self.edges.searchsorted(xml.parents[data])] = xml.values(data, None, numbers)
        return colors
