"""What a release promises: its public surface, and what it stores.

Run this with a release's own build to record that release: ``python snapshot.py FOLDER``. The tests run the
same functions on today's build, and compare.
"""

import datetime
import inspect
import json
import pickle
import sys
from fractions import Fraction
from pathlib import Path

import click
import networkx as nx
import numpy as np

import edgecolor as ec
from edgecolor.cli.main import group

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]
RESULT_FIELDS = ("num_colors", "max_degree", "lower_bound", "optimal", "certificate", "solver", "reason")


def parameters(function):
    """Rows of name, kind and default."""
    return [
        [name, parameter.kind.name, None if parameter.default is parameter.empty else repr(parameter.default)]
        for name, parameter in inspect.signature(function).parameters.items()
    ]


def members(cls):
    """The parameters of each method, and None for any other attribute."""
    own = [base for base in cls.__mro__ if base.__module__.startswith("edgecolor")]
    protocols = ("__init__", "__getitem__", "__contains__", "__len__", "__bool__")
    names = {name for base in own for name in (*vars(base), *vars(base).get("__annotations__", ()))}
    found = {name: getattr(cls, name, None) for name in sorted(names) if name[0] != "_" or name in protocols}
    return {name: parameters(value) if inspect.isfunction(value) else None for name, value in found.items()}


def flags(command):
    return {
        name: {
            "takes": None if getattr(option, "is_flag", False) else option.type.name,
            "choices": list(getattr(option.type, "choices", ())),
            "default": repr(option.default) if type(option.default) in (int, str) else None,
            "required": option.required,
        }
        for option in command.params
        for name in (*option.opts, *option.secondary_opts)
    }


def surface():
    """Every public name, member, parameter, solver, command and flag."""
    public = {name: getattr(ec, name) for name in ec.__all__}
    report = ec.verify(TRIANGLE, [0, 0, 1])
    records = [report, report.conflicts[0], ec.describe([]), ec.timetable([]), ec.list_solvers()["auto"]]
    classes = {name: value for name, value in public.items() if inspect.isclass(value)}
    context = click.Context(group)
    return {
        "functions": {name: parameters(value) for name, value in public.items() if name not in classes},
        "classes": {name: members(cls) for name, cls in classes.items()},
        "bases": {name: [base.__name__ for base in cls.__mro__] for name, cls in classes.items()},
        "records": {type(record).__name__: sorted(members(type(record))) for record in records},
        "solvers": list(ec.list_solvers()),
        "commands": {name: flags(group.get_command(context, name)) for name in group.list_commands(context)},
    }


def results():
    """One of each kind of labels, of alignment with the input, and of certificate."""
    keyed = nx.MultiGraph([(0, 1, "x", {}), (0, 1, "y", {}), (1, 2, "x", {})])
    odd_labels = [("007", 7), (7, (0, 1)), (2**70, Fraction(1, 3)), (b"x", datetime.date(2024, 2, 29))]
    return {
        "empty": ec.color([]),
        "array": ec.color(np.array([[0, 1], [1, 2], [2, 3]])),
        "far-integers": ec.color([(10, -5), (10, 10**12)]),
        "labels": ec.color(odd_labels),
        "overfull": ec.color(TRIANGLE),
        "exhaustive": ec.color(nx.petersen_graph()),
        "unproven": ec.color([(0, 1), (2, 3), (3, 4), (1, 4)], solver="greedy"),
        "merged": ec.color([(0, 1), (1, 0), (2, 2), (1, 2)], repeats="merge", loops="drop"),
        "sides": ec.color(ec.Graph.bipartite([(1, 1), (1, 2), (2, 1)])),
        "keys": ec.color(keyed),
        "capacity": ec.balanced([(0, 1), (2, 3), (4, 5)], max_class_size=1),
        "fixed": ec.extend(TRIANGLE, {0: 7}),
        "forbidden": ec.extend([(0, 1), (1, 2)], {}, {1: [0]}),
    }


def raised(call, *arguments, **options):
    try:
        call(*arguments, **options)
    except ec.EdgeColorError as error:
        return error
    raise AssertionError("no error")


def other_objects():
    """All else that a user may have pickled."""
    tagged = ec.Graph(TRIANGLE)
    tagged.title = "a user's own attribute"
    return {
        "graph": tagged,
        "sided graph": ec.Graph.bipartite([(1, 1), (1, 2)]),
        "certificate": ec.color(TRIANGLE).certificate,
        "dynamic": ec.DynamicColoring(TRIANGLE),
        "timetable": ec.timetable([("Math", "1a", 2), ("Art", "1a", 1)]),
        "description": ec.describe(TRIANGLE),
        "valid report": ec.verify(TRIANGLE, [0, 1, 2]),
        "invalid report": ec.verify(TRIANGLE, ["red", "red", None]),
        "solver": ec.list_solvers()["konig"],
        "infeasible": raised(ec.color, TRIANGLE, max_colors=2),
        "undecided": raised(ec.color, TRIANGLE, solver="greedy", max_colors=2),
        "not applicable": raised(ec.color, TRIANGLE, solver="konig"),
    }


def contents(value):
    """All that the public attributes of an object tell."""
    if isinstance(value, ec.EdgeColoring):
        views = [value.colors.tolist(), value.as_dict(), value.classes(), contents(value.graph)]
        return repr([*(getattr(value, field) for field in RESULT_FIELDS), *views])
    if isinstance(value, ec.Graph):
        return repr([value, value.labels, value.endpoints.tolist(), getattr(value, "title", None)])
    if isinstance(value, ec.DynamicColoring):
        return repr(value.as_dict())
    details = ("rows", "conflicts", "uncolored", "certificate", "witness", "result")
    return repr([value, *(contents(getattr(value, name)) for name in details if hasattr(value, name))])


def record(folder):
    colorings = results()
    stored = colorings | other_objects()
    (folder / "objects.pickle").write_bytes(pickle.dumps(stored))
    (folder / "saved").mkdir(exist_ok=True)
    for name, result in colorings.items():
        result.save(folder / "saved" / f"{name}.json")
    expected = {name: contents(value) for name, value in stored.items()}
    for name, parts in (("contents", expected), ("surface", surface())):
        lines = [f"{json.dumps(key)}: {json.dumps(part)}" for key, part in parts.items()]
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
