"""edgecolor classify"""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

import click

from edgecolor.cli.messages import say
from edgecolor.cli.output import check_target, write_chunks
from edgecolor.errors import InvalidGraphError, UndecidedError

if TYPE_CHECKING:
    from edgecolor.parallel.classify import Classified

HEADER = b"index,vertices,edges,max_degree,chromatic_index,class,proof\n"


@click.command("classify")
@click.argument("file")
@click.option("-o", "--output", default="-", metavar="FILE", help="Write here instead of to stdout.")
@click.option("--only-class-2", is_flag=True, help="Pass on the lines of the class 2 graphs instead of CSV.")
@click.option("--count", is_flag=True, help="Print only the totals.")
@click.option("--seed", type=int, default=0, help="Changes the way to the answers. Default: 0.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Leave a graph undecided after this long.")
@click.option("--jobs", type=int, metavar="N", help="Work in N processes. Default: 1.")
@click.option("--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at this address.")
def command(
    file: str,
    output: str,
    only_class_2: bool,
    count: bool,
    seed: int,
    time_limit: float | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Prove the chromatic index of each graph in a graph6 or sparse6 FILE.

    Prints CSV with the columns index (from 0), vertices, edges, max_degree, chromatic_index, class and
    proof, and a summary on stderr. Class 1 means that max_degree colors are enough.
    """
    from edgecolor.core import make_job
    from edgecolor.io.text.line_blocks import read_blocks
    from edgecolor.io.text.source import name_of
    from edgecolor.parallel.classify import classify_block
    from edgecolor.parallel.executors import open_executor
    from edgecolor.parallel.ordered_map import map_chunks

    if count and only_class_2:
        raise click.UsageError("give --count or --only-class-2, not both.")
    make_job(seed, time_limit)
    check_target(output, file)
    work = functools.partial(classify_block, seed=seed, time_limit=time_limit, with_lines=only_class_2)
    report = _Report(name_of(file), only_class_2, count)
    with open_executor(jobs, scheduler) as executor:
        with closing(map_chunks(work, read_blocks(file), executor)) as results:
            write_chunks(report.chunks(results), output)
    report.conclude()


class _Report:
    """Turns the results of the blocks into output, and keeps the counts."""

    def __init__(self, name: str, only_class_2: bool, only_totals: bool) -> None:
        self.name = name
        self.only_class_2, self.only_totals = only_class_2, only_totals
        self.graphs = self.class_2 = self.undecided = self.loops = self.lines = 0

    def chunks(self, results: Iterable[Classified]) -> Iterator[bytes]:
        """The output, up to the first bad line. Input that is bad from the start gives none."""
        from edgecolor.io.results.class_table import csv_rows
        from edgecolor.solvers.small_graphs import PROOFS, UNDECIDED

        header = b"" if self.only_class_2 else HEADER
        for table, class_2, num_class_2, num_loops, num_lines, problem in results:
            if len(table) and not self.only_totals:
                yield header + (class_2 if self.only_class_2 else csv_rows(self.graphs, table, PROOFS))
                header = b""
            self.graphs += len(table)
            self.class_2 += num_class_2
            self.undecided += int((table[:, 4] == UNDECIDED).sum())
            self.loops += num_loops
            self.lines += num_lines
            if problem is not None:
                raise InvalidGraphError(f"{self.name}, line {self.lines + 1}: {problem}")
        yield f"{self.totals()}\n".encode() if self.only_totals else header

    def totals(self) -> str:
        """The summary."""
        from edgecolor.notes import counted

        class_1 = self.graphs - self.class_2 - self.undecided
        return f"{counted(self.graphs, 'graph')}: {class_1:,} class 1, {self.class_2:,} class 2"

    def conclude(self) -> None:
        """Print the summary, and fail if a graph is undecided."""
        from edgecolor.notes import counted

        if self.loops:
            say("note", f"{self.name}: dropped {counted(self.loops, 'self-loop')}.")
        if not self.only_totals:
            click.echo(self.totals(), err=True)
        if self.undecided:
            raise UndecidedError(f"{counted(self.undecided, 'graph')} undecided.")
