"""Reading a file's content in one call, and running the command line."""

import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

from click.testing import CliRunner

import edgecolor as ec
from edgecolor.cli.main import group

COMMAND = [sys.executable, "-m", "edgecolor"]
EXAMPLES = Path(__file__).parents[1] / "examples"


def read(content, name="graph.txt", **options):
    """The graph in a file of this content, and the notes about it as one text."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        path = Path(folder, name)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        graph = ec.read(path, **options)
    return graph, "\n".join(str(note.message) for note in notes)


def edges_of(graph):
    return [(graph.labels[u], graph.labels[v]) for u, v in graph.endpoints.tolist()]


def read_edges(content, name="graph.txt", **options):
    graph, notes = read(content, name, **options)
    return edges_of(graph), notes


def run(*arguments, stdin=None):
    """Run the command line in this process."""
    return CliRunner().invoke(group, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def run_process(*arguments, **options):
    """Run the command line in a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "timeout": 60, **options}
    return subprocess.run([*COMMAND, *map(str, arguments)], **options)
