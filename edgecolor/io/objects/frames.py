"""Tables in memory: DataFrames, Arrow tables, dicts of columns and lists of records."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from edgecolor.io.tables.rows import header_key
from edgecolor.io.tables.table import Frame, frame_table, list_frame
from edgecolor.io.tables.words import MOST_COLUMNS, NAMED, is_known, named_ends
from edgecolor.notes import shown, warn

_SAMPLE = 100
_LEFT_AND_RIGHT = 12  # Such names may well be two vertices.
_LISTS = (list, tuple, np.ndarray, range)


def frame_of(table: Any) -> Frame | None:
    """A table of any library, a NumPy array with named fields, or a list of dicts; None for anything else."""
    if isinstance(table, np.ndarray):
        names = table.dtype.names
        return list_frame(names, [table[name] for name in names]) if names and table.ndim == 1 else None
    if isinstance(table, list | tuple):
        return record_frame(table) if table and all(isinstance(row, Mapping) for row in table) else None
    if (frame := frame_table(table)) is not None:
        return frame
    if hasattr(table, "__arrow_c_stream__") and hasattr(table, "columns") and "pyarrow" in sys.modules:
        return frame_table(sys.modules["pyarrow"].table(table))
    return None


def record_frame(records: Sequence[Mapping[Any, Any]], name: str = "") -> Frame:
    """Its columns are the first records' keys. Later ones may have other words for the two ends."""
    names = list(records[0])
    named = _end_keys(names)
    for record in records[:_SAMPLE]:
        if added := [key for key in record if key not in names]:
            own = _end_keys(list(record)) if named else []
            names += [key for key in added if key not in own][: max(0, MOST_COLUMNS - len(names))]

    def column(at: int, stop: int) -> Any:
        key = names[at]
        values = [record.get(key) for record in records[:stop]]
        if key in named and None in values:
            for row, record in enumerate(records[:stop]):
                if key not in record and (own := _end_keys(list(record))):
                    values[row] = record[own[named.index(key)]]
        return np.fromiter(values, object, len(values))

    return Frame(name, names, len(records), column)


def _end_keys(keys: list[Any]) -> list[Any]:
    if "source" in keys and "target" in keys:
        return ["source", "target"]
    named = named_ends(list(map(str, keys)))
    return [keys[at] for at in named[0].columns] if named and named[0].weight >= NAMED else []


def dict_frame(table: Mapping[Any, Any], name: str = "") -> Frame | None:
    """A dict as a table, if its keys name columns or number rows, and are no vertices."""
    parts = list(table.values())
    if parts and all(type(part) is dict and part.keys() == parts[0].keys() for part in parts):
        return _pandas_dict(table, parts, name)
    if not 2 <= len(table) <= 100 or not all(type(key) is str for key in table):
        return None
    named, lists = named_ends(list(table)), [_listed(values) for values in parts]
    first, second = (lists[at] for at in (named[0].columns if named else (0, 1)))
    if first is None or second is None or len(first) != len(second):
        return None
    columns = {
        key: values
        for key, values in zip(table, lists, strict=True)
        if values is not None and len(values) == len(first)
    }
    is_certain = bool(named) and named[0].weight > _LEFT_AND_RIGHT
    if any(type(end) is str and end in table for values in (first, second) for end in values[:1000]):
        return None
    if not is_certain and not (
        len(columns) == len(table) and _are_columns(table, bool(named), first, second)
    ):
        return None
    keys = " and ".join(map(shown, list(columns)[:2]))
    if not (is_certain or name):
        warn(f"{keys} were read as vertices. If they are columns, pass a DataFrame or the zip of the two.")
        return None
    if not (is_certain and name):
        advice = "" if name else " Pass a DataFrame or the zip of the two to say so."
        warn(
            f"{name or 'The dict'}: {keys} were read as columns, not as vertices with their "
            f"neighbors.{advice}"
        )
    return list_frame(columns, list(columns.values()), name)


def _are_columns(names: Iterable[str], are_twins: bool, first: Any, second: Any) -> bool:
    """A vertex has a neighbor twice only in a multigraph, and is seldom called u, node1 or teacher."""
    keys = list(map(header_key, names))
    if all(
        key.rstrip("012ab") in ("u", "v", "node", "vertex") or (key.isalpha() and is_known(key))
        for key in keys
    ):
        return are_twins or not any(key[-1] in "012" for key in keys)
    has_repeats = any(len(set(map(repr, values[:1000]))) < len(values[:1000]) for values in (first, second))
    are_numbers = all(
        isinstance(end, int | np.integer) for values in (first, second) for end in values[:1000]
    )
    return are_twins and len(keys) == 2 and are_numbers and has_repeats


def _pandas_dict(table: Mapping[Any, Any], parts: list[dict[Any, Any]], name: str) -> Frame | None:
    """Columns, each with its values by the same row names; or rows by their numbers."""
    inner = parts[0].keys()
    if not inner or not inner.isdisjoint(table) or any(type(value) is dict for value in parts[0].values()):
        return None
    are_numbered = [bool(name) and all(str(key).isdigit() for key in keys) for keys in (inner, table)]
    if len(parts) > 1 and (are_numbered[0] or _end_keys(list(table))):
        return list_frame(table, [[part[row] for row in inner] for part in parts], name)
    return record_frame(parts, name) if are_numbered[1] or _end_keys(list(inner)) else None


def _listed(values: Any) -> Any:
    if hasattr(values, "__array__") and getattr(values, "ndim", 1) == 1:
        return np.asarray(values)
    return values if isinstance(values, _LISTS) and not isinstance(values, np.ndarray) else None
