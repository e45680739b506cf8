"""Starts the venue and its listeners, and stops them in order."""

import asyncio
import errno
import gc
import logging
import os
import resource
import signal
import socket
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

from engine.refusal import RefusalError
from gateway.certificates import prepare_tls
from gateway.fix.acceptor import Acceptor
from gateway.fix.tap import spell
from venue.back_office import open_back_office
from venue.clock import ClockOptions
from venue.config import Config
from venue.data_folder import DataFolder
from venue.errors import VenueError
from venue.faults import Faults
from venue.fix_log import FixLog
from venue.opening import open_venue, start_trading
from venue.operator import reload_configuration
from venue.simulation.curve import Curve
from venue.simulation.traders import start_simulation
from venue.venue import Venue
from xml_api.server import XmlServer

MAX_OPEN_FILES = 65_536

Result = TypeVar("Result")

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
    curve: Curve | None = None  # to simulate a market around


@dataclass(frozen=True)
class Endpoints:
    host: str
    fix_port: int
    fix_tls_port: int
    https_port: int
    ca_file: str
    pid: int


def run(config: Config, options: Options, on_ready: Callable[[Endpoints], None]) -> None:
    """Serves until SIGTERM or SIGINT. Raises VenueError if it cannot start or go on."""
    run_loop(_serve(config, options, on_ready))
    log.info("Stopped cleanly")


def run_loop(work: Coroutine[None, None, Result]) -> Result:
    _allow_many_connections()
    try:
        from uvloop import new_event_loop
    except ImportError:
        from asyncio import new_event_loop  # type: ignore[assignment]
    with asyncio.Runner(loop_factory=new_event_loop) as runner:
        return runner.run(work)


async def _serve(config: Config, options: Options, on_ready: Callable[[Endpoints], None]) -> None:
    loop, folder = asyncio.get_running_loop(), DataFolder(options.data)
    if not options.fsync:
        log.warning("Running without fsync: a power cut may lose acknowledged orders, or the data folder.")
    async with serving(config, options) as (venue, _, endpoints):
        # Until here a signal ends the process as a crash would, which is safe, and quick in a long catch-up.
        stop = asyncio.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            loop.add_signal_handler(number, stop.set)
        loop.add_signal_handler(signal.SIGHUP, _reload, venue)
        gc.freeze()  # what start-up made lives for ever, so the collector need never walk it
        gc.set_threshold(20_000)  # a batch's objects die by reference count before it looks
        sys.setswitchinterval(0.0005)  # a commit in its thread waits this long after each call to SQLite
        on_ready(endpoints)
        folder.publish(asdict(endpoints))
        venue.sequencer.failure.add_done_callback(lambda _: stop.set())
        try:
            await stop.wait()
        finally:
            folder.endpoints.unlink(missing_ok=True)


@asynccontextmanager
async def serving(config: Config, options: Options) -> AsyncIterator[tuple[Venue, Acceptor, Endpoints]]:
    folder = DataFolder(options.data)
    folder.lock()
    address = resolve(options.host)
    tls = prepare_tls(options.certs, options.host)
    simulated = options.test_venue or options.curve is not None
    async with AsyncExitStack() as stack:
        venue = await stack.enter_async_context(
            open_venue(config, folder, options.clock, fsync=options.fsync, simulated=simulated)
        )
        venue.config_file = options.config_file
        venue.faults = Faults() if options.test_venue else None
        venue.fix_log = FixLog(spell) if options.test_venue or options.fix_log else None
        acceptor, xml = Acceptor(venue), XmlServer(venue)
        stack.push_async_callback(acceptor.stop)
        stack.push_async_callback(xml.stop)
        stack.callback(venue.scheduler.stop)
        await start_trading(venue)
        start_simulation(venue, options.curve, folder.path)
        for work in await open_back_office(venue, folder):
            task = asyncio.create_task(work)
            task.add_done_callback(partial(_stop_on_failure, venue))
            stack.callback(task.cancel)
        ports = (
            await _bound("--fix-port", options.fix_port, partial(acceptor.listen, address, tls=None)),
            await _bound(
                "--fix-tls-port", options.fix_tls_port, partial(acceptor.listen, address, tls=tls.context)
            ),
            await _bound("--https-port", options.https_port, partial(xml.start, address, tls=tls.context)),
        )
        yield venue, acceptor, Endpoints(address, *ports, str(tls.ca_file), os.getpid())


def _stop_on_failure(venue: Venue, task: asyncio.Task[None]) -> None:
    if not task.cancelled() and (error := task.exception()) is not None:
        venue.sequencer.fail(error)


def _reload(venue: Venue) -> None:
    with suppress(RefusalError):  # it has been logged
        reload_configuration(venue)


def resolve(host: str) -> str:
    """One address for all three listeners, so that each has one port. IPv4 if the name has both."""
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


def _allow_many_connections() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MAX_OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, MAX_OPEN_FILES)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
