"""edgecolor solvers"""

import click


@click.command("solvers")
def command() -> None:
    """List each solver's graph class, guarantee and time bound."""
    from edgecolor.api.solvers import list_solvers

    rows = [("solver", "graphs", "guarantee", "time")]
    rows += [
        (info.name, info.graph_class, info.guarantee, info.time_bound) for info in list_solvers().values()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
