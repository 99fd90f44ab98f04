"""The built-in solvers. Each is the ``solve`` function of the module of its name, imported at first use."""

import functools
import importlib

from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph
from edgecolor.solvers.registry import Solve, SolverInfo, register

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


@functools.cache
def _load(name: str) -> Solve:
    solve: Solve = importlib.import_module(f"edgecolor.solvers.{name.replace('-', '_')}").solve
    return solve


def _solve(name: str, graph: Graph, job: Job) -> Outcome:
    return _load(name)(graph, job)


for _info in _BUILT_IN:
    register(_info, functools.partial(_solve, _info.name))
