"""What balancing adds to a plain coloring: ``python -m benchmarks.balanced [EDGES]``."""

import sys
from typing import Any

import numpy as np

from benchmarks.families import generate
from benchmarks.harness import Ours, machine, measure, table, times

TARGET = 5
CASES: list[tuple[str, dict[str, int]]] = [
    ("mesh", {}),
    ("mesh", {"num_colors": 8}),
    ("mesh", {"num_colors": 5000}),
    ("mesh", {"max_class_size": 2}),
    ("planar", {}),
    ("random", {}),
    ("power-law", {}),
]


class Balanced(Ours):
    """`edgecolor.balanced`, from the array to the result."""

    def __init__(self, options: dict[str, int]) -> None:
        self.options = dict(options)

    def run(self, prepared: Any) -> Any:
        import edgecolor

        return edgecolor.balanced(prepared, **self.options)

    def facts(self, result: Any) -> dict[str, Any]:
        if np.ptp(np.bincount(result.colors)) > 1:
            raise ValueError("the coloring is not balanced")
        return {}


def main(size: int = 1_000_000) -> None:
    """Print the table."""
    rows = []
    for family in dict(CASES):
        edges = generate(family, size)
        plain = measure(Ours(), edges, runs=15)
        for options in (options for name, options in CASES if name == family):
            found = measure(Balanced(options), edges, runs=15)
            shown = ", ".join(f"{name}={value}" for name, value in options.items()) or None
            rows.append(
                [family, shown, found.colors, plain.time, found.time, times(found.seconds / plain.seconds)]
            )
    print(f"{size:,} edges. The target is {TARGET}× in the first row. {machine()}")
    print(table(["graph", "options", "classes", "`color`", "`balanced`", "ratio"], rows))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
