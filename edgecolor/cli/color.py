"""edgecolor color"""

from __future__ import annotations

import sys
import time
from typing import Any

import click

import edgecolor as ec
from edgecolor.cli.folders import cluster_options, color_folder, needs_cluster
from edgecolor.cli.options import distance_option, reading_options
from edgecolor.cli.output import check_room, check_target, output_format, write_result
from edgecolor.cli.schedule_flags import Schedule, schedule_options
from edgecolor.notes import counted, shown


@click.command("color")
@click.argument("file")
@click.option(
    "-o",
    "--output",
    default="-",
    metavar="FILE",
    help="Write .csv, .tsv, .xlsx, .parquet, .json, .dot or .graphml here.",
)
@click.option("--keep-columns", is_flag=True, help="Write FILE's own table, with a column of colors.")
@distance_option
@schedule_options
@click.option("--solver", default="auto", metavar="NAME", help="One of 'edgecolor solvers'. Default: auto.")
@click.option("--seed", type=int, default=0, help="The same seed gives the same colors. Default: 0.")
@click.option("--max-colors", type=int, help="Fail unless this many colors are enough.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="End the search after this long.")
@click.option("--proof", metavar="STEM", help="Write the proof of a search to STEM.cnf and STEM.drup.")
@click.option("--plot", metavar="FILE", help="Draw the coloring into a .png, .svg or .pdf file.")
@click.option(
    "--progress/--no-progress",
    default=None,
    help="Show a progress bar. Default: on a terminal, after a second.",
)
@cluster_options
@reading_options
def command(
    file: str,
    output: str,
    keep_columns: bool,
    distance: int | None,
    solver: str,
    seed: int,
    max_colors: int | None,
    time_limit: float | None,
    proof: str | None,
    plot: str | None,
    progress: bool | None,
    jobs: int | None,
    scheduler: str | None,
    **reading: Any,
) -> None:
    """Color the edges of the graph in FILE.

    Prints CSV with the columns source, target and color, and a summary on stderr. If FILE is a folder of
    Parquet files, Dask colors it, and -o names a new folder.
    """
    if needs_cluster(file, jobs, scheduler):
        return color_folder()
    from edgecolor.api.coloring import color_converted
    from edgecolor.api.files import read_with_table
    from edgecolor.core import make_job
    from edgecolor.graph import unwrap, wrap
    from edgecolor.solvers import registry

    # Everything that can be refused is refused before a large file is read.
    make_job(seed, time_limit, max_colors)
    registry.find(solver)
    schedule = Schedule(*map(reading.pop, Schedule._fields))
    schedule.check(solver, max_colors, output, plot, proof)
    output_format(output, keep_columns)
    check_target(output, file)
    if proof is not None:
        from edgecolor.verification.proof_files import paths_of

        for path in paths_of(proof):
            check_target(path, file)
    if plot is not None:
        from edgecolor.io.plot import check_picture_path

        check_target(plot, file)
        check_picture_path(plot)
    table = read_with_table(file, schedule.columns, **reading) if keep_columns or schedule.columns else None
    graph = ec.read(file, **reading) if table is None else wrap(table.graph)
    check_room(unwrap(graph), table, output)
    is_watched = progress is None and sys.stderr is not None and sys.stderr.isatty()
    delay = 0 if progress else 1 if is_watched else None
    start = time.perf_counter()
    job = make_job(seed, time_limit, max_colors)
    try:
        result, verdict = (
            schedule.solve(graph, table, max_colors, distance=distance or 1, seed=seed, time_limit=time_limit)
            if schedule.flags
            else (color_converted(unwrap(graph), None, job, solver, delay, distance or 1), None)
        )
    except ec.InfeasibleError:
        if proof is not None:  # A proof belongs to a result, which takes more colors.
            result = color_converted(
                unwrap(graph), None, make_job(seed, time_limit), solver, delay, distance or 1
            )
            result.save_proof(proof, time_limit=time_limit)
        raise
    seconds = time.perf_counter() - start
    if plot is not None:
        result.plot(plot)
    write_result(result, output, table if keep_columns else None)
    click.echo(summary(result, seconds, verdict), err=True)
    if proof is not None:
        result.save_proof(proof, time_limit=time_limit)


def summary(result: ec.EdgeColoring, seconds: float, verdict: str | None = None) -> str:
    """One line: the size, the colors, the proof, the method and the time."""
    graph = result.graph
    edges = counted(graph.num_edges, "hyperedge" if isinstance(graph, ec.Hypergraph) else "edge", "")
    apart = f" at distance {result.distance}" if result.distance > 1 else ""
    sizes = f"{counted(graph.num_vertices, 'vertex', '')}, {edges}{apart}"
    duration = f"{max(1, round(1000 * seconds))} ms" if seconds < 1 else f"{seconds:.1f} s"
    if verdict is not None:
        return f"{sizes}: {verdict}. {duration}"
    verdict = "optimal" if result.optimal else f"not proven optimal, at least {result.lower_bound} needed"
    proof = f" ({_proof(result)})" if graph.num_edges else ""
    colors = counted(result.num_colors, "color", "")
    return f"{sizes}: {colors}, {verdict}{proof}. {result.reason}, {duration}"


def _proof(result: ec.EdgeColoring) -> str:
    from edgecolor.labeled import label_of
    from edgecolor.result import coloring_of

    graph, bound = coloring_of(result).graph, coloring_of(result).bound
    if bound.kind == "degree":
        vertex = int(bound.vertices[0])
        side = "" if graph.num_left is None else "left " if vertex < graph.num_left else "right "
        return f"{side}vertex {shown(label_of(graph, vertex))} has degree {bound.value}"
    if bound.kind == "overfull":
        return f"{len(bound.vertices)} vertices have too many edges among them for {bound.value - 1}"
    if bound.kind == "clique":
        return f"{bound.value} edges conflict pairwise" if bound.value > 1 else "there is an edge"
    if bound.kind == "capacity":
        return f"{bound.value - 1} classes of that size are too few"
    if bound.kind == "fixed":
        return f"an edge is fixed to color {bound.value - 1}"
    if bound.kind == "forbidden":
        return f"the fixed colors rule out {bound.value - 1}"
    searched = f"{len(bound.edges)} edges" if len(bound.edges) else f"{len(bound.vertices)} vertices"
    return f"a complete search of {searched} rules out {bound.value - 1}"
