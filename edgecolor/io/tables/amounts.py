"""The numbers in a further column of a table of edges: weights, or colors that are fixed."""

import re
import unicodedata
from typing import Any, NoReturn

from edgecolor.errors import InvalidGraphError
from edgecolor.io.tables.kept import KeptTable
from edgecolor.io.tables.rows import is_number, is_whole
from edgecolor.io.tables.table import cell_text
from edgecolor.notes import shown

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
_SPACED = re.compile(r"[1-9][0-9]{0,2}([ '’][0-9]{3})+([.,][0-9]+)?")
_SWAPPED = str.maketrans(".,", ",.")
_NO_COLOR = ("", "-", "-1", "na", "nan", "n/a", "null", "none")


def weights_in(table: KeptTable, column: int | str) -> list[int | float]:
    """A number of 0 or more for each edge. The other cells show what the comma in 1,500 means."""
    texts = _texts(table, column)
    if any("." in text and "," in text and _THOUSANDS.fullmatch(text.translate(_SWAPPED)) for text in texts):
        texts = [text.translate(_SWAPPED) for text in texts]  # as in 1.200,5
    if commas := [text for text in texts if "," in text]:
        if not all(map(_THOUSANDS.fullmatch, commas)):
            for edge in (edge for edge, text in enumerate(texts) if "." in text):
                _refuse(table, column, edge, "with a point, while other weights have a decimal comma")
            texts = [text.replace(",", ".") if is_number(text) else text for text in texts]
        elif any(text.count(",") > 1 or "." in text for text in texts):
            texts = [text.replace(",", "") for text in texts]
        else:
            _refuse(table, column, texts.index(commas[0]), "whose comma may mark decimals or thousands")
    weights = [_number(text) for text in texts]
    for edge, weight in enumerate(weights):
        if not 0 <= weight < 1e300:
            _refuse(table, column, edge, "but a weight must be a finite number, 0 or more")
    return weights


def colors_in(table: KeptTable, column: int | str) -> dict[int, int]:
    """The color of each edge that has one. An empty cell, NA or -1 is none."""
    colors = {}
    for edge, text in enumerate(_texts(table, column)):
        if text.lower() not in _NO_COLOR:
            color = _number(text) if not _THOUSANDS.fullmatch(text) else -1
            if not (0 <= color <= 1e9 and color % 1 == 0):
                _refuse(table, column, edge, "but a fixed color must be a whole number from 0 to 10**9")
            colors[edge] = int(color)
    return colors


def _texts(table: KeptTable, column: int | str) -> list[str]:
    """The cells, with plain digits and no spaces between the thousands."""
    texts = [unicodedata.normalize("NFKC", cell_text(cell)).strip() for cell in table.column(column)]
    if table.graph.ends is None and table.rows and len(table.rows[0]) < 3:
        raise InvalidGraphError(f"{table.name} has only two columns, so {shown(column)} holds vertices.")
    return [re.sub("[ '’]", "", text) if _SPACED.fullmatch(text) else text for text in texts]


def _number(text: str) -> int | float:
    """-1 if it is none."""
    if is_whole(text) and len(text) < 19:
        return int(text)
    return float(text.replace(",", ".")) if is_number(text) else -1


def _refuse(table: KeptTable, column: int | str, edge: int, fault: str) -> NoReturn:
    at, cell = int((table.edges == edge).argmax()), table.column(column)[edge]
    row: Any = table.rows[at]
    has = shown(cell_text(cell)) if cell_text(cell) else "nothing"
    raise InvalidGraphError(
        f"{table.name}, row {at + 1} of the edges, {shown(row)}: column {shown(column)} has {has}, {fault}."
    )
