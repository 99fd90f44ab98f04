"""A folder of Parquet files as the source of the rows, and another for them with their colors.

The workers open the files themselves, by the same absolute paths as this process.
"""

import errno
import os
from collections.abc import Sequence

from edgecolor.core import Ints
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.parquet_folder import Contents, Span, read_contents, read_span, write_colored
from edgecolor.io.tables.table import list_frame
from edgecolor.notes import shown
from edgecolor.parallel.blocks import layout
from edgecolor.parallel.blocks.cluster import Cluster
from edgecolor.parallel.blocks.coloring import Colored
from edgecolor.parallel.blocks.dealing import colors_of_part
from edgecolor.parallel.blocks.rows import Part, Place, Rows, check_same, read_part


class Folder:
    """The files and their footers. ``header`` has the columns of the first file that has rows."""

    def __init__(self, cluster: Cluster, path: str, files: Sequence[str]) -> None:
        self.cluster, self.path = cluster, path
        reading = [cluster.submit(read_contents, os.path.abspath(file), layout.PIECE_EDGES) for file in files]
        found: list[tuple[str, Contents]] = list(zip(files, cluster.gather(reading, "listing"), strict=True))
        # An empty file adds nothing, and is often written without its columns or their types.
        self.files = [(file, contents) for file, contents in found if contents.spans]
        self.files = self.files or [(files[0], found[0][1]._replace(spans=[Span([], 0, 0)]))]
        self.header = list_frame(names := self.files[0][1].names, [[]] * len(names), path)


class FolderRows(Rows):
    """``chosen`` are positions in the folder's header: of the two ends and, to check them, the colors."""

    def __init__(self, folder: Folder, chosen: Sequence[int]) -> None:
        self.folder, self.columns = folder, [folder.header.names[at] for at in chosen]
        for file, contents in folder.files:
            for name in self.columns:
                if (count := contents.names.count(name)) != 1:
                    raise InvalidGraphError(
                        f"{file} has {count or 'no'} columns named {shown(name)}, in {shown(contents.names)}."
                    )
        self.spans = [(file, span) for file, contents in folder.files for span in contents.spans]
        places = [Place(file, span.start + 1) for file, span in self.spans]
        readers = [
            (_read, os.path.abspath(file), span, place, self.columns)
            for (file, span), place in zip(self.spans, places, strict=True)
        ]
        super().__init__(folder.cluster, readers, places)

    def write(self, colored: Colored, target: str) -> None:
        """Write a file for each span into the folder ``target``, in the subfolder that its own file is in."""
        cluster, root, writing = self.folder.cluster, self.folder.path, []
        paths: list[str] = []
        for (file, span), facts, colors in zip(self.spans, self.facts, colored.parts, strict=True):
            subfolder = "" if file == root else os.path.relpath(os.path.dirname(file), root)
            name = f"part-{len(paths):0{max(5, len(str(len(self.spans))))}}.parquet"
            paths.append(os.path.normpath(os.path.join(target, subfolder, name)))
            os.makedirs(os.path.dirname(paths[-1]), exist_ok=True)
            source = os.path.abspath(file), span, self.columns, facts.checksum
            writing.append(cluster.submit(_write, *source, paths[-1], *colors))
        cluster.wait(writing, "writing")
        for path in paths:
            if not os.path.isfile(path):
                raise FileNotFoundError(
                    errno.ENOENT, "A worker wrote this file, but not where it can be seen", path
                )


def _read(path: str, span: Span, place: Place, columns: Sequence[str]) -> Part:
    table = read_span(path, span, columns)
    return read_part(place, [(name, table.column(name)) for name in columns])


def _write(
    path: str,
    span: Span,
    columns: Sequence[str],
    checksum: int,
    target: str,
    runs: Sequence[Ints],
    start: int,
    stop: int,
) -> None:
    table = read_span(path, span)
    check_same(read_part(Place(path), [(name, table.column(name)) for name in columns]), checksum)
    write_colored(table, colors_of_part(runs, start, stop), target)
