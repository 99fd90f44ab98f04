import base64
import functools
import struct
import tempfile
import zlib
from itertools import combinations, pairwise
from pathlib import Path

import meshio
import numpy as np
import pytest
from file_helpers import edges_of, read, run, survives_damage

import edgecolor as ec

# A unit cube, a point above it, and two beside it. But for the tetrahedron's, no edge is longer than 1.
CUBE = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
POINTS = np.array([*CUBE, (0.5, 0.5, 1.7), (1.8, 0.5, 0), (1.8, 0.5, 1)])
CELLS = {
    "hexahedron": [0, 1, 2, 3, 4, 5, 6, 7],
    "pyramid": [4, 5, 6, 7, 8],
    "wedge": [1, 9, 2, 5, 10, 6],
    "tetra": [5, 10, 6, 8],
    "quad": [0, 1, 2, 3],
    "triangle": [1, 9, 2],
}
VOLUME, SURFACE, TRIANGLE = list(CELLS), ["quad", "triangle"], ["triangle"]
# Per name: meshio's format and options, the cells that it can write, and the first vertex's number.
WRITTEN = {
    "a.obj": ("obj", {}, SURFACE, 1),
    "a.off": ("off", {}, TRIANGLE, 0),
    "a.su2": ("su2", {}, VOLUME[:4], 0),
    "a.mesh": ("medit", {}, VOLUME, 1),
    "a.meshb": ("medit", {}, VOLUME, 1),
    "zlib.vtu": ("vtu", {"compression": "zlib"}, VOLUME, 0),
    "lzma.vtu": ("vtu", {"compression": "lzma", "header_type": "UInt64"}, VOLUME, 0),
    **{
        f"{kind}{suffix}": (format, {"binary": kind == "binary", **options}, cells, first)
        for kind in ("text", "binary")
        for suffix, format, options, cells, first in [
            (".ply", "ply", {}, SURFACE, 0),
            ("42.vtk", "vtk42", {}, VOLUME, 0),
            ("51.vtk", "vtk", {}, VOLUME, 0),
            (".vtu", "vtu", {"compression": None}, VOLUME, 0),
            ("22.msh", "gmsh22", {}, VOLUME, 1),
            ("41.msh", "gmsh", {}, ["hexahedron"], 1),
        ]
    },
}


@functools.cache
def written(name):
    format, options, kinds, _ = WRITTEN[name]
    with tempfile.TemporaryDirectory() as folder:
        mesh = meshio.Mesh(POINTS, [(kind, np.array([CELLS[kind]], np.int32)) for kind in kinds])
        mesh.write(Path(folder, name), format, **options)
        return Path(folder, name).read_bytes()


def pairs(graph):
    return sorted(tuple(sorted(edge)) for edge in edges_of(graph))


def cells_of(graph):
    return sorted(sorted(cell) for group in ec.color(graph).classes() for cell in group)


@pytest.mark.parametrize("name", WRITTEN)
def test_what_meshio_writes(name):
    *_, kinds, first = WRITTEN[name]
    edges = {
        (u + first, v + first)
        for kind in kinds
        for u, v in combinations(sorted(CELLS[kind]), 2)
        if kind == "tetra" or np.linalg.norm(POINTS[u] - POINTS[v]) < 1.01
    }
    highest = [kind for kind in kinds if kind not in SURFACE] or kinds
    for file in (name, "data"):
        graph, notes = read(written(name), file)
        assert (pairs(graph), graph.num_vertices, notes) == (sorted(edges), len(POINTS), "")
    graph, notes = read(written(name), name, hyperedges=True)
    assert cells_of(graph) == sorted(sorted(first + end for end in CELLS[kind]) for kind in highest)
    assert "left out 2 cells" in notes if highest != kinds else not notes


def stl(*facets):
    body = b"".join(struct.pack("<12fH", 0, 0, 1, *np.ravel(facet), 0) for facet in facets)
    return b"solid, but binary".ljust(80) + struct.pack("<I", len(facets)) + body


def vtp(attributes, appended):
    arrays = [
        f'<DataArray type="Int32" Name="{key}" format="appended" offset="{offset}"/>'
        for key, offset in (("connectivity", 0), ("offsets", len(appended[0])))
    ]
    piece = f'<Piece NumberOfPoints="4" NumberOfPolys="2"><Polys>{"".join(arrays)}</Polys></Piece>'
    encoding = "base64" if appended[0].isalnum() or appended[0].endswith(b"=") else "raw"
    head = f'<VTKFile {attributes}><PolyData>{piece}</PolyData><AppendedData encoding="{encoding}">\n _'
    return head.encode() + b"".join(appended) + b"</AppendedData></VTKFile>"


