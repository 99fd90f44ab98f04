"""Regular bipartite multigraphs for the tests. Left vertices are even and right ones odd."""

import numpy as np
from hypothesis import strategies as st

# Primes, powers of two, one off a power of two, and products of several primes.
DEGREES = (1, 2, 3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 17, 23, 30, 31, 32, 33, 63, 64, 65)


def regular(size, degree, seed=0):
    rng = np.random.default_rng(seed)
    left = np.repeat(2 * np.arange(size), degree)
    return rng.permutation(np.column_stack([left, rng.permutation(left) + 1]))


@st.composite
def regular_multigraphs(draw):
    edges = regular(draw(st.integers(1, 12)), draw(st.sampled_from(DEGREES)), draw(st.integers(0, 999)))
    return [tuple(edge) for edge in edges.tolist()]


@st.composite
def damaged_multigraphs(draw):
    """Regular but for deleted edges and scattered vertices, so that Δ is still one of ``DEGREES``."""
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    edges = np.array(draw(regular_multigraphs()))
    edges = edges[(edges[:, 0] == 0) | (rng.random(len(edges)) < draw(st.sampled_from([0.1, 0.6, 0.95])))]
    edges[:, 1] += 100 * rng.integers(draw(st.sampled_from([1, 2, 30])), size=len(edges))
    return [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges.tolist()]
