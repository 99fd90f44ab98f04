from collections import Counter

import numpy as np
import pytest
from helpers import indexed

from edgecolor.analysis import bundles
from edgecolor.core.budget import Budget


@pytest.mark.parametrize("max_sorted", [1, 7, bundles.MAX_SORTED])
def test_bundles_are_counted_in_order_however_the_sort_is_cut(monkeypatch, max_sorted):
    monkeypatch.setattr(bundles, "MAX_SORTED", max_sorted)
    edges = [(u, v) for u, v in np.random.default_rng(0).integers(0, 12, (300, 2)).tolist() if u != v]
    pairs, counts = bundles.bundles(indexed(edges), Budget())
    expected = Counter((min(edge), max(edge)) for edge in edges)
    assert list(zip(map(tuple, pairs.tolist()), counts.tolist(), strict=True)) == sorted(expected.items())
