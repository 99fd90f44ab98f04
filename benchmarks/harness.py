"""Take one measurement in a process of its own, under caps on time and memory, and print tables.

    found = measure(Ours("vizing"), generate("cubic", 100_000))
    print(table(["time", "colors"], [[found.time, found.colors]]))

The process is spawned, so a benchmark's own work belongs under ``if __name__ == "__main__"``.
"""

import contextlib
import math
import multiprocessing
import os
import platform
import re
import statistics
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from importlib import metadata
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.families import Edges

TIME_CAP = 30.0
MEMORY_CAP = 8 << 30
# Runs are repeated only until they have taken this many seconds together.
ENOUGH_SECONDS = 1.5


class Subject:
    """What is measured. It must pickle. Only `run` is timed."""

    def prepare(self, edges: Edges) -> Any:
        """The argument of `run`."""
        return edges

    def run(self, prepared: Any) -> Any:
        """The timed call."""
        raise NotImplementedError

    def colors(self, result: Any) -> Edges | None:
        """A color per edge from what `run` returned, or None if that is not a coloring."""
        return None

    def facts(self, result: Any) -> dict[str, Any]:
        """Whatever else the benchmark wants to know of the result."""
        return {}


class Ours(Subject):
    """`edgecolor.color`, from the array to the result."""

    def __init__(self, solver: str = "auto", **options: Any) -> None:
        self.options = {"solver": solver, **options}

    def run(self, prepared: Any) -> Any:
        import edgecolor

        return edgecolor.color(prepared, **self.options)

    def colors(self, result: Any) -> Edges:
        return np.asarray(result.colors)

    def facts(self, result: Any) -> dict[str, Any]:
        return {"optimal": result.optimal, "reason": result.reason}


class Peer(Subject):
    """The rustworkx routine "misra_gries", "greedy" or "bipartite", on a graph that is already built."""

    def __init__(self, routine: str) -> None:
        self.function = f"graph_{routine}_edge_color"

    def prepare(self, edges: Any) -> Any:
        import rustworkx

        graph = rustworkx.PyGraph()
        graph.extend_from_edge_list(edges if isinstance(edges, list) else list(map(tuple, edges.tolist())))
        return graph

    def run(self, prepared: Any) -> Any:
        import rustworkx

        return getattr(rustworkx, self.function)(prepared)

    def colors(self, result: Any) -> Edges:
        return np.array([result[edge] for edge in range(len(result))])


@dataclass(frozen=True)
class Measurement:
    """The best time of a few runs. One that did not finish has a ``failure``, and the cap as its time."""

    seconds: float
    added_bytes: int | None = None  # the first run's peak of resident memory, less what was there before
    colors: int | None = None
    facts: dict[str, Any] | None = None
    failure: str | None = None

    @property
    def time(self) -> str:
        """The time for a table, or why there is none."""
        return self.failure or duration(self.seconds)


def measure(
    subject: Subject,
    edges: Edges | Path,
    *,
    runs: int = 5,
    time_cap: float = TIME_CAP,
    memory_cap: int = MEMORY_CAP,
) -> Measurement:
    """Measure ``subject`` on an array of edges or its ``.npy`` file. A wrong coloring raises."""
    if not isinstance(edges, Path):
        with tempfile.TemporaryDirectory() as directory:
            np.save(file := Path(directory, "edges.npy"), edges)
            return measure(subject, file, runs=runs, time_cap=time_cap, memory_cap=memory_cap)
    os.environ["RUST_BACKTRACE"] = "0"  # the peer aborts at the cap on memory, which is expected
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(sender, subject, edges, runs, memory_cap), daemon=True)
    process.start()
    sender.close()
    try:
        return _follow(receiver, time_cap)
    finally:
        process.kill()
        process.join()
        receiver.close()


def _follow(receiver: Connection, time_cap: float) -> Measurement:
    """Read the worker's messages. The cap holds from each "started" to the next message."""
    best = Measurement(time_cap, failure=f"over {duration(time_cap)}")
    while True:
        try:
            message = receiver.recv()
        except EOFError:  # Rust and C++ abort when an allocation fails
            return Measurement(time_cap, failure="aborted")
        if isinstance(message, Measurement):
            best = replace(message, seconds=time_cap) if message.failure else message
        elif isinstance(message, Exception):
            raise message
        elif message == "done" or (message == "started" and not receiver.poll(time_cap)):
            return best


