"""One TCP or TLS connection: it feeds the session in turns, and bounds what a peer can cost."""

import asyncio
import logging
import time
from typing import Final, Protocol, cast

from gateway.fix.logon import LogonRefusedError
from gateway.fix.messages.outbox import Output
from gateway.fix.send_queue import SendQueue
from gateway.fix.session.machine import Session
from gateway.fix.tap import Tap
from gateway.fix.wire.framing import Framer, Garbled, OversizeError
from venue.access.login import within
from venue.access.proxies import read_proxy_header
from venue.errors import VenueError
from venue.journal.store import JournalAwayError
from venue.venue import Venue

MESSAGES_PER_TURN: Final = 200
BYTES_PER_TURN: Final = 256 << 10
PAUSE_AT_BACKLOG_BYTES: Final = 16 << 20
MAX_BACKLOG_BYTES: Final = 64 << 20
_monotonic_s: Final = time.monotonic
_time_s: Final = time.time

log = logging.getLogger("spotgate.fix")


class Host(Protocol):
    venue: Venue

    def opened(self, connection: "Connection") -> None: ...
    def closed(self, connection: "Connection") -> None: ...
    async def log_on(self, frame: str | Garbled, address: str, link: "Connection") -> Session: ...
    def logged_off(self, session: Session) -> None: ...


