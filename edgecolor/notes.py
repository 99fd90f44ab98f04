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


def excerpt(text: str | bytes) -> str:
    """A piece of a file as a message quotes it: short, and with control characters escaped."""
    text = text if isinstance(text, str) else text[:400].decode(errors="replace")
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(count: int, noun: str, thousands: str = ",") -> str:
    """Such as "1 loop" and "2,000 vertices"."""
    return f"{count:{thousands}} {noun if count == 1 else 'vertices' if noun == 'vertex' else noun + 's'}"


def warn(message: str) -> None:
    """Issue an `EdgeColorWarning` from the first caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("edgecolor."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EdgeColorWarning, stacklevel=level)
