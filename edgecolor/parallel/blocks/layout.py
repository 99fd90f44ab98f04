"""Layout: which piece each edge belongs to. It is chosen from a sample, and depends on the rows alone."""

import math
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array, Longs
from edgecolor.parallel.blocks.sorted_keys import count_up_to

# About so many edges make a piece. A task needs some 200 bytes for each.
PIECE_EDGES = 1_000_000
SAMPLES_PER_PIECE = 512
STRIPS_PER_BLOCK = 8
# A piece of crossing edges has more vertices than an inner one, and so gets fewer edges on average.
CROSSING_SHARE = 0.7


class Layout(NamedTuple):
    """The vertices, in the order of their labels, are cut into strips; strips make blocks, and blocks groups.

    The edges inside a block are an *inner* piece. Those that cross blocks go by their pair of groups.
    There are only so many groups that a pair has most of a piece's worth: the number of pieces stays
    linear in the edges, where that of the pairs of blocks would not. A pair with far more is cut further, by
    the sum of an edge's strips. All edges between two vertices are in one piece.

    A cut is the first label of what it begins. The inner pieces come first, then one for each of ``keys``.
    """

    strip_cuts: Longs
    block_of_strip: Longs
    group_of_strip: Longs
    keys: Longs

    @property
    def num_blocks(self) -> int:
        return int(self.block_of_strip[-1]) + 1

    @property
    def num_groups(self) -> int:
        return int(self.group_of_strip[-1]) + 1

    def groups_of_pieces(self) -> list[tuple[int, ...]]:
        """For each piece, the one or two groups that its vertices are in."""
        inner = self.group_of_strip[self.block_of_strip.searchsorted(np.arange(self.num_blocks))]
        pairs = (divmod(cell, self.num_groups) for cell in (self.keys // self._keys_per_pair()).tolist())
        return [(group,) for group in inner.tolist()] + [tuple(sorted(set(pair))) for pair in pairs]

    def label_range(self, group: int) -> tuple[int, int]:
        """The lowest and the highest label that a vertex of this group can have."""
        first, stop = self.group_of_strip.searchsorted([group, group + 1]).tolist()
        cuts, limits = self.strip_cuts, np.iinfo(np.int64)
        return int(cuts[first - 1]) if first else limits.min, int(cuts[stop - 1]) - 1 if stop <= len(
            cuts
        ) else limits.max

    def pieces_of(self, pairs: Array) -> Longs:
        """The piece of each edge."""
        pieces, crossing, keys = self.locate(pairs)
        pieces[crossing] = count_up_to(self.keys, keys) + (self.num_blocks - 1)
        return pieces

    def locate(self, pairs: Array) -> tuple[Longs, Longs, Longs]:
        """The block of each edge's lower end, which edges cross blocks, and the keys of those."""
        low = count_up_to(self.strip_cuts, np.minimum(pairs[:, 0], pairs[:, 1], dtype=np.int64))
        high = count_up_to(self.strip_cuts, np.maximum(pairs[:, 0], pairs[:, 1], dtype=np.int64))
        blocks = self.block_of_strip.take(low)
        crossing = np.flatnonzero(blocks != self.block_of_strip.take(high))
        low, high = low.take(crossing), high.take(crossing)
        cells = self.group_of_strip.take(low) * self.num_groups + self.group_of_strip.take(high)
        return blocks, crossing, cells * self._keys_per_pair() + low + high

    def with_pieces(self, sample: Array, share: float) -> "Layout":
        """A piece for each pair of groups, and more where it has over ``share`` edges of the sample."""
        first, second = np.triu_indices(self.num_groups)
        starts = (first * self.num_groups + second) * self._keys_per_pair()
        pairs = np.split(keys := np.sort(self.locate(sample)[2]), keys.searchsorted(starts[1:]))
        cuts = [_quantiles(found, math.ceil(len(found) / share)) for found in pairs if len(found) > share]
        return self._replace(keys=np.unique(np.concatenate([starts, *cuts])))

    def _keys_per_pair(self) -> int:
        return 2 * len(self.block_of_strip)


def sample_rows(pairs: Array, offset: int, piece_edges: int) -> Array:
    """One row from each stretch of the whole table, of which these are the rows from ``offset`` on."""
    stride = max(1, piece_edges // SAMPLES_PER_PIECE)
    stretches = np.arange(offset // stride, (offset + len(pairs)) // stride + 1)
    noise: Array = stretches.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    noise = (noise ^ (noise >> 32)) * np.uint64(0xBF58476D1CE4E5B9) >> 32
    rows = stretches * stride + noise.astype(np.int64) % stride - offset
    sample: Array = pairs[rows[(rows >= 0) & (rows < len(pairs))]]
    return sample.astype(np.int64)


def choose_layout(samples: list[Array], num_rows: int, piece_edges: int) -> Layout:
    """Blocks with equally many ends of edges, and groups with equally many ends of crossing edges."""
    sample = np.concatenate(samples)
    num_blocks = max(1, -(-num_rows // piece_edges))
    share = max(1.0, len(sample) * piece_edges / max(num_rows, 1))
    cuts = _quantiles(np.sort(sample, axis=None), num_blocks * STRIPS_PER_BLOCK)
    strip_cuts = np.unique(cuts)
    block_cuts = np.unique(cuts[STRIPS_PER_BLOCK - 1 :: STRIPS_PER_BLOCK])
    blocks = block_cuts.searchsorted(sample, "right")
    crossing = blocks[blocks[:, 0] != blocks[:, 1]]
    num_groups = math.ceil(math.sqrt(2 * len(crossing) / (CROSSING_SHARE * share)))
    group_cuts = np.unique(_quantiles(np.sort(crossing, axis=None), num_groups))
    block_of_strip = np.concatenate([[0], block_cuts.searchsorted(strip_cuts, "right")])
    group_of_strip = group_cuts[group_cuts > 0].searchsorted(block_of_strip, "right")
    layout = Layout(strip_cuts, block_of_strip, group_of_strip, np.empty(0, dtype=np.int64))
    return layout.with_pieces(sample, share)


def _quantiles(rising: Longs, parts: int) -> Longs:
    """The values at which the second and each later one of so many equal parts begins."""
    return rising[np.arange(1, parts) * len(rising) // max(parts, 1)] if len(rising) else rising
