"""Listens for FIX connections, joins each to its user's session, and routes execution reports."""

import asyncio
import logging
import socket
import ssl
import time
from functools import partial
from math import inf
from typing import cast

from engine.events import Event, UsersLoggedOut
from gateway.fix.connection import Connection
from gateway.fix.injection import Injector
from gateway.fix.logon import LogonRefusedError, authenticate
from gateway.fix.messages.application import dispatch
from gateway.fix.messages.client import Client
from gateway.fix.messages.daily_reset import is_due, keep_schedule
from gateway.fix.messages.orders.reporting import Reporting
from gateway.fix.messages.outbox import Link, Outbox
from gateway.fix.messages.scope import note_scope
from gateway.fix.session.machine import LOGOUT_WAIT_S, Session
from gateway.fix.tls_listener import TlsListener
from gateway.fix.versions.catalogue import VERSIONS, version_of
from gateway.fix.versions.translation import translated
from gateway.fix.wire.decoder import Decoder
from gateway.fix.wire.framing import Garbled
from venue.access.connections import Login, withdrawal_on_disconnect
from venue.config.settings import UserConfig
from venue.venue import Venue

TICK_S = 0.1
MAX_AWAITING_LOGON = 1024
DAILY_RESET = "Daily reset: both sequence numbers start again at 1"
RECONFIGURED = "Your configuration has changed"

log = logging.getLogger("spotgate.fix")


