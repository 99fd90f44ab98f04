"""SU2's meshes: elements of VTK's types, points, and markers on the boundary."""

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.meshes import cells
from edgecolor.io.formats.meshes.cells import Cells, Mesh
from edgecolor.io.formats.meshes.scanner import Scanner

_NODES = {kind: cells.SHAPES[kind].corners for kind in (3, 5, 9, 10, 12, 13, 14)} | {cells.POINT: 1}


def read_su2(data: bytes, name: str) -> Mesh:
    """The elements and the markers of one zone, on the points from 0."""
    scanner = Scanner(data, name)
    count, blocks, is_closed = None, list[Cells](), True
    while line := scanner.line():
        key, equals, value = (part.strip() for part in line.upper().partition("="))
        if key in ("NELEM", "MARKER_ELEMS"):
            lengths, values, positions, _ = scanner.rows(scanner.counts(value.split(), 1, "a count")[0])
            shapes = values[np.cumsum(lengths) - lengths]
            sizes = np.minimum(cells.look_up(shapes, _NODES, name), lengths - 1)
            blocks.append(Cells(shapes, sizes, cells.parts_of(lengths, values, 1, sizes), positions))
        elif key == "NPOIN":
            if count is not None:
                raise scanner.error("a second zone. Give each zone a file of its own")
            [count] = scanner.counts(value.split(), 1, "a count")
            scanner.skip_lines(count)
        elif not equals and is_closed:
            raise scanner.error("expected a keyword, such as NELEM=")
        if equals:  # Periodic and deformation data follow their keywords in lines that we pass over.
            is_closed = key in ("NDIME", "NELEM", "NPOIN", "MARKER_ELEMS")
    if count is None or not blocks:
        raise InvalidGraphError(f"{name} has no {'NPOIN' if count is None else 'NELEM'}=.")
    return Mesh(data, name, range(count), blocks)
