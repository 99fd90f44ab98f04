"""The experiments of Blom's thesis: edges traversed by Schrijver's seven rules, and by Alon's method
against the thesis's two. Prints tables and draws the plots. The counts are the same on any machine.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

from benchmarks.families import Edges, Rng, pairs
from benchmarks.harness import table
from edgecolor.bipartite.matchings import methods, weighted
from edgecolor.bipartite.matchings.schrijver import RULES, Circuits
from edgecolor.bipartite.regular import solver_table
from edgecolor.bipartite.split import euler_split
from edgecolor.core.budget import Budget
from edgecolor.core.index_graph import IndexGraph, Ints
from edgecolor.core.job import Job

SPLITTERS = ("alon", "blom-padded", "blom")
SORTED = tuple(f"{rule}, sorted lists" for rule in RULES)
COPIES = tuple(f"{method}, every copy" for method in SPLITTERS)
STORED = tuple(f"{method}, stored once" for method in SPLITTERS)
COLORS = ("#000000", "#d55e00", "#0072b2", "#009e73", "#e69f00", "#56b4e9", "#cc79a7")


class Experiment(NamedTuple):
    """One of the four sets of graphs: per graph, the value that varies and the count of each series."""

    title: str
    varies: str
    values: list[int]
    counts: dict[str, list[int]]

    def mean(self, series: str, value: int) -> float:
        return float(np.mean(np.array(self.counts[series])[np.array(self.values) == value]))

    def exponent(self, series: str) -> float:
        """The p for which the count is closest to a multiple of the value to the power p."""
        return float(np.polyfit(np.log(self.values), np.log(self.counts[series]), 1)[0])


def random_graph(vertices: int, degree: int, rng: Rng) -> tuple[IndexGraph, Ints]:
    """As in section 5.5.3: the left vertices take the edges in order, and the right ones after a shuffle."""
    left = np.repeat(np.arange(vertices // 2), degree)
    shuffle = rng.permutation(len(left)).astype(np.int32)
    edges: Edges = pairs(left, vertices // 2 + left[np.argsort(shuffle)])
    return IndexGraph(np.ascontiguousarray(edges, dtype=np.int32), vertices), shuffle


def traversed_by_rule(graph: IndexGraph, rule: str, shuffle: Ints | None) -> int:
    """The edges added to the path. The right vertices list theirs in the order of ``shuffle``, or sorted."""
    circuits = Circuits(graph, rule, Budget())
    if shuffle is not None:
        np.asarray(circuits.lists.edge)[graph.num_edges :] = shuffle
        np.asarray(circuits.lists.neighbor)[graph.num_edges :] = graph.endpoints[shuffle, 0]
    circuits.matching()
    return circuits.traversed


def traversed_by_splits(graph: IndexGraph, method: str) -> tuple[int, int]:
    """The edges of all graphs that are split: with every copy, and with a repeated edge stored once."""
    with mock.patch.object(weighted, "euler_split", wraps=euler_split) as split:
        methods.load(method)(solver_table(graph, Budget()), Job())
    weights = [call.args[1] for call in split.call_args_list]
    return sum(int(weight.sum(dtype=np.int64)) for weight in weights), sum(map(len, weights))


def run(title: str, varies: str, values: Sequence[int], rng: Rng) -> Experiment:
    counts: dict[str, list[int]] = {series: [] for series in (*RULES, *SORTED, *COPIES, *STORED)}
    for value in values:
        graph, shuffle = random_graph(500, value, rng) if varies == "k" else random_graph(value, 50, rng)
        for rule, name in zip(RULES, SORTED, strict=True):
            counts[rule].append(traversed_by_rule(graph, rule, shuffle))
            counts[name].append(traversed_by_rule(graph, rule, None))
        for method, *names in zip(SPLITTERS, COPIES, STORED, strict=True):
            for name, count in zip(names, traversed_by_splits(graph, method), strict=True):
                counts[name].append(count)
    return Experiment(title, varies, list(values), counts)


def experiments(graphs: int) -> list[Experiment]:
    """The sets of section 7.1, with ``graphs`` graphs for each of ten values. Sizes are even."""
    rng = np.random.default_rng(0)
    steps = np.repeat(np.arange(1, 11), graphs)
    return [
        run("n = 500, k = 10, 20, …, 100", "k", (10 * steps).tolist(), rng),
        run("k = 50, n = 100, 200, …, 1000", "n", (100 * steps).tolist(), rng),
        run("n = 500, random k", "k", rng.integers(10, 101, len(steps)).tolist(), rng),
        run("k = 50, random n", "n", (2 * rng.integers(50, 501, len(steps))).tolist(), rng),
    ]


def summary(sets: Sequence[Experiment], names: Sequence[str], base: str) -> str:
    """The means at the largest k and n, each also as a multiple of the series ``base``, and the growth."""
    largest = [(sets[0], 100), (sets[1], 1000)]
    rows = [
        [
            name,
            *(f"{s.mean(name, at):,.0f} ({s.mean(name, at) / s.mean(base, at):.2f}×)" for s, at in largest),
            *(f"{s.varies}^{s.exponent(name):.2f}" for s in sets),
        ]
        for name in names
    ]
    return table(["", "n = 500, k = 100", "k = 50, n = 1000", "in k", "in n", "random k", "random n"], rows)


def plot(sets: Sequence[Experiment], names: Sequence[str], file: Path, scale: str = "linear") -> None:
    """One panel per set, one dot per graph, and a line through the means where values repeat."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import EngFormatter

    figure = Figure(figsize=(9, 6.5), layout="constrained")
    panels: Any = figure.subplots(2, 2, sharey=True)
    for panel, experiment in zip(panels.flat, sets, strict=True):
        for name, color in zip(names, COLORS, strict=False):
            panel.plot(experiment.values, experiment.counts[name], ".", color=color, markersize=3, label=name)
            if "random" not in experiment.title:
                values = sorted(set(experiment.values))
                panel.plot(values, [experiment.mean(name, at) for at in values], color=color, linewidth=1)
        panel.set(title=experiment.title, yscale=scale)
        panel.set_xlabel("degree k" if experiment.varies == "k" else "vertices n")
        panel.yaxis.set_major_formatter(EngFormatter(sep=""))
        panel.grid(color="0.92")
    figure.supylabel("traversed edges")
    handles, labels = panels[0, 0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=4, frameon=False, markerscale=4)
    figure.savefig(file, dpi=90, metadata={"Software": None})


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.thesis", description=__doc__)
    parser.add_argument("--graphs", type=int, default=10, help="graphs per value (default: %(default)s)")
    images = Path(__file__).parents[1] / "docs" / "images"
    parser.add_argument("--images", type=Path, default=images, help="for the plots (default: docs/images)")
    options = parser.parse_args(arguments)
    sets = experiments(options.graphs)
    print(summary(sets, list(RULES), "first"))
    print(summary(sets, SORTED, SORTED[0]))
    print(summary(sets, COPIES, COPIES[-1]))
    print(summary(sets, STORED, STORED[-1]))
    options.images.mkdir(parents=True, exist_ok=True)
    plot(sets, list(RULES), options.images / "thesis-rules.png")
    plot(sets, COPIES, options.images / "thesis-copies.png", "log")
    plot(sets, STORED, options.images / "thesis-stored.png")


if __name__ == "__main__":
    main()
