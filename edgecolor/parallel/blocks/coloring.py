"""Color a graph that no process can hold.

1. A shuffle deals the edges into pieces (`layout`), and the pieces add up their degrees (`pieces`).
2. The crossing pieces are colored in round-robin rounds, so that those of a round share no vertex. Each
   group of vertices passes on the colors that are in use at them (`used_colors`).
3. Each inner piece extends that coloring on its own (`extension`).
4. The few edges with colors from Δ on get a second chance (`touch_up`).
5. A second shuffle takes the colors back to their rows.

Every task is a function of its arguments alone, so it can run anywhere, and again after a loss.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array, IndexGraph, Ints, Job
from edgecolor.errors import InvalidGraphError
from edgecolor.parallel.blocks import layout as layouts
from edgecolor.parallel.blocks.cluster import Cluster, Columns, Remote
from edgecolor.parallel.blocks.extension import Surroundings, extend
from edgecolor.parallel.blocks.layout import Layout, choose_layout, sample_rows
from edgecolor.parallel.blocks.pieces import (
    Link,
    Piece,
    Table,
    degrees_among,
    degrees_within,
    link_to,
    make_piece,
    summed,
)
from edgecolor.parallel.blocks.rows import Part, Rows, Stretch
from edgecolor.parallel.blocks.touch_up import TouchUp
from edgecolor.parallel.blocks.used_colors import Words, row_starts
from edgecolor.solvers.run import run_solver

MAX_DEGREE = 500_000_000


class Colored(NamedTuple):
    """For each part of the rows, the arguments of `colors_of_part`; and what there is to say of the whole."""

    parts: list[tuple[list[Remote], int, int]]
    num_edges: int
    num_merged: int
    max_degree: int
    num_colors: int
    num_pieces: int
    is_mirrored: bool


class _Size(NamedTuple):
    num_edges: int
    max_degree: int
    is_mirrored: bool


def color_rows(cluster: Cluster, rows: Rows, repeats: str) -> Colored:
    """Color the edges. A loop gets -1, and the rows that ``repeats`` makes one edge get one color."""
    piece_edges = layouts.PIECE_EDGES
    layout, pieces = _deal(cluster, rows, repeats, piece_edges)
    graph = _Graph(cluster, layout, pieces)
    if len(graph.pieces) == 1:
        colors = [cluster.submit(_color_alone, *graph.pieces.values())]
        num_colors = cluster.gather([cluster.submit(np.max, colors[0])], "coloring")[0] + 1
    elif graph.pieces:
        touch_up = TouchUp(
            cluster, [*graph.pieces.values()], [*graph.links.values()], graph.max_degree, piece_edges
        )
        colors, num_colors = touch_up.run(graph.color())
    else:
        colors, num_colors = [np.empty(0, dtype=np.int32)], 0
    filled = [*graph.pieces.values()] or pieces[:1]
    num_edges = sum(size.num_edges for size in graph.sizes)
    is_mirrored = num_edges > 0 and all(size.is_mirrored for size in graph.sizes)
    max_degree, num_pieces = graph.max_degree, len(graph.pieces)
    del graph, pieces
    parts = _take_back(cluster, rows, filled, colors, piece_edges)
    return Colored(
        parts,
        num_edges,
        rows.count - rows.num_loops - num_edges,
        max_degree,
        int(num_colors),
        num_pieces,
        is_mirrored,
    )


def colors_of_part(stretches: Sequence[Ints], start: int, stop: int) -> Ints:
    """The colors of the rows of one part."""
    return np.concatenate(stretches)[start:stop]


def _deal(cluster: Cluster, rows: Rows, repeats: str, piece_edges: int) -> tuple[Layout, list[Remote]]:
    stretches = rows.take_stretches(piece_edges)
    samples = [cluster.submit(_sample, *stretch, piece_edges) for stretch in stretches]
    remote_layout = cluster.submit(choose_layout, samples, rows.count, piece_edges)
    (layout,) = cluster.gather([remote_layout])
    senders = [(_address, *stretch, remote_layout) for stretch in stretches]
    dtypes = {
        "u": rows.label_type,
        "v": rows.label_type,
        "row": np.int32 if rows.count < 1 << 31 else np.int64,
    }
    return layout, cluster.shuffle(senders, dtypes, [(make_piece, repeats)] * len(layout.groups_of_pieces()))


def _sample(part: Part, stretch: Stretch, piece_edges: int) -> Array:
    return sample_rows(stretch.of(part).pairs, stretch.offset + stretch.start, piece_edges)


def _address(part: Part, stretch: Stretch, layout: Layout) -> Columns:
    pairs = stretch.of(part).pairs
    edges = np.flatnonzero(pairs[:, 0] != pairs[:, 1])
    pairs, rows = pairs.take(edges, axis=0), edges + (stretch.offset + stretch.start)
    return {"u": pairs[:, 0], "v": pairs[:, 1], "row": rows, "to": layout.pieces_of(pairs)}


class _Graph:
    """The pieces that have edges, by their numbers; and for each, a link to each of its groups."""

    def __init__(self, cluster: Cluster, layout: Layout, pieces: list[Remote]) -> None:
        self.cluster, self.num_inner, self.groups = cluster, layout.num_blocks, layout.groups_of_pieces()
        submit, ranges = cluster.submit, [layout.label_range(group) for group in range(layout.num_groups)]
        measuring = [submit(_measure, piece) for piece in pieces]
        # A group's table has only the vertices with crossing edges. In a mesh those are few.
        shares = defaultdict(list)
        for piece, groups in zip(pieces[self.num_inner :], self.groups[self.num_inner :], strict=True):
            for group in groups:
                shares[group].append(submit(degrees_within, piece, *ranges[group]))
        tables = [cluster.fold(summed, shares.pop(group)) for group in range(layout.num_groups)]
        for piece, (group,) in zip(pieces[: self.num_inner], self.groups, strict=False):
            shares[group].append(submit(degrees_among, piece, tables[group]))
        tables = [
            submit(summed, table, cluster.fold(summed, shares.pop(at))) for at, table in enumerate(tables)
        ]
        measuring += [submit(_measure_group, table) for table in tables]
        self.sizes: list[_Size] = cluster.gather(measuring, "dealing")
        self.max_degree = max(size.max_degree for size in self.sizes)
        if self.max_degree > MAX_DEGREE:
            raise InvalidGraphError(f"A vertex has {self.max_degree:,} edges; the limit is {MAX_DEGREE:,}.")
        self.pieces = {number: piece for number, piece in enumerate(pieces) if self.sizes[number].num_edges}
        self.links = {
            number: [submit(link_to, piece, tables[group], *ranges[group]) for group in self.groups[number]]
            for number, piece in self.pieces.items()
        }
        self.words = [submit(_no_colors, table) for table in tables]

    def color(self) -> list[Remote]:
        """The colors of each piece. A group's words stay where they are: a piece gets only its own share."""
        submit, words, colors = self.cluster.submit, self.words, {}
        inner = [number for number in self.pieces if number < self.num_inner]
        for number in self._crossing_in_rounds() + inner:
            sides = list(zip(self.groups[number], self.links[number], strict=True))
            locked = [submit(_locked, words[group], link) for group, link in sides]
            found = submit(_color_piece, self.pieces[number], self.links[number], locked, self.max_degree)
            colors[number] = submit(_colors_only, found)
            for side, (group, link) in enumerate(sides if number >= self.num_inner else ()):
                words[group] = submit(_updated, words[group], link, found, side)
        words.clear()
        return [colors[number] for number in self.pieces]

    def _crossing_in_rounds(self) -> list[int]:
        """Those within a group, then the others. The rounds are an edge coloring of the graph of groups."""
        crossing = [number for number in self.pieces if number >= self.num_inner]
        between = [number for number in crossing if len(self.groups[number]) == 2]
        pairs = np.array([self.groups[number] for number in between], dtype=np.int32).reshape(-1, 2)
        colors = run_solver(IndexGraph(pairs, len(self.words)), Job(), "greedy").colors
        rounds = dict(zip(between, colors.tolist(), strict=True))
        return sorted(crossing, key=lambda number: rounds.get(number, -1))


