"""The journal: numbered batches of records, the FIX messages they caused, and snapshots.

It is the same in SQLite and in PostgreSQL, and is read with the same SQL. An SQLite journal's newest commits
may still be in its tail, so a reader that runs off the end of the tables looks there. It then tries the
tables once more, in case the commits have moved meanwhile.
"""

from collections.abc import Callable, Sequence
from typing import Any, Final, Protocol
from zlib import crc32

from venue.errors import VenueError
from venue.journal.compression import MIN_BYTES, compressed, expanded

FORMAT_VERSION: Final = 3
# Every table that holds data, with its columns, the first of which are its key.
TABLES: Final = {
    "batches": "number, time_us, crc, body",
    "snapshots": "number, crc, body",
    "milestones": "number, time_us, crc, body",
    "messages": "batch, stream, first, last, crc, body",
}
_READ_BYTES: Final = 1 << 20  # as stored
_READ_BATCHES: Final = 2_000


class JournalAwayError(VenueError):
    """The journal's database cannot be reached for now."""


class EmptyJournalError(VenueError):
    """No venue has run on the journal."""


class Messages:
    """Consecutive messages of one stream, as they went on the wire. Some may be left out at the start."""

    def __init__(self, stream: str, first: int, last: int, body: bytes) -> None:
        self.stream, self.first, self.last, self.body = stream, first, last, body


class Commit:
    """A batch to write. `snapshot` is the state after it, in pieces, as joining would double memory."""

    def __init__(
        self,
        number: int,
        time_us: int,
        records: bytes,
        messages: list[Messages],
        snapshot: list[bytes] | None,
    ) -> None:
        self.number, self.snapshot, self.runs = number, snapshot, len(messages)
        self.milestone = False  # the snapshot is also kept, for retention to cut back to
        self.base = self.prune_to = 0  # the oldest milestone to keep, and the last batch to delete
        self.time_us, self.records, self.messages = time_us, records, messages
        self._compressed = False
        self.size = len(records) if snapshot is None else len(records) + sum(map(len, snapshot))
        for run in messages:
            self.size += len(run.body)

    def values(self) -> list[Any]:
        """Four values for the batch, then five for each run. The writing thread compresses and sums them."""
        stored = self.as_stored()
        values: list[Any] = [self.number, self.time_us, crc32(stored.records), stored.records]
        for run in stored.messages:
            values += [run.stream, run.first, run.last, crc32(run.body), run.body]
        return values

    def as_stored(self) -> "Commit":
        """The batch and its messages, with their large bodies compressed. It may leave out the snapshot."""
        if self._compressed or self.size < MIN_BYTES:
            return self
        runs = [Messages(run.stream, run.first, run.last, compressed(run.body)) for run in self.messages]
        stored = Commit(self.number, self.time_us, compressed(self.records), runs, None)
        stored._compressed = True
        return stored

    @property
    def routine(self) -> bool:
        return self.snapshot is None and not self.prune_to

    def chores(self) -> list[tuple[str, tuple[int, ...]]]:
        """The statements that keep a milestone and prune old batches. Messages are pruned separately."""
        found: list[tuple[str, tuple[int, ...]]] = []
        if self.milestone:
            copy = (
                "INSERT INTO milestones SELECT number, time_us, s.crc, s.body "
                "FROM snapshots s JOIN batches USING (number)"
            )
            found.append((copy, ()))
        if self.prune_to:
            found.append(("DELETE FROM milestones WHERE number < ?", (self.base,)))
            found.append(("DELETE FROM batches WHERE number <= ?", (self.prune_to,)))
        return found


def rows_of(table: str, commits: list[list[Any]]) -> list[tuple[Any, ...]]:
    """The rows that routine commits, given as their `values`, add to a table."""
    if table == "messages":
        return [(each[0], *each[at : at + 5]) for each in commits for at in range(4, len(each), 5)]
    return [tuple(each[:4]) for each in commits] if table == "batches" else []


class Database(Protocol):
    """A connection for reading. Its errors are VenueError.

    One that has a tail gives the `values` of the commits in it through a method `tail`.
    """

    name: str  # for messages, so without a password
    location: str

    def rows(self, statement: str, values: Sequence[object] = ()) -> list[Any]: ...
    def close(self) -> None: ...


