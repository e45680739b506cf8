"""Starts the venue and its listeners, and stops them in order."""

import asyncio
import errno
import logging
import os
import socket
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from engine.refusal import RefusalError
from gateway.fix.acceptor import Acceptor
from gateway.fix.tap import spell
from gateway.tls.certificates import Renewal, Tls, prepare_tls
from venue.back_office.work import open_back_office
from venue.clock import mark as clock_mark
from venue.clock.market import ClockOptions
from venue.config.settings import Config
from venue.errors import VenueError
from venue.faults import Faults
from venue.fix_log import FixLog
from venue.journal.data_folder import DataFolder
from venue.journal.locations import join_journal, own_journal
from venue.opening import check_start, open_venue, start_trading, take_the_lead
from venue.options import VenueOptions
from venue.reload import reload_configuration
from venue.resets import Resets
from venue.simulation.curve import Curve
from venue.simulation.traders import start_simulation
from venue.standby import compare_with_leader, follow, watch_lease
from venue.venue import Venue
from xml_api.server import XmlServer

if TYPE_CHECKING:
    from venue.journal.postgres import PostgresJournal

_FLAGS = ("--fix-port", "--fix-tls-port", "--https-port")

log = logging.getLogger("spotgate")


@dataclass(frozen=True)
class Options:
    data: Path
    certs: Path
    host: str
    fix_port: int
    fix_tls_port: int
    https_port: int
    clock: ClockOptions
    config_file: Path | None
    fsync: bool
    test_venue: bool = False
    fix_log: bool = False
    curve: Curve | None = None  # the prices that the simulated market follows
    journal: str | None = field(default=None, repr=False)  # a PostgreSQL URL
    hold_clock: bool = False
    trust_wall_clock: bool = False


@dataclass(frozen=True)
class Endpoints:
    host: str
    fix_port: int
    fix_tls_port: int
    https_port: int
    ca_file: str
    pid: int


class Site:
    """What outlasts a test venue's resets: the locked data folder, the address and the certificates."""

    def __init__(self, options: Options) -> None:
        self.folder = DataFolder(options.data)
        self.folder.lock()
        self.address = resolve(options.host)
        self.tls = prepare_tls(options.certs, options.host)
        self.renewal = Renewal(self.tls, options.certs, options.host)
        resettable = options.test_venue and not (options.journal or options.hold_clock)
        self.resets = Resets() if resettable else None


@asynccontextmanager
async def serving(config: Config, options: Options, site: Site | None = None) -> AsyncIterator["Server"]:
    resets = site.resets if site else None  # only the caller that keeps the site can carry one out
    site = site or Site(options)
    folder, address, tls, renewal = site.folder, site.address, site.tls, site.renewal
    simulated = options.test_venue or options.curve is not None
    async with AsyncExitStack() as stack:
        shared = join_journal(options.journal, folder, fsync=options.fsync) if options.journal else None
        journal = shared or own_journal(folder, fsync=options.fsync)
        stack.callback(journal.close)
        venue = await stack.enter_async_context(
            open_venue(
                config,
                folder,
                journal,
                options.clock,
                simulated=simulated,
                options=_venue_options(options, renewal, resets),
            )
        )
        server = Server(venue, options, address, tls, renewal)
        stack.push_async_callback(server.stop)
        if shared is not None:
            stack.callback(shared.lose_patience)
        await server.start(shared)
        yield server


def _venue_options(options: Options, renewal: Renewal, resets: Resets | None = None) -> VenueOptions:
    return VenueOptions(
        config_file=options.config_file,
        hold_clock=options.hold_clock,
        faults=Faults() if options.test_venue else None,
        fix_log=FixLog(spell) if options.test_venue or options.fix_log else None,
        certificate_expiry_s=renewal.expiry_s,
        resets=resets,
    )


