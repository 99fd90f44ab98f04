"""CSV whose cells stay text in a spreadsheet."""

import re

# A leading apostrophe makes a spreadsheet show a formula as text. A cell that already looks guarded gets
# one more, so that no two labels are written alike.
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])")
_NUMBER = re.compile(r"[-+][0-9]+(\.[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|\A[\s#%]|\s\Z|\A\Z')


def guarded(text: str) -> str:
    """The text, after an apostrophe if a spreadsheet would run it as a formula."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def quoted(text: str) -> str:
    """The text, in quotes if a reader could split it, trim it or take it for a comment."""
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
