"""Large batches and runs of messages are stored as Zstandard frames, at about a ninth of their size.

A frame is known by its first bytes, with which neither a MessagePack array nor a FIX message can begin.
"""

import threading

from zstandard import FRAME_HEADER, ZstdCompressor, ZstdDecompressor

MIN_BYTES = 2048  # a smaller body shrinks too little to be worth an order's wait
_LEVEL = -1


class _Codec(threading.local):
    """Neither a compressor nor a decompressor can be shared between threads."""

    def __init__(self) -> None:
        self.compressor, self.decompressor = ZstdCompressor(level=_LEVEL), ZstdDecompressor()


_CODEC = _Codec()


def compressed(body: bytes) -> bytes:
    """Leaves a small body as it is."""
    return body if len(body) < MIN_BYTES else _CODEC.compressor.compress(body)


def expanded(stored: bytes) -> bytes:
    return _CODEC.decompressor.decompress(stored) if stored.startswith(FRAME_HEADER) else stored
