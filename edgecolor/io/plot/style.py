"""What both kinds of picture share: the palette, and labels as plain text."""

from typing import Any

# Okabe and Ito's palette, which readers with any common color blindness can tell apart.
PALETTE = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#000000", "#56B4E9", "#D55E00", "#F0E442")
# Labels are the user's text, never math or TeX.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
_LONGEST_LABEL = 20


def label_text(label: object) -> str:
    """A label on one short line."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(label)[: _LONGEST_LABEL + 1])
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
