"""The bytes of a file or of standard input (the path "-"), unpacked if they are gzip, bzip2 or xz."""

import contextlib
import importlib
import io
import os
import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from edgecolor.errors import InvalidGraphError
from edgecolor.io import limits

Path: TypeAlias = str | os.PathLike[str]

_PACKERS = {
    b"\x1f\x8b": "gzip",
    b"\xfd7zXZ\x00": "lzma",
    **{
        b"BZh%d%s" % (level, block): "bz2" for level in range(1, 10) for block in (b"1AY&SY", b"\x17rE8P\x90")
    },
}
ZIP, EXCEL, ZSTD = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x28\xb5\x2f\xfd"
_NO_STREAMS = {ZIP: "a zip archive or a workbook", EXCEL: "an Excel workbook", ZSTD: "packed with zstd"}
_CHUNK = 1 << 20


def name_of(path: Path) -> str:
    """What messages call this file."""
    return "stdin" if path == "-" else os.fsdecode(path)


def suffix_of(path: Path) -> str:
    """The extension in lower case, without its dot and not counting that of a packer."""
    stem, suffix = os.path.splitext(os.fsdecode(path).lower())
    return (os.path.splitext(stem)[1] if suffix in (".gz", ".bz2", ".xz") else suffix)[1:]


def read_bytes(path: Path) -> bytes:
    """The whole content, within the limits on size."""
    return read_sized(path)[0]


def read_sized(path: Path) -> tuple[bytes, int]:
    """As `read_bytes`, and the size of the file itself."""
    with _open(path) as file, _unpacked(packed := _Replay(file), name_of(path)) as stream:
        return _read_all(stream, name_of(path), lambda: packed.count), packed.count


def read_member(file: Any, name: str, archive_size: int) -> bytes:
    """As `read_bytes`, for an open file from an archive of this size."""
    with _unpacked(_Replay(file), name) as stream:
        return _read_all(stream, name, lambda: archive_size)


def _read_all(stream: Any, name: str, packed_size: Callable[[], int]) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        content.write(chunk)
        limits.check_unpacked(content.tell(), packed_size(), name)
        if content.tell() == len(chunk) and not any(chunk[:4096]):
            raise InvalidGraphError(f"{name} begins with NUL bytes, so it is not a graph file.")
    return content.getvalue()


@contextlib.contextmanager
def open_stream(path: Path) -> Iterator[io.BufferedIOBase]:
    """The content as a binary stream of any length. Its ``read1`` returns what has arrived."""
    with _open(path) as file, _unpacked(packed := _Replay(file), name_of(path)) as stream:
        for mark, what in _NO_STREAMS.items():
            if packed.head.startswith(mark):
                raise InvalidGraphError(
                    f"{name_of(path)} is {what}. Give the text itself, or pack it with gzip, bzip2 or xz."
                )
        yield stream


class _Replay(io.RawIOBase):
    """A stream whose first bytes can be looked at, even on a pipe, and which counts what was read."""

    def __init__(self, stream: Any) -> None:
        self.stream = stream
        self.head = b""
        self.count = 0
        marks = (*_PACKERS, *_NO_STREAMS)
        while any(mark.startswith(self.head) for mark in marks) and (more := stream.read1(16)):
            self.head += more

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self.head[self.count : self.count + len(buffer)] or self.stream.read1(len(buffer))
        buffer[: len(chunk)] = chunk
        self.count += len(chunk)
        return len(chunk)


def _open(path: Path) -> contextlib.AbstractContextManager[Any]:
    if path == "-" and sys.stdin is None:
        raise InvalidGraphError("stdin is closed.")
    return contextlib.nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb")


@contextlib.contextmanager
def _unpacked(packed: _Replay, name: str) -> Iterator[Any]:
    stream = io.BufferedReader(packed)
    packer = next((packer for mark, packer in _PACKERS.items() if packed.head.startswith(mark)), None)
    if packer is None:
        yield stream
        return
    module = importlib.import_module(packer)
    damage = getattr(module, "LZMAError", importlib.import_module("zlib").error)
    try:
        with module.open(stream) as unpacked:
            yield unpacked
    except (OSError, EOFError, damage) as error:
        raise InvalidGraphError(f"{name} is a damaged or incomplete archive: {error}.") from None
