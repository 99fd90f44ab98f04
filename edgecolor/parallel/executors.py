"""The executors of the command line: a pool of processes, or a Dask cluster."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from edgecolor.core import whole_number
from edgecolor.errors import EdgeColorError, OptionError
from edgecolor.extras import import_extra

if TYPE_CHECKING:
    from concurrent.futures import Executor

CONNECT_SECONDS = 10


@contextmanager
def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Executor | None]:
    """``jobs`` processes, or the Dask cluster at the address ``scheduler``. For a single job, None.

    Leaving the block, by Ctrl-C too, stops the work that is left. The cluster itself keeps running.
    """
    jobs = 1 if jobs is None else whole_number("jobs", jobs, 1)
    if scheduler is not None:
        if jobs > 1:
            raise OptionError("give jobs or scheduler, not both: a Dask cluster has its own workers.")
        with _open_cluster(scheduler) as executor:
            yield executor
    elif jobs > 1:
        from edgecolor.parallel.process_pool import open_pool

        with open_pool(jobs) as executor:
            yield executor
    else:
        yield None


@contextmanager
def _open_cluster(address: str) -> Iterator[Executor]:
    from concurrent.futures import CancelledError

    if not isinstance(address, str) or not address.strip():
        raise OptionError(f"scheduler must be an address such as tcp://HOST:8786, not {address!r}.")
    distributed = import_extra("distributed", "dask", "a Dask scheduler")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise OptionError(f"cannot reach a Dask scheduler at {address!r}: {error}") from error
    with client:
        try:
            yield client.get_executor()
        except (distributed.KilledWorker, CancelledError) as error:
            cause = str(error) or "the work was cancelled, or the scheduler has gone."
            raise EdgeColorError(f"the Dask cluster at {address} did not finish: {cause}") from error
