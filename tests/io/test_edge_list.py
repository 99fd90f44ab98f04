import bz2
import csv
import gzip
import io
import itertools
import lzma
import random

import pytest
from file_helpers import edges_of, read, read_edges
from hypothesis import example, given
from hypothesis import strategies as st

import edgecolor as ec

EDGES = [("Zoë", "New York"), ("New York", "NA"), ("NA", "007"), ("007", "7")]
ROWS = "".join(f"{u},{v}\n" for u, v in EDGES)
CSV = "source,target\n" + ROWS
PATH = [(1, 2), (2, 3), (3, 4)]


def with_column(before="", after=""):
    return "".join(f"{before}{line}{after}\n" for line in ROWS.splitlines())


SAME = {
    "plain": CSV,
    "no header": ROWS,
    "mark": "\ufeff" + CSV,
    "utf-16": CSV.encode("utf-16"),
    "utf-16 unmarked": CSV.encode("utf-16-be"),
    "utf-32": CSV.encode("utf-32"),
    "crlf": CSV.replace("\n", "\r\n"),
    "cr": CSV.replace("\n", "\r"),
    "no final newline": CSV.rstrip(),
    "semicolons": CSV.replace(",", ";"),
    "tabs": CSV.replace(",", "\t"),
    "bars": CSV.replace(",", "|"),
    "sep line": "sep=:\n" + CSV.replace(",", ":"),
    "header case": " SOURCE , Target \n" + ROWS,
    "header words": "From Node,To Node\n" + ROWS,
    "comments": "# made by hand, once\n" + CSV + "#end\n",
    "empty rows": "\n" + CSV.replace("\n", "\n,\n  \n"),
    "spaces": CSV.replace(",", " ,  "),
    "quotes": '"' + CSV.replace(",", '", "').replace("\n", '"\n"')[:-1],
    "split accent": CSV.replace("ë", "e\u0308"),
    "no-break space": CSV.replace(" ", "\u00a0", 1),
    "empty first column": with_column(before=","),
    "empty column between": ROWS.replace(",", ",,"),
    "markdown": "|source|target|\n|---|:--|\n" + with_column("|", "|").replace(",", "|"),
    "reversed": "target,source\n" + "".join(f"{v},{u}\n" for u, v in EDGES),
    "gzip": gzip.compress(CSV.encode()),
    "bzip2": bz2.compress(CSV.encode()),
    "xz": lzma.compress(CSV.encode("utf-16")),
}


@pytest.mark.parametrize("name", ["links.CSV", "links"])
@pytest.mark.parametrize("variant", SAME)
def test_a_table_reads_the_same_however_it_was_saved(variant, name):
    assert read_edges(SAME[variant], name) == (EDGES, "")


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("My links,\n\n" + CSV, "line 1 was taken for a title: 'My links'"),
        ("source,target,weight\n" + with_column(after=",1.5"), "column 3 ('weight') was left out"),
        (with_column(after=",W").replace(",", ";").replace("W", "1,5"), "column 3 was left out"),
        ("id,source,target\n" + with_column(before="1,"), "column 1 ('id') was left out"),
        (CSV + "Total,4\n", "line 6: 'Total,4' is no edge"),
    ],
)
def test_what_is_left_out_is_noted_with_the_first_edge(text, left_out):
    edges, notes = read_edges(text, "links.csv")
    assert edges == EDGES
    assert left_out in notes and notes.endswith("The first edge is 'Zoë' - 'New York'.") and "\n" not in notes


@pytest.mark.parametrize(
    "text",
    [
        "# Nodes: 4\n# From\tTo\n1\t2\n2\t3\n3\t4\n",
        "\n 1 2 \n2\t3\n\n3   4 # the last",
        "1 2 {'weight': 3, 'a': 1}\n2 3 {}\n3 4 {'weight': 1, 'a': 2}\n",
        '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 4\n',  # R's row names
        "1 -> 2\n2 -> 3\n3 -> 4\n",
        "1\u00a02\n2 3\n3 4\n",
        "Source Node\tTarget Node\n1\t2\n2\t3\n3\t4\n",
        '"1","2"\n" 2","3"\n3,4\n',
    ],
)
def test_integer_lists(text):
    assert read_edges(text) == (PATH, "")


