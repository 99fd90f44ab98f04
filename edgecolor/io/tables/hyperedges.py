"""The hyperedges of a table: a row of any length for each."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from edgecolor.io.objects.hyperedges import from_labels
from edgecolor.io.tables.cuts import Cut, plain_cuts
from edgecolor.io.tables.ends import Column, column_of
from edgecolor.io.tables.headings import Heading, headings, no_such_columns
from edgecolor.io.tables.hyperedge_rows import HyperedgeRows, Hyperedges
from edgecolor.io.tables.rewritten import member_cuts, phrased_cuts
from edgecolor.io.tables.rows import DATE, DECIMAL, WHOLE, WORD, column_in, header_key
from edgecolor.io.tables.table import Columns, Frame, Table
from edgecolor.io.tables.weighing import Reading, choose, report
from edgecolor.io.tables.words import ATTRIBUTES, ROW_NUMBERS, header_words, is_vertex_word
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import shown, warn

_MOST_WEIGHED = 120  # columns


def read_hyperedges(table: Table, columns: Columns | None = None, header: bool | None = None) -> LabeledGraph:
    """Each row is a hyperedge of its filled cells: those in ``columns``, or all that can be vertices."""
    return hyperedges_of(table, columns, header).graph


def hyperedges_of(
    table: Table, columns: Columns | None, header: bool | None, others: Columns = ()
) -> Hyperedges:
    """As `read_hyperedges`, with the table's rows. The user has said that ``others`` hold no vertices."""
    cuts = plain_cuts(table)
    if not cuts:
        warn(f"{table.name} has no edges.")
        return Hyperedges(from_labels(np.zeros(0, np.int64), []), lambda: (None, []))
    frame, named = (
        table if isinstance(table, Frame) else None,
        list(dict.fromkeys([*(columns or ()), *others])),
    )
    if not isinstance(table, Frame) and not named and table.format != "edgelist":
        cuts += [
            *(listed for cut in cuts for listed in member_cuts(table, cut)),
            *phrased_cuts(table, cuts, True),
        ]
    readings = [
        _reading(_rows(cut, heading, frame, columns, others), header is None)
        for cut in cuts
        for heading in headings(cut, header_words, header, named or None, ragged=True)
    ]
    if not readings:
        raise no_such_columns(cuts, named)
    notes: list[str] = []
    found = choose(readings, cuts[0].name, notes)
    report(cuts[0].name, notes, "hyperedge", _first(found.graph) if notes else None)
    return found


def _first(graph: LabeledGraph) -> str | None:
    if not graph.num_edges:
        return None
    ends = graph.endpoints[0] if graph.ends is None else graph.ends.members[: graph.ends.offsets[1]]
    return shown(tuple(graph.labels[at] for at in ends.tolist()))


def _rows(
    cut: Cut, heading: Heading, frame: Frame | None, columns: Columns | None, others: Columns
) -> HyperedgeRows:
    names = heading.header.cells if heading.header else []
    chosen, excluded = (
        [column_in(names, column) or 0 for column in some] for some in (columns or (), others)
    )
    if frame is not None and not chosen:
        excluded += range(frame.indices)
        lists = [
            at
            for at in range(len(names))
            if any(type(cell) is list for cell in frame.column(at, 100).tolist())
        ]
        chosen = lists if len(lists) == 1 else []
    guessed = [] if chosen else [at for at in _other_columns(heading, names) if at not in excluded]
    return HyperedgeRows(cut, heading, frame, chosen, excluded, guessed)


def _reading(rows: HyperedgeRows, may_count: bool) -> Reading[Hyperedges]:
    """The right cut gives several cells in most rows, and names that return."""
    cut, heading, ends = rows.cut, rows.heading, list(chain.from_iterable(rows.sample()))
    weight = 8 * sum(len(row.filled()) > 1 for row in heading.body) / max(1, len(heading.body))
    weight += min(2, 4 * (1 - len(set(ends)) / len(ends))) if ends else 0
    settings = (
        {"header": heading.setting(cut)}
        if cut.is_rewritten
        else {"format": cut.setting, "header": heading.setting(cut)}
    )
    return Reading(
        cut.weight + heading.weight + weight, settings, rows.sample, lambda notes: rows.read(may_count, notes)
    )


def _other_columns(heading: Heading, names: Sequence[str]) -> list[int]:
    """Those whose name or kind sets them apart from the vertices."""
    width = min(max((len(row.cells) for row in heading.body), default=0), _MOST_WEIGHED)
    columns = [column_of(heading.body[:30], at) for at in range(width)]
    keys = [header_key(name) for name in names]
    named = (
        at
        for at, key in enumerate(keys[:width])
        if key in ATTRIBUTES or key in ROW_NUMBERS or not (key or at)
    )
    others = {*named, *_unlike(columns, keys)} if width > 2 or keys else set()
    others = {at for at in others if columns[at].names}
    return sorted(others) if len(others) < width else []


def _unlike(columns: list[Column], keys: list[str]) -> Iterator[int]:
    """Dates and measures, the names of the rows, what stands beside numbered columns, a last number."""
    kinds = [column.kind for column in columns]
    if len(kinds) < 3:
        return
    yield from (
        at for at, kind in enumerate(kinds) if kind in (DATE, DECIMAL) and kinds.count(kind) <= len(kinds) / 2
    )
    first, rest = columns[0], columns[1:]
    is_own = len(first.names) == len(first.cells) > 1 and not any(
        first.names & column.names for column in rest
    )
    if is_own and kinds[0] != kinds[1] == kinds[2]:
        yield 0
    stems = [key.rstrip("0123456789") for key in keys[: len(kinds)]]
    if any(stem and stems.count(stem) > 1 for stem in stems):  # as in person1, person2, person3
        yield from (
            at for at, stem in enumerate(stems) if stems.count(stem) == 1 and not is_vertex_word(stem)
        )
    if kinds[-1] == WHOLE and set(kinds[:-1]) == {WORD} and all(columns[-1].cells):
        yield len(kinds) - 1
