"""edgecolor round-robin"""

from typing import Any

import click

import edgecolor as ec
from edgecolor.cli.output import write_rows


@click.command("round-robin")
@click.argument("teams", nargs=-1, required=True, metavar="TEAM...")
@click.option("--legs", type=int, default=1, show_default=True, help="How often each two teams meet.")
@click.option(
    "--courts",
    type=click.IntRange(min=1),
    metavar="N",
    help="The most games in a round. Teams then rest between their games.",
)
@click.option("-o", "--output", default="-", metavar="FILE", help="Write here instead of to standard output.")
def command(teams: tuple[str, ...], legs: int, courts: int | None, output: str) -> None:
    """Plan a tournament in which all teams meet.

    The output is a CSV of round, home and away. Rounds count from 0, and a team that is missing from one
    has a bye. A single number N stands for the teams 0 to N-1.
    """
    from edgecolor.notes import counted

    is_number = len(teams) == 1 and teams[0].isdecimal() and len(teams[0]) < 20
    if len(teams) == 1 and not is_number:
        raise click.UsageError(
            f"{teams[0]!r} is only one team. Give the names with spaces between, or a number."
        )
    given: Any = int(teams[0]) if is_number else teams
    rounds = ec.round_robin(given, legs=legs, courts=courts)
    rows = ((number, *game) for number, games in enumerate(rounds) for game in games)
    write_rows("round,home,away", rows, output)
    click.echo(f"{counted(sum(map(len, rounds)), 'game')} in {counted(len(rounds), 'round')}", err=True)
