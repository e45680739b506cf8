"""A server's life on a shared journal: following it until it may lead, and then watching its lease."""

import asyncio
import logging
import time
from contextlib import closing
from typing import TYPE_CHECKING

from venue.clock import ClockOptions
from venue.journal import JournalAwayError
from venue.journal_locations import open_reader
from venue.venue import Venue

if TYPE_CHECKING:
    from venue.journal_postgres import PostgresJournal

POLL_S = 0.02
RETRY_S = 0.25

log = logging.getLogger("spotgate")


async def follow(venue: Venue, journal: "PostgresJournal") -> None:
    """Returns once this server has the lease and has applied every batch before it."""
    away = False
    with closing(open_reader(journal.reader.database.location)) as tail:

        def read() -> tuple[list[bytes], int, int]:
            if not journal.term:
                journal.lease.contend()
            return tail.batches(venue.sequencer.committed), *tail.last()

        while True:
            try:
                bodies, last, time_us = await asyncio.to_thread(read)
            except JournalAwayError as error:
                if not away:
                    log.error("%s", error)
                away = True
                await asyncio.sleep(RETRY_S)
                continue
            away = False
            for body in bodies:
                venue.follow(body)
                await asyncio.sleep(0)
            if last < venue.sequencer.committed:
                raise tail.damaged(f"it has gone back to batch {last}, from {venue.sequencer.committed}")
            venue.clock.stop_at(time_us)
            if last == venue.sequencer.committed:
                if journal.term:
                    return
                if venue.clock.options == ClockOptions():
                    venue.clock.run()
                await asyncio.sleep(POLL_S)


async def watch_lease(journal: "PostgresJournal") -> None:
    """Raises VenueError when another server takes over."""
    was_current = True
    while journal.lease.deposed is None:
        journal.lease.turned_s = time.monotonic()
        if was_current != journal.current:
            was_current, name = not was_current, journal.reader.database.name
            if was_current:
                log.warning("The journal %s answers again. Trading resumes.", name)
            else:
                log.error("The journal %s does not answer. Trading stops until it does.", name)
        await asyncio.sleep(RETRY_S / 2)
    raise journal.lease.deposed
