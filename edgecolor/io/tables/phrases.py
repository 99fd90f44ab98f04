"""Edges as people write them in running text: ``a - b``, ``Ants v Bees``, ``(1, 2), (2, 3)``, ``a: b c``."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from edgecolor.io.tables.rows import DATE, DATE_PATTERN, is_number, kind_of

Parser = Callable[[str], list[list[str]]]  # from a line to its rows: the ends, then whatever else it says


class Phrasing(NamedTuple):
    """A way to find the edges in a line."""

    weight: float
    parse: Parser
    are_matches: bool = False  # whether ``a v b`` and ``b v a`` are two edges
    lists_neighbors: bool = False
    has_whole_rows: bool = False  # whether its rows may be those of a matrix


class _Link(NamedTuple):
    pattern: str
    weight: float
    between: str = "[,;]"  # what stands between the edges of a line
    chains: bool = False  # whether ``a - b - c`` is two edges


_ARROW = r" ?(?:<?[-=]{1,3}>|<--?|-{2,3}|[→↔⟶⇒⇄–—])(?:\|[^|]*\|)? ?| - "
_VERSUS = _Link(r" (?i:vs?\.?|versus|plays|against|gegen|contre|contra|@) ", -0.5)
_SCORE = _Link(r" \d{1,3} ?[-–:] ?\d{1,3} ", -0.25)
_COLON = _Link(r" ?[:=](?![/>]) ?", -1, ";")
_HYPHEN = _Link(rf"{_ARROW}|(?<=[\w)'\"]) ?- ?(?=[\w('\"])", -2, chains=True)
_WORDS = _Link(r" (?i:(?:is \w+ )?(?:with|to)|and|meets|knows|x|und|mit|et|[&+]) | ?[/~] ?", -2)
_LINKS = (
    _VERSUS,
    _SCORE,
    _Link(_ARROW, -1, chains=True),
    _Link(_ARROW, -1.4, ";", True),
    _COLON,
    _HYPHEN,
    _WORDS,
    _Link(" ?[&+>，、；] ?", -3),
    _Link(" ?, ?", -3, ";"),
    _Link(",", -4, " "),
    _Link(" ", -4),
)
_BULLET = re.compile(r"[Ff]rom (?=.+ to )|(?:[-*•–]|\d+[.)]) (?=.*[^\w.])|\w+ ?= ?(?=[\[({])")
_WEEKDAY = r"(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?:s?day|nesday|rsday|urday)?"
_LABEL = re.compile(rf"(?:{DATE_PATTERN}|{_WEEKDAY}(?=,? (?:\d|\w+ v)))[:,]? |[^:(\[{{]{{1,40}}: ")
_NUMBER = r"[-+]?\d+(?:\.\d+)?"
_TAIL = re.compile(rf" ?[:=] ([^:]*)$| ?[:=]({_NUMBER})$| ?\(({_NUMBER})\)$| \[(.*)\]$| ({DATE_PATTERN})$")
_LOOSE_TAIL = re.compile(rf" \((.*)\)$| ({_NUMBER}(?: ?[-–:] ?\d+| ?[a-z]{{1,5}})?)$")
_LOOSE_LEAD = re.compile(r"(\d+) ")
_SIMPLE = re.compile(
    rf"\d+|(?!{_WEEKDAY} )[^\W\d]\w*+(?: [^\W\d]\w*+)*+|[^\W\d]\w*+ \d+"
)  # a name, and nothing else
_CALL = re.compile(r"[\w.]+\([^()]*,[^()]*\)\.?")  # as in add_edge(1, 2)
_DAY = re.compile(r" ?\b\d{4}-\d\d-\d\d\b")
_GROUP = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ATTRIBUTES = re.compile(r",? \{(?:[^{}:]*:[^{}]*)?\}(?=\)|$)")
_ENTRY = re.compile(r"(?:^|[{,] ?)([^{},:\[\]]{1,200}): ?[\[({]([^\[\](){}]*)[\])}]")
_CELL = re.compile(r"""\s*('.*?'(?= ?[,;]|$)|"[^"]*"|[^,;]+)""")


