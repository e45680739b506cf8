"""Steps through MessagePack and reads single values, so that what is not needed is never decoded."""

from typing import Final

from librt.strings import read_i16_be, read_i32_be, read_i64_be
from mypy_extensions import i64

# For each marker from 0xC0 to 0xDF: the bytes that always follow it, and how many of those give a length.
# The groups are constants, bin, ext, float, uint, int, fixext, str, array and map.
_FIXED: Final = bytes.fromhex("00000000 010204 020305 0408 01020408 01020408 0203050911 010204 0204 0204")
_LENGTH: Final = bytes.fromhex("00000000 010204 010204 0000 00000000 00000000 0000000000 010204 0204 0204")


def skip(data: bytes, at: i64, count: i64) -> i64:
    """The offset that is `count` whole values further on."""
    while count:
        marker: i64 = data[at]
        at, count = at + 1, count - 1
        if 0xA0 <= marker < 0xC0:
            at += marker - 0xA0
        elif 0x80 <= marker < 0xA0:
            count += marker - 0x90 if marker >= 0x90 else 2 * (marker - 0x80)
        elif 0xC0 <= marker < 0xE0:
            length = _length(data, at, _LENGTH[marker - 0xC0])
            fixed: i64 = _FIXED[marker - 0xC0]
            at += fixed
            if marker < 0xDC:
                at += length
            else:
                count += length if marker < 0xDE else 2 * length
    return at


def array_length(data: bytes, at: i64) -> i64:
    marker: i64 = data[at]
    return marker - 0x90 if marker < 0xA0 else _length(data, at + 1, 2 if marker == 0xDC else 4)


def first_item(data: bytes, at: i64) -> i64:
    """The offset of an array's first item."""
    marker: i64 = data[at]
    return at + (1 if marker < 0xA0 else 3 if marker == 0xDC else 5)


def number_at(data: bytes, at: i64) -> i64:
    marker: i64 = data[at]
    if marker < 0x80 or marker >= 0xE0:
        return marker if marker < 0x80 else marker - 0x100
    if marker in (0xD3, 0xCF):
        return read_i64_be(data, at + 1)
    if marker == 0xD2:
        return i64(read_i32_be(data, at + 1))
    if marker == 0xD1:
        return i64(read_i16_be(data, at + 1))
    if marker == 0xD0:
        return (_length(data, at + 1, 1) ^ 0x80) - 0x80
    return _length(data, at + 1, 1 << (marker - 0xCC))


def text_at(data: bytes, at: i64) -> str:
    marker: i64 = data[at]
    if marker == 0xA0:
        return ""
    width: i64 = 0 if marker < 0xC0 else 1 << (marker - 0xD9)
    start: int = at + 1 + width
    end: int = at + 1 + width + (_length(data, at + 1, width) if width else marker - 0xA0)
    return data[start:end].decode()


def holds(data: bytes, at: i64, piece: bytes) -> bool:
    if at + len(piece) > len(data):
        return False
    offset: i64 = 0
    while offset < len(piece) and data[at + offset] == piece[offset]:
        offset += 1
    return offset == len(piece)


def _length(data: bytes, at: i64, width: i64) -> i64:
    """Reads an unsigned number of up to four bytes."""
    if width < 2:
        return data[at] if width else 0
    return i64(read_i16_be(data, at)) & 0xFFFF if width == 2 else i64(read_i32_be(data, at)) & 0xFFFFFFFF
