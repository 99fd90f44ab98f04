"""One graph on a real cluster: the function, the verifier and the command line."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow
import pyarrow.parquet
import pytest
from click.testing import CliRunner
from dask_cluster import local_client
from helpers import is_proper, max_degree

import edgecolor as ec
from edgecolor.cli.main import group
from edgecolor.parallel.blocks import coloring, folders, layout

dd = pytest.importorskip("dask.dataframe")

PAIRS = (np.random.default_rng(0).random((3000, 2)) ** 2 * 900).astype(np.int64) * 2**52 - 2**61
PAIRS = PAIRS[PAIRS[:, 0] != PAIRS[:, 1]]
EDGES = pd.DataFrame(
    {"note": [f"n{row}" for row in range(len(PAIRS))], "source": PAIRS[:, 0], "target": PAIRS[:, 1]}
)


@pytest.fixture(scope="module")
def cluster():
    with local_client() as client:
        yield client


@pytest.fixture
def client(cluster):
    with cluster.as_current():
        yield cluster


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch, tmp_path):
    monkeypatch.setattr(layout, "PIECE_EDGES", 1000)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command(cluster):
    def run(*arguments):
        done = CliRunner().invoke(
            group, [*arguments, "--scheduler", cluster.scheduler.address], catch_exceptions=False
        )
        return done.exit_code, done.output

    return run


def frame(npartitions=2, **columns):
    return dd.from_pandas(pd.DataFrame(columns), npartitions=npartitions)


def colors_of(edges, **options):
    return ec.color_distributed(edges, **options).compute()["color"].tolist()


def write(path, row_group_size=None, **columns):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    pyarrow.parquet.write_table(pyarrow.table(columns), path, row_group_size=row_group_size)


@pytest.fixture(scope="module")
def alone():
    """The colors of EDGES with no workers at all."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "PIECE_EDGES", 1000)
        return colors_of(dd.from_pandas(EDGES, npartitions=1))


def test_the_rows_come_back_in_order_with_their_columns_and_colors(alone, client):
    edges = dd.from_pandas(EDGES.set_index(3 * EDGES.index), npartitions=4)
    colored = ec.color_distributed(edges)
    found = colored.compute()
    pd.testing.assert_frame_equal(found.drop(columns="color"), edges.compute())
    assert colored.divisions == edges.divisions and colored.dtypes.equals(found.dtypes)
    assert is_proper(PAIRS, found["color"]) and found["color"].max() + 1 == max_degree(PAIRS.tolist())
    assert found["color"].tolist() == alone
    assert str(ec.verify(edges, colored)) == f"valid: {max(alone) + 1} colors"


def test_a_wrong_series_of_colors_is_found_out(client):
    edges = frame(u=[1, 2, 3], v=[2, 3, 4], slot=[0, 0, None])
    report = ec.verify(edges, edges["slot"])
    assert not report and report.conflicts == [((1, 2), (2, 3), 2, 0)] and report.uncolored == [(3, 4)]


def test_loops_and_repeats_get_what_they_get_in_memory():
    edges = frame(u=[1, 2, 5, 1], v=[2, 1, 5, 2])
    with pytest.raises(ec.InvalidGraphError, match=r"Partition 1, row 0: \(5, 5\) is a self-loop"):
        ec.color_distributed(edges)
    for repeats in (None, "auto", "merge"):
        options = {"loops": "drop", "repeats": repeats}
        assert colors_of(edges, **options) == ec.color(edges.compute(), **options).colors.tolist()
    with pytest.warns(ec.EdgeColorWarning, match="once in each direction"):
        assert sorted(colors_of(frame(u=[1, 2], v=[2, 1]))) == [0, 1]


