"""Every example in the README, the manual and the docstrings runs.

``python`` blocks are executed and ``pycon`` blocks are doctests, in one namespace per page. In ``console``
blocks each ``$`` line is a command that must succeed and print what is shown, where ``...`` is a wildcard.
"""

import doctest
import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import edgecolor as ec
from edgecolor.solvers import registry

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
NOT_EXAMPLES = {"sh", "text", "json", "cython"}


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr(registry, "_solvers", dict(registry._solvers))


def run_doctest(text, namespace, name):
    test = doctest.DocTestParser().get_doctest(text, namespace, name, None, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
    namespace.update(test.globs)


def run_console(text):
    for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, _, shown = entry.partition("\n")
        done = subprocess.run(["bash", "-c", command], capture_output=True, encoding="utf-8", timeout=120)
        printed = done.stdout + done.stderr
        assert done.returncode == 0, f"{command}\n{printed}"
        assert not shown or doctest.OutputChecker().check_output(shown, printed, FLAGS), (
            f"{command}\n{printed}"
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page):
    namespace = {"__name__": "__main__"}
    for language, text in re.findall(
        r"^```(\w*)\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL
    ):
        if language == "python":
            exec(compile(text, page.name, "exec"), namespace)
        elif language == "pycon":
            run_doctest(text, namespace, page.name)
        elif language == "console":
            run_console(text)
        else:
            assert language in NOT_EXAMPLES


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.\w+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", ec.__all__)
def test_the_docstring_examples_of_a_public_name_run(name):
    public = getattr(ec, name)
    assert inspect.getdoc(public)
    members = (
        [getattr(public, key) for key in vars(public) if key[0] != "_"] if inspect.isclass(public) else []
    )
    for documented in (public, *members):
        run_doctest(inspect.getdoc(documented) or "", {}, name)
