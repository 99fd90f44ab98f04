"""What the layers below report in indices, as results and errors in the user's labels."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from edgecolor.core import MOST_NAMED, Bound, Ints, Misfit, Refuted, Solution, Unfinished
from edgecolor.errors import InfeasibleError, NotApplicableError, UndecidedError
from edgecolor.labeled import Coloring, LabeledGraph, label_of, sided_label
from edgecolor.labeled.lookup import certificate_of
from edgecolor.notes import counted, shown
from edgecolor.result import EdgeColoring, result_of

USE_AUTO = 'Use solver="auto".'


class InLabels(NamedTuple):
    """A block that works on ``graph`` for the function or solver ``who``. Findings leave it as errors."""

    graph: LabeledGraph
    rows: Ints | None
    who: str
    advice: str = ""
    distance: int = 1
    label: Callable[[LabeledGraph, int], Hashable] = label_of

    def result(self, solution: Solution) -> EdgeColoring:
        """A solution, lined up with the user's input."""
        return result_of(Coloring(self.graph, *solution, self.rows, self.distance))

    def __enter__(self) -> "InLabels":
        return self

    def __exit__(self, _kind: Any, error: BaseException | None, _traceback: Any) -> None:
        if error is None:
            return
        if isinstance(error, Misfit):
            text, vertices = error.args[0]
            witness = [self.label(self.graph, vertex) for vertex in vertices]
            need = text.format(*map(shown, witness[:MOST_NAMED]))
            who, advice = (self.who, self.advice) if len(error.args) == 1 else (error.args[1], "")
            raise NotApplicableError(f"{who} needs {need}. {advice}".rstrip(), witness) from None
        if isinstance(error, Refuted):
            bound, allowed = error.args
            option = "num_colors" if self.who == "balanced" else "max_colors"
            message = f"{option}={allowed} is too few: {_why(self.graph, bound)}."
            raise InfeasibleError(message, certificate_of(self.graph, bound, self.rows)) from None
        if isinstance(error, Unfinished):
            raise UndecidedError(str(error), self.result(error.result)) from None


def _why(graph: LabeledGraph, bound: Bound) -> str:
    count, value = len(bound.vertices), bound.value
    names = ", ".join(shown(sided_label(graph, vertex)) for vertex in bound.vertices[:8])
    names += ", ..." if count > 8 else ""
    place = f"at vertex {names}" if count == 1 else f"between ({names})" if count == 2 else f"among {names}"
    return {
        "degree": f"vertex {names} has degree {value}",
        "overfull": f"the edges among the {count} vertices {names} need {value}",
        "exhaustive": f"a complete search shows that the edges among {names} need {value}",
        "clique": f"{counted(value, 'edge')} conflict pairwise, among {names}"
        if count
        else "there is an edge",
        "fixed": f"the edge ({names}) is fixed to color {value - 1}",
        "forbidden": f"around the fixed, forbidden and allowed colors, the edges {place} need {value}",
    }[bound.kind]
