"""Workbooks, Parquet, Arrow, .npz and zip archives."""

import datetime
import gzip
import io
import struct
import sys
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from file_helpers import read, read_edges, run, saved, survives_damage, workbook, zipped
from pyarrow import parquet

import edgecolor as ec
from edgecolor.errors import MissingExtraError, OptionError
from edgecolor.io import limits

EDGES = [("Ann", "Bo"), ("Bo", "Cy")]
ROWS = [("source", "target"), *EDGES]
CSV = "source,target\nAnn,Bo\nBo,Cy\n"
COLUMNS = {"target": ["Bo", "Cy"], "source": ["Ann", "Bo"]}


def ods(rows):
    spaces = " ".join(
        f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{key}:1.0"'
        for key in ("office", "table", "text")
    )
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="a">{body}</table:table></office:spreadsheet></office:body>'
        "</office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest:manifest/>", "content.xml": content})


def xls(rows):
    """BIFF8 records in a compound file: a header, a sector each of table and directory, and the stream."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def entry(name, kind, child, start, size):
        links = struct.pack("<HBB3i", 2 * len(name) + 2, kind, 1, -1, -1, child)
        return name.encode("utf-16-le").ljust(64, b"\0") + links + struct.pack("<36xiQ", start, size)

    cells = [
        record(0x204, struct.pack("<4HB", row, column, 0, len(text), 1) + text.encode("utf-16-le"))
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
    ]
    book = begin(5) + record(0x85, struct.pack("<I4B", 37, 0, 0, 1, 0) + b"a") + record(10)
    stream = b"".join([book, begin(16), *cells, record(10)]).ljust(4096, b"\0")
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x9i", 62, 3, 65534, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    table = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return head.ljust(512, b"\xff") + table.ljust(512, b"\xff") + directory.ljust(512, b"\0") + stream


def arrow_file(table, new=pa.ipc.new_file, compression=None):
    sink = io.BytesIO()
    with new(sink, table.schema, options=pa.ipc.IpcWriteOptions(compression=compression)) as writer:
        writer.write_table(table)
    return sink.getvalue()


def npz(**arrays):
    return saved(lambda file: np.savez_compressed(file, **arrays))


FILES = {
    "a.xlsx": lambda: workbook(a=[("Meetings",), (), *((None, *row) for row in ROWS)]),
    "a.xls": lambda: xls(ROWS),
    "text.xls": lambda: CSV.replace(",", "\t"),
    "a.ods": lambda: ods(ROWS),
    "a.parquet": lambda: saved(pd.DataFrame(COLUMNS, index=[7, 3]).to_parquet),
    "index.parquet": lambda: saved(pd.DataFrame(COLUMNS).set_index("source").to_parquet),
    "polars.parquet": lambda: saved(pl.DataFrame(COLUMNS).write_parquet),
    "polars.arrow": lambda: saved(pl.DataFrame(COLUMNS).cast(pl.Categorical).write_ipc),
    "a.feather": lambda: arrow_file(pa.table(COLUMNS), compression="lz4"),
    "a.arrows": lambda: arrow_file(pa.table(COLUMNS), pa.ipc.new_stream),
    "columns.npz": lambda: npz(**COLUMNS),
    "a.npz": lambda: npz(arr_0=EDGES),
    "a.zip": lambda: zipped({"d/": "", "d/a.csv": CSV, "d/README.txt": "x", "__MACOSX/d/._a.csv": "x"}),
    "bzip2.zip": lambda: zipped({"a.csv": CSV}, zipfile.ZIP_BZIP2),
    "lzma.zip": lambda: zipped({"a.csv": CSV}, zipfile.ZIP_LZMA),
    "gzip.zip": lambda: zipped({"a.csv.gz": gzip.compress(CSV.encode())}),
    "book.zip": lambda: zipped({"a.xlsx": workbook(a=ROWS)}),
}


@pytest.mark.parametrize("name", FILES)
def test_each_container_by_its_content(name):
    content = FILES[name]()
    assert read_edges(content, name if name == "text.xls" else "data")[0] == EDGES
    survives_damage(content, name, 2 if name.endswith((".xls", ".xlsx", ".ods", "book.zip")) else 25)


def test_the_choice_of_a_sheet():
    book = workbook(Empty=[], Notes=[("Read me",)], May=ROWS, **{"2": [(1, 2)], "Old links": [(3, 4)]})
    edges, notes = read_edges(book)
    assert edges == [(3, 4)] and "read the sheet 'Old links', and left out ['Notes', 'May', '2']" in notes
    assert read_edges(book, sheet="may") == read_edges(book, sheet=3) == (EDGES, "")
    assert run("color", "-", "--sheet", "2", stdin=book).stdout.endswith("1,2,0\n")
    with pytest.raises(ec.InvalidGraphError, match=r"no sheet 'June'. It has \['Empty', 'Notes'"):
        read(book, sheet="June")
    with pytest.raises(OptionError, match="not a workbook"):
        read(CSV, sheet=1)


def test_cells_are_read_as_they_are_shown(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)  # so without a child process
    rows = [("source", "target"), (7, "007"), (7.0, 1.5), ("7", datetime.date(2024, 5, 1))]
    assert read_edges(workbook(a=rows))[0] == [("7", "007"), ("7", "1.5"), ("7", "2024-05-01")]
    assert "errors, such as #N/A" in read_edges(workbook(a=[*ROWS, ("#N/A", "#N/A")]))[1]
    assert "never calculated" in read_edges(workbook(a=[*ROWS, ("=A2", "=B3")]))[1]
    frame = pd.DataFrame([*EDGES, ("Cy", "=A2")], columns=ROWS[0])
    assert "never calculated" in read_edges(saved(lambda file: frame.to_excel(file, engine="xlsxwriter")))[1]


def test_lessons_with_a_merged_cell():
    book = openpyxl.Workbook()
    for row in [("teacher", "group", "hours"), ("Ada", "7a", 2), (None, "7b", 3)]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    assert "5 lessons in 5 periods" in run("timetable", "-", "--sheet", 1, stdin=saved(book.save)).stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on a process's memory")
def test_a_cell_in_the_far_corner_does_not_fill_the_memory():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    with pytest.raises(ec.InvalidGraphError, match="stray cell"):
        read(saved(book.save))


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "bsr", "dia"])
def test_sparse_matrices_as_scipy_saves_them(format):
    matrix = scipy.sparse.coo_array([[0, 2, 0], [2, 0, 1], [0, 1, 0]]).asformat(format)
    content = saved(lambda file: scipy.sparse.save_npz(file, matrix))
    assert read_edges(content) == ([(0, 1), (1, 2)], "")
    assert read(content, hyperedges=True)[0].num_edges == 3


def test_the_arrays_of_an_npz_file():
    edges, notes = read_edges(npz(x=np.ones((3, 2)), edge_index=[[0, 1], [1, 2]], y=np.array([None])))
    assert edges == [(0, 1), (1, 2)] and "left out ['x', 'y']" in notes
    assert read_edges(npz(p=[1, 2], q=[2, 3], r=[9]), columns=("q", "p"))[0] == [(2, 1), (3, 2)]


def test_the_graph_among_the_files_of_an_archive():
    edges, notes = read_edges(
        zipped(
            {
                "nodes.csv": "id,x\n1,2\n",
                "edges.csv": CSV,
                "club.txt": "The members of the club, as they met.",
            }
        )
    )
    assert edges == EDGES and "left out ['nodes.csv', 'club.txt']" in notes


def with_false_size(content):
    """The first member claims ten bytes."""
    at = content.index(b"PK\1\2") + 24
    return content[:at] + struct.pack("<I", 10) + content[at + 4 :]


ZEROS = pa.table({"source": np.zeros(300_000, int), "target": np.zeros(300_000, int)})
SPARSE = {"format": "csr", "shape": [2, 2], "data": [1, 1]}
REFUSED = [
    ("2 files that may be graphs", lambda: zipped({"a.csv": CSV, "b.csv": CSV})),
    ("holds no graph", lambda: zipped({})),
    ("archive within an archive", lambda: zipped({"a.zip": zipped({"a.csv": CSV})})),
    ("2 files that may be graphs", lambda: zipped({"a.gml": "graph [ ]", "b.txt": "Ann Bo\n"})),
    ("unpacks to over", lambda: with_false_size(zipped({"a.csv": "1 2\n" * 100_000}, zipfile.ZIP_BZIP2))),
    ("unpacks to over", lambda: saved(pl.DataFrame({"vertices": [[0] * 300_000]}).write_parquet)),
    ("unpacks to over", lambda: saved(pl.DataFrame({"vertices": [["x" * 999] * 999]}).write_parquet)),
    (
        "unpacks to over",
        lambda: arrow_file(
            pl.select(a=pl.repeat("x" * 999, 999)).to_arrow(compat_level=pl.CompatLevel.newest()),
            compression="zstd",
        ),
    ),
    ("damaged or incomplete zip", lambda: zipped({"a.csv": CSV})[:-30]),
    ("is a Word document", lambda: zipped({"word/document.xml": ""})),
    ("is HDF5", lambda: b"\x89HDF\r\n\x1a\n"),
    ("is a Python pickle", lambda: b"\x80\x04]."),
    ("is GXL", lambda: '<?xml version="1.0"?>\n<!-- <graphml> -->\n<gxl/>'),
    ("damaged, or not a workbook", lambda: xls(ROWS)[:600]),
    ("damaged, or not Parquet", lambda: FILES["a.parquet"]()[:-20]),
    ("damaged sparse matrix", lambda: npz(**SPARSE, indices=[0, 99], indptr=[0, 1, 2])),
    ("damaged sparse matrix", lambda: npz(**SPARSE, indices=[0, 1], indptr=[0, 99, 0])),
    ("holds the arrays", lambda: npz(p=np.eye(2), q=np.eye(2))),
    ("unpacks to over", lambda: zipped({"a.csv": "1 2\n" * 100_000})),
    ("unpacks to over", lambda: with_false_size(zipped({"a.csv": "1 2\n" * 100_000}))),
    ("unpacks to over", lambda: with_false_size(zipped({"xl/workbook.xml": " " * 400_000}))),
    ("unpacks to over", lambda: zipped({"a.gz": gzip.compress(b"1 2\n" * 100_000)})),
    ("unpacks to over", lambda: npz(edges=np.zeros((100_000, 2)))),
    ("unpacks to over", lambda: arrow_file(ZEROS, compression="zstd")),
    (
        "unpacks to over",
        lambda: saved(
            lambda file: parquet.write_table(ZEROS, file, write_statistics=False, compression="zstd")
        ),
    ),
    (
        "unpacks to over",
        lambda: saved(pl.DataFrame({"source": ["x" * 999] * 999, "target": "y"}).write_parquet),
    ),
]


@pytest.mark.parametrize(("message", "content"), REFUSED)
def test_refusals(monkeypatch, message, content):
    monkeypatch.setattr(limits, "FREE_BYTES", 100_000)
    monkeypatch.setattr(limits, "MAX_RATIO", 100)
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(content())


@pytest.mark.parametrize(("name", "module"), [("a.xlsx", "python_calamine"), ("a.feather", "pyarrow")])
def test_a_missing_library_is_named(monkeypatch, name, module):
    content = FILES[name]()
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(MissingExtraError, match="formats"):
        read(content)
