"""The solvers, by name."""

from collections.abc import Callable
from typing import NamedTuple

from edgecolor.core.job import Job, Outcome
from edgecolor.errors import OptionError
from edgecolor.graph import Graph


class SolverInfo(NamedTuple):
    """What a solver takes and what it promises, in words that may change between versions.

    Attributes
    ----------
    name
        The value for ``solver``.
    graph_class
        The graphs that it takes.
    guarantee
        How many colors it uses.
    time_bound
        How long it takes. Empty for a solver from `register_solver`.
    """

    name: str
    graph_class: str
    guarantee: str
    time_bound: str


Solve = Callable[[Graph, Job], Outcome]

_solvers: dict[str, tuple[SolverInfo, Solve]] = {}


def register(info: SolverInfo, solve: Solve) -> None:
    """Add a solver. ``solve`` gets graphs with at least one edge, and refuses those it does not fit."""
    entry = (info, solve)
    if _solvers.setdefault(info.name, entry) is not entry:
        raise OptionError(f"a solver named {info.name!r} is already registered. Choose another name.")


def find(name: str) -> Solve:
    """The solver of this name, or an error that lists the names."""
    if isinstance(name, str) and name in _solvers:
        return _solvers[name][1]
    import difflib

    close = difflib.get_close_matches(str(name).lower(), _solvers, n=1)
    hint = f" Did you mean {close[0]!r}?" if close else ""
    raise OptionError(f"unknown solver {name!r}.{hint} The solvers are: {', '.join(_solvers)}.")


def registered() -> list[SolverInfo]:
    """Every solver, in the order of registration."""
    return [info for info, _ in _solvers.values()]
