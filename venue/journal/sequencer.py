"""Group commit: what has happened gathers in a batch, and nothing about it leaves until it is on disk."""

import asyncio
import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Final

from engine.events import Event
from venue.clock.market import Clock
from venue.errors import VenueError
from venue.journal import records
from venue.journal.batch import Batch
from venue.journal.packing import array_head, as_array, packed_in_pieces
from venue.journal.reminders import Reminder
from venue.journal.store import Commit, Journal

# A commit in a thread overlaps the next batch, but takes longer, as it must share the interpreter's lock.
# So it is for a lasting flood of requests, and for what would hold the loop too long.
BUSY_AFTER_BATCHES: Final = 6
MAX_INLINE_BYTES: Final = 1 << 20
MAX_TURNS_PER_BATCH: Final = 32
BUSY_FOR_S: Final = 0.1
STUCK_S: Final = 3
MOVE_TAIL_AFTER_S: Final = 0.2  # so that the tables alone are never far behind

_monotonic_s: Final = time.monotonic

log = logging.getLogger("spotgate")


class Sequencer:
    def __init__(
        self,
        journal: Journal,
        clock: Clock,
        snapshot: Callable[[], list[Event]],
        snapshot_due: Callable[[int], bool],
        *,
        leading: bool = True,
    ) -> None:
        self._journal, self._clock = journal, clock
        self._remote = journal.remote
        self._snapshot, self._snapshot_due = snapshot, snapshot_due
        self._loop = asyncio.get_running_loop()
        self._writer = ThreadPoolExecutor(1, "journal")
        self.committed = 0  # until `followed` says otherwise
        self.commit_s = self._sealed_s = self._committing_since_s = 0.0
        self.records_since_snapshot = 0
        self.references_skipped = 0  # the batch numbers that restores have left out of references
        self.on_commit: list[Callable[[], None]] = []
        self.failure: asyncio.Future[VenueError] = self._loop.create_future()
        self._open = Batch(self.committed + 1)
        self._writing: Batch | None = None
        self._held_back: list[Callable[[], None]] | None = None
        self._held_since_s = 0.0  # when the first of them had to wait
        # Batches in a row in which a client had more to send than one turn takes.
        self._full_batches = 0
        self._crowded = False  # the last batch answered several clients, so the next waits for them
        self._due = self._failed = False
        self._snapshot_wanted = self._milestone_wanted = False
        self._base = self._prune_to = 0
        self._reminders: list[Reminder] = []
        self._last_client = 0
        self._answering_alone = False
        if (move_tail := getattr(journal, "move_tail", None)) is not None:
            self.after_commits(partial(self._move_tail, move_tail), MOVE_TAIL_AFTER_S)
        self.leading = leading  # a standby writes nothing

    @property
    def open_batch(self) -> int:
        return self._open.number

    @property
    def busy(self) -> bool:
        return self._full_batches >= BUSY_AFTER_BATCHES and _monotonic_s() - self._sealed_s < BUSY_FOR_S

    @property
    def waiting_s(self) -> float:
        """How long the commit under way has taken, or 0. Any thread may ask."""
        since_s = self._committing_since_s
        return _monotonic_s() - since_s if since_s else 0.0

    @property
    def waiting_batch(self) -> int:
        """The last batch of the write under way, which is a commit or a move of the journal's tail."""
        return self.committed if self._writing is None else self.committed + 1

    @property
    def stuck(self) -> bool:
        return self.waiting_s >= STUCK_S

    @property
    def stalled(self) -> bool:
        """Whether a busy client has long been held back. Any thread may ask."""
        since_s = self._held_since_s
        return since_s > 0 and _monotonic_s() - since_s >= STUCK_S

    def lead(self, references_skipped: int) -> None:
        """Starts to write. References go on from beyond those that restores have skipped."""
        self.leading, self.references_skipped = True, references_skipped

    def record(self, events: list[Event]) -> None:
        self._open.records += events
        if not self._due:
            self._schedule()

    def on_seal(self, sealer: Callable[[Batch], None]) -> None:
        """Calls `sealer` once, as the open batch closes, to add to it."""
        self._open.sealers.append(sealer)
        if not self._due:
            self._schedule()

    def on_pack(self, write: Callable[[], None]) -> None:
        """Calls `write` once, when a busy client's turn ends, or else as the open batch closes."""
        self._open.writers.append(write)

    def after_commits(self, callback: Callable[[], None], delay_s: float, busy_delay_s: float = 0) -> None:
        """Calls back a while after each commit. One call serves all the commits made meanwhile."""
        self._reminders.append(Reminder(callback, delay_s, busy_delay_s or delay_s))

    def begin_input(self, client: int) -> None:
        """Notes that a client's input has come. `end_input` must follow once it has been handled."""
        alone = client == self._last_client and not (self._due or self._crowded)
        self._last_client, self._answering_alone = client, alone and self._writing is None

    def end_input(self) -> None:
        """Commits at once for a client that has had the venue to itself, as nobody is likely to join it."""
        if self._answering_alone:
            self._answering_alone = False
            if self._due:
                self._commit()

    def reference(self) -> str:
        """An ID that is unique for ever, if it leaves in a message of the open batch."""
        self._open.references += 1
        return f"{self._open.number + self.references_skipped}:{self._open.references}"

    def next_turn(self, resume: Callable[[], None]) -> None:
        """Lets a busy client go on after the others, and no faster than the disk."""
        self._open.turns += 1
        self._open.pack()
        if self._held_back is not None:
            self._held_back.append(resume)
            self._held_since_s = self._held_since_s or _monotonic_s()
        elif self._writing is not None and self._open.turns > MAX_TURNS_PER_BATCH:
            self._writing.releases.append(partial(self._loop.call_soon, resume))
        else:
            self._loop.call_soon(resume)

    def hold_back(self, held: bool) -> None:
        """While held back, busy clients get no further turns."""
        if held:
            self._held_back = self._held_back or []
        elif self._held_back is not None:
            for resume in self._held_back:
                self._loop.call_soon(resume)
            self._held_back, self._held_since_s = None, 0.0

    async def durable(self) -> None:
        """Returns once all that has happened so far is on disk."""
        batch = self._open if self._due else self._writing
        if batch is not None and not self.failure.done():
            waiter: asyncio.Future[None] = self._loop.create_future()
            batch.waiters.append(waiter)
            await waiter
        if self.failure.done():
            raise self.failure.result()

    def fail(self, error: BaseException) -> None:
        """Stops for good. Memory may be ahead of the journal, so nothing more may be sent to anyone."""
        if self.failure.done():
            return
        if not isinstance(error, VenueError):
            log.error("Internal error", exc_info=error)
            error = VenueError(f"Stopped by an internal error: {error!r}. Nothing acknowledged is lost.")
        self._failed = True
        self.failure.set_result(error)
        for batch in (self._writing, self._open):
            if batch is not None:
                batch.settle()

    async def take_snapshot(self, *, milestone: bool = False) -> None:
        self._snapshot_wanted = True
        self._milestone_wanted |= milestone
        self.record([])
        await self.durable()

    async def prune(self, base: int, last_batch: int) -> None:
        """Deletes the milestones before `base`, and the batches and messages up to `last_batch`."""
        self._base, self._prune_to = base, last_batch
        self.record([records.ClockRead()])
        await self.durable()

    def followed(self, batch: int, count: int) -> None:
        """Notes that the state now includes this batch, which was read from the journal."""
        self.committed, self._open.number = batch, batch + 1
        self.records_since_snapshot += count
        self._tell_of_commit()

    def close(self) -> None:
        for reminder in self._reminders:
            reminder.cancel()
        self._reminders = []
        self._writer.shutdown()

    def _schedule(self) -> None:
        self._due = True
        if self._writing is None and not self._answering_alone:
            self._loop.call_soon(self._commit)

    def _commit(self) -> None:
        if self._failed:
            return
        if self._crowded and self._open.lingers():
            self._loop.call_soon(self._commit)
            return
        try:
            commit = self._seal()
            self._sealed_s = _monotonic_s()
            if commit is None:
                self._release()
            elif commit.size <= MAX_INLINE_BYTES and not (self.busy or self._remote or commit.prune_to):
                self._write(commit)
                self._release()
            else:
                self._loop.run_in_executor(self._writer, self._write, commit).add_done_callback(self._written)
        except Exception as error:
            self.fail(error)

    def _seal(self) -> Commit | None:
        batch = self._writing = self._open
        for sealer in batch.sealers:
            sealer(batch)
        batch.pack()
        self.records_since_snapshot += batch.count
        self._full_batches = self._full_batches + 1 if batch.turns else 0
        self._crowded = len(batch.waiters) > 1
        snapshot = None
        if self.leading and (self._snapshot_wanted or self._snapshot_due(self.records_since_snapshot)):
            state = self._snapshot()
            snapshot = [array_head(len(state)), *packed_in_pieces(state)]
            self._snapshot_wanted, self.records_since_snapshot = False, 0
        empty = not (batch.count or batch.messages or snapshot)
        self._open, self._due = Batch(batch.number if empty else batch.number + 1), False
        if empty:
            return None
        body = as_array(batch.count, batch.packed)
        commit = Commit(batch.number, self._clock.now_us(), body, batch.messages, snapshot)
        commit.milestone, commit.base, commit.prune_to = self._milestone_wanted, self._base, self._prune_to
        self._milestone_wanted, self._prune_to = False, 0
        return commit

    def _write(self, commit: Commit) -> None:
        self._committing_since_s = self._sealed_s
        try:
            self._journal.commit(commit)
        finally:
            self._committing_since_s = 0.0

    def _move_tail(self, move: Callable[[], None]) -> None:
        if self._writing is not None or self.failure.done():
            return  # the commit under way brings another call
        self._committing_since_s = _monotonic_s()
        try:
            move()
        except Exception as error:
            self.fail(error)
        finally:
            self._committing_since_s = 0.0

    def _written(self, write: asyncio.Future[None]) -> None:
        try:
            write.result()
            self._release()
        except Exception as error:
            self.fail(error)

    def _release(self) -> None:
        batch, self._writing = self._writing, None
        if batch is None or self._failed:
            return
        self.committed = self._open.number - 1
        self.commit_s += _monotonic_s() - self._sealed_s
        if self._due:
            self._loop.call_soon(self._commit)
        batch.settle()
        for delivery in batch.deliveries:
            delivery.send()
        for release in batch.releases:
            release()
        self._tell_of_commit()

    def _tell_of_commit(self) -> None:
        for callback in self.on_commit:
            callback()
        for reminder in self._reminders:
            reminder.hear_commit(self._loop, self.busy)
