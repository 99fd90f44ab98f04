"""Why a job cannot be done, in indices. `api.wording` puts that into the user's labels."""

from collections.abc import Sequence
from typing import NamedTuple

from edgecolor.bound import Bound
from edgecolor.core.index_graph import Ints
from edgecolor.errors import UndecidedError

MOST_NAMED = 12


class Solution(NamedTuple):
    """A proper coloring with the colors 0..num_colors-1, and the best bound that is known."""

    colors: Ints
    num_colors: int
    bound: Bound
    solver: str
    reason: str


class Remark(NamedTuple):
    """A text in which ``{0}``, ``{1}``, ... stand for the first of the vertices, `MOST_NAMED` at most."""

    text: str
    vertices: Sequence[int]


class Misfit(Exception):
    """``Misfit(remark)``: a method does not take the graph. The remark says what it needs, and why not.

    ``Misfit(remark, who)`` blames an option, where another method would not help.
    """


class Refuted(Exception):
    """``Refuted(bound, allowed)``: the bound is above the number of colors that is allowed."""


class Overbooked(Exception):
    """``Overbooked(remark, kind, vertices)``: no timetable exists. The last two make its certificate."""


class Unfinished(UndecidedError):
    """Neither a solution within the limits nor a proof was found. ``result`` is the best `Solution`."""
