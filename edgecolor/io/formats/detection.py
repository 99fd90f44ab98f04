"""Which format a file has, going by its content and its name."""

import re
from itertools import islice

from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats import foreign
from edgecolor.io.text.encoding import count_byte
from edgecolor.io.text.source import EXCEL, ZIP

_SUFFIXES = {
    "csv": ("csv",),
    "tsv": ("tsv", "tab"),
    "adjlist": ("adjlist",),
    "dimacs": ("col", "clq", "dimacs"),
    "mtx": ("mtx", "mm"),
    "metis": ("graph", "mgraph", "metis"),
    "graph6": ("g6", "graph6", "d6", "digraph6"),
    "sparse6": ("s6", "sparse6"),
    "json": ("json", "jsonl", "ndjson", "hif"),
    "npy": ("npy",),
    "npz": ("npz",),
    "parquet": ("parquet", "pq"),
    "arrow": ("arrow", "arrows", "feather", "ipc"),
    "graphml": ("graphml",),
    "gexf": ("gexf",),
    "gml": ("gml",),
    "pajek": ("net", "paj"),
    "dot": ("dot", "gv"),
    "obj": ("obj",),
    "off": ("off", "coff", "noff"),
    "ply": ("ply",),
    "stl": ("stl",),
    "vtk": ("vtk",),
    "vtu": ("vtu", "vtp", "vts", "vtr", "vti"),
    "gmsh": ("msh",),
    "medit": ("mesh", "meshb"),
    "su2": ("su2",),
}
FORMAT_OF_SUFFIX = {suffix: format for format, suffixes in _SUFFIXES.items() for suffix in suffixes}
_BINARY_SIGNATURES = {
    ZIP: "zip",
    b"PK\x05\x06": "zip",  # an empty one
    EXCEL: "xls",
    b"\x93NUMPY": "npy",
    b"PAR1\x15": "parquet",
    b"ARROW1\0": "arrow",
    b"\xff\xff\xff\xff": "arrow",
    **{b"\1\0\0\0%c\0\0\0\3\0\0\0" % version: "medit" for version in (1, 2, 3, 4)},
    **{b"\0\0\0\1\0\0\0%c\0\0\0\3" % version: "medit" for version in (1, 2, 3, 4)},
}
# Each is tried, from the first line that is no comment, only on a text that holds its word.
_MESH_SIGNATURES = {
    "off": (
        b"OFF",
        rb"(ST)?C?N?4?n?OFF(\s+\d+ +\d+ +\d+\s+|\s*\n\d+ +\d+\s+)[-+.\d]\S* +[-+.\d]\S* +[-+.\d]",
    ),
    "ply": (b"ply", rb"ply\n(comment.*\n)*+format (ascii|binary)"),
    "stl": (b"facet", rb"solid.*\nfacet +normal"),
    "gmsh": (b"$MeshFormat", rb"\$(MeshFormat|Comments)\n"),
    "medit": (b"MeshVersion", rb"MeshVersionFormatted\s"),
    "su2": (b"NDIME", rb"(NDIME|NZONE) *="),
    "obj": (b"v ", rb"((mtllib|usemtl|[ogs])\b.*\n)*+((v[nt] .*\n)*+v( +[-+.\d]\S*){3,7}(\n|$)){3}"),
}
_XML_ROOTS = {b"graphml": "graphml", b"gexf": "gexf", b"VTKFile": "vtu"}
_HEAD = 1 << 16
TABLE = "table"  # an edge list whose separator is still to be found
MAYBE_METIS = "metis or table"


def binary_format(data: bytes) -> str | None:
    """The format that the first bytes give away; "zip" stands for workbooks and .npz too."""
    if len(data) == 84 + 50 * int.from_bytes(data[80:84], "little") and b"\0" in data[:84]:
        return "stl"  # Its header may be anything, but its length follows from a count.
    return next((format for mark, format in _BINARY_SIGNATURES.items() if data.startswith(mark)), None)


