"""Cuts a byte stream into FIX messages by BodyLength and CheckSum, and frames messages to send."""

import re
from typing import Final, NamedTuple
from zlib import adler32

MAX_MESSAGE_BYTES: Final = 64 << 10
MAX_GARBLED_BYTES: Final = 2 * MAX_MESSAGE_BYTES  # with no good message between

_START: Final = b"8=FIX"
_HEAD: Final = re.compile(rb"8=FIX[^\x01=]{0,8}\x019=([0-9]{1,20})\x01")
_USUAL_HEAD: Final = b"8=FIX.4.4\x019="
_HEAD_SO_FAR: Final = re.compile(rb"8=FIX[^\x01=]{0,8}(?:\x01(?:9(?:=[0-9]{0,20})?)?)?\Z")
_TRAILER: Final = re.compile(rb"\x0110=[^\x01]{0,8}\x01")
_TRAILERS: Final = tuple(b"10=%03d\x01" % total for total in range(256))
_ENDINGS: Final = tuple(b"\x01" + trailer for trailer in _TRAILERS)
TRAILER_BYTES: Final = 7


class Garbled(NamedTuple):
    cause: str


class OversizeError(Exception):
    """The stream cannot be followed any further."""


def _sum(message: bytes) -> int:
    # Adler-32's low half is the sum of the bytes, while that stays below 65,521.
    if len(message) <= 256 or (len(message) <= 512 and message.isascii()):
        total: int = adler32(message, 0)
        return total & 255
    return sum(message) & 255


def encode(bodies: list[str]) -> bytes:
    """Each body runs from MsgType on, one character to a byte."""
    parts = []
    for body in bodies:
        message = f"8=FIX.4.4\x019={len(body)}\x01{body}".encode("latin-1")
        parts.append(message)
        parts.append(_TRAILERS[_sum(message)])
    return b"".join(parts)


def _stated_end(buffer: bytes, start: int) -> int:
    """Where the message's body ends by its BodyLength, or 0 if no message starts here."""
    at, length = start + len(_USUAL_HEAD), 0
    if buffer[start:at] == _USUAL_HEAD:
        for end in range(at, min(at + 6, len(buffer))):
            digit = buffer[end] - 48
            if not 0 <= digit <= 9:
                if buffer[end] == 1 and end > at:
                    return end + 1 + length
                break
            length = length * 10 + digit
    head = _HEAD.match(buffer, start)
    return head.end() + int(head[1]) if head else 0


class Framer:
    def __init__(self) -> None:
        self._buffer = b""
        self._text = ""  # the same, decoded
        self._at = 0
        self._garbled_bytes = 0

    def feed(self, data: bytes) -> None:
        self._buffer = self._buffer[self._at :] + data
        self._text = self._buffer.decode("latin-1")
        self._at = 0

    def take(self, limit: int) -> list[str | Garbled]:
        """The next messages, without their CheckSum, one character to a byte. Empty until more is fed."""
        buffer, text, at = self._buffer, self._text, self._at
        frames: list[str | Garbled] = []
        while at < len(buffer) and len(frames) < limit:
            end = _stated_end(buffer, at)
            after = end + TRAILER_BYTES
            if not end or after > len(buffer) or after - at > MAX_MESSAGE_BYTES:
                break
            if buffer[end - 1 : after] != _ENDINGS[_sum(buffer[at:end])]:
                break
            frames.append(text[at:end])
            at = after
        if frames:
            self._at, self._garbled_bytes = at, 0
        elif at < len(buffer) and (garbled := self._skip_garbled()):
            frames.append(garbled)
        return frames

    def _skip_garbled(self) -> Garbled | None:
        head = _HEAD.match(self._buffer, self._at)
        if head is None:
            return self._find_start()
        end = head.end() + int(head[1])
        if end + TRAILER_BYTES - self._at > MAX_MESSAGE_BYTES:
            raise OversizeError(f"BodyLength {int(head[1])} puts the message over {MAX_MESSAGE_BYTES} bytes")
        return self._find_end(end)

    def _find_start(self) -> Garbled | None:
        buffer, at = self._buffer, self._at
        if _START.startswith(buffer[at : at + len(_START) + 1]) or _HEAD_SO_FAR.match(buffer, at):
            return None
        start = buffer.find(_START, at + 1)
        if start < 0:  # keep what may be the first bytes of a message
            tails = range(max(at + 1, len(buffer) - len(_START)), len(buffer) + 1)
            start = next(tail for tail in tails if _START.startswith(buffer[tail:]))
        return self._skip(start, "it does not begin with BeginString and BodyLength")

    def _find_end(self, end: int) -> Garbled | None:
        """A bad message runs to the first CheckSum at or after its stated end."""
        found = _TRAILER.search(self._buffer, end - 1)
        if found is None:
            if len(self._buffer) - self._at > MAX_MESSAGE_BYTES:
                raise OversizeError(f"no CheckSum within {MAX_MESSAGE_BYTES} bytes")
            return None
        return self._skip(found.end(), "wrong CheckSum" if found.start() == end - 1 else "wrong BodyLength")

    def _skip(self, to: int, cause: str) -> Garbled:
        self._garbled_bytes += to - self._at
        self._at = to
        if self._garbled_bytes > MAX_GARBLED_BYTES:
            raise OversizeError(f"over {MAX_GARBLED_BYTES} bytes without a whole message")
        return Garbled(cause)
