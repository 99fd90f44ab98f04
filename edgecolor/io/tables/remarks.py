"""Rows in a table's body that list nothing: totals, the titles of sections, the header again."""

import re
from collections.abc import Container, Sequence

from edgecolor.io.tables.cuts import Cut
from edgecolor.io.tables.headings import is_rule
from edgecolor.io.tables.rows import BLANK, DATE, Row, header_key, kind_of
from edgecolor.io.tables.words import DAYS, GROUPS, SECTIONS, TITLES, TOTALS
from edgecolor.notes import counted

_OPENERS = TOTALS | SECTIONS | GROUPS
_ASIDE = r"(//|--|;|#).*|.*:|\(.*\)|\[[^,]*\]|[\[\]{}()]+|(?i:end|eof)\.?|-1"


def is_total(cell: str) -> bool:
    """Whether a cell says "Total" or the like, perhaps of what."""
    words = cell.split()[:4]
    return header_key(cell) in TOTALS or any(header_key(word) in TOTALS for word in words[:1] + words[-1:])


def remark_openers(names: Sequence[str], header: str) -> list[int]:
    """The names whose rows are worth a closer look. ``header`` is the one above them."""
    words = _OPENERS | {header.casefold()}
    lowered = "\0".join(["", *names, ""]).casefold()
    found = words.intersection(each := lowered.split("\0")[1:-1])
    if "\0//" in lowered or ":\0" in lowered:
        found |= {name for name in each if name[:2] == "//" or name[-1:] == ":"}
    return [at for at, name in enumerate(each) if name in found] if found else []


def is_remark(row: Row, vertices: Container[str]) -> bool:
    """Whether a row that lacks an end is no part of the list. One that names a vertex is half an edge."""
    filled = row.filled()
    if not filled or is_rule(row) or is_total(filled[0]) or all(kind_of(cell) == BLANK for cell in filled):
        return bool(filled) and (filled[0] not in vertices or len(filled) > 1)
    if len(filled) > 1 or filled[0] in vertices:
        return False
    words = [header_key(word) for word in filled[0].split()[:20]]
    if (
        re.fullmatch(_ASIDE, filled[0])
        or words[0].rstrip("0123456789") in SECTIONS | DAYS
        or kind_of(filled[0]) == DATE
    ):
        return True
    names = (word for word in re.split(r"[-\s,;]+", filled[0][:200]) if not word.isdigit())
    is_prose = len(words) > 2 or any(word in TITLES or word in GROUPS for word in words)
    return is_prose and not any(name in vertices for name in names)


def note_on_rows(cut: Cut, rows: Sequence[Row], what: str) -> list[str]:
    """A note that quotes the first of some rows, if there are any."""
    more = f", like {counted(len(rows) - 1, 'later row')}" * (len(rows) > 1)
    return [f"line {cut.line(row.line)}: {cut.quote(row)} {what}{more}." for row in rows[:1]]
