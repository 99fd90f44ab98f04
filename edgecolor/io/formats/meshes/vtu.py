"""VTK's XML files: unstructured grids (.vtu), polygonal data (.vtp) and structured grids."""

import binascii
import lzma
import re
import zlib
from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells, vtk
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Scanner
from edgecolor.io.limits import check_header, check_unpacked
from edgecolor.io.text.xml_elements import XmlElements
from edgecolor.notes import excerpt, warn

_LISTS = {"Verts": cells.POINT, "Lines": cells.PATH, "Polys": cells.POLYGON, "Strips": cells.STRIP}
_UNPACKERS: dict[str, Any] = {
    "vtkZLibDataCompressor": zlib.decompressobj,
    "vtkLZMADataCompressor": lzma.LZMADecompressor,
}


def read_vtu(data: bytes, name: str) -> Mesh:
    """The cells of all pieces. Each piece has points of its own."""
    document = _Document(data, name)
    pieces = document.xml.named("Piece").tolist()
    if document.xml.root != "VTKFile" or not pieces or document.attribute(pieces[0], "Source"):
        raise InvalidGraphError(f"{name} is not a VTK file that holds a <Piece> of its own.")
    if extent := document.attribute(document.xml.parents[pieces[0]], "WholeExtent"):
        bounds = Scanner(extent.encode(), f"{name}, WholeExtent").integers(6).reshape(3, 2).tolist()
        return Mesh(data, name, *vtk.grid([max(0, high - low + 1) for low, high in bounds], len(data), name))
    if len(pieces) > 1:
        warn(f"{name} has {len(pieces):,} pieces, which share no points.")
    count, blocks = 0, list[Cells]()
    for piece in pieces:
        points = document.count(piece, "NumberOfPoints")
        check_header(name, count + points, 0, len(data))
        for tag in ("Cells", *_LISTS):
            for block in document.cells(piece, tag):
                if ((block.members < 0) | (block.members >= points)).any():
                    raise document.error(piece, f"a cell has a vertex beyond the {points:,} points")
                blocks.append(block._replace(members=block.members + count))
        count += points
    return Mesh(data, name, range(count), blocks)


