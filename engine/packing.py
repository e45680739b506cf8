"""MessagePack for the records that every order makes. Compiled, it is quicker than a general encoder."""

from typing import Final, get_args

from librt.strings import BytesWriter, write_i16_be, write_i32_be, write_i64_be
from mypy_extensions import i64

_NIL: Final = 0xC0


def pack_array(out: BytesWriter, count: i64) -> None:
    """Writes the header of an array of `count` items."""
    if count < 16:
        out.append(0x90 + int(count))
    else:
        _pack_sized(out, count, 0xDC)


def pack_text(out: BytesWriter, text: str) -> None:
    if not text:
        out.append(0xA0)
        return
    data = text.encode()
    if len(data) < 32:
        out.append(0xA0 + len(data))
    else:
        _pack_sized(out, len(data), 0xDA)
    out.write(data)


def pack_bytes(out: BytesWriter, data: bytes) -> None:
    _pack_sized(out, len(data), 0xC5)
    out.write(data)


def pack_number(out: BytesWriter, number: i64) -> None:
    if 0 <= number < 128:
        out.append(int(number))
    elif -(1 << 15) <= number < 1 << 15:
        out.append(0xD1)
        write_i16_be(out, int(number))
    elif -(1 << 31) <= number < 1 << 31:
        out.append(0xD2)
        write_i32_be(out, int(number))
    else:
        out.append(0xD3)
        write_i64_be(out, number)


def pack_optional(out: BytesWriter, number: int | None) -> None:
    if number is None:
        out.append(_NIL)
    else:
        pack_number(out, number)


def pack_truth(out: BytesWriter, truth: bool | None) -> None:
    out.append(_NIL if truth is None else 0xC3 if truth else 0xC2)


def packed_text(text: str) -> bytes:
    out = BytesWriter()
    pack_text(out, text)
    return out.getvalue()


def packed_words(*literals: object) -> dict[str, bytes]:
    return {word: packed_text(word) for literal in literals for word in get_args(literal)}


def _pack_sized(out: BytesWriter, size: i64, marker: int) -> None:
    """Writes a marker and a 16-bit size, or the next marker and a 32-bit size."""
    if size < 1 << 15:
        out.append(marker)
        write_i16_be(out, int(size))
    else:
        out.append(marker + 1)
        write_i32_be(out, int(size))
