"""The bytes of a file or of standard input (the path "-"), unpacked if they are gzip, bzip2 or xz."""

import contextlib
import importlib
import io
import os
import sys
from collections.abc import Iterator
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
_FOREIGN = {
    b"PK\x03\x04": "a zip archive or a workbook. Unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "packed with zstd. Unpack it, or pack it with gzip, bzip2 or xz",
}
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
    name, content = name_of(path), io.BytesIO()
    with _open(path) as (stream, packed):
        while chunk := stream.read(_CHUNK):
            content.write(chunk)
            size = content.tell()
            if size > limits.MAX_BYTES:
                raise InvalidGraphError(f"{name} is over the limit of {limits.MAX_BYTES:,} bytes.")
            if size > max(limits.FREE_BYTES, limits.MAX_RATIO * packed.count):
                raise InvalidGraphError(
                    f"{name} unpacks to over {limits.MAX_RATIO} times its size, which is the limit. "
                    "If you trust it, unpack it first."
                )
            if size == len(chunk) and not any(chunk[:4096]):
                raise InvalidGraphError(f"{name} begins with NUL bytes, so it is not a graph file.")
    return content.getvalue()


@contextlib.contextmanager
def open_stream(path: Path) -> Iterator[io.BufferedIOBase]:
    """The content as a binary stream of any length. Its ``read1`` returns what has arrived."""
    with _open(path) as (stream, _):
        yield stream


class _Replay(io.RawIOBase):
    """A stream whose first bytes can be looked at, even on a pipe, and which counts what was read."""

    def __init__(self, stream: Any) -> None:
        self.stream = stream
        self.head = b""
        self.count = 0
        marks = (*_PACKERS, *_FOREIGN)
        while any(mark.startswith(self.head) for mark in marks) and (more := stream.read1(16)):
            self.head += more

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self.head[self.count : self.count + len(buffer)] or self.stream.read1(len(buffer))
        buffer[: len(chunk)] = chunk
        self.count += len(chunk)
        return len(chunk)


@contextlib.contextmanager
def _open(path: Path) -> Iterator[tuple[Any, _Replay]]:
    name = name_of(path)
    if path == "-" and sys.stdin is None:
        raise InvalidGraphError("stdin is closed.")
    with contextlib.nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        packed = _Replay(file)
        for mark, what in _FOREIGN.items():
            if packed.head.startswith(mark):
                raise InvalidGraphError(f"{name} is {what}.")
        stream = io.BufferedReader(packed)
        packer = next((packer for mark, packer in _PACKERS.items() if packed.head.startswith(mark)), None)
        if packer is None:
            yield stream, packed
            return
        module = importlib.import_module(packer)
        damage = getattr(module, "LZMAError", importlib.import_module("zlib").error)
        try:
            with module.open(stream) as unpacked:
                yield unpacked, packed
        except (OSError, EOFError, damage) as error:
            raise InvalidGraphError(f"{name} is a damaged or incomplete archive: {error}.") from None
