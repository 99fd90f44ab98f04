"""How each output format spells a graph's vertices. Writing and reading back share these."""

import re

from edgecolor.errors import OptionError
from edgecolor.io.text.csv_quoting import guarded
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import excerpt

# What a format cannot hold is written as Python escapes it.
_NEVER = "\0\ufeff\ud800-\udfff"
_UNWRITABLE = {
    "csv": f"[{_NEVER}]",
    "dot": f"[{_NEVER}]",
    "parquet": f"[{_NEVER}]",
    "xlsx": f"[{_NEVER}\1-\10\13-\37\ufffe\uffff]",
    "graphml": f"[{_NEVER}\1-\10\13\14\16-\37\ufffe\uffff]",
}


def vertex_names(graph: LabeledGraph, format: str) -> list[str]:
    """The distinct texts that a reader of the format gets back, once it has undone quotes and escapes."""
    names = list(map(str, graph.labels))
    text = "".join(names)
    if (not text.isprintable() and re.search(_UNWRITABLE[format], text)) or (
        format == "xlsx" and not all(names)
    ):
        names = [writable(name, format) or '""' * (format == "xlsx") for name in names]  # A cell can't be "".
    elif graph.num_left is None and set(map(type, graph.labels)) in ({str}, {int}):
        return _guard(names) if format == "csv" else names
    left = graph.num_left
    for side in (names[:left], names[left:]) if left is not None else (names,):
        _check_distinct(side, format)
    if format == "csv":
        return _guard(names)
    if left is None or format in ("xlsx", "parquet"):
        return names
    return [f"{'L' if at < left else 'R'}:{name}" for at, name in enumerate(names)]


def writable(text: str, format: str) -> str:
    """The text, with the characters that the format cannot hold as Python escapes them."""
    return re.sub(_UNWRITABLE[format], lambda found: ascii(found[0])[1:-1], text)


def _guard(names: list[str]) -> list[str]:
    return list(map(guarded, names)) if re.search(r"\0\W", "\0" + "\0".join(names)) else names


def _check_distinct(names: list[str], format: str) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise OptionError(
                f"two vertices would both be {excerpt(name)} in {format}. Write .json to keep them apart."
            )
        seen.add(name)
