"""edgecolor info"""

from typing import Any

import click

import edgecolor as ec
from edgecolor.cli.options import distance_option, reading_options


@click.command("info")
@click.argument("file")
@distance_option
@reading_options
def command(file: str, distance: int | None, **reading: Any) -> None:
    """Describe the graph in FILE.

    Prints its size, maximum degree, maximum average degree (mad) and class, and the solver that auto would
    take. With hyperedges or a distance: its size, the sizes of its edges, and a first lower bound on the
    colors.
    """
    from edgecolor.api.analysis import describe_wide
    from edgecolor.graph import unwrap

    graph = ec.read(file, **reading)
    is_plain = unwrap(graph).ends is None and distance in (None, 1)
    click.echo(ec.describe(graph) if is_plain else describe_wide(unwrap(graph), distance or 1))
