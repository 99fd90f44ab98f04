"""VTK's legacy files, as text or in binary, and what they share with its XML files."""

import math
import re

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Scanner
from edgecolor.io.limits import check_unpacked

# Per shape, VTK's types: the linear one, then the quadratic, cubic, Lagrange and Bézier ones.
_TYPES = {
    cells.POINT: (0, 1, 2),
    cells.LINE: (3, 21, 35, 68, 75),
    cells.TRIANGLE: (5, 22, 34, 69, 76),
    cells.QUAD: (9, 23, 28, 30, 70, 77),
    cells.TETRAHEDRON: (10, 24, 71, 78),
    cells.HEXAHEDRON: (12, 25, 29, 33, 72, 79),
    cells.WEDGE: (13, 26, 31, 32, 73, 80),
    cells.PYRAMID: (14, 27, 37, 74, 81),
}
SHAPE_OF = {shape: shape for shape in cells.SHAPES} | {
    kind: shape for shape, kinds in _TYPES.items() for kind in kinds
}
_LISTS = {
    "vertices": cells.POINT,
    "lines": cells.PATH,
    "polygons": cells.POLYGON,
    "triangle_strips": cells.STRIP,
}
_SIZES = {"char": 1, "short": 2, "int": 4, "idtype": 4, "float": 4, "long": 8, "double": 8}


def read_vtk(data: bytes, name: str) -> Mesh:
    """Polygonal data, or a grid of any kind. Reading stops at the data on the points and cells."""
    scanner = Scanner(data, name)
    scanner.position = len(data) - len(data.lstrip())
    if not re.match(r"(?i)#\s*vtk", scanner.line(True)):
        raise scanner.error("expected '# vtk DataFile Version'")
    mode = scanner.line(True), scanner.line().lower()  # below the title
    if mode[1] not in ("ascii", "binary"):
        raise scanner.error("expected 'ASCII' or 'BINARY'")
    scanner.order = ">" if mode[1] == "binary" else ""
    count, blocks, untyped = None, list[Cells](), None
    while (words := scanner.line().lower().split()) and words[0] not in ("point_data", "cell_data"):
        if words[0] == "dimensions":
            return Mesh(data, name, *grid(scanner.counts(words[1:], 3, "three sizes"), len(data), name))
        if words[0] == "points":
            [count] = scanner.counts(words[1:], 1, "the number of points")
            scanner.skip(3 * count, _size(scanner, words[-1]))
            _skip_metadata(scanner, 3)
        elif words[0] in _LISTS:
            blocks.append(Cells(_LISTS[words[0]], *_lists(scanner, words)))
        elif words[0] == "cells":
            untyped = _lists(scanner, words)
        elif words[0] == "cell_types" and untyped is not None:
            types = scanner.integers(scanner.counts(words[1:], 1, "the number of cells")[0])
            blocks += _typed(types, *untyped, name)
            untyped = None
        elif words[0] == "field":
            _skip_field(scanner, words)
        elif words[0] not in ("dataset", "origin", "spacing", "aspect_ratio"):
            raise scanner.error("expected a keyword, such as POINTS or CELLS")
    if count is None or untyped is not None:
        raise scanner.error(f"expected {'POINTS' if count is None else 'CELL_TYPES'}")
    return Mesh(data, name, range(count), blocks)


def grid(sizes: list[int], file_size: int, name: str) -> tuple[range, list[Cells]]:
    """The points of a structured grid, whose first axis runs fastest, and its lines, squares or cubes."""
    count = math.prod(sizes)
    check_unpacked(32 * count, file_size, name)
    axes = [size for size in sizes if size > 1] if count else []
    lowest = np.arange(count if axes else 0).reshape(axes[::-1] or [0])[tuple(slice(-1) for _ in axes)]
    steps = [0]
    for axis in range(len(axes)):
        steps += [step + math.prod(axes[:axis]) for step in steps]
    shape = (cells.POINT, cells.LINE, cells.PIXEL, cells.VOXEL)[len(axes)]
    return range(count), [cells.table_cells(shape, lowest.reshape(-1, 1) + steps)]


def sizes_from(stops: Array, members: Array, name: str) -> Array:
    """The sizes of lists, from where each of them stops."""
    sizes = np.diff(stops, prepend=0)
    if (stops < 0).any() or (sizes < 0).any() or sizes.sum() != len(members):
        raise InvalidGraphError(f"{name} is damaged: the offsets of its cells do not fit their vertices.")
    return sizes


