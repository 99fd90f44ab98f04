"""Every bipartite solver and matching method on six families: times, or with --steps, growth."""

import argparse
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import edgecolor as ec
from benchmarks.families import BIPARTITE, Edges, generate
from benchmarks.harness import Ours, Subject, machine, max_degree, measure, table, table_row
from edgecolor.analysis.bipartition import require_sides
from edgecolor.bipartite.matchings import hopcroft_karp, methods
from edgecolor.bipartite.matchings.schrijver_primes import phi
from edgecolor.bipartite.regular import solver_table
from edgecolor.core.budget import Budget
from edgecolor.core.job import Job
from edgecolor.graph import convert
from edgecolor.solvers.run import run_solver

FAMILIES = (*BIPARTITE, "path", "doubled-cycle", "star-and-sparse")
TIME_CAP = 10.0


def log(number: int) -> float:
    return max(1.0, math.log2(number))


class Algorithm(NamedTuple):
    """A solver or a method, and its bound in the vertices, edges and degree of the padded graph.

    The bound is on steps or, for those that leave their matchings to SciPy, on calls.
    """

    name: str
    kind: str
    bound: Callable[[int, int, int], float]
    counts_calls: bool = False


ALGORITHMS = (
    Algorithm("euler", "solver", lambda n, m, d: m * log(m)),
    Algorithm("konig", "solver", lambda n, m, d: m * n),
    Algorithm("matching", "solver", lambda n, m, d: d - 1, counts_calls=True),
    Algorithm("gabow", "solver", lambda n, m, d: d - 1, counts_calls=True),
    Algorithm("cole-hopcroft", "solver", lambda n, m, d: m * log(m)),
    Algorithm("schrijver", "solver", lambda n, m, d: d * m),
    Algorithm("schrijver-primes", "solver", lambda n, m, d: (float(phi(d)) + log(d)) * m),
    Algorithm("schrijver-approx", "solver", lambda n, m, d: m * log(d)),
    Algorithm("kapoor-rizzi", "solver", lambda n, m, d: m * log(d) + n * log(n) * log(d) ** 2),
    Algorithm("alon", "solver", lambda n, m, d: m * log(m)),
    Algorithm("random-walk", "solver", lambda n, m, d: m * log(m)),
    Algorithm("hopcroft-karp", "method", lambda n, m, d: 1, counts_calls=True),
    Algorithm("cole-hopcroft-split", "method", lambda n, m, d: m * log(n)),
    Algorithm("cole-hopcroft", "method", lambda n, m, d: m + n * log(n) * log(d) ** 2),
    Algorithm("schrijver", "method", lambda n, m, d: d * m),
    Algorithm("schrijver-primes", "method", lambda n, m, d: float(phi(d)) * m),
    Algorithm("alon", "method", lambda n, m, d: m * log(m)),
    Algorithm("blom-padded", "method", lambda n, m, d: m * log(n)),
    Algorithm("blom", "method", lambda n, m, d: m * log(n)),
    Algorithm("random-walk", "method", lambda n, m, d: m + n * log(n)),
)


class Covering(Subject):
    """`edgecolor.covering_matching`, which on a regular graph is a perfect one."""

    def __init__(self, method: str) -> None:
        self.method = method

    def run(self, prepared: Any) -> Any:
        return prepared, ec.covering_matching(prepared, method=self.method)

    def facts(self, result: Any) -> dict[str, Any]:
        edges, matching = result
        degrees = np.bincount(edges.ravel())
        matched = np.bincount(edges[matching].ravel(), minlength=len(degrees))
        if matched.max() > 1 or not matched[degrees == degrees.max()].all():
            raise ValueError("this is not a covering matching")
        return {}


def time_cell(algorithm: Algorithm, edges: Edges) -> str:
    """The time, and any colors beyond Δ."""
    subject = Ours(algorithm.name) if algorithm.kind == "solver" else Covering(algorithm.name)
    found = measure(subject, edges, runs=3, time_cap=TIME_CAP)
    extra = found.colors and found.colors - max_degree(edges)
    return f"{found.time} (Δ+{extra})" if extra else found.time


def counted(algorithm: Algorithm, edges: Edges, time_limit: float | None = None) -> tuple[int, float]:
    """The steps or calls that the algorithm takes once the sides are known, and the value of its bound."""
    graph = convert(edges, "keep")[0]
    sides = require_sides(graph, Budget())
    padded = solver_table(graph, Budget())
    job = Job(time_limit=time_limit)
    with mock.patch.object(hopcroft_karp, "_mates", wraps=hopcroft_karp._mates) as scipy_call:
        if algorithm.kind == "solver":
            run_solver(graph, job, algorithm.name)
        else:
            methods.covering_edges(graph, sides, graph.max_degree, methods.load(algorithm.name), job)
    count = scipy_call.call_count if algorithm.counts_calls else job.budget.steps
    return count, algorithm.bound(2 * padded.size, padded.right.size, padded.degree)


def growth_cell(algorithm: Algorithm, small: Edges, large: Edges) -> str:
    """How much the steps grow, and their ratio to the bound at each size; or the calls and their limit."""
    try:
        few, low = counted(algorithm, small, TIME_CAP)
    except ec.UndecidedError:
        return "timed out"
    many, high = counted(algorithm, large)
    if algorithm.counts_calls:
        return f"{few:,} → {many:,} calls (≤ {high:,})"
    return f"{many / few:.1f}× ({few / low:.2g} → {many / high:.2g})"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.bipartite", description=__doc__)
    parser.add_argument("--edges", type=int, default=100_000, help="(default: %(default)s)")
    parser.add_argument("--steps", action="store_true", help="count steps at this size and at ten times it")
    parser.add_argument("--only", default="", metavar="TEXT", help="only those with this in their name")
    options = parser.parse_args(arguments)
    sizes = [options.edges, 10 * options.edges] if options.steps else [options.edges]
    cell: Callable[..., str] = growth_cell if options.steps else time_cell
    graphs = [[generate(family, size) for size in sizes] for family in FAMILIES]
    if options.steps:
        print(f"Growth of the steps from {sizes[0]:,} to {sizes[1]:,} edges (steps ÷ bound at each size).\n")
    else:
        print(f"{options.edges:,} edges. {machine('scipy')}")
    print(table(["algorithm", *FAMILIES], []), end="")
    for algorithm in ALGORITHMS:
        if options.only in algorithm.name:
            cells = [cell(algorithm, *family) for family in graphs]
            print(table_row([f"{algorithm.kind} `{algorithm.name}`", *cells]), flush=True)


if __name__ == "__main__":
    main()
