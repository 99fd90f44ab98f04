"""The chromatic index of every graph in a block of graph6 or sparse6 lines: one worker's task."""

import functools
from typing import NamedTuple

import numpy as np

from edgecolor.core import IndexGraph, Ints, Job, Longs
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.io.formats.graph6 import Batch, decode_lines
from edgecolor.io.limits import MAX_LINE_BYTES
from edgecolor.solvers.small_graphs import PROOFS, UNDECIDED, settle_all


class Classified(NamedTuple):
    """The graphs of a block, up to the first line that is bad or cannot be classified. Lines count from 0."""

    table: Ints  # rows of vertices, edges, Δ, chromatic index, and position in PROOFS
    class_2: bytes  # the lines of the class 2 graphs, if they were asked for
    num_class_2: int
    num_loops: int
    num_lines: int
    problem: str | None


def classify_block(
    block: bytes, seed: int = 0, time_limit: float | None = None, with_lines: bool = False
) -> Classified:
    """Settle most graphs together, and give `exact` the rest, each with ``time_limit`` seconds."""
    _keep_freed_memory()
    batch = decode_lines(block, MAX_LINE_BYTES)
    num_edges = len(batch.endpoints)
    batch = _without_loops(batch)
    offsets = batch.offsets
    max_degrees, indices, proofs = settle_all(
        batch.endpoints, offsets, batch.num_vertices, Job(seed), all_simple=not batch.any_sparse
    )
    count, num_lines, problem = len(batch.lines), batch.num_lines, batch.problem
    for index in np.flatnonzero(proofs == UNDECIDED).tolist():
        try:
            indices[index], proofs[index] = _exact(batch, index, Job(seed, time_limit))
        except UndecidedError:
            continue
        except MissingExtraError as error:
            count, num_lines, problem = index, int(batch.lines[index]), str(error)
            break
    columns = (batch.num_vertices, np.diff(offsets), max_degrees, indices, proofs)
    is_class_2 = ((indices > max_degrees) & (proofs != UNDECIDED))[:count]
    return Classified(
        np.stack(columns, axis=1, dtype=np.int32)[:count],
        _lines(block, batch.spans[:count][is_class_2]) if with_lines else b"",
        int(np.count_nonzero(is_class_2)),
        num_edges - len(batch.endpoints),
        num_lines,
        problem,
    )


def _exact(batch: Batch, index: int, job: Job) -> tuple[int, int]:
    """The chromatic index of one graph, and its proof. Isolated vertices are left out."""
    from edgecolor.solvers.run import run_solver

    vertices, ends = np.unique(batch.endpoints[slice(*batch.offsets[index : index + 2])], return_inverse=True)
    result = run_solver(IndexGraph(ends.astype(np.int32).reshape(-1, 2), len(vertices)), job, "exact")
    return result.num_colors, PROOFS.index(result.bound.kind)


@functools.cache
def _keep_freed_memory() -> None:
    """Once glibc has freed so large an array, it stops handing each block's arrays back to the system."""
    np.empty(30 << 20, dtype=np.uint8)


def _without_loops(batch: Batch) -> Batch:
    loops = np.flatnonzero(batch.endpoints[:, 0] == batch.endpoints[:, 1]) if batch.any_sparse else ()
    if not len(loops):
        return batch
    offsets = batch.offsets - np.searchsorted(loops, batch.offsets)
    return batch._replace(endpoints=np.delete(batch.endpoints, loops, axis=0), offsets=offsets)


def _lines(block: bytes, spans: Longs) -> bytes:
    """The spans of the block, each with a line feed in place of the byte after it."""
    text = np.frombuffer(bytearray(block + b"\n"), dtype=np.uint8)
    text[spans[:, 1]] = ord("\n")
    changes = np.zeros(len(text) + 1, dtype=np.int8)
    changes[spans[:, 0]] += 1
    changes[spans[:, 1] + 1] -= 1
    return text[np.cumsum(changes, dtype=np.int8)[:-1] > 0].tobytes()
