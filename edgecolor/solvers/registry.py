"""The solvers, by name."""

import functools
import importlib
from collections.abc import Callable
from typing import NamedTuple

from edgecolor.core import IndexGraph, Job, Outcome
from edgecolor.errors import OptionError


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


Solve = Callable[[IndexGraph, Job], Outcome]

_ANY = "any"
_BIPARTITE = "bipartite"
_VIZING = "at most Δ+1 colors; min(Δ+μ, ⌊3Δ/2⌋) on multigraphs"
_OPTIMAL = "Δ colors"

_BUILT_IN = (
    SolverInfo("auto", _ANY, f"the fewest it can find; {_VIZING}", "that of the step it takes"),
    SolverInfo("greedy", _ANY, "at most 2Δ−1 colors", "O(m·arboricity)"),
    SolverInfo("konig", _BIPARTITE, _OPTIMAL, "O(mn)"),
    SolverInfo("vizing", _ANY, _VIZING, "O(m·arboricity·log n) expected on simple graphs"),
    SolverInfo("kowalik", "simple, emptied by peeling", _OPTIMAL, "O(m·mad³·log n) expected if Δ ≥ 2·mad"),
    SolverInfo("search", _ANY, f"aims at the lower bound; {_VIZING}", "a budget of O(m log m) steps"),
    SolverInfo("exact", _ANY, "the chromatic index, proven", "exponential"),
    SolverInfo("euler", _BIPARTITE, _OPTIMAL, "O(m log m) expected"),
    SolverInfo("matching", _BIPARTITE, _OPTIMAL, "O(Δm√n)"),
    SolverInfo("gabow", _BIPARTITE, _OPTIMAL, "O(m√n log Δ)"),
    SolverInfo("cole-hopcroft", _BIPARTITE, _OPTIMAL, "O(m log m)"),
    SolverInfo("schrijver", _BIPARTITE, _OPTIMAL, "O(Δm)"),
    SolverInfo("schrijver-primes", _BIPARTITE, _OPTIMAL, "O((φ(Δ) + log Δ)·m)"),
    SolverInfo("schrijver-approx", _BIPARTITE, "at most Δ+⌊log₂(Δ−1)⌋ colors for Δ ≥ 2", "O(m log Δ)"),
    SolverInfo("kapoor-rizzi", _BIPARTITE, _OPTIMAL, "O(m log Δ + n log n log² Δ)"),
    SolverInfo("alon", _BIPARTITE, _OPTIMAL, "O(m log m)"),
    SolverInfo("random-walk", _BIPARTITE, _OPTIMAL, "O(m log m) expected"),
)
# A built-in solver has no function here: it is the ``solve`` of its module, imported at first use.
_solvers: dict[str, tuple[SolverInfo, Solve | None]] = {info.name: (info, None) for info in _BUILT_IN}


def register(info: SolverInfo, solve: Solve) -> None:
    """Add a solver. ``solve`` gets graphs with at least one edge, and refuses those it does not fit."""
    entry = (info, solve)
    if _solvers.setdefault(info.name, entry) is not entry:
        raise OptionError(f"a solver named {info.name!r} is already registered. Choose another name.")


def find(name: str) -> Solve:
    """The solver of this name, or an error that lists the names."""
    if isinstance(name, str) and name in _solvers:
        return _solvers[name][1] or _load(name)
    import difflib

    close = difflib.get_close_matches(str(name).lower(), _solvers, n=1)
    hint = f" Did you mean {close[0]!r}?" if close else ""
    raise OptionError(f"unknown solver {name!r}.{hint} The solvers are: {', '.join(_solvers)}.")


def registered() -> list[SolverInfo]:
    """Every solver, in the order of registration."""
    return [info for info, _ in _solvers.values()]


@functools.cache
def _load(name: str) -> Solve:
    folder = "bipartite" if _solvers[name][0].graph_class == _BIPARTITE else "general"
    module = "auto.steps" if name == "auto" else f"{folder}.{name.replace('-', '_')}"
    solve: Solve = importlib.import_module(f"edgecolor.solvers.{module}").solve
    return solve