def _work(sender: Connection, subject: Subject, file: Path, runs: int, memory_cap: int) -> None:
    _cap_memory(memory_cap)
    try:
        _take_runs(sender, subject, np.load(file), runs)
    except MemoryError:
        sender.send(Measurement(math.inf, failure="out of memory"))
    except Exception as error:
        refused = type(error).__name__ == "NotApplicableError"
        sender.send(Measurement(math.inf, failure="not applicable") if refused else RuntimeError(repr(error)))
    sender.send("done")


def _take_runs(sender: Connection, subject: Subject, edges: Edges, runs: int) -> None:
    with contextlib.suppress(Exception):  # this only loads the code; the subject may refuse so small a graph
        subject.run(subject.prepare(np.array([[0, 1], [2, 3], [4, 3], [4, 1]], dtype=np.int32)))
    prepared = subject.prepare(edges)
    best, total = None, 0.0
    for _ in range(runs):
        before = _reset_peak_memory()
        sender.send("started")
        start = time.perf_counter()
        result = subject.run(prepared)
        seconds = time.perf_counter() - start
        sender.send("stopped")
        if best is None:
            added = None if before is None else _status_bytes("VmHWM") - before
            colors = subject.colors(result)
            count = None if colors is None else count_colors(edges, colors)
            best = Measurement(seconds, added, count, subject.facts(result))
        del result
        best = replace(best, seconds=min(best.seconds, seconds))
        sender.send(best)
        total += seconds
        if total > ENOUGH_SECONDS:
            break


def _cap_memory(limit: int) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError):  # a lower cap is already in force
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _reset_peak_memory() -> int | None:
    """Restart the record of peak memory, and return the bytes now resident. Only Linux can do that."""
    try:
        Path("/proc/self/clear_refs").write_text("5")
    except OSError:
        return None
    return _status_bytes("VmRSS")


def _status_bytes(field: str) -> int:
    return 1024 * int(Path("/proc/self/status").read_text().split(f"{field}:")[1].split()[0])


def count_colors(edges: Edges, colors: Edges) -> int:
    """The number of colors, after a check that uses none of the package's code."""
    if len(colors) != len(edges) or colors.min(initial=0) < 0:
        raise ValueError("the coloring is not complete")
    if edges.dtype.itemsize > 4:
        edges = np.unique(edges, return_inverse=True)[1].reshape(-1, 2)
    seen = np.sort((edges.astype(np.int64) << 32 | colors.astype(np.int64)[:, None]).ravel())
    if (seen[1:] == seen[:-1]).any():
        raise ValueError("the coloring is not proper")
    return int(np.count_nonzero(np.bincount(colors)))


def max_degree(edges: Edges) -> int:
    """Δ, for any integer labels."""
    return int(np.unique(edges, return_counts=True)[1].max())


def geometric_mean(values: Iterable[float]) -> float:
    """The geometric mean of positive numbers."""
    return statistics.geometric_mean(values)


def _three_digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:.3g}"


def duration(seconds: float) -> str:
    """A time, in the unit that suits it."""
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{_three_digits(seconds * scale)} {unit}"


def times(ratio: float) -> str:
    """A ratio, as in "12.5×"."""
    return f"{_three_digits(ratio)}×"


def table_row(cells: Sequence[object]) -> str:
    """One line of a Markdown table. None is an empty cell, and integers get separators."""
    shown = ("" if cell is None else f"{cell:,}" if type(cell) is int else str(cell) for cell in cells)
    return f"| {' | '.join(shown)} |"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    return "\n".join([table_row(header), "|" + "---|" * len(header), *map(table_row, rows)]) + "\n"


def machine(*packages: str) -> str:
    """One line that names the hardware, and the versions of Python, NumPy and ``packages``."""
    processor = platform.processor() or platform.machine()
    with contextlib.suppress(OSError):
        if named := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            processor = named[1]
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("numpy", *packages))
    system = f"{platform.system()}, Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores; {system}, {versions}.\n"
