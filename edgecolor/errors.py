"""The errors and the warning that edgecolor raises."""

from collections.abc import Hashable, Sequence
from typing import Any

from edgecolor.bound import Certificate


class EdgeColorError(Exception):
    """Base class of the errors that edgecolor raises."""


class InvalidGraphError(EdgeColorError, ValueError):
    """The input is not a graph that can be colored. For a file, the message names the line."""


class OptionError(EdgeColorError, ValueError):
    """An argument other than the graph has a value that makes no sense."""


class IndexRangeError(OptionError, IndexError):
    """An edge, vertex or color index is out of range."""


class MissingExtraError(EdgeColorError, ImportError):
    """An optional dependency is not installed. The message has the command that installs it."""


class NotApplicableError(EdgeColorError):
    """The chosen solver or method does not fit this graph.

    Attributes
    ----------
    witness
        The labels of the vertices that show why, such as an odd cycle. May be empty.
    """

    def __init__(self, message: str, witness: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.witness = tuple(witness)


class InfeasibleError(EdgeColorError):
    """It is proven that no solution exists.

    Attributes
    ----------
    certificate
        The proof.
    """

    def __init__(self, message: str, certificate: Certificate | None = None) -> None:
        super().__init__(message)
        self.certificate = certificate


class UndecidedError(EdgeColorError):
    """Time or the work budget ran out before there was a solution or a proof that none exists.

    Attributes
    ----------
    result
        The best complete `EdgeColoring` found so far, or None.
    """

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class EdgeColorWarning(UserWarning):
    """The input was changed on the way in, or may not mean what its author thinks."""
