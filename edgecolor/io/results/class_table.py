"""The CSV rows of ``edgecolor classify``."""

from collections.abc import Sequence

import numpy as np

from edgecolor.core import Ints
from edgecolor.core.arrays import numbered
from edgecolor.io.text.printer import Printer, Words


def csv_rows(first_index: int, table: Ints, proofs: Sequence[str]) -> bytes:
    """Rows of vertices, edges, Δ, chromatic index and position in ``proofs``, the last of which is no proof.

    The printer writes two numbers and a text per line. The text holds the other columns: few rows differ.
    """
    count = len(table)
    kinds = np.zeros(count, dtype=np.int64)
    for column in (table[:, 1], table[:, 2], (table[:, 3] - table[:, 2]) * len(proofs) + table[:, 4]):
        span = int(column.max()) + 1
        if int(kinds.max()) * span >= 1 << 62:
            kinds = numbered(kinds)[0]
        kinds = kinds * span + column
    kinds, examples = numbered(kinds)
    texts = [_text(row, proofs) for row in table[examples].tolist()]
    numbers = Words(
        np.concatenate([np.arange(first_index, first_index + count), table[:, 0]], dtype=np.int64)
    )
    pairs = np.ascontiguousarray(np.arange(2 * count, dtype=np.int32).reshape(2, count).T)
    printer = Printer(pairs, kinds.astype(np.int32), numbers, Words(texts), ("", ",", ",", "\n"))
    return b"".join(iter(printer.next_chunk, b""))


def _text(row: list[int], proofs: Sequence[str]) -> str:
    _, edges, degree, index, proof = row
    verdict = "," if proof == len(proofs) - 1 else f"{index},{1 + (index > degree)}"
    return f"{edges},{degree},{verdict},{proofs[proof]}"
