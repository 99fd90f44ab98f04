"""Euler splits, and Goel, Kapralov and Khanna's matching at odd degrees."""

from functools import partial

from edgecolor.bipartite.divide import color_by_halving
from edgecolor.bipartite.matchings import random_walk
from edgecolor.solvers.bipartite import on_table

# Δ colors, in O(m log m) expected time: there are under Δ matchings, each of O(n log n) steps.
solve = on_table(
    partial(color_by_halving, match=random_walk.match), "Euler splits and matchings by random walks"
)