@pytest.mark.parametrize(
    ("u", "v", "message"),
    [
        ([1, None], [2, 3], "Partition 1, row 0: column 'u' has a missing value"),
        ([1, 2], pd.array([2, None], "Int64"), "Partition 1, row 0: column 'v' has a missing value"),
        ([1, 2.5], [2, 3], "the vertex 2.5 in column 'u' is fractional"),
        ([1, 2.0**60], [2, 3], "too large for float64"),
        (["a", "b"], [2, 3], "column 'u' has 'a', but on Dask each vertex must be an integer"),
        ([True, False], [2, 3], "must be an integer"),
        (np.uint64([2**64 - 1, 1]), [5, -1], "No 64-bit type holds both"),
    ],
)
def test_what_is_no_vertex_is_refused(u, v, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.color_distributed(frame(u=u, v=v))


@pytest.mark.parametrize(
    "u",
    [
        np.uint64([2**64 - 1, 2**64 - 2]),
        np.int8([-128, 127]),
        [1.0, 2.0],
        pd.array([2**62, 2**62 + 1], "Int64"),
        pd.Categorical([4, 5]),
    ],
    ids=lambda u: str(getattr(u, "dtype", "float")),
)
def test_integers_of_any_type_are_told_apart(u):
    assert colors_of(frame(u=u, v=[7, 8])) == [0, 0]


def test_columns_can_be_chosen_and_an_old_color_is_replaced():
    edges = frame(a=[1, 1], b=[2, 3], c=[4, 5], color=["red", "red"])
    with pytest.warns(ec.EdgeColorWarning, match="already has a column 'color'"):
        assert colors_of(edges, columns=("b", "c")) == [0, 0]
    assert colors_of(dd.from_array(np.array([[1, 2, 4], [1, 3, 5]])), columns=(1, 2)) == [0, 0]
    assert sorted(colors_of(frame(source=[1, 1], target=[2, 3], weight=[4, 5]).set_index("source"))) == [0, 1]


def test_a_small_dask_frame_can_still_be_checked_in_memory():
    assert ec.verify(frame(u=[1, 2], v=[2, 3]), [0, 1])


def test_a_frame_without_rows_stays_one():
    edges = frame(u=[1], v=[2])
    assert list(ec.color_distributed(edges[edges.u > 1]).compute()) == ["u", "v", "color"]


def test_a_frame_that_changes_is_an_error_and_no_wrong_coloring():
    edges = dd.from_pandas(EDGES[:50], npartitions=1).map_partitions(lambda part: part.sample(frac=1))
    with pytest.raises(ec.InvalidGraphError, match="not the same when they were read again"):
        colors_of(edges)


def test_other_arguments_are_refused():
    edges = frame(u=[1], v=[2])
    with pytest.raises(ec.InvalidGraphError, match="takes a Dask DataFrame"):
        ec.color_distributed(EDGES)
    with pytest.raises(ValueError, match="does not apply on Dask"):
        ec.color_distributed(edges, repeats="count")
    with pytest.raises(ValueError, match="do not apply on Dask"):
        ec.verify(edges, edges["u"], distance=2)
    with pytest.raises(ValueError, match="columns must be two"):
        ec.color_distributed(edges, columns="u")
    with pytest.raises(ValueError, match="'w'"):
        ec.color_distributed(edges, columns=("u", "w"))
    with pytest.raises(ValueError, match="has no column 'color'"):
        ec.verify(edges, edges)


def test_a_folder_is_colored_and_verified(alone, command):
    halves = {"edges/day=9/x.parquet": slice(2300), "edges/day=10/x": slice(2300, None)}
    for path, rows in halves.items():
        tags = pyarrow.array([[2**62 + 1, None]] * len(PAIRS[rows]))
        write(path, 2500 if "9" in path else 450, source=PAIRS[rows, 0], target=PAIRS[rows, 1], tags=tags)
    write("edges/_temporary/x.parquet", source=[1], target=[2])
    code, printed = command("color", "edges/", "-o", "colored/", "--repeats", "keep", "--progress")
    degree = max(alone) + 1
    assert code == 0 and "coloring: 100%" in printed
    assert f"{len(PAIRS)} edges: {degree} colors, optimal (a vertex has degree {degree})." in printed
    found = pyarrow.parquet.read_table("colored").sort_by("color")
    assert found["color"].to_pylist() == sorted(alone) and found["tags"][0].as_py() == [2**62 + 1, None]
    assert sorted(os.listdir()) == ["colored", "edges"] and sorted(os.listdir("colored")) == [
        "day=10",
        "day=9",
    ]
    assert dd.read_parquet("colored", columns=["color"]).compute()["color"].tolist() == alone
    assert command("verify", "edges", "colored", "--repeats", "keep") == (0, f"valid: {degree} colors\n")


def test_a_folder_gets_the_defaults_of_a_file_and_a_missing_part_is_noticed(command):
    write("edges/a.parquet", source=[1, 2, 3], target=[2, 1, 3])
    write("edges/b.parquet", source=[2], target=[4])
    code, printed = command("color", "edges", "-o", "colored")
    assert code == 0 and "dropped 1 self-loop" in printed and "merged 1 repeated pair" in printed
    assert pyarrow.parquet.read_table("colored")["color"].to_pylist() == [0, 0, -1, 1]
    os.remove("colored/part-00001.parquet")
    code, printed = command("verify", "edges", "colored")
    assert code == 1 and "invalid: (2, 4) has no color" in printed


def test_home_and_away_are_two_edges_as_in_one_file(command):
    write("games/a.parquet", week=[1, 2], home=[1, 2], away=[2, 1])
    assert command("color", "games", "-o", "colored")[1].startswith("2 edges: 2 colors")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("edges", "Name it with -o FOLDER"),
        ("edges -o out.csv", "Name it with -o FOLDER"),
        ("edges -o edges/out", "is within the input"),
        ("edges -o null", "exists already"),
        ("edges -o out --solver vizing", "--solver does not apply"),
        ("edges -o out --bipartite", "--bipartite does not apply"),
        ("edges -o out --jobs 2", "not both"),
        ("- -o out", "cannot read stdin"),
        ("edges -o out --loops raise", "(3, 3) is a self-loop"),
        ("null -o out", "a.parquet, row 2: column 'target' has a missing value"),
        ("other -o out", "b.parquet has no columns named 'source'"),
        ("cut -o out", "a.parquet is not a whole Parquet file"),
        ("notes.txt -o out", "notes.txt is not Parquet"),
        ("empty -o out", "is a folder without Parquet files"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_nothing(command, arguments, message):
    for folder in ("edges", "other", "cut"):
        write(f"{folder}/a.parquet", source=[1, 3], target=[2, 3])
    write("null/a.parquet", source=[1, 3], target=[2, None])
    write("other/b.parquet", a=[1], b=[2])
    os.truncate("cut/a.parquet", 100)
    os.mkdir("empty")
    Path("notes.txt").write_text("1 2")
    before = sorted(os.listdir())
    code, printed = command("color", *arguments.split())
    assert code == 2 and message in printed and sorted(os.listdir()) == before


def test_a_run_that_fails_while_it_writes_leaves_nothing(command, monkeypatch):
    def write_one(*arguments, write=folders._write):
        if any("part-00001" in str(argument) for argument in arguments):
            raise OSError(28, "No space left on device")
        write(*arguments)

    write("edges/a.parquet", source=[1], target=[2])
    write("edges/b.parquet", source=[2], target=[3])
    monkeypatch.setattr(folders, "_write", write_one)
    assert command("color", "edges", "-o", "colored") == (2, "error: No space left on device.\n")
    assert os.listdir() == ["edges"]


def test_a_worker_that_is_killed_costs_only_time(alone, client, monkeypatch, tmp_path):
    last_words = tmp_path / "pid"

    def die_once(piece, links, locked, target, color=coloring._color_piece):
        if locked[0].any() and not last_words.exists():  # by now it holds pieces, and some colors
            last_words.write_text(str(os.getpid()))
            os._exit(1)
        return color(piece, links, locked, target)

    monkeypatch.setattr(coloring, "_color_piece", die_once)
    before = set(client.run(os.getpid).values())
    assert colors_of(dd.from_pandas(EDGES, npartitions=3)) == alone
    assert int(last_words.read_text()) in before
