import csv
import io
import json
import re

import networkx as nx
import pytest
from file_helpers import EXAMPLES, run
from helpers import cycle, is_proper
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec

MEETINGS = EXAMPLES / "meetings.csv"
OUTPUTS = ["out.csv", "out.json", "out.dot", "out.GraphML", "out.tsv", "out.xlsx", "out.parquet"]
AWKWARD = [
    "=1+1",
    "'=1+1",
    "@a",
    "-x",
    "-1",
    "+",
    " a",
    "a",
    "a\r\nb",
    '<&">',
    "\\",
    "\\n",
    "",
    "#",
    "é",
    "e\u0301",
    "\0",
    "\ud800",
    "x;y",
]


def rows(text):
    return list(csv.reader(io.StringIO(text, newline="")))


def test_color_prints_csv_and_a_summary():
    done = run("color", MEETINGS)
    header, *body = rows(done.stdout)
    assert (done.exit_code, header) == (0, ["source", "target", "color"])
    assert [row[:2] for row in body] == rows(MEETINGS.read_text())[1:]
    assert is_proper([row[:2] for row in body], [int(row[2]) for row in body])
    proof = re.escape("7 vertices, 10 edges: 4 colors, optimal (vertex 'Engineering' has degree 4). ")
    assert re.fullmatch(proof + r".+, [\d.]+ m?s\n", done.stderr)


@settings(max_examples=25)
@given(st.lists(st.integers(-(2**63), 2**63 - 1), min_size=2, max_size=9, unique=True))
def test_integers_are_printed_as_they_were_read(labels):
    lines = [f"{labels[0]},{label}" for label in labels[1:]]
    printed = run("color", "-", stdin="\n".join(lines)).stdout.splitlines()[1:]
    assert [line.rpartition(",")[0] for line in printed] == lines


def test_output_longer_than_a_chunk():
    lines = [f"{'a' * 3000}{i},{'a' * 3000}{i + 1}" for i in range(400)]
    printed = run("color", "-", stdin="\n".join(lines)).stdout.splitlines()[1:]
    assert [line[:-2] for line in printed] == lines


@pytest.mark.parametrize("output", OUTPUTS)
@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (json.dumps([[AWKWARD[0], name] for name in AWKWARD[1:]] + [[[1, 2], 3]]), []),
        ("1 1\n1 2\n2 1\n1 2\n", ["--bipartite"]),
        ("1 2\n1 2\n2 3\n3 3\n", []),
        ("source,target\n", []),
    ],
    ids=["awkward", "sides", "parallel", "empty"],
)
def test_verify_reads_back_every_format(tmp_path, content, flags, output):
    assert run("color", "-", "-o", tmp_path / output, *flags, stdin=content).stdout == ""
    done = run("verify", "-", tmp_path / output, *flags, stdin=content)
    assert (done.exit_code, done.stdout[:6]) == (0, "valid:")
    assert run("verify", MEETINGS, tmp_path / output).exit_code == 1


def test_no_cell_is_a_formula():
    printed = run("color", "-", stdin=json.dumps([["hub", name] for name in AWKWARD])).stdout
    cells = [row[1] for row in rows(printed)[1:]]
    assert len(set(cells)) == len(AWKWARD)
    assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == ["-1"]


