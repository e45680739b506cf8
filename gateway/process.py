"""The process that a venue runs in: its event loop, its signals and its limits."""

import asyncio
import gc
import logging
import resource
import sys
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext, suppress
from dataclasses import asdict, replace
from typing import TypeVar

from gateway.server import Endpoints, Options, Server, Site, serving
from gateway.signals import Signals
from gateway.watchdog import Watchdog
from venue.config.settings import Config
from venue.journal.data_folder import DataFolder
from venue.resets import Resets

MAX_OPEN_FILES = 65_536
_PORTS = ("fix_port", "fix_tls_port", "https_port")
Result = TypeVar("Result")

log = logging.getLogger("spotgate")


def run(config: Config, options: Options, on_ready: Callable[[Endpoints, bool], None]) -> None:
    """Serves until SIGTERM or SIGINT, or raises VenueError. `on_ready` is told whether the server leads."""
    with Signals() as signals, closing(Watchdog()) as watchdog:
        run_loop(_serve(config, options, on_ready, signals, watchdog))
    log.info("Stopped cleanly")


def run_loop(work: Coroutine[None, None, Result]) -> Result:
    _allow_many_connections()
    try:
        from uvloop import new_event_loop
    except ImportError:
        from asyncio import new_event_loop  # type: ignore[assignment]
    with asyncio.Runner(loop_factory=new_event_loop) as runner:
        return runner.run(work)


async def _serve(
    config: Config,
    options: Options,
    on_ready: Callable[[Endpoints, bool], None],
    signals: Signals,
    watchdog: Watchdog,
) -> None:
    loop, folder = asyncio.get_running_loop(), DataFolder(options.data)
    if not options.fsync:
        log.warning("Running without fsync: a power cut may lose acknowledged orders, or the data folder.")
    stop = asyncio.Event()

    def on_loop(call: Callable[[], None]) -> None:
        with suppress(RuntimeError):  # the loop has closed
            loop.call_soon_threadsafe(call)

    def ask_to_stop() -> None:
        watchdog.expect_stop()
        on_loop(stop.set)

    def reload() -> None:
        if not stop.is_set() and running is not None:
            running.reload()

    site, clock, first = Site(options), options.clock, True
    running: Server | None = None
    while True:  # a round for each reset of a test venue
        with ThreadPoolExecutor() if site.resets else nullcontext() as threads:
            if threads is not None:  # they end with the venue, so none of them writes a file after a reset
                loop.set_default_executor(threads)
            async with serving(config, options, site) as server:
                running = server
                watchdog.watch(running.venue)
                running.venue.sequencer.failure.add_done_callback(lambda _: ask_to_stop())
                if first:
                    signals.deliver_to(ask_to_stop, lambda: on_loop(reload))
                    _tune_interpreter()
                    on_ready(running.endpoints, running.venue.trading)
                    folder.publish(asdict(running.endpoints))
                ports = {name: getattr(running.endpoints, name) for name in _PORTS}
                try:
                    await _until_stop_or_reset(stop, site.resets)
                finally:
                    running = None
                    del server
                    if not (site.resets and site.resets.due.is_set()):
                        folder.endpoints.unlink(missing_ok=True)
        if site.resets is None or not site.resets.due.is_set() or (reset := site.resets.take()) is None:
            return
        folder.empty()
        log.info("The test venue has been reset")
        config, first = reset.config, False
        options = replace(options, **ports, clock=clock._replace(start_us=reset.start_us or clock.start_us))
        gc.collect()  # a venue is full of cycles, and the collector seldom runs by itself


async def _until_stop_or_reset(stop: asyncio.Event, resets: Resets | None) -> None:
    if resets is not None:
        resets.finish()
    waits = [asyncio.create_task(each.wait()) for each in (stop, *([resets.due] if resets else []))]
    await asyncio.wait(waits, return_when=asyncio.FIRST_COMPLETED)
    for each in waits:
        each.cancel()


def _tune_interpreter() -> None:
    gc.freeze()  # what start-up made lives for ever, so the collector need never walk it
    gc.set_threshold(20_000)  # a batch's objects are freed before the collector runs
    sys.setswitchinterval(0.0005)  # a commit in its thread waits this long after each call to SQLite
    bytes(16 << 20)  # having freed a block this large, glibc keeps a flood's buffers for reuse


def _allow_many_connections() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MAX_OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, MAX_OPEN_FILES)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
