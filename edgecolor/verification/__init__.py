"""The checker. It shares no code with the solvers. Pickles of release 0.1.0 look for the names here."""

from typing import Any

from edgecolor.verification.report import Clashes, Conflict, Report

__all__ = ["Conflict", "Report"]


class _Clashes:
    def __new__(cls, graph: Any, *arrays: Any) -> Any:
        return Clashes(vars(graph)["_graph"], *arrays)  # it was pickled with the public Graph
