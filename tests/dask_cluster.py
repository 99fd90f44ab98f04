"""A real cluster of two worker processes, on loopback only: the one that --jobs starts."""

from contextlib import contextmanager

import pytest

from edgecolor.parallel.executors import open_client

dask = pytest.importorskip("dask")
pytest.importorskip("distributed")

# An idle cluster spends its time on watching itself.
QUIET = {
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "1h",
    "distributed.worker.memory.monitor-interval": "1h",
}


@contextmanager
def local_client():
    with dask.config.set(QUIET), open_client(jobs=2) as client:
        yield client