class Server:
    """A venue's listeners and background work. A standby has only HTTPS, until it leads."""

    acceptor: Acceptor | None = None
    endpoints: Endpoints

    def __init__(
        self, venue: Venue, options: Options, address: str, tls: Tls, renewal: Renewal | None = None
    ) -> None:
        self.venue, self._options, self._address, self._tls = (venue, options, address, tls)
        if renewal is None:  # the released way to call it, with a venue that was opened without options
            renewal = Renewal(tls, options.certs, options.host)
            venue.options = _venue_options(options, renewal)
        self._xml, self._renewal = XmlServer(venue), renewal
        self._tasks: list[asyncio.Task[None]] = []
        self._reserved: dict[int, socket.socket] = {}

    async def start(self, shared: "PostgresJournal | None") -> None:
        options = self._options
        wanted = (options.fix_port, options.fix_tls_port, options.https_port)
        # The ports are taken first, so that one which is in use stops the start before anything is written.
        *ports, https_port = [await _bound(*each, self._reserve) for each in zip(_FLAGS, wanted, strict=True)]
        if not self.venue.clock.settable:
            wall, mark = self.venue.clock.wall, self.venue.folder.clock_mark
            if not options.trust_wall_clock:
                clock_mark.recall(wall, mark)
            self._keep_running(clock_mark.keep(wall, mark))
        if shared is not None:
            self._keep_running(compare_with_leader(self.venue, shared))
        if shared is None or shared.term:
            await self._lead(ports)
            if shared is not None:
                self._keep_running(watch_lease(shared))
        else:
            self._keep_running(self._stand_by(shared, ports))
        listen = partial(self._xml.start, self._address, tls=self._tls.context)
        await self._listen(_FLAGS[2], https_port, listen)
        self.endpoints = Endpoints(
            self._address, ports[0], ports[1], https_port, str(self._tls.ca_file), os.getpid()
        )
        self._keep_running(self._renewal.run())

    async def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        for holder in self._reserved.values():
            holder.close()
        self.venue.scheduler.stop()
        await self._xml.stop()
        if self.acceptor is not None:
            resets = self.venue.options.resets
            await self.acceptor.stop(at_once=resets is not None and resets.due.is_set())

    def reload(self) -> None:
        self._renewal.check()
        try:
            reload_configuration(self.venue)
        except RefusalError as refusal:  # the refusal has been logged
            self.venue.audit("", "", "SIGHUP", refusal.code, refusal.text)
        else:
            self.venue.audit("", "", "SIGHUP", "OK")

    async def _stand_by(self, journal: "PostgresJournal", ports: list[int]) -> None:
        await follow(self.venue, journal)
        await self._lead(ports, taking_over=True)
        log.warning("This server has taken over, and now leads.")
        await watch_lease(journal)

    async def _lead(self, ports: list[int], *, taking_over: bool = False) -> None:
        venue = self.venue
        start = check_start(venue)
        take_the_lead(venue)
        self.acceptor = Acceptor(venue)
        self._xml.take_over()
        await start_trading(
            venue, start, taking_over=taking_over, open_up=partial(self._open_up, self.acceptor, ports)
        )
        if venue.scheduler.held:
            log.warning("The clock is held: FIX is closed, and only operators can change anything.")

    async def _open_up(self, acceptor: Acceptor, ports: list[int]) -> None:
        venue = self.venue
        start_simulation(venue, self._options.curve, venue.folder.path)
        for work in await open_back_office(venue):
            self._keep_running(work)
        for flag, port, tls in zip(_FLAGS, ports, (None, self._tls.context), strict=False):
            await self._listen(flag, port, partial(acceptor.listen, self._address, tls=tls))

    async def _listen(self, flag: str, port: int, listen: Callable[[int], Awaitable[int]]) -> None:
        holder, resets = self._reserved.pop(port), self.venue.options.resets
        # Only Linux lets a listener bind beside the holder, which then keeps others off during a reset.
        if resets is None or sys.platform != "linux" or resets.ports.setdefault(port, holder) is not holder:
            holder.close()
        await _bound(flag, port, listen)

    async def _reserve(self, port: int) -> int:
        """Holds a port that refuses connections, so that a FIX client tries its next host."""
        family = socket.AF_INET6 if ":" in self._address else socket.AF_INET
        with ExitStack() as unless_bound:
            holder = unless_bound.enter_context(socket.socket(family))
            holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            holder.bind((self._address, port))
            if (port := holder.getsockname()[1]) in self._reserved:
                raise OSError(errno.EADDRINUSE, "two flags name it")
            unless_bound.pop_all()
        self._reserved[port] = holder
        return port

    def _keep_running(self, work: Coroutine[None, None, None]) -> None:
        self._tasks.append(asyncio.create_task(work))
        self._tasks[-1].add_done_callback(self._stop_on_failure)

    def _stop_on_failure(self, task: asyncio.Task[None]) -> None:
        if not task.cancelled() and (error := task.exception()) is not None:
            self.venue.sequencer.fail(error)


def resolve(host: str) -> str:
    """Picks one address for all three listeners, so that each has one port. It prefers IPv4."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as error:
        raise VenueError(f"--host {host!a} is not an address of this machine: {error}.") from None
    return str(min(found, key=lambda each: each[0] != socket.AF_INET)[4][0])


async def _bound(flag: str, port: int, listen: Callable[[int], Awaitable[int]]) -> int:
    try:
        return await listen(port)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise VenueError(
                f"Port {port} is in use. Choose another with {flag}; 0 picks a free one."
            ) from None
        raise VenueError(
            f"Cannot listen on port {port}: {error.strerror or error}. Check --host and {flag}."
        ) from None
