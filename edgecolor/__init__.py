"""Edge coloring: any graph in, the fewest colors out, with a proof.

The names in ``__all__`` are the public API; the submodules are private. Each name is imported at its
first use, so that a program pays only for what it calls.
"""

import importlib as _importlib
import typing as _typing

__version__ = "0.1.0"

if _typing.TYPE_CHECKING:
    from edgecolor.api.analysis import describe, mad, weak_edges
    from edgecolor.api.chromatic_index import chromatic_index, fractional_chromatic_index
    from edgecolor.api.coloring import color
    from edgecolor.api.distributed import color_distributed
    from edgecolor.api.dynamic import DynamicColoring
    from edgecolor.api.files import load, read, read_many
    from edgecolor.api.many import color_many
    from edgecolor.api.matchings import covering_matching, high_low_matching, perfect_matching
    from edgecolor.api.partial import PartialColoring
    from edgecolor.api.scheduling.balanced import balanced, equitable
    from edgecolor.api.scheduling.decompose import decompose
    from edgecolor.api.scheduling.extend import extend
    from edgecolor.api.scheduling.pack import pack
    from edgecolor.api.scheduling.round_robin import round_robin
    from edgecolor.api.scheduling.timetable import timetable
    from edgecolor.api.solvers import list_solvers, register_solver
    from edgecolor.api.verifying import verify
    from edgecolor.bound import Certificate
    from edgecolor.errors import (
        EdgeColorError,
        EdgeColorWarning,
        InfeasibleError,
        InvalidGraphError,
        NotApplicableError,
        UndecidedError,
    )
    from edgecolor.graph import Graph, Hypergraph
    from edgecolor.result import EdgeColoring


__all__ = [
    "Certificate",
    "DynamicColoring",
    "EdgeColorError",
    "EdgeColorWarning",
    "EdgeColoring",
    "Graph",
    "Hypergraph",
    "InfeasibleError",
    "InvalidGraphError",
    "NotApplicableError",
    "PartialColoring",
    "UndecidedError",
    "balanced",
    "chromatic_index",
    "color",
    "color_distributed",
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
    "api.chromatic_index": ("chromatic_index", "fractional_chromatic_index"),
    "api.coloring": ("color",),
    "api.distributed": ("color_distributed",),
    "api.dynamic": ("DynamicColoring",),
    "api.many": ("color_many",),
    "api.matchings": ("covering_matching", "high_low_matching", "perfect_matching"),
    "api.partial": ("PartialColoring",),
    "api.files": ("load", "read", "read_many"),
    "api.scheduling.balanced": ("balanced", "equitable"),
    "api.scheduling.extend": ("extend",),
    "api.scheduling.pack": ("pack",),
    "api.scheduling.decompose": ("decompose",),
    "api.scheduling.round_robin": ("round_robin",),
    "api.scheduling.timetable": ("timetable",),
    "api.solvers": ("list_solvers", "register_solver"),
    "api.verifying": ("verify",),
    "errors": tuple(name for name in __all__ if name.endswith(("Error", "Warning"))),
    "graph": ("Graph", "Hypergraph"),
    "result": ("EdgeColoring",),
    "bound": ("Certificate",),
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
