"""Imports point one way, no module reads another's private names, and nothing is public by accident."""

import ast
import graphlib
from pathlib import Path

import edgecolor as ec

PACKAGE = Path(ec.__file__).parent

# A module may import from its own layer, and from the lines below it.
LAYERS = [
    "__main__",
    "cli",
    "__init__",
    "api",
    "result",
    "graph",
    "parallel",
    "io",
    "verification",
    "labeled",
    "schedule dynamic",
    "solvers",
    "conflicts",
    "proofs",
    "bipartite",
    "analysis",
    "core",
    "notes extras",
    "errors",
    "bound",
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names.split()}
TREES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in PACKAGE.rglob("*.py")
}


def imported_names(tree):
    """Those inside functions, and those for the type checker, too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{'.' * node.level}{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = (prefix + alias.name for alias in node.names)
            yield from (name for name in names if name.startswith(("edgecolor", ".")))


def imported_modules(tree):
    return {name if name in TREES else name.rpartition(".")[0] for name in imported_names(tree)}


def layer(module):
    return f"{module}.__init__".split(".")[1]


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def test_imports_point_down():
    assert [
        f"{module} imports {target}"
        for module, tree in TREES.items()
        for target in imported_modules(tree)
        if layer(target) != layer(module) and RANK[layer(target)] <= RANK[layer(module)]
    ] == []


def test_imports_make_no_circle():
    order = graphlib.TopologicalSorter({module: imported_modules(tree) for module, tree in TREES.items()})
    assert set(order.static_order()) == set(TREES)


def test_no_module_reads_the_private_names_of_another():
    foreign = []
    for module, tree in TREES.items():
        nodes = list(ast.walk(tree))
        own = {"_replace", "_make", "_fields", "_asdict", "_getframe", "_exit"}  # the standard library's
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        for node in nodes:
            if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
                if isinstance(node, ast.Name) or ast.unparse(node.value) == "self":
                    own.add(getattr(node, "attr", None) or node.id)
        used = {node.attr for node in nodes if isinstance(node, ast.Attribute)} - own
        used |= {name.rpartition(".")[2] for name in imported_names(tree)}
        foreign += [f"{module} reads {name}" for name in used if is_private(name)]
    assert foreign == []


def test_the_public_names_are_the_listed_ones():
    assert sorted(name for names in ec._HOMES.values() for name in names) == sorted(ec.__all__)
    assert all(getattr(ec, name).__name__ == name for name in ec.__all__)
    assert [name for name in dir(ec) if name not in ec.__all__] == ["__version__"]