@pytest.mark.parametrize(
    ("text", "edges", "note"),
    [
        ("% sym unweighted\n% 3 4 4\n1 2  0.5\n2 3  7\n3 4  1e3\n", PATH, "column 3 was left out"),
        ("1 2\t5\n2 3\t6\n3 4\t7\n", PATH, "column 3 was left out"),
        ("1 2 0,5\n2 3 0,5\n3 4 1,5\n", PATH, "column 3 was left out"),
        ("alpha,beta\n1,2\n2,3\n3,4\n", PATH, "taken for a header"),
        ("Undirected graph of roads\n# x\n1 2\n2 3\n3 4\n", PATH, "line 1 was taken for a title"),
        ("Nodes: 4 Edges: 3\nA B\n1 2\n2 3\n3 4\n", PATH, "taken for a header"),
        ("% sym\n3 4 4\n1 2\n2 3\n3 4\n", PATH, "line 2: '3 4 4' was taken for counts"),
        ("4 3\n1 2\n2 3\n3 4\n", PATH, "taken for counts"),
        ("1 2 3\n2 3\n3 1\n", [(1, 2), (2, 3), (3, 1)], "line 1 has another number"),
        ("team_a,team_b\nx,y\n", [("x", "y")], "header=False"),
        ("date,home,away\nMon,x,y\n", [("x", "y")], "columns 2 and 3"),
        ("hero,comic\nAda,X\nBo,X\nBo,Y\n", [("Ada", "X"), ("Bo", "X"), ("Bo", "Y")], "taken for a header"),
        ("#Drug\tGene\nx\ty\n", [("x", "y")], "taken for a header"),
        ("gene1,gene2\nx,y\n", [("x", "y")], "taken for a header"),
        ("year,ORIGIN_AIRPORT,DEST_AIRPORT\n2001,x,y\n", [("x", "y")], "columns 2 and 3"),
        ("caller,callee,start_time,end_time\nx,y,1,2\n", [("x", "y")], "columns 1 and 2"),
        ("person_a,person_b,from,to\nx,y,1,2\n", [(1, 2)], "columns 3 and 4"),
        ("# id,source,target\n7,1,2\n8,2,3\n9,3,4\n", PATH, "columns 2 and 3"),
        (",0,1\n0,1,2\n1,2,3\n2,3,4\n", PATH, "columns 2 and 3"),
        ("0,1\nx,y\n", [("x", "y")], "taken for a header"),
        ("0,1\n0,1\n", [(0, 1), (0, 1)], "taken for an edge"),
        ("a,is,b\nb,is,c\nc,is,d\n", [("a", "b"), ("b", "c"), ("c", "d")], "columns 1 and 3"),
        ("".join(f"{at},7,{at + 2}\n" for at in range(6)), [(at, 7) for at in range(6)], "columns=(2, 3)"),
        ("12 20\n" + "".join(f"0 {at}\n" for at in range(1, 12)), [(0, at) for at in range(1, 12)], "counts"),
        ("| a | b |\n|---|---|\n| 1 | 2 |\n", [(1, 2)], "taken for a header"),
        ("cat,dog,km\nx,y,3\n", [("x", "y")], "taken for a header"),
        ("cat,dog\nx,y\n", [("cat", "dog"), ("x", "y")], "taken for an edge. Use header=True"),
        ("Exported,today\nsource,target\nx,y\n", [("x", "y")], "taken for a title"),
        ("source,target\nx,y\nsource,target\n", [("x", "y")], "line 3: 'source,target' is no"),
        ("a,b\nSmith, Jo,b\nb,c\n", [("a", "b"), ("Smith", "Jo"), ("b", "c")], "line 2 has another number"),
        ("a b\nNew York b\nb c\n", [("a", "b"), ("New", "York"), ("b", "c")], "line 2 has another number"),
        ("New York Rome\nNew York Oslo\n", [("New", "York")] * 2, "more than two words"),
        ("Rome,Oslo\noslo,Rome\n", [("Rome", "Oslo"), ("oslo", "Rome")], "'oslo' and 'Oslo' are different"),
        ("1.0,2\n2.0,1\n", [("1.0", "2"), ("2.0", "1")], "'2.0' and '2' are different"),
        ("1,2\n2,3\nTotal,3\n", [("1", "2"), ("2", "3"), ("Total", "3")], "line 3: 'Total' was read as a"),
        ("a #b\n#b c\n", [("a", "#b")], "line 2 was taken for a comment"),
        (CSV.encode("cp1252"), EDGES, "read as Windows-1252: 'Zoë'"),
        ("1 2\n2 1\n1 2\n3 3\n", [(1, 2), (1, 2)], "merged 1 repeated pair"),
        ("1 2\n3 3\n", [(1, 2)], "dropped 1 self-loop"),
        ("", [], "no edges"),
        ("source,target\n", [], "no edges"),
    ],
)
def test_every_guess_is_noted(text, edges, note):
    found, notes = read_edges(text)
    assert found == edges
    assert note in notes


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a,b\nb,c\n", [("a", "b"), ("b", "c")]),
        ("team1,team2\nteam3,team4\n", [("team1", "team2"), ("team3", "team4")]),
        ("source a\nsource target\na target\n", [("source", "a"), ("source", "target"), ("a", "target")]),
        ("v3 v1\nv1 v2\n", [("v3", "v1"), ("v1", "v2")]),
        ("a b\ni j\nk l\n", [("a", "b"), ("i", "j"), ("k", "l")]),
        ("Team A,Team B\nTeam C,Team D\n", [("Team A", "Team B"), ("Team C", "Team D")]),
        ("Cy\tAnn\nBob\tAnn\n", [("Cy", "Ann"), ("Bob", "Ann")]),  # "Cy" is valid graph6
        ("1 3 1\n2 3 1\n", [(1, 3), (2, 3)]),
        ("4 2\n0 4\n0 3\n", [(4, 2), (0, 4), (0, 3)]),
        ("s,1\n1,t\n", [("s", "1"), ("1", "t")]),
        ("#a,#b\n#b,%c\n", [("#a", "#b"), ("#b", "%c")]),
        ('"Smith, Jo","a ""b"""\n"Al" B,"Smith, Jo"\n', [("Smith, Jo", 'a "b"'), ('"Al" B', "Smith, Jo")]),
        ('"New York" Rome\nRome Oslo\n', [("New York", "Rome"), ("Rome", "Oslo")]),
        (f"-5 {2**63}\n{-(2**63)} {2**70}\n", [(-5, 2**63), (-(2**63), 2**70)]),
        ("-0 0\n0 +1\n", [("-0", "0"), ("0", "+1")]),
    ],
)
def test_every_row_is_an_edge_and_labels_stay_as_typed(text, edges):
    assert read_edges(text)[0] == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source,target\na,b\n\nBerlin\n", "line 4: expected 2 columns, found 1: 'Berlin'"),
        ("Berlin\na,b\n", "line 1: expected 2 columns, found 1: 'Berlin'"),
        ("7\n1 2\n2 3\n", "line 1: expected 2 columns"),
        ("1 2\r3\r", "line 2: expected 2 columns"),
        ("1\t2\t5\n2\t\t6\n", "line 2: expected a vertex in each of columns 1 and 2"),
        ('a,b\n"b\nb",c\nd\n', "line 4: expected 2 columns"),
        ('a,b\n"b,c\nc,"d"\n', "line 2: a quote is opened and not closed"),
        ('a,b\n" ",b\n', "line 2: a vertex is only white space"),
        ("a,b\nズシゲ,c\n".encode("cp932"), "line 2: the text is neither UTF-8"),
        ("a,b\nМосква,Киев\n".encode("cp1251"), "line 2: the text is neither UTF-8"),
        (b"a,b\nc\0,d\n", "line 2: a NUL byte"),
        (b"PK\x03\x04rest", "workbook"),
        (gzip.compress(CSV.encode(), mtime=0)[:-9], "damaged or incomplete archive"),
    ],
)
def test_errors_name_the_cause_and_the_line(text, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(text)


def test_options_settle_what_is_ambiguous():
    assert read_edges("cat,dog\nx,y\n", header=True) == ([("x", "y")], "")
    assert read_edges("source,target\nx,y\n", header=False) == ([("source", "target"), ("x", "y")], "")
    assert read_edges("4 3\n1 2\n2 3\n1 4\n", header=False) == ([(4, 3), (1, 2), (2, 3), (1, 4)], "")
    assert read_edges("q,1,a,2,b,\nq,1,b,,c,\n", columns=(3, 5)) == ([("a", "b"), ("b", "c")], "")
    assert read_edges("Trips\nn,Stop A,Stop B\n1,x,y\n", columns=("stop b", "Stop A")) == ([("y", "x")], "")
    assert read_edges("Москва,Киев\n".encode("cp1251"), encoding="cp1251") == ([("Москва", "Киев")], "")
    assert read_edges("a,1 b,2\nb,2 c,3\n", format="edgelist")[0] == [("a,1", "b,2"), ("b,2", "c,3")]
    assert read_edges("1 2\n2 1\n", repeats="keep")[0] == [(1, 2), (2, 1)]
    with pytest.raises(ec.InvalidGraphError, match="line 2"):
        read("1 2\n3 3\n", loops="raise")
    with pytest.raises(ec.InvalidGraphError, match="Line 1 has 'a', 'b'"):
        read("a,b\n1,2\n", columns=("a", "c"))


@pytest.mark.parametrize(
    "options",
    [
        {"columns": (0, 1)},
        {"columns": (2, 2)},
        {"columns": "ab"},
        {"format": "xls"},
        {"encoding": "klingon"},
        {"header": "yes"},
    ],
)
def test_bad_options(options):
    with pytest.raises(ValueError, match=next(iter(options)).rstrip("s")):
        read("1 2\n", **options)


@pytest.mark.parametrize(
    ("text", "options", "num_vertices"),
    [
        ("% bip unweighted\n1 1\n1 2\n2 1\n", {}, 4),
        ("a,a\na,b\nb,a\n", {"bipartite": True}, 4),
        ("3 2 3\n0 0\n0 1\n1 0\n", {}, 5),
        ("3 2 3\n0 0\n0 1\n1 0\n", {"format": "library-checker"}, 5),
    ],
)
def test_separate_sides(text, options, num_vertices):
    graph, _ = read(text, **options)
    assert (graph.num_vertices, graph.num_edges, graph.max_degree) == (num_vertices, 3, 2)


def test_library_checker_counts_are_checked():
    assert read("2 2 0\n", format="library-checker")[0].num_vertices == 4
    with pytest.raises(ec.InvalidGraphError, match="line 3: the ends must be below 2 and 2"):
        read("2 2 2\n0 0\n2 1\n", format="library-checker")


NAMES = st.text(' ,;"\n#ab7é', min_size=1, max_size=12).map(lambda name: f"x{name}x")


@given(st.lists(st.tuples(NAMES, NAMES).filter(lambda pair: pair[0] != pair[1])), st.sampled_from(",;\t"))
@example([("x7x", "x;x"), ("x,x", "x7x"), ("x\nx", "x7x")], ";")
@example([("xa,x", "xb# ;abb#x"), ("x,x", "xé;#; \nébx")], ";")
def test_reads_what_the_csv_module_writes(pairs, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("source", "target"), *pairs])
    assert edges_of(read(text.getvalue(), "a.csv", repeats="keep")[0]) == pairs


