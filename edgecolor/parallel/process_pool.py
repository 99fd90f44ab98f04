"""A process pool that stops at once, and quietly, when its owner leaves or dies.

Workers are interrupted and not killed: one that is killed while it writes a result blocks the pool.
"""

from __future__ import annotations

import _thread
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any, TypeVar

from edgecolor.errors import EdgeColorError, OptionError

Result = TypeVar("Result")

MAX_JOBS = 61 if os.name == "nt" else 1024


class _Worker:
    """The state of a worker process. It is interrupted only while busy, never inside the pool's own code."""

    busy = False
    stopped = False


class _Pool(ProcessPoolExecutor):
    def submit(self, call: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        return super().submit(_run, call, args, kwargs)


@contextmanager
def open_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool of ``jobs`` processes, none of which outlives the block."""
    if jobs > MAX_JOBS:
        raise OptionError(f"jobs must be at most {MAX_JOBS}, not {jobs}.")
    stop_reader, stop_writer = multiprocessing.Pipe(duplex=False)
    with stop_reader, stop_writer:
        pool = _Pool(jobs, initializer=_start_worker, initargs=(stop_reader,))
        try:
            yield pool
        except BrokenExecutor as error:
            raise EdgeColorError("a worker process died. If memory ran out, use fewer jobs.") from error
        finally:
            stop_writer.send_bytes(b"stop")  # nobody reads it, so every worker sees it
            pool.shutdown(cancel_futures=True)


def _start_worker(stop_reader: Any) -> None:
    signal.signal(signal.SIGINT, _on_interrupt)
    threading.Thread(target=_watch_owner, args=(stop_reader,), daemon=True).start()


def _on_interrupt(*_: object) -> None:
    if _Worker.busy:
        _Worker.busy = False
        raise KeyboardInterrupt


def _watch_owner(stop_reader: Any) -> None:
    owner = multiprocessing.parent_process()
    assert owner is not None
    wait([stop_reader, owner.sentinel])
    _Worker.stopped = True
    _thread.interrupt_main()
    owner.join()
    os._exit(1)


def _run(call: Callable[..., Result], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Result:
    _Worker.busy = True
    try:
        if _Worker.stopped:
            raise KeyboardInterrupt
        return call(*args, **kwargs)
    finally:
        _Worker.busy = False