def format_of(data: bytes, suffix: str, name: str) -> str:
    """A signature in the content wins over the name; a name wins over a mere likeness."""
    if format := binary_format(data):
        return format
    foreign.refuse_binary(data, name)
    # Without its NULs and its mark, UTF-16 shows the same signatures.
    head = data[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    head = head.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    named = FORMAT_OF_SUFFIX.get(suffix)
    if head.startswith(b"%") and re.match(rb"(?i)%+ *matrixmarket", head):
        return "mtx"
    root = _xml_root(head) if head.startswith(b"<") else b""
    signed = _XML_ROOTS.get(root) or _by_signature(head)
    foreign.refuse_text(head, root, suffix if not signed or suffix == "gltf" else "", name)
    if named in ("csv", "tsv") and signed != "dimacs":
        return named
    return signed or named or _by_likeness(head, data)


def _xml_root(head: bytes) -> bytes:
    """The name of the first element, if the text shows itself to be XML."""
    found = re.match(
        rb"(?s)((?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>|\s)*+)<(?:\w+:)?(\w+)(\s+[\w:]+=)?", head
    )
    return found[2] if found and (found[1] or found[3] or found[2] in _XML_ROOTS) else b""


def _by_signature(head: bytes) -> str | None:
    if head.startswith(b"<") and re.match(rb"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)", head):
        return "graphml"
    if head[:22].lower() == b"# vtk datafile version":
        return "vtk"
    if head.startswith((b">>graph6<<", b">>sparse6<<", b">>digraph6<<")):
        return "graph6"
    if head.startswith((b"[", b"{")) and re.match(
        rb"""\[\s*(\[\s*[-\d"\[]|\{\s*"|\]\s*$)|\{\s*("|\}\s*$)""", head
    ):
        return "json"
    lines = [line for line in map(bytes.strip, head.split(b"\n")) if line and line[:1] not in b"#%"]
    body = list(islice((line for line in lines if line[:1] not in b"cC"), 20))
    if body and body[0][:1] in b"pP" and re.fullmatch(rb"(?i)p\s+[a-z]+\s+\d+\s+\d+", body[0]):
        return "dimacs"
    top = b" ".join(lines[:20])
    if top.startswith(b"*") and re.match(rb"(?i)\*(vertices\s+\d|network\b)", top):
        return "pajek"
    if b"graph" in top and re.match(rb'((Creator|Version|Comment)\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[', top):
        return "gml"
    if b"{" in head and re.match(
        rb'(?i)(\s|(//|#).*|/\*(?s:.*?)\*/)*+(strict\s+)?(di)?graph\s*+([\w\x80-\xff]+|"[^"]*")?\s*\{', head
    ):
        return "dot"
    top = b"\n".join(lines[:20])
    for format, (word, mark) in _MESH_SIGNATURES.items():
        if word in top and re.match(mark, top):
            return format
    if not any(line.startswith(b"e") for line in body[-1:]):
        return None
    # The problem line may be missing or odd, or stand below other text.
    edges = body[next((at + 1 for at, line in enumerate(body) if re.match(rb"p\s.*\d$", line)), 0) :]
    return (
        "dimacs" if len(edges) > 1 and all(re.fullmatch(rb"e\s+\d+\s+\d+", line) for line in edges) else None
    )


def _by_likeness(head: bytes, data: bytes) -> str:
    lines = head.split(None, 5)[:5]
    if (
        lines
        and len(head.strip().split(b"\n")[0].split()) == 1
        and all(re.fullmatch(rb"[:&]?[?-~]+", line) for line in lines)
    ):
        if lines[0].startswith((b":", b"&")) or _is_graph6(lines[0]):
            return "graph6"
    # METIS has a line for each vertex, and its reader checks that each edge is listed from both ends.
    first = next((line for line in head.split(b"\n", 500) if line.strip() and not line.startswith(b"%")), b"")
    if counts := re.fullmatch(rb"\s*(\d{1,10})\s+(\d{1,10})(\s+[01]{1,3}(\s+\d+)?)?\s*", first):
        if int(counts[2]) and abs(count_byte(data, b"\n") - int(counts[1])) < 500:
            return MAYBE_METIS
    return TABLE


def _is_graph6(word: bytes) -> bool:
    from edgecolor.io.formats.graph6 import read_graph6_line

    try:
        return word.startswith(b"~") or read_graph6_line(word) is not None
    except InvalidGraphError:
        return False
