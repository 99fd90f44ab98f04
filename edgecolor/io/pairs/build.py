"""From a listing to a Graph: the rules for repeated pairs and for loops."""

from itertools import compress

import numpy as np

from edgecolor.core import Flags, Ints
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.pairs.integer_labels import SmallIntegers
from edgecolor.io.pairs.listing import Census, Listing, check_size
from edgecolor.io.pairs.repeats import leaders
from edgecolor.labeled import LabeledGraph
from edgecolor.notes import counted, shown, warn

_REPEATS = ("keep", "auto", "merge", "count")
MIRRORED = (
    "Every edge is listed once in each direction, and the two count as parallel edges. "
    'Pass repeats="merge" to give them one color, or repeats="keep" if they are two edges.'
)


def check_rules(repeats: str | None, loops: str | None) -> None:
    """Refuse unknown values of the two options."""
    if repeats is not None and not (isinstance(repeats, str) and repeats in _REPEATS):
        raise OptionError(f'repeats must be "keep", "auto", "merge" or "count", not {shown(repeats)}.')
    if loops is not None and not (isinstance(loops, str) and loops in ("raise", "drop")):
        raise OptionError(f'loops must be "raise" or "drop", not {shown(loops)}.')


def build_graph(
    listing: Listing, repeats: str | None = None, loops: str | None = None, *, aligned: bool = False
) -> tuple[LabeledGraph, Ints | None]:
    """The graph and, if aligned pairs were merged or dropped, the edge that each became (or -1).

    ``repeats`` and ``loops`` override the source's defaults. ``aligned=True`` spares a copy of ``raw``.
    Edges keep the order and the direction of their first pairs.
    """
    check_rules(repeats, loops)
    check_size(len(listing.labels), len(listing.endpoints), listing.source)
    rule = repeats or listing.repeats
    if listing.report is not None:
        listing.report(rule == "count")
    if rule == "count":
        from edgecolor.io.pairs.counts import multiplied

        listing, rule, aligned = multiplied(listing), "keep", False
    census = listing.census or _take_census(listing)
    aligned = aligned or listing.aligned
    if census.has_loops and (loops or listing.loops) == "raise":
        raise InvalidGraphError(_loop_message(listing))
    if census.may_be_mirrored and repeats is None and rule == "keep" and aligned:
        _warn_if_mirrored(listing)
    leader = None
    if rule == "merge" or (rule == "auto" and listing.num_left is None):
        leader = leaders(listing.endpoints, len(listing.labels), rule == "auto")
    if leader is not None or census.has_loops:
        graph, rows = _reduce(listing, leader, say_loops=bool(listing.source) or loops is None)
        if graph is not None:
            return graph, rows if aligned else None
    return LabeledGraph(
        listing.endpoints,
        listing.labels,
        degrees=census.degrees,
        num_left=listing.num_left,
        keys=listing.keys,
    ), None


def _take_census(listing: Listing) -> Census:
    endpoints = listing.endpoints
    small = SmallIntegers(
        endpoints, len(listing.labels), endpoints.flags.writeable and endpoints.dtype == np.int32
    )
    if not small.run():
        raise InvalidGraphError(
            f"{listing.source or 'The graph'} has an edge whose end is not among its vertices."
        )
    return small.census()


def _reduce(
    listing: Listing, leader: Ints | None, say_loops: bool
) -> tuple[LabeledGraph | None, Ints | None]:
    """Leave out the loops, and the pairs that follow a leader. No graph means that there are none."""
    is_loop = listing.endpoints[:, 0] == listing.endpoints[:, 1]
    kept = ~is_loop
    if leader is not None:
        kept &= leader == np.arange(len(leader), dtype=np.int32)
    if kept.all():
        return None, None
    if say_loops:
        _note(listing, is_loop, "dropped", "self-loop")
    if listing.source:
        _note(listing, ~(kept | is_loop), "merged", "repeated pair")
    rows = np.cumsum(kept, dtype=np.int32) - 1
    if leader is not None:
        rows = rows.take(leader)
    rows[is_loop] = -1
    endpoints = listing.endpoints.compress(kept, axis=0)
    keys = None if listing.keys is None else list(compress(listing.keys, kept.tolist()))
    degrees = _take_census(Listing(endpoints, listing.labels)).degrees
    return LabeledGraph(
        endpoints, listing.labels, degrees=degrees, num_left=listing.num_left, keys=keys
    ), rows


def _note(listing: Listing, chosen: Flags, verb: str, noun: str) -> None:
    count = int(np.count_nonzero(chosen))
    if count:
        pair = int(chosen.argmax())
        example = f"{_pair_text(listing, pair)}{f' at {listing.place(pair)}' if listing.place else ''}"
        start = f"{listing.source}: {verb}" if listing.source else verb.capitalize()
        advice = "" if listing.source else ' Pass loops="drop" to do so without a warning.'
        warn(f"{start} {counted(count, noun)}{', first' if count > 1 else ':'} {example}.{advice}")


def _pair_text(listing: Listing, pair: int) -> str:
    ends = [listing.labels[vertex] for vertex in listing.endpoints[pair].tolist()]
    return shown(tuple(end.item() if isinstance(end, np.generic) else end for end in ends))


def _loop_message(listing: Listing) -> str:
    pair = int((listing.endpoints[:, 0] == listing.endpoints[:, 1]).argmax())
    place = listing.place(pair) if listing.place else f"edge {pair}"
    where = f"{listing.source}, {place}" if listing.source else place[0].upper() + place[1:]
    option = 'loops="drop" (--loops drop)' if listing.source else 'loops="drop"'
    fault = f"{_pair_text(listing, pair)} is a self-loop, which has no proper color"
    return f"{where}: {fault}. {option} leaves loops out."


def _warn_if_mirrored(listing: Listing) -> None:
    """Warn if every edge is there exactly once in each direction."""
    pairs = listing.endpoints[listing.endpoints[:, 0] != listing.endpoints[:, 1]]
    if len(pairs) == 0 or len(pairs) % 2:
        return
    positions = np.arange(len(pairs))
    for mirrored_only in (False, True):
        if 2 * np.count_nonzero(leaders(pairs, len(listing.labels), mirrored_only) == positions) != len(
            pairs
        ):
            return
    warn(MIRRORED)
