"""Which two columns hold the ends of the edges: the evidence of their names and of their cells."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from edgecolor.io.tables.rows import (
    BLANK,
    DATE,
    DECIMAL,
    WHOLE,
    WORD,
    Row,
    counts_up,
    header_key,
    kind_of_column,
)
from edgecolor.io.tables.words import (
    ATTRIBUTES,
    CERTAIN,
    LINKS,
    NAMED,
    ROW_NUMBERS,
    is_vertex_word,
    named_ends,
)

_MOST_WEIGHED = 12  # columns, beside those that the header names
_ODD_KINDS = {DATE: 3.5, DECIMAL: 6, BLANK: 6}


class Column(NamedTuple):
    """What the first rows show of a column."""

    cells: list[str]
    names: frozenset[str]
    kind: str
    style: tuple[bool, ...]  # how most of its cells are written
    counts_rows: bool


class Ends(NamedTuple):
    """Two columns as the ends."""

    weight: float
    columns: tuple[int, int]
    named: int = 0  # the weight of their names as a pair
    are_distinct: bool = False  # whether these name roles, so that ``u v`` and ``v u`` are two edges
    bonus: float = 0  # the part of the weight that the header's words earn


def column_of(body: Sequence[Row], at: int) -> Column:
    """One column of the first rows."""
    cells = [row.cell(at) for row in body]
    traits = [
        (cell[0].isupper(), cell.isupper(), len(cell) == 1, cell[-1].isdigit()) for cell in cells[:12] if cell
    ]
    style = tuple(2 * sum(trait) > len(traits) for trait in zip(*traits, strict=True))
    stem = cells[0][:-1] if len(cells) > 2 and cells[0][:1] in "eEmM#" else ""  # as in e1, e2, e3
    counts_rows = counts_up([cell.removeprefix(stem) for cell in cells])
    return Column(cells, frozenset(cells) - {""}, kind_of_column(cells[:30]), style, counts_rows)


def weigh_ends(
    header: Sequence[str], body: Sequence[Row], width: int, sided: bool, indices: int = 0
) -> list[Ends]:
    """The likely pairs, the best first. The first ``indices`` columns are a frame's index, and rank last."""
    pairs = {ends.columns: ends for ends in reversed(named_ends(header))}
    keys = dict(enumerate(map(header_key, header[:_MOST_WEIGHED])))
    wanted = {*range(min(max(width, 2), _MOST_WEIGHED)), *(at for pair in pairs for at in pair)}
    columns = {at: column_of(body, at) for at in sorted(wanted)}
    used = [at for at, column in columns.items() if at < _MOST_WEIGHED and (column.names or keys.get(at))]
    used = used[indices:] + used[:indices]
    links = [
        at
        for left, at, right in zip(used, used[1:], used[2:], strict=False)
        if _links(columns[left], columns[at], columns[right])
    ]
    used = [at for at in used if at not in links]
    used = used if len(used) > 1 else [0, 1]
    found, first_named = [], next(reversed(pairs), None)
    for pair in {*pairs, *(pair for pair in combinations(sorted(used), 2) if pair[::-1] not in pairs)}:
        first, second = columns[pair[0]], columns[pair[1]]
        named = pairs[pair].weight if pair in pairs else 0
        if named < CERTAIN and first.kind == second.kind and first.kind in (DATE, DECIMAL):
            named = 0  # From and to may be dates.
        words = named if named >= NAMED else named + sum(_by_name(keys[at]) for at in pair if at in keys)
        fit = _by_names_in(first, second, sided)
        words -= 2 * (named >= NAMED and pair != first_named)  # Names and numbers may tell the same.
        weight = words + fit - _oddness(first, second) - _oddness(second, first)
        if sorted(pair) != sorted(used[:2]):
            is_hinted = words > 0 or any(_by_name(keys[at]) < 0 for at in used[:2] if at in keys)
            weight -= _by_place(pair, first, second, [] if is_hinted else [columns[at] for at in used[:2]])
            fit -= 3
        ends = Ends(weight, pair, named, bool(named) and pairs[pair].are_distinct, min(max(words, 0), 5))
        found.append((fit + ends.bonus, ends))
    found.sort(key=lambda entry: (-entry[1].weight, entry[1].columns))
    # Much of the evidence only ranks the pairs. Against other readings, the best counts as it fits.
    fit, best = found[0]
    return [ends._replace(weight=ends.weight + max(-3, fit) - best.weight) for _, ends in found[:3]]


def _links(left: Column, middle: Column, right: Column) -> bool:
    """Whether a column holds the arrow in ``a -> b``, or the word in ``a v b``."""
    are_words = all(map(str.isalpha, middle.names))
    return middle.names <= LINKS and (not are_words or (len(middle.names) == 1 and left.kind == right.kind))


def _by_name(key: str) -> float:
    return -4 if not key or key in ATTRIBUTES or key in ROW_NUMBERS else 2 if is_vertex_word(key) else 0


def _by_place(pair: tuple[int, int], first: Column, second: Column, leading: list[Column]) -> float:
    """Against any but the first two columns. ``leading`` has those, if no header says what they are."""
    weight = 3 + 0.1 * min(sum(pair), 10)
    if leading and leading[0].kind != DATE and pair != (1, 2) and second.names <= {"0", "1"}:
        weight += 4  # A column of flags is like any other of numbers, and meets their 0 and 1 by chance.
    if first.kind != second.kind == WHOLE:
        return weight + 2
    if first.kind != WHOLE or second.kind != WHOLE or not leading or leading[0].kind in (DATE, DECIMAL):
        return weight
    start = leading[0].cells
    is_tag = len(start) > 2 and leading[0].kind == WORD and len(leading[0].names) == 1
    is_long = bool(start) and min(map(len, start)) >= max(8, 2 * max(map(len, leading[1].cells)))
    if is_tag or (is_long and any(map(str.isdigit, start[0]))):
        return weight  # The first column has a tag, as in "e 1 2", or the time.
    # Small numbers overlap by chance, and those behind two possible ends are weights as a rule.
    return weight + 3.2 + 4 * (first is not leading[1] and (first.counts_rows or first is not leading[0]))


def _by_names_in(first: Column, second: Column, sided: bool) -> float:
    """Names return from one end to the other, are of one kind, seldom meet themselves, and never lack."""
    size = len(first.cells)
    if not size:
        return 0
    loops = sum(one == other for one, other in zip(first.cells, second.cells, strict=True)) / size
    weight = 4 * min(1, 2 * _overlap(first, second)) - 6 * (first.cells + second.cells).count("") / size
    weight -= min(7, 9 * loops) if first.kind != WHOLE or not sided else 0
    if first.kind != second.kind:
        return weight - 0.5
    return weight + 1.5 * (first.kind != WORD or first.style == second.style)


def _overlap(first: Column, second: Column) -> float:
    fewest = min(len(first.names), len(second.names))
    return len(first.names & second.names) / fewest if fewest > (len(first.cells) > 2) else 0


def _oddness(column: Column, other: Column) -> float:
    """Against dates, measures, a constant, and the numbers of the rows."""
    size, is_shared = len(column.cells), _overlap(column, other) > 0
    weight = (size > 2 and len(column.names) == 1) + (size and not is_shared) * _ODD_KINDS.get(column.kind, 0)
    if column.counts_rows and other.kind != WHOLE:
        return weight + 2
    return weight + (column.counts_rows and size > 2) * (1 if is_shared or len(other.names) == 1 else 4)
