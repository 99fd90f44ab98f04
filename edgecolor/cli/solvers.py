"""edgecolor solvers"""

import click

import edgecolor as ec


@click.command("solvers")
def command() -> None:
    """List each solver's graph class, guarantee and time bound."""

    rows = [("solver", "graphs", "guarantee", "time")]
    rows += [
        (info.name, info.graph_class, info.guarantee, info.time_bound) for info in ec.list_solvers().values()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
