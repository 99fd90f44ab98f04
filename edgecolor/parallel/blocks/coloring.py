"""Color a graph that no process can hold.

1. A shuffle deals the edges into pieces (`layout`, `dealing`), which add up their degrees (`pieces`).
2. The crossing pieces are colored in round-robin rounds, so that those of a round share no vertex. Each
   group of vertices passes on the colors that are in use at them (`used_colors`).
3. Each inner piece extends that coloring on its own (`extension`).
4. The few edges with colors from Δ on get a second chance (`touch_up`).
5. A second shuffle takes the colors back to their rows.

Every task is a function of its arguments alone, so it can run anywhere, and again after a loss.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from edgecolor.core import IndexGraph, Ints, Job
from edgecolor.errors import InvalidGraphError
from edgecolor.parallel.blocks import layout
from edgecolor.parallel.blocks.cluster import Cluster, Remote
from edgecolor.parallel.blocks.dealing import deal, take_back
from edgecolor.parallel.blocks.extension import Surroundings, extend
from edgecolor.parallel.blocks.layout import Layout
from edgecolor.parallel.blocks.pieces import (
    Link,
    Piece,
    Table,
    degrees_among,
    degrees_within,
    link_to,
    summed,
)
from edgecolor.parallel.blocks.rows import Rows
from edgecolor.parallel.blocks.touch_up import TouchUp, count_colors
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
    piece_edges = layout.PIECE_EDGES
    graph = _Graph(cluster, *deal(cluster, rows, repeats, piece_edges))
    pieces = list(graph.pieces.values())
    if len(pieces) == 1:
        colors = [cluster.submit(_color_alone, pieces[0])]
        num_colors = count_colors(cluster, colors, graph.max_degree, "coloring").num_colors
    else:
        colors, links = graph.color()
        colors, num_colors = TouchUp(cluster, pieces, links, graph.max_degree, piece_edges).run(colors)
        del links
    parts = take_back(cluster, rows, pieces, colors, piece_edges)
    num_merged = rows.count - rows.num_loops - graph.num_edges
    return Colored(
        parts, graph.num_edges, num_merged, graph.max_degree, num_colors, len(pieces), graph.is_mirrored
    )


class _Graph:
    """The ``pieces`` that have edges, by their numbers, and for each group a table of its vertices' degrees.

    A table has only the vertices with crossing edges, which in a mesh are few.
    """

    def __init__(self, cluster: Cluster, chosen: Layout, pieces: list[Remote]) -> None:
        self.cluster, self.num_inner, self.groups = cluster, chosen.num_blocks, chosen.groups_of_pieces()
        self.ranges = [chosen.label_range(group) for group in range(chosen.num_groups)]
        measuring = [cluster.submit(_measure, piece) for piece in pieces]
        self.tables = self._add_up_degrees(pieces)
        measuring += [cluster.submit(_measure_group, table) for table in self.tables]
        sizes: list[_Size] = cluster.gather(measuring, "dealing")
        self.num_edges = sum(size.num_edges for size in sizes)
        self.is_mirrored = self.num_edges > 0 and all(size.is_mirrored for size in sizes)
        self.max_degree = max(size.max_degree for size in sizes)
        if self.max_degree > MAX_DEGREE:
            raise InvalidGraphError(f"A vertex has {self.max_degree:,} edges; the limit is {MAX_DEGREE:,}.")
        self.pieces = {at: piece for at, piece in enumerate(pieces) if sizes[at].num_edges} or {0: pieces[0]}

    def _add_up_degrees(self, pieces: list[Remote]) -> list[Remote]:
        submit, fold, shares = self.cluster.submit, self.cluster.fold, defaultdict(list)
        for number in range(self.num_inner, len(pieces)):
            for group in self.groups[number]:
                shares[group].append(submit(degrees_within, pieces[number], *self.ranges[group]))
        tables = [fold(summed, shares.pop(group)) for group in range(len(self.ranges))]
        for number, (group,) in enumerate(self.groups[: self.num_inner]):
            shares[group].append(submit(degrees_among, pieces[number], tables[group]))
        return [submit(summed, table, fold(summed, shares.pop(group))) for group, table in enumerate(tables)]

    def color(self) -> tuple[list[Remote], list[list[Remote]]]:
        """The colors of each piece, and its links. A group's words stay put: a piece gets only its share."""
        submit, tables, self.tables = self.cluster.submit, self.tables, []
        words = [submit(_no_colors, table) for table in tables]
        colors, links = {}, {}
        for number in self._crossing_in_rounds() + [at for at in self.pieces if at < self.num_inner]:
            piece, groups = self.pieces[number], self.groups[number]
            links[number] = [submit(link_to, piece, tables[group], *self.ranges[group]) for group in groups]
            sides = list(zip(groups, links[number], strict=True))
            locked = [submit(_locked, words[group], link) for group, link in sides]
            found = submit(_color_piece, piece, links[number], locked, self.max_degree)
            colors[number] = submit(_colors_only, found)
            for side, (group, link) in enumerate(sides if number >= self.num_inner else ()):
                words[group] = submit(_updated, words[group], link, found, side)
        return [colors[number] for number in self.pieces], [links[number] for number in self.pieces]

    def _crossing_in_rounds(self) -> list[int]:
        """Those within a group, then the others. The rounds are an edge coloring of the graph of groups."""
        crossing = [number for number in self.pieces if number >= self.num_inner]
        between = [number for number in crossing if len(self.groups[number]) == 2]
        pairs = np.array([self.groups[number] for number in between], dtype=np.int32).reshape(-1, 2)
        colors = run_solver(IndexGraph(pairs, len(self.ranges)), Job(), "greedy").colors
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
