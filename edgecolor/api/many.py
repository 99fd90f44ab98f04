"""color_many: a stream of graphs in, a stream of results out."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from edgecolor.api.wording import USE_AUTO, InLabels
from edgecolor.core import make_job
from edgecolor.core.options import check_distance
from edgecolor.errors import EdgeColorError, InvalidGraphError, OptionError
from edgecolor.graph import convert
from edgecolor.io.pairs.build import check_rules
from edgecolor.notes import shown
from edgecolor.parallel.batches import Order, Task, solve_each
from edgecolor.result import EdgeColoring
from edgecolor.solvers import registry

if TYPE_CHECKING:
    from concurrent.futures import Executor

Results = Generator[EdgeColoring, None, None]


def color_many(
    graphs: Iterable[Any],
    executor: Executor | None = None,
    *,
    distance: int = 1,
    solver: str = "auto",
    seed: int = 0,
    max_colors: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
    repeats: str | None = None,
    loops: str | None = None,
) -> Generator[EdgeColoring, None, None]:
    """Color each of many graphs, here or on an executor's workers.

    Each result is the one that `color` gives for that graph with these options, whatever the workers.
    Graphs are read and converted here, a few chunks per worker ahead, so the stream may be endless.

    Parameters
    ----------
    graphs
        An iterable of anything that `color` accepts, such as `read_many` gives.
    executor
        Any `concurrent.futures.Executor`: threads, processes, or Dask's ``client.get_executor()``. It is
        left open. For other processes the labels must pickle.
    distance, solver, seed, max_colors, time_limit, repeats, loops
        As in `color`, for each graph anew.
    progress
        Count the finished graphs on stderr.

    Yields
    ------
    EdgeColoring
        In input order. Closing the generator cancels the work that is left.

    Raises
    ------
    EdgeColorError
        What `color` raises for the first graph that fails, after the results before it. The message
        begins with that graph's position, counted from 0. Other errors give the position in a note.

    Examples
    --------
    >>> import edgecolor as ec
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> cycles = ([(i, (i + 1) % n) for i in range(n)] for n in range(3, 7))
    >>> with ThreadPoolExecutor(2) as executor:
    ...     [result.num_colors for result in ec.color_many(cycles, executor=executor)]
    [3, 2, 3, 2]
    """
    job = make_job(seed, time_limit, max_colors)
    registry.find(solver)
    check_rules(repeats, loops)
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise OptionError(f"executor must be a concurrent.futures executor, not {shown(executor)}.")
    tasks = _convert_each(_iterate(graphs), repeats, loops)
    order = Order(solver, job.seed, job.budget.clock.time_limit, job.max_colors, check_distance(distance))
    results = _results(tasks, order, executor)
    return _counted(results, graphs) if progress else results


def _iterate(graphs: Any) -> Iterator[Any]:
    if isinstance(graphs, str | bytes | os.PathLike):
        raise InvalidGraphError(
            f"color_many takes graphs, not the path {shown(graphs)}. Use read_many(path)."
        )
    try:
        stream: Iterator[Any] = iter(graphs)
    except TypeError:
        raise InvalidGraphError(f"color_many takes an iterable of graphs, not {shown(graphs)}.") from None
    return stream


def _convert_each(graphs: Iterator[Any], repeats: str | None, loops: str | None) -> Iterator[Task]:
    """Converting at once takes a copy, so the source is free to reuse or change what it gave."""
    position = 0
    try:
        for graph in graphs:
            yield Task(position, *convert(graph, repeats, loops, wide=True))
            position += 1
    except Exception as error:
        _name_graph(error, position)
        raise


def _name_graph(error: Exception, position: int) -> None:
    if isinstance(error, EdgeColorError) and len(error.args) == 1 and not isinstance(error, ImportError):
        error.args = (f"graph {position}: {error}",)
    else:
        error.add_note(f"This happened at graph {position}.")


def _results(tasks: Iterator[Task], order: Order, executor: Executor | None) -> Results:
    with contextlib.closing(solve_each(tasks, order, executor)) as answers:
        for task, answer in answers:
            try:
                with InLabels(task.graph, task.rows, order.solver, USE_AUTO, order.distance) as labels:
                    if isinstance(answer, Exception):
                        raise answer
            except Exception as error:
                _name_graph(error, task.position)
                raise
            yield labels.result(answer)


def _counted(results: Results, graphs: Any) -> Results:
    from tqdm import tqdm

    with contextlib.closing(results):
        yield from tqdm(results, total=len(graphs) if hasattr(graphs, "__len__") else None, unit=" graphs")
