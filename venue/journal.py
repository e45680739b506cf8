"""The journal in SQLite: numbered batches of records, the FIX messages they caused, and a snapshot."""

import os
import secrets
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path

from venue.checkpoints import Checkpoints
from venue.errors import VenueError

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"Spgt")
VERIFIED_AT_START_BYTES = 128 << 20
RUNS_PER_STATEMENT = 64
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
# Lets one statement, which is then its own transaction, fill both tables.
_ONE_STATEMENT = """
PRAGMA temp_store = MEMORY;
CREATE TEMP VIEW rows (batch, stream, first, last, crc, body) AS VALUES (0, 0, 0, 0, 0, 0);
CREATE TEMP TRIGGER sort_rows INSTEAD OF INSERT ON rows BEGIN
    INSERT INTO batches SELECT NEW.batch, NEW.first, NEW.crc, NEW.body WHERE NEW.stream IS NULL;
    INSERT INTO messages SELECT NEW.stream, NEW.first, NEW.last, NEW.batch, NEW.crc, NEW.body
        WHERE NEW.stream IS NOT NULL;
END;
"""


class Messages:
    """Consecutive messages of one stream, as they went on the wire. Some may be left out at the start."""

    def __init__(self, stream: str, first: int, last: int, body: bytes) -> None:
        self.stream, self.first, self.last, self.body = stream, first, last, body


class Commit:
    """`snapshot` is the state after these records."""

    def __init__(
        self, number: int, time_us: int, records: bytes, messages: list[Messages], snapshot: bytes | None
    ) -> None:
        self.number, self.snapshot, self.runs = number, snapshot, len(messages)
        self.size = len(records) + len(snapshot or b"")
        self.values: list[object] = [number, time_us, zlib.crc32(records), records]  # then five for each run
        for run in messages:
            self.values += [run.stream, run.first, run.last, zlib.crc32(run.body), run.body]
            self.size += len(run.body)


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
            self._cursor = self._db.cursor()
            self._checkpoints = Checkpoints(path, self._db, fsync=fsync)
        self.reader = JournalReader(path)
        if (last := self.reader.last()[0]) < marked:
            raise self._cut_short(last, marked)
        self.reader.verify_recent()

    def commit(self, commit: Commit) -> None:
        try:
            self._write(commit)
            os.pwrite(self._mark, b"%19d\n" % commit.number, 0)
            self._checkpoints.committed(commit.size)
        except (sqlite3.Error, OSError) as error:
            raise _explanation(self.path, "write", error) from error

    def close(self) -> None:
        self.reader.close()
        self._db.close()
        self._checkpoints.close()
        os.close(self._mark)

    def _write(self, commit: Commit) -> None:
        """In few statements: after each, a commit in its thread must win back the interpreter's lock."""
        execute, number, values = self._cursor.execute, commit.number, commit.values
        if commit.snapshot is None and commit.runs <= RUNS_PER_STATEMENT:
            execute(_insertion(commit.runs), values)
            return
        execute("BEGIN IMMEDIATE")
        execute(_insertion(0), values[:4])
        rows = [(number, *values[at : at + 5]) for at in range(4, len(values), 5)]
        self._cursor.executemany(
            "INSERT INTO messages (batch, stream, first, last, crc, body) VALUES (?, ?, ?, ?, ?, ?)", rows
        )
        if commit.snapshot is not None:
            execute("DELETE FROM snapshots")
            row = (number, zlib.crc32(commit.snapshot), len(commit.snapshot))
            execute("INSERT INTO snapshots VALUES (?, ?, zeroblob(?))", row)
            with self._db.blobopen("snapshots", "body", number) as blob:  # binding it would copy it twice
                blob.write(commit.snapshot)
        execute("COMMIT")

    def _prepare(self, marked: int) -> None:
        db = self._db
        (application,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        new = not db.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]
        if new and marked:
            raise self._cut_short(0, marked)
        if not new and application != APPLICATION_ID:
            raise VenueError(f"{self.path} is not a Spotgate journal. Choose another data folder.")
        if not new and not 1 <= version <= FORMAT_VERSION:
            raise VenueError(
                f"{self.path} has format version {version}, and this Spotgate reads 1 to {FORMAT_VERSION}. "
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
        elif version < FORMAT_VERSION:  # later formats only add to the first, so no row changes
            db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        db.executescript(_ONE_STATEMENT)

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
        raise _explanation(path, verb, error) from error


def _explanation(path: Path, verb: str, error: Exception) -> VenueError:
    if isinstance(error, OSError) or getattr(error, "sqlite_errorname", "").startswith(_NOT_DAMAGE):
        return VenueError(
            f"Cannot {verb} the journal {path}: {error}. Check that the disk is not full and that the "
            "folder is writable, then start again. Nothing that was acknowledged is lost."
        )
    return _damaged(path, str(error))


@cache
def _insertion(runs: int) -> str:
    """Takes the batch's number, time, checksum and records, then five values for each run of messages."""
    return "INSERT INTO rows VALUES (?1, NULL, ?2, NULL, ?3, ?4)" + ", (?1, ?, ?, ?, ?, ?)" * runs
