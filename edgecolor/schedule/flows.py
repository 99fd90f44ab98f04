"""Choose the most edges of a bipartite multigraph under a cap on its degrees."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.schedule.arrays import Indices, ranks


def largest_choice(tails: Indices, heads: Indices, num_vertices: int, k: int) -> NDArray[np.bool_]:
    """The most arcs such that no vertex has more than k going out, or more than k coming in: a flow."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    arcs = tails.astype(np.int64) * num_vertices + heads
    order = np.argsort(arcs, kind="stable")
    distinct, sizes = np.unique(arcs[order], return_counts=True)
    starts, ends = distinct // num_vertices, distinct % num_vertices + num_vertices
    givers, takers = np.unique(starts), np.unique(ends)
    source, sink = 2 * num_vertices, 2 * num_vertices + 1
    rows = np.concatenate([starts, np.full(len(givers), source), takers]).astype(np.int32)
    columns = np.concatenate([ends, givers, np.full(len(takers), sink)]).astype(np.int32)
    capacities = np.concatenate([sizes, np.full(len(givers) + len(takers), k)]).astype(np.int32)
    network = csr_array((capacities, (rows, columns)), shape=(sink + 1, sink + 1))
    flow = np.asarray(maximum_flow(network, source, sink).flow[starts, ends]).ravel()
    chosen = np.empty(len(arcs), dtype=np.bool_)
    chosen[order] = ranks(sizes) < np.repeat(flow, sizes)
    return chosen
