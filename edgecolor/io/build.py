"""From raw pairs to a Graph: the rules for repeated pairs and for loops."""

from itertools import compress

import numpy as np
from numpy.typing import NDArray

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.graph import Graph, Ints, from_arrays
from edgecolor.io.raw import Census, RawEdges, check_size
from edgecolor.io.repeats import leaders
from edgecolor.io.scan import Scan
from edgecolor.notes import counted, shown, warn


def check_rules(repeats: str | None, loops: str | None) -> None:
    """Refuse unknown values of the two options."""
    if repeats is not None and not (isinstance(repeats, str) and repeats in ("keep", "auto", "merge")):
        raise OptionError(f'repeats must be "keep", "auto" or "merge", not {shown(repeats)}.')
    if loops is not None and not (isinstance(loops, str) and loops in ("raise", "drop")):
        raise OptionError(f'loops must be "raise" or "drop", not {shown(loops)}.')


def build_graph(
    raw: RawEdges, repeats: str | None = None, loops: str | None = None, *, aligned: bool = False
) -> tuple[Graph, Ints | None]:
    """The graph and, if aligned pairs were merged or dropped, the edge that each became (or -1).

    ``repeats`` and ``loops`` override the source's defaults. ``aligned=True`` spares a copy of ``raw``.
    Edges keep the order and the direction of their first pairs.
    """
    check_rules(repeats, loops)
    check_size(len(raw.labels), len(raw.endpoints), raw.source)
    census = raw.census or _take_census(raw)
    rule = repeats or raw.repeats
    aligned = aligned or raw.aligned
    if census.has_loops and (loops or raw.loops) == "raise":
        raise InvalidGraphError(_loop_message(raw))
    if census.may_be_mirrored and repeats is None and rule == "keep" and aligned:
        _warn_if_mirrored(raw)
    leader = None
    if rule == "merge" or (rule == "auto" and raw.num_left is None):
        leader = leaders(raw.endpoints, len(raw.labels), rule == "auto")
    if leader is not None or census.has_loops:
        graph, rows = _reduce(raw, leader, say_loops=bool(raw.source) or loops is None)
        if graph is not None:
            return graph, rows if aligned else None
    return from_arrays(
        raw.endpoints, raw.labels, degrees=census.degrees, num_left=raw.num_left, keys=raw.keys
    ), None


def _take_census(raw: RawEdges) -> Census:
    endpoints = raw.endpoints
    scan = Scan(endpoints, len(raw.labels), endpoints.flags.writeable and endpoints.dtype == np.int32)
    if not scan.run():
        raise InvalidGraphError(
            f"{raw.source or 'The graph'} has an edge whose end is not among its vertices."
        )
    return scan.census()


def _reduce(raw: RawEdges, leader: Ints | None, say_loops: bool) -> tuple[Graph | None, Ints | None]:
    """Leave out the loops, and the pairs that follow a leader. No graph means that there are none."""
    is_loop = raw.endpoints[:, 0] == raw.endpoints[:, 1]
    kept = ~is_loop
    if leader is not None:
        kept &= leader == np.arange(len(leader), dtype=np.int32)
    if kept.all():
        return None, None
    if say_loops:
        _note(raw, is_loop, "dropped", "self-loop")
    if raw.source:
        _note(raw, ~(kept | is_loop), "merged", "repeated pair")
    rows = np.cumsum(kept, dtype=np.int32) - 1
    if leader is not None:
        rows = rows.take(leader)
    rows[is_loop] = -1
    endpoints = raw.endpoints.compress(kept, axis=0)
    keys = None if raw.keys is None else list(compress(raw.keys, kept.tolist()))
    degrees = _take_census(RawEdges(endpoints, raw.labels)).degrees
    return from_arrays(endpoints, raw.labels, degrees=degrees, num_left=raw.num_left, keys=keys), rows


def _note(raw: RawEdges, chosen: NDArray[np.bool_], verb: str, noun: str) -> None:
    count = int(np.count_nonzero(chosen))
    if count:
        pair = int(chosen.argmax())
        example = f"{_pair_text(raw, pair)}{f' at {raw.place(pair)}' if raw.place else ''}"
        start = f"{raw.source}: {verb}" if raw.source else verb.capitalize()
        advice = "" if raw.source else ' Pass loops="drop" to do so without a warning.'
        warn(f"{start} {counted(count, noun)}{', first' if count > 1 else ':'} {example}.{advice}")


def _pair_text(raw: RawEdges, pair: int) -> str:
    ends = [raw.labels[vertex] for vertex in raw.endpoints[pair].tolist()]
    return shown(tuple(end.item() if isinstance(end, np.generic) else end for end in ends))


def _loop_message(raw: RawEdges) -> str:
    pair = int((raw.endpoints[:, 0] == raw.endpoints[:, 1]).argmax())
    place = raw.place(pair) if raw.place else f"edge {pair}"
    where = f"{raw.source}, {place}" if raw.source else place[0].upper() + place[1:]
    option = 'loops="drop" (--loops drop)' if raw.source else 'loops="drop"'
    fault = f"{_pair_text(raw, pair)} is a self-loop, which has no proper color"
    return f"{where}: {fault}. {option} leaves loops out."


def _warn_if_mirrored(raw: RawEdges) -> None:
    """Warn if every edge is there exactly once in each direction."""
    pairs = raw.endpoints[raw.endpoints[:, 0] != raw.endpoints[:, 1]]
    if len(pairs) == 0 or len(pairs) % 2:
        return
    positions = np.arange(len(pairs))
    for mirrored_only in (False, True):
        if 2 * np.count_nonzero(leaders(pairs, len(raw.labels), mirrored_only) == positions) != len(pairs):
            return
    warn(
        "Every edge is listed once in each direction, and the two count as parallel edges. "
        'Pass repeats="merge" to give them one color, or repeats="keep" if they are two edges.'
    )
