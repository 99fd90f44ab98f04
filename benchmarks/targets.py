"""Time edgecolor beside rustworkx, and say of each speed and memory target whether it is met.

We are timed from an (m, 2) int32 array to the result, the peer on a graph that is already built. A run of
the peer that is stopped counts as the time cap. The targets are set for a million edges.
"""

import argparse
import tempfile
import timeit
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.bench import Bench
from benchmarks.families import BIPARTITE, EASY, REGULAR, Edges
from benchmarks.harness import (
    TIME_CAP,
    Measurement,
    Ours,
    Peer,
    Subject,
    count_colors,
    duration,
    geometric_mean,
    machine,
    measure,
    table,
    times,
)

MAIN_FAMILIES = EASY + REGULAR + BIPARTITE
GENERAL_SOLVERS = ("auto", "greedy", "konig", "vizing", "kowalik", "search")


class Verdict(NamedTuple):
    """One target, and how it stands."""

    target: str
    measured: str
    met: bool


Verdicts = Iterator[Verdict]


class Bincount(Subject):
    """One pass over the edges: the least that any coloring can cost."""

    def run(self, prepared: Edges) -> Any:
        return np.bincount(prepared.ravel())


class ListEdges(Subject):
    """What NetworkX itself takes to hand over its edges."""

    def prepare(self, edges: Edges) -> Any:
        import networkx

        return networkx.Graph(edges.tolist())

    def run(self, prepared: Any) -> Any:
        return list(prepared.edges)


class Convert(ListEdges):
    """Our conversion of a NetworkX graph."""

    def run(self, prepared: Any) -> Any:
        import edgecolor

        return edgecolor.Graph(prepared)


def show(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"### {title}\n\n{table(header, rows)}", flush=True)


def speedup(ours: Measurement, other: Measurement) -> float:
    """How many times faster we are. A run of ours that failed meets no target."""
    return 1e-9 if ours.failure else other.seconds / ours.seconds


def beside_peer(bench: Bench, title: str, families: Sequence[str], solver: str = "auto") -> dict[str, float]:
    """Show a solver beside the peer, and return its speedup on each family."""
    rows, speedups = [], {}
    for family in families:
        ours, peer = bench.ours(family, solver), bench.peer(family)
        speedups[family] = speedup(ours, peer)
        ratio = None if ours.failure else ("≥ " if peer.failure else "") + times(speedups[family])
        rows.append([family, *bench.shape(family), ours.time, ours.colors, peer.time, peer.colors, ratio])
    show(title, ["family", "edges", "Δ", "time", "colors", "rustworkx", "its colors", "ratio"], rows)
    return speedups


def reaches_max_degree(bench: Bench, what: str, families: Sequence[str]) -> Verdict:
    short = [family for family in families if bench.ours(family, "auto").colors != bench.shape(family)[1]]
    return Verdict(f"{what}: Δ colors", f"not on {', '.join(short)}" if short else "on each", not short)


def on_each(what: str, speedups: dict[str, float], least: float) -> Verdict:
    family = min(speedups, key=speedups.__getitem__)
    worst = speedups[family]
    return Verdict(f"{what}: {least}× the peer on each", f"least {times(worst)} ({family})", worst >= least)


def on_average(target: str, speedups: dict[str, float], least: float) -> Verdict:
    mean = geometric_mean(speedups.values())
    return Verdict(f"{target}, geometric mean", times(mean), mean >= least)


def easy(bench: Bench) -> Verdicts:
    what = "default call, easy families"
    speedups = beside_peer(bench, "Default call, easy families", EASY)
    yield reaches_max_degree(bench, what, EASY)
    yield on_average(f"{what}: 200× the peer", speedups, 200)
    yield on_each(what, speedups, 50)
    if bench.size < 1_000_000:
        yield on_each(f"{what}, the floor for smaller graphs", speedups, 10)


