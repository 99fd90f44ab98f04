"""The executors of the command line: a pool of processes, or a Dask cluster."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, Any

from edgecolor.core import whole_number
from edgecolor.errors import EdgeColorError, OptionError
from edgecolor.extras import import_extra

if TYPE_CHECKING:
    from concurrent.futures import Executor

CONNECT_SECONDS = 10
# No more workers are started by default than can have this much memory each.
WORKER_BYTES = 1 << 30


@contextmanager
def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Executor | None]:
    """``jobs`` processes, or the Dask cluster at the address ``scheduler``. For a single job, None.

    Leaving the block, by Ctrl-C too, stops the work that is left. The cluster itself keeps running.
    """
    jobs = 1 if jobs is None else whole_number("jobs", jobs, 1)
    if scheduler is not None:
        with open_client(jobs, scheduler) as client:
            yield client.get_executor()
    elif jobs > 1:
        from edgecolor.parallel.process_pool import open_pool

        with open_pool(jobs) as executor:
            yield executor
    else:
        yield None


@contextmanager
def open_client(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Any]:
    """A client of the Dask cluster at ``scheduler``, or of ``jobs`` new workers: by default one a core."""
    from concurrent.futures import CancelledError

    if jobs is not None:
        jobs = whole_number("jobs", jobs, 1)
    if scheduler is not None and jobs not in (None, 1):
        raise OptionError("give jobs or scheduler, not both: a Dask cluster has its own workers.")
    if scheduler is not None and (not isinstance(scheduler, str) or not scheduler.strip()):
        raise OptionError(f"scheduler must be an address such as tcp://HOST:8786, not {scheduler!r}.")
    distributed = import_extra("distributed", "dask", "a Dask cluster")
    with _start_workers(distributed, jobs) if scheduler is None else nullcontext(scheduler) as address:
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise OptionError(f"cannot reach a Dask scheduler at {address!r}: {error}") from error
        with client:
            try:
                yield client
            except (distributed.KilledWorker, CancelledError, RuntimeError) as error:
                cause = str(error) or "the work was cancelled, or the scheduler has gone."
                where = f" at {scheduler}" if scheduler else ""
                raise EdgeColorError(f"the Dask cluster{where} did not finish: {cause}") from error


@contextmanager
def _start_workers(distributed: Any, jobs: int | None) -> Iterator[str]:
    """Processes that share this machine's memory, and listen on the loopback interface alone."""
    import logging

    from dask.system import CPU_COUNT

    memory = distributed.system.MEMORY_LIMIT
    jobs = jobs or max(1, min(CPU_COUNT, memory // WORKER_BYTES))
    with distributed.LocalCluster(
        n_workers=jobs,
        threads_per_worker=1,
        memory_limit=memory // jobs,
        host="127.0.0.1",
        protocol="tcp",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    ) as cluster:
        yield cluster.scheduler_address
