"""One token's numbered events, in bounded memory."""

import asyncio
from collections import deque
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from engine.members import User
from xml_api.errors import ApiError

MAX_EVENTS = 20_000
MAX_BYTES = 8 << 20
MAX_REPLY_BYTES = 1 << 20
MAX_WAITING_POLLS = 8

Subject = tuple[str, str]  # a topic, and an instrument or "" for all


class Entry(NamedTuple):
    """An Event from just after its sequence number on, so that all feeds share one copy."""

    markup: bytes
    snapshot_of: Subject | None = None


class Feed:
    def __init__(self, user: User, on_overflow: Callable[["Feed"], None]) -> None:
        self.user = user
        self.subjects: set[Subject] = set()
        self.last = 0  # the newest event's sequence number
        self._on_overflow = on_overflow
        self._entries: deque[Entry] = deque()
        self._delivered = 0
        self._update_bytes = self._snapshot_bytes = 0
        self._waiters: deque[asyncio.Future[None]] = deque()

    def add_update(self, entry: Entry) -> None:
        self._update_bytes += len(entry.markup)
        self._append(entry)

    def add_snapshot(self, entry: Entry) -> None:
        """However large, a snapshot fits, or subscribing could never work. It displaces its forerunner."""
        if self._snapshot_bytes > MAX_BYTES:
            while any(held.snapshot_of == entry.snapshot_of for held in self._entries):
                while self._drop_oldest().snapshot_of != entry.snapshot_of:
                    pass
        self._snapshot_bytes += len(entry.markup)
        self._append(entry)

    def restart(self) -> int:
        """Gives the number after which a new snapshot will come. A reader may skip to it."""
        self._delivered = self.last
        return self.last

    def read(self, after: int) -> list[tuple[int, bytes]]:
        """The next events. They stay in the feed, so a lost reply can be asked for again."""
        dropped = self.last - len(self._entries)
        if not dropped <= after <= self.last:
            raise self._gap(after)
        # Readers are usually near the newest end.
        unread = list(islice(reversed(self._entries), self.last - after))
        events: list[tuple[int, bytes]] = []
        size_bytes = 0
        while unread and size_bytes < MAX_REPLY_BYTES:
            markup = unread.pop().markup
            size_bytes += len(markup)
            events.append((after + len(events) + 1, markup))
        self._delivered = max(self._delivered, after + len(events))
        return events

    async def wait(self, timeout_s: float, *, polling: bool = True) -> None:
        """Returns on the next event, on `wake`, or after the timeout."""
        if polling and len(self._waiters) >= MAX_WAITING_POLLS:
            _release(self._waiters.popleft())  # its client has most likely given up
        loop = asyncio.get_running_loop()
        waiter = loop.create_future()
        self._waiters.append(waiter)
        timer = loop.call_later(timeout_s, _release, waiter)
        try:
            await waiter
        finally:
            timer.cancel()
            if waiter in self._waiters:
                self._waiters.remove(waiter)

    def wake(self) -> None:
        while self._waiters:
            _release(self._waiters.popleft())

    def _append(self, entry: Entry) -> None:
        self._entries.append(entry)
        self.last += 1
        while len(self._entries) > MAX_EVENTS or self._update_bytes > MAX_BYTES:
            if self.last - len(self._entries) < self._delivered:
                self._drop_oldest()
            else:
                self._overflow()
        self.wake()

    def _drop_oldest(self) -> Entry:
        entry = self._entries.popleft()
        if entry.snapshot_of is None:
            self._update_bytes -= len(entry.markup)
        else:
            self._snapshot_bytes -= len(entry.markup)
        return entry

    def _overflow(self) -> None:
        """An unread event must go. The reader needs new snapshots anyway, so it costs nothing until then."""
        self._entries.clear()
        self._update_bytes = self._snapshot_bytes = 0
        self._on_overflow(self)

    def _gap(self, after: int) -> ApiError:
        if after > self.last:
            cause = f"After is {after}, but this token's feed has only reached {self.last}."
        else:
            cause = f"You are too far behind: event {after + 1} is no longer held."
        advice = "Subscribe again to each topic, then poll with the After of the first Subscription you get."
        return ApiError("FeedGap", f"{cause} {advice}", "After")


def _release(waiter: asyncio.Future[None]) -> None:
    if not waiter.done():
        waiter.set_result(None)
