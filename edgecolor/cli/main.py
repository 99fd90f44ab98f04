"""The ``edgecolor`` command: finds the subcommand, and turns its errors into messages and exit codes."""

import atexit
import contextlib
import importlib
import os
import sys
import warnings
from collections.abc import Iterator
from typing import Any, cast

import click

from edgecolor import __version__
from edgecolor.cli.messages import say
from edgecolor.errors import EdgeColorError, EdgeColorWarning, InfeasibleError, UndecidedError

# Each is the ``command`` of the module of its name, imported only when it is needed.
COMMANDS = ("color", "verify", "info", "solvers", "classify", "timetable", "round-robin")

REFUTED, BAD_INPUT, UNDECIDED, INTERRUPTED = 1, 2, 3, 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module: Any = importlib.import_module(f"edgecolor.cli.{cmd_name.replace('-', '_')}")
        return cast(click.Command, module.command)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            import difflib

            close = difflib.get_close_matches(args[0], COMMANDS, 1)
            if meant := f"color {args[0]}" if os.path.isfile(args[0]) else "".join(close):
                ctx.fail(f"No such command {args[0]!r}. Did you mean 'edgecolor {meant}'?")
        return super().resolve_command(ctx, args)

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        with _reporting():
            return super().make_context(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> None:
        with _reporting():
            super().invoke(ctx)
            if sys.stdout is not None:
                sys.stdout.flush()


@contextlib.contextmanager
def _reporting() -> Iterator[None]:
    """Print warnings as notes, and end with a message and an exit code on anything a user can cause."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", EdgeColorWarning)
            warnings.showwarning = lambda message, *_, **__: say("note", str(message))
            yield
        return
    except BrokenPipeError:
        _abandon_stdout()
        sys.exit(0)
    except KeyboardInterrupt:
        code, message = INTERRUPTED, "interrupted."
    except InfeasibleError as error:
        code, message = REFUTED, str(error)
    except UndecidedError as error:
        code, message = UNDECIDED, str(error)
    except EdgeColorError as error:
        code, message = BAD_INPUT, str(error)
    except MemoryError:
        code, message = BAD_INPUT, "out of memory."
    except OSError as error:
        code, message = BAD_INPUT, f"{error.strerror or error}."
        if error.filename is not None:
            message = f"{error.filename}: {message}"
    try:
        sys.stdout.flush()
    except (OSError, AttributeError):
        _abandon_stdout()
    say("error", message)
    sys.exit(code)


def _abandon_stdout() -> None:
    """Let what is still buffered go nowhere, or Python's last flush would fail again, and aloud."""
    with contextlib.suppress(OSError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group("edgecolor", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="edgecolor", message="%(prog)s %(version)s")
def group() -> None:
    """Color the edges of a graph with the fewest colors. A FILE of - is standard input.

    Exit codes: 0 done; 1 invalid coloring or proven infeasible; 2 bad input or usage; 3 undecided;
    130 interrupted.
    """


def main() -> None:
    """Run the command as a process of its own."""
    # No command does linear algebra, and starting the threads for it is a good part of a short run.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    codes: list[object] = []
    atexit.register(_leave_early, codes)  # registered first, so it runs last
    try:
        group(prog_name="edgecolor")
    except SystemExit as ending:
        codes.append(ending.code)
        raise


def _leave_early(codes: list[object]) -> None:
    """After a success, skip taking the interpreter apart, which is a tenth of a short run."""
    if codes == [0]:
        with contextlib.suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(0)
