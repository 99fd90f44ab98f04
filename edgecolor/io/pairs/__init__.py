"""From listed pairs to a labeled graph: labels, repeats and loops."""

from edgecolor.io.pairs.labels import (
    check_label,
    index_ends,
    index_integers,
    index_pairs,
    join_sides,
    settle_labels,
    stable_order,
)
from edgecolor.io.pairs.listing import Listing, check_size
from edgecolor.io.pairs.object_labels import Numbering
from edgecolor.io.pairs.text_labels import lines_as_places, named_edges, separate_sides, with_directions
