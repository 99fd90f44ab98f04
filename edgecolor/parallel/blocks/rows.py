"""Rows: the ends of all edges, read from the parts of a table, checked, and kept on the workers."""

import zlib
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.integer_columns import BadCell, color_column, label_column
from edgecolor.notes import counted, shown, warn
from edgecolor.parallel.blocks.cluster import Call, Cluster, Remote
from edgecolor.parallel.blocks.pieces import narrow_type, narrowed


class Place(NamedTuple):
    """Where a part comes from, for messages: a file or a partition, and the number of its first row."""

    name: str
    start: int = 0

    def of(self, row: int) -> str:
        return f"{self.name}, row {self.start + row}"


class Facts(NamedTuple):
    """What the caller gets to know of a part."""

    size: int = 0
    checksum: int = 0
    is_wide: bool = False  # whether a label needs 64 bits
    has_negative: bool = False
    has_huge: bool = False  # a label from 2**63 on, which is kept as the negative number with its bits
    num_loops: int = 0
    first_loop: tuple[int, int] = (0, 0)  # its row and its vertex
    has_wide_colors: bool = False
    fault: str = ""


class Part(NamedTuple):
    """Some consecutive rows."""

    pairs: Array
    colors: Array | None
    facts: Facts


class Stretch(NamedTuple):
    """The rows ``start:stop`` of a part, which had this checksum and has ``offset`` rows before it."""

    start: int
    stop: int
    offset: int
    checksum: int

    def of(self, part: Part) -> Part:
        check_same(part, self.checksum)
        rows = slice(self.start, self.stop)
        return Part(part.pairs[rows], None if part.colors is None else part.colors[rows], part.facts)


def read_part(place: Place, columns: Sequence[tuple[Any, Any]]) -> Part:
    """Take (name, values) for the two ends and, if there is a third, for the colors."""
    try:
        first, second = (label_column(*column) for column in columns[:2])
        colors = narrowed(color_column(*columns[2])) if len(columns) > 2 else None
    except BadCell as error:
        row, fault = error.args
        return Part(
            np.empty((0, 2)), None, Facts(fault=f"{place.name if row is None else place.of(row)}: {fault}")
        )
    ends = [end.view(np.int64) if end.dtype == np.uint64 else end for end in (first, second)]
    pairs = np.empty((len(first), 2), dtype=np.result_type(*map(narrow_type, ends)))
    pairs[:, 0], pairs[:, 1] = ends
    loops = np.flatnonzero(ends[0] == ends[1])
    facts = Facts(
        len(pairs),
        zlib.crc32(pairs.data),
        pairs.itemsize == 8,
        any(end.min(initial=0) < 0 for end in (first, second)),
        any(int(end.max(initial=0)) >= 1 << 63 for end in (first, second)),
        len(loops),
        (int(loops[0]), int(first[loops[0]])) if len(loops) else (0, 0),
        colors is not None and colors.itemsize == 8,
    )
    return Part(pairs, colors, facts)


def check_same(part: Part, checksum: int) -> None:
    """Colors go back to their rows by position, so a part that is read again must be as it was."""
    if part.facts.fault or part.facts.checksum != checksum:
        raise InvalidGraphError(
            "The rows were not the same when they were read again. Leave the files alone during the run. "
            "If the frame is random, or its order is, write it to Parquet first."
        )


class Rows:
    """Each of the ``readers`` returns a `Part`. The first fault in any of them is raised."""

    def __init__(self, cluster: Cluster, readers: Sequence[Call], places: Sequence[Place]) -> None:
        self.parts, self.places = cluster.start(readers), places
        self.facts: list[Facts] = cluster.gather(
            [cluster.submit(_facts, part) for part in self.parts], "reading"
        )
        for facts in self.facts:
            if facts.fault:
                raise InvalidGraphError(facts.fault)
        *self.offsets, self.count = accumulate((facts.size for facts in self.facts), initial=0)
        self.label_type = np.int64 if any(facts.is_wide for facts in self.facts) else np.int32
        self.color_type = np.int64 if any(facts.has_wide_colors for facts in self.facts) else np.int32
        self.num_loops = sum(facts.num_loops for facts in self.facts)
        are_unsigned(self.facts)

    def check_loops(self, loops: str | None, folder: str = "") -> None:
        """As in memory: by default a frame's loops are an error, and a file's are dropped with a note."""
        if not self.num_loops:
            return
        place, facts = next(
            found for found in zip(self.places, self.facts, strict=True) if found[1].num_loops
        )
        row, vertex = facts.first_loop
        loop = shown((vertex, vertex))
        if (loops or ("drop" if folder else "raise")) == "raise":
            fault = f"{loop} is a self-loop, which has no proper color"
            raise InvalidGraphError(f'{place.of(row)}: {fault}. loops="drop" gives loops the color -1.')
        if folder:
            count = counted(self.num_loops, "self-loop")
            warn(f"{folder}: dropped {count}, first {loop} at {place.of(row)}. A loop's color is -1.")

    def take_stretches(self, size: int) -> list[tuple[Remote, Stretch]]:
        """Each part, once for every stretch of about so many rows. They are no longer held on to here."""
        parts, self.parts = self.parts, []
        return [
            (part, Stretch(start, stop, offset, facts.checksum))
            for part, offset, facts in zip(parts, self.offsets, self.facts, strict=True)
            for start, stop in pairwise(_cuts(facts.size, max(1, round(facts.size / size))))
        ]


def are_unsigned(facts: Sequence[Facts]) -> bool:
    """Whether the labels of these parts are read as unsigned."""
    has_huge = any(found.has_huge for found in facts)
    if has_huge and any(found.has_negative for found in facts):
        raise InvalidGraphError(
            "Some vertices are negative, and some are 2**63 or more. No 64-bit type holds both."
        )
    return has_huge


def _cuts(size: int, count: int) -> list[int]:
    return [size * number // count for number in range(count + 1)]


def _facts(part: Part) -> Facts:
    return part.facts
