"""Labels as JSON values that keep their types. A type that JSON lacks becomes ``{"type name": parts}``."""

import datetime
import math
import uuid
from collections.abc import Callable, Hashable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from edgecolor.errors import OptionError
from edgecolor.io.pairs import stable_order
from edgecolor.notes import shown, warn

MAX_NESTING = 100

# Per name: the type, its parts, and how to put them together. A subclass stands before its base.
_COMPOUND: dict[str, tuple[type, Callable[[Any], Any], Callable[[Any], Hashable]]] = {
    "tuple": (tuple, list, tuple),
    "frozenset": (frozenset, stable_order, frozenset),
    "complex": (complex, lambda z: [z.real, z.imag], lambda parts: complex(*parts)),
    "fraction": (
        Fraction,
        lambda q: [q.numerator, q.denominator],
        lambda parts: Fraction(parts[0], parts[1]),
    ),
}
_TEXTUAL: dict[str, tuple[type, Callable[[Any], str], Callable[[str], Hashable]]] = {
    "int": (int, hex, lambda text: int(text, 16)),
    "float": (float, float.__repr__, float),
    "bytes": (bytes, bytes.hex, bytes.fromhex),
    "decimal": (Decimal, str, Decimal),
    "datetime": (datetime.datetime, datetime.datetime.isoformat, datetime.datetime.fromisoformat),
    "date": (datetime.date, datetime.date.isoformat, datetime.date.fromisoformat),
    "time": (datetime.time, datetime.time.isoformat, datetime.time.fromisoformat),
    "uuid": (uuid.UUID, str, uuid.UUID),
}
_EXACT = {str, bool, type(None), *(entry[0] for entry in (*_COMPOUND.values(), *_TEXTUAL.values()))}


def encode_labels(labels: Any) -> list[Any]:
    """JSON values for labels. A subclass, such as a named tuple, is stored as its base, with a warning."""
    subclasses: set[str] = set()
    values = [_encode(label, subclasses, 0) for label in labels]
    if subclasses:
        warn(f"Labels of type {', '.join(sorted(subclasses))} will load as equal values of their base type.")
    return values


def _encode(label: Any, subclasses: set[str], depth: int) -> Any:
    if isinstance(label, np.generic) and label.dtype.kind in "biufcSU":
        label = label.item()
    kind = type(label)
    if kind in (str, bool) or label is None:
        return label
    if (kind is int and label.bit_length() <= 64) or (kind is float and math.isfinite(label)):
        return label
    if depth == MAX_NESTING:
        raise OptionError(f"save cannot store a label that is nested more than {MAX_NESTING} deep.")
    value = _tagged(label, subclasses, depth)
    if kind not in _EXACT:
        if value is None or decode_label(value) != label:
            raise OptionError(
                f"save cannot store the label {shown(label)} of type {kind.__name__}. Use numbers, strings "
                "or tuples of them, or pickle the result."
            )
        subclasses.add(kind.__name__)
    return value


def _tagged(label: Any, subclasses: set[str], depth: int) -> Any:
    for name, (base, to_parts, _) in _COMPOUND.items():
        if isinstance(label, base):
            return {name: [_encode(part, subclasses, depth + 1) for part in to_parts(label)]}
    for name, (base, to_text, _) in _TEXTUAL.items():
        if isinstance(label, base):
            return {name: to_text(label)}
    return str.__str__(label) if isinstance(label, str) else None


def decode_label(value: Any, depth: int = 0) -> Hashable:
    """The label that a JSON value stands for, or a ValueError."""
    if not isinstance(value, dict | list):
        label: Hashable = value
        return label
    if isinstance(value, dict) and len(value) == 1 and depth < MAX_NESTING:
        ((name, parts),) = value.items()
        try:
            if name in _COMPOUND and isinstance(parts, list):
                return _COMPOUND[name][2]([decode_label(part, depth + 1) for part in parts])
            if name in _TEXTUAL and isinstance(parts, str):
                return _TEXTUAL[name][2](parts)
        except (ArithmeticError, IndexError, TypeError, ValueError):
            pass
    raise ValueError(f"{shown(value)} is not a label")
