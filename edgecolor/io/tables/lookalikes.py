"""Tables whose rows are not edges. Their first two columns would give a wrong graph, so they are refused."""

import re
from collections.abc import Sequence

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.rows import is_number, is_whole

Cells = Sequence[Sequence[str]]

_MOST_COLUMNS = 300
_LONG_ROW = 6  # More whole numbers than two ends and their usual attributes.


def refuse_lookalike(rows: Cells, name: str) -> None:
    """Judge the top rows of a table that has no header to say where its edges are."""
    rows = [row[:_MOST_COLUMNS] for row in rows]
    if _is_matrix(rows):
        raise _refusal(name, "a matrix", "Save it as .npy or Matrix Market")
    if len(rows) <= 2 and all(len(row) >= _LONG_ROW and all(map(is_whole, row)) for row in rows):
        raise _refusal(name, "edges side by side", "Write a row for each edge")
    refuse_neighbors(rows, name)


def refuse_neighbors(rows: Cells, name: str) -> None:
    """Refuse rows that each hold a vertex and its neighbors."""
    if _has_neighbors(rows):
        advice = 'Write a row for each edge, or JSON such as {"a": ["b", "c"]}'
        raise _refusal(name, "lists of neighbors", advice)


def _refusal(name: str, what: str, advice: str) -> InvalidGraphError:
    return InvalidGraphError(
        f"{name} looks like {what}, not a list of edges. {advice}; if its rows are edges, use columns=(1, 2)."
    )


def _is_matrix(rows: Cells) -> bool:
    """With or without names along the top and down the side."""
    if len(rows) < 3 or max(map(len, rows)) < 3:
        return False
    top, side = list(rows[0]), [row[0] for row in rows[1:]]
    if len(side) > 2 and not is_number(top[0]) and top[1 : len(rows)] == side[: _MOST_COLUMNS - 1]:
        if all(len(cell) < 2 or is_number(cell) for row in rows[1:] for cell in row[1:]):
            return True
    named_side = not top[0] or not any(map(is_number, side))
    blocks = [rows, rows[1:], *([[row[1:] for row in rows[1:]]] if named_side else [])]
    return any(map(_is_bare_matrix, blocks))


def _is_bare_matrix(rows: Cells) -> bool:
    """Zeros and ones; or a square, perhaps cut short, that is symmetric or has an empty diagonal."""
    size, width = len(rows), len(rows[0])
    if min(size, width) < 3 or not all(len(row) == width and all(map(is_number, row)) for row in rows):
        return False
    values = [[float(cell.replace(",", ".")) for cell in row] for row in rows]
    if all(value in (0, 1) for row in values for value in row):
        return True
    if size > width or (size < min(width, 10) and width < _MOST_COLUMNS):
        return False
    hollow = not any(values[at][at] for at in range(size))
    symmetric = all(
        values[row][column] == values[column][row] for row in range(size) for column in range(row)
    )
    return (hollow and symmetric) if size == 3 else (hollow or symmetric)


def _has_neighbors(rows: Cells) -> bool:
    """Each row is a different vertex and its neighbors: after a colon, of any number, or from both ends."""
    lists = {row[0]: set(row[1:]) for row in rows}
    if len(lists) < max(len(rows), 3) or max(map(len, rows)) < 2:
        return False
    if all(re.match(r"[^\s:]+:( |$)", vertex) for vertex in lists):
        return True
    listed = [(vertex, other) for vertex, others in lists.items() for other in others]
    inside = [(vertex, other) for vertex, other in listed if other in lists]
    if len(rows) < 4 or 2 * len(inside) <= len(listed) or sum(len(row) > 2 for row in rows) < 2:
        return False
    if any(len(set(row)) < len(row) for row in rows):
        return False
    widths = set(map(len, rows))
    return (len(widths) > 2 and max(widths) > 3) or all(vertex in lists[other] for vertex, other in inside)
