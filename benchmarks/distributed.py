"""One graph on Dask: time and memory at two sizes, on two workers of 1 GB; and the colors of each family.

    python -m benchmarks.distributed                                  # 1 and 10 million edges
    python -m benchmarks.distributed --edges 100_000_000 --data DIR   # 10 and 100 million
    python -m benchmarks.distributed --colors

Each time is that of ``edgecolor color``, from a folder of Parquet files to another, on a cluster that has
just started. ``edgecolor verify`` then checks the result there. A graph is written one file at a time.
"""

import argparse
import contextlib
import io
import logging
import math
import multiprocessing
import os
import re
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow
import pyarrow.parquet

from benchmarks.families import generate
from benchmarks.harness import count_colors, duration, machine, max_degree, table, table_row, times

FILE_ROWS = 1_000_000
WORKERS, WORKER_BYTES = 2, 10**9


def _without_loops(first, second, order):
    return first, np.where(first == second, (second + 1) % order, second)


def random(rows, size, rng):
    """Uniform, with average degree 10. A few pairs repeat."""
    return _without_loops(*rng.integers(size // 5, size=(2, len(rows))), size // 5)


def power_law(rows, size, rng):
    """The i-th busiest vertex is drawn with weight i^-0.7. The labels are scattered over 64 bits."""
    ranks = (rng.random((2, len(rows))) ** (1 / 0.3) * (size // 4)).astype(np.uint64)
    return [end * np.uint64(0x9E3779B97F4A7C15) for end in _without_loops(*ranks, size // 4)]


def mesh(rows, size, rng):
    """A triangular grid on a torus, numbered row by row."""
    order, vertex = -(-size // 3), rows // 3
    side = math.isqrt(order)
    return vertex, (vertex + np.array([1, side, side + 1])[rows % 3]) % order


def hub(rows, size, rng):
    """As random, but every tenth edge joins one vertex to a neighbor of its own."""
    first, second = random(rows, size, rng)
    return np.where(rows % 10, first, size), np.where(rows % 10, second, rows // 10)


GRAPHS = {"random": random, "power-law": power_law, "mesh": mesh, "hub": hub}
KINDS = ("random", "power-law", "planar", "mesh", "cubic", "20-regular", "complete")


def write_graph(folder, size, ends_of):
    folder.mkdir()
    for start in range(0, size, FILE_ROWS):
        rows = np.arange(start, min(start + FILE_ROWS, size))
        ends = ends_of(rows, size, np.random.default_rng(start))
        pyarrow.parquet.write_table(
            pyarrow.table([*ends], ["source", "target"]), folder / f"{start:012}.parquet"
        )


@contextlib.contextmanager
def open_cluster():
    import distributed

    with (
        distributed.LocalCluster(
            n_workers=WORKERS,
            threads_per_worker=1,
            memory_limit=WORKER_BYTES,
            host="127.0.0.1",
            protocol="tcp",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.CRITICAL,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def usage():
    """This process, its seconds of CPU, and its peak of resident bytes."""
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    used = resource.getrusage(resource.RUSAGE_SELF)
    return os.getpid(), used.ru_utime + used.ru_stime, 1024 * int(peak[1])


def run(client, *arguments):
    """What the command prints, its seconds, and the CPU that the workers, the scheduler and it took."""
    from edgecolor.cli.main import group

    def cpu():
        return sum(used[1] for used in [usage(), *client.run(usage).values()])

    printed, before, start = io.StringIO(), cpu(), time.perf_counter()
    with (
        contextlib.redirect_stdout(printed),
        contextlib.redirect_stderr(printed),
        contextlib.suppress(SystemExit),
    ):
        group([*map(str, arguments), "--repeats", "keep", "--scheduler", client.scheduler.address])
    return printed.getvalue(), time.perf_counter() - start, cpu() - before


def color_and_verify(client, edges, colored, verify=True):
    """Δ, the colors, and the seconds and the CPU of each command."""
    summary, *coloring = run(client, "color", edges, "-o", colored)
    found = re.search(r": (\d+) colors.*degree (\d+)", summary)
    if not found:
        raise SystemExit(summary)
    if not verify:
        return int(found[2]), int(found[1]), coloring, (None, None)
    verdict, *checking = run(client, "verify", edges, colored)
    if verdict != f"valid: {int(found[1]):,} colors\n":
        raise SystemExit(summary + verdict)
    return int(found[2]), int(found[1]), coloring, checking


def on_dask(edges, colored, verify):
    """With the peaks of the workers and of this process, which holds the scheduler too."""
    with open_cluster() as client:
        workers = {pid for pid, _, _ in client.run(usage).values()}
        found = color_and_verify(client, edges, colored, verify)
        after = client.run(usage).values()
    if {pid for pid, _, _ in after} != workers:
        raise SystemExit("A worker was restarted, which means that it ran out of memory.")
    return *found, max(peak for _, _, peak in after), usage()[2]


def in_memory(edges, colored):
    """The same job in one process: its seconds of CPU, those of the call alone, and its peak."""
    import edgecolor as ec

    start = time.process_time()
    rows = pyarrow.parquet.read_table(edges)
    pairs = np.column_stack([column.to_numpy() for column in rows.columns])
    call = time.process_time()
    colors = ec.color(pairs, repeats="keep").colors
    call = time.process_time() - call
    pyarrow.parquet.write_table(rows.append_column("color", [colors]), colored)
    return time.process_time() - start, call, usage()[2]


def check_in_memory(edges, colored, num_colors):
    import edgecolor as ec

    (source, target), rows = (pyarrow.parquet.read_table(folder).columns for folder in (edges, colored))
    report = ec.verify(np.column_stack(rows[:2]), rows[2].to_numpy(), repeats="keep")
    if not (report and report.num_colors == num_colors and source.equals(rows[0]) and target.equals(rows[1])):
        raise SystemExit(f"The result is wrong, or has other rows. The report says {report}.")


def in_new_process(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def megabytes(size):
    return f"{size / 1e6:,.0f} MB"


def measure_scaling(names, largest, data, verify):
    header = ["graph", "edges", "Δ", "colors", "time", "CPU", "growth", "verify", "worker", "client"]
    print(table([*header, "CPU in memory", "its call", "its peak"], []), end="")
    for name in names:
        earlier = None
        for size in (largest // 10, largest):
            with tempfile.TemporaryDirectory(dir=data) as folder:
                edges, colored = Path(folder, "edges"), Path(folder, "colored")
                write_graph(edges, size, GRAPHS[name])
                found = in_new_process(on_dask, edges, colored, verify)
                degree, colors, (seconds, cpu), (checking, _), *peaks = found
                growth = f"{times(seconds / earlier[0])}; CPU {times(cpu / earlier[1])}" if earlier else ""
                row = [
                    name,
                    f"{size:,}",
                    f"{degree:,}",
                    f"{colors:,}",
                    duration(seconds),
                    duration(cpu),
                    growth,
                ]
                row += [duration(checking) if verify else "", *map(megabytes, peaks)]
                print(table_row(row), end="", flush=True)
                if not verify:
                    in_new_process(check_in_memory, edges, colored, colors)
                *spent, peak = in_new_process(in_memory, edges, Path(folder, "colored.parquet"))
            print(table_row([*map(duration, spent), megabytes(peak)]).removeprefix("|"), flush=True)
            earlier = seconds, cpu


def measure_colors(names, size):
    """The colors are the same on any cluster, so this needs none."""
    import dask.dataframe
    import pandas

    import edgecolor as ec

    print(table(["graph", "edges", "Δ", "colors"], []), end="")
    for name in names:
        pairs = generate(name, size)
        frame = dask.dataframe.from_pandas(pandas.DataFrame(pairs, columns=["u", "v"]), npartitions=1)
        colors = ec.color_distributed(frame)["color"].compute().to_numpy()
        print(table_row([name, len(pairs), max_degree(pairs), count_colors(pairs, colors)]), flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--edges", type=int, help="the larger of the two sizes; 5 million for --colors")
    parser.add_argument("--graphs", nargs="+", help=f"of {', '.join(GRAPHS)}; for --colors, of the families")
    parser.add_argument(
        "--colors", action="store_true", help="count the colors of each kind of graph instead"
    )
    parser.add_argument("--quick", action="store_true", help="verify in memory, and not on the cluster")
    parser.add_argument("--data", help="a folder for the graphs and for what Dask spills: 100 bytes an edge")
    options = parser.parse_args()
    print(machine("dask", "pandas", "pyarrow"))
    with tempfile.TemporaryDirectory(dir=options.data) as data:
        os.environ["DASK_TEMPORARY_DIRECTORY"] = data
        if options.colors:
            measure_colors(options.graphs or KINDS, options.edges or 5_000_000)
        else:
            measure_scaling(
                options.graphs or ["random"], options.edges or 10_000_000, data, not options.quick
            )


if __name__ == "__main__":
    main()
