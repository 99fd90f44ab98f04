"""The formats that we know and do not read. Many would pass for an edge list, and give a wrong graph."""

import re

from edgecolor.errors import InvalidGraphError

GRAPH = "Give the graph as CSV, GraphML or JSON"
MESH = "Convert it to VTK, Gmsh or OBJ, for instance with meshio"
SHEET = "Save the table as CSV, .xlsx or Parquet"
ARCHIVE = "Unpack it, or pack it with gzip, bzip2, xz or zip"
_TEXT = GRAPH + '; if each line is an edge, use format="edgelist"'

_BINARY = {
    b"\x28\xb5\x2f\xfd": ("packed with zstd", ARCHIVE),
    b"\x04\x22\x4d\x18": ("packed with LZ4", ARCHIVE),
    b"\x1f\x9d": ("packed with compress", ARCHIVE),
    b"7z\xbc\xaf": ("a 7-Zip archive", ARCHIVE),
    b"Rar!\x1a": ("a RAR archive", ARCHIVE),
    b"\x89HDF": ("HDF5", GRAPH),
    b"MATLAB 5.0": ("a MATLAB file", "Save the matrix as Matrix Market or .npz"),
    b"MATLAB 7.3": ("a MATLAB file", "Save the matrix as Matrix Market or .npz"),
    **{b"CDF%c" % version: ("NetCDF or Exodus", MESH) for version in (1, 2, 5)},
    **{
        b"\x80%c" % protocol: ("a Python pickle", "Load it yourself, if you trust it")
        for protocol in (2, 3, 4, 5)
    },
    b"SQLite format 3\0": ("an SQLite database", SHEET),
    b"\0\1\0\0Standard": ("an Access database", SHEET),
    b"Obj\x01": ("Avro", SHEET),
    b"FEA1\0": ("Feather of version 1", SHEET),
    b"$FL2@": ("an SPSS file", SHEET),
    b"<stata_dta>": ("a Stata file", SHEET),
    **dict.fromkeys((b"RDX2\n", b"RDX3\n", b"X\n\0\0\0"), ("an R data file", SHEET)),
    b"\xe2\x9b\xbe gt": ("graph-tool's own format", GRAPH),
    b">>planar_code": ("planar code", "Write graph6 or sparse6, as with plantri -g"),
    b"%PDF-": ("a PDF document", GRAPH),
    b"{\\rtf": ("an RTF document", "Save it as plain text"),
    b"\x89PNG": ("a PNG image", GRAPH),
    b"\xff\xd8\xff": ("a JPEG image", GRAPH),
    **dict.fromkeys((b"glTF\1", b"glTF\2"), ("glTF", MESH)),
    **dict.fromkeys((b"Kaydara FBX", b"; FBX "), ("FBX", MESH)),
    **dict.fromkeys(
        (b"BLENDER-v", b"BLENDER_v", b"BLENDER17-"), ("a Blender file", "Export it as OBJ or PLY")
    ),
}
# Each pattern is tried only on a text whose top has the word, in any letter case: compiling takes time.
_SIGNATURES = [
    (b"<", rb"(?i)<(!doctype html|html|table)", "a web page", _TEXT),
    (
        b"git-lfs",
        rb"version https://git-lfs",
        "a Git LFS pointer",
        "Fetch the file itself, with git lfs pull",
    ),
    (b"nodedef>", rb"nodedef>", "GDF", _TEXT),
    (b"leda.", rb"(#.*\n)*+LEDA\.GRAPH", "LEDA", _TEXT),
    (b"dl", rb"(?i)dl[\s,]+n\w? *=", "UCINET DL", _TEXT),
    (b"*node", rb"(?i)\*node data\s", "Netdraw's VNA", _TEXT),
    (b"(tlp", rb'\(tlp "', "Tulip's TLP", _TEXT),
    (b"@prefix", rb"@(prefix \S*:|base) +<", "Turtle", _TEXT),
    (b"33d32945", rb"33D32945 STP", "SteinLib's STP", _TEXT),
    (b"dimension", rb"NAME ?:.*\n(.*\n){0,5}TYPE ?: *(A?TSP|HCP|CVRP)", "TSPLIB", _TEXT),
    (b"*", rb"(?i)(\*\*.*\n)*+\*(heading|node|part)\b *[,\n]", "an Abaqus input file", MESH),
    (b"(", rb'\((0 "|1 ".*"\)\n\([02] |2 [23]\))', "an ANSYS Fluent mesh", MESH),
    (b"mfem", rb"MFEM (NC |NURBS )?mesh", "an MFEM mesh", MESH),
    (b"mesh3d", rb"(#.*\n|\n)*+mesh3d\s+dimension", "a Netgen mesh", MESH),
    (b"variables", rb"(?i)(title *=.*\n)?variables *=", "a Tecplot file", MESH),
    (b"foamfile", rb"(?s)(/\*.*?\*/\s*)?+FoamFile\s", "an OpenFOAM file", MESH),
    (b"$nod", rb"\$NOD\n", "a Gmsh mesh of version 1", "Save it again, in version 2 or 4"),
    (b"iso-10303", rb"ISO-10303-21;", "STEP", "Mesh it first"),
    (b"#vrml", rb"#VRML V", "VRML", MESH),
]
_ROOTS = {
    b"gxl": ("GXL", GRAPH),
    b"graph": ("XGMML", GRAPH),
    b"osm": ("OpenStreetMap data", GRAPH),
    b"svg": ("an SVG image", GRAPH),
    b"html": ("a web page", GRAPH),
    b"mxfile": ("a draw.io diagram", GRAPH),
    b"Workbook": ("an XML spreadsheet of Excel 2003", SHEET),
    b"document": ("an XML office document", SHEET),
    b"Xdmf": ("XDMF", MESH),
    b"dolfin": ("a DOLFIN mesh", MESH),
    b"COLLADA": ("COLLADA", MESH),
    b"X3D": ("X3D", MESH),
}
_SUFFIXES = {
    "lgl": ("LGL", _TEXT),
    "tgf": ("TGF", _TEXT),
    "gdf": ("GDF", _TEXT),
    "gltf": ("glTF", MESH),
    "hgr": ("an hMETIS hypergraph", 'Remove its header and weights, and use format="edgelist"'),
    **dict.fromkeys(("ele", "node", "poly", "smesh"), ("a file of Triangle or TetGen", MESH)),
    "orc": ("ORC", SHEET),
    "unv": ("an I-DEAS mesh", MESH),
    **dict.fromkeys(("bdf", "nas"), ("a Nastran mesh", MESH)),
    **dict.fromkeys(("rua", "rsa", "psa", "pua", "hb"), ("Harwell-Boeing", "Save it as Matrix Market")),
}
# By a file that the zip archive holds.
_MEMBERS = {
    "word/document.xml": ("a Word document", SHEET),
    "ppt/presentation.xml": ("a PowerPoint presentation", SHEET),
    "Index/Document.iwa": ("a document of Numbers or Pages", SHEET),
    "3D/3dmodel.model": ("3MF", MESH),
    "Project_xml": ("a Gephi project", "Export the graph as GEXF or GraphML"),
    "/data.pkl": ("a PyTorch file", "Save the edges as .npy"),
    "/cysession.xml": ("a Cytoscape session", "Export the network as GraphML"),
}


def refuse_binary(data: bytes, name: str) -> None:
    """By the first bytes."""
    _refuse(name, next((known for mark, known in _BINARY.items() if data.startswith(mark)), None))


def refuse_text(head: bytes, root: bytes, suffix: str, name: str) -> None:
    """By the top of a text, its root element if it is XML, or its name."""
    top = head[:2000].lower()
    known = next((entry[2:] for entry in _SIGNATURES if entry[0] in top and re.match(entry[1], head)), None)
    _refuse(name, known or _ROOTS.get(root) or _SUFFIXES.get(suffix))


def refuse_archive(members: list[str], name: str) -> None:
    """By the names in a zip archive."""
    found = (known for mark, known in _MEMBERS.items() if any(member.endswith(mark) for member in members))
    _refuse(name, next(found, None))


def _refuse(name: str, known: tuple[str, str] | None) -> None:
    if known is not None:
        raise InvalidGraphError(f"{name} is {known[0]}, which is not read. {known[1]}.")
