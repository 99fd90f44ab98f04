"""Imports of optional dependencies."""

import importlib
from typing import Any

from edgecolor.errors import MissingExtraError


def import_extra(module: str, extra: str, purpose: str) -> Any:
    """Import ``module``, or say that ``purpose`` needs ``extra`` and how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"{purpose} needs the '{extra}' extra ({error}). "
            f'In the edgecolor checkout, run: pip install ".[{extra}]"'
        ) from error