def bincount(bench: Bench) -> Verdicts:
    rows, ratios = [], []
    for family in ("random", "planar", "mesh"):
        ours, counting = bench.ours(family, "auto"), measure(Bincount(), bench.file(family))
        ratios.append(1 / speedup(ours, counting))
        rows.append([family, ours.time, counting.time, times(ratios[-1])])
    show("Default call beside one pass over the edges", ["family", "time", "`np.bincount`", "ratio"], rows)
    mean = geometric_mean(ratios)
    yield Verdict(
        "random, planar and mesh: within 5× of `np.bincount`, geometric mean", times(mean), mean <= 5
    )


def regular(bench: Bench) -> Verdicts:
    what = "default call, regular families"
    speedups = beside_peer(bench, "Default call, regular families", REGULAR)
    yield reaches_max_degree(bench, what, REGULAR)
    yield on_each(what, speedups, 1)


def vizing(bench: Bench) -> Verdicts:
    speedups = beside_peer(bench, "`vizing`", EASY + REGULAR, "vizing")
    yield on_each("`vizing`, easy and regular families", speedups, 10)


def kowalik(bench: Bench) -> Verdicts:
    families = [name for name in EASY + REGULAR if bench.ours(name, "kowalik").failure != "not applicable"]
    yield on_each("`kowalik`, where it applies", beside_peer(bench, "`kowalik`", families, "kowalik"), 10)


def bipartite(bench: Bench) -> Verdicts:
    what = "default call, bipartite families"
    speedups = beside_peer(bench, "Default call, bipartite families", BIPARTITE)
    yield reaches_max_degree(bench, what, BIPARTITE)
    yield on_average(f"{what}: 25× the peer", speedups, 25)


def euler(bench: Bench) -> Verdicts:
    rows, speedups = [], {}
    for family in BIPARTITE:
        splits, chains = bench.ours(family, "euler"), bench.ours(family, "konig")
        speedups[family] = speedup(splits, chains)
        rows.append([family, splits.time, splits.colors, chains.time, chains.colors, times(speedups[family])])
    show("`euler` beside `konig`", ["family", "`euler`", "colors", "`konig`", "colors", "ratio"], rows)
    yield on_average("`euler`, bipartite families: 3× `konig`", speedups, 3)


def memory(bench: Bench) -> Verdicts:
    added = {family: bench.ours(family, "auto").added_bytes for family in MAIN_FAMILIES}
    per_edge = {name: np.inf if size is None else size / bench.shape(name)[0] for name, size in added.items()}
    rows = [[family, f"{size:.1f}"] for family, size in per_edge.items()]
    show("Memory that the default call adds", ["family", "bytes an edge"], rows)
    worst = max(per_edge, key=per_edge.__getitem__)
    yield Verdict("memory: 80 bytes an edge", f"most {per_edge[worst]:.1f} ({worst})", per_edge[worst] <= 80)


