"""Which format a file has, going by its content and its name."""

import re
from itertools import islice

from edgecolor.errors import InvalidGraphError

_SUFFIXES = {
    "csv": ("csv",),
    "tsv": ("tsv", "tab"),
    "dimacs": ("col", "clq", "dimacs"),
    "mtx": ("mtx", "mm"),
    "metis": ("graph", "mgraph", "metis"),
    "graph6": ("g6", "graph6"),
    "sparse6": ("s6", "sparse6"),
    "json": ("json", "jsonl", "ndjson"),
    "npy": ("npy",),
    "graphml": ("graphml",),
    "gml": ("gml",),
    "pajek": ("net", "paj"),
    "dot": ("dot", "gv"),
}
# Formats that we do not read. Most would pass for an edge list, and give a wrong graph.
_FOREIGN_SUFFIXES = {
    "adjlist": "a list of neighbors",
    "lgl": "LGL",
    "tgf": "TGF",
    "gdf": "GDF",
    "gexf": "GEXF",
}
_FOREIGN_SIGNATURES = {
    rb"(?i)<(!doctype html|html)": "a web page",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb"nodedef>": "GDF",
    rb"LEDA\.GRAPH": "LEDA",
    rb"(?i)dl[\s,]+n\w? *=": "UCINET DL",
}
_HEAD = 1 << 16
TABLE = "table"  # an edge list whose separator is still to be found
MAYBE_METIS = "metis or table"


def format_of(data: bytes, suffix: str, name: str) -> str:
    """A signature in the content wins over the name; a name wins over a mere likeness."""
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    # Without its NULs and its mark, UTF-16 shows the same signatures.
    head = data[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").replace(b"\r", b"\n")
    named = next((format for format, suffixes in _SUFFIXES.items() if suffix in suffixes), None)
    if re.match(rb"(?i)%+ *matrixmarket", head):
        return "mtx"
    foreign = next((what for mark, what in _FOREIGN_SIGNATURES.items() if re.match(mark, head)), None)
    signed = _by_signature(head)
    if foreign := foreign or (not signed and _FOREIGN_SUFFIXES.get(suffix)) or None:
        raise InvalidGraphError(
            f"{name} is {foreign}, which is not read. Give the graph as CSV, GraphML or JSON; if each line "
            'is an edge, use format="edgelist".'
        )
    if named in ("csv", "tsv") and signed != "dimacs":
        return named
    return signed or named or _by_likeness(head, data)


def _by_signature(head: bytes) -> str | None:
    if head.startswith(b"<") and re.match(rb"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)", head):
        return "graphml"
    if head.startswith((b">>graph6<<", b">>sparse6<<")):
        return "graph6"
    if re.match(rb"""\[\s*(\[\s*[-\d"\[]|\{\s*"|\]\s*$)|\{\s*("|\}\s*$)""", head):
        return "json"
    lines = [line for line in map(bytes.strip, head.split(b"\n")) if line and line[:1] not in b"#%"]
    body = list(islice((line for line in lines if line[:1] not in b"cC"), 20))
    if body and re.fullmatch(rb"(?i)p\s+[a-z]+\s+\d+\s+\d+", body[0]):
        return "dimacs"
    top = b" ".join(lines[:20])
    if re.match(rb"(?i)\*(vertices\s+\d|network\b)", top):
        return "pajek"
    if re.match(rb'((Creator|Version|Comment)\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[', top):
        return "gml"
    if re.match(rb'(strict\s+)?(di)?graph\s*+(\w+|"[^"]*")?\s*\{', top):
        return "dot"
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
        and all(re.fullmatch(rb":?[?-~]+", line) for line in lines)
    ):
        if lines[0].startswith(b":") or _is_graph6(lines[0]):
            return "graph6"
    # METIS has a line for each vertex, and its reader checks that each edge is listed from both ends.
    first = next((line for line in head.split(b"\n", 500) if line.strip() and not line.startswith(b"%")), b"")
    if counts := re.fullmatch(rb"\s*(\d{1,10})\s+(\d{1,10})(\s+[01]{1,3}(\s+\d+)?)?\s*", first):
        if int(counts[2]) and abs(data.count(b"\n") - int(counts[1])) < 500:
            return MAYBE_METIS
    return TABLE


def _is_graph6(word: bytes) -> bool:
    from edgecolor.io.formats.graph6 import read_graph6_line

    try:
        return word.startswith(b"~") or read_graph6_line(word) is not None
    except InvalidGraphError:
        return False
