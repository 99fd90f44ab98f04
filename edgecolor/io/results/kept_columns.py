"""The user's own table, with a column of colors."""

import contextlib
import datetime
import re
from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.io.results.vertex_names import writable
from edgecolor.io.tables.kept import KeptTable
from edgecolor.io.tables.rows import header_key
from edgecolor.io.tables.table import cell_text
from edgecolor.io.text.csv_quoting import guarded, quoted
from edgecolor.labeled.lookup import labeled_edges
from edgecolor.notes import warn

_ANY_NUMBER = re.compile(r"[-+][0-9.,]*[0-9]([eE][-+]?[0-9]+)?")
_SPECIAL = re.compile(r"""[",;|\t\r\n\ufeff\ud800-\udfff]|\0['\s#%=+\-@＝＋－＠]|\s\0""")
_BLOCK = 10_000


def kept_chunks(table: KeptTable, colors: Array, format: str) -> Iterator[bytes]:
    """Rows that were merged have one color, and a dropped loop has none."""
    header = [*(table.header or _made_header(table)), _color_header(table)]
    columns: list[Sequence[Any]] = list(zip(*table.rows, strict=True)) or [[] for _ in header[1:]]
    row_colors = np.append(colors.astype(object), np.array([None]))[table.edges].tolist()
    if format in ("xlsx", "parquet") and not table.is_typed:
        columns = list(map(_typed, columns))
    if format == "xlsx":
        from edgecolor.io.results.xlsx import table_xlsx

        yield table_xlsx(header, zip(*columns, row_colors, strict=True))
    elif format == "parquet":
        from edgecolor.io.results.parquet import table_parquet

        yield table_parquet(_distinct(header), [*columns, row_colors])
    else:
        rows = zip(*map(_csv_cells, [*columns, row_colors]), strict=True)
        lines = map(("\t" if format == "tsv" else ",").join, chain([_csv_cells(header)], rows))
        while block := list(islice(lines, _BLOCK)):
            yield "\n".join([*block, ""]).encode()


def _made_header(table: KeptTable) -> list[str]:
    """For a table that has none. The ends are in the columns that hold them in each of the top rows."""
    header = [f"column{at + 1}" for at in range(len(table.rows[0]))] if table.rows else ["source", "target"]
    if table.graph.ends is not None:
        ends = [set(map(str, edge)) | {""} for edge in labeled_edges(table.graph, slice(100))]
        fits = [
            all(cell_text(row[at]) in edge for row, edge in zip(table.rows, ends, strict=False))
            for at in range(len(header))
        ]
        return [
            name.replace("column", "vertex") if fit else name for name, fit in zip(header, fits, strict=True)
        ]
    edges, rows = np.unique(table.edges[:100], return_index=True)  # Later rows may list an edge backwards.
    graph, top = table.graph, [table.rows[row] for row in rows[edges >= 0]]
    for role, ends in zip(("source", "target"), graph.endpoints[edges[edges >= 0]].T, strict=True):
        labels = [str(graph.labels[end]) for end in ends]
        found = (at for at in range(len(header)) if [cell_text(row[at]) for row in top] == labels)
        if top and (at := next((at for at in found if header[at] != "source"), None)) is not None:
            header[at] = role
    return header


def _color_header(table: KeptTable) -> str:
    taken = {header_key(str(name)) for name in table.header or ()}
    names = chain(("color", "edge_color"), (f"edge_color_{number}" for number in count(2)))
    name = next(name for name in names if header_key(name) not in taken)
    if name != "color":
        warn(f"{table.name} has a column named color, so the new one is {name}.")
    return name


def _distinct(names: Sequence[str]) -> list[str]:
    chosen: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        name = name or f"column{number}"
        while name in chosen:
            name += f"_{number}"
        chosen[name] = None
    return list(chosen)


def _typed(column: Sequence[Any]) -> Sequence[Any]:
    """Text becomes numbers or dates only if the whole column prints back as it is: 007 and 1.10 stay text."""
    if set(map(type, column)) != {str}:
        return column
    distinct = set(column) - {""}
    for parse in (int, float, datetime.date.fromisoformat, datetime.datetime.fromisoformat):
        with contextlib.suppress(ValueError):
            values = {text: parse(text) for text in distinct}
            if (
                all(text in (str(value), cell_text(value)) for text, value in values.items())
                and "nan" not in values
            ):
                return list(map(values.get, column))
    return [cell or None for cell in column]


def _csv_cells(values: Sequence[Any]) -> Sequence[str]:
    texts = values if set(map(type, values)) == {str} else list(map(cell_text, values))
    joined = "\0".join(["", *texts, ""])
    if not _SPECIAL.search(joined) and joined.count("\0") == len(texts) + 1:
        return texts
    cells = {
        text: quoted(text if _ANY_NUMBER.fullmatch(text) else guarded(writable(text, "csv")))
        for text in set(texts)
    }
    return [text and cells[text] for text in texts]
