"""The default call on structured graphs in three orders. A pass is ``np.bincount`` of the shuffled edges."""

import argparse
import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

import edgecolor as ec
from benchmarks.families import Edges
from benchmarks.harness import (
    Ours,
    count_colors,
    duration,
    geometric_mean,
    machine,
    measure,
    table,
    table_row,
    times,
)
from benchmarks.shapes import ORDERS, SHAPES, generate, reordered


class Row(NamedTuple):
    """What was measured of one shape. ``passes`` has a number for each order; the rest is of the last."""

    name: str
    passes: list[float]
    seconds: float
    growth: float
    bytes_per_edge: float
    extra_colors: int
    is_proven: bool

    def cells(self) -> list[object]:
        colors = f"Δ+{self.extra_colors}" if self.extra_colors else "Δ"
        return [
            self.name,
            *(round(count) for count in self.passes),
            duration(self.seconds),
            times(self.growth),
            round(self.bytes_per_edge),
            colors if self.is_proven else f"{colors}, not proven",
        ]


def best_time(call: Callable[[Any], Any], argument: Any, runs: int) -> tuple[float, Any]:
    """The least processor time of a few calls, and what they return."""
    seconds = []
    for _ in range(runs):
        start = time.thread_time()
        result = call(argument)
        seconds.append(time.thread_time() - start)
    return min(seconds), result


def checked_time(edges: Edges) -> tuple[float, ec.EdgeColoring]:
    seconds, result = best_time(ec.color, edges, 2)
    count_colors(edges, np.asarray(result.colors))
    return seconds, result


def row(name: str, size: int) -> Row:
    natural = generate(name, size)
    graphs = [reordered(natural, order) for order in ORDERS]
    one_pass, _ = best_time(np.bincount, graphs[-1].ravel(), 5)
    runs = [checked_time(edges) for edges in graphs]
    seconds, result = runs[-1]
    return Row(
        name,
        [taken / one_pass for taken, _ in runs],
        seconds,
        seconds / checked_time(reordered(generate(name, size // 10), "shuffled"))[0],
        (measure(Ours(), graphs[-1], runs=1).added_bytes or 0) / len(natural),
        max(found.num_colors for _, found in runs) - result.max_degree,
        all(found.optimal for _, found in runs),
    )


def summary(rows: Sequence[Row]) -> str:
    means = [geometric_mean(found.passes[order] for found in rows) for order in range(len(ORDERS))]
    slowest = max(rows, key=lambda found: found.passes[-1])
    return (
        f"\n{sum(found.is_proven for found in rows)} of {len(rows)} are proven. Geometric mean in passes: "
        f"{', '.join(f'{mean:.0f} {order}' for mean, order in zip(means, ORDERS, strict=True))}. "
        f"Slowest: {slowest.name}, {slowest.passes[-1]:.0f} passes."
    )


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.structured", description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000, help="(default: %(default)s)")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the shapes with this in their name")
    options = parser.parse_args(arguments)
    print(machine())
    print(table(["shape", *ORDERS, "time", "growth from a tenth", "bytes an edge", "colors"], []), end="")
    rows = []
    for name in SHAPES:
        if options.only in name:
            rows.append(row(name, options.edges))
            print(table_row(rows[-1].cells()), flush=True)
    if rows:
        print(summary(rows))


if __name__ == "__main__":
    main()
