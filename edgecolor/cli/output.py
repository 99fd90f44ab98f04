"""Where a command's results go."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import IO, Any

import click

import edgecolor as ec

_FORMATS = {
    "": "csv",
    ".csv": "csv",
    ".txt": "csv",
    ".json": "json",
    ".dot": "dot",
    ".gv": "dot",
    ".graphml": "graphml",
}


def output_format(path: str) -> str:
    """The format that this name asks for."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in _FORMATS:
        raise click.UsageError(
            f"cannot write {suffix} files. End the name with .csv, .json, .dot or .graphml."
        )
    return _FORMATS[suffix]


def check_target(path: str, source: str) -> None:
    """Refuse, before the work is done, a name that cannot be written or would replace the graph."""
    if path == "-":
        return
    if not path or not os.path.isdir(os.path.dirname(path) or "."):
        raise FileNotFoundError(errno.ENOENT, "No such directory", path)
    if os.path.isfile(path) and os.path.isfile(source) and os.path.samefile(path, source):
        raise click.UsageError(f"{path} is the input, and writing to it would lose the graph's file.")


def write_result(result: ec.EdgeColoring, path: str) -> None:
    """Write to a file, or as CSV to stdout if the path is "-"."""
    format = output_format(path)
    if format == "json":
        result.save(path)
        return
    from edgecolor.io.results import writers
    from edgecolor.result import coloring_of

    chunks = {"csv": writers.csv_chunks, "dot": writers.dot_chunks, "graphml": writers.graphml_chunks}[format]
    write_chunks(chunks(coloring_of(result)), path)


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