@pytest.mark.parametrize("spell", [int, chr, "v{}".format, "gene{}".format])
def test_small_lists_without_a_header_lose_no_edge(spell):
    rng = random.Random(0)
    for _ in range(150):
        vertices = range(97, 105) if spell is chr else range(1, rng.choice([4, 6, 12]))
        pairs = list(itertools.combinations(map(spell, vertices), 2))
        edges = [tuple(rng.sample(pair, 2)) for pair in rng.sample(pairs, rng.randint(1, min(len(pairs), 9)))]
        weights, separator = rng.randrange(3), rng.choice(",\t")
        rows = [[*edge, *rng.choices(range(1, 10), k=weights)] for edge in edges]
        assert read_edges("".join(separator.join(map(str, row)) + "\n" for row in rows))[0] == edges


def test_a_matrix_whose_rows_are_too_long_to_sample():
    rows = (" ".join(f"{abs(row - column):.18e}" for column in range(120)) for row in range(120))
    assert read("\n".join(rows))[0].num_edges == 120 * 119 // 2


def test_many_names_keep_their_identity():
    pairs = [(f"vertex number {i % 5000}", f"w{i * 7 % 3001}") for i in range(12000)]
    assert read_edges("".join(f"{u},{v}\n" for u, v in pairs))[0] == pairs


def test_a_vertex_called_total_keeps_its_edge_in_the_middle_of_a_list(tmp_path):
    (tmp_path / "words.txt").write_text("a b 1\ntotal table 4.52\nb c 2\nc d 3\nd a 1.5\n")
    with pytest.warns(ec.EdgeColorWarning, match="column 3 was left out"):
        assert ec.read(tmp_path / "words.txt").num_edges == 5
