"""--distance and --hyperedges."""

import pytest
from file_helpers import run

import edgecolor as ec


@pytest.fixture
def cells(tmp_path):
    (tmp_path / "cells.txt").write_text("0 1 2\n2 3 4\n4 5 6\n6 7\n")
    return tmp_path / "cells.txt"


@pytest.mark.parametrize("name", ["out.csv", "out.json"])
def test_color_then_verify(cells, name):
    output = cells.with_name(name)
    done = run("color", cells, "--hyperedges", "--distance", "2", "-o", output)
    assert "4 hyperedges at distance 2: 3 colors, optimal (3 edges conflict pairwise)" in done.stderr
    assert run("verify", cells, output, "--hyperedges", "--distance", "2").stdout == "valid: 3 colors\n"
    too_far = run("verify", cells, output, "--hyperedges", "--distance", "3")
    assert (
        too_far.exit_code == 1
        and "(0, 1, 2) and (6, 7) both have color 0 within distance 3" in too_far.stdout
    )


def test_a_saved_result_knows_its_distance(cells):
    run("color", cells, "--hyperedges", "--distance", "3", "-o", cells.with_name("out.json"))
    assert ec.load(cells.with_name("out.json")).distance == 3


def test_info(cells):
    lines = run("info", cells, "--hyperedges", "--distance", "3").stdout.splitlines()
    assert {line[:14].strip(): line[14:] for line in lines} == {
        "vertices": "8",
        "hyperedges": "4",
        "edge size": "2 to 3",
        "max degree": "2",
        "distance": "3",
        "colors": "at least 4",
    }


@pytest.mark.parametrize(
    ("flags", "code", "message"),
    [
        (["--distance", "0"], 2, "--distance"),
        (["--solver", "vizing"], 2, "vizing needs edges with two ends each"),
        (["--distance", "2", "--max-colors", "2"], 1, "3 edges conflict pairwise"),
    ],
)
def test_refusals(cells, flags, code, message):
    done = run("color", cells, "--hyperedges", *flags)
    assert done.exit_code == code and message in done.stderr and not done.stdout
