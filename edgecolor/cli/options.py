"""The flags that say how to read a graph file."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def column_named(text: str) -> int | str:
    """A column's number, or its name."""
    return int(text) if text.isdecimal() and len(text) < 19 else text


def _split_columns(context: click.Context, _parameter: click.Parameter, value: str | None) -> Any:
    if value is None:
        return None
    parts = [part.strip() for part in value.split(",")]
    if (len(parts) != 2 and not context.params["hyperedges"]) or not all(parts):
        raise click.BadParameter("give two names or numbers with a comma between them, such as 3,5.")
    return tuple(map(column_named, parts))


sheet_option = click.option(
    "--sheet", metavar="NAME", help="A workbook's sheet: its name, or its number from 1."
)
_READING = (
    click.option(
        "--format",
        metavar="NAME",
        help="FILE's format, such as csv, edgelist, matrix, adjlist, dimacs, graphml or obj. By default it "
        "is detected.",
    ),
    click.option(
        "--columns",
        metavar="A,B",
        callback=_split_columns,
        help="The two columns that hold the vertices: names, or numbers from 1. Hyperedges may have more.",
    ),
    sheet_option,
    click.option(
        "--hyperedges",
        is_flag=True,
        is_eager=True,
        help="Read edges with any number of ends: a table's rows, or a mesh's cells.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether the first row is a header, not an edge."
    ),
    click.option("--bipartite", is_flag=True, help="Keep the two columns apart: left 1 is not right 1."),
    click.option(
        "--repeats",
        type=click.Choice(["keep", "auto", "merge", "count"]),
        help="Repeated pairs are parallel edges, one edge, or (auto) one edge only if reversed. "
        "With count, a third column or a matrix's entry gives the number of edges.",
    ),
    click.option("--loops", type=click.Choice(["drop", "raise"]), help="Drop self-loops (default), or stop."),
    click.option("--encoding", metavar="NAME", help="The code page of a file that is not Unicode."),
)


distance_option = click.option(
    "--distance",
    type=click.IntRange(min=1),
    metavar="D",
    help="How far the edges of one color stay apart: 1, no shared vertex; 2, no edge between them; etc.",
)


def reading_options(command: Command) -> Command:
    """Add the flags that are the options of `edgecolor.read`."""
    for option in reversed(_READING):
        command = option(command)
    return command
