"""The chromatic indices of many small graphs. Short trials settle most, and `small_union` most others."""

from typing import NamedTuple

import numpy as np

from edgecolor.core import Bytes, Ints, Job, Longs
from edgecolor.core.arrays import ranks
from edgecolor.solvers.small_cubic import DEGREE, OVERFULL, UNDECIDED
from edgecolor.solvers.small_trials import Trials

__all__ = ["PROOFS", "UNDECIDED", "Verdicts", "settle_all"]

PROOFS = ("degree", "overfull", "exhaustive", "undecided")


class Verdicts(NamedTuple):
    """For each graph: its Δ, and in ``proofs`` why ``indices`` has its chromatic index, or UNDECIDED."""

    max_degrees: Ints
    indices: Ints
    proofs: Bytes


def settle_all(endpoints: Ints, offsets: Longs, num_vertices: Longs, job: Job, all_simple: bool) -> Verdicts:
    """Graph i has the edges ``endpoints[offsets[i]:offsets[i + 1]]``, on its own vertices, and no loops."""
    proofs, max_degrees = Trials(endpoints, offsets, num_vertices, job).run()
    is_overfull = proofs == OVERFULL
    found = Verdicts(max_degrees, max_degrees + (proofs != DEGREE), proofs)
    # An overfull multigraph may need more than one further color.
    rest = np.flatnonzero((proofs == UNDECIDED) | (is_overfull & (not all_simple)))
    if len(rest):
        from edgecolor.solvers.small_union import Union

        sizes = offsets[rest + 1] - offsets[rest]
        if len(rest) < len(proofs):
            endpoints = endpoints.take(np.repeat(offsets[rest], sizes) + ranks(sizes), axis=0)
        union = Union(endpoints, sizes, num_vertices[rest])
        union.settle(job, all_simple, is_overfull[rest])
        max_degrees[rest], found.indices[rest], proofs[rest] = union.max_degrees, union.indices, union.proofs
    return found
