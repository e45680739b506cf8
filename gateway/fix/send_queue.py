"""Committed output on its way to one socket, no faster than the peer reads it."""

import asyncio
from collections import deque
from collections.abc import Callable

from gateway.fix.messages.outbox import Output
from gateway.fix.tap import Tap
from venue.errors import VenueError

RESEND_WEIGHT_BYTES = 64 << 10  # what a waiting resend counts for


class SendQueue:
    def __init__(
        self, transport: asyncio.Transport, fail: Callable[[VenueError], None], tap: Tap | None
    ) -> None:
        self.paused = False
        self._transport, self._fail, self._tap = transport, fail, tap
        self._waiting: deque[Output] = deque()
        self._waiting_bytes = 0
        self._written_bytes = 0
        self._draining = False

    @property
    def backlog_bytes(self) -> int:
        return self._waiting_bytes + self._transport.get_write_buffer_size()

    @property
    def progress(self) -> tuple[int, int]:
        """Changes whenever the peer reads."""
        return self._written_bytes, self._transport.get_write_buffer_size()

    def is_behind_by(self, limit_bytes: int) -> bool:
        """Whether the backlog is over a limit, which must be above that at which a transport pauses."""
        return (self.paused or self._waiting_bytes > 0) and self.backlog_bytes > limit_bytes

    def add(self, output: Output) -> None:
        if self._transport.is_closing():
            return
        if isinstance(output, bytes) and not (self.paused or self._waiting_bytes):
            self._write(output)
            return
        self._waiting.append(output)
        self._waiting_bytes += _weight(output)
        if not self._draining:
            self._drain()

    def resume(self) -> None:
        self.paused = False
        self._drain_soon()

    def clear(self) -> None:
        self._waiting.clear()
        self._waiting_bytes = 0

    def _drain(self) -> None:
        self._draining = False
        while self._waiting and not self.paused and not self._transport.is_closing():
            output = self._waiting[0]
            if output is None:
                self._transport.close()
            elif isinstance(output, bytes):
                self._write(output)
            else:
                try:
                    piece = next(output, None)
                except VenueError as error:
                    self._fail(error)
                    return
                if piece is not None:
                    self._write(piece)
                    self._drain_soon()  # a long resend takes turns with other clients
                    return
            if self._waiting:
                self._waiting_bytes -= _weight(self._waiting.popleft())

    def _drain_soon(self) -> None:
        if not self._draining:
            self._draining = True
            asyncio.get_running_loop().call_soon(self._drain)

    def _write(self, data: bytes) -> None:
        self._written_bytes += len(data)
        self._transport.write(data)
        if self._tap is not None:
            self._tap.sent(data)


def _weight(output: Output) -> int:
    return len(output) if isinstance(output, bytes) else RESEND_WEIGHT_BYTES
