"""A folder of Parquet files as one table: list it, read it a few row groups at a time, and write one."""

import errno
import json
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from edgecolor.core import Ints
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.text.atomic import atomic_write
from edgecolor.notes import counted, warn

_SUFFIXES = (".parquet", ".parq", ".pq")
# Spark believes this list of the columns, and would not see one that was added.
_SPARK_SCHEMA = b"org.apache.spark.sql.parquet.row.metadata"


class Span(NamedTuple):
    """``size`` rows of a file from row ``start`` on: these row groups, less the ``skipped`` first rows."""

    groups: list[int]
    start: int
    size: int
    skipped: int = 0


class Contents(NamedTuple):
    """What the footer of a file says."""

    names: list[str]
    spans: list[Span]


def list_files(folder: str) -> list[str]:
    """The Parquet files in a folder and below it, with the numbers in their names rising; or the one file.

    As for Arrow and Spark, what begins with a dot or an underscore is no part of the table.
    """
    if not os.path.isdir(folder):
        os.stat(folder)
        if not _starts_as_parquet(folder):
            raise InvalidGraphError(
                f"{folder} is not Parquet, which is the only format that is read on Dask."
            )
        return [folder]
    if any(os.path.isdir(os.path.join(folder, log)) for log in ("_delta_log", ".hoodie")):
        raise InvalidGraphError(
            f"{folder} is a versioned table, whose files hold deleted rows too. Export it first."
        )
    files: list[str] = []
    others: list[str] = []
    for path in sorted(_walk(folder, ()), key=_natural_order):
        (files if path.lower().endswith(_SUFFIXES) or _starts_as_parquet(path) else others).append(path)
    if not files:
        raise InvalidGraphError(
            f"{folder} is a folder without Parquet files. Name one file in it to read that."
        )
    if others:
        warn(f"{folder}: left out {counted(len(others), 'file')} of other formats, first {others[0]}.")
    return files


def _walk(folder: str, above: tuple[str, ...]) -> Iterator[str]:
    if (real := os.path.realpath(folder)) in above:
        raise OSError(errno.ELOOP, "The link leads back to a folder that holds it", folder)
    for name in os.listdir(folder):
        if not name.startswith((".", "_")):
            path = os.path.join(folder, name)
            yield from _walk(path, (*above, real)) if os.path.isdir(path) else [path]


def _natural_order(path: str) -> list[Any]:
    return [[int(part) if at % 2 else part for at, part in enumerate(re.split("([0-9]+)", path))], path]


def _starts_as_parquet(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(4) == b"PAR1"


@contextmanager
def _opened(path: str) -> Iterator[Any]:
    import pyarrow.parquet

    with open(path, "rb") as file:  # Arrow would take some names for addresses.
        try:
            yield pyarrow.parquet.ParquetFile(
                file, buffer_size=1 << 20, pre_buffer=False, page_checksum_verification=True
            )
        except MemoryError:
            raise
        except (pyarrow.ArrowException, OSError, UnicodeError) as error:
            raise InvalidGraphError(f"{path} is not a whole Parquet file: {str(error).strip()}") from None


def read_contents(path: str, most_rows: int) -> Contents:
    """The columns, and spans of small row groups up to so many rows. One of over twice as many is cut."""
    with _opened(path) as file:
        spans: list[Span] = []
        start = 0
        for group in range(file.num_row_groups):
            size = file.metadata.row_group(group).num_rows
            if spans and not spans[-1].skipped and spans[-1].size + size <= most_rows:
                spans[-1] = Span([*spans[-1].groups, group], spans[-1].start, spans[-1].size + size)
            else:
                cuts = range(0, size, 2 * most_rows)
                spans += [Span([group], start + cut, min(size - cut, cuts.step), cut) for cut in cuts]
            start += size
        return Contents(file.schema_arrow.names, spans)


def read_span(path: str, span: Span, columns: Sequence[str] | None = None) -> Any:
    """An Arrow table. There is no way into the middle of a row group, so the rows before are passed over."""
    import pyarrow

    with _opened(path) as file:
        if not span.skipped and span.size == sum(file.metadata.row_group(at).num_rows for at in span.groups):
            return file.read_row_groups(span.groups, columns, use_threads=False)
        batches, start, stop = [], span.skipped, span.skipped + span.size
        for batch in file.iter_batches(row_groups=span.groups, columns=columns, use_threads=False):
            if start < len(batch):
                batches.append(batch[max(start, 0) : stop])
            start, stop = start - len(batch), stop - len(batch)
            if stop <= 0:
                break
        return pyarrow.Table.from_batches(batches)


def write_colored(table: Any, colors: Ints, path: str) -> None:
    """Write the table with a last column "color". The other columns keep their types."""
    import pyarrow.parquet

    metadata = {key: value for key, value in (table.schema.metadata or {}).items() if key != _SPARK_SCHEMA}
    if "color" in table.column_names:
        table = table.select([at for at, name in enumerate(table.column_names) if name != "color"])
        if about := table.schema.pandas_metadata:
            about["columns"] = [column for column in about["columns"] if column["name"] != "color"]
            about["index_columns"] = [column for column in about["index_columns"] if column != "color"]
            metadata[b"pandas"] = json.dumps(about).encode()
    table = table.append_column("color", pyarrow.array(colors)).replace_schema_metadata(metadata)
    with atomic_write(path, binary=True) as file:
        pyarrow.parquet.write_table(table, file, row_group_size=max(len(table), 1))


def check_new_folder(path: str, source: str) -> None:
    """Refuse, before the work is done, a name that is taken or lies inside the input."""
    target, inside = os.path.realpath(path), os.path.realpath(source)
    if not path or not os.path.isdir(os.path.dirname(target)):
        raise FileNotFoundError(errno.ENOENT, "No such directory", path)
    if target == inside or target.startswith(os.path.join(inside, "")):
        raise OptionError(f"{path} is within the input, {source}. Write the result somewhere else.")
    if os.path.lexists(target) and (not os.path.isdir(target) or os.listdir(target)):
        raise OptionError(f"{path} exists already. Remove it, or name a new or empty folder.")
    if os.path.ismount(target):
        raise OptionError(f"{path} is a mount point, which cannot be replaced. Name a folder inside it.")


@contextmanager
def atomic_folder(path: str) -> Iterator[str]:
    """A hidden folder that takes the name ``path`` when the block ends without an error."""
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".edgecolor-{os.urandom(8).hex()}.tmp")
    try:
        os.mkdir(temporary)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    try:
        yield temporary
        for folder, _, names in os.walk(temporary):
            for name in names:
                if name.startswith("."):  # what a lost worker had begun
                    os.unlink(os.path.join(folder, name))
        if os.path.isdir(target):
            shutil.copymode(target, temporary)
            os.rmdir(target)
        os.rename(temporary, target)
    finally:
        shutil.rmtree(temporary, ignore_errors=True)