def packed(content, claimed=None):
    body = zlib.compress(content)
    return struct.pack("<4I", 1, claimed or len(content), 0, len(body)) + body


FACETS = [[(0, 0, 0), (1, 0, 0), (1, 1, 0)], [(-0.0, 0, 0), (1, 1, 0), (0, 1, 0)]]
ARRAYS = struct.pack("<6i", 0, 1, 2, 0, 2, 3), struct.pack("<2i", 3, 6)
CORNERS = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n"
VERTICES = "".join(f"v {line}\n" for line in CORNERS.splitlines())
VTK = "# vtk DataFile Version 3.0\n\nASCII\nDATASET "
PLY = "ply\nformat ascii 1.0\ncomment x\nelement vertex 4\n" + "property float x\n" * 3
ZLIB = 'compressor="vtkZLibDataCompressor"'
# Each is a square with the diagonal from its first vertex to its third, and gives these four labels.
SQUARES = {
    "slashes.obj": (range(1, 5), f"mtllib a\n{VERTICES}vt 0 0\ng é\nf 1/1/1 2//1 3/1 # x\nf -4 \\\n -2 -1\n"),
    "colors.off": (range(4), f"# x\nCOFF 4 2 0\n\n{CORNERS}3 0 1 2 255 0 0\n3 0 2 3 .5 .5 .5\n"),
    "bare.off": (range(4), f"4 2 5\n{CORNERS}3 0 1 2\n3 0 2 3"),
    "strips.ply": (
        range(4),
        f"{PLY}element tristrips 1\nproperty list int int vertex_index\nend_header\n{CORNERS}5 1 2 0 3 -1\n",
    ),
    "lists.ply": (
        range(4),
        f"{PLY}element face 2\nproperty uchar flag\nproperty list uint8 int32 vertex_index\n"
        f"property list uchar float uv\nend_header\n{CORNERS}9 3 0 1 2 2 .5 .5\n9 3 0 2 3 0\n",
    ),
    "binary.stl": (range(4), stl(*FACETS)),
    "text.stl": (
        range(4),
        "solid my vertex mesh\n"
        + "".join(
            "facet normal 0 0 1\nouter loop\n"
            + "".join(f"vertex {x} {y}e0 {z}\n" for x, y, z in facet)
            + "endloop\nendfacet\n"
            for facet in FACETS
        )
        + "endsolid\n",
    ),
    "polydata.vtk": (
        range(4),
        f"{VTK}POLYDATA\nFIELD FieldData 2\nname 1 2 string\n\nx\nT 1 1 double\n1\nPOINTS 4 float\n{CORNERS}"
        "METADATA\nCOMPONENT_NAMES\nx\n\n\nINFORMATION 0\n\nTRIANGLE_STRIPS 1 5\n4 1 2 0 3\nCELL_DATA 1\n",
    ),
    "raw.vtp": (range(4), vtp("", [struct.pack("<I", len(array)) + array for array in ARRAYS])),
    "zlib.vtp": (
        range(4),
        vtp(
            ZLIB, [base64.b64encode(part[:16]) + base64.b64encode(part[16:]) for part in map(packed, ARRAYS)]
        ),
    ),
    "tags.msh": (
        (5, 7, 20, 21),
        '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 1 "$Nodes"\n$EndPhysicalNames\n$Nodes\n'
        f"1 4 5 21\n2 1 0 4\n5\n7\n20\n21\n{CORNERS}$EndNodes\n"
        "$Elements\n1 2 1 2\n2 1 2 2\n1 5 7 20\n2 5 20 21\n$EndElements\n",
    ),
    "flat.mesh": (
        range(1, 5),
        f'MeshVersionFormatted\n1\n# x\nDimension 2\nIdentifier\n"a"\nVertices 4\n{CORNERS}Corners\n1\n1\n'
        "Triangles\n2\n1 2 3 0\n1 3 4 0\nEnd\n",
    ),
    "numbered.su2": (
        range(4),
        f"% x\nNDIME=2\nNELEM= 2\n5 0 1 2 0\n5\t0 2 3 1\nNPOIN= 4 4\n{CORNERS}NMARK= 0\n",
    ),
}


