"""Puts each notification in the outbox exactly once, whole, even if whoever collects them takes them away.

A file is first written to a staging folder. Once the journal says that it is there, it is only ever moved.
"""

import asyncio
from collections.abc import Sequence
from pathlib import Path

from clearing.ecvaa import file_name
from clearing.events import Notification, NotificationsStaged
from engine.calendars import MINUTE_US, spoken
from engine.events import Event
from venue.courier import Courier
from venue.files import sync_folder, write_atomically
from venue.venue import Venue

RETRY_S = 1
TIME_TO_GATE_US = 15 * MINUTE_US


class ElexonOutbox(Courier):
    def __init__(self, venue: Venue, outbox: Path, staging: Path) -> None:
        super().__init__(venue, RETRY_S)
        self._outbox, self._staging = outbox, staging
        self._pending: list[Notification] = []  # of the present round
        venue.cycle_listeners.append(self._hear)

    async def _deliver(self) -> None:
        venue, ledger, clock = self._venue, self._venue.house.ledger, self._venue.clock
        self._pending, last = list(ledger.unstaged.values()), ledger.last_notification
        await venue.sequencer.durable()
        if self._pending:
            await asyncio.to_thread(self._stage, self._pending)
            venue.record(NotificationsStaged(last))
            await venue.sequencer.durable()
        await asyncio.to_thread(self._publish, last)
        # A set clock jumps past gate closures, but a real one that has passed them means the venue was down.
        if self._pending and not clock.settable and clock.now_us() > self._first_gate_us():
            self._raise_alarm(self._told("were written late"))

    def _trouble(self, error: OSError) -> str:
        return self._told(f"cannot be written to {self._outbox}: {error.strerror}")

    def _told(self, trouble: str) -> str:
        text = f"Elexon notifications {trouble}."
        if not self._pending:
            return text
        return f"{text} The first is for the gate closure at {spoken(self._first_gate_us())}."

    def _first_gate_us(self) -> int:
        return self._pending[0].time_us + TIME_TO_GATE_US

    def _hear(self, events: list[Event]) -> None:
        if self._venue.house.ledger.unstaged:
            self.wake.set()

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
