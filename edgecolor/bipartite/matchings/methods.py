"""The matching methods by name. Each is the ``match`` function of its module, imported at first use."""

import importlib
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from edgecolor.bipartite.regular import regularized
from edgecolor.bipartite.table import Table
from edgecolor.core import Bytes, IndexGraph, Ints, Job

# A method leaves the table as it is, and returns the slots of a perfect matching, in any order.
Match: TypeAlias = Callable[[Table, Job], Ints]

METHODS = (
    "hopcroft-karp",
    "cole-hopcroft-split",
    "cole-hopcroft",
    "schrijver",
    "schrijver-primes",
    "alon",
    "blom-padded",
    "blom",
    "random-walk",
)
# The one method whose time does not grow with the degree.
DEFAULT = "random-walk"


def load(method: str) -> Match:
    """The function of one of `METHODS`."""
    match: Match = importlib.import_module(f"edgecolor.bipartite.matchings.{method.replace('-', '_')}").match
    return match


def covering_edges(graph: IndexGraph, sides: Bytes, degree: int, match: Match, job: Job) -> Ints:
    """A matching that covers the vertices of this degree, which none exceeds."""
    if not graph.num_edges:
        return np.empty(0, dtype=np.int32)
    table = regularized(graph, sides, degree, job.budget)
    matched = table.edge.reshape(-1)[match(table, job)]
    return matched[matched >= 0]
