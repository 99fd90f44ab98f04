"""The two shuffles: rows into pieces, and the colors of the pieces back to their rows."""

from collections.abc import Sequence

import numpy as np

from edgecolor.core import Array, Ints
from edgecolor.parallel.blocks.cluster import Cluster, Columns, Remote
from edgecolor.parallel.blocks.layout import Layout, choose_layout, sample_rows
from edgecolor.parallel.blocks.pieces import Piece, make_piece
from edgecolor.parallel.blocks.rows import Part, Rows, Stretch


def deal(cluster: Cluster, rows: Rows, repeats: str, piece_edges: int) -> tuple[Layout, list[Remote]]:
    """Choose a layout, and make its pieces. Loops are left out."""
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


def take_back(
    cluster: Cluster, rows: Rows, pieces: list[Remote], colors: list[Remote], stride: int
) -> list[tuple[list[Remote], int, int]]:
    """Bring the colors into runs of ``stride`` rows. Return each part's `colors_of_part` arguments."""
    senders = [(_address_back, piece, found, stride) for piece, found in zip(pieces, colors, strict=True)]
    receivers = [(_in_order, stride)] * (rows.count // stride + 1)
    runs = cluster.shuffle(senders, {"row": np.int32, "color": np.int32}, receivers)
    cluster.wait(runs, "collecting")
    return [
        (runs[start // stride : (start + size) // stride + 1], start % stride, start % stride + size)
        for start, (size, *_) in zip(rows.offsets, rows.facts, strict=True)
    ]


def _address_back(piece: Piece, colors: Ints, stride: int) -> Columns:
    run, row = np.divmod(piece.rows.astype(np.int64), stride)
    return {
        "row": row,
        "color": colors if piece.edge_of_row is None else colors[piece.edge_of_row],
        "to": run,
    }


def _in_order(columns: Columns, stride: int) -> Ints:
    colors = np.full(stride, -1, dtype=np.int32)
    colors[columns["row"]] = columns["color"]
    return colors


def colors_of_part(runs: Sequence[Ints], start: int, stop: int) -> Ints:
    """The colors of the rows of one part."""
    return np.concatenate(runs)[start:stop]
