"""The wording of messages about the input, and warnings that point at the user's own line."""

import reprlib
import sys
import warnings

from edgecolor.errors import EdgeColorWarning

_SHORT = reprlib.Repr()
_SHORT.maxstring = _SHORT.maxother = 60


def shown(value: object) -> str:
    """A ``repr`` that is cut to fit into a message."""
    try:
        return _SHORT.repr(value)
    except ValueError:  # an integer with more digits than Python will print
        return f"<huge {type(value).__name__}>"


def counted(count: int, noun: str) -> str:
    """Such as "1 loop" and "2,000 loops"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def warn(message: str) -> None:
    """Issue an `EdgeColorWarning` from the first caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("edgecolor."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EdgeColorWarning, stacklevel=level)
