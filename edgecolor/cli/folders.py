"""edgecolor color and edgecolor verify for a folder of Parquet files, on a Dask cluster."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

from edgecolor.cli.options import Command
from edgecolor.notes import counted, warn

if TYPE_CHECKING:
    from edgecolor.parallel.blocks.cluster import Cluster
    from edgecolor.verification.report import Report

_APPLY = {
    "file",
    "coloring",
    "output",
    "progress",
    "keep_columns",
    "columns",
    "repeats",
    "loops",
    "jobs",
    "scheduler",
}


def cluster_options(command: Command) -> Command:
    """Add the flags that say where a folder is worked on."""
    jobs = click.option(
        "--jobs",
        type=int,
        metavar="N",
        help="For a folder: start N Dask workers. Default: one for each core.",
    )
    scheduler = click.option("--scheduler", metavar="ADDRESS", help="For a folder: use this Dask cluster.")
    return jobs(scheduler(command))


def needs_cluster(file: str, jobs: int | None, scheduler: str | None) -> bool:
    """Whether the graph is a folder, or a file that is to be treated as one."""
    return jobs is not None or scheduler is not None or (file != "-" and os.path.isdir(file))


def color_folder() -> None:
    """Run ``color`` with the arguments of the current command."""
    from edgecolor.io.formats.parquet_folder import atomic_folder, check_new_folder, list_files

    given = _arguments()
    path, output = given["file"], given["output"]
    files = list_files(path)
    if output == "-" or os.path.splitext(output)[1].lower() in (
        ".csv",
        ".tsv",
        ".json",
        ".xlsx",
        ".dot",
        ".graphml",
    ):
        raise click.UsageError("on Dask, the result is a folder of Parquet files. Name it with -o FOLDER.")
    check_new_folder(output, path)
    with atomic_folder(output) as target, _open_cluster(given) as cluster:
        from edgecolor.api.distributed import default_repeats, ends_to_color
        from edgecolor.parallel.blocks.coloring import color_rows
        from edgecolor.parallel.blocks.folders import Folder, FolderRows

        start = time.perf_counter()
        folder = Folder(cluster, path, files)
        rows = FolderRows(folder, ends_to_color(folder.header, given["columns"]))
        rows.check_loops(given["loops"], path)
        repeats = given["repeats"] or default_repeats(folder.header, given["columns"])
        colored = color_rows(cluster, rows, repeats)
        if colored.num_merged:
            warn(f"{path}: merged {counted(colored.num_merged, 'repeated pair')}. Their rows share a color.")
        rows.write(colored, target)
        seconds = time.perf_counter() - start
    needed = colored.max_degree
    verdict = "optimal" if colored.num_colors == needed else f"not proven optimal, at least {needed} needed"
    proof = f" (a vertex has degree {needed})" if needed else ""
    click.echo(
        f"{counted(colored.num_edges, 'edge', '')}: {counted(colored.num_colors, 'color', '')}, "
        f"{verdict}{proof}. {counted(colored.num_pieces, 'piece')} on Dask, {seconds:.1f} s",
        err=True,
    )


def verify_folder() -> Report:
    """Run ``verify`` with the arguments of the current command."""
    from edgecolor.io.formats.parquet_folder import list_files

    given = _arguments()
    paths = given["file"], given["coloring"]
    files = [list_files(path) for path in paths]
    with _open_cluster(given) as cluster:
        from edgecolor.api.distributed import columns_to_check, default_repeats
        from edgecolor.parallel.blocks.checking import check_rows
        from edgecolor.parallel.blocks.folders import Folder, FolderRows

        graph, coloring = (Folder(cluster, *found) for found in zip(paths, files, strict=True))
        ends, chosen = columns_to_check(graph.header, coloring.header, given["columns"])
        edges = FolderRows(graph, ends)
        edges.check_loops(given["loops"], graph.path)
        repeats = given["repeats"] or default_repeats(graph.header, given["columns"])
        return check_rows(cluster, edges, FolderRows(coloring, chosen), repeats)


def _arguments() -> dict[str, Any]:
    """Those of the current command, if they all apply."""
    from edgecolor.api.distributed import check_distributed_rules

    context = click.get_current_context()
    given = context.params
    for parameter in context.command.params:
        name = parameter.name or ""
        is_default = context.get_parameter_source(name) == click.core.ParameterSource.DEFAULT
        if not (
            name in _APPLY
            or is_default
            or (name, given[name]) in (("format", "parquet"), ("solver", "auto"), ("distance", 1))
        ):
            flags = "/".join(parameter.opts + parameter.secondary_opts)
            raise click.UsageError(f"{flags} does not apply to a graph on Dask.")
    if "-" in (given["file"], given.get("coloring")):
        raise click.UsageError("Dask's workers cannot read stdin. Name a folder of Parquet files.")
    check_distributed_rules(given["repeats"], given["loops"])
    return given


@contextmanager
def _open_cluster(given: dict[str, Any]) -> Iterator[Cluster]:
    from edgecolor.parallel.blocks.cluster import Cluster
    from edgecolor.parallel.executors import open_client

    progress = given.get("progress")
    if progress is None:
        progress = sys.stderr is not None and sys.stderr.isatty()
    with open_client(given["jobs"], given["scheduler"]) as client:
        if not client.nthreads():
            warn("the cluster has no workers yet. Waiting for one.")
            client.wait_for_workers(1)
        yield Cluster(client, progress)
