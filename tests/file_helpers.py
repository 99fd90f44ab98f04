"""Reading a file's content in one call, and running the command line."""

import io
import subprocess
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

import numpy as np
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


def saved(write):
    """The bytes that a function writes into a file."""
    write(file := io.BytesIO())
    return file.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def workbook(**sheets):
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


PIECES = [
    *(bytes([byte]) for byte in b'\0\t\n\r ",;#%*-.019<>[]{}:e~\xff\xc3'),
    b"",
    b"9" * 19,
    b"9" * 5000,
    b"null",
    b"1e999",
    b"\\ud800",
    b"\xc2\xa0",
]


def mutate(content, rng):
    for _ in range(rng.integers(1, 5)):
        at, other = rng.integers(len(content) + 1, size=2)
        piece = PIECES[rng.integers(len(PIECES))] if rng.random() < 0.8 else content[other : other + 12]
        content = content[:at] + piece + content[at + rng.choice([0, 0, 1, 1, 3, 9, 999]) :]
    return content


def survives_damage(content, name, rounds=25, seed=0):
    """Changed at random, the file gives a graph that can be colored, or an InvalidGraphError."""
    rng, content = np.random.default_rng(seed), content if isinstance(content, bytes) else content.encode()
    for turn in range(rounds):
        damaged = bytearray(mutate(content, rng) if turn % 2 else content)
        if turn % 2 == 0:  # in place, which keeps the offsets of a binary file
            damaged[rng.integers(len(content))] = rng.choice([0, 1, 48, 57, 127, 255])
        try:
            graph, _ = read(bytes(damaged), name, hyperedges=turn % 3 == 0)
        except ec.InvalidGraphError:
            continue
        assert ec.verify(graph, np.arange(graph.num_edges)), damaged