class Acceptor:
    def __init__(self, venue: Venue) -> None:
        self.venue = venue
        self._reporting = Reporting(venue)
        self._clients: dict[Session, Client] = {}
        self._injectors: dict[Session, Injector] = {}
        self._servers: list[asyncio.Server | TlsListener] = []
        self._connections: set[Connection] = set()
        self._awaiting_logon: dict[Link, Connection] = {}  # oldest first
        self._all_closed = asyncio.Event()
        self._timer = asyncio.get_running_loop().call_later(TICK_S, self._tick)
        venue.listeners.append(self._reporting.hear)
        venue.cycle_listeners.append(self._hear)
        venue.on_reconfigured.append(self._reconfigure)
        venue.gate.renumber = self._renumber
        self._next_reset_s = 0.0
        self._plan_resets()
        for outbox in self._reporting.outboxes.values():  # a crash disconnects everyone
            self._withdraw_orders(outbox)

    async def listen(self, host: str, port: int, tls: ssl.SSLContext | None) -> int:
        def connect(address: str = "") -> asyncio.Protocol:
            return cast("asyncio.Protocol", Connection(self, address))

        if tls is not None:
            family, *_, where = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
            listening = socket.create_server(where, family=family, backlog=MAX_AWAITING_LOGON)
            self._servers.append(TlsListener(self.venue, listening, tls, connect))
            return int(listening.getsockname()[1])
        loop = asyncio.get_running_loop()
        server = await loop.create_server(connect, host, port, backlog=MAX_AWAITING_LOGON)
        self._servers.append(server)
        return int(server.sockets[0].getsockname()[1])

    async def stop(self, *, at_once: bool = False) -> None:
        """Logs every client out. With `at_once`, or if the journal has failed, it only cuts them off."""
        for server in self._servers:
            server.close()
        for connection in list(self._connections):
            if at_once or connection.session is None or self.venue.sequencer.failure.done():
                connection.abort("the venue is stopping")
            else:
                connection.session.log_out("The venue is shutting down")
        if self._connections:
            self._all_closed.clear()
            closed = asyncio.create_task(self._all_closed.wait())
            await asyncio.wait([closed], timeout=LOGOUT_WAIT_S + 1)
            closed.cancel()
        for connection in list(self._connections):
            connection.abort("the venue is stopping")
        self._timer.cancel()

    def outbox_of(self, user: str) -> Outbox:
        return self._reporting.outboxes[user]

    def excuse_silence(self, user: str) -> None:
        """Restarts the wait after which the user would be sent a TestRequest."""
        for session, client in self._clients.items():
            if client.outbox.user == user:
                session.tick(listening=False)

    def opened(self, connection: Connection) -> None:
        self._connections.add(connection)
        self._awaiting_logon[connection] = connection
        if len(self._awaiting_logon) > MAX_AWAITING_LOGON:
            oldest = self._awaiting_logon.pop(next(iter(self._awaiting_logon)))
            oldest.abort(f"over {MAX_AWAITING_LOGON} connections are waiting to log on")

    def closed(self, connection: Connection) -> None:
        self._connections.discard(connection)
        self._awaiting_logon.pop(connection, None)
        if not self._connections:
            self._all_closed.set()

    async def log_on(self, frame: str | Garbled, address: str, link: Connection) -> Session:
        logon, login = await authenticate(self.venue, frame, address)
        name, options = login.name, login.fix
        if options is None or not self._still_admits(login, address):
            raise LogonRefusedError("the configuration changed during the logon")
        outbox = self._reporting.outboxes[name]
        if self._awaiting_logon.pop(link, None) is None:
            raise LogonRefusedError("the connection has closed")
        if outbox.link is not None:
            raise LogonRefusedError(f"{options.comp_id} is already logged on")
        self._keep_schedule(outbox)
        self._note_scope(outbox)  # a start that holds the clock has not reconfigured
        client = Client(self.venue, self.venue.users[name], outbox, login, address, self._reporting.followers)
        # The peer's own version is preferred, so that it can read a Logout for the wrong one.
        version = version_of(str(frame), VERSIONS[options.version])
        decoder = Decoder(version.dictionary, ignore_unknown_tags=options.ignore_unknown_tags)
        injector = self.venue.faults and Injector(self.venue.faults, client, link, link.note)
        application = injector.answer if injector else partial(dispatch, client)
        output, answer = translated(version, injector or link, application)
        session = Session(outbox, decoder, self.venue.config.venue, answer, version.begin_string)
        if injector:
            self._injectors[session], session.is_mute = injector, injector.withholds_heartbeats
        self._clients[session] = client
        self.venue.connections[session] = Login(
            name,
            "FIX",
            address,
            self.venue.clock.now_us(),
            session.log_out,
            lambda: (outbox.next_in, outbox.next_out),
            link.revoke,
        )
        outbox.connect(output)
        session.now_s = time.monotonic()
        if logon.fault is None:
            session.log_on(logon, reset=options.reset_on_logon)
        else:
            session.end(logon.fault.text)
        self.venue.audit(name, address, "FIX/Logon", "Refused" if session.ended else "OK", session.ended)
        if session.ended:
            log.warning("FIX logon from %s refused: %s: %s", address, options.comp_id, session.ended)
        else:
            log.info("FIX %s logged on from %s", options.comp_id, address)
        return session

    def logged_off(self, session: Session) -> None:
        client = self._clients.pop(session)
        client.close()
        if session in self._injectors:
            self._injectors.pop(session).close()
        self.venue.connections.pop(session, None)
        client.outbox.disconnect()
        self._keep_schedule(client.outbox)  # first, so that the reports of withdrawn orders can be resent
        self._withdraw_orders(client.outbox)

    def _renumber(self, user: str, next_in: int | None, next_out: int | None) -> tuple[int, int]:
        outbox = self._reporting.outboxes[user]
        self._keep_schedule(outbox)
        outbox.renumber(next_in, next_out)
        return outbox.next_in, outbox.next_out

    def _keep_schedule(self, outbox: Outbox) -> None:
        user = self.venue.fix_users.get(outbox.comp_id)
        if user is not None and user.fix is not None and user.name == outbox.user:
            keep_schedule(outbox, user.fix.reset_daily_at, time.time())

    def _plan_resets(self) -> None:
        outboxes = self._reporting.outboxes.values()
        for outbox in outboxes:
            self._keep_schedule(outbox)
        self._next_reset_s = min((each.reset_due_s for each in outboxes if each.reset_due_s), default=inf)

    def _reset_those_due(self) -> None:
        """A connected user is logged out, and its numbers are reset as its connection ends."""
        for session, client in self._clients.items():
            if is_due(client.outbox, time.time()):
                session.end(DAILY_RESET)
        self._plan_resets()

    def _withdraw_orders(self, outbox: Outbox) -> None:
        user = self.venue.fix_users.get(outbox.comp_id)
        if user is not None and (withdrawal := withdrawal_on_disconnect(outbox.user, user)) is not None:
            self.venue.submit(withdrawal)

    def _still_admits(self, login: UserConfig, address: str) -> bool:
        logins = self.venue.logins
        return logins.still_admits(login, address) and logins.users[login.name].fix == login.fix

    def _note_scope(self, outbox: Outbox) -> bool:
        """Journals what the user may read. Returns whether that is less than before."""
        venue, user = self.venue, self.venue.logins.users[outbox.user]
        narrowed = note_scope(venue, user, outbox.comp_id, outbox.epoch, outbox.next_out - 1)
        if narrowed and venue.fix_log is not None:
            venue.fix_log.hide_from(user.name)
        return narrowed

    def _reconfigure(self) -> None:
        self._reporting.reconfigure()
        self._plan_resets()
        narrowed = {name for name, outbox in self._reporting.outboxes.items() if self._note_scope(outbox)}
        for connection in list(self._connections):
            if connection.session is None or (client := self._clients.get(connection.session)) is None:
                continue
            if not self._still_admits(client.login, client.address):
                connection.revoke(RECONFIGURED)
                continue
            client.user = self.venue.users[client.user.name]
            if client.user.name in narrowed:
                connection.drop_backlog(RECONFIGURED)

    def _hear(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is UsersLoggedOut:
                for session, client in self._clients.items():
                    if "admin" not in client.user.privileges:
                        session.log_out("The trading session has ended")

    def _tick(self) -> None:
        to_reset_s = self._next_reset_s - time.time()
        wait_s = to_reset_s if 0 < to_reset_s < TICK_S else TICK_S
        self._timer = asyncio.get_running_loop().call_later(wait_s, self._tick)
        if to_reset_s <= 0:
            self._reset_those_due()
        now_s = time.monotonic()
        for connection in list(self._connections):
            connection.tick(now_s)
