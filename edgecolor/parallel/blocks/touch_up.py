"""Take back the highest colors, where few edges have them, by one search in the region around those edges.

First fit misses Δ on an irregular graph only at a few of its busiest vertices. A piece has too few of the
edges there to mend that; the region has them all, from whichever piece.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array, Ints, Longs
from edgecolor.parallel.blocks.cluster import Cluster, Remote
from edgecolor.parallel.blocks.extension import Surroundings, extend
from edgecolor.parallel.blocks.pieces import Link, Piece, Table, combined, find, numbered_ends, word_places
from edgecolor.parallel.blocks.used_colors import UsedColors, row_starts

ROUNDS = 8
RADIUS = 3
# The edges to recolor are no more than this share of a piece, which leaves room for their surroundings.
HOLE_SHARE = 1 / 16
# The numbers of colors, beyond Δ, that a round may aim at.
LADDER = np.unique((1.25 ** np.arange(93)).astype(np.int64)) - 1


class Tally(NamedTuple):
    """How many colors there are, and how many edges have one from Δ plus each step of the ladder on."""

    num_colors: int
    beyond: Longs


class Share(NamedTuple):
    """Some edges of a piece: their positions in it, and for each end its label and its whole degree."""

    edges: Longs
    labels: Array
    degrees: Array
    colors: Ints


def count_colors(cluster: Cluster, colors: list[Remote], max_degree: int, stage: str) -> Tally:
    """Wait for the colors of the pieces, and count them."""
    tallies = cluster.gather([cluster.submit(_tally, found, max_degree) for found in colors], stage)
    return Tally(max(found.num_colors for found in tallies), np.sum([found.beyond for found in tallies], 0))


def _tally(colors: Ints, max_degree: int) -> Tally:
    excess = np.sort(colors[colors >= max_degree] - max_degree)
    return Tally(int(colors.max(initial=-1)) + 1, len(excess) - excess.searchsorted(LADDER))


class TouchUp:
    """``colors`` has those of each piece, and ``links`` each piece's links."""

    def __init__(
        self,
        cluster: Cluster,
        pieces: list[Remote],
        links: list[list[Remote]],
        max_degree: int,
        piece_edges: int,
    ) -> None:
        self.cluster, self.pieces, self.links = cluster, pieces, links
        self.max_degree, self.piece_edges = max_degree, piece_edges

    def run(self, colors: list[Remote]) -> tuple[list[Remote], int]:
        """The better colors of each piece, and how many there are. A round that gains little is the last."""
        now = count_colors(self.cluster, colors, self.max_degree, "coloring")
        for _ in range(ROUNDS):
            step = int(np.argmax(now.beyond <= HOLE_SHARE * self.piece_edges))
            if now.beyond[step] == 0:
                break
            trial = self._recolor(colors, self.max_degree + int(LADDER[step]))
            before, after = now, count_colors(self.cluster, trial, self.max_degree, "touching up")
            if after.num_colors <= before.num_colors:
                colors, now = trial, after
            if now.num_colors == before.num_colors and 4 * now.beyond[step] > before.beyond[step]:
                break
        return colors, now.num_colors

    def _recolor(self, colors: list[Remote], target: int) -> list[Remote]:
        submit, parts = self.cluster.submit, list(zip(self.pieces, colors, self.links, strict=True))
        shares = [submit(_holes, *part, target) for part in parts]
        region = submit(_vertices, shares)
        for _ in range(RADIUS):
            shares = [
                submit(_grown, *part, share, region, self.piece_edges // 4)
                for part, share in zip(parts, shares, strict=True)
            ]
            region = submit(_vertices, shares)
            if self.cluster.gather([submit(_size, region)])[0] > self.piece_edges // 8:
                break
        locks = [submit(_locks, *part, share, region) for part, share in zip(parts, shares, strict=True)]
        found = submit(_solve, shares, region, self.cluster.fold(_joined, locks), target)
        return [submit(_patched, old, found, number) for number, old in enumerate(colors)]


def _degrees(links: Sequence[Link]) -> Array:
    return np.concatenate([link.degrees for link in links])


def _share(piece: Piece, colors: Ints, degrees: Array, edges: Longs) -> Share:
    ends = piece.endpoints[edges]
    return Share(edges, piece.labels[ends], degrees[ends], colors[edges])


def _holes(piece: Piece, colors: Ints, links: Sequence[Link], target: int) -> Share:
    return _share(piece, colors, _degrees(links), np.flatnonzero(colors >= target))


def _vertices(shares: Sequence[Share]) -> Table:
    """The degree of each end of these edges."""
    labels, first = np.unique(np.concatenate([share.labels for share in shares]), return_index=True)
    return Table(labels, np.concatenate([share.degrees for share in shares]).ravel()[first])


def _size(region: Table) -> int:
    return len(region.keys)


def _grown(
    piece: Piece, colors: Ints, links: Sequence[Link], share: Share, region: Table, room: int
) -> Share:
    """Add the edges at the region's vertices. If all pieces' exceed the room, busy ones get a sample."""
    degrees, (_, inside) = _degrees(links), find(piece.labels, region.keys)
    if len(inside) == 0:
        return share
    rising = np.sort(region.values).astype(np.int64)
    quotas = (room - (np.cumsum(rising) - rising)) / np.arange(len(rising), 0, -1)
    quota = quotas.max() if rising.sum() > room else rising[-1]
    chance = np.zeros(len(degrees), dtype=np.float32)
    chance[inside] = quota / degrees[inside]
    chances = np.maximum(chance.take(piece.endpoints[:, 0]), chance.take(piece.endpoints[:, 1]))
    near = np.flatnonzero(chances)
    # Multiples of an irrational number, modulo 1, are spread evenly.
    drawn = near[(near + len(share.edges)) * 0.6180339887498949 % 1 < chances[near]]
    return _share(piece, colors, degrees, np.union1d(share.edges, drawn))


def _locks(piece: Piece, colors: Ints, links: Sequence[Link], share: Share, region: Table) -> Table:
    """The region's words in which the piece's other edges set bits."""
    degrees, (numbers, inside) = _degrees(links), find(piece.labels, region.keys)
    used, others = UsedColors(piece.labels, degrees), colors.copy()
    others[share.edges] = -1
    used.mark_all(piece.endpoints, others)
    words = used.array.take(word_places(degrees, inside))
    return Table(word_places(region.values, numbers)[words != 0], words[words != 0])


def _joined(*locks: Table) -> Table:
    return combined(np.bitwise_or, np.uint64, locks)


def _solve(shares: Sequence[Share], region: Table, locks: Table, target: int) -> list[Table]:
    """For each piece, the new colors of its edges in the region."""
    _, endpoints = numbered_ends(np.concatenate([share.labels for share in shares]))
    colors = np.concatenate([share.colors for share in shares])
    colors[colors >= target] = -1
    words = np.zeros(row_starts(region.values)[-1], dtype=np.uint64)
    words[locks.keys] = locks.values
    extend(endpoints, colors, Surroundings(*region, words), target, effort=16)
    parts = np.split(colors, np.cumsum([len(share.edges) for share in shares[:-1]], dtype=np.int64))
    return [Table(share.edges, part) for share, part in zip(shares, parts, strict=True)]


def _patched(colors: Ints, found: Sequence[Table], number: int) -> Ints:
    colors = colors.copy()
    colors[found[number].keys] = found[number].values
    return colors
