"""Color a graph with an installed edgecolor, as a library and as a command. It needs no extra."""

import importlib
import importlib.machinery
import itertools
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

import edgecolor as ec

SOURCE = Path(__file__).resolve().parent.parent


def check_kernels() -> None:
    """The package is not the source tree, and no kernel has fallen back on its uncompiled twin."""
    assert Path(ec.__file__).resolve().parent != SOURCE / "edgecolor"
    kernels = [path for path in SOURCE.glob("edgecolor/**/*.pxd") if path.stem != "bits"]
    assert kernels
    for path in kernels:
        module = importlib.import_module(".".join(path.relative_to(SOURCE).with_suffix("").parts))
        assert isinstance(module.__loader__, importlib.machinery.ExtensionFileLoader), module


def check_library() -> None:
    edges = list(itertools.combinations(range(9), 2))
    result = ec.color(edges)
    assert (result.num_colors, result.optimal, result.certificate.kind) == (9, True, "overfull")
    ends = {(vertex, color) for edge, color in zip(edges, result.colors, strict=True) for vertex in edge}
    assert len(ends) == 2 * len(edges)


def check_command() -> None:
    command = shutil.which("edgecolor", path=sysconfig.get_path("scripts"))
    assert command
    graph = SOURCE / "examples" / "meetings.csv"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([command, "color", graph, "-o", "colors.json"], cwd=folder, check=True)
        subprocess.run([command, "verify", graph, "colors.json"], cwd=folder, check=True)
        assert ec.load(Path(folder, "colors.json")).num_colors == 4


if __name__ == "__main__":
    check_kernels()
    check_library()
    check_command()
