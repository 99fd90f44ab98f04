"""CSV whose cells stay text in a spreadsheet."""

import functools
import re

# A leading apostrophe makes a spreadsheet show a formula as text. A cell that already looks guarded gets
# one more, so that no two labels are written alike.
_FORMULA = r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])"
_NUMBER = r"[-+][0-9]+(\.[0-9]+)?"
_NEEDS_QUOTES = r'[",;|\t\r\n]|\A[\s#%]|\s\Z|\A\Z'
_compiled = functools.cache(re.compile)  # Most runs need none of the three.


def guarded(text: str) -> str:
    """The text, after an apostrophe if a spreadsheet would run it as a formula."""
    is_formula = _compiled(_FORMULA).match(text) and not _compiled(_NUMBER).fullmatch(text)
    return "'" + text if is_formula else text


def quoted(text: str) -> str:
    """The text, in quotes if a reader could split it, trim it or take it for a comment."""
    return '"' + text.replace('"', '""') + '"' if _compiled(_NEEDS_QUOTES).search(text) else text
