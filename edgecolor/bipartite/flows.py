"""Choose the most edges of a bipartite multigraph under a cap on its degrees."""

import numpy as np

from edgecolor.core import Flags
from edgecolor.core.arrays import Indices, ranks, runs


def largest_choice(tails: Indices, heads: Indices, num_vertices: int, k: int) -> Flags:
    """The most arcs such that no vertex has more than k going out, or more than k coming in: a flow."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    order, firsts, sizes = runs(tails.astype(np.int64) * num_vertices + heads)
    starts, ends = tails[order[firsts]], heads[order[firsts]].astype(np.int64) + num_vertices
    givers, takers = np.flatnonzero(np.bincount(starts)), np.flatnonzero(np.bincount(ends))
    source, sink = 2 * num_vertices, 2 * num_vertices + 1
    rows = np.concatenate([starts, np.full(len(givers), source), takers]).astype(np.int32)
    columns = np.concatenate([ends, givers, np.full(len(takers), sink)]).astype(np.int32)
    capacities = np.concatenate([sizes, np.full(len(givers) + len(takers), k)]).astype(np.int32)
    network = csr_array((capacities, (rows, columns)), shape=(sink + 1, sink + 1))
    flow = np.asarray(maximum_flow(network, source, sink).flow[starts, ends]).ravel()
    chosen = np.empty(len(tails), dtype=np.bool_)
    chosen[order] = ranks(sizes) < np.repeat(flow, sizes)
    return chosen
