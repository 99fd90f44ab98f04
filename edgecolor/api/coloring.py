"""color: the main job."""

from typing import Any

from edgecolor.api.convert import convert
from edgecolor.api.options import make_job
from edgecolor.result import EdgeColoring
from edgecolor.solvers.run import run_solver


def color(
    graph: Any,
    *,
    solver: str = "auto",
    seed: int = 0,
    max_colors: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges so that no two at a vertex match, with as few colors as the solver finds."""
    job = make_job(seed, time_limit, max_colors)
    converted, rows = convert(graph, repeats, loops)
    return run_solver(converted, job, solver, rows)
