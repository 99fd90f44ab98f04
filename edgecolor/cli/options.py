"""The flags that say how to read a graph file."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def _split_columns(_context: click.Context, _parameter: click.Parameter, value: str | None) -> Any:
    if value is None:
        return None
    parts = [part.strip() for part in value.split(",")]
    if len(parts) != 2 or not all(parts):
        raise click.BadParameter("give two names or numbers with a comma between them, such as 3,5.")
    return tuple(int(part) if part.isdecimal() and len(part) < 19 else part for part in parts)


_READING = (
    click.option(
        "--format",
        metavar="NAME",
        help="FILE's format: edgelist, csv, tsv, library-checker, dimacs, mtx, metis, graph6, sparse6, json, "
        "npy, graphml, gml or pajek. By default it is detected.",
    ),
    click.option(
        "--columns",
        metavar="A,B",
        callback=_split_columns,
        help="The two columns that hold the vertices: names, or numbers from 1.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether the first row is a header, not an edge."
    ),
    click.option("--bipartite", is_flag=True, help="Keep the two columns apart: left 1 is not right 1."),
    click.option(
        "--repeats",
        type=click.Choice(["keep", "auto", "merge"]),
        help="Repeated pairs are parallel edges, one edge, or (auto) one edge only if reversed.",
    ),
    click.option("--loops", type=click.Choice(["drop", "raise"]), help="Drop self-loops (default), or stop."),
    click.option("--encoding", metavar="NAME", help="The code page of a file that is not Unicode."),
)


distance_option = click.option(
    "--distance",
    type=click.IntRange(min=1),
    metavar="D",
    help="How far the edges of one color stay apart: 1, no shared vertex; 2, no edge between them; and so on.",
)


def reading_options(command: Command) -> Command:
    """Add the flags that are the options of `edgecolor.read`."""
    for option in reversed(_READING):
        command = option(command)
    return command
