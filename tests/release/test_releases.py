"""Programs written against a release keep working, and what it stored opens whole."""

import json
import pickle
from pathlib import Path

import pytest
from click.testing import CliRunner
from release.snapshot import contents, other_objects, results, surface

import edgecolor as ec
from edgecolor.cli.main import group


@pytest.fixture(params=sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda folder: folder.name)
def release(request):
    return request.param


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text())


def takes_every_old_call(old, new):
    """Old parameters keep their kind, their place and any default. New ones are optional."""
    required = {name for name, _, default in old if default is None}
    new = [[name, kind, None if name in required else default] for name, kind, default in new]
    names = [name for name, _, _ in old]
    positional = [row for row in old if row[1] != "KEYWORD_ONLY"]
    added = [row for row in new if row[0] not in names]
    return (
        all(row in new for row in old)
        and new[: len(positional)] == positional
        and all(default is not None for _, _, default in added)
    )


def test_functions_and_methods_take_the_released_calls(release):
    old, new = recorded(release, "surface"), surface()
    for name, parameters in old["functions"].items():
        assert takes_every_old_call(parameters, new["functions"][name]), name
    for name, members in old["classes"].items():
        assert set(old["bases"][name]) <= set(new["bases"][name])
        for member, parameters in members.items():
            today = new["classes"][name][member]
            assert today is None if parameters is None else takes_every_old_call(parameters, today), member
    for name, fields in old["records"].items():
        assert set(fields) <= set(new["records"][name])
    assert set(old["solvers"]) <= set(new["solvers"])


def test_commands_take_the_released_flags(release):
    new = surface()["commands"]
    for command, flags in recorded(release, "surface")["commands"].items():
        assert not any(flag["required"] for name, flag in new[command].items() if name not in flags)
        for name, flag in flags.items():
            today = new[command][name]
            assert set(flag["choices"]) <= set(today["choices"]), name
            assert flag | {"choices": []} == today | {"choices": []}, name


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("color triangle.txt", 0),
        ("verify triangle.txt good.csv", 0),
        ("verify triangle.txt bad.csv", 1),
        ("color triangle.txt --max-colors 2", 1),
        ("timetable lessons.csv --periods 1", 1),
        ("color missing.txt", 2),
        ("color triangle.txt --no-such-flag", 2),
        ("color triangle.txt --solver konig", 2),
        ("color triangle.txt --solver greedy --max-colors 2", 3),
    ],
)
def test_exit_codes(arguments, code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("triangle.txt").write_text("1 2\n2 3\n3 1\n")
    Path("good.csv").write_text("source,target,color\n1,2,0\n2,3,1\n3,1,2\n")
    Path("bad.csv").write_text("source,target,color\n1,2,0\n2,3,0\n3,1,2\n")
    Path("lessons.csv").write_text("teacher,group,hours\nMath,1a,2\n")
    assert CliRunner().invoke(group, arguments.split()).exit_code == code


def test_an_interrupt_exits_with_130(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("click.echo", lambda *_, err=False, **__: err or interrupt())
    assert CliRunner().invoke(group, ["solvers"]).exit_code == 130


def test_saved_colorings_open_whole(release):
    expected, files = recorded(release, "contents"), list((release / "saved").iterdir())
    assert files
    for file in files:
        result = ec.load(file)
        assert contents(result) == expected[file.stem]
        assert ec.verify(result.graph, result)


def test_pickles_open_whole_and_stay_usable(release, tmp_path):
    stored = pickle.loads((release / "objects.pickle").read_bytes())
    assert {name: contents(value) for name, value in stored.items()} == recorded(release, "contents")
    for value in stored.values():
        if isinstance(value, ec.EdgeColoring):
            assert ec.verify(value.graph, ec.color(value.graph))
            value.save(tmp_path / "again.json")
            assert contents(ec.load(tmp_path / "again.json")) == contents(value)
    assert stored["dynamic"].add_edge("c", "d")


def test_what_is_pickled_today_opens_whole():
    for value in (results() | other_objects()).values():
        assert contents(pickle.loads(pickle.dumps(value))) == contents(value)
