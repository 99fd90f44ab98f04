"""The names in a table's cells: cleaning them, and pointing out slips of the hand."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, count, islice, repeat
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, index_integers, named_edges, separate_sides
from edgecolor.io.tables.cuts import Cut
from edgecolor.io.tables.rows import Row, clean, is_number
from edgecolor.io.text.columns import CellReader
from edgecolor.notes import excerpt

MOST_TYPED = 20_000  # A file with more names than this was not typed.
_DECIMAL = r"-?[0-9]+(\.0+|(\.[0-9]+)?[eE][-+][0-9]+)"
_NOBODY = ("bye", "tbd", "-", "?", "n/a", "#n/a")
_THOUSANDS = r"[1-9]\d{0,2}[.,]\d{3}"


class FilledCells(NamedTuple):
    """All the filled cells from some row on, in one flat array."""

    values: Array  # integers, or else positions in the names
    names: list[str] | None
    columns: Array
    sizes: Array  # of each row
    lines: Array

    def rows(self) -> Array:
        """The row of each cell."""
        return np.repeat(np.arange(len(self.sizes), dtype=np.int32), self.sizes)


def filled_cells(cut: Cut, row: Row | None, as_text: bool = False) -> FilledCells:
    """Read from this row to the end."""
    reader = CellReader(cut.open(row))
    cells = FilledCells(*reader.read(as_text), *reader.layout())
    if cells.names is None or (cut.data.isascii() and b'"' not in cut.data):
        return cells

    def place(name: int) -> str:
        return f"{cut.name}, line {cut.line(cells.lines[cells.rows()[(cells.values == name).argmax()]])}"

    values, names = cleaned(cells.values, cells.names, place)
    return cells._replace(values=values, names=names)


def cleaned(cells: Array, names: list[str], place: Callable[[int], str]) -> tuple[Array, list[str]]:
    """Names that differ only in what nobody can see become one. A cell of -1 stays."""
    plain = list(map(clean, names))
    if "" in plain:
        raise InvalidGraphError(f"{place(plain.index(''))}: a vertex is only white space.")
    if plain == names:
        return cells, names
    numbers: dict[str, int] = {}
    return np.array([*(numbers.setdefault(name, len(numbers)) for name in plain), -1])[cells], list(numbers)


def used_only(cells: Array, names: list[str], others: Sequence[int] = ()) -> tuple[Array, list[str]]:
    """Without the names that are in no cell, and not among the ``others``."""
    is_used = np.zeros(len(names), dtype=np.bool_)
    is_used[cells.ravel()] = is_used[list(others)] = True
    return (np.cumsum(is_used) - 1)[cells], [names[at] for at in np.flatnonzero(is_used).tolist()]


def pair_listing(pairs: Array, names: list[str] | None, bipartite: bool) -> Listing:
    """Of integers, or of positions in ``names``."""
    if names is None:
        return index_integers(pairs, bipartite=bipartite)
    listing = named_edges(pairs, names)
    return separate_sides(listing, from_text=True) if bipartite else listing


def number_in(cell: str) -> float | int | str:
    """The number in a cell, or else the cell. 1.000 is none: it is one here and a thousand there."""
    if not is_number(cell) or (re.fullmatch(_THOUSANDS, cell) and cell.endswith("000")):
        return cell
    number = float(cell.replace(",", "."))
    return int(number) if number.is_integer() else number


def slips(names: Sequence[str], place: Callable[[int], str]) -> Iterator[str]:
    """Point out names that look like slips of the hand. ``place`` says where a name first stands."""
    some = names[:MOST_TYPED]
    words = len(some) - sum(map(str.isdigit, map(str.lstrip, some, repeat("-"))))
    if 3 * words < len(some):
        is_word = (not name.lstrip("-").isdigit() if words else not name[-1].isdigit() for name in names)
        for word in islice(compress(count(), is_word), 1):
            name = excerpt(names[word])
            yield f"{place(word)}: {name} was read as a vertex, though most are whole numbers."
            return
    if len(names) > MOST_TYPED:
        return
    # Most names need no more than lower case.
    outlines = [
        name.lower()
        if name.isascii()
        and name[0].isalpha()
        and name[-1].isalnum()
        and "  " not in name
        and "#" not in name
        and name[1:]
        else _outline(name)
        for name in names
    ]
    for at in [outlines.index(word) for word in _NOBODY if word in outlines][:1]:
        yield f"{place(at)}: {excerpt(names[at])} was read as a vertex, though it may stand for none."
    seen: dict[str, int] = {}
    for number, outline in enumerate(outlines if len(set(outlines)) < len(names) else ()):
        if (other := seen.setdefault(outline, number)) != number:
            both = f"{excerpt(names[number])} and {excerpt(names[other])}"
            yield f"{place(number)}: {both} are different vertices."
            return


def _outline(name: str) -> str:
    """A name without its letter case, its spacing, final punctuation or a number's notation."""
    if not name.isascii():
        import unicodedata

        name = unicodedata.normalize("NFKC", name).replace("’", "'").replace("–", "-").replace("−", "-")
    if (
        name[-1:].isdigit()
        and not name.isdigit()
        and re.fullmatch(_DECIMAL, name)
        and float(name).is_integer()
    ):
        return str(int(float(name)))
    return name if len(name) == 1 else " ".join(name.casefold().partition(" # ")[0].split()).rstrip(".,:;")