def growth(bench: Bench) -> Verdicts:
    sizes = (bench.size * 2 // 5, bench.size * 4)
    rows, ratios = [], {}
    for family in MAIN_FAMILIES:
        small, large = (bench.ours(family, "auto", size) for size in sizes)
        ratios[family] = 1 / speedup(large, small)
        rows.append([family, small.time, large.time, times(ratios[family])])
    show(
        "Default call, ten times the edges",
        ["family", *(f"{size:,} edges" for size in sizes), "growth"],
        rows,
    )
    worst = max(ratios, key=ratios.__getitem__)
    measured = f"most {times(ratios[worst])} ({worst})"
    yield Verdict("ten times the edges: at most 25× the time", measured, ratios[worst] <= 25)


def heavy_hex() -> list[tuple[int, int]]:
    """A device of 156 qubits and 176 links: 8 rows of 16, with 4 more qubits between each two rows."""
    links = [(qubit, qubit + 1) for qubit in range(128) if qubit % 16 != 15]
    above = [16 * row + column for row in range(7) for column in range(3 - 2 * (row % 2), 16, 4)]
    return links + [(qubit + step, between) for between, qubit in enumerate(above, 128) for step in (0, 16)]


def device(bench: Bench) -> Verdicts:
    links = heavy_hex()

    def whole_job(subject: Subject) -> Measurement:
        def call() -> Any:
            return subject.run(subject.prepare(links))  # type: ignore[arg-type]

        colors = count_colors(np.array(links), np.asarray(subject.colors(call())))
        return Measurement(min(timeit.repeat(call, number=100, repeat=20)) / 100, colors=colors)

    ours = whole_job(Ours())
    peers = {f"rustworkx, {name}": whole_job(Peer(name)) for name in ("misra_gries", "greedy", "bipartite")}
    rows = [[name, found.time, found.colors] for name, found in {"edgecolor": ours, **peers}.items()]
    show(f"A device graph of {len(links)} edges, from a list of pairs", ["library", "time", "colors"], rows)
    ratio = min(speedup(ours, peer) for peer in peers.values())
    yield Verdict("device graph: 1× the peer's building and coloring", times(ratio), ratio >= 1)


def networkx(bench: Bench) -> Verdicts:
    ours, listing = (measure(subject, bench.file("random")) for subject in (Convert(), ListEdges()))
    ratio = 1 / speedup(ours, listing)
    header = ["family", "`ec.Graph(g)`", "`list(g.edges)`", "ratio"]
    show("Converting a NetworkX graph", header, [["random", ours.time, listing.time, times(ratio)]])
    yield Verdict("converting a NetworkX graph: at most 2× `list(g.edges)`", times(ratio), ratio <= 2)


def surfaces(bench: Bench) -> Verdicts:
    families = ("torus", "cubic-planar")
    found = {family: bench.ours(family, "auto") for family in families}
    rows = [[family, *bench.shape(family), ours.time, ours.colors] for family, ours in found.items()]
    show("Default call, tori and cubic planar graphs", ["family", "edges", "Δ", "time", "colors"], rows)
    yield reaches_max_degree(bench, "default call, even torus and bridgeless cubic planar graph", families)


def extremes(bench: Bench) -> Verdicts:
    """Always at a million edges."""
    rows, seconds, megabytes = [], [], []
    for family in ("star", "path"):
        for solver in GENERAL_SOLVERS:
            ours = bench.ours(family, solver, 1_000_000)
            if ours.failure != "not applicable":
                seconds.append(ours.seconds)
                megabytes.append(np.inf if ours.added_bytes is None else ours.added_bytes / 1e6)
            added = None if ours.added_bytes is None else round(ours.added_bytes / 1e6)
            rows.append([family, f"`{solver}`", ours.time, ours.colors, added])
    show("A star and a path of a million edges", ["graph", "solver", "time", "colors", "MB added"], rows)
    measured = f"most {duration(max(seconds))}, {max(megabytes):.0f} MB"
    yield Verdict("star and path: under 1 s and 200 MB", measured, max(seconds) < 1 and max(megabytes) < 200)


ROWS: dict[str, Callable[[Bench], Verdicts]] = {
    row.__name__: row
    for row in (
        *(easy, bincount, regular, vizing, kowalik, bipartite, euler),
        *(memory, growth, device, networkx, surfaces, extremes),
    )
}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.targets", description=__doc__)
    parser.add_argument(
        "--edges", type=int, default=1_000_000, help="edges in each graph (default: %(default)s)"
    )
    parser.add_argument(
        "--rows", nargs="+", choices=ROWS, default=ROWS, help="the targets to measure (default: all)"
    )
    parser.add_argument(
        "--time-cap", type=float, default=TIME_CAP, help="seconds for one run (default: %(default)s)"
    )
    options = parser.parse_args(arguments)
    print(machine("rustworkx", "networkx"))
    with tempfile.TemporaryDirectory() as directory:
        bench = Bench(Path(directory), options.edges, options.time_cap)
        verdicts = [verdict for row in options.rows for verdict in ROWS[row](bench)]
    rows = [[target, measured, "met" if met else "**missed**"] for target, measured, met in verdicts]
    show(f"Targets, at {options.edges:,} edges", ["target", "measured", "verdict"], rows)


if __name__ == "__main__":
    main()
