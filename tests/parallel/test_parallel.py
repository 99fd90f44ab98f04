import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from subprocess import PIPE

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edgecolor.errors import EdgeColorError, OptionError
from edgecolor.parallel.executors import open_executor
from edgecolor.parallel.ordered_map import CHUNKS_PER_WORKER, chunked, map_chunks


def failing_after(count):
    yield from range(count)
    raise KeyError("the source broke")


@given(st.lists(st.integers(0, 30), max_size=300), st.integers(1, 9))
def test_chunks_keep_the_order_and_the_limits(items, max_items):
    chunks = list(chunked(items, max_items, int, 40))
    assert list(itertools.chain(*chunks)) == items
    assert all(0 < len(chunk) <= max_items and sum(chunk[:-1]) < 40 for chunk in chunks)


def test_chunks_start_small_and_grow():
    sizes = [len(chunk) for chunk in chunked(range(5000), 100)]
    assert sizes[:16] == [1] * 16 and max(sizes) == 100


def test_order_holds_when_later_chunks_finish_first():
    second_done = threading.Event()

    def work(chunk):
        assert second_done.wait(30) if chunk == 0 else not second_done.set()
        return -chunk

    with ThreadPoolExecutor(2) as executor:
        assert list(map_chunks(work, range(50), executor)) == [-i for i in range(50)]


def test_an_endless_source_is_read_a_bounded_way_ahead():
    source = itertools.count()
    with ThreadPoolExecutor(2) as executor:
        results = map_chunks(abs, source, executor)
        assert next(source) == 0
        assert list(itertools.islice(results, 100)) == list(range(1, 101))
        assert next(source) <= 101 + 2 * CHUNKS_PER_WORKER


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_failing_source_gives_all_earlier_results_first(jobs):
    seen = []
    with open_executor(jobs) as executor, pytest.raises(KeyError, match="the source broke"):
        for chunk in map_chunks(list, chunked(failing_after(201), 50), executor):
            seen += chunk
    assert seen == list(range(201))


def test_closing_cancels_what_has_not_started():
    release, started = threading.Event(), []

    def chunks():
        yield from range(CHUNKS_PER_WORKER - 1)
        first_may_end.set()
        yield CHUNKS_PER_WORKER - 1

    def work(chunk):
        started.append(chunk)
        (release if chunk else first_may_end).wait(30)

    first_may_end = threading.Event()
    with ThreadPoolExecutor(1) as executor:
        results = map_chunks(work, chunks(), executor)
        next(results)
        results.close()
        release.set()
    assert started in ([0], [0, 1])


def spin(seconds):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        time.sleep(0.01)
    return seconds


def test_leaving_the_pool_interrupts_running_work():
    before = set(multiprocessing.active_children())
    with open_executor(2) as executor:
        future = executor.submit(spin, 60)
        assert executor.submit(spin, 0).result() == 0
    assert isinstance(future.exception(), KeyboardInterrupt)
    assert set(multiprocessing.active_children()) <= before


def test_a_dead_worker_is_a_clear_error():
    with pytest.raises(EdgeColorError, match="a worker process died"), open_executor(2) as executor:
        list(map_chunks(os._exit, [1], executor))


@pytest.mark.parametrize(
    ("jobs", "scheduler", "message"),
    [
        (0, None, "jobs must be a whole number"),
        (1.5, None, "jobs must be a whole number"),
        (10**6, None, "jobs must be at most"),
        (2, "inproc://unused", "not both"),
        (1, " ", "scheduler must be an address"),
    ],
)
def test_bad_options(jobs, scheduler, message):
    with pytest.raises(OptionError, match=message), open_executor(jobs, scheduler):
        pass


OWNER = """
import signal, sys, time
from edgecolor.parallel.executors import open_executor
from edgecolor.parallel.ordered_map import map_chunks
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
try:
    with open_executor(3) as executor:
        for _ in map_chunks(time.sleep, [0.1] + [0.05] * 10**5, executor):
            print("running", flush=True)
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
@pytest.mark.parametrize("how", ["ctrl-c", "killed"])
def test_workers_end_quietly_with_their_owner(how):
    """The pipes close only when the workers, which share them, are gone too."""
    command = [sys.executable, "-c", OWNER]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE, text=True, start_new_session=True) as owner:
        assert [owner.stdout.readline() for _ in range(10)] == ["running\n"] * 10
        os.killpg(owner.pid, signal.SIGINT) if how == "ctrl-c" else owner.kill()
        _, errors = owner.communicate(timeout=60)
    assert "Traceback" not in errors
    assert owner.returncode == (130 if how == "ctrl-c" else -signal.SIGKILL)
