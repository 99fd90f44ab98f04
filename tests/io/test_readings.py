"""Tables as people type them. The files and their right values are model-made."""

import csv
import io
import itertools
import json
import random
import re

import networkx as nx
import pytest
from file_helpers import edges_of, read, read_edges, run
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec

NAMES = [("a", "b", "c", "d"), (0, 1, 2, 3), ("New York", "San Jose", "Zoë", "Saint-Denis")]
PAIRS = [(0, 1), (1, 2), (2, 0), (0, 3)]
MATRIX = [[0, 1, 1, 1], [1, 0, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0]]


def unordered(edges):
    return sorted(sorted(map(repr, edge)) for edge in edges)


def assert_reads(text, names, name="graph.txt", **options):
    """Every file here holds a triangle with one more edge."""
    edges, notes = read_edges(text, name, **options)
    assert unordered(edges) == unordered((names[u], names[v]) for u, v in PAIRS), text
    return notes


def typed(form, names, between="\n"):
    rows = (form.format(names[u], names[v], n=n, day=f"2024-05-0{n}") for n, (u, v) in enumerate(PAIRS, 1))
    return between.join(rows) + "\n"


@pytest.mark.parametrize("names", NAMES)
def test_clean_pairs_get_no_note(names):
    links = [" - ", " -- ", "->", " → ", " v ", " vs. ", ": ", " and ", " / ", ",", "\t", "    "]
    brackets = ["({}, {})", "[{},{}],", "('{}', '{}')", "{n}. {} - {}", "- {}, {}", "{} -> {};"]
    for form in ["{}" + link + "{}" for link in links] + brackets:
        assert assert_reads(typed(form, names), names) == "", form
    for header in ["from,to", "Origen,Destino", "Von,Nach", "Player 1,Player 2", "u,v", "起点,终点"]:
        assert assert_reads(f"{header}\n" + typed("{},{}", names), names, "graph.csv") == "", header


@pytest.mark.parametrize("names", NAMES)
def test_whatever_else_a_line_holds_is_noted(names):
    forms = [
        "{day},{},{}",
        "{},{},{n}.5",
        "{} - {}: {n}",
        "{day} {} v {}",
        "({}, {}, 7)",
        "Game {n}: {} v {}",
    ]
    for form in forms:
        assert "left out" in assert_reads(typed(form, names), names), form
    for header, form in [("Round,White,Black", "{n},{},{}"), ("Home,Home Goals,Away", "{},{n},{}")]:
        assert "left out" in assert_reads(f"{header}\n" + typed(form, names), names), header
    for between, form in [(", ", "{} - {}"), ("; ", "{},{}"), (", ", "({}, {})")]:
        assert "from one line" in assert_reads(typed(form, names, between), names), form


@pytest.mark.parametrize("names", NAMES[:2])
@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("4\n", ""),
        ("4 4\n", ""),
        ("Edge list\n", ""),
        ("Round 1\n", "Round 2\n"),
        ("Vertices: {} {} {} {}\nEdges:\n", "END\n"),
        ("{} Oslo\n{} Rome\n{} Lima\n{} Kyiv\n#\n", ""),
        ("", "Total 4 edges\n"),
    ],
)
def test_lines_around_the_edges(above, below, names):
    assert "The first edge is" in assert_reads(above.format(*names) + typed("{} {}", names) + below, names)


@pytest.mark.parametrize("names", NAMES)
def test_lists_of_neighbors(names):
    for lists in ([[1, 2, 3], [0, 2], [0, 1], [0]], [[1, 2, 3], [2], [], []]):
        rows = [(names[vertex], [names[other] for other in others]) for vertex, others in enumerate(lists)]
        for after, between in [(": ", ", "), (" -> ", ", "), (",", ","), ("\t", "\t"), (",", ";")]:
            text = "".join(f"{vertex}{after}{between.join(map(str, others))}\n" for vertex, others in rows)
            assert "neighbors" in assert_reads(text, names)
        assert_reads(repr(dict(rows)), names)