def plain(line: str) -> str:
    """With single spaces, and without a bullet, a remark or its last punctuation. A comment is empty."""
    line = " ".join(line.split())
    if line.startswith(("#", "%")):
        return ""
    line = line.partition(" # ")[0].partition(" // ")[0].rstrip(",; ")
    if line[:1] == "<" and line[-1] == ">" and "," in line:
        return line.replace("<", "(").replace(">", ")")
    return line[bullet.end() :] if (bullet := _BULLET.match(line)) else line


def phrasings(lines: Sequence[str], wide: bool) -> Iterator[Phrasing]:
    """The ways that fit many of the lines. If ``wide``, a chain or a list is one row."""
    enough = max(1, 0.3 * len(lines))
    if sum(_after_label(line).startswith(("(", "[", "{")) for line in lines) >= enough or any(
        map(_CALL.fullmatch, lines)
    ):
        yield Phrasing(0, _groups, has_whole_rows=True)
        yield Phrasing(-0.25, _pairs_of_groups)
    if not wide and any(len(_ENTRY.findall(line)) > 1 for line in lines):
        yield Phrasing(2, _entries, lists_neighbors=True)
    for link in _LINKS:
        mark = re.compile(link.pattern)
        if sum(mark.search(line) is not None for line in lines) < enough:
            continue
        if wide:
            yield Phrasing(link.weight, partial(_members, None if link is _COLON else mark))
            continue
        for loose in (False, True):
            parse = partial(_chains, link, mark, loose)
            # The names in a chain return by themselves, as the parts of Aix-en-Provence would.
            is_doubtful = link is _HYPHEN and any(map(_has_tight_chain, lines))
            yield Phrasing(link.weight - 0.25 * loose - 3 * is_doubtful, parse, link in (_VERSUS, _SCORE))
        if link in (_COLON, _WORDS) or (link.pattern is _ARROW and "," in link.between):
            for between in (",;", " "):
                parse = partial(_neighbors, mark, between)
                if (weight := _weigh_neighbors(list(map(parse, lines)), link is _COLON)) is not None:
                    yield Phrasing(link.weight + weight - 0.25 * (between == " "), parse, False, True)


def _has_tight_chain(line: str) -> bool:
    items = line.split(" ") if _is_run(line) else re.split("[,;]", line)
    return any(
        len(re.findall(r"\w-(?=\w)", item)) > 1 and not re.search(DATE_PATTERN, item) for item in items
    )


def _is_run(line: str) -> bool:
    """Such as ``1-2 2-3``."""
    return "," not in line and all("-" in word[1:-1] for word in line.split(" "))


def _after_label(line: str) -> str:
    return line[label.end() :] if (label := _LABEL.match(line)) else line


def _name(text: str) -> str:
    text = text.strip()
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] and text[0] in "'\"" else text


def _cells(text: str) -> list[str]:
    cells = _CELL.findall(text) if "," in text or ";" in text else text.split()
    return [name for name in map(_name, cells) if name]


def _groups(line: str) -> list[list[str]]:
    """Each innermost pair of brackets is a row, and what follows the last is a further cell."""
    parts = _GROUP.split(_ATTRIBUTES.sub("", line))
    rows = [_cells(group) for group in parts[1::2]]
    if any(part.strip("()[]{},; ") for part in parts[2:-1:2] if len(part) > 12):
        return []
    if rows and (rest := parts[-1].strip("()[]{},;:.= ")):
        rows[-1].append(rest)
    return rows


def _pairs_of_groups(line: str) -> list[list[str]]:
    """Vertices that are tuples themselves, as in a grid."""
    names = [f"({', '.join(_cells(group))})" for group in _GROUP.findall(_ATTRIBUTES.sub("", line))]
    return [] if len(names) % 2 else [names[at : at + 2] for at in range(0, len(names), 2)]


