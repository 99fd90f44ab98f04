"""Bench: measurements on the families, each graph generated once and each measurement taken once."""

import functools
from pathlib import Path

import numpy as np

from benchmarks.families import BIPARTITE, generate
from benchmarks.harness import TIME_CAP, Measurement, Ours, Peer, max_degree, measure


class Bench:
    """Keeps its graphs in ``directory``. They have about ``size`` edges, unless a call says otherwise."""

    def __init__(self, directory: Path, size: int, time_cap: float = TIME_CAP) -> None:
        self.directory = directory
        self.size = size
        self.time_cap = time_cap
        self.ours = functools.cache(self._ours)
        self.peer = functools.cache(self._peer)
        self.shape = functools.cache(self._shape)

    def file(self, family: str, size: int | None = None) -> Path:
        """The ``.npy`` file of the family's graph."""
        size = size or self.size
        file = self.directory / f"{family}-{size}.npy"
        if not file.exists():
            np.save(file, generate(family, size))
        return file

    def _shape(self, family: str) -> tuple[int, int]:
        """The number of edges, and Δ."""
        edges = np.load(self.file(family))
        return len(edges), max_degree(edges)

    def _ours(self, family: str, solver: str, size: int | None = None) -> Measurement:
        return measure(Ours(solver), self.file(family, size), time_cap=self.time_cap)

    def _peer(self, family: str) -> Measurement:
        """Its bipartite routine, or the faster of the other two: the second gets only the first's time."""
        file = self.file(family)
        if family in BIPARTITE:
            return measure(Peer("bipartite"), file, time_cap=self.time_cap)
        first = measure(Peer("misra_gries"), file, time_cap=self.time_cap)
        second = measure(Peer("greedy"), file, time_cap=first.seconds)
        return first if second.failure or first.seconds <= second.seconds else second
