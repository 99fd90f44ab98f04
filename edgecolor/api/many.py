"""color_many: a stream of graphs in, a stream of results out."""

from __future__ import annotations

import contextlib
import os
import traceback
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from edgecolor.api.convert import convert
from edgecolor.api.options import make_job
from edgecolor.api.parallel import chunked, map_chunks
from edgecolor.bound import Bound
from edgecolor.errors import EdgeColorError, InvalidGraphError, OptionError
from edgecolor.graph import Graph, Ints
from edgecolor.io.build import check_rules
from edgecolor.notes import shown
from edgecolor.result import EdgeColoring
from edgecolor.solvers import registry
from edgecolor.solvers.run import run_solver

if TYPE_CHECKING:
    from concurrent.futures import Executor

CHUNK_GRAPHS = 256
CHUNK_SIZE = 50_000  # vertices and edges


def color_many(
    graphs: Iterable[Any],
    executor: Executor | None = None,
    *,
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
    solver, seed, max_colors, time_limit, repeats, loops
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
    make_job(seed, time_limit, max_colors)
    registry.find(solver)
    check_rules(repeats, loops)
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise OptionError(f"executor must be a concurrent.futures executor, not {shown(executor)}.")
    tasks = _convert_each(_iterate(graphs), repeats, loops)
    order = _Order(solver, seed, time_limit, max_colors)
    results = _color_here(tasks, order) if executor is None else _color_on(executor, tasks, order)
    return _counted(results, graphs) if progress else results


class _Task(NamedTuple):
    position: int
    graph: Graph
    rows: Ints | None


class _Answer(NamedTuple):
    """A result without its graph, which need not travel back and whose labels must stay the caller's."""

    colors: Ints
    num_colors: int
    bound: Bound
    solver: str
    reason: str


class _Report(NamedTuple):
    """The answers for a chunk, up to its first error."""

    answers: list[_Answer]
    error: Exception | None = None
    trace: str = ""


@dataclass
class _Order:
    """The options for every graph. Threads share this object, and so see when it is ``abandoned``."""

    solver: str
    seed: int
    time_limit: float | None
    max_colors: int | None
    abandoned: bool = False

    def color(self, task: _Task) -> EdgeColoring:
        self._stop_if_abandoned(0)
        job = make_job(self.seed, self.time_limit, self.max_colors)
        job.budget.clock.on_progress = self._stop_if_abandoned
        try:
            return run_solver(task.graph, job, self.solver, task.rows)
        except Exception as error:
            _name_graph(error, task.position)
            raise

    def color_chunk(self, chunk: list[_Task]) -> _Report:
        answers = []
        try:
            for found in map(self.color, chunk):
                answers.append(
                    _Answer(found._edge_colors, found.num_colors, found._bound, found.solver, found.reason)
                )
        except Exception as error:
            return _Report(answers, error, traceback.format_exc())
        return _Report(answers)

    def _stop_if_abandoned(self, _done: int) -> None:
        if self.abandoned:
            raise EdgeColorError("nobody waits for this result any more.")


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


def _convert_each(graphs: Iterator[Any], repeats: str | None, loops: str | None) -> Iterator[_Task]:
    """Converting at once takes a copy, so the source is free to reuse or change what it gave."""
    position = 0
    try:
        for graph in graphs:
            yield _Task(position, *convert(graph, repeats, loops))
            position += 1
    except Exception as error:
        _name_graph(error, position)
        raise


def _name_graph(error: Exception, position: int) -> None:
    if isinstance(error, EdgeColorError) and len(error.args) == 1 and not isinstance(error, ImportError):
        error.args = (f"graph {position}: {error}",)
    else:
        error.add_note(f"This happened at graph {position}.")


def _color_here(tasks: Iterator[_Task], order: _Order) -> Generator[EdgeColoring, None, None]:
    yield from map(order.color, tasks)


def _color_on(
    executor: Executor, tasks: Iterator[_Task], order: _Order
) -> Generator[EdgeColoring, None, None]:
    sent: deque[list[_Task]] = deque()

    def chunks() -> Iterator[list[_Task]]:
        for chunk in chunked(tasks, CHUNK_GRAPHS, _size, CHUNK_SIZE):
            sent.append(chunk)
            yield chunk

    reports = map_chunks(order.color_chunk, chunks(), executor)
    try:
        while (report := _next_report(reports, sent)) is not None:
            for task, answer in zip(sent.popleft(), report.answers, strict=False):
                yield EdgeColoring(task.graph, *answer, task.rows)
            if report.error is not None:
                if report.error.__traceback__ is None and not isinstance(report.error, EdgeColorError):
                    report.error.add_note(f"In the worker:\n{report.trace}")
                raise report.error
    finally:
        order.abandoned = True
        reports.close()


def _size(task: _Task) -> int:
    return task.graph.num_vertices + task.graph.num_edges


def _next_report(reports: Iterator[_Report], sent: deque[list[_Task]]) -> _Report | None:
    try:
        return next(reports, None)
    except Exception as error:
        if sent:  # so it is the executor that failed, and not the source
            first, last = sent[0][0].position, sent[0][-1].position
            which = f"graph {first}" if first == last else f"graphs {first} to {last}"
            error.add_note(f"This happened at {which}.")
        raise


def _counted(
    results: Generator[EdgeColoring, None, None], graphs: Any
) -> Generator[EdgeColoring, None, None]:
    from tqdm import tqdm

    with contextlib.closing(results):
        yield from tqdm(results, total=len(graphs) if hasattr(graphs, "__len__") else None, unit=" graphs")
