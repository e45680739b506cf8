"""Small searches and sums over a frame, each in a compiled and a plain Python form.

A loop is the quickest way once compiled, and by far the slowest as plain Python, which calls a built-in.
"""

from typing import Final
from zlib import adler32

from librt.strings import read_i64_le
from mypy_extensions import i64

_LANES: Final = 0x00FF00FF00FF00FF


def checksum(data: bytes, start: i64, end: i64) -> i64:
    if _PLAIN:
        if end - start <= 256:  # Adler-32's low half is the sum, while that stays below 65,521
            return adler32(data[start:end], 0) & 255
        return sum(data[start:end]) & 255
    lanes: i64 = 0  # four sums side by side, which take eight bytes at a step
    while start + 8 <= end:
        word = read_i64_le(data, start)
        lanes = (lanes + (word & _LANES) + (word >> 8 & _LANES)) & _LANES
        start += 8
    total = lanes + (lanes >> 16) + (lanes >> 32) + (lanes >> 48)
    while start < end:
        total += data[start]
        start += 1
    return total & 255


def common_length(one: bytes, at: i64, other: bytes, other_at: i64) -> i64:
    """Counts the bytes for which the two agree, starting at these offsets."""
    most: i64 = min(len(one) - at, len(other) - other_at)
    if _PLAIN:
        differing = int.from_bytes(one[at : at + most]) ^ int.from_bytes(other[other_at : other_at + most])
        return most - (differing.bit_length() + 7) // 8
    size: i64 = 0
    while size + 8 <= most and read_i64_le(one, at + size) == read_i64_le(other, other_at + size):
        size += 8
    while size < most and one[at + size] == other[other_at + size]:
        size += 1
    return size


def holds(text: str, at: i64, piece: str) -> bool:
    """Only a released name."""
    return text.startswith(piece, at)


def field_end(text: str, at: i64) -> i64:
    """Only a released name."""
    return text.find("\x01", at)


def soh_from(data: bytes, at: i64) -> i64:
    """Returns the index of the next SOH, or -1."""
    if _PLAIN:
        return data.find(1, at)
    size: i64 = len(data)
    while at < size:
        if data[at] == 1:
            return at
        at += 1
    return -1


def is_ascii(text: str) -> bool:
    size: i64 = len(text)
    if _PLAIN or size > 16:
        return text.isascii()
    for at in range(size):  # noqa: SIM110
        if ord(text[at]) > 127:
            return False
    return True


def whole_number(text: str) -> i64:
    """The value of one to 18 digits, or else -1."""
    size: i64 = len(text)
    if not 0 < size <= 18:
        return -1
    if _PLAIN:
        return int(text) if text.isascii() and text.isdigit() else -1
    number: i64 = 0
    for at in range(size):
        digit = i64(ord(text[at])) - 48
        if not 0 <= digit <= 9:
            return -1
        number = number * 10 + digit
    return number


_PLAIN: Final = hasattr(checksum, "__code__")
