"""The flags of ``edgecolor color`` that make it balance, extend or pack."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import click

import edgecolor as ec
from edgecolor.cli.options import Command, column_named
from edgecolor.cli.output import output_format
from edgecolor.notes import counted

if TYPE_CHECKING:
    from edgecolor.io.tables.kept import KeptTable


def _column(_context: click.Context, _parameter: click.Parameter, value: str | None) -> int | str | None:
    return None if value is None else column_named(value.strip())


_FLAGS = (
    click.option(
        "--max-class-size",
        type=click.IntRange(min=1),
        metavar="N",
        help="Give each color to at most N edges, and equally often.",
    ),
    click.option(
        "--fixed",
        metavar="COLUMN",
        callback=_column,
        help="Keep the colors in this column; fill in the rest.",
    ),
    click.option(
        "--pack",
        type=click.IntRange(min=0),
        metavar="K",
        help="Color as many edges as fit into K colors. The others get -1.",
    ),
    click.option(
        "--weights",
        metavar="COLUMN",
        callback=_column,
        help="With --pack: fit the most of this column's sum.",
    ),
)


def schedule_options(command: Command) -> Command:
    """Add the flags that are the fields of `Schedule`."""
    for option in reversed(_FLAGS):
        command = option(command)
    return command


class Schedule(NamedTuple):
    """The values of the flags."""

    max_class_size: int | None
    fixed: int | str | None
    pack: int | None
    weights: int | str | None

    @property
    def flags(self) -> list[str]:
        """Those that were given."""
        return [f"--{name.replace('_', '-')}" for name, value in self._asdict().items() if value is not None]

    @property
    def columns(self) -> tuple[int | str, ...]:
        """The file's columns that they read."""
        return tuple(column for column in (self.fixed, self.weights) if column is not None)

    def check(
        self, solver: str, max_colors: int | None, output: str, plot: str | None, proof: str | None
    ) -> None:
        """Refuse what does not go together."""
        if self.weights is not None and self.pack is None:
            raise click.UsageError("--weights says which edges --pack K should keep. Give both, or neither.")
        if len(jobs := [flag for flag in self.flags if flag != "--weights"]) > 1:
            raise click.UsageError(f"{jobs[0]} and {jobs[1]} do not go together. Give one of them.")
        if jobs and solver != "auto":
            raise click.UsageError(f"{jobs[0]} has its own method, and takes no --solver.")
        if jobs and proof is not None:
            raise click.UsageError(f"--proof is about the graph alone, and does not go with {jobs[0]}.")
        if self.pack is not None and max_colors is not None:
            raise click.UsageError("--pack K is the number of colors already. Leave out --max-colors.")
        if self.pack is not None and (
            plot is not None or output_format(output) in ("json", "dot", "graphml")
        ):
            raise click.UsageError(
                "--pack leaves edges without a color, which only a table can show: .csv, .tsv, .xlsx or "
                ".parquet, and no --plot."
            )

    def solve(self, graph: Any, table: KeptTable | None, max_colors: int | None, **options: Any) -> Solved:
        """``options`` are distance, seed and time_limit."""
        from edgecolor.io.tables.amounts import colors_in, weights_in

        if self.pack is not None:
            weights = None if table is None or self.weights is None else weights_in(table, self.weights)
            return _packed(graph, self.pack, weights, options)
        if table is not None and self.fixed is not None:
            return Solved(ec.extend(graph, colors_in(table, self.fixed), max_colors=max_colors, **options))
        return Solved(_balanced(graph, self.max_class_size, max_colors, options))


class Solved(NamedTuple):
    """A result to write. That of --pack has the color -1, and a verdict of its own for the summary."""

    result: ec.EdgeColoring
    verdict: str | None = None


def _balanced(graph: Any, size: int | None, most: int | None, options: dict[str, Any]) -> ec.EdgeColoring:
    """The fewest classes. Only if those are too many is ``most`` asked for, which proves or finds it."""
    result = ec.balanced(graph, max_class_size=size, **options)
    if most is None or result.num_colors <= most:
        return result
    try:
        return ec.balanced(graph, most, max_class_size=size, **options)
    except (ec.InfeasibleError, ec.UndecidedError) as error:
        error.args = (str(error).replace("num_colors", "max_colors"), *error.args[1:])
        raise


def _packed(graph: Any, k: int, weights: list[Any] | None, options: dict[str, Any]) -> Solved:
    from edgecolor.core import Bound
    from edgecolor.graph import unwrap
    from edgecolor.labeled import Coloring
    from edgecolor.result import result_of

    colors = ec.pack(graph, k, weights=weights, **options)
    is_kept = (colors >= 0).tolist()
    verdict = f"{sum(is_kept)} fit into {counted(k, 'color', '')}, {is_kept.count(False)} left out"
    if weights is not None:
        kept = sum(weight for weight, fits in zip(weights, is_kept, strict=True) if fits)
        verdict += f", weight {float(kept):.15g} of {float(sum(weights)):.15g}"
    count, no_bound = int(colors.max(initial=-1)) + 1, Bound(0, "degree", ())
    return Solved(
        result_of(Coloring(unwrap(graph), colors, count, no_bound, "pack", "", None, options["distance"])),
        verdict,
    )
