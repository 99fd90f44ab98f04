"""``repeats="count"``: each pair stands for as many parallel edges as its count says."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from edgecolor.core import Array, Longs
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.pairs.listing import Cells, Listing, check_size
from edgecolor.notes import shown


def multiplied(listing: Listing) -> Listing:
    """The listing with each pair repeated. Colors then line up with the edges, not with the pairs."""
    if listing.counts is None and len(listing.endpoints):
        raise OptionError(
            f'{listing.source or "The graph"} has no counts. repeats="count" takes them from a third column, '
            "or from the entries of a matrix."
        )
    counts = _whole(listing.counts() if listing.counts else np.zeros(0), listing)
    pairs = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
    place, cells = listing.place, listing.cells

    def repeated_cells() -> Cells:
        header, rows = cells() if cells else (None, [])
        return header, [rows[pair] for pair in pairs.tolist()]

    return Listing(
        listing.endpoints.take(pairs, axis=0),
        listing.labels,
        loops=listing.loops,
        num_left=listing.num_left,
        source=listing.source,
        place=lambda pair: place(int(pairs[pair])) if place else f"edge {pairs[pair]}",
        cells=repeated_cells if cells else None,
    )


def _whole(values: Array, listing: Listing) -> Longs:
    is_plain = values.dtype.kind in "biuf"
    numbers = (
        values.astype(np.float64) if is_plain else np.fromiter(map(_number, values.tolist()), np.float64)
    )
    is_count = np.isfinite(numbers) & (numbers >= 0) & (numbers == np.floor(numbers))
    if not is_count.all():
        pair = int(is_count.argmin())
        place = listing.place(pair) if listing.place else f"edge {pair}"
        where = f"{listing.source}, {place}" if listing.source else place[0].upper() + place[1:]
        raise InvalidGraphError(
            f'{where}: the count is {shown(values.item(pair))}, but repeats="count" needs a whole number, '
            "0 or more."
        )
    check_size(0, int(numbers.clip(max=1e18).sum()), listing.source)
    return numbers.astype(np.int64)


def _number(value: Any) -> float:
    return float(min(value, 10**18)) if isinstance(value, Real | Decimal) and value == value else np.nan
