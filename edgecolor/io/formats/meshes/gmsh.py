"""Gmsh's .msh files of versions 2 and 4, as text or in binary."""

import re

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Scanner

# Per shape: Gmsh's types, each with its number of nodes.
_TYPES = {
    cells.POINT: {15: 1},
    cells.LINE: {1: 2, 8: 3, 26: 4, 27: 5, 28: 6},
    cells.TRIANGLE: {2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21},
    cells.QUAD: {3: 4, 16: 8, 10: 9, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20},
    cells.TETRAHEDRON: {4: 4, 11: 10, 29: 20, 30: 35, 31: 56},
    cells.HEXAHEDRON: {5: 8, 17: 20, 12: 27, 92: 64, 93: 125, 94: 216},
    cells.WEDGE: {6: 6, 18: 15, 13: 18, 90: 40, 91: 75, 106: 126},
    cells.PYRAMID: {7: 5, 19: 13, 14: 14, 118: 30, 119: 55, 120: 91},
}
_SHAPE_OF = {kind: shape for shape, kinds in _TYPES.items() for kind in kinds}
_NODES = {kind: nodes for kinds in _TYPES.values() for kind, nodes in kinds.items()}


def read_gmsh(data: bytes, name: str) -> Mesh:
    """The elements, on the nodes' own tags."""
    scanner = Scanner(data, name)
    reader: _Version2 | _Version4 | None = None
    tags: list[Array] = []
    blocks: list[Cells] = []
    while section := scanner.line():
        if section == "$MeshFormat":
            reader = _reader(scanner)
        elif reader and section == "$Nodes":
            tags += reader.nodes()
        elif reader and section == "$Elements":
            blocks += reader.elements()
        elif section == "$ParametricNodes":
            raise scanner.error("these nodes are not read. Save the mesh in version 4")
        elif re.fullmatch(r"\$\w+", section) and section not in ("$Nodes", "$Elements", "$NOD"):
            end = data.find(b"$End" + section[1:].encode("latin-1"), scanner.position)
            scanner.position = end if end >= 0 else len(data)
        else:
            raise scanner.error(f"expected {'a section' if reader else '$MeshFormat'}")
        if scanner.line() != f"$End{section[1:]}":
            raise scanner.error(f"expected $End{section[1:61]}")
    if not tags:
        raise InvalidGraphError(f"{name} has no $Nodes.")
    return Mesh(data, name, np.unique(np.concatenate(tags)), blocks)


def _reader(scanner: Scanner) -> "_Version2 | _Version4":
    head = re.fullmatch(r"([24](?:\.\d)?)\d*\s+([01])\s+([48])", scanner.line())
    if head is None:
        raise scanner.error("expected the version, 2 or 4, and the kind of file")
    if head[2] == "1":
        scanner.order = "<"
        scanner.order = "<" if scanner.integers(1)[0] == 1 else ">"
    return _Version2(scanner) if head[1] < "3" else _Version4(scanner, head[1] < "4.1", f"i{head[3]}")


def _table(scanner: Scanner, kind: int, count: int, dtype: str) -> Cells:
    if kind not in _NODES:
        raise scanner.error(f"elements of type {kind} are not read")
    width = 1 + _NODES[kind]
    table = scanner.integers(count * width, dtype).reshape(-1, width)
    return cells.table_cells(_SHAPE_OF[kind], table[:, 1:])


def _tagged_points(scanner: Scanner, count: int, coordinates: int) -> Array:
    return scanner.records(count, [(0, 4, True)] + [(0, 8, False)] * coordinates)[1]


class _Version2:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner

    def nodes(self) -> list[Array]:
        return [_tagged_points(self.scanner, self._count(), 3)]

    def elements(self) -> list[Cells]:
        """An element is its number, its type, its count of tags, these, and its nodes."""
        scanner, count = self.scanner, self._count()
        lengths, values, positions, _ = (
            scanner.gmsh_blocks(count, _NODES) if scanner.order else scanner.rows(count)
        )
        starts = np.cumsum(lengths) - lengths
        types, num_tags = (values.take(starts + at, mode="clip") for at in (1, 2))
        sizes = cells.look_up(types, _NODES, scanner.name)
        for position in positions[(lengths != 3 + num_tags + sizes) | (num_tags < 0)][:1]:
            raise scanner.error("the nodes do not fit the element's type", position)
        members = cells.parts_of(lengths, values, 3 + num_tags, sizes)
        shapes = cells.look_up(types, _SHAPE_OF, scanner.name)
        return [Cells(shapes, sizes, members, -1 if scanner.order else positions)]

    def _count(self) -> int:
        return self.scanner.counts(self.scanner.line().split(), 1, "a count")[0]


class _Version4:
    """Nodes and elements come in blocks. In 4.0, a tag is an int and stands beside its coordinates."""

    def __init__(self, scanner: Scanner, is_early: bool, size_type: str) -> None:
        self.scanner, self.is_early, self.size_type = scanner, is_early, size_type

    def nodes(self) -> list[Array]:
        tags = []
        for _ in range(self._num_blocks()):
            dimension, is_parametric, count = self._block_head()
            coordinates = 3 + (dimension % 4 if is_parametric else 0)
            if self.is_early:
                tags.append(_tagged_points(self.scanner, count, coordinates))
            else:
                tags.append(self.scanner.integers(count, self.size_type))
                self.scanner.skip(count * coordinates, 8)
        return tags

    def elements(self) -> list[Cells]:
        dtype = "i4" if self.is_early else self.size_type
        return [_table(self.scanner, *self._block_head()[1:], dtype) for _ in range(self._num_blocks())]

    def _num_blocks(self) -> int:
        return int(self.scanner.integers(2 if self.is_early else 4, self.size_type)[0])

    def _block_head(self) -> tuple[int, int, int]:
        first, second, kind = self.scanner.integers(3).tolist()
        return second if self.is_early else first, kind, int(self.scanner.integers(1, self.size_type)[0])