def _chains(link: _Link, mark: re.Pattern[str], loose: bool, line: str) -> list[list[str]]:
    """``loose`` also takes a bare number, or words in brackets, off the ends of an edge."""
    if not loose and len(ends := mark.split(line, 2)) == 2 and all(map(_SIMPLE.fullmatch, ends)):
        return [ends]
    others: list[str] = []
    while link is not _COLON and (label := _LABEL.match(line)) and mark.search(line, label.end()):
        if (
            mark.search(label[0].rstrip(":, "))
            and kind_of(label[0].rstrip(":, ")) != DATE
            and link.weight > -4
        ):
            break
        others.append(label[0].rstrip(":, "))
        line = line[label.end() :]
        if len(others) > 2:
            break
    if link is _HYPHEN and (date := _DAY.search(line)):
        others.append(date[0].strip())
        line = (line[: date.start()] + line[date.end() :]).strip()
    line = (line.removesuffix(".") if line.count(".") == 1 else line) or "."
    items = re.split(link.between, line.strip("{}[]") if line[0] in "{[" or "[" not in line else line)
    if link is _HYPHEN and len(items) == 1 and _is_run(line):
        items = line.split(" ")
    rows: list[list[str]] = []
    for item in filter(
        None, (item.strip() if item.count('"') > 2 or item.count("'") > 2 else _name(item) for item in items)
    ):
        ends = _split(item, mark, loose, others)
        if len(ends) > 2 and is_number(ends[-1]) and not (link.chains and is_number(ends[0])):
            others.append(ends.pop())
        if len(ends) > 2 and not link.chains:
            return []
        if len(ends) > 1:
            rows += map(list, pairwise(ends))
        else:
            others.append(item)
    if rows:
        rows[-1] += sorted(others, key=lambda other: not other.isdigit())
    return rows


def _split(item: str, mark: re.Pattern[str], loose: bool, others: list[str]) -> list[str]:
    for tail in (_TAIL, _LOOSE_TAIL)[: 1 + loose]:
        if (found := tail.search(item, max(0, len(item) - 200))) and mark.search(item, 0, found.start()):
            if mark.split(item[: found.start()])[-1]:
                others.append(found[found.lastindex or 0])
                item = item[: found.start()]
    if loose and (found := _LOOSE_LEAD.match(item)) and mark.search(item, found.end() + 1):
        others.append(found[1])
        item = item[found.end() :]
    return list(map(_name, mark.split(item)))


def _neighbors(mark: re.Pattern[str], between: str, line: str) -> list[list[str]]:
    """A vertex without neighbors is a row whose second cell is empty."""
    head, *rest = mark.split(line.lstrip("{ ") + " ", 1)
    if not rest or not head or mark.search(rest[0]):
        return []
    listed = re.sub(rf"(?<=\w) ?\({_NUMBER}\)", "", rest[0]).strip("()[]{}, ")  # without weights
    if between == " " or "," in listed or ";" in listed:
        names = _cells(listed)
    else:
        names = [_name(listed)]
    head = _name(head)
    return [[head, name] for name in names if name != "-"] or [[head, ""]]


def _entries(line: str) -> list[list[str]]:
    """Python's dict of lists."""
    return [
        [_name(head), name] for head, listed in _ENTRY.findall(line) for name in _cells(listed + ",") or [""]
    ]


def _weigh_neighbors(lists: list[list[list[str]]], by_colon: bool) -> float | None:
    """What follows the first neighbor may be more of them, or a weight, or the rest of its name."""
    lists = [rows for rows in lists if rows]
    heads = {rows[0][0] for rows in lists}
    firsts = {rows[0][1] for rows in lists} - {""}
    further = [row[1] for rows in lists for row in rows[1:]]
    if not further:
        return 0.1 if any(not rows[0][1] for rows in lists) else None
    if set(map(kind_of, further)) - set(map(kind_of, firsts)):
        return None
    known = sum(name in heads or name in firsts for name in further) / len(further)
    is_ragged = len(set(map(len, lists))) > 1
    return 2 * known + is_ragged + by_colon - 1 - 3 * (len(heads) < len(lists))


def _members(mark: re.Pattern[str] | None, line: str) -> list[list[str]]:
    line = _after_label(line)
    return [_cells(line.strip("()[]{}")) if mark is None else list(map(_name, mark.split(line)))]
