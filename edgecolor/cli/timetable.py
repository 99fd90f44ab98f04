"""edgecolor timetable"""

import re

import click

from edgecolor.cli.options import sheet_option
from edgecolor.cli.output import check_target, is_binary, write_lines, write_rows

_BLOCK = re.compile(r"(teacher|group|room):(.+):([^:]+)", re.IGNORECASE | re.DOTALL)
_SPAN = re.compile(r"\s*([0-9]{1,7})\s*(?:-\s*([0-9]{1,7})\s*)?")


@click.command("timetable")
@click.argument("file")
@click.option("--periods", type=int, help="The length of the week.  [default: the shortest]")
@click.option("--days", type=int, help="Cut the week into equal days, and spread all hours over them.")
@click.option("--rooms", type=int, help="The most lessons in one period.")
@click.option(
    "--unavailable",
    multiple=True,
    metavar="ROLE:NAME:PERIODS",
    help="Block periods, as in teacher:Math:0-3,7, group:7a:12 or room:Lab:5. May be repeated.",
)
@click.option(
    "--grid",
    type=click.Choice(["teacher", "group", "room"], case_sensitive=False),
    help="Print a grid for each teacher, group or room, instead of CSV.",
)
@click.option("--seed", type=int, default=0, help="Another seed may give another timetable.")
@click.option("--time-limit", type=float, help="Seconds for the search that rooms or --unavailable call for.")
@click.option("--encoding", help="The file's code page, such as cp1250.")
@sheet_option
@click.option("-o", "--output", default="-", metavar="FILE", help="Write here instead of to standard output.")
def command(
    file: str,
    periods: int | None,
    days: int | None,
    rooms: int | None,
    unavailable: tuple[str, ...],
    grid: str | None,
    seed: int,
    time_limit: float | None,
    encoding: str | None,
    sheet: str | None,
    output: str,
) -> None:
    """Fit lessons into the fewest periods.

    FILE is a CSV of teacher, group, hours and perhaps room. The output is a CSV of teacher, group,
    period and, if FILE has it, room. Periods count from 0 through the week.
    """
    from edgecolor.api.scheduling.timetable import proven_timetable
    from edgecolor.io.formats.readers import read_lessons
    from edgecolor.io.results.schedules import timetable_grids
    from edgecolor.notes import counted

    blocked = _blocked(unavailable)
    check_target(output, file)
    if grid is not None and is_binary(output):
        raise click.UsageError("--grid prints text. Leave it out for a workbook or Parquet.")
    lessons = read_lessons(file, encoding, sheet)
    has_rooms = any(len(lesson) > 3 for lesson in lessons)
    if grid == "room" and not has_rooms:
        raise click.BadParameter(f"{file} has no column named room.", param_hint="--grid")
    week, is_shortest = proven_timetable(lessons, periods, days, rooms, blocked, seed, time_limit)
    if grid is None:
        write_rows("teacher,group,period" + ",room" * has_rooms, week.rows, output)
    else:
        write_lines(timetable_grids(week.rows, lessons, grid, week.periods, days or 1), output)
    shape = "" if days is None else f" ({counted(days, 'day')} of {week.periods // days:,})"
    verdict = ", the fewest possible" if periods is None and is_shortest else ""
    click.echo(
        f"{counted(len(week.rows), 'lesson')} in {counted(week.periods, 'period')}{shape}{verdict}", err=True
    )


def _blocked(flags: tuple[str, ...]) -> dict[tuple[str, str], list[int]]:
    from edgecolor.io.tables.rows import clean

    blocked: dict[tuple[str, str], list[int]] = {}
    for flag in flags:
        fault = click.BadParameter(f"{flag!r} is not like teacher:Math:0-3,7", param_hint="--unavailable")
        block = _BLOCK.fullmatch(flag)
        if block is None:
            raise fault
        for part in block[3].split(","):
            span = _SPAN.fullmatch(part)
            if span is None or not (periods := range(int(span[1]), int(span[2] or span[1]) + 1)):
                raise fault
            blocked.setdefault((block[1].lower(), clean(block[2])), []).extend(periods)
    return blocked
