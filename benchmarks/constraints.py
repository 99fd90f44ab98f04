"""`extend` and `timetable` on inputs whose optimum is known: ``python -m benchmarks.constraints [WORD...]``.

Only the rows whose name holds one of the words are run. Each input is made from a hidden solution, and each
answer is checked here. On the Latin squares, the peer is CaDiCaL on the usual formula, once that is built.
"""

import itertools
import statistics
import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

import edgecolor as ec
from benchmarks.families import Edges, Rng, generate, pairs
from benchmarks.harness import count_colors, duration, machine, table, table_row

TIME_LIMIT = 40


class Extension(NamedTuple):
    """The arguments of `extend`, and the colors of the hidden solution."""

    edges: Edges
    fixed: dict[int, int]
    options: dict[str, Any]
    enough: int

    def run(self) -> Any:
        return ec.extend(self.edges, self.fixed, time_limit=TIME_LIMIT, **self.options)

    def excess(self, result: Any) -> int:
        colors = result.colors
        count_colors(self.edges, colors)
        barred = {(v, color) for v, listed in self.options.get("forbidden", {}).items() for color in listed}
        if (
            any(colors[edge] != color for edge, color in self.fixed.items())
            or any(colors[edge] not in listed for edge, listed in self.options.get("allowed", {}).items())
            or (
                barred
                and barred & set(zip(self.edges.ravel().tolist(), colors.repeat(2).tolist(), strict=True))
            )
        ):
            raise ValueError("a constraint is broken")
        return int(colors.max()) + 1 - self.enough


class School(NamedTuple):
    """The arguments of `timetable`, and the periods of the hidden solution."""

    lessons: list[tuple[Any, ...]]
    options: dict[str, Any]
    enough: int

    def run(self) -> Any:
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            return ec.timetable(self.lessons, time_limit=TIME_LIMIT, **self.options), notes

    def excess(self, result: Any) -> int:
        """Uneven days count as one period too many."""
        week, notes = result
        booked = Counter(
            ((role, name), period)
            for teacher, group, period, *room in week.rows
            for role, name in zip(("teacher", "group", "room"), (teacher, group, *room), strict=False)
            if name is not None
        )
        booked.update(
            (who, p) for who, periods in self.options.get("unavailable", {}).items() for p in periods
        )
        if max(booked.values()) > 1 or len(week.rows) != sum(lesson[2] for lesson in self.lessons):
            raise ValueError("the timetable is wrong")
        return int(max(week.periods - self.enough, len(notes)))


def latin_rectangle(rows: int, order: int, rng: Rng) -> Edges:
    """Row after row, a random matching of the columns to the symbols that they still lack."""
    cost, square = np.zeros((order, order)), np.empty((rows, order), dtype=np.int32)
    for row in square:
        columns, row[:] = linear_sum_assignment(cost + rng.random(cost.shape))
        cost[columns, row] = np.inf
    return square


