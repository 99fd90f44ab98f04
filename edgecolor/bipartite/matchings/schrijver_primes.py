"""Schrijver's perfect matching by the prime factors of the degree (1998, Theorem 3)."""

from fractions import Fraction

import numpy as np

from edgecolor.bipartite.divide import rejoined
from edgecolor.bipartite.matchings import schrijver
from edgecolor.bipartite.regular import occurrences
from edgecolor.bipartite.table import Table
from edgecolor.core import Budget, Ints, Job


def prime_factors(number: int) -> list[int]:
    """The prime factors in rising order, with repeats."""
    factors, prime = [], 2
    while prime * prime <= number:
        if number % prime:
            prime += 1
        else:
            factors.append(prime)
            number //= prime
    return [*factors, number] if number > 1 else factors


def phi(degree: int) -> Fraction:
    """Schrijver's φ: the sum, over the prime factors in rising order, of each divided by those before it."""
    total = Fraction(0)
    for prime in reversed(prime_factors(degree)):
        total = prime + total / prime
    return total


def split_vertices(table: Table, prime: int, budget: Budget) -> Table:
    """The ``prime``-regular graph in which each vertex v is split into v, v + size, v + 2·size, ...

    Every edge keeps its slot, and `rejoined` undoes it.
    """
    right = table.right.reshape(-1)
    copies = right + occurrences(right, table.size, budget) // prime * table.size
    budget.check()
    return Table(copies.reshape(prime, -1), table.edge.reshape(prime, -1))


def match(table: Table, job: Job) -> Ints:
    """A perfect matching, in O(φ(Δ)·m) time.

    With the vertices split to a prime degree p, a perfect matching is a subgraph of degree Δ/p.
    """
    slots = np.arange(table.right.size, dtype=np.int32).reshape(table.right.shape)
    left_over = Table(table.right, slots)
    for prime in prime_factors(table.degree):
        split = split_vertices(left_over, prime, job.budget)
        split.lift(schrijver.match(split, job))
        left_over = rejoined(split.rows(0, 1), table.size)
    return left_over.edge.reshape(-1)
