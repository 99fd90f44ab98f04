"""The two kinds of table: text that is still to be cut into cells, and a frame of named, typed columns."""

import functools
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from edgecolor.core import Array
from edgecolor.io.text.csv_quoting import quoted
from edgecolor.io.text.encoding import to_utf8

Columns: TypeAlias = Sequence[int | str]  # names, or numbers from 1

SHEET = "sheet"  # the format of text whose cells are known to stand between tabs


class Text(NamedTuple):
    """UTF-8 with a final line end. ``format`` is what the user or the file's name said of it."""

    data: bytes
    name: str
    format: str


class Frame(NamedTuple):
    """Columns of one length. A missing value is None or NaN."""

    name: str
    names: list[Any]
    size: int
    column: Callable[[int, int], Array]  # of a position, down to so many rows
    row_names: Sequence[Any] | None = None  # by default their numbers, from 0
    indices: int = 0  # how many of the first columns are pandas' index
    is_crossed: bool = False  # whether both its axes have a name, as in a cross table


Table: TypeAlias = Text | Frame


def text_table(data: bytes, name: str, format: str = "table") -> Text:
    """A table of what `to_bytewise` returns."""
    if data.startswith(b"```"):  # a block that was copied out of Markdown
        data = re.sub(rb"(?m)^```\w*", b"", data)
    return Text(to_utf8(data, name), name, format)


def grid_table(rows: Iterable[Sequence[Any]], name: str) -> Text:
    """A sheet's cells, of any types. With its empty rows, the lines in messages are the sheet's rows."""
    rows = list(rows)
    is_pasted = not any(_one_line(cell) for row in rows for cell in row[1:])  # into the first column
    text = _one_line if is_pasted else lambda cell: (line := _one_line(cell)) and quoted(line)
    spelled = functools.lru_cache(None, typed=True)(text)  # Most cells are there several times.
    lines = [("" if is_pasted else "\t").join(map(spelled, row)) for row in rows]
    format = "table" if is_pasted else SHEET
    return Text("\n".join([*lines, ""]).encode(errors="replace") or b"\n", name, format)


def _one_line(cell: Any) -> str:
    return " ".join(cell_text(cell).splitlines()).replace("\0", "")


def cell_text(value: Any) -> str:
    """A value as a spreadsheet shows it."""
    if type(value) is str:
        return value
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    return "" if value is None else str(value).removesuffix(" 00:00:00")


def frame_table(frame: Any, name: str = "") -> Frame | None:
    """A table of pandas, polars or Arrow; None for any other object. ``name`` is that of its file."""
    pandas, polars, arrow = map(sys.modules.get, ("pandas", "polars", "pyarrow"))
    if pandas and isinstance(frame, pandas.DataFrame):
        return _pandas_frame(frame, name)
    if polars and isinstance(frame, polars.DataFrame | polars.LazyFrame):
        frame = frame.lazy().collect()
        return Frame(name, frame.columns, len(frame), lambda at, stop: _values(frame.to_series(at)[:stop]))
    if arrow and isinstance(frame, arrow.Table | arrow.RecordBatch | arrow.RecordBatchReader):
        frame = arrow.table(frame)
        return Frame(name, frame.column_names, len(frame), lambda at, stop: _values(frame.column(at)[:stop]))
    return None


def list_frame(names: Iterable[Any], columns: Sequence[Sequence[Any]], name: str = "") -> Frame:
    """A frame of equally long lists."""
    size = len(columns[0]) if columns else 0
    return Frame(name, list(names), size, lambda at, stop: _objects(columns[at][:stop]))


def frame_cells(frame: Frame) -> tuple[list[str], list[list[Any]]]:
    """Its header and its rows."""
    columns = [frame.column(at, frame.size).tolist() for at in range(len(frame.names))]
    return list(map(cell_text, frame.names)), list(map(list, zip(*columns, strict=True)))


def _pandas_frame(frame: Any, name: str) -> Frame:
    index = frame.index
    is_plain = index.nlevels == 1 and index.name is None and index.dtype.kind in "iu"
    levels = [] if is_plain and not index.equals(frame.columns) else list(index.names)

    def column(at: int, stop: int) -> Array:
        values = (
            index.get_level_values(at)[:stop] if at < len(levels) else frame.iloc[:stop, at - len(levels)]
        )
        array: Array = values.to_numpy()
        if (array.dtype.kind == "f" and values.dtype.kind == "f") or array.dtype.kind in "biu":
            return array
        return np.where(values.isna(), np.array(None), values.to_numpy(dtype=object))

    names = ["" if level is None else level for level in levels] + frame.columns.tolist()
    return Frame(
        name, names, len(frame), column, index, len(levels), None not in (index.name, frame.columns.name)
    )


def _values(column: Any) -> Array:
    """A column of polars or Arrow."""
    is_arrow = hasattr(column, "to_pylist")
    kind = str(column.type if is_arrow else column.dtype).lower()
    if kind.startswith(("int", "uint", "float", "double")) and not kind.endswith("128"):
        if not (column.null_count if is_arrow else column.null_count()):
            return np.asarray(column.to_numpy())
    return _objects(column.to_pylist() if is_arrow else column.to_list())


def _objects(values: Sequence[Any]) -> Array:
    return values if isinstance(values, np.ndarray) else np.fromiter(values, object, len(values))