class _Document:
    """The XML, and the data appended to it, which may be raw bytes."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self.size, self.unpacked = name, len(data), 0
        self.appended, self.is_raw = b"", False
        if found := re.search(rb"<AppendedData([^<>]*+)>\s*+_?", data):
            self.appended, self.is_raw = data[found.end() :], b"raw" in found[1]
            data = data[: found.start()] + b"</VTKFile>"
        self.xml = XmlElements(data, name, None, b"", [b"DataArray"])
        self.order = ">" if self.attribute(0, "byte_order") == "BigEndian" else "<"
        self.header_type = np.dtype(self.order + ("u8" if "64" in self.attribute(0, "header_type") else "u4"))
        self.compressor = self.attribute(0, "compressor")
        self.arrays: dict[tuple[int, str, str], int] = {}  # by piece, enclosing tag and name
        for tag in ("Cells", *_LISTS):
            for array in self.xml.children("DataArray", tag).tolist():
                piece = int(self.xml.parents[self.xml.parents[array]])
                self.arrays[piece, tag, self.attribute(array, "Name")] = array

    def attribute(self, element: Any, key: str | None) -> str:
        """An element's attribute or, for None, its text; empty if there is none."""
        texts: dict[str, int] = {}
        self.xml.values(np.array([max(element, 0)]), key, texts)
        return "".join(texts)

    def count(self, element: int, key: str) -> int:
        """An attribute that is a count; 0 if there is none."""
        if not re.fullmatch(r"\s*[0-9]{1,17}\s*", text := self.attribute(element, key) or "0"):
            raise self.error(element, f"{key} is not a count")
        return int(text)

    def error(self, element: int, problem: str) -> InvalidGraphError:
        """An error that names an element's line."""
        return InvalidGraphError(f"{self.name}, line {self.xml.lines[element]}: {problem}.")

    def cells(self, piece: int, tag: str) -> list[Cells]:
        """A piece's cells of one kind, and the faces of any polyhedra."""
        count = self.count(piece, f"NumberOf{tag}")
        if count == 0:
            return []

        def array(key: str) -> Array:
            if (piece, tag, key) not in self.arrays:
                raise self.error(piece, f"<{tag}> has no array {key!r}")
            return self._integers(self.arrays[piece, tag, key])

        members = array("connectivity")
        sizes = vtk.sizes_from(array("offsets")[-count:], members, self.name)
        types = array("types") if tag == "Cells" else np.full(len(sizes), _LISTS[tag])
        if not len(sizes) == len(types) == count:
            raise self.error(piece, f"the arrays of <{tag}> do not have {count:,} entries")
        blocks = [Cells(cells.look_up(types, vtk.SHAPE_OF, self.name), sizes, members)]
        if (types == cells.POLYHEDRON).any() and (piece, tag, "faces") in self.arrays:
            blocks.append(vtk.polyhedra(array("faces"), self.name)[0])
        elif (types == cells.POLYHEDRON).any():
            rings = array("face_connectivity")
            blocks.append(Cells(cells.FACE, vtk.sizes_from(array("face_offsets"), rings, self.name), rings))
        return blocks

    def _integers(self, element: int) -> Array:
        kind = re.fullmatch(r"(U?Int)(8|16|32|64)|(Float)(32|64)", self.attribute(element, "type"))
        format, text = self.attribute(element, "format"), self.attribute(element, None).encode()
        if format in ("ascii", ""):
            place = f"{self.name}, in the array at line {self.xml.lines[element]}"
            return Scanner(text, place).integers(len(text.split()))
        if kind is None:
            raise self.error(element, "expected an array of integers")
        if self.compressor and self.compressor not in _UNPACKERS:
            raise self.error(0, f"{excerpt(self.compressor)} is not read. Save the file with zlib")
        if format == "appended":
            source = _Source(self.appended, self.count(element, "offset"), self.is_raw)
        else:
            source = _Source(b"".join(text.split()), 0, False)
        try:
            dtype = f"{self.order}{kind[0][0].lower()}{int(kind[2] or kind[4]) // 8}"
            with np.errstate(invalid="ignore"):
                return np.frombuffer(self._block(source), dtype).astype(np.int64)
        except InvalidGraphError:
            raise
        except (ValueError, zlib.error, lzma.LZMAError):
            raise self.error(element, "this array is damaged or cut short") from None

    def _block(self, source: "_Source") -> bytes:
        """Its length and its bytes; or the count and the sizes of packed parts, and these."""

        def header(count: int) -> Any:
            return np.frombuffer(source.read(count * self.header_type.itemsize), self.header_type).tolist()

        count, full, last = header(3) if self.compressor else (1, *header(1), 0)
        self.unpacked += max(0, (count - 1) * full + (last or full))  # Many arrays may share one block.
        check_unpacked(self.unpacked, self.size, self.name)
        if not self.compressor:
            return source.read(full)
        parts = []
        for number, size in enumerate(header(count), 1):
            wanted = last or full if number == count else full
            parts.append(_UNPACKERS[self.compressor]().decompress(source.read(size), wanted + 1))
            if len(parts[-1]) != wanted:
                raise ValueError("a part has another size")
        return b"".join(parts)


class _Source:
    """Raw bytes, or base64 that may be padded after any header."""

    def __init__(self, data: bytes, position: int, is_raw: bool) -> None:
        self.data, self.position, self.is_raw, self.spare = data, position, is_raw, b""

    def read(self, size: int) -> bytes:
        """So many bytes, or a ValueError."""
        missing = max(0, size - len(self.spare))
        stop = self.position + (missing if self.is_raw else (missing + 2) // 3 * 4)
        piece, self.position = self.data[self.position : stop], stop
        content = self.spare + (piece if self.is_raw else binascii.a2b_base64(piece))
        if len(content) < size:
            raise ValueError("cut short")
        self.spare = content[size:]
        return content[:size]
