"""The command line from start to exit: ``python -m benchmarks.command_line``."""

import gzip
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.families import generate
from benchmarks.harness import duration, machine, table

COLOR = [str(Path(sys.executable).with_name("edgecolor")), "color"]
NUMPY = [sys.executable, "-c", "import numpy"]
EXAMPLES = Path(__file__).parents[1] / "examples"
EDGES = 1_000_000
# An installed package has its bytecode cached, so let the first run cache ours.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def best_times(commands: list[list[str]], runs: int) -> list[float]:
    """The commands take turns, so that a busy moment slows them alike."""
    best = [float("inf")] * len(commands)
    for _ in range(runs):
        for index, command in enumerate(commands):
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True, env=ENVIRONMENT)
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def large_files(folder: Path) -> dict[str, Path]:
    """One random graph, in the forms in which such graphs come."""
    edges = (generate("random", EDGES) + 1).tolist()
    numbers = "".join(f"{u} {v}\n" for u, v in edges).encode()
    names = "".join(f"user_{u},user_{v}\n" for u, v in edges).encode()
    dimacs = f"p edge {max(map(max, edges))} {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges)
    contents = {
        "integer edges": ("edges.txt", numbers),
        "integer edges, gzipped": ("edges.txt.gz", gzip.compress(numbers, 6)),
        "edges in DIMACS": ("edges.col", dimacs.encode()),
        "edges between names, in CSV": ("edges.csv", b"source,target\n" + names),
    }
    return {
        f"{len(edges):,} {what}": _write(folder / name, content) for what, (name, content) in contents.items()
    }


def _write(path: Path, content: bytes) -> Path:
    path.write_bytes(content)
    return path


def main() -> None:
    small = ["meetings.csv", "petersen.txt"]
    numpy, *seconds = best_times([NUMPY, *([*COLOR, str(EXAMPLES / name)] for name in small)], 20)
    rows = [['`python -c "import numpy"`', duration(numpy), "1.00×", None]]
    rows += [
        [f"examples/{name}", duration(taken), f"{taken / numpy:.2f}×", "under 1.5×"]
        for name, taken in zip(small, seconds, strict=True)
    ]
    with tempfile.TemporaryDirectory() as folder:
        files = large_files(Path(folder))
        commands = [[*COLOR, str(path), "-o", f"{folder}/out.csv"] for path in files.values()]
        for what, taken in zip(files, best_times(commands, 5), strict=True):
            target = "under 1 s" if what.endswith("integer edges") else None
            rows.append([what, duration(taken), f"{taken / numpy:.2f}×", target])
    print(table(["`edgecolor color` on", "start to exit", "against importing NumPy", "target"], rows))
    print(machine("click"))


if __name__ == "__main__":
    main()
