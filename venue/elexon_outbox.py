"""Puts each notification in the outbox exactly once, whole, even if whoever collects them takes them away.

A file is first written to a staging folder. Once the journal says that it is there, it is only ever moved.
"""

import asyncio
import logging
from collections.abc import Sequence
from pathlib import Path

from clearing.commands import RaiseAlarm
from clearing.ecvaa import file_name
from clearing.events import Notification, NotificationsStaged
from engine.calendars import MINUTE_US, spoken
from engine.events import Event
from venue.errors import VenueError
from venue.files import sync_folder, write_atomically
from venue.venue import Venue

RETRY_S = 1
TIME_TO_GATE_US = 15 * MINUTE_US

log = logging.getLogger("spotgate.clearing")


class ElexonOutbox:
    def __init__(self, venue: Venue, outbox: Path, staging: Path) -> None:
        self._venue, self._outbox, self._staging = venue, outbox, staging
        self._work = asyncio.Event()
        self._writing = asyncio.Lock()
        self._alarmed = False
        venue.cycle_listeners.append(self._hear)
        venue.after_clock_is_set.append(self.flush)

    async def run(self) -> None:
        while True:
            self._work.clear()
            await (self._work.wait() if await self.flush() else asyncio.sleep(RETRY_S))

    async def flush(self) -> bool:
        """Returns whether everything issued so far is in the outbox."""
        venue, ledger = self._venue, self._venue.house.ledger
        async with self._writing:
            pending, last = list(ledger.unstaged.values()), ledger.last_notification
            try:
                await venue.sequencer.durable()
                if pending:
                    await asyncio.to_thread(self._stage, pending)
                    venue.record(NotificationsStaged(last))
                    await venue.sequencer.durable()
                await asyncio.to_thread(self._publish, last)
            except OSError as error:
                self._raise_alarm(f"cannot be written to {self._outbox}: {error.strerror}", pending)
                return False
            except VenueError:
                return False
        # A set clock jumps past gate closures, but a real one that has passed them means the venue was down.
        if (
            pending
            and not venue.clock.settable
            and venue.clock.now_us() > pending[0].time_us + TIME_TO_GATE_US
        ):
            self._raise_alarm("were written late", pending)
        self._alarmed = False
        return True

    def _hear(self, events: list[Event]) -> None:
        if self._venue.house.ledger.unstaged:
            self._work.set()

    def _stage(self, pending: Sequence[Notification]) -> None:
        self._staging.mkdir(parents=True, exist_ok=True)
        for each in pending:
            write_atomically(self._staging / file_name(each.sequence), each.content)

    def _publish(self, last: int) -> None:
        if staged := sorted(path for path in self._staging.glob("EN*") if path.name <= file_name(last)):
            self._outbox.mkdir(parents=True, exist_ok=True)
            for path in staged:
                path.replace(self._outbox / path.name)
            sync_folder(self._outbox)

    def _raise_alarm(self, trouble: str, pending: Sequence[Notification]) -> None:
        if not self._alarmed:
            self._alarmed = True
            gate = (
                f" The first is for the gate closure at {spoken(pending[0].time_us + TIME_TO_GATE_US)}."
                if pending
                else ""
            )
            log.error("Elexon notifications %s.%s", trouble, gate)
            self._venue.submit(RaiseAlarm(f"Elexon notifications {trouble}.{gate}"))
