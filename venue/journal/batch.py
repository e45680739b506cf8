"""What gathers for one commit: records, messages, and those who wait for them to be on disk."""

import asyncio
from abc import abstractmethod
from collections.abc import Callable
from typing import Final

from engine.events import Event
from venue.journal.packing import packed
from venue.journal.store import Messages

MAX_LINGERING: Final = 16  # rounds of the event loop


class Delivery:
    """Output that waits for its batch to be on disk."""

    @abstractmethod
    def send(self) -> None: ...


class Batch:
    def __init__(self, number: int) -> None:
        self.number = number
        self.records: list[Event] = []
        self.packed: list[bytes] = []  # earlier records, encoded end to end
        self.count = 0  # the number of records in `packed`
        self.writers: list[Callable[[], None]] = []
        self.messages: list[Messages] = []
        self.deliveries: list[Delivery] = []
        self.releases: list[Callable[[], object]] = []  # called once the batch is on disk
        self.sealers: list[Callable[[Batch], None]] = []
        self.waiters: list[asyncio.Future[None]] = []
        self.turns = 0
        self.references = 0
        self._lingered = self._gathered = self._quiet = 0

    def lingers(self) -> bool:
        """Whether clients are still joining the batch. A request over HTTPS takes two rounds to arrive."""
        self._lingered += 1
        self._quiet = self._quiet + 1 if len(self.waiters) == self._gathered else 0
        self._gathered = len(self.waiters)
        return self._gathered > 0 and not self.turns and self._quiet < 2 and self._lingered <= MAX_LINGERING

    def settle(self) -> None:
        """Wakes those who wait for the batch, which is now on disk or never will be."""
        for waiter in self.waiters:
            if not waiter.done():
                waiter.set_result(None)

    def pack(self) -> None:
        """Encodes what there is so far, which costs far less while it is in the processor's caches."""
        writers, self.writers = self.writers, []
        for write in writers:
            write()
        if self.records:
            self.packed.append(packed(self.records))
            self.count += len(self.records)
            self.records = []
