"""The journal in SQLite: numbered batches of records, the FIX messages they caused, and a snapshot."""

import os
import secrets
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import NamedTuple

from venue.errors import VenueError

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"Spgt")
VERIFIED_AT_START_BYTES = 128 << 20
_READ_BYTES = 4 << 20
_NOT_DAMAGE = tuple(
    f"SQLITE_{name}" for name in ("FULL", "IOERR", "CANTOPEN", "READONLY", "BUSY", "PERM", "TOOBIG")
)

_SCHEMA = """
CREATE TABLE identity (id TEXT NOT NULL);
CREATE TABLE batches (number INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, crc INTEGER NOT NULL,
                      body BLOB NOT NULL);
CREATE TABLE snapshots (number INTEGER PRIMARY KEY, crc INTEGER NOT NULL, body BLOB NOT NULL);
CREATE TABLE messages (stream TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
                       batch INTEGER NOT NULL, crc INTEGER NOT NULL, body BLOB NOT NULL);
CREATE UNIQUE INDEX messages_by_sequence ON messages (stream, last);
"""


class Messages(NamedTuple):
    """Consecutive messages of one stream, as they went on the wire."""

    stream: str
    first: int
    last: int
    body: bytes


class Commit(NamedTuple):
    number: int
    time_us: int
    records: bytes
    messages: list[Messages]
    snapshot: bytes | None  # the state after these records


