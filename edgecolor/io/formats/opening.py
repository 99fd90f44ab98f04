"""From a path to the bytes and the format of one graph's file, and from there to a table."""

from typing import NamedTuple

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.formats.detection import MAYBE_METIS, TABLE, binary_format, format_of
from edgecolor.io.tables.table import Table, grid_table, text_table
from edgecolor.io.text.encoding import to_bytewise
from edgecolor.io.text.source import Path, name_of, read_sized, suffix_of

TEXTS = ("edgelist", "csv", "tsv", "library-checker", "pairs", "adjlist", "matrix")
WORKBOOKS = ("xlsx", "xls", "ods")
FRAMES = ("parquet", "arrow")


class File(NamedTuple):
    """A file out of any archive. ``size`` is that of the outermost one, for the limit on unpacking."""

    data: bytes
    name: str
    format: str
    size: int
    encoding: str | None
    sheet: str | int | None

    def text(self) -> bytes:
        """The content as `to_bytewise` gives it."""
        return to_bytewise(self.data, self.name, self.encoding)


def open_file(
    path: Path, format: str | None = None, encoding: str | None = None, sheet: str | int | None = None
) -> File:
    """A ``format`` is that of the file inside a zip archive. A workbook and an .npz file need none."""
    name, suffix, (data, size) = name_of(path), suffix_of(path), read_sized(path)
    container = binary_format(data)
    if container == "zip":
        from edgecolor.io.formats.archives import Archive

        archive = Archive(data, name, size)
        if (container := archive.format()) == "zip":
            member = archive.only_graph()
            name, suffix, data = archive.name_of(member), suffix_of(member), archive.read(member)
            container = binary_format(data)
        if container == "zip" and (container := Archive(data, name, size).format()) == "zip":
            raise InvalidGraphError(f"{name} is an archive within an archive. Unpack it first.")
    format = container if container in (*WORKBOOKS, "npz") else format or format_of(data, suffix, name)
    if sheet is not None and format not in WORKBOOKS:
        raise OptionError(f"{name} is not a workbook, so it has no sheets.")
    return File(data, name, format, size, encoding, sheet)


def table_in(file: File) -> Table | None:
    """The table of a text, a workbook, Parquet or Arrow; None for the other formats."""
    if file.format in WORKBOOKS:
        from edgecolor.io.formats.workbooks import read_sheet

        return grid_table(*read_sheet(file.data, file.name, file.size, file.sheet))
    if file.format in FRAMES:
        from edgecolor.io.formats.arrow import read_frame

        return read_frame(file.data, file.name, file.size, file.format)
    if file.format in (*TEXTS, TABLE, MAYBE_METIS):
        return text_table(file.text(), file.name, TABLE if file.format == MAYBE_METIS else file.format)
    return None
