"""Schrijver's coloring by the prime factors of Δ (1998, Theorem 2 and Corollary 2a)."""

from edgecolor.bipartite.divide import rejoined
from edgecolor.bipartite.halving import absorb
from edgecolor.bipartite.matchings.schrijver_primes import prime_factors, split_vertices
from edgecolor.bipartite.table import Table
from edgecolor.core import Job
from edgecolor.solvers.bipartite import on_table
from edgecolor.solvers.bipartite.schrijver import color_regular


def _color(table: Table, job: Job) -> Table:
    """Partition the graph into p regular ones, color one, and let it color 1, 2, 4, ... more at a time."""
    primes = prime_factors(table.degree)
    if len(primes) <= 1:
        return color_regular(table, job)
    prime = primes[0]
    split = split_vertices(table, prime, job.budget)
    parts = rejoined(color_regular(split, job, is_final=False), table.size)
    colored = _color(parts.rows(0, table.degree // prime), job)
    while colored.degree < table.degree:
        colored = absorb(colored, parts.rows(colored.degree, 2 * colored.degree), job.budget)
    return colored


# Δ colors, in O((φ(Δ) + log Δ)·m) time.
solve = on_table(_color, "split by the prime factors of the degree")
