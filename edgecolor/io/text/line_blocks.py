"""A stream of ASCII text, cut into blocks of whole lines."""

import codecs
import io
import itertools
import os
from collections.abc import Iterator

from edgecolor.io import limits
from edgecolor.io.text.encoding import BYTE_ORDER_MARKS, marked_encoding
from edgecolor.io.text.source import Path, open_stream

# A block holds at most this share of the bytes before it, so that workers share a short file too.
GROWTH = 4
SMALLEST, LARGEST = 1 << 12, 1 << 17


def read_blocks(path: Path) -> Iterator[bytes]:
    """Yield the text as it arrives, in constant memory. A byte-order mark is followed and left out.

    A line past `limits.MAX_LINE_BYTES` is cut short, still past it, and is the last.
    """
    with open_stream(path) as stream:
        unfinished = bytearray()
        for piece in _decoded(_pieces(stream, path != "-" and os.path.isfile(path))):
            # A carriage return at the very end may be the first half of a line end.
            cut = max(piece.rfind(b"\n"), piece.rfind(b"\r", 0, len(piece) - 1)) + 1
            if cut:
                yield b"".join((unfinished, piece[:cut]))
                unfinished.clear()
            unfinished += piece[cut:]
            if len(unfinished) > limits.MAX_LINE_BYTES + 2:
                break
        if unfinished:
            yield bytes(unfinished)


def _pieces(stream: io.BufferedIOBase, is_file: bool) -> Iterator[bytes]:
    """From a pipe, take what is there rather than wait for more."""
    read = stream.read if is_file else stream.read1
    total = 0
    while piece := read(min(max(total // GROWTH, SMALLEST), LARGEST)):
        total += len(piece)
        yield piece


def _decoded(pieces: Iterator[bytes]) -> Iterator[bytes]:
    head = b""
    while any(mark.startswith(head) for mark in BYTE_ORDER_MARKS) and (piece := next(pieces, b"")):
        head += piece
    encoding = marked_encoding(head)
    if encoding is None or encoding == "utf-8":
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from pieces
    else:
        for text in codecs.iterdecode(itertools.chain([head], pieces), encoding, "replace"):
            yield text.encode()
