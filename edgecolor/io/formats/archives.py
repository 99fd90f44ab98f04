"""Zip archives: a graph's file among others, a workbook, or NumPy's arrays."""

import bz2
import contextlib
import copy
import io
import lzma
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from edgecolor.errors import EdgeColorError, InvalidGraphError
from edgecolor.io.formats import foreign
from edgecolor.io.formats.detection import FORMAT_OF_SUFFIX
from edgecolor.io.limits import MAX_BYTES, check_unpacked
from edgecolor.io.text.source import read_member, suffix_of
from edgecolor.notes import excerpt, shown, warn

_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)")
_PAPERS = re.compile(
    r"(?i)(^|/)(read_?me|licen[cs]e|copying|citation|notice|about\b|notes?\b|info\b)[^/]*$|\.(md|html?|pdf|bib|mtl|png|jpe?g|tga|bmp)$"
)
_TABLES = ("xlsx", "xlsm", "xlsb", "xls", "ods", "edges", "edgelist")
_NODE_WORDS = r"node|vertice|^meta|feature|label|target|attribute|^ent\."
_MOST_COMPARED = 100
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
    NotImplementedError,
)
_CHUNK = 1 << 20


class Archive:
    """``size`` is that of the outermost file, against which the limit on unpacking is measured."""

    def __init__(self, data: bytes, name: str, size: int) -> None:
        self.name, self.size = name, size
        with self._reading():
            self.zip = zipfile.ZipFile(io.BytesIO(data))
        self.members = {
            entry.filename: entry
            for entry in self.zip.infolist()
            if not entry.filename.endswith("/") and not _CLUTTER.search(entry.filename)
        }
        check_unpacked(sum(entry.file_size for entry in self.zip.infolist()), size, name)

    def format(self) -> str:
        """What the archive as a whole is: "xlsx", "ods", "npz", or just "zip"."""
        names = list(self.members)
        foreign.refuse_archive(names, self.name)
        if any(re.match(r"(?i)xl[/\\]workbook.*\.(xml|bin)$", name) for name in names):
            return "xlsx"
        if "content.xml" in names:
            return "ods"
        return "npz" if names and all(name.endswith(".npy") for name in names) else "zip"

    def read(self, member: str) -> bytes:
        """A member's content, unpacked in its turn if it is gzip, bzip2 or xz."""
        with self._reading(), self._open(self.members[member]) as file:
            return read_member(file, self.name_of(member), self.size)

    def name_of(self, member: str) -> str:
        """What messages call a member."""
        return f"{self.name}/{excerpt(member)[1:-1]}"

    def chunks(self) -> Iterator[tuple[str, bytes]]:
        """All members, piece by piece and to their true ends, whatever sizes they declare."""
        total = 0
        for entry in self.zip.infolist():
            with self._reading(), self._open(entry) as file:
                while chunk := file.read(_CHUNK):
                    check_unpacked(total := total + len(chunk), self.size, self.name)
                    yield entry.filename, chunk

    def only_graph(self) -> str:
        """The one member that can be a graph, once descriptions and tables of nodes have been set aside."""
        files = chosen = [name for name in self.members if not _PAPERS.search(name)]
        for is_other in (_is_about_nodes, self._is_prose):
            if 1 < len(chosen) <= _MOST_COMPARED:
                chosen = [name for name in chosen if not is_other(name)] or chosen
        if len(chosen) != 1:
            found = f"{len(chosen):,} files that may be graphs: {shown(chosen)}" if chosen else "no graph"
            raise InvalidGraphError(f"{self.name} holds {found}. Unpack it, and give the graph's own file.")
        if others := [name for name in files if name != chosen[0]]:
            warn(f"{self.name}: read {excerpt(chosen[0])}, and left out {shown(others)}.")
        return chosen[0]

    def _is_prose(self, member: str) -> bool:
        if suffix_of(member) in (*FORMAT_OF_SUFFIX, *_TABLES):
            return False
        with self._reading(), self._open(self.members[member]) as file:
            lines = [line for line in file.read(2000).splitlines() if line.strip() and line[0] not in b"#%"]
        return 2 * sum(len(re.findall(rb"[a-z]{2}[.,:]?(?: |$)", line)) > 3 for line in lines) >= len(lines)

    def _open(self, entry: zipfile.ZipInfo) -> Any:
        if entry.flag_bits & 1:
            raise InvalidGraphError(f"{self.name} is protected by a password. Unpack it first.")
        method, size, entry = entry.compress_type, entry.file_size, copy.copy(entry)
        entry.file_size = 2 * MAX_BYTES
        if method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return self.zip.open(entry)
        if method not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
            raise InvalidGraphError(f"{self.name} is packed by a method that is not read. Unpack it first.")
        # Here zipfile would unpack without a bound on the size, so it only hands over the packed bytes.
        entry.compress_type = zipfile.ZIP_STORED
        del entry.CRC
        packed = self.zip.read(entry)
        if method == zipfile.ZIP_BZIP2:
            return bz2.open(io.BytesIO(packed))
        length = b"\xff" * 8 if entry.flag_bits & 2 else size.to_bytes(8, "little")  # 2: it marks its end
        window = min(int.from_bytes(packed[5:9], "little"), size).to_bytes(4, "little")
        return lzma.open(io.BytesIO(packed[4:5] + window + length + packed[9:]), format=lzma.FORMAT_ALONE)

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except EdgeColorError:
            raise
        except _DAMAGE as error:
            cause = str(error)[:100] or "it ends early"
            raise InvalidGraphError(
                f"{self.name} is a damaged or incomplete zip archive or workbook: {cause}."
            ) from None


def _is_about_nodes(member: str) -> bool:
    name = posixpath.basename(member).lower()
    return bool(re.search(_NODE_WORDS, name)) and not re.search(r"edges|links|^out\.", name)
