"""Notes and errors on stderr."""

import re

import click

_OPTION = (
    r"(?<![^\s(])(solver|seed|max_colors|time_limit|repeats|loops|format|columns|header|bipartite|encoding|"
    r'periods|days|rooms|legs)=("[\w-]+"|\(\d+, \d+\)|\w+)'
    r"|(?<!\S)(max_colors|time_limit)\b"
)


def say(kind: str, message: str) -> None:
    """Print a message of the library, with its options spelled as flags."""
    click.echo(f"{kind}: {re.sub(_OPTION, _as_flag, message)}", err=True)


def _as_flag(match: re.Match[str]) -> str:
    name, value = (match[1] or match[0]).replace("_", "-"), match[2]
    if value in (None, "True"):
        return f"--{name}"
    return f"--no-{name}" if value == "False" else f"--{name} " + re.sub(r'[" ()]', "", value)