class JournalReader:
    """Reads what is committed, from any process, and checks every byte it returns."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._tail: Callable[[], list[list[Any]]] = getattr(database, "tail", list)
        self.identity: str = database.rows("SELECT max(id) FROM identity")[0][0]

    def close(self) -> None:
        self.database.close()

    def first(self) -> int:
        """The number of the oldest batch that retention has left."""
        return int(self.database.rows("SELECT coalesce(min(number), 1) FROM batches")[0][0])

    def last(self) -> tuple[int, int]:
        """The number and market time of the last batch."""
        tail, last = self._tail(), self._last_in_tables()
        later = _following(tail, last[0])
        return (later[-1][0], later[-1][1]) if later else last

    def beyond_tables(self) -> list[list[Any]]:
        """The `values` of the commits that only the tail holds."""
        tail = self._tail()
        return _following(tail, self._last_in_tables()[0])

    def _last_in_tables(self) -> tuple[int, int]:
        rows = self.database.rows("SELECT number, time_us FROM batches ORDER BY 1 DESC LIMIT 1")
        return rows[0] if rows else (0, 0)

    def snapshot(self) -> tuple[int, bytes] | None:
        for number, crc, body in self.database.rows(
            "SELECT number, crc, body FROM snapshots ORDER BY 1 DESC"
        ):
            return number, self.checked("the snapshot", crc, body)
        return None

    def milestones(self) -> list[tuple[int, int]]:
        """The number and market time of each milestone, oldest first."""
        return self.database.rows("SELECT number, time_us FROM milestones ORDER BY 1")

    def base(self) -> int:
        """The milestone that the batches follow on from, or 0 if they are all there."""
        kept = self.milestones() if self.first() > 1 else []
        return kept[0][0] if kept else 0

    def milestone(self, number: int) -> bytes:
        for crc, body in self.database.rows("SELECT crc, body FROM milestones WHERE number = ?", (number,)):
            return self.checked(f"milestone {number}", crc, body)
        raise self.damaged(f"milestone {number} is missing")

    def batches(self, after: int) -> list[bytes]:
        """The next few megabytes of batches, from number `after` + 1. Empty at the end."""
        rows = (
            self._batch_rows(after)
            or rows_of("batches", _following(self._tail(), after))
            or self._batch_rows(after)
        )
        bodies: list[bytes] = []
        for number, _, crc, body in rows:
            if number != (expected := after + len(bodies) + 1):
                if expected <= self.base():
                    raise VenueError(
                        f"Retention has removed batch {expected} before it was read. Start again."
                    )
                raise self.damaged(f"batch {expected} is missing")
            bodies.append(expanded(self.checked(f"batch {number}", crc, body)))
        return bodies

    def _batch_rows(self, after: int) -> list[Any]:
        last, size = after, 0
        sizes = "SELECT number, length(body) FROM batches WHERE number > ? ORDER BY 1 LIMIT ?"
        for number, length in self.database.rows(sizes, (after, _READ_BATCHES)):
            if size < _READ_BYTES:
                last, size = number, size + (length or 0)
        statement = f"SELECT {TABLES['batches']} FROM batches WHERE number > ? AND number <= ? ORDER BY 1"
        return self.database.rows(statement, (after, last)) if last > after else []

    def messages(self, stream: str, sequence: int) -> Messages:
        """The stored run of messages that holds this sequence number; an empty one if retention took it."""
        statement = (
            "SELECT first, last, crc, body FROM messages WHERE stream = ? AND last >= ? ORDER BY last LIMIT 1"
        )
        rows = self.database.rows(statement, (stream, sequence))
        if not rows:
            runs = rows_of("messages", self._tail())
            rows = self.database.rows(statement, (stream, sequence)) or [
                run[2:] for run in runs if run[1] == stream and run[3] >= sequence
            ]
        if rows and rows[0][0] <= sequence:
            first, last, crc, body = rows[0]
            stored = self.checked(f"message {sequence} of {stream}", crc, body)
            return Messages(stream, first, last, expanded(stored))
        if not self.base():
            raise self.damaged(f"message {sequence} of {stream} is missing")
        return Messages(stream, sequence, rows[0][0] - 1 if rows else 1 << 61, b"")

    def damaged(self, cause: str) -> VenueError:
        return damaged(self.database.name, cause)

    def checked(self, what: str, crc: object, body: object) -> bytes:
        if not isinstance(body, bytes) or crc32(body) != crc:
            raise self.damaged(f"{what} fails its checksum")
        return body


def _following(tail: list[list[Any]], number: int) -> list[list[Any]]:
    """The commits of a tail that come straight after a batch."""
    return tail[number + 1 - tail[0][0] :] if tail and tail[0][0] <= number + 1 else []


class Journal(Protocol):
    """The journal's only writer. When `commit` returns, the batch is durable.

    One that has a tail moves it into the tables through a method `move_tail`.
    """

    reader: JournalReader
    remote: bool  # if so, a commit may take a long time

    @property
    def current(self) -> bool:
        """Whether this server knows that it has all of the journal, or is about to."""

    def commit(self, commit: Commit) -> None: ...
    def close(self) -> None: ...


def check_version(name: str, version: int) -> None:
    if not 1 <= version <= FORMAT_VERSION:
        raise VenueError(
            f"{name} has format version {version}, and this Spotgate reads 1 to {FORMAT_VERSION}. "
            "Open it with the release that wrote it, or a later one."
        )


def damaged(name: object, cause: str) -> VenueError:
    return VenueError(f"The journal {name} is damaged: {cause}. Restore it from a backup.")
