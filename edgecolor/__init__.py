"""Edge coloring: any graph in, the fewest colors out, with a proof.

The names in ``__all__`` are the public API; the submodules are private. Each name is imported at its
first use, so that a program pays only for what it calls.
"""

import importlib as _importlib
import typing as _typing

__version__ = "0.1.0"

if _typing.TYPE_CHECKING:
    from edgecolor.api.analysis import describe, mad, weak_edges
    from edgecolor.api.bounds import chromatic_index, fractional_chromatic_index
    from edgecolor.api.coloring import color
    from edgecolor.api.dynamic import DynamicColoring
    from edgecolor.api.many import color_many
    from edgecolor.api.matchings import covering_matching, high_low_matching, perfect_matching
    from edgecolor.api.partial import PartialColoring
    from edgecolor.api.reading import read
    from edgecolor.api.rounds import balanced, equitable, extend, pack
    from edgecolor.api.schedules import decompose, round_robin, timetable
    from edgecolor.api.solvers import list_solvers, register_solver
    from edgecolor.api.storage import load
    from edgecolor.api.streams import read_many
    from edgecolor.api.verifying import verify
    from edgecolor.errors import (
        EdgeColorError,
        EdgeColorWarning,
        InfeasibleError,
        InvalidGraphError,
        NotApplicableError,
        UndecidedError,
    )
    from edgecolor.graph import Graph
    from edgecolor.result import Certificate, EdgeColoring

__all__ = [
    "Certificate",
    "DynamicColoring",
    "EdgeColorError",
    "EdgeColorWarning",
    "EdgeColoring",
    "Graph",
    "InfeasibleError",
    "InvalidGraphError",
    "NotApplicableError",
    "PartialColoring",
    "UndecidedError",
    "balanced",
    "chromatic_index",
    "color",
    "color_many",
    "covering_matching",
    "decompose",
    "describe",
    "equitable",
    "extend",
    "fractional_chromatic_index",
    "high_low_matching",
    "list_solvers",
    "load",
    "mad",
    "pack",
    "perfect_matching",
    "read",
    "read_many",
    "register_solver",
    "round_robin",
    "timetable",
    "verify",
    "weak_edges",
]

_HOMES = {
    "api.analysis": ("describe", "mad", "weak_edges"),
    "api.bounds": ("chromatic_index", "fractional_chromatic_index"),
    "api.coloring": ("color",),
    "api.dynamic": ("DynamicColoring",),
    "api.many": ("color_many",),
    "api.matchings": ("covering_matching", "high_low_matching", "perfect_matching"),
    "api.partial": ("PartialColoring",),
    "api.reading": ("read",),
    "api.rounds": ("balanced", "equitable", "extend", "pack"),
    "api.schedules": ("decompose", "round_robin", "timetable"),
    "api.solvers": ("list_solvers", "register_solver"),
    "api.storage": ("load",),
    "api.streams": ("read_many",),
    "api.verifying": ("verify",),
    "errors": (
        "EdgeColorError",
        "EdgeColorWarning",
        "InfeasibleError",
        "InvalidGraphError",
        "NotApplicableError",
        "UndecidedError",
    ),
    "graph": ("Graph",),
    "result": ("Certificate", "EdgeColoring"),
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(_importlib.import_module(f"edgecolor.{home}"), name)
                return value
        raise AttributeError(f"module 'edgecolor' has no attribute {name!r}")
