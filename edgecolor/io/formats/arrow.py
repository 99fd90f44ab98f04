"""Parquet, and Arrow's files and streams (Feather), through pyarrow."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import numpy as np

from edgecolor.errors import EdgeColorError, InvalidGraphError
from edgecolor.extras import import_extra
from edgecolor.io.limits import MAX_PAIRS, check_unpacked
from edgecolor.io.tables.table import Frame, frame_table

_FRAME_MARKS = (0xFD2FB528, 0x184D2204)  # of zstd and of LZ4
_BEST_RATIO = 1 << 16  # Neither packs tighter.


def read_frame(data: bytes, name: str, size: int, format: str) -> Frame:
    """The columns of `read_table`."""
    frame = cast(Frame, frame_table(read_table(data, name, size, format), name))

    def column(at: int, stop: int) -> Any:
        with _reading(name, format):  # such as a date that Python cannot hold
            return frame.column(at, stop)

    return frame._replace(column=column)


def plain_csv(data: bytes, name: str, size: int, format: str) -> bytes | None:
    """The table as CSV with its texts in quotes, if it has only integers and texts."""
    table, text = read_table(data, name, size, format), io.BytesIO()
    if not all(str(kind).endswith(("int32", "int64", "string")) for kind in table.schema.types):
        return None
    with _reading(name, format):
        import_extra("pyarrow.csv", "formats", "Reading Parquet").write_csv(table, text)
    return text.getvalue()


def read_table(data: bytes, name: str, size: int, format: str) -> Any:
    """A checked table, without the row numbers that pandas stored, and with its named index in front."""
    arrow = import_extra("pyarrow", "formats", f"Reading {format.capitalize()}")
    with _reading(name, format):
        table = _parquet(arrow, data, name, size) if format == "parquet" else _ipc(arrow, data, name, size)
        _check_cells(table.num_rows, table.num_rows * table.num_columns, name, size)
        table.validate(full=True)
        names = table.column_names
        stored = json.loads((table.schema.metadata or {}).get(b"pandas", "{}")).get("index_columns", [])
        front = [at for at, key in enumerate(names) if key in stored]
        kept = [
            at
            for at in front + [at for at in range(len(names)) if at not in front]
            if not (names[at] == "__index_level_0__" and len(front) == 1 and "int" in str(table[at].type))
        ]
        table = table.select(kept).rename_columns([names[at].partition("__index_level_")[0] for at in kept])
        chunks = (chunk for column in table.columns for chunk in column.chunks)
        check_unpacked(sum(int(_text_sizes(arrow, chunk).sum()) for chunk in chunks), size, name)
        return arrow.table([_decoded(arrow, column) for column in table.columns], table.column_names)


@contextmanager
def _reading(name: str, format: str) -> Iterator[None]:
    try:
        yield
    except EdgeColorError:
        raise
    except Exception as error:  # A false size in a damaged file even shows as a MemoryError.
        cause = str(error).strip().partition("\n")[0][:200].rstrip(".") or type(error).__name__
        raise InvalidGraphError(
            f"{name} is damaged, or not {format.capitalize()}: {ascii(cause)[1:-1]}."
        ) from None


def _check_cells(rows: int, cells: int, name: str, size: int) -> None:
    """Runs of equal values take no room in the file. A cell counts as four bytes, as in CSV."""
    if rows > MAX_PAIRS:
        raise InvalidGraphError(f"{name} has {rows:,} rows; the limit is {MAX_PAIRS:,}.")
    check_unpacked(4 * cells, size, name)


def _parquet(arrow: Any, data: bytes, name: str, size: int) -> Any:
    parquet = import_extra("pyarrow.parquet", "formats", "Reading Parquet")
    about = parquet.read_metadata(arrow.BufferReader(data))
    groups = [about.row_group(at) for at in range(about.num_row_groups)]
    rows = max(about.num_rows, sum(max(0, group.num_rows) for group in groups))
    columns = [about.schema.column(at) for at in range(about.num_columns)]
    widths = [1 + max(0, column.length) // 4 for column in columns]
    _check_cells(rows, rows * sum(widths), name, size)
    check_unpacked(sum(max(0, group.total_byte_size) for group in groups), size, name)
    # As a dictionary, a long text that is repeated takes no room before it has been counted.
    texts = [at for at, column in enumerate(columns) if column.physical_type == "BYTE_ARRAY"]
    file = parquet.ParquetFile(
        arrow.BufferReader(data), read_dictionary=texts, page_checksum_verification=True
    )
    if lists := [at for at, column in enumerate(columns) if column.max_repetition_level]:
        # The scan keeps nothing, and raises on damage for which group.column would end the process.
        file.reader.scan_contents(lists)
        cells = sum(group.column(at).num_values * widths[at] for group in groups for at in lists)
        _check_cells(rows, cells, name, size)
    return file.read(use_threads=False)


def _ipc(arrow: Any, data: bytes, name: str, size: int) -> Any:
    """A packed buffer begins with its full length, then the packer's mark, at a multiple of 8 bytes."""
    words = np.frombuffer(data, "<i8", len(data) // 8)
    lengths = words[:-1][np.isin(words[1:] & 0xFFFFFFFF, _FRAME_MARKS)]
    check_unpacked(int(lengths[(lengths > 0) & (lengths < _BEST_RATIO * len(data))].sum()), size, name)
    options = arrow.ipc.IpcReadOptions(use_threads=False)
    opened = arrow.ipc.open_file if data.startswith(b"ARROW1") else arrow.ipc.open_stream
    return opened(arrow.BufferReader(data), options=options).read_all()


def _text_sizes(arrow: Any, array: Any) -> Any:
    """The bytes of each text, which dictionaries and views store once however often it is there."""
    kind, types = array.type, arrow.types
    if types.is_dictionary(kind):
        sizes = np.append(_text_sizes(arrow, array.dictionary), 0)
        return sizes.take(array.indices.fill_null(0).to_numpy().astype(np.int64), mode="clip")
    if types.is_list(kind) or types.is_large_list(kind) or types.is_fixed_size_list(kind):
        return _text_sizes(arrow, array.values)
    if len(array) and (types.is_string_view(kind) or types.is_binary_view(kind)):
        return np.frombuffer(array.buffers()[1], "<u4", 4 * len(array))[::4]
    if len(array) and str(kind) in ("string", "binary", "large_string", "large_binary"):
        return np.diff(
            np.frombuffer(array.buffers()[1], "<i8" if "large" in str(kind) else "<i4", len(array) + 1)
        )
    return np.zeros(0, dtype=np.int64)


def _decoded(arrow: Any, column: Any) -> Any:
    if not arrow.types.is_dictionary(column.type) or "view" in str(column.type):
        return column
    return column.cast(column.type.value_type)