@pytest.mark.parametrize("name", SQUARES)
def test_what_other_programs_write(name):
    (a, b, c, d), content = SQUARES[name]
    forms = [content]
    if isinstance(content, str):
        forms += [content.replace("\n", " \r\n").encode("utf-8-sig"), content.encode("utf-16")]
    for form in forms:
        graph, notes = read(form, name.upper())
        assert (pairs(graph), notes) == ([(a, b), (a, c), (a, d), (b, c), (c, d)], "")
        assert cells_of(read(form, name, hyperedges=True)[0]) == [[a, b, c], [a, c, d]]


def test_faces_beyond_the_count_are_noted():
    assert "line 8: left out all that follows" in read(f"OFF\n4 1 0\n{CORNERS}3 0 1 2\n3 0 2 3\n")[1]


def test_polylines_grids_polyhedra_and_curved_cells():
    assert pairs(read(f"{VERTICES}l 1 2 3 4\n", "a.obj")[0]) == list(pairwise([1, 2, 3, 4]))
    grid = f"{VTK}STRUCTURED_POINTS\nDIMENSIONS 3 1 2\n"
    assert pairs(read(grid)[0]) == [(0, 1), (0, 3), (1, 2), (1, 4), (2, 5), (3, 4), (4, 5)]
    head = f"{VTK}UNSTRUCTURED_GRID\nPOINTS 4 float\n{CORNERS}"
    solid = f"{head}CELLS 1 18\n17 4 3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3\nCELL_TYPES 1\n42\n"
    assert pairs(read(solid)[0]) == list(combinations(range(4), 2))
    assert cells_of(read(solid, hyperedges=True)[0]) == [[0, 1, 2, 3]]
    graph, notes = read(f"{head}CELLS 1 4\n3 0 2 1\nCELL_TYPES 1\n21\n")
    assert (pairs(graph), "higher order" in notes) == ([(0, 2)], True)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.obj", f"{VERTICES}f 1 2 5\n", "line 5: there is no vertex 5: the file has 1 to 4"),
        ("a.obj", f"{VERTICES}f 0 1 2\n", "line 5: there is no vertex 0"),
        ("a.obj", f"{VERTICES}f 1 2", "line 5: this cell needs 3 vertices"),
        ("a.obj", f"{VERTICES}f 1 2 x\n", "line 5: expected the number of a vertex"),
        ("a.obj", "1 2\n", "line 1: expected a keyword"),
        ("a.off", f"OFF\n4 2 0\n{CORNERS}3 0 1 2\n", "cut short"),
        ("a.off", f"OFF\n4 1 0\n{CORNERS}4 0 1 2\n", "line 7: expected a face"),
        ("a.off", f"OFF\n{10**15} 1 0\n", "cannot hold"),
        ("a.ply", PLY, "end_header"),
        ("a.stl", stl(*FACETS)[:-1], "do not fit its count of 2 facets"),
        ("a.stl", SQUARES["text.stl"][1][:-9], "cut short"),
        ("a.vtk", f"{VTK}STRUCTURED_POINTS\nDIMENSIONS 999 999 99\n", "limit"),
        ("a.vtk", f"{VTK}X\nPOINTS 4 float\n{CORNERS}CELLS 1 2\n1 0\nCELL_TYPES 1\n99\n", "type 99"),
        ("a.vtp", vtp(ZLIB, [packed(ARRAYS[0], 10**9), packed(ARRAYS[1])]), "unpacks to over"),
        ("a.vtp", vtp(ZLIB, [packed(bytes(10**6), 24), packed(ARRAYS[1])]), "damaged"),
        ("a.msh", SQUARES["tags.msh"][1].replace("5 20 21\n", "5 20 6\n"), "cell 2: there is no vertex 6"),
        ("a.msh", '(0 "Fluent")\n(2 3)\n', "is an ANSYS Fluent mesh"),
        ("a.mesh", SQUARES["flat.mesh"][1].replace("\n2\n", "\n1\n"), "more is listed than the count says"),
        ("a.inp", "*Heading\n*NODE\n1, 0, 0\n", "is an Abaqus input file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(name, content, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(content, name)


@pytest.mark.parametrize("name", [*WRITTEN, *SQUARES])
def test_a_damaged_mesh_gives_a_graph_or_an_error(name):
    survives_damage(written(name) if name in WRITTEN else SQUARES[name][1], name)


def test_the_command_line_colors_edges_or_cells():
    mesh = SQUARES["slashes.obj"][1]
    assert "4 vertices, 5 edges: 3 colors" in run("color", "-", "--format", "obj", stdin=mesh).stderr
    printed = run("color", "-", "--hyperedges", stdin=mesh).stdout
    assert printed == "vertex1,vertex2,vertex3,color\n1,2,3,0\n1,3,4,1\n"
