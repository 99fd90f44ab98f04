import itertools
import re
import time
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner
from helpers import complete, cycle
from hypothesis import given, settings
from hypothesis import strategies as st
from named_graphs import flower_lines, flower_snark, generalized_petersen, meredith, petersen, shifted
from pysat.formula import CNF
from pysat.solvers import Cadical195

import edgecolor as ec
from edgecolor.cli.main import group
from edgecolor.graph import unwrap
from edgecolor.proofs.formula import Formula
from edgecolor.verification import encoding
from edgecolor.verification.drup import Checker
from edgecolor.verification.proof_files import fingerprint


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def proven(edges, **options):
    result = ec.color(edges, **options)
    assert result.certificate.kind == "exhaustive" and result.save_proof("p") is True
    return result


def edit(suffix, change):
    path = Path(f"p.{suffix}")
    path.write_text(change(path.read_text()))


def without_digest():
    edit("cnf", lambda text: re.sub(r"c refutation.*\n", "", text))


def text_of(clauses):
    return "".join(" ".join(map(str, [*clause, "0\n"])) for clause in clauses).encode()


def follows(clauses, lemma):
    """Unit propagation, as it is defined."""
    true = {-literal for literal in lemma}
    while not any(-literal in true for literal in true):
        left = [{literal for literal in clause if -literal not in true} for clause in clauses]
        units = {literal for clause in left if len(clause) == 1 for literal in clause} - true
        if not all(left) or not units:
            return not all(left)
        true |= units
    return True


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (petersen(), {}),
        (flower_snark(101), {}),
        (meredith(4), {}),
        (petersen() * 7, {"repeats": "keep"}),
        (nx.hexagonal_lattice_graph(4, 4), {"distance": 2}),
        (cycle(11), {"distance": 3}),
        (ec.Hypergraph([(i, (i + 1) % 11, (i + 2) % 11) for i in range(11)] + [(), ()]), {}),
    ],
    ids=["petersen", "flower", "meredith", "parallel", "distance-2", "distance-3", "hyperedges"],
)
def test_a_proof_is_written_and_holds(graph, options):
    result = proven(graph, **options)
    assert ec.verify(result.graph, result).certificate_holds is None
    assert ec.verify(result.graph, result, proof=Path("p")).certificate_holds is True
    assert (
        ec.verify(result.graph, result.colors, distance=result.distance, proof="p").certificate_holds is True
    )
    result.save("saved.json")
    assert ec.verify(result.graph, ec.load("saved.json"), proof="p").certificate_holds is True


def test_the_files_are_standard_and_of_a_small_subgraph():
    proven(petersen() + shifted(generalized_petersen(20, 3), 10))
    clauses = CNF(from_file="p.cnf").clauses
    assert Path("p.cnf").read_text().count("c item") == 12  # the Petersen graph less a vertex
    lemmas = [line.split() for line in Path("p.drup").read_text().splitlines() if line[0] != "d"]
    for *lemma, _ in (map(int, lemma) for lemma in lemmas):
        assert follows(clauses, lemma)
        clauses.append(lemma)
    assert clauses[-1] == []


CLAUSES = st.lists(st.sampled_from([-4, -3, -2, -1, 1, 2, 3, 4]), min_size=1, max_size=3, unique=True)


@settings(max_examples=120)
@given(st.lists(CLAUSES, min_size=6, max_size=24), st.lists(CLAUSES, max_size=4))
def test_the_checker_follows_the_definition(clauses, lemmas):
    lemmas = [*lemmas, []]
    holds = all(follows(clauses + lemmas[:index], lemma) for index, lemma in enumerate(lemmas))
    assert (Checker(text_of(clauses), text_of(lemmas), 4).failure() is None) == holds


def test_a_deleted_clause_is_gone():
    clauses = text_of(itertools.product((1, -1), (2, -2)))
    assert Checker(clauses, b"c fine\n 1 0\r\n\nd 2 1 0\n0", 2).failure() is None
    assert "line 2, does not follow" in Checker(clauses, b"d 2 1 0\n1 0\n0\n", 2).failure()


@pytest.mark.parametrize("line", [b"1", b"3 0", b"1 0 2 0", b"-0", b"1-2 0", b"a\x02\x00", b"9" * 30 + b" 0"])
def test_the_checker_names_a_line_that_is_no_clause(line):
    assert "line 1, is no clause" in Checker(b"1 2 0\n", line, 2).failure()


@settings(max_examples=60)
@given(st.data(), st.lists(st.integers(1, 3), min_size=1, max_size=10), st.integers(3, 9))
def test_both_encodings_are_the_same_and_lose_no_coloring(data, sizes, num_colors):
    """Colors are given first, and the cliques drawn among items that share none."""
    colors = [data.draw(st.sets(st.integers(0, num_colors - 1), min_size=n, max_size=n)) for n in sizes]
    cliques = []
    for order in data.draw(st.lists(st.permutations(range(len(sizes))), max_size=4)):
        cliques.append([])
        for item in order:
            if not any(colors[item] & colors[other] for other in cliques[-1]):
                cliques[-1].append(item)
    clauses = list(Formula(sizes, cliques, num_colors).clauses())
    assert clauses == list(map(list, encoding.clauses(sizes, cliques, num_colors)))
    assert Cadical195(bootstrap_with=clauses).solve()


@pytest.mark.parametrize("num_colors", [11, 12])
def test_a_long_clique_has_each_color_once(num_colors):
    shape = [1] * 12, [list(range(12))], num_colors
    clauses = list(Formula(*shape).clauses())
    assert clauses == list(map(list, encoding.clauses(*shape)))
    assert Cadical195(bootstrap_with=clauses).solve() == (num_colors == 12)


