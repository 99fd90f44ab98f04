"""Where a command's results go."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import IO, TYPE_CHECKING, Any

import click

import edgecolor as ec

if TYPE_CHECKING:
    from edgecolor.io.tables.kept import KeptTable
    from edgecolor.labeled import Coloring, LabeledGraph

_FORMATS = {
    "": "csv",
    ".csv": "csv",
    ".txt": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
    ".pq": "parquet",
    ".json": "json",
    ".dot": "dot",
    ".gv": "dot",
    ".graphml": "graphml",
}
_TABLES = ("csv", "tsv", "xlsx", "parquet")


def output_format(path: str, keep_columns: bool = False) -> str:
    """The format that this name asks for. Refuses one whose library is missing."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in _FORMATS:
        raise click.UsageError(
            f"cannot write {suffix} files. End the name with .csv, .tsv, .xlsx, .parquet, .json, .dot or "
            ".graphml."
        )
    if keep_columns and _FORMATS[suffix] not in _TABLES:
        raise click.UsageError(
            "--keep-columns writes a table. End the name with .csv, .tsv, .xlsx or .parquet."
        )
    if _FORMATS[suffix] in ("xlsx", "parquet"):
        from edgecolor.io.results import parquet, xlsx

        (xlsx.xlsx_library if suffix == ".xlsx" else parquet.parquet_library)()
    return _FORMATS[suffix]


def check_room(graph: LabeledGraph, table: KeptTable | None, path: str) -> None:
    """Refuse, before the graph is colored, a format that cannot hold it."""
    format = output_format(path)
    if graph.ends is not None and format in ("dot", "graphml"):
        raise click.UsageError(
            f".{format} cannot hold hyperedges. End the name with .csv, .tsv, .xlsx, .parquet or .json."
        )
    if format == "xlsx":
        from edgecolor.io.results.edge_table import end_names
        from edgecolor.io.results.xlsx import check_sheet

        rows = 1 + (graph.num_edges if table is None else len(table.rows))
        check_sheet(rows, len(end_names(graph)) + 1)


def check_target(path: str, source: str) -> None:
    """Refuse, before the work is done, a name that cannot be written or would replace the graph."""
    if path == "-":
        return
    if not path or not os.path.isdir(os.path.dirname(path) or "."):
        raise FileNotFoundError(errno.ENOENT, "No such directory", path)
    if os.path.isfile(path) and os.path.isfile(source) and os.path.samefile(path, source):
        raise click.UsageError(f"{path} is the input, and writing to it would lose the graph's file.")


def write_result(result: ec.EdgeColoring, path: str, table: KeptTable | None = None) -> None:
    """Write to a file, or as CSV to stdout if the path is "-". With a table, write its rows."""
    from edgecolor.result import coloring_of

    if (format := output_format(path)) == "json":
        result.save(path)
    else:
        write_chunks(_chunks(coloring_of(result), format, table), path)


def _chunks(result: Coloring, format: str, table: KeptTable | None) -> Iterable[bytes]:
    from edgecolor.io.results import writers

    if table is not None:
        from edgecolor.io.results.kept_columns import kept_chunks

        return kept_chunks(table, result.colors, format)
    if format in ("xlsx", "parquet"):
        from edgecolor.io.results import parquet, xlsx

        return [(xlsx.coloring_xlsx if format == "xlsx" else parquet.coloring_parquet)(result)]
    if format in ("csv", "tsv"):
        return writers.csv_chunks(result, "," if format == "csv" else "\t")
    return writers.dot_chunks(result) if format == "dot" else writers.graphml_chunks(result)


def write_rows(header: str, rows: Iterable[Sequence[Any]], path: str) -> None:
    """Write a schedule under a header such as "round,home,away": as CSV, unless the name says otherwise."""
    from edgecolor.io.results.schedules import csv_lines

    if not is_binary(path):
        write_lines(csv_lines(header, rows), path)
        return
    from edgecolor.io.results import parquet, xlsx

    names = header.split(",")
    if output_format(path) == "xlsx":
        write_chunks([xlsx.table_xlsx(names, rows)], path)
    else:
        columns = list(zip(*rows, strict=True)) or [()] * len(names)
        write_chunks([parquet.table_parquet(names, columns)], path)


def is_binary(path: str) -> bool:
    """Whether this name asks for a workbook or for Parquet."""
    return _FORMATS.get(os.path.splitext(path)[1].lower()) in ("xlsx", "parquet")


def write_chunks(chunks: Iterable[bytes], path: str) -> None:
    """Write to a file, whole or not at all; for "-", to stdout, each chunk as it comes."""
    with _opened(path, binary=True) as file:
        for chunk in chunks:
            rest = memoryview(chunk)
            while rest:  # An unbuffered stdout may take only a part.
                rest = rest[file.write(rest) or 0 :]
            file.flush()


def write_lines(lines: Iterable[str], path: str) -> None:
    """Write to a file, whole or not at all; for "-", to stdout."""
    with _opened(path, binary=False) as file:
        file.writelines(lines)
        file.flush()


def _opened(path: str, *, binary: bool) -> AbstractContextManager[IO[Any]]:
    if path != "-":
        from edgecolor.io.text.atomic import atomic_write

        return atomic_write(path, binary=binary)
    if sys.stdout is None:
        raise OSError(errno.EBADF, "stdout is closed")
    return nullcontext(sys.stdout.buffer if binary else sys.stdout)
