"""Group commit: what has happened gathers in a batch, and nothing about it leaves until it is on disk."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Final

from engine.events import Event
from venue import records
from venue.clock import Clock
from venue.errors import VenueError
from venue.journal import Commit, Journal, Messages

# Handing a commit to a thread costs more than a small one takes; a large one overlaps the next batch.
MAX_INLINE_BYTES: Final = 16 << 10
MAX_TURNS_PER_BATCH: Final = 32

log = logging.getLogger("spotgate")


class Batch:
    def __init__(self, number: int) -> None:
        self.number = number
        self.records: list[Event] = []
        self.messages: list[Messages] = []
        self.releases: list[Callable[[], object]] = []  # called once the batch is on disk
        self.sealers: list[Callable[[Batch], None]] = []
        self.settled: asyncio.Event | None = None  # set once it is on disk, or never will be
        self.turns = 0
        self.references = 0


class Sequencer:
    def __init__(
        self,
        journal: Journal,
        clock: Clock,
        snapshot: Callable[[], list[Event]],
        snapshot_due: Callable[[int], bool],
    ) -> None:
        self._journal, self._clock = journal, clock
        self._snapshot, self._snapshot_due = snapshot, snapshot_due
        self._loop = asyncio.get_running_loop()
        self._writer = ThreadPoolExecutor(1, "journal")
        self.committed = journal.reader.last()[0]
        self.records_since_snapshot = 0
        self.on_commit: list[Callable[[], None]] = []
        self.failure: asyncio.Future[VenueError] = self._loop.create_future()
        self._open = Batch(self.committed + 1)
        self._writing: Batch | None = None
        self._due = False
        self._snapshot_wanted = False

    @property
    def open_batch(self) -> int:
        return self._open.number

    def record(self, events: list[Event]) -> None:
        self._open.records += events
        if not self._due:
            self._schedule()

    def on_seal(self, sealer: Callable[[Batch], None]) -> None:
        """Calls `sealer` once, as the open batch closes, to add to it."""
        self._open.sealers.append(sealer)
        if not self._due:
            self._schedule()

    def reference(self) -> str:
        """An ID that is unique for ever, if it leaves in a message of the open batch."""
        self._open.references += 1
        return f"{self._open.number}:{self._open.references}"

    def next_turn(self, resume: Callable[[], None]) -> None:
        """Lets a busy client go on after the others, and no faster than the disk."""
        self._open.turns += 1
        if self._writing is not None and self._open.turns > MAX_TURNS_PER_BATCH:
            self._writing.releases.append(partial(self._loop.call_soon, resume))
        else:
            self._loop.call_soon(resume)

    async def durable(self) -> None:
        """Returns once all that has happened so far is on disk."""
        batch = self._open if self._due else self._writing
        if batch is not None and not self.failure.done():
            batch.settled = batch.settled or asyncio.Event()
            await batch.settled.wait()
        if self.failure.done():
            raise self.failure.result()

    def fail(self, error: BaseException) -> None:
        """Stops for good: memory may be ahead of the journal, so nothing more may be said."""
        if self.failure.done():
            return
        if not isinstance(error, VenueError):
            log.error("Internal error", exc_info=error)
            error = VenueError(f"Stopped by an internal error: {error!r}. Nothing acknowledged is lost.")
        self.failure.set_result(error)
        for batch in (self._writing, self._open):
            if batch is not None and batch.settled is not None:
                batch.settled.set()

    async def take_snapshot(self) -> None:
        self._snapshot_wanted = True
        self.record([])
        await self.durable()

    def close(self) -> None:
        self._writer.shutdown()

    def _schedule(self) -> None:
        self._due = True
        if self._writing is None:
            self._loop.call_soon(self._commit)

    def _commit(self) -> None:
        if self.failure.done():
            return
        try:
            commit = self._seal()
            if commit is None:
                self._release()
            elif _size(commit) <= MAX_INLINE_BYTES:
                self._journal.commit(commit)
                self._release()
            else:
                self._loop.run_in_executor(self._writer, self._journal.commit, commit).add_done_callback(
                    self._written
                )
        except Exception as error:
            self.fail(error)

    def _seal(self) -> Commit | None:
        batch = self._writing = self._open
        for sealer in batch.sealers:
            sealer(batch)
        self.records_since_snapshot += len(batch.records)
        snapshot = None
        if self._snapshot_wanted or self._snapshot_due(self.records_since_snapshot):
            snapshot = records.encode(self._snapshot())
            self._snapshot_wanted, self.records_since_snapshot = False, 0
        empty = not (batch.records or batch.messages or snapshot)
        self._open, self._due = Batch(batch.number if empty else batch.number + 1), False
        if empty:
            return None
        return Commit(
            batch.number, self._clock.now_us(), records.encode(batch.records), batch.messages, snapshot
        )

    def _written(self, write: asyncio.Future[None]) -> None:
        try:
            write.result()
            self._release()
        except Exception as error:
            self.fail(error)

    def _release(self) -> None:
        batch, self._writing = self._writing, None
        if batch is None or self.failure.done():
            return
        self.committed = self._open.number - 1
        if self._due:
            self._loop.call_soon(self._commit)
        if batch.settled is not None:
            batch.settled.set()
        for release in (*batch.releases, *self.on_commit):
            release()


def _size(commit: Commit) -> int:
    return len(commit.records) + len(commit.snapshot or b"") + sum(len(run.body) for run in commit.messages)