def test_adjlist_keeps_vertices_without_neighbors():
    original = nx.gnm_random_graph(300, 500, seed=0)
    text = "\n".join(nx.generate_adjlist(original))
    for name, note in (("a.adjlist", ""), ("a.txt", "each row was read as a vertex and its neighbors")):
        graph, notes = read(text, name)
        assert (graph.labels, edges_of(graph)) == (tuple(original), list(original.edges))
        assert note in notes and bool(note) == bool(notes)
    assert read("a: b\nc:\n")[0].labels == ("a", "b", "c")


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize(("one", "zero"), [("1", "0"), ("x", ""), ("2.5", "-"), ("7", "inf")])
def test_matrices_keep_their_labels(names, one, zero):
    for corner, is_half in itertools.product(["", "From"], [False, True]):
        rows = [
            [one if cell and (not is_half or j > i) else zero for j, cell in enumerate(row)]
            for i, row in enumerate(MATRIX)
        ]
        lines = [[corner, *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
        if isinstance(names[0], str) or not is_half:
            notes = assert_reads("".join(",".join(map(str, line)) + "\n" for line in lines), names)
            assert "adjacency matrix" in notes and "\n" not in notes


@pytest.mark.parametrize(
    "text",
    [
        "0,1,1,1\n1,0,1,0\n1,1,0,0\n1,0,0,0\n",
        "4\n0 5 3 2\n5 0 1 0\n3 1 0 0\n2 0 0 0\n",
        "[[0 1 1 1]\n [1 0 1 0]\n [1 1 0 0]\n [1 0 0 0]]\n",
        "0,1,2,0\n1,2,0,3\n",
        "source,0,1,2,0\ntarget,1,2,0,3\n",
        "5,4\n0,1\n1,2\n2,0\n0,3\n",
        "0-1-2-0-3\n",
        "G.add_edge(0, 1)\nG.add_edge(1, 2)\nG.add_edge(2, 0)\nG.add_edge(0, 3)\n",
        "CZ 0 1\nCZ 1 2\nCZ 2 0\nCZ 0 3\n",
        "V = {0, 1, 2, 3}\nE = {(0, 1), (1, 2), (2, 0), (0, 3)}\n",
        "id,label\n0,A\n1,B\n2,C\n3,D\n\nsource,target\n0,1\n1,2\n2,0\n0,3\n",
        "||0|1|2|3|\n|-|-|-|-|-|\n|0|0|1|1|1|\n|1|1|0|1|0|\n|2|1|1|0|0|\n|3|1|0|0|0|\n",
        "```csv\n0,1\n1,2\n2,0\n0,3\n```\n",
        "e1,0,1\ne2,1,2\ne3,2,0\ne4,0,3\n",
        json.dumps(MATRIX),
        "[[1, 2, 3], [0, 2], [0, 1], [0]]",
        '["0-1", "1-2", "2-0", "0-3"]',
        '{"edge_index": [[0, 1, 2, 0], [1, 2, 0, 3]]}',
        '{"u": [0, 1, 2, 0], "v": [1, 2, 0, 3]}',
        '{"a": {"0": 0, "1": 1, "2": 2, "3": 0}, "b": {"0": 1, "1": 2, "2": 0, "3": 3}}',
        json.dumps([{"a": u, "b": v} for u, v in PAIRS]),
        json.dumps({"name": "x", "matches": [{"day": 1, "home": u, "away": v} for u, v in PAIRS]}),
        json.dumps([{"id": 7, "nodes": pair} for pair in PAIRS]),
        '[{"id": 0, "neighbors": [1, 2, 3]}, {"id": 1, "neighbors": [2]}]',
    ],
)
def test_other_shapes(text):
    assert_reads(text, range(4))


def test_a_stray_word_in_a_matrix_is_named():
    with pytest.raises(ec.InvalidGraphError, match="line 3: '#REF!' is not a number"):
        read(",A,B,C\nA,0,1,1\nB,1,0,#REF!\nC,1,1,0\n")


def test_a_grid_sets_its_rows_against_its_columns():
    text = "Hours\nTeacher,7a,7b,Total\nMath,2,1,3\nArt,,1,1\nTotal,2,2,4\n"
    edges, notes = read_edges(text)
    assert edges == [("Math", "7a"), ("Math", "7b"), ("Art", "7b")] and "totals were left out" in notes
    assert read(text, repeats="count")[0].num_edges == 4
    assert len(read_edges(",Eni,BP,Total\nEni,0,1,0\nBP,1,0,1\nTotal,0,1,0\n")[0]) == 2


@pytest.mark.parametrize(
    "text",
    [
        "Saint-Denis Aix-en-Provence\nAix-en-Provence Lyon\n",
        "A-1 B-1\nA-2 B-2\nA-1 B-2\n",
        "0,0 0,1\n0,1 1,1\n1,1 1,0\n",
        "sw1:eth0 sw2:eth0\nsw1:eth1 sw3:eth0\n",
        "Lee, Ann;Ray, Bob\nRay, Bob;Lee, Cy\n",
        "Tom and Jerry;MGM\nRock and Roll;MGM\n",
        "White Black\nBlack Green\nGreen White\n",
        "Shell Eni\nEni BP\nTotal BP\n",
        "Ann Bob\nCy Di\nEd Flo\n",
        "a v\nb v\nc v\n",
    ],
)
def test_names_that_look_like_something_else(text):
    assert read_edges(text) == (
        [tuple(line.split(";" if ";" in text else " ")) for line in text.splitlines()],
        "",
    )


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("Long, Will\t1\t3\nLong, Will\t3\t2\nWood, Cy\t1\t7\nWood, Cy\t2\t5\n", ("Long, Will", "1")),
        ("Ned White,8,friend,1,0\nPat White,2,family,1,1\nTom White,1,friend,1,0\n", ("Ned White", "8")),
        ("Oslo,2.1,0\nLos Angeles,2.1,0\nLos Angeles,1.1,0\nKyiv,2.1,1\n", ("Oslo", "2.1")),
        ("u;v;active\nB;t;1\nC;t;1\nD;t;0\nF;t;0\n", ("B", "t")),
    ],
)
def test_long_names_are_no_times_and_flags_no_vertices(text, first):
    assert read_edges(text, "graph.txt")[0][0] == first


