import csv
from collections import Counter

import pytest
from click.testing import CliRunner

from edgecolor.cli.main import group

PATH = "source,target,Profit,slot\na,b,1,\nb,c,5,3\nc,d,1.5,\n"
CELLS = "v1,v2,v3,gain,slot\na,b,c,1,\nc,d,e,5,2\ne,f,a,1,\n"


def run(text, flags):
    return CliRunner().invoke(group, ["color", "-", *flags.split()], input=text, catch_exceptions=False)


def colors(text, flags):
    done = run(text, flags)
    assert done.exit_code == 0, done.stderr
    return [int(row["color"]) for row in csv.DictReader(done.stdout.splitlines())]


def test_pack():
    assert colors(PATH, "--pack 1") == [0, -1, 0]
    assert colors(PATH, "--pack 0") == [-1, -1, -1]
    for flags in ("--weights profit", "--weights 3", "--weights Profit --keep-columns"):
        assert colors(PATH, f"--pack 1 {flags}") == [-1, 0, -1]
    assert colors(PATH, "--pack 2 --weights profit --distance 2") in ([-1, 0, 1], [-1, 1, 0])
    assert (
        "3 edges: 1 fit into 1 color, 2 left out, weight 5 of 7.5" in run(PATH, "--pack 1 --weights 3").stderr
    )
    assert sorted(colors("0 1 2\n2 3 4\n4 5 0\n", "--pack 2 --hyperedges")) == [-1, 0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "a;b;1,5\nb;c;3,250\nc;d;1\n",
        "a;b;1,500.5\nb;c;3,250\nc;d;2\n",
        "a;b;1.200,5\nb;c;3.250\nc;d;２\n",
        "a;b;1,5\nb;c;3 250\nc;d;900\n",
        "a b 1e0\nb c 3\nc d .5\n",
    ],
)
def test_weights_as_people_write_them(text):
    assert colors(text, "--pack 1 --weights 3") == [-1, 0, -1]


def test_fixed():
    assert colors(PATH, "--fixed slot") == [0, 3, 0]
    assert colors(PATH.replace("1,\n", "1,NA\n").replace(",3", ",3.0"), "--fixed slot") == [0, 3, 0]
    assert sorted(colors(PATH, "--fixed slot --distance 2")) == [0, 1, 3]
    assert "optimal (an edge is fixed to color 3)" in run(PATH, "--fixed slot").stderr
    assert run(PATH, "--fixed slot --max-colors 3").exit_code == 1
    packed = run(PATH, "--pack 1 --weights profit").stdout
    assert colors(packed, "--fixed color") == [1, 0, 1]


def test_max_class_size():
    games = "".join(f"t{a},t{b}\n" for a in range(6) for b in range(a))
    assert sorted(Counter(colors(games, "--max-class-size 2 --max-colors 9")).values()) == [1] + [2] * 7
    assert "8 colors, optimal (7 classes of that size" in run(games, "--max-class-size 2").stderr
    done = run(games, "--max-class-size 2 --max-colors 7")
    assert done.exit_code == 1 and "--max-colors 7 is too few" in done.stderr
    assert len(set(colors(games, "--max-class-size 2 --distance 2"))) == 15
    assert len(set(colors("0 1 2\n3 4 5\n6 7 8\n", "--max-class-size 2 --hyperedges"))) == 2


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (PATH, "--weights profit", "Give both"),
        (PATH, "--pack 1 --fixed slot", "--fixed and --pack do not go together"),
        (PATH, "--max-class-size 1 --pack 1", "do not go together"),
        (PATH, "--fixed slot --solver greedy", "no --solver"),
        (PATH, "--pack 1 --max-colors 2", "Leave out --max-colors"),
        (PATH, "--pack 1 -o out.json", "only a table"),
        (PATH, "--pack 1 --proof out", "does not go with --pack"),
        (PATH, "--pack -1", "--pack"),
        (PATH, "--max-class-size 0", "--max-class-size"),
        (PATH, "--pack 1 --weights cost", "no column 'cost'"),
        (
            PATH,
            "--pack 1 --weights slot",
            "row 1 of the edges, ['a', 'b', '1', '']: column 'slot' has nothing",
        ),
        (PATH.replace("5,3", "-5,3"), "--pack 1 --weights 3", "row 2 of the edges"),
        (PATH.replace("1.5", "NaN"), "--pack 1 --weights 3", "has 'NaN'"),
        ("a;b;1,500\nb;c;7\n", "--pack 1 --weights 3", "decimals or thousands"),
        ("a;b;1,5\nb;c;1.700\n", "--pack 1 --weights 3", "decimal comma"),
        ("1 2\n2 3\n", "--pack 1 --weights 2", "holds vertices"),
        (PATH, "--fixed profit", "has '1.5', but a fixed color"),
        (PATH.replace("1,\n", "1,3\n"), "--fixed slot", "meet at vertex 'b'"),
        ("p edge 2 1\ne 1 2\n", "--fixed 3", "no columns"),
    ],
)
def test_refusals(text, flags, message):
    done = run(text, flags)
    assert (done.exit_code, done.stdout) == (2, "") and message in done.stderr


def test_columns_beside_hyperedges():
    assert colors(CELLS, "--hyperedges --pack 1 --weights gain") == [-1, 0, -1]
    assert colors(CELLS, "--hyperedges --fixed slot")[1] == 2
    assert colors("0 1 2 4\n3 4 5 9\n5 6 7 4\n", "--hyperedges --pack 1 --weights 4") == [0, 0, -1]