def _measure(piece: Piece) -> _Size:
    return _Size(len(piece.endpoints), int(piece.degrees.max(initial=0)), piece.is_mirrored)


def _measure_group(table: Table) -> _Size:
    return _Size(0, int(table.values.max(initial=0)), True)


def _no_colors(table: Table) -> Words:
    """A group's words, and a last one that stays 0, for the vertices that it does not have."""
    return np.zeros(row_starts(table.values)[-1] + 1, dtype=np.uint64)


def _locked(words: Words, link: Link) -> Words:
    return words.take(link.places)


def _color_piece(
    piece: Piece, links: list[Link], locked: list[Words], target: int
) -> tuple[Ints, list[Words]]:
    colors = np.full(len(piece.endpoints), -1, dtype=np.int32)
    around = Surroundings(
        piece.labels, np.concatenate([link.degrees for link in links]), np.concatenate(locked)
    )
    used = extend(piece.endpoints, colors, around, target)
    return colors, np.split(used, [len(locked[0])])


def _colors_only(found: tuple[Ints, list[Words]]) -> Ints:
    return found[0]


def _updated(words: Words, link: Link, found: tuple[Ints, list[Words]], side: int) -> Words:
    words = words.copy()
    words[link.places] = found[1][side]
    return words


def _color_alone(piece: Piece) -> Ints:
    return run_solver(IndexGraph(piece.endpoints, len(piece.labels), piece.degrees), Job()).colors


def _take_back(
    cluster: Cluster, rows: Rows, pieces: list[Remote], colors: list[Remote], stride: int
) -> list[tuple[list[Remote], int, int]]:
    """Bring the colors into stretches of ``stride`` rows, and say which of those each part needs."""
    senders = [(_address_back, piece, found, stride) for piece, found in zip(pieces, colors, strict=True)]
    receivers = [(_in_order, stride)] * (rows.count // stride + 1)
    stretches = cluster.shuffle(senders, {"row": np.int32, "color": np.int32}, receivers)
    cluster.wait(stretches, "collecting")
    return [
        (stretches[start // stride : (start + size) // stride + 1], start % stride, start % stride + size)
        for start, (size, *_) in zip(rows.offsets, rows.facts, strict=True)
    ]


def _address_back(piece: Piece, colors: Ints, stride: int) -> Columns:
    stretch, row = np.divmod(piece.rows.astype(np.int64), stride)
    return {
        "row": row,
        "color": colors if piece.edge_of_row is None else colors[piece.edge_of_row],
        "to": stretch,
    }


def _in_order(columns: Columns, stride: int) -> Ints:
    colors = np.full(stride, -1, dtype=np.int32)
    colors[columns["row"]] = columns["color"]
    return colors