def test_plain_lists_with_any_further_columns_lose_no_edge():
    rng = random.Random(0)
    pools = [
        range(12),
        "abcdefgh",
        ["Ann Lee", "Bob Lee", "Lee, Cy", "Di", "Jean-Luc"],
        [f"P-{n}" for n in range(9)],
    ]
    others = [
        lambda: rng.randint(1, 9),
        rng.random,
        lambda: "2024-05-17",
        lambda: rng.choice(["work", "home"]),
    ]
    for _ in range(300):
        pairs = list(itertools.combinations(rng.choice(pools), 2))
        edges, further = rng.sample(pairs, rng.randint(3, 10)), rng.sample(others, rng.randrange(3))
        text = io.StringIO()
        csv.writer(text, delimiter=rng.choice(",;\t ")).writerows(
            [*edge, *(make() for make in further)] for edge in edges
        )
        found, notes = read_edges(text.getvalue())
        assert found == edges and (notes or not further), text.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "Kiefer,Tanne\n"
        + "".join(f"{u},{v}\n" for u, v in itertools.combinations("Ann Bob Cy Di Ed Flo Gus".split(), 2)),
        "2|zz|1\n6|zz|7\n11|zz|2\n13|zz|6\n14|zz|6\n16|zz|9\n",
    ],
)
def test_a_close_call_offers_two_options_that_work(text):
    with pytest.raises(ec.InvalidGraphError, match="two ways") as error:
        read(text)
    options = re.findall(r': use (\w+=(?:\(.*?\)|\w+|".*?"))\.', str(error.value))
    first, second = (read_edges(text, **eval(f"dict({option})"))[0] for option in options)
    assert first != second
    assert "=" not in run("color", "-", stdin=text).stderr


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("home,away\nA,B\nB,A\n", 2),
        ("Round,White,Black\n1,A,B\n2,B,A\n", 2),
        ("A v B\nB v A\n", 2),
        ("2024-05-01,A,B\n2024-05-08,B,A\n", 2),
        ("2024-05-01,A,B\n2024-05-01,B,A\n", 1),
        ("from,to\nA,B\nB,A\n", 1),
        ("% sym positive\n1 2\n2 1\n", 2),
        ("% sym positive\n1 2 3\n", 3),
        ("% asym positive\n1 2 3\n2 1 1\n", 3),
        ("% bip unweighted\n% 4 3 3\n3 3\n1 2\n2 3\n1 3\n", 4),
    ],
)
def test_repeats_mean_what_the_table_says(text, count):
    assert read(text)[0].num_edges == count