def test_other_readers_open_our_files(tmp_path):
    names = ['<&">', "a\nb", "é"]
    for output in OUTPUTS:
        run("color", "-", "-o", tmp_path / output, stdin=json.dumps([["hub", name] for name in names]))
    colors = {
        v: color for _, v, color in nx.read_graphml(tmp_path / "out.GraphML").edges("hub", data="color")
    }
    assert {("hub", name): colors[name] for name in names} == ec.load(tmp_path / "out.json").as_dict()
    assert '"hub" -- "<&\\">" [label=' in (tmp_path / "out.dot").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("coloring", "code", "said"),
    [
        ("Color;Target;Source\nred;a;b\nblue;c;b\n", 0, "valid: 2 colors"),
        ("b c 0\na b 1\n", 0, "valid: 2 colors"),
        ("source,target,color\na,b,7\nb,c,7.0\n", 1, "both have color 7 at 'b'"),
        ("source,target,color\na,b,0\nb,c,\n", 1, "('b', 'c') has no color"),
        ("source,target,color\na,b,0\nc,d,0\n", 1, "\nnot in the graph, or colored twice: ('c', 'd')"),
        ("source,target\na,b\n", 2, "no column of colors"),
    ],
)
def test_verify_on_colorings_from_elsewhere(tmp_path, coloring, code, said):
    (tmp_path / "path.txt").write_text("a b\nb c\n")
    done = run("verify", tmp_path / "path.txt", "-", stdin=coloring)
    assert (done.exit_code, said in done.output) == (code, True)


@pytest.mark.parametrize(("last", "code"), [("b,a,2", 0), ("b,a,1", 1), ("a,c,2", 1)])
def test_verify_matches_rows_in_any_order(tmp_path, last, code):
    (graph := tmp_path / "graph.txt").write_text("a b\na b\nb c\n")
    assert run("verify", graph, "-", stdin=f"c,b,1\na,b,0\n{last}\n").exit_code == code


def test_a_conflict_in_a_saved_coloring_is_invalid(tmp_path):
    run("color", MEETINGS, "-o", tmp_path / "out.json")
    saved = {**json.loads((tmp_path / "out.json").read_text()), "colors": [0] * 10}
    done = run("verify", MEETINGS, "-", stdin=json.dumps(saved))
    assert (done.exit_code, "conflict" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("flags", "code", "said"),
    [
        (["--max-colors", 1], 1, "error: --max-colors 1 is too few"),
        (["--max-colors", 2], 1, "too few"),
        (["--max-colors", 2, "--solver", "greedy"], 3, "undecided"),
        (["--solver", "konig"], 2, "odd cycle"),
        (["--solver", "vising"], 2, "Did you mean 'vizing'"),
        (["--time-limit", "nan"], 2, "--time-limit must be"),
        (["--columns", "1"], 2, "two names or numbers"),
        (["--format", "dimacs"], 2, "stdin, line 1"),
        (["-o", "out.docx"], 2, "cannot write .docx"),
        (["-o", "no/such/out.csv"], 2, "No such directory"),
        (["--plot", "out.doc"], 2, "cannot draw"),
    ],
)
def test_exit_codes(flags, code, said):
    done = run("color", "-", *flags, stdin="".join(f"{u} {v}\n" for u, v in cycle(5)))
    assert (done.exit_code, done.stdout) == (code, "")
    assert said in done.stderr


def test_a_file_that_is_missing_or_would_be_lost(tmp_path):
    assert "gone.txt: No such file" in run("color", tmp_path / "gone.txt").stderr
    (file := tmp_path / "a.csv").write_text("1,2\n")
    assert (run("color", file, "-o", file).exit_code, file.read_text()) == (2, "1,2\n")


def test_a_wrong_command_gets_a_hint():
    assert "'edgecolor color'?" in run("colour").stderr
    assert f"'edgecolor color {__file__}'?" in run(__file__).stderr


def test_notes_name_flags():
    assert "taken for an edge. Use --header if" in run("info", "-", stdin="cat,dog\nx,y\n").stderr
    assert run("color", "-", "--header", stdin="cat,dog\nx,y\n").stdout == "source,target,color\nx,y,0\n"


def test_plot_and_progress(tmp_path):
    done = run("color", MEETINGS, "--plot", tmp_path / "a.svg", "--progress")
    assert "10/10" in done.stderr
    assert "<svg" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_info_solvers_and_help():
    assert run("info", MEETINGS).stdout == f"{ec.describe(MEETINGS)}\n"
    names = [line.split()[0] for line in run("solvers").stdout.splitlines()[1:]]
    assert names == list(ec.list_solvers())
    assert "round-robin" in run("--help").stdout
    assert run("paint").exit_code == 2
