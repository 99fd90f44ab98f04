"""edgecolor info"""

from typing import Any

import click

import edgecolor as ec
from edgecolor.cli.options import reading_options


@click.command("info")
@click.argument("file")
@reading_options
def command(file: str, **reading: Any) -> None:
    """Describe the graph in FILE.

    Prints its size, maximum degree, maximum average degree (mad) and class, and the solver that auto would
    take.
    """

    click.echo(ec.describe(ec.read(file, **reading)))