class JournalReader:
    """Reads what is committed, from any process, and checks every byte it returns."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self._reading():
            self._db = sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True, isolation_level=None)
            self.identity: str = self._db.execute("SELECT max(id) FROM identity").fetchone()[0]

    def close(self) -> None:
        self._db.close()

    def last(self) -> tuple[int, int]:
        """The number and market time of the last batch."""
        with self._reading():
            row = self._db.execute("SELECT number, time_us FROM batches ORDER BY 1 DESC LIMIT 1").fetchone()
        return row or (0, 0)

    def snapshot(self) -> tuple[int, bytes] | None:
        with self._reading():
            row = self._db.execute("SELECT number, crc, body FROM snapshots ORDER BY 1 DESC").fetchone()
        return row and (row[0], self._checked("the snapshot", row[1], row[2]))

    def batches(self, after: int) -> list[bytes]:
        """The next few megabytes of batches, from number `after` + 1. Empty at the end."""
        bodies: list[bytes] = []
        size = 0
        with self._reading():
            rows = self._db.execute(
                "SELECT number, crc, body FROM batches WHERE number > ? ORDER BY 1", (after,)
            )
            for expected, (number, crc, body) in enumerate(rows, after + 1):
                if number != expected:
                    raise self.damaged(f"batch {expected} is missing")
                bodies.append(self._checked(f"batch {number}", crc, body))
                size += len(body)
                if size >= _READ_BYTES:
                    break
            rows.close()  # an open cursor would keep the write-ahead log from being reused
        return bodies

    def messages(self, stream: str, sequence: int) -> Messages:
        """The stored run of messages that holds this sequence number."""
        with self._reading():
            row = self._db.execute(
                "SELECT first, last, crc, body FROM messages "
                "WHERE stream = ? AND last >= ? ORDER BY last LIMIT 1",
                (stream, sequence),
            ).fetchone()
        if row is None or row[0] > sequence:
            raise self.damaged(f"message {sequence} of {stream} is missing")
        return Messages(stream, row[0], row[1], self._checked(f"message {sequence} of {stream}", *row[2:]))

    def verify_recent(self) -> None:
        """Finds damage in the newest data now, rather than when a client asks for a resend."""
        for table in ("batches", "messages"):
            size = 0
            with self._reading():
                rows = self._db.execute(f"SELECT rowid, crc, body FROM {table} ORDER BY 1 DESC")
                for number, crc, body in rows:
                    size += len(self._checked(f"row {number} of {table}", crc, body)) + 512
                    if size >= VERIFIED_AT_START_BYTES:
                        break
                rows.close()

    def damaged(self, cause: str) -> VenueError:
        return _damaged(self.path, cause)

    def _checked(self, what: str, crc: object, body: object) -> bytes:
        if not isinstance(body, bytes) or zlib.crc32(body) != crc:
            raise self.damaged(f"{what} fails its checksum")
        return body

    def _reading(self) -> AbstractContextManager[None]:
        return _explained(self.path, "read")


class Journal:
    """The one writer. When `commit` returns, the batch is on disk."""

    def __init__(self, path: Path, *, fsync: bool = True) -> None:
        self.path = path
        # SQLite takes a cut or missing write-ahead log for an unfinished commit. The mark, written
        # after each commit, tells the two apart.
        self._mark_path = path.with_suffix(".mark")
        with _explained(path, "open"):
            self._mark = os.open(self._mark_path, os.O_RDWR | os.O_CREAT, 0o600)
            mark = os.read(self._mark, 20).strip()
            marked = int(mark) if mark.isdigit() else 0
            if marked and not (path.exists() and path.stat().st_size):
                raise self._cut_short(0, marked)
            self._db = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
            self._prepare(marked)
            if not fsync:
                self._db.execute("PRAGMA synchronous = OFF")
        self.reader = JournalReader(path)
        if (last := self.reader.last()[0]) < marked:
            raise self._cut_short(last, marked)
        self.reader.verify_recent()

    def commit(self, commit: Commit) -> None:
        db, number = self._db, commit.number
        with _explained(self.path, "write"):
            db.execute("BEGIN IMMEDIATE")
            row = (number, commit.time_us, zlib.crc32(commit.records), commit.records)
            db.execute("INSERT INTO batches VALUES (?, ?, ?, ?)", row)
            for stream, first, last, body in commit.messages:
                db.execute(
                    "INSERT INTO messages VALUES (?, ?, ?, ?, ?, ?)",
                    (stream, first, last, number, zlib.crc32(body), body),
                )
            if commit.snapshot is not None:
                db.execute("DELETE FROM snapshots")
                db.execute(
                    "INSERT INTO snapshots VALUES (?, ?, ?)",
                    (number, zlib.crc32(commit.snapshot), commit.snapshot),
                )
            db.execute("COMMIT")
            os.pwrite(self._mark, b"%19d\n" % number, 0)

    def close(self) -> None:
        self.reader.close()
        self._db.close()
        os.close(self._mark)

    def _prepare(self, marked: int) -> None:
        db = self._db
        (application,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        new = not db.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]
        if new and marked:
            raise self._cut_short(0, marked)
        if not new and application != APPLICATION_ID:
            raise VenueError(f"{self.path} is not a Spotgate journal. Choose another data folder.")
        if not new and version != FORMAT_VERSION:
            raise VenueError(
                f"{self.path} has format version {version}, and this Spotgate reads {FORMAT_VERSION}. "
                "Open it with the release that wrote it, or a later one."
            )
        db.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; "
            "PRAGMA secure_delete = OFF; PRAGMA journal_size_limit = 67108864;"
        )
        if new:
            db.executescript(
                f"BEGIN; {_SCHEMA} INSERT INTO identity VALUES ('{secrets.token_hex(16)}'); "
                f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT_VERSION}; COMMIT;"
            )

    def _cut_short(self, last: int, marked: int) -> VenueError:
        return VenueError(
            f"The journal {self.path} is damaged: it ends at batch {last}, but {marked} were committed. "
            f"Restore the data folder from a backup, or delete {self._mark_path.name} to accept the loss."
        )


def _damaged(path: Path, cause: str) -> VenueError:
    return VenueError(f"The journal {path} is damaged: {cause}. Restore the data folder from a backup.")


@contextmanager
def _explained(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
        if isinstance(error, OSError) or getattr(error, "sqlite_errorname", "").startswith(_NOT_DAMAGE):
            raise VenueError(
                f"Cannot {verb} the journal {path}: {error}. Check that the disk is not full and that the "
                "folder is writable, then start again. Nothing that was acknowledged is lost."
            ) from error
        raise _damaged(path, str(error)) from error