def polyhedra(stream: Array, name: str) -> tuple[Cells, Array]:
    """The faces in a stream, and how many each polyhedron has.

    A polyhedron is the number of its faces, then for each face the number of its vertices, and these.
    """
    scanner = Scanner(stream.astype("<i8").tobytes(), f"{name}, the faces of its polyhedra")
    scanner.order = "<"
    sizes, members, _, is_first = scanner.polyhedra()
    return Cells(cells.FACE, sizes, members), np.diff(np.flatnonzero(is_first), append=len(sizes))


def _typed(types: Array, sizes: Array, members: Array, name: str) -> list[Cells]:
    """Here a polyhedron lists its faces in place of its vertices."""
    if len(types) != len(sizes):
        raise InvalidGraphError(f"{name} has {len(sizes):,} cells, but {len(types):,} types for them.")
    shapes = cells.look_up(types, SHAPE_OF, name)
    is_polyhedron = shapes == cells.POLYHEDRON
    if not is_polyhedron.any():
        return [Cells(shapes, sizes, members)]
    in_stream = np.repeat(is_polyhedron, sizes)
    faces, counts = polyhedra(members[in_stream], name)
    if len(counts) != np.count_nonzero(is_polyhedron):
        raise InvalidGraphError(f"{name} is damaged: the faces do not fit its polyhedra.")
    sizes = sizes.copy()
    sizes[is_polyhedron] = np.add.reduceat(faces.sizes, np.cumsum(counts) - counts)
    merged, from_faces = np.empty(sizes.sum(), dtype=np.int64), np.repeat(is_polyhedron, sizes)
    merged[from_faces], merged[~from_faces] = faces.members, members[~in_stream]
    return [Cells(shapes, sizes, merged), faces]


def _lists(scanner: Scanner, words: list[str]) -> tuple[Array, Array]:
    """Each list after its size; from version 5 on, two arrays."""
    count, total = scanner.counts(words[1:], 2, "the number of cells and their size")
    position = scanner.position
    if not re.match(rb"(?i)\s*offsets", scanner.content[position : position + 20]):
        sizes, members, *_ = scanner.records(count, [(4, 4, True)])
        return sizes, members
    offsets = scanner.integers(count, f"i{_size(scanner, scanner.line())}")
    _skip_metadata(scanner, 1)
    members = scanner.integers(total, f"i{_size(scanner, scanner.line())}")
    _skip_metadata(scanner, 1)
    return sizes_from(offsets[1:], members, scanner.name), members


def _size(scanner: Scanner, text: str) -> int:
    """The bytes of the type whose name ends the text."""
    if bits := re.search(r"(8|16|32|64)$", text):
        return int(bits[1]) // 8
    size = next((size for kind, size in _SIZES.items() if text.lower().endswith(kind)), None)
    if size is None:
        raise scanner.error("expected a type of number")
    return size


def _skip_field(scanner: Scanner, words: list[str]) -> None:
    for _ in range(scanner.counts(words[2:], 1, "the number of arrays")[0]):
        head = scanner.line().lower().split()
        components, tuples = scanner.counts(head[1:], 2, "an array's name, sizes and type")
        if head[-1] == "string":
            _skip_strings(scanner, components * tuples)
        else:
            scanner.skip(components * tuples, _size(scanner, head[-1]))
        _skip_metadata(scanner, components)


def _skip_strings(scanner: Scanner, count: int) -> None:
    for _ in range(min(count, len(scanner.content) - scanner.position)):
        if scanner.order:  # The top two bits of a length say how many bytes it has.
            first = int(scanner.integers(1, "u1")[0])
            rest = scanner.integers((7, 3, 1, 0)[first >> 6], "u1").tolist()
            scanner.skip(int.from_bytes([first & 63, *rest]), 1)
        else:
            scanner.line(True)


def _skip_metadata(scanner: Scanner, components: int) -> None:
    """What may follow an array, up to an empty line. The name of a component may be empty too."""
    if re.match(rb"(?i)\s*metadata\s", scanner.content[scanner.position : scanner.position + 20]):
        scanner.line()
        while line := scanner.line(True):
            for _ in range(min(components, len(scanner.content)) if line.lower() == "component_names" else 0):
                scanner.line(True)