class Connection:
    """An asyncio.Protocol in all but name, as a compiled class cannot inherit from that."""

    def __init__(self, host: Host, address: str = "") -> None:
        """`address` is given when the listener has already read any PROXY line."""
        self.session: Session | None = None
        self.address = address
        self._host, self._venue = host, host.venue
        self._tap = None if host.venue.fix_log is None else Tap(host.venue, host.venue.fix_log)
        self._framer = Framer()
        self._identity = id(self)
        self._proxy_line: bytes | None = None
        self._logon: asyncio.Task[None] | None = None
        self._answering: asyncio.Task[None] | None = None
        self._reading = True  # false while waiting for a turn, the logon or a slow reader
        self._backed_up = False
        self._turn_bytes = 0
        self._finished = False
        self._opened_s = self._progress_s = time.monotonic()
        self._progress = (0, 0)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)
        self._queue = SendQueue(self._transport, self._resend_failed, self._tap)
        if not self.address:
            self.address = (transport.get_extra_info("peername") or ("",))[0]
            self._proxy_line = b"" if within(self._venue.config.venue.trusted_proxies, self.address) else None
        self._host.opened(self)

    def data_received(self, data: bytes) -> None:
        if self._proxy_line is not None:
            data = self._read_proxy_line(self._proxy_line + data)
        if not self._finished:
            self._framer.feed(data)
            self._turn_bytes += len(data)
            if self._reading:
                self._venue.sequencer.begin_input(self._identity)
                try:
                    self._take_turn()
                finally:
                    self._venue.sequencer.end_input()

    def eof_received(self) -> bool:
        """A peer that has only stopped sending still gets its replies, except over TLS, which cannot."""
        if self.session is None or self._transport.get_extra_info("sslcontext"):
            return False
        self._finish("closed the connection")
        return True

    def connection_lost(self, exc: BaseException | None) -> None:
        self._finish("lost the connection")
        self._queue.clear()
        self._host.closed(self)

    def pause_writing(self) -> None:
        self._queue.paused = True

    def resume_writing(self) -> None:
        self._queue.resume()

    def deliver(self, output: Output) -> None:
        queue = self._queue
        if queue.paused and queue.is_behind_by(MAX_BACKLOG_BYTES) and not self._transport.is_closing():
            self.abort(f"is over {MAX_BACKLOG_BYTES} bytes behind in reading; a resend will bring the rest")
        else:
            queue.add(output)

    def tick(self, now_s: float) -> None:
        settings = self._venue.config.venue
        if self._is_stalled(now_s, settings.stalled_client_timeout_s):
            self.abort(
                f"has read nothing for {settings.stalled_client_timeout_s:g} s; a resend will bring the rest"
            )
        elif self._finished:
            return
        elif self.session is not None:
            self.session.now_s = now_s
            self.session.tick(listening=self._reading)
            if self.session.ended:
                self._finish(self.session.ended)
            elif self._backed_up:
                self._take_turn()
        elif self._logon is None and now_s - self._opened_s >= settings.logon_timeout_s:
            self.abort(f"no Logon within {settings.logon_timeout_s:g} s")

    def abort(self, reason: str) -> None:
        if self.session is None and not self._finished:
            log.warning("FIX logon from %s refused: %s", self.address, reason)
            self.note(f"Logon refused, from {self.address}: {reason}")
        self._finish(reason)
        self._transport.abort()

    def revoke(self, reason: str) -> None:
        """Logs the user out without waiting for its answer, so that it can ask for nothing more."""
        if self.session is not None:
            self.session.end(reason)
        self._finish(reason)
        self.drop_backlog(reason)

    def drop_backlog(self, reason: str) -> None:
        """Drops the connection if output is waiting, as the user may have lost the right to read it."""
        if self._queue.backlog_bytes:
            self.abort(reason)

    def note(self, text: str) -> None:
        if self._tap is not None:
            self._tap.note(text)

    def _read_proxy_line(self, data: bytes) -> bytes:
        """Takes the client's address from a trusted proxy's PROXY line. Returns the bytes after it."""
        self._proxy_line = None
        try:
            found = read_proxy_header(data, self.address)
        except ValueError as error:
            self.abort(str(error))
            return b""
        if found is None:
            self._proxy_line = data
            return b""
        self.address = found[0]
        return found[1]

    def _resend_failed(self, error: VenueError) -> None:
        if isinstance(error, JournalAwayError):
            self.abort("the journal is out of reach; a resend will bring the rest")
        else:
            self._venue.sequencer.fail(error)

    def _take_turn(self) -> None:
        if self._finished:
            return
        try:
            if self.session is None:
                self._await_logon()
            else:
                self._feed(self.session)
        except OversizeError as oversize:
            if self.session is None:
                self.abort(str(oversize))
            else:
                self.session.end(f"Message too large: {oversize}")
                self._finish(self.session.ended)
        except Exception as error:
            self._venue.sequencer.fail(error)  # a request may be half carried out

    def _feed(self, session: Session) -> None:
        self._backed_up = self._queue.is_behind_by(PAUSE_AT_BACKLOG_BYTES) or not self._venue.available
        if self._backed_up:
            self._set_reading(False)
            return
        session.now_s, session.utc_s = _monotonic_s(), int(_time_s())
        budget = MESSAGES_PER_TURN
        while budget > 0 and not (session.ended or session.awaited):
            taken = session.receive_held() or session.receive(self._next_frames(session, budget))
            if not taken and self._turn_bytes < BYTES_PER_TURN:
                self._set_reading(True)
                return
            budget -= taken or budget
        self._turn_bytes = 0
        if session.ended:
            self._finish(session.ended)
            return
        self._set_reading(False)
        if session.awaited:
            answer, session.awaited = session.awaited, None
            self._answering = asyncio.create_task(answer)
            self._answering.add_done_callback(self._answered)
        else:
            self._venue.sequencer.next_turn(self._take_turn)

    def _next_frames(self, session: Session, budget: int) -> list[str | Garbled]:
        frames, session.unread = session.unread, []
        if not frames:
            # While messages are held, any one that arrives may release them, and they come first.
            frames = self._framer.take(1 if session.gap.held else budget)
            if self._tap is not None:
                self._tap.received(frames)
        return frames

    def _answered(self, answer: asyncio.Task[None]) -> None:
        if not answer.cancelled() and (error := answer.exception()) is not None:
            self._venue.sequencer.fail(error)
        else:
            self._take_turn()

    def _await_logon(self) -> None:
        for frame in self._framer.take(1):
            if self._tap is not None:
                self._tap.logging_on(frame)
            self._set_reading(False)
            self._logon = asyncio.create_task(self._log_on(frame))

    async def _log_on(self, frame: str | Garbled) -> None:
        try:
            self.session = await self._host.log_on(frame, self.address, self)
        except LogonRefusedError as refusal:
            self.abort(str(refusal))
            return
        except Exception as error:
            self._venue.sequencer.fail(error)
            return
        if self._finished or self.session.ended:  # the peer left meanwhile, or was told why not
            if not self._finished:
                self.note(f"Logon refused, from {self.address}: {self.session.ended}")
            self._finished = True
            self._host.logged_off(self.session)
        self._take_turn()

    def _finish(self, reason: str) -> None:
        """Ends the session now; the socket closes once what was sent before has gone."""
        if self._finished:
            return
        self._finished = True
        if self._answering is not None:
            self._answering.cancel()
        if self.session is not None:
            self.session.disconnected(reason)
            log.info("FIX %s disconnected: %s", self.session.outbox.comp_id, self.session.ended)
            self.note(f"Disconnected: {self.session.ended}")
            self._host.logged_off(self.session)
            self._set_reading(True)  # unread input would make the close a reset, which can lose the Logout

    def _set_reading(self, reading: bool) -> None:
        if reading != self._reading and not self._transport.is_closing():
            (self._transport.resume_reading if reading else self._transport.pause_reading)()
        self._reading = reading

    def _is_stalled(self, now_s: float, timeout_s: float) -> bool:
        progress = self._queue.progress
        if progress != self._progress or not self._queue.backlog_bytes:
            self._progress, self._progress_s = progress, now_s
        return now_s - self._progress_s >= timeout_s
