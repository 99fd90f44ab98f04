"""The formats of surfaces: OBJ, OFF, PLY and STL."""

import re

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Field, Scanner
from edgecolor.notes import counted, warn

_PLY_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_PLY_SIZES = {"char": 1, "short": 2, "int": 4, "long": 8, "float": 4, "double": 8}
_PLY_VERTICES = ("vertex_indices", "vertex_index", "vertex1", "vertex2")
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_STL_HEAD = 84


def read_obj(data: bytes, name: str) -> Mesh:
    """The faces and the polylines, on the vertices from 1."""
    count, (sizes, members, positions, letters) = Scanner(data, name).obj()
    if count == 0:
        raise InvalidGraphError(f"{name} has no line 'v X Y Z', so it is not OBJ.")
    shapes = np.where(letters == ord("f"), cells.POLYGON, cells.PATH)
    return Mesh(data, name, range(1, count + 1), [Cells(shapes, sizes, members, positions)])


def read_off(data: bytes, name: str) -> Mesh:
    """A line for each vertex and for each face; colors may follow on either."""
    scanner = Scanner(data, name)
    head = scanner.line()
    if keyword := re.match(r"(?i)(ST)?C?N?4?(n?)OFF\s*(#.*)?", head):
        head = head[keyword.end() :] or scanner.line()
        if keyword[2]:  # The dimension comes first.
            head = " ".join(head.split()[1:]) or scanner.line()
    count, num_faces = scanner.counts(head.split(), 2, "the counts of vertices and faces, as text")
    scanner.skip_lines(count)
    lengths, values, positions, _ = scanner.rows(num_faces)
    sizes = values[np.cumsum(lengths) - lengths]
    for position in positions[(sizes < 0) | (sizes >= lengths)][:1]:
        raise scanner.error("expected a face: the number of its vertices, and these", position)
    # A list of edges may follow, but more faces mean a wrong count.
    if re.match(r"[3-9](\s+\d+){3}", scanner.line()):
        warn(str(scanner.error(f"left out all that follows the {counted(num_faces, 'face')} of the header")))
    members = cells.parts_of(lengths, values, 1, sizes)
    return Mesh(data, name, range(count), [Cells(_polygons(sizes), sizes, members, positions)])


def _polygons(sizes: Array) -> Array:
    return np.select([sizes < 2, sizes == 2], [cells.POINT, cells.LINE], cells.POLYGON)


def read_ply(data: bytes, name: str) -> Mesh:
    """The elements "face", "edge" and "tristrips", as text or in binary."""
    scanner = Scanner(data, name)
    num_vertices, blocks = 0, []
    for element, count, fields in _ply_header(scanner):
        has_vertices = any(field[2] for field in fields)
        if count and not has_vertices and element in ("face", "edge", "tristrips"):
            raise InvalidGraphError(f"{name}: the element {element!r} has no property 'vertex_indices'.")
        sizes, members, positions, _ = scanner.records(count, fields)
        if element == "vertex":
            num_vertices = count
        elif element == "tristrips":
            blocks.append(_strips(sizes, members))
        elif has_vertices:
            blocks.append(Cells(_polygons(sizes), sizes, members, -1 if scanner.order else positions))
    if scanner.word():
        raise scanner.error("more data than the header declares")
    return Mesh(data, name, range(num_vertices), blocks)


def _ply_header(scanner: Scanner) -> list[tuple[str, int, list[Field]]]:
    if scanner.line().lower() != "ply":
        raise scanner.error("expected 'ply'")
    order, elements = "", list[tuple[str, int, list[Field]]]()
    while (words := scanner.line().lower().split()) != ["end_header"]:
        match words:
            case ["format", kind, *_] if kind in _PLY_ORDERS:
                order = _PLY_ORDERS[kind]
            case ["element", element, *count]:
                elements.append((element, scanner.counts(count, 1, "the element's count")[0], []))
            case ["property", "list", length, value, key, *_] if elements:
                is_kept = key in _PLY_VERTICES and elements[-1][0] in ("face", "edge", "tristrips")
                elements[-1][2].append((_ply_size(scanner, length), _ply_size(scanner, value), is_kept))
            case ["property", value, key, *_] if elements:
                is_kept = key in _PLY_VERTICES and elements[-1][0] == "edge"
                elements[-1][2].append((0, _ply_size(scanner, value), is_kept))
            case [] | ["format" | "element" | "property", *_]:
                raise scanner.error("expected a line of PLY's header, or 'end_header'")
    scanner.order = order
    return elements


def _ply_size(scanner: Scanner, kind: str) -> int:
    if bits := re.fullmatch(r"(?:u?int|float)(8|16|32|64)", kind):
        return int(bits[1]) // 8
    if kind.removeprefix("u") not in _PLY_SIZES:
        raise scanner.error("unknown type")
    return _PLY_SIZES[kind.removeprefix("u")]


def _strips(sizes: Array, members: Array) -> Cells:
    """A -1, which binary files give as the largest unsigned number, begins a new strip."""
    is_vertex = (members != -1) & (members != 2**32 - 1)
    strips = np.repeat(np.arange(len(sizes)), sizes) + np.cumsum(~is_vertex)
    sizes = np.unique(strips[is_vertex], return_counts=True)[1]
    return Cells(np.where(sizes < 3, cells.POINT, cells.STRIP), sizes, members[is_vertex])


def read_stl(data: bytes, name: str) -> Mesh:
    """Each facet has its own corners. Those at just the same place are one vertex, numbered as they come."""
    points = _binary_corners(data, name) if b"\0" in data[:1000] else _text_corners(data, name)
    order = np.lexsort(points.T)
    is_new = np.ones(len(points), dtype=np.bool_)
    is_new[1:] = (points[order[1:]] != points[order[:-1]]).any(axis=1)
    numbers = order[is_new].argsort().argsort()
    members = np.empty(len(points), dtype=np.int64)
    members[order] = numbers[np.cumsum(is_new) - 1]
    return Mesh(data, name, range(len(numbers)), [cells.table_cells(cells.TRIANGLE, members.reshape(-1, 3))])


def _binary_corners(data: bytes, name: str) -> Array:
    count = int.from_bytes(data[_STL_HEAD - 4 : _STL_HEAD], "little")
    spare = len(data) - _STL_HEAD - count * _STL_FACET.itemsize
    if not 0 <= spare < _STL_FACET.itemsize:
        raise InvalidGraphError(
            f"{name} is damaged, or not STL: {len(data):,} bytes do not fit its count of {count:,} facets."
        )
    corners: Array = np.frombuffer(data, _STL_FACET, count, _STL_HEAD)["corners"].reshape(-1, 3)
    return corners


def _text_corners(data: bytes, name: str) -> Array:
    scanner, text = Scanner(data, name), data.lower()
    if not scanner.line().lower().startswith("solid"):
        raise scanner.error("expected 'solid'")
    if b"endsolid" not in text[text.rfind(b"endloop") + 1 :].replace(b"end solid", b"endsolid"):
        raise scanner.error("the file is cut short: expected 'endsolid'", len(data))
    text = re.sub(rb"solid[^\r\n]*", b"", text)  # with its name, which may be any words
    corners = re.findall(rb"vertex\s++(\S++\s++\S++\s++\S++)", text)
    if len(corners) != 3 * text.count(b"endloop"):
        raise InvalidGraphError(f"{name}: not every facet has three vertices.")
    try:
        return np.array(b" ".join(corners).replace(b",", b".").split(), dtype=np.float64).reshape(-1, 3)
    except ValueError as error:
        raise InvalidGraphError(f"{name}: a vertex is not three numbers: {str(error)[:100]}.") from None