@pytest.mark.parametrize(
    ("suffix", "change", "message"),
    [
        ("drup", lambda text: text[: text.index("\n", len(text) // 2) + 1], "ends before the empty clause"),
        ("drup", lambda text: text[:-2], "ends before the empty clause"),
        ("drup", lambda text: text[: text.index(" ", 100)], "is no clause"),
        ("drup", lambda _: "", "ends before"),
        ("drup", lambda _: "0\n", "line 1, does not follow"),
        ("drup", lambda text: "-1 0\n" + text, "line 1, does not follow"),
        ("cnf", lambda text: text + "-1 0\n", "differs"),
        ("cnf", lambda text: text.replace("\n1 2 3 0", "\n1 2 0"), "differs"),
        ("cnf", lambda text: text[: text.rindex("\n", 0, -1) + 1], "differs"),
        ("cnf", lambda text: text.replace("p cnf ", "p cnf 1"), "wrong counts"),
        ("cnf", lambda text: text.replace("c colors 3", "c colors 2"), "about 2 colors, not 3"),
        ("cnf", lambda text: text.replace("c clique 0 1 2", "c clique 0 1 1"), "twice"),
        ("cnf", lambda text: text.replace("c clique 0 1 2", "c clique 0 1 999"), "does not list"),
        ("cnf", lambda text: text.replace("c clique 0 1 2", "c clique 0 1 30"), "they do not"),
        ("cnf", lambda text: text[text.index("p cnf") :], "does not begin"),
    ],
)
def test_a_changed_proof_fails(suffix, change, message):
    result = proven(flower_snark(7))
    without_digest()
    assert ec.verify(result.graph, result, proof="p")
    edit(suffix, change)
    report = ec.verify(result.graph, result, proof="p")
    assert report.certificate_holds is False and not report and message in str(report)


def test_a_harmless_change_fails_too_while_the_formula_names_its_refutation():
    result = proven(petersen())
    edit("drup", lambda text: "1 0\n" + text)
    assert "has changed" in str(ec.verify(petersen(), result, proof="p"))


def test_a_proof_for_another_graph_fails():
    result, prism = proven(petersen()), generalized_petersen(5, 1)
    for other in (flower_snark(5), [*petersen(), (10, 11)], prism):
        assert "another graph" in str(ec.verify(other, ec.color(other), proof="p"))
    assert ec.verify(prism, result, proof="p").certificate_holds is False
    # The fingerprint is a courtesy: with the prism's, the cliques still give it away.
    wasteful = ec.color(prism).colors.tolist()
    wasteful[0] = 3
    edit("cnf", lambda text: re.sub(r"graph \w+", f"graph {fingerprint(unwrap(ec.Graph(prism)))}", text))
    assert "they do not" in str(ec.verify(prism, wasteful, proof="p"))


def test_a_proof_holds_at_its_own_distance_only():
    result = proven(cycle(7), distance=2)
    assert "they do not" in str(ec.verify(cycle(7), result.colors, proof="p"))


@pytest.mark.parametrize(("edges", "distance"), [(complete(4), 1), (cycle(5), 1), (cycle(5), 2), ([], 1)])
def test_a_count_needs_no_file(edges, distance):
    result = ec.color(edges, distance=distance)
    with pytest.warns(ec.EdgeColorWarning, match="is a count"):
        assert result.save_proof("p") is False
    assert not list(Path().iterdir()) and ec.verify(edges, result, proof="p").certificate_holds is True


def test_a_failure_leaves_the_old_files():
    proven(petersen())
    before = {path: path.read_bytes() for path in Path().iterdir()}
    hard = ec.color(flower_lines(13), solver="exact")
    start = time.monotonic()
    with pytest.raises(ec.UndecidedError, match="time limit"):
        hard.save_proof("p", time_limit=0.2)
    assert time.monotonic() < start + 5
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
    Path("q.drup").mkdir()
    with pytest.raises(OSError, match=r"q\.drup"):
        hard.save_proof("q")
    assert not Path("q.cnf").exists()


def test_refusals():
    result = ec.color(petersen())
    with pytest.raises(FileNotFoundError, match=r"none\.cnf"):
        ec.verify(petersen(), result, proof="none")
    for stem in ("", "folder/", 3):
        with pytest.raises(ValueError, match="needs a file name"):
            result.save_proof(stem)
    with pytest.raises(ec.UndecidedError, match="past the limit"):
        ec.color(petersen() * 1001, repeats="keep").save_proof("p")
    with pytest.raises(ec.NotApplicableError, match="constraints"):
        ec.extend([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)], {0: 0, 4: 1}).save_proof("p")
    assert not list(Path().iterdir())


def test_the_command_line():
    def run(command):
        return CliRunner().invoke(group, command.split())

    Path("g.txt").write_text("".join(f"v{u} v{v}\n" for u, v in petersen()))
    assert run("color g.txt --max-colors 3 --proof p").exit_code == 1
    for name in ("c.csv", "c.json"):
        assert run(f"color g.txt -o {name} --proof q").exit_code == 0
        for stem in "pq":
            assert (
                run(f"verify g.txt {name} --proof {stem}").stdout
                == "valid: 4 colors; the proof rules out 3\n"
            )
    edit("drup", lambda _: "0\n")
    assert run("verify g.txt c.json --proof p").exit_code == 1
    assert run("color g.txt --proof missing/p").exit_code == 2
    Path("g.txt").write_text("a b\nb c\n")
    assert "is a count" in run("color g.txt -o c.csv --proof r").stderr
    assert run("verify g.txt c.csv --proof r").exit_code == 0
