"""GEXF, the format of Gephi."""

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, lines_as_places, named_edges, with_directions
from edgecolor.io.text.xml_elements import XmlElements
from edgecolor.notes import warn


def read_gexf(data: bytes, name: str, encoding: str | None) -> Listing:
    """The nodes by their labels if each has its own, and else by their ids; and the edges of all times."""
    xml = XmlElements(data, name, encoding, b"gexf", (b"attvalues", b"meta", b"attributes"))
    graphs, nodes, edges = map(xml.named, ("graph", "node", "edge"))
    if xml.root != "gexf" or len(graphs) == 0:
        raise InvalidGraphError(f"{name} has no <graph> in a <gexf>, so it is not GEXF.")
    xml.refuse(graphs[1:], "a second <graph>. Give each a file of its own")
    ids: dict[str, int] = {}
    labels: dict[str, int] = {}
    xml.required(nodes, "id", ids)
    declared = len(ids)
    ends = np.column_stack([xml.required(edges, role, ids) for role in ("source", "target")])
    xml.values(nodes, "label", labels)
    has_labels = len(labels) == len(nodes) == declared == len(ids) and "" not in labels
    if len(xml.named("spell")) or not xml.says(edges, "start", (), True).all():
        warn(f"{name} changes over time. The edges of all times were read as one graph.")
    default = xml.says(graphs, "defaultedgetype", ["directed"])[0]
    listing = named_edges(ends, list(labels if has_labels else ids))
    listing = with_directions(listing, xml.says(edges, "type", ["directed"], default))
    return listing._replace(place=lines_as_places(xml.lines[edges]))
