"""edgecolor verify"""

import sys
from typing import TYPE_CHECKING, Any

import click

import edgecolor as ec
from edgecolor.cli.folders import cluster_options, needs_cluster, verify_folder
from edgecolor.cli.options import distance_option, reading_options

if TYPE_CHECKING:
    from edgecolor.verification.report import Report

_LISTED = 20


@click.command("verify")
@click.argument("file")
@click.argument("coloring")
@distance_option
@click.option("--proof", metavar="STEM", help="Check the lower bound too, by STEM.cnf and STEM.drup.")
@cluster_options
@reading_options
def command(
    file: str,
    coloring: str,
    distance: int | None,
    proof: str | None,
    jobs: int | None,
    scheduler: str | None,
    **reading: Any,
) -> None:
    """Check a COLORING of the graph in FILE.

    COLORING is a table of source, target and color, or any file that 'edgecolor color' wrote. The options
    say how to read FILE. A .json result knows its own distance. Exits with 1 if the coloring is invalid.
    Folders of Parquet files are checked on Dask.
    """
    from edgecolor.notes import shown
    from edgecolor.verification.report import first_conflicts

    on_dask = needs_cluster(file, jobs, scheduler) or needs_cluster(coloring, jobs, scheduler)
    report = verify_folder() if on_dask else _check(file, coloring, distance, proof, reading)
    conflicts = first_conflicts(report, _LISTED)
    faults = [
        *(f"conflict: {shown(a)} and {shown(b)} have color {shown(color)}" for a, b, _, color in conflicts),
        *(f"no color: {shown(edge)}" for edge in report.uncolored[:_LISTED]),
        *(f"not in the graph, or colored twice: {shown(edge)}" for edge in report.unknown[:_LISTED]),
    ]
    try:
        click.echo("\n".join([str(report), *(faults if len(faults) > 1 else [])]))
    except BrokenPipeError:
        if report:
            raise
        sys.stdout = None  # The verdict outlasts a closed pipe, and nothing is left to flush.
    if not report:
        sys.exit(1)


def _check(
    file: str, coloring: str, distance: int | None, proof: str | None, reading: dict[str, Any]
) -> "Report":
    from edgecolor.graph import unwrap
    from edgecolor.io.formats.colorings import read_colors
    from edgecolor.io.results.colored_rows import ColoredRows
    from edgecolor.verification.checks import (
        check_colors,
        check_entries,
        check_proof,
        check_result,
        check_rows,
        match_hyperedges,
    )
    from edgecolor.verification.report import with_color_names

    if file == coloring == "-":
        raise click.UsageError("only one of FILE and COLORING can be stdin.")
    graph = unwrap(ec.read(file, **reading))
    found = read_colors(
        coloring, graph, reading["encoding"], reading["columns"], reading["repeats"] == "merge"
    )
    if isinstance(found, ColoredRows):
        if found.hyperedges is not None:
            edges = match_hyperedges(graph, found.hyperedges)
            report = check_entries(graph, edges, found.colors, found.hyperedges, distance or 1)
        elif found.ends:
            report = check_rows(graph, *found.ends, found.colors, distance or 1)
        else:
            report = check_colors(graph, found.colors, distance or 1)
        report = check_proof(with_color_names(report, found.color_names), graph, distance or 1, proof)
    else:
        report = check_proof(check_result(graph, found, distance), graph, found, proof)
    return report
