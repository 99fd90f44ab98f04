"""Notes and errors on stderr."""

import re

import click

# An option as Python spells it, standing as a word of its own. A flag in brackets after it would repeat it.
_OPTION = (
    r"(?<![^\s(])(?:(solver|distance|seed|max_colors|time_limit|repeats|loops|format|columns|header|bipartite|"
    r"encoding|periods|days|rooms|legs|sheet|hyperedges)="
    r'("[^"]+"|\(\d+(?:, \d+)+\)|\w+)(?: \(--[^)]*\))?|max_colors|time_limit)'
    r"(?=[.,;:)]*(\s|$))"
)


def say(kind: str, message: str) -> None:
    """Print a message of the library, with its options spelled as flags."""
    click.echo(f"{kind}: {re.sub(_OPTION, _as_flag, message)}", err=True)


def _as_flag(match: re.Match[str]) -> str:
    name, value = (match[1] or match[0]).replace("_", "-"), match[2]
    if value in (None, "True"):
        return f"--{name}"
    if name == "sheet":
        return f"--sheet {value}"
    return f"--no-{name}" if value == "False" else f"--{name} " + re.sub(r'[" ()]', "", value)
