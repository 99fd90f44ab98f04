"""Check a coloring that no process can hold, one bucket of its rows at a time, by sorting and counting.

A bucket for `match_rows` has all the rows of its pairs of vertices, from the graph and from the coloring. A
bucket for `check_slots` has all the edges that use its (vertex, color) slots, so a hub is spread over many.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array, Flags, Longs
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import counted
from edgecolor.verification.report import Clashes, Report

LISTED = 100


class Faults(NamedTuple):
    """How many there are of one kind, and the least few as rows of numbers."""

    total: int = 0
    listed: tuple[tuple[int, ...], ...] = ()


class Findings(NamedTuple):
    """The colors that occur, and the faults. A conflict is (vertex, color, one neighbor, another)."""

    colors: Array
    conflicts: Faults = Faults()
    uncolored: Faults = Faults()
    unknown: Faults = Faults()


class Matched(NamedTuple):
    """The distinct (lower end, higher end, color) of the rows that are edges of the graph."""

    low: Array
    high: Array
    colors: Array
    findings: Findings


def bucket_of(first: Array, second: Array, count: int) -> Array:
    """Spread pairs of integers evenly over so many buckets."""
    mixed = first.astype(np.uint64) * np.uint64(0xD6E8FEB86659FD93)
    mixed = ((mixed ^ (mixed >> 29)) + second.astype(np.uint64)) * np.uint64(0xCA5A826395121157)
    buckets: Array = (mixed >> 32) * np.uint64(count) >> 32
    return buckets


def match_rows(u: Array, v: Array, colors: Array, in_graph: Flags, repeats: str) -> Matched:
    """Count the edges of each pair in the graph, and those that the coloring gives each color."""
    low, high = np.minimum(u, v), np.maximum(u, v)
    colors = np.where(in_graph, -2, np.maximum(colors, -1))
    order = _order(low, high, colors)
    low, high, colors, is_turned = low[order], high[order], colors[order], (u > v)[order]
    starts = np.flatnonzero(_changes(low, high, colors))
    rows, turned = np.diff(starts, append=len(order)), _sums(is_turned, starts)
    edges = {"auto": np.maximum(turned, rows - turned), "merge": np.minimum(rows, 1)}.get(repeats, rows)
    # From here on there is one entry for each pair and color, and the graph's own comes first.
    low, high, colors = low[starts], high[starts], colors[starts]
    is_first = _changes(low, high)
    pairs = np.flatnonzero(is_first)
    needed = np.where((colors == -2) & (low != high), edges, 0)[pairs]
    given, blank = _sums(edges * (colors >= 0), pairs), _sums(colors == -1, pairs)
    is_edge = (colors >= 0) & (needed > 0)[np.cumsum(is_first) - 1]
    findings = Findings(
        np.unique(colors[is_edge]),
        _faults(np.where(is_edge, edges - 1, 0), low, colors, high, high),
        _faults(np.maximum(needed - given, np.minimum(needed, blank)), low[pairs], high[pairs]),
        _faults(np.maximum(given - needed, 0), low[pairs], high[pairs]),
    )
    return Matched(low[is_edge], high[is_edge], colors[is_edge], findings)


def check_slots(vertices: Array, neighbors: Array, colors: Array) -> Findings:
    """Find the edges that repeat a color at a vertex."""
    if np.count_nonzero(_changes(np.sort(_codes(vertices, colors)))) == len(colors):
        return Findings(colors[:0].copy())
    order = _order(vertices, colors, neighbors)
    vertices, neighbors, colors = vertices[order], neighbors[order], colors[order]
    is_first = _changes(vertices, colors)
    holders = neighbors[is_first][np.cumsum(is_first) - 1]
    return Findings(colors[:0].copy(), _faults(~is_first, vertices, colors, holders, neighbors))


def joined(*findings: Findings) -> Findings:
    """Those of several buckets together."""
    colors, *kinds = zip(*findings, strict=True)
    faults = (
        Faults(
            sum(total for total, _ in kind), tuple(sorted(row for _, rows in kind for row in rows)[:LISTED])
        )
        for kind in kinds
    )
    return Findings(np.unique(np.concatenate(colors)), *faults)


def _codes(*columns: Array) -> Longs:
    """A number for each row, which sorts as the rows do."""
    codes, span = np.zeros(len(columns[0]), dtype=np.int64), 1
    for column in columns if len(codes) else ():
        width = int(column.max()) - int(column.min()) + 1
        if width >= 1 << 31:
            column, width = np.unique(column, return_inverse=True)[1], len(codes)
        if span * width >= 1 << 63:
            codes, span = np.unique(codes, return_inverse=True)[1], len(codes)
        codes, span = codes * width + (column.astype(np.int64) - column.min()), span * width
    return codes


def _order(*columns: Array) -> Array:
    return np.argsort(_codes(*columns))


def _changes(*columns: Array) -> Flags:
    """Which rows differ from the one before."""
    changes = np.ones(len(columns[0]), dtype=np.bool_)
    changes[1:] = np.logical_or.reduce([column[1:] != column[:-1] for column in columns])
    return changes


def _sums(values: Array, starts: Array) -> Array:
    return np.add.reduceat(values, starts, dtype=np.int64)


def _faults(counts: Array, *columns: Array) -> Faults:
    first = np.flatnonzero(counts)[:LISTED]
    return Faults(int(counts.sum()), tuple(zip(*(column[first].tolist() for column in columns), strict=True)))


@dataclass(frozen=True, repr=False, eq=False)
class AbridgedReport(Report):
    """A report that lists only some faults of each kind. ``totals`` counts them all."""

    totals: tuple[int, ...] = ()
    first_clash: Clashes | None = None

    def __str__(self) -> str:
        if self:
            return super().__str__()
        firsts = (
            Report(self.first_clash, [], [], 0),
            Report(None, self.uncolored[:1], [], 0),
            Report(None, [], self.unknown[:1], 0),
        )
        return "invalid: " + "; ".join(
            str(first).removeprefix("invalid: ") + (f" ({counted(total, noun)} in all)" if total > 1 else "")
            for first, total, noun in zip(firsts, self.totals, ("conflict", "edge", "pair"), strict=True)
            if total
        )


def report_of(findings: Findings, is_unsigned: bool) -> Report:
    """The report of the whole. Unsigned labels from 2**63 on came as the negative numbers with their bits."""

    def labels(rows: Array) -> Array:
        return rows.view(np.uint64) if is_unsigned else rows

    uncolored, unknown = (
        list(map(tuple, labels(np.array(faults.listed, dtype=np.int64)).tolist())) for faults in findings[2:]
    )
    clashes = None
    if findings.conflicts.total:
        vertices, colors, first, second = np.array(findings.conflicts.listed, dtype=np.int64).T
        ends = labels(np.column_stack([vertices, first, vertices, second]).reshape(-1, 2))
        known, numbers = np.unique(np.sort(ends, axis=1), return_inverse=True)
        graph, edges = LabeledGraph(numbers.reshape(-1, 2).astype(np.int32), known), np.arange(len(ends))
        clashes = Clashes(graph, edges[::2], edges[1::2], known.searchsorted(ends[::2, 0]), colors)
    totals = tuple(faults.total for faults in findings[1:])
    first_clash = clashes and clashes._replace(first=clashes.first[:1])
    return AbridgedReport(
        clashes, uncolored, unknown, len(findings.colors), totals=totals, first_clash=first_clash
    )
