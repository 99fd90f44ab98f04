"""Gabow's coloring (1976): Euler splits, and Hopcroft and Karp's matching at odd degrees."""

from functools import partial

from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.matchings import hopcroft_karp
from edgecolor.solvers.bipartite import on_table

# Δ colors, in O(m√n log Δ) time.
solve = on_table(
    partial(color_by_halving, match=hopcroft_karp.match), "Euler splits and Hopcroft-Karp matchings"
)
