"""List the solvers, and add one."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from edgecolor.api.wording import USE_AUTO
from edgecolor.core import Ints, Job, Outcome
from edgecolor.errors import EdgeColorError, NotApplicableError, OptionError
from edgecolor.graph import Graph, wrap
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import shown
from edgecolor.solvers.registry import SolverInfo, register, registered


def list_solvers() -> dict[str, SolverInfo]:
    """The solvers by name, each with its ``name``, ``graph_class``, ``guarantee`` and ``time_bound``.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.list_solvers()["konig"].graph_class
    'bipartite'
    """
    return {info.name: info for info in registered()}


def register_solver(
    name: str,
    solve: "Callable[[Graph, np.random.Generator], ArrayLike]",
    *,
    applies: Callable[[Graph], bool] | None = None,
    guarantee: str = "",
) -> None:
    """Add a solver, for ``color(graph, solver=name)``. Its results are verified before they are returned.

    Parameters
    ----------
    name
        A name that is not yet taken.
    solve
        ``solve(graph, rng)`` gets a `Graph` with at least one edge and a NumPy generator made from the
        call's seed. It returns an integer of 0 or more for each edge. Gaps between them are closed.
    applies
        ``applies(graph)`` says whether the solver fits; by default it always does. The first line of
        its docstring, or else its name, is listed as the solver's graph class.
    guarantee
        What the solver promises, for `list_solvers`.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.register_solver("one-each", lambda graph, rng: range(graph.num_edges), guarantee="m colors")
    >>> ec.color([(0, 1), (2, 3)], solver="one-each").num_colors
    2
    """
    if not isinstance(name, str) or not name.strip():
        raise OptionError(f"a solver's name must be a string that is not empty, not {shown(name)}.")
    if not callable(solve) or not (applies is None or callable(applies)):
        raise OptionError(f"solve and applies must be functions, not {shown(solve)} and {shown(applies)}.")
    takes = _graph_class(applies)

    def solve_and_verify(graph: Any, job: Job) -> Outcome:
        if applies is not None and not applies(wrap(graph)):
            raise NotApplicableError(f"{name} does not apply to this graph (it takes: {takes}). {USE_AUTO}")
        answer = solve(wrap(graph), np.random.default_rng(job.seed))
        return Outcome(_verified(name, graph, answer), f"registered solver {name}")

    register(SolverInfo(name, takes, str(guarantee), ""), solve_and_verify)


def _graph_class(applies: Callable[[Graph], bool] | None) -> str:
    if applies is None:
        return "any"
    name = getattr(applies, "__name__", "")
    described = (applies.__doc__ or "").strip() if name else ""
    return described.partition("\n")[0] or (name if name.isidentifier() else "its own choice")


def _verified(name: str, graph: LabeledGraph, answer: Any) -> Ints:
    from edgecolor.verification.checks import check_colors

    try:
        colors = np.array(list(answer) if hasattr(answer, "__next__") else answer)
    except (TypeError, ValueError):
        colors = np.array(None)
    if colors.ndim != 1 or colors.dtype.kind not in "iu" or len(colors) != graph.num_edges:
        is_miscounted = colors.ndim == 1 and len(colors) != graph.num_edges
        got = f"{len(colors)} values" if is_miscounted else shown(answer)
        raise EdgeColorError(f"solver {name!r} must return {graph.num_edges} integers, but returned {got}.")
    if not (report := check_colors(graph, colors)):
        raise EdgeColorError(f"the coloring from solver {name!r} is {report}.")
    return np.unique(colors, return_inverse=True)[1].astype(np.int32)
