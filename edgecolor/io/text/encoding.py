"""From the bytes of a text file, in whatever encoding, to UTF-8."""

import codecs
import re

import numpy as np

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.notes import excerpt, warn

# The mark of UTF-32 stands before that of UTF-16, which begins it.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BLOCK = 1 << 16


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark at the start names."""
    return next((codec for mark, codec in BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)


def count_byte(data: bytes, byte: bytes) -> int:
    """As ``data.count(byte)``, and several times as fast on a large text."""
    if len(data) < _BLOCK:
        return data.count(byte)
    codes = np.frombuffer(data, np.uint8)
    return sum(
        int(np.count_nonzero(codes[at : at + _BLOCK] == byte[0])) for at in range(0, len(data), _BLOCK)
    )


def line_at(data: bytes, position: int) -> int:
    """The number of the line that holds this byte."""
    return 1 + sum(
        sign * data.count(end, 0, position) for end, sign in ((b"\n", 1), (b"\r", 1), (b"\r\n", -1))
    )


def to_bytewise(data: bytes, name: str, encoding: str | None = None) -> bytes:
    """Text in which ASCII is ASCII, with a final line end and no NUL or byte-order mark.

    It is UTF-8 if the encoding is given or marked. That is enough for the formats that hold only numbers.
    """
    encoding = marked_encoding(data) or encoding or _unmarked(data)
    if encoding is not None:
        data = _recode(data, name, encoding)
    if not data.isascii():
        data = data.replace(codecs.BOM_UTF8, b"")  # Files that were joined have one in the middle.
    if b"\0" in data:
        if data[257:262] == b"ustar":
            raise InvalidGraphError(f"{name} is a tar archive. Unpack it, and give the graph's own file.")
        line = line_at(data, data.index(b"\0"))
        raise InvalidGraphError(
            f"{name}, line {line}: a NUL byte. This is not a text file, or it is damaged."
        )
    data = data.removesuffix(b"\x1a")  # the end-of-file mark of DOS
    return data if data.endswith(b"\n") else data + b"\n"


def to_utf8(data: bytes, name: str) -> bytes:
    """The result of `to_bytewise` as valid UTF-8. Stray bytes are taken for Windows-1252, with a note."""
    if data.isascii():
        return data
    try:
        data.decode()
        return data
    except UnicodeDecodeError as error:
        line = line_at(data, error.start)
        word = data[max(0, error.start - 20) : error.start + 20]
        word = next(part for part in re.split(rb"[\r\n,;\t]", word) if not part.isascii())
    text = data.decode(errors="surrogateescape")
    # Western words have an accent here and there. A run of such bytes is another script, and so is one
    # that Windows-1252 lacks, or that begins Japanese kana.
    if re.search(
        "[\udc80-\udcff]{3}|[\udc81\udc83\udc8d\udc8f\udc90\udc9d]", re.sub(r"(?m)^[#%] .*", "", text)
    ):
        raise InvalidGraphError(
            f"{name}, line {line}: the text is neither UTF-8 nor Windows-1252. Save it as UTF-8, or name "
            'its code page, as in encoding="cp1251" (Cyrillic), gbk, cp932 (Japanese) or cp949 (Korean).'
        )
    western = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
    }
    example = excerpt(word.decode(errors="surrogateescape").translate(western))
    warn(
        f"{name}, line {line}: not UTF-8, so it was read as Windows-1252: {example}. "
        'If that is wrong, name the code page, as in encoding="cp1250".'
    )
    return text.translate(western).encode()


def _unmarked(data: bytes) -> str | None:
    """UTF-16 without a mark shows as a NUL in every other byte."""
    head = data[:64]
    for start, codec in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) // 4 and 0 not in head[1 - start :: 2]:
            return codec
    return None


def _recode(data: bytes, name: str, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except (LookupError, TypeError):
        raise OptionError(f"unknown encoding {encoding!r}. Examples are utf-8, cp1252 and gbk.") from None
    except UnicodeError as error:
        before = data[: getattr(error, "start", 0)].decode(
            "latin-1" if "utf" not in encoding else encoding, "ignore"
        )
        line = line_at(before.encode(), len(data) * 4)
        raise InvalidGraphError(f"{name}, line {line}: this is not {encoding} text.") from None