def latin_square(order: int, share: float, rng: Rng, *, evenly: bool = False) -> Extension:
    """A share of the cells are holes: anywhere, or equally many in each row and column."""
    square, cells = latin_rectangle(order, order, rng).ravel(), np.arange(order * order)
    ranks = latin_rectangle(order, order, rng).ravel() * order if evenly else rng.permutation(cells)
    fixed = {int(cell): int(square[cell]) for cell in cells[ranks >= round(share * order) * order]}
    return Extension(pairs(cells // order, order + cells % order), fixed, {}, order)


def planted(family: str, size: int, kind: str, share: float, rng: Rng) -> Extension:
    """Constraints that some coloring keeps: fixed edges, forbidden idle colors, or lists of the colors."""
    edges = generate(family, size, int(rng.integers(99)))
    hidden = ec.color(edges[::-1], seed=1)
    k = hidden.num_colors
    colors = rng.permutation(k)[hidden.colors[::-1]]
    if kind == "fixed":
        chosen = np.flatnonzero(rng.random(len(edges)) < share).tolist() or [0]
        return Extension(edges, dict(zip(chosen, colors[chosen].tolist(), strict=True)), {}, k)
    is_listed = rng.random((len(edges) if kind == "allowed" else edges.max() + 1, k)) < share
    if kind == "allowed":
        is_listed[np.arange(len(edges)), colors] = True
    else:
        is_listed[edges, colors[:, None]] = False
        is_listed[np.bincount(edges.ravel()) == 0] = False
    listed = {key: np.flatnonzero(row).tolist() for key, row in enumerate(is_listed) if row.any()}
    return Extension(edges, {}, {kind: listed}, k)


def school(groups: int, teachers: int, rooms: int, away: float, rng: Rng, **options: Any) -> School:
    """Six periods on each of five days. Every group and every room is busy in all of them.

    The five days have the same lessons but for chance, and a teacher is away in a share of their idle
    periods.
    """
    week = [rng.permutation(teachers)[:groups] for _ in range(6 if "days" in options else 30)]
    week = [week[at] for _ in range(30 // len(week)) for at in rng.permutation(len(week))]
    hours: Counter[tuple[Any, ...]] = Counter()
    for busy in week:
        where = [[room if room < rooms else None] * (rooms > 0) for room in rng.permutation(groups).tolist()]
        hours.update((teacher, group, *where[group]) for group, teacher in enumerate(busy.tolist()))
    if away:
        options["unavailable"] = {
            ("teacher", teacher): [
                p for p, busy in enumerate(week) if teacher not in busy and rng.random() < away
            ]
            for teacher in {teacher for teacher, *_ in hours}
        }
    lessons = [
        (teacher, group, count, *room) for (teacher, group, *room), count in sorted(hours.items(), key=str)
    ]
    return School(lessons, options | ({"rooms": options.pop("most")} if "most" in options else {}), 30)


def cases() -> Iterator[tuple[str, int, Callable[[Rng], Extension | School]]]:
    """A name, how many inputs to draw, and how."""
    for order, share in itertools.product((20, 25, 30), (0.3, 0.42, 0.5, 0.7)):
        yield f"Latin square of order {order}, {share:.0%} holes", 5, partial(latin_square, order, share)
    for order, share in ((25, 0.4), (30, 0.37), (30, 0.4)):
        name = f"Latin square of order {order}, {round(share * order)} holes in each line"
        yield name, 5, partial(latin_square, order, share, evenly=True)
    for family, size, kind, share in (
        ("complete", 20_000, "fixed", 0.1),
        ("complete", 2_000, "fixed", 0.4),
        ("dense", 100_000, "fixed", 0.2),
        ("mesh", 100_000, "fixed", 0),
        ("mesh", 100_000, "fixed", 0.01),
        ("torus", 100_000, "fixed", 0.01),
        ("cubic", 100_000, "fixed", 0.01),
        ("planar", 100_000, "fixed", 0.3),
        ("random", 1_000_000, "fixed", 0.1),
        ("power-law", 100_000, "fixed", 0.3),
        ("planar", 100_000, "forbidden", 0.5),
        ("dense", 20_000, "forbidden", 0.9),
        ("planar", 100_000, "allowed", 0.3),
        ("complete", 2_000, "allowed", 0.5),
        ("torus", 1_000, "allowed", 0.5),
    ):
        name = f"{family}, {size:,} edges, {f'{share:.0%}' if share else 'one'} {kind}"
        yield name, 1 if size > 50_000 else 3, partial(planted, family, size, kind, share)
    for groups, teachers, rooms, away, options in (
        (30, 45, 0, 0.5, {}),
        (30, 45, 0, 0.9, {}),
        (300, 450, 0, 0.7, {}),
        (30, 45, 0, 0.7, {"most": 30}),
        (30, 45, 0, 0.5, {"days": 5, "periods": 30}),
        (5, 5, 5, 0, {}),
        (8, 8, 8, 0, {}),
        (30, 45, 10, 0, {}),
        (30, 45, 10, 0.3, {}),
        (30, 45, 10, 0, {"days": 5}),
        (300, 450, 100, 0, {}),
    ):
        rules = [f"{rooms} rooms"] * (rooms > 0) + [f"away {away:.0%}"] * (away > 0)
        rules += [f"{name} {value}" for name, value in options.items() if name != "periods"]
        name = f"school of {groups} groups, {teachers} teachers, {', '.join(rules)}"
        yield name, 3, partial(school, groups, teachers, rooms, away, **options)


def satisfy(case: Extension) -> float:
    """The seconds that CaDiCaL takes for a Latin square: each cell, row and column has each symbol once."""
    from pysat.solvers import Cadical153

    taken = {(end, color) for edge, color in case.fixed.items() for end in case.edges[edge].tolist()}
    lines: dict[Any, list[int]] = {}
    for edge, (u, v) in enumerate(case.edges.tolist()):
        for color in range(case.enough):
            if edge not in case.fixed and not {(u, color), (v, color)} & taken:
                for line in (edge, (u, color), (v, color)):
                    lines.setdefault(line, []).append(1 + edge * case.enough + color)
    clashes = [[-a, -b] for line in lines.values() for a, b in itertools.combinations(line, 2)]
    with Cadical153(bootstrap_with=[*lines.values(), *clashes]) as solver:
        start = time.perf_counter()
        if not solver.solve():
            raise ValueError("the formula is wrong")
        return time.perf_counter() - start


def main(*words: str) -> None:
    """Print the table, a row at a time."""
    print(machine("python-sat"))
    print(table(["input", "optimum reached", "mean time", "longest", "CaDiCaL, mean"], []), end="")
    for name, count, make in cases():
        if words and not any(word in name for word in words):
            continue
        reached, seconds, peer = 0, [], []
        for seed in range(count):
            case = make(np.random.default_rng(seed))
            start = time.perf_counter()
            try:
                result = case.run()
            except ec.UndecidedError:
                result = None
            seconds.append(time.perf_counter() - start)
            reached += result is not None and case.excess(result) <= 0
            if isinstance(case, Extension) and name.startswith("Latin"):
                peer.append(satisfy(case))
        times = map(duration, (statistics.mean(seconds), max(seconds)))
        other = duration(statistics.mean(peer)) if peer else None
        print(table_row([name, f"{reached} of {count}", *times, other]), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
