"""A lazy, ordered map over any `concurrent.futures` executor."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Chunk = TypeVar("Chunk")
Result = TypeVar("Result")

CHUNKS_PER_WORKER = 4
# A chunk holds at most this share of the items before it, so that a short stream is spread out too.
GROWTH = 16


def chunked(
    items: Iterable[Item], max_items: int, weight: Callable[[Item], int] | None = None, max_weight: int = 0
) -> Iterator[list[Item]]:
    """Cut a stream into lists that grow to ``max_items``. A list also ends on reaching ``max_weight``.

    If the stream fails, the items before the failure come out first.
    """
    chunk: list[Item] = []
    load = before = 0
    try:
        for item in items:
            chunk.append(item)
            load += weight(item) if weight else 0
            if len(chunk) >= min(max_items, before // GROWTH) or (weight and load >= max_weight):
                full, chunk, load, before = chunk, [], 0, before + len(chunk)
                yield full
    except Exception:
        if chunk:
            yield chunk
        raise
    if chunk:
        yield chunk


def map_chunks(
    work: Callable[[Chunk], Result], chunks: Iterable[Chunk], executor: Executor | None
) -> Generator[Result, None, None]:
    """Yield ``work(chunk)`` for each chunk in order, reading only a few chunks per worker ahead.

    Without an executor the work is done here. An error, from ``work`` or from ``chunks``, is raised
    after all the results before it. Closing the generator cancels what has not started.
    """
    if executor is None:
        yield from map(work, chunks)
        return
    limit = CHUNKS_PER_WORKER * _count_workers(executor)
    pending: deque[Future[Result]] = deque()
    futures = _submit_each(work, chunks, executor)
    try:
        for future in futures:
            pending.append(future)
            while pending and (len(pending) >= limit or pending[0].done()):
                yield _take_first(pending)
        while pending:
            yield _take_first(pending)
    finally:
        futures.close()
        for future in pending:
            future.cancel()


def _take_first(pending: deque[Future[Result]]) -> Result:
    result = pending[0].result()  # it stays in the queue while we wait, so that Ctrl-C cancels it too
    pending.popleft()
    return result


def _submit_each(
    work: Callable[[Chunk], Result], chunks: Iterable[Chunk], executor: Executor
) -> Generator[Future[Result], None, None]:
    """A future per chunk. A failure here becomes one last future, and so waits for its turn."""
    from concurrent.futures import Future

    try:
        for chunk in chunks:
            yield executor.submit(_Call(work, chunk))
    except Exception as error:
        failed: Future[Result] = Future()
        failed.set_exception(error)
        yield failed


class _Call(Generic[Chunk, Result]):
    """A call that is opaque to Dask, which would else hash its argument and search it for tasks."""

    __name__ = "edgecolor"

    def __init__(self, work: Callable[[Chunk], Result], chunk: Chunk) -> None:
        self.work = work
        self.chunk = chunk
        self.token = os.urandom(16).hex()

    def __call__(self) -> Result:
        return self.work(self.chunk)

    def __dask_tokenize__(self) -> str:
        return self.token


def _count_workers(executor: Executor) -> int:
    """Executors have no public size, so this is a guess for any but the standard library's and Dask's."""
    size = getattr(executor, "_max_workers", None)
    if isinstance(size, int) and size > 0:
        return size
    count_threads = getattr(getattr(executor, "_client", None), "nthreads", None)
    # A cluster may still be growing, so it is never taken for smaller than this machine.
    return max(sum(count_threads().values()) if count_threads else 1, os.cpu_count() or 1)