def test_konect():
    assert read("% sym unweighted\n% 2 5 5\n1 2\n2 3\n")[0].labels == (1, 2, 3, 4, 5)
    with pytest.raises(ec.InvalidGraphError, match="line 3 removes an edge"):
        read("% sym dynamic\n1 2 +1 100\n1 2 -1 200\n")
    with pytest.raises(ec.InvalidGraphError, match="limit"):
        read(f"% sym unweighted\n% 1 {10**12} {10**12}\n1 2\n")


def test_counts():
    for text in (
        "a,b,2\nb,c,0\nc,a,1\n",
        "km,from,to,games\n9,a,b,2\n9,b,c,0\n9,c,a,1\n",
        "a - b: 2\nc - a: 1\n",
    ):
        assert read_edges(text, repeats="count") == ([("a", "b"), ("a", "b"), ("c", "a")], "")
    with pytest.raises(ec.InvalidGraphError, match=r"line 2: the count is 1\.5"):
        read("a,b,2\nb,c,1.5\n", repeats="count")
    with pytest.raises(ec.InvalidGraphError, match="the limit is"):
        read(f"a,b,{10**30}\n", repeats="count")
    with pytest.raises(ValueError, match="has no counts"):
        read("a,b\n", repeats="count")


def node_link(links, **about):
    entries = [dict(zip(("source", "target", "key"), link, strict=False)) for link in links]
    return read(json.dumps({**about, "nodes": [{"id": 0}, {"id": 1}], "links": entries}), "a.json")[0]


def test_node_link_data_is_read_as_networkx_reads_it():
    for keys in (["x", "y"], [1, 0]):
        graph = node_link([(0, 1, key) for key in keys], multigraph=True, directed=False)
        assert list(ec.color(graph).as_dict()) == [(0, 1, key) for key in keys]
    assert node_link([(0, 1), (0, 1)], multigraph=False).num_edges == 1
    assert node_link([(0, 1, 0), (1, 0, 1)], multigraph=True).num_edges == 2
    assert node_link([(0, 1, 0), (1, 0, 0)], multigraph=True).num_edges == 1


@pytest.mark.parametrize(
    "text",
    [
        "0 1 2\n2 3\n3 4 0\n",
        "{0, 1, 2}, {2, 3}, {3, 4, 0}\n",
        "e1: 0 1 2\ne2: 2 3\ne3: 3 4 0\n",
        "e1 0 1 2\ne2 2 3\ne3 3 4 0\n",
        "3 5\n0 1 2\n2 3\n3 4 0\n",
        "vertex1,vertex2,vertex3,color\n0,1,2,0\n2,3,,1\n3,4,0,2\n",
        'meeting,people\nBudget,"0, 1, 2"\nHiring,"2, 3"\nPlan,"3, 4, 0"\n',
    ],
)
def test_hyperedges(text):
    result = ec.color(read(text, hyperedges=True)[0])
    assert sorted(itertools.chain(*result.classes())) == [(0, 1, 2), (2, 3), (3, 4, 0)]


def test_triples_without_the_flag_get_a_note():
    done = run("color", "-", stdin="0 1 2\n2 3 4\n4 5 0\n")
    assert "column 3 was left out" in done.stderr and "--hyperedges" in done.stderr


def test_hyperedges_keep_their_other_columns():
    flags = ["color", "-", "--hyperedges", "--keep-columns", "--fixed", "slot"]
    done = run(*flags, stdin="p1,p2,p3,slot\na,b,c,1\nc,d,,\n")
    assert done.stdout == "p1,p2,p3,slot,color\na,b,c,1,1\nc,d,,,0\n"


PIECES = [
    *',,;;  \t|\n\n\n\n"#%:-()[]{}01123aab',
    " - ",
    "->",
    " v ",
    "source,target\n",
    "Total",
    "x",
    "é",
    "1.5",
]


@settings(max_examples=120)
@given(
    st.lists(st.sampled_from(PIECES), max_size=30),
    st.sampled_from(
        [{}, {}, {"hyperedges": True}, {"format": "matrix"}, {"format": "adjlist"}, {"header": True}]
    ),
)
def test_any_text_gives_a_graph_or_a_clear_error(pieces, options):
    try:
        graph, _ = read("".join(pieces), **options)
    except ec.InvalidGraphError as error:
        assert "graph.txt" in str(error)
    else:
        assert ec.verify(graph, ec.color(graph))
