"""Medit's meshes, as text (.mesh) or in binary (.meshb)."""

import re

from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Scanner

# Per keyword: its code in a binary file, its shape and its number of nodes.
_ELEMENTS = {
    "edges": (5, cells.LINE, 2),
    "triangles": (6, cells.TRIANGLE, 3),
    "quadrilaterals": (7, cells.QUAD, 4),
    "tetrahedra": (8, cells.TETRAHEDRON, 4),
    "prisms": (9, cells.WEDGE, 6),
    "pentahedra": (9, cells.WEDGE, 6),
    "hexahedra": (10, cells.HEXAHEDRON, 8),
    "hexaedra": (10, cells.HEXAHEDRON, 8),
    "pyramids": (49, cells.PYRAMID, 5),
    "edgesp2": (25, cells.LINE, 3),
    "trianglesp2": (24, cells.TRIANGLE, 6),
    "quadrilateralsq2": (27, cells.QUAD, 9),
    "tetrahedrap2": (30, cells.TETRAHEDRON, 10),
    "hexahedraq2": (33, cells.HEXAHEDRON, 27),
}
_KEYWORDS = {3: "dimension", 4: "vertices", 54: "end"} | {code: key for key, (code, *_) in _ELEMENTS.items()}
_OTHER_CELLS = re.compile(rf"({'|'.join(_ELEMENTS)})[pq]\d|polygons|polyhedra|quads|tets")
_NEXT_KEYWORD = re.compile(rb"(?i)[\r\n][ \t]*+(?=[a-z])|\Z")


def read_medit(data: bytes, name: str) -> Mesh:
    """The elements of all kinds, on the vertices from 1. Other keywords are passed over."""
    scanner = Scanner(data, name)
    version = _version(scanner)
    integer = "i8" if version == 4 else "i4"
    dimension, count, blocks = 3, None, list[Cells]()
    while True:
        keyword, following = _keyword(scanner, version)
        if keyword in ("", "end"):
            break
        if keyword == "dimension":
            dimension = int(scanner.integers(1)[0])
        elif keyword == "vertices":
            count = int(scanner.integers(1, integer)[0])
            if not scanner.order:  # Some programs write three coordinates in two dimensions, or no reference.
                scanner.skip_lines(count)
        elif keyword in _ELEMENTS:
            _, shape, nodes = _ELEMENTS[keyword]
            table = scanner.integers(int(scanner.integers(1, integer)[0]) * (nodes + 1), integer)
            blocks.append(cells.table_cells(shape, table.reshape(-1, nodes + 1)[:, :nodes]))
        elif _OTHER_CELLS.fullmatch(keyword):
            raise scanner.error("cells of this kind are not read")
        elif not scanner.order:
            following = next(_NEXT_KEYWORD.finditer(data, scanner.position)).end()
        scanner.position = max(scanner.position, following)
    if count is None or not 0 <= count <= len(data) or dimension not in (2, 3):
        raise InvalidGraphError(f"{name} has no Vertices in two or three dimensions.")
    return Mesh(data, name, range(1, count + 1), blocks)


def _version(scanner: Scanner) -> int:
    scanner.order = {b"\1\0\0\0": "<", b"\0\0\0\1": ">"}.get(scanner.content[:4], "")
    if scanner.order:
        return int(scanner.integers(2)[1])
    if scanner.word().lower() != "meshversionformatted":
        raise scanner.error("expected 'MeshVersionFormatted'")
    return int(scanner.integers(1)[0])


def _keyword(scanner: Scanner, version: int) -> tuple[str, int]:
    """The next keyword and, in binary, where the one after it stands."""
    if not scanner.order:
        if (word := scanner.word().lower()) and not word[0].isalpha():
            raise scanner.error("expected a keyword: more is listed than the count says")
        return word, 0
    keyword = _KEYWORDS.get(int(scanner.integers(1)[0]), "other")
    following = 0 if keyword == "end" else int(scanner.integers(1, "i8" if version > 2 else "u4")[0])
    if keyword != "end" and not scanner.position <= following <= len(scanner.content):
        raise scanner.error("the file is damaged or cut short", scanner.position)
    return keyword, following
