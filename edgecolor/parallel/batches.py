"""Solve a stream of graphs in chunks, here or on an executor's workers."""

from __future__ import annotations

import traceback
from collections import deque
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from edgecolor.core import Ints, Job, Solution
from edgecolor.errors import EdgeColorError
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.solving import solve
from edgecolor.parallel.ordered_map import chunked, map_chunks

if TYPE_CHECKING:
    from concurrent.futures import Executor

CHUNK_GRAPHS = 256
CHUNK_SIZE = 50_000  # vertices and edges


class Task(NamedTuple):
    """A graph of the stream. Only its solution travels back, so the labels stay the caller's."""

    position: int
    graph: LabeledGraph
    rows: Ints | None


class _Report(NamedTuple):
    """The answers for a chunk, up to its first error."""

    answers: list[Solution | Exception]
    trace: str = ""


@dataclass
class Order:
    """The options for every graph. Threads share this object, and so see when it is ``abandoned``."""

    solver: str
    seed: int
    time_limit: float | None
    max_colors: int | None
    distance: int = 1
    abandoned: bool = False

    def solve_chunk(self, chunk: list[Task]) -> _Report:
        answers: list[Solution | Exception] = []
        try:
            for task in chunk:
                self._stop_if_abandoned(0)
                job = Job(self.seed, self.time_limit, self.max_colors)
                job.budget.clock.on_progress = self._stop_if_abandoned
                answers.append(solve(task.graph, job, self.solver, self.distance))
        except Exception as error:
            return _Report([*answers, error], traceback.format_exc())
        return _Report(answers)

    def _stop_if_abandoned(self, _done: int) -> None:
        if self.abandoned:
            raise EdgeColorError("nobody waits for this result any more.")


def solve_each(
    tasks: Iterator[Task], order: Order, executor: Executor | None
) -> Generator[tuple[Task, Solution | Exception], None, None]:
    """Each task in turn, with its solution or what it raised."""
    sent: deque[list[Task]] = deque()

    def chunks() -> Iterator[list[Task]]:
        for chunk in chunked(tasks, 1 if executor is None else CHUNK_GRAPHS, _size, CHUNK_SIZE):
            sent.append(chunk)
            yield chunk

    reports = map_chunks(order.solve_chunk, chunks(), executor)
    try:
        while (report := _next_report(reports, sent)) is not None:
            last = report.answers[-1]
            if (
                isinstance(last, Exception)
                and not last.__traceback__
                and not isinstance(last, EdgeColorError)
            ):
                last.add_note(f"In the worker:\n{report.trace}")
            yield from zip(sent.popleft(), report.answers, strict=False)
    finally:
        order.abandoned = True
        reports.close()


def _size(task: Task) -> int:
    return task.graph.num_vertices + task.graph.num_edges


def _next_report(reports: Iterator[_Report], sent: deque[list[Task]]) -> _Report | None:
    try:
        return next(reports, None)
    except Exception as error:
        if sent:  # so it is the executor that failed, and not the source
            first, last = sent[0][0].position, sent[0][-1].position
            which = f"graph {first}" if first == last else f"graphs {first} to {last}"
            error.add_note(f"This happened at {which}.")
        raise
