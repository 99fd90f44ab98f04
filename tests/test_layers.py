"""Imports point one way, and nothing is public by accident."""

import ast
from pathlib import Path

import edgecolor as ec

PACKAGE = Path(ec.__file__).parent
# A module may import from its own layer's name and from the lines below it.
LAYERS = [
    "__main__ __init__",
    "cli",
    "api",
    "io schedule",
    "solvers",
    "bipartite",
    "analysis",
    "core",
    "result verification",
    "views",
    "lookup bound",
    "graph",
    "notes extras",
    "errors",
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names.split()}
# Imported inside a method, when it is called: Graph(anything), and a result's save, plot and annotate.
UPWARD_CALLS = {("graph", "api"), ("result", "io")}


def imports(node, in_function=False):
    """The layers that are imported at run time, each with whether that is inside a function."""
    if isinstance(node, ast.If) and "TYPE_CHECKING" in ast.unparse(node.test):
        return
    if isinstance(node, ast.Import | ast.ImportFrom):
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            top, _, rest = (prefix + alias.name).partition(".")
            if top == "edgecolor" and rest and not rest.startswith("__"):
                yield rest.partition(".")[0], in_function
    for child in ast.iter_child_nodes(node):
        yield from imports(child, in_function or isinstance(node, ast.FunctionDef))


def test_imports_point_one_way():
    wrong = []
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for target, in_function in imports(ast.parse(path.read_text("utf-8"))):
            allowed = target == layer or RANK[target] > RANK[layer]
            if not allowed and not (in_function and (layer, target) in UPWARD_CALLS):
                wrong.append(f"{path.relative_to(PACKAGE)} imports {target}")
    assert wrong == []


def test_the_public_names_are_the_listed_ones():
    assert sorted(name for names in ec._HOMES.values() for name in names) == sorted(ec.__all__)
    assert all(getattr(ec, name).__name__ == name for name in ec.__all__)
    assert [name for name in dir(ec) if name not in ec.__all__] == ["__version__"]
