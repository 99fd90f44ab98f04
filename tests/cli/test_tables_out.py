"""Workbooks, Parquet, hyperedges and --keep-columns."""

import datetime
import json

import openpyxl
import pyarrow as pa
import pytest
from file_helpers import run, saved
from pyarrow import parquet

from edgecolor.io.results import xlsx

TEXTS = ["=1+1", "{=A1}", "http://example.org", "007", "<r><t>x</t></r>", "_x0041_", " a "]
GAMES = 'id;from;to;km;note\n007;a;b;1.5;=1+1\n8;b;a;-2;\n9;c;c;3;"x;y"\n10;b;c;4;-3,5\n'


def test_text_in_a_workbook_stays_text(tmp_path):
    star = json.dumps([["hub", text] for text in TEXTS])
    run("color", "-", "-o", tmp_path / "a.xlsx", stdin=star)
    header, *rows = openpyxl.load_workbook(tmp_path / "a.xlsx").active.rows
    assert [cell.value for cell in header] == ["source", "target", "color"]
    assert [row[1].value.replace("_x005F", "") for row in rows] == TEXTS
    assert {(row[1].data_type, row[1].hyperlink, row[2].data_type) for row in rows} == {("s", None, "n")}
    assert run("verify", "-", tmp_path / "a.xlsx", stdin=star).exit_code == 0


def test_what_a_sheet_cannot_hold_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_ROWS", 3)
    for content, said in (
        ("1 2\n2 3\n3 4\n", "ends at 3 rows"),
        (f"a,{'b' * 40_000}\n", "32,767 characters"),
    ):
        done = run("color", "-", "-o", tmp_path / "a.xlsx", stdin=content)
        assert (done.exit_code, said in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_parquet_keeps_the_type_of_the_labels(tmp_path):
    run("color", "-", "-o", tmp_path / "a.parquet", stdin="5 7\n")
    assert parquet.read_table(tmp_path / "a.parquet").to_pylist() == [{"source": 5, "target": 7, "color": 0}]


@pytest.mark.parametrize("output", ["a.csv", "a.tsv", "a.xlsx", "a.parquet", "a.json"])
@pytest.mark.parametrize("edges", [[["=a", "b,", ""], ["b,"], [], ["b,", "c"]], [[*range(150)], [1, 2, 200]]])
def test_hyperedges_are_written_and_verified(tmp_path, edges, output):
    flags, path = ("-", "--hyperedges"), tmp_path / output
    assert run("color", *flags, "-o", path, stdin=json.dumps(edges)).exit_code == 0
    assert run("verify", *flags, path, stdin=json.dumps(edges)).stdout.startswith("valid")
    if output != "a.xlsx":
        assert run("verify", *flags, path, stdin=json.dumps([edges[0][1:], *edges[1:]])).exit_code == 1


def test_a_coloring_of_hyperedges_from_elsewhere(tmp_path):
    (cells := tmp_path / "cells.json").write_text("[[1, 2, 3], [3, 4]]")
    assert run("verify", cells, "-", "--hyperedges", stdin="4 3 red\n3 2 1 blue\n").exit_code == 0
    assert "both have color" in run("verify", cells, "-", "--hyperedges", stdin="4 3 0\n3 2 1 0\n").stdout
    assert "cannot hold hyperedges" in run("color", cells, "--hyperedges", "-o", tmp_path / "a.dot").stderr


def test_keep_columns_gives_every_row_back():
    lines = run("color", "-", "--keep-columns", stdin=GAMES).stdout.splitlines()
    rows, colors = zip(*(line.rsplit(",", 1) for line in lines), strict=True)
    assert rows == (
        "id,from,to,km,note",
        "007,a,b,1.5,'=1+1",
        "8,b,a,-2,",
        '9,c,c,3,"x;y"',
        '10,b,c,4,"-3,5"',
    )
    assert colors in (("color", "0", "0", "", "1"), ("color", "1", "1", "", "0"))


def test_keep_columns_keeps_types(tmp_path):
    run("color", "-", "--keep-columns", "-o", tmp_path / "a.xlsx", stdin=GAMES)
    assert list(openpyxl.load_workbook(tmp_path / "a.xlsx").active.values)[1][:5] == (
        "007",
        "a",
        "b",
        1.5,
        "=1+1",
    )
    row = {"day": datetime.date(2024, 5, 1), "source": "1", "target": "2", "color": "red"}
    table = saved(lambda file: parquet.write_table(pa.Table.from_pylist([row]), file))
    run("color", "-", "--keep-columns", "-o", tmp_path / "a.parquet", stdin=table)
    assert parquet.read_table(tmp_path / "a.parquet").to_pylist() == [{**row, "edge_color": 0}]


@pytest.mark.parametrize("output", ["a.csv", "a.parquet"])
@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (GAMES, []),
        ("1 2 0.5\n2 3 0.5\n", []),
        ("x,p,y,q\n1,a,1,b\n1,b,1,c\n", ["--columns", "q,p"]),
        ("9 1 1\n9 2 1\n", ["--columns", "3,2", "--bipartite"]),
        ("source,target,color\na,b,red\nb,c,red\n", []),
        ("1 2 3 0.5\n3 4 5 1.5\n", ["--hyperedges"]),
        ("1 2 3\n3 4\n", ["--hyperedges"]),
        ("id,p,q,r,weight\n1,1,2,3,4\n2,3,4,,1\n", ["--hyperedges"]),
        ("p,q,r,s\na,b,c,a\nc,d,e,a\n", ["--hyperedges", "--columns", "p,q,r"]),
        ("a,b\na,b\nb,c\n", ["--repeats", "merge", "--no-header"]),
    ],
)
def test_verify_reads_kept_columns(tmp_path, content, flags, output):
    assert run("color", "-", "--keep-columns", "-o", tmp_path / output, *flags, stdin=content).exit_code == 0
    assert run("verify", "-", tmp_path / output, *flags, stdin=content).stdout == "valid: 2 colors\n"


def test_keep_columns_needs_tables(tmp_path):
    assert "not a table" in run("color", "-", "--keep-columns", stdin="p edge 2 1\ne 1 2\n").stderr
    assert "writes a table" in run("color", "-", "--keep-columns", "-o", tmp_path / "a.dot").stderr


def test_schedules_as_workbooks_and_parquet(tmp_path):
    run("timetable", "-", "-o", tmp_path / "a.xlsx", stdin="teacher,group,hours\n=A,7a,1\n")
    assert list(openpyxl.load_workbook(tmp_path / "a.xlsx").active.values)[1:] == [("=A", "7a", 0)]
    run("round-robin", "a", "b", "c", "-o", tmp_path / "a.parquet")
    assert parquet.read_table(tmp_path / "a.parquet")["round"].to_pylist() == [0, 1, 2]
