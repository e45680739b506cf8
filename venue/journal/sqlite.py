"""The journal in an SQLite file."""

import secrets
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, cast

import apsw

from venue.errors import VenueError
from venue.journal.checkpoints import Checkpoints
from venue.journal.mark import Mark, mark_path, read_mark
from venue.journal.own_file import OwnFile
from venue.journal.sqlite_connection import connect, run_script, wait_for_locks
from venue.journal.store import FORMAT_VERSION, TABLES, Commit, JournalReader, check_version, damaged, rows_of
from venue.journal.tail import TailReader, TailWriter

FILE_NAME = "journal.sqlite"
APPLICATION_ID = int.from_bytes(b"Spgt")
VERIFIED_AT_START_BYTES = 128 << 20
RUNS_PER_STATEMENT = 64
ROWS_PER_STATEMENT = 32
_NOT_DAMAGE = (
    *(OSError, apsw.FullError, apsw.IOError, apsw.CantOpenError, apsw.ReadOnlyError),
    *(apsw.PermissionsError, apsw.TooBigError),
)

SCHEMA = """
CREATE TABLE identity (id TEXT NOT NULL);
CREATE TABLE batches (number INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, crc INTEGER NOT NULL,
                      body BLOB NOT NULL);
CREATE TABLE snapshots (number INTEGER PRIMARY KEY, crc INTEGER NOT NULL, body BLOB NOT NULL);
CREATE TABLE messages (stream TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
                       batch INTEGER NOT NULL, crc INTEGER NOT NULL, body BLOB NOT NULL);
CREATE UNIQUE INDEX messages_by_sequence ON messages (stream, last);
"""
MILESTONES = """
CREATE TABLE milestones (number INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, crc INTEGER NOT NULL,
                         body BLOB NOT NULL);
"""
# Rows are in the order of their batches, so this reads only those that it deletes.
_PRUNE_MESSAGES = (
    "DELETE FROM messages WHERE rowid < "
    "coalesce((SELECT rowid FROM messages WHERE batch > ? ORDER BY rowid LIMIT 1), 1 << 62)"
)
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


class SqliteDatabase:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.name = self.location = str(path)
        with _explained(path, "read"):
            self._db = connect(path, read_only=True)
            if _checked_version(path, self._db) == 1:
                self._db.execute(MILESTONES.replace("TABLE", "TEMP TABLE"))
            self._tail = TailReader(path, self._db.execute("SELECT coalesce(max(id), '') FROM identity").get)
        self._held_tail: list[list[Any]] | None = None

    def rows(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        with _explained(self._path, "read"):
            return self._db.execute(statement, cast("apsw.Bindings", values)).fetchall()

    def tail(self) -> list[list[Any]]:
        with _explained(self._path, "read"):
            return self._tail.read() if self._held_tail is None else self._held_tail

    def hold_view(self) -> None:
        """Keeps to the journal as it is now, or raises VenueError if it has lost its end.

        A commit reaches the mark last and the tables after the tail, so they are read in this order.
        """
        with _explained(self._path, "read"):
            marked = read_mark(self._path) if self._path.name == FILE_NAME else 0  # a backup has no mark
        self._held_tail = self.tail()
        self.rows("BEGIN")
        if (last := JournalReader(self).last()[0]) < marked:
            raise _cut_short(self._path, last, marked)

    def close(self) -> None:
        self._db.close()


class SqliteJournal:
    """Writes the journal's file. The data folder's lock makes this the only writer."""

    def __init__(self, path: Path, *, fsync: bool = True) -> None:
        self.path, self.remote, self.current = path, False, True
        self._outdated = False  # its format version is raised with the first commit
        with _explained(path, "open"):
            if (marked := read_mark(path)) and not _has_content(path):
                raise _cut_short(path, 0, marked)
            self._db = connect(path)
            self._prepare(marked)
            if not fsync:
                self._db.execute("PRAGMA synchronous = OFF")
            self._cursor = self._db.cursor()
            self._checkpoints = Checkpoints(path, self._db, fsync=fsync)
        self.reader = JournalReader(SqliteDatabase(path))
        if (last := self.reader.last()[0]) < marked:
            raise _cut_short(path, last, marked)
        with _explained(path, "read"):
            self._verify_recent()
        with _explained(path, "write"):
            self._move(self.reader.beyond_tables())
            self._tail = TailWriter(path, self.reader.identity, fsync=fsync)
            self._mark = Mark(path, marked)
            self._own_files = [OwnFile(path), OwnFile(Path(f"{path.resolve()}-wal"))]
        self._fsync, self._files_checked = fsync, False
        wait_for_locks(self._db)  # the watchdog reports a commit that waits

    def commit(self, commit: Commit) -> None:
        if commit.routine:
            commit = commit.as_stored()
        try:
            if not self._files_checked:
                self._check_files(commit.number - 1)
            if self._outdated or not (commit.routine and self._tail.append(commit)):
                self._write(commit)
                self._tail.start_over()
            self._mark.note(commit.number)
        except (apsw.Error, OSError) as error:
            raise _explanation(self.path, "write", error) from error

    def move_tail(self) -> None:
        with _explained(self.path, "write"):
            self._move([each.values() for each in self._tail.commits])
        self._tail.start_over()
        self._files_checked = False

    def close(self) -> None:
        self._db.set_busy_timeout(0)
        with suppress(VenueError):  # the commits then stay in the tail, and the next start moves them
            self.move_tail()
        self._tail.close()
        self.reader.close()
        self._db.close()
        self._checkpoints.close()
        self._mark.close()

    def _check_files(self, last: int) -> None:
        """Makes a lost tail or mark again, and refuses to go on without the rest. The tail must be empty."""
        for each in self._own_files:
            if each.is_gone():
                raise VenueError(
                    f"{each.path} was removed or replaced while the venue ran, so it takes no more orders. "
                    "Start again, and restore a backup if the start is refused."
                )
        if self._tail.is_gone():
            tail, self._tail = self._tail, TailWriter(self.path, self.reader.identity, fsync=self._fsync)
            tail.close()
        if self._mark.is_gone():
            mark, self._mark = self._mark, Mark(self.path, last)
            mark.close()
        self._files_checked = True

    def _write(self, commit: Commit) -> None:
        """Writes the tail and a commit in few statements, as a thread must retake the GIL after each."""
        commits = [each.values() for each in (*self._tail.commits, commit)]
        execute, number = self._cursor.execute, commit.number
        if len(commits) == 1 and commit.routine and commit.runs <= RUNS_PER_STATEMENT and not self._outdated:
            execute(_insertion(commit.runs), commits[0])
            self._checkpoints.committed(_size(commits))
            return
        execute("BEGIN IMMEDIATE")
        if self._outdated:  # not sooner, so that the last release can still open it after a refused start
            execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            self._outdated = False
        self._insert(commits)
        if commit.snapshot is not None:
            self._write_snapshot(number, commit.snapshot)
        for statement, given in commit.chores():
            execute(statement, given)
        if commit.prune_to:
            execute(_PRUNE_MESSAGES, (commit.prune_to,))
        execute("COMMIT")
        self._checkpoints.committed(_size(commits) + sum(map(len, commit.snapshot or [])))

    def _move(self, commits: list[list[Any]]) -> None:
        if commits:
            self._cursor.execute("BEGIN IMMEDIATE")
            self._insert(commits)
            self._cursor.execute("COMMIT")
            self._checkpoints.committed(_size(commits))

    def _insert(self, commits: list[list[Any]]) -> None:
        for table in ("batches", "messages"):
            rows = rows_of(table, commits)
            for at in range(0, len(rows), ROWS_PER_STATEMENT):
                some = rows[at : at + ROWS_PER_STATEMENT]
                self._cursor.execute(_many_rows(table, len(some)), [value for row in some for value in row])

    def _write_snapshot(self, number: int, pieces: list[bytes]) -> None:
        crc = 0
        for piece in pieces:
            crc = zlib.crc32(piece, crc)
        self._cursor.execute("DELETE FROM snapshots")
        row = (number, crc, sum(map(len, pieces)))
        self._cursor.execute("INSERT INTO snapshots VALUES (?, ?, zeroblob(?))", row)
        with self._db.blob_open("main", "snapshots", "body", number, True) as blob:
            for piece in pieces:
                blob.write(piece)

    def _verify_recent(self) -> None:
        """Finds damage in the newest data now, rather than when a client asks for a resend."""
        for table in ("batches", "messages"):
            size = 0
            rows = self._db.execute(f"SELECT rowid, crc, body FROM {table} ORDER BY 1 DESC")
            for number, crc, body in rows:
                size += len(self.reader.checked(f"row {number} of {table}", crc, body)) + 512
                if size >= VERIFIED_AT_START_BYTES:
                    break
            rows.close()

    def _prepare(self, marked: int) -> None:
        db = self._db
        new = not db.execute("SELECT count(*) FROM sqlite_master").get
        if new and marked:
            raise _cut_short(self.path, 0, marked)
        version = 0 if new else _checked_version(self.path, db)
        run_script(
            db,
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; "
            "PRAGMA secure_delete = OFF; PRAGMA journal_size_limit = 67108864;",
        )
        if new:
            lay_out(db)
        elif version == 1:  # each format only adds to the one before, so no row changes
            run_script(db, f"BEGIN; {MILESTONES} PRAGMA user_version = 2; COMMIT;")
        self._outdated = not new and version < FORMAT_VERSION
        run_script(db, _ONE_STATEMENT)


def check_mark(path: Path) -> None:
    """Raises VenueError if the journal has lost its end. It writes nothing."""
    with _explained(path, "read"):
        marked = read_mark(path)
        if marked and not _has_content(path):
            raise _cut_short(path, 0, marked)
    if marked:
        with closing(SqliteDatabase(path)) as database:
            database.hold_view()


def _has_content(path: Path) -> bool:
    return path.exists() and path.stat().st_size > 0


def _cut_short(path: Path, last: int, marked: int) -> VenueError:
    return VenueError(
        f"The journal {path} is damaged: it ends at batch {last}, but {marked} were committed. "
        f"Restore the data folder from a backup, or delete {mark_path(path).name} to accept the loss."
    )


def refuse_newer(path: Path) -> None:
    """Refuses a later release's journal by its header alone, so that SQLite never touches it."""
    with suppress(OSError), path.open("rb") as file:
        header = file.read(72)
        if int.from_bytes(header[68:72]) == APPLICATION_ID:
            check_version(str(path), int.from_bytes(header[60:64]))


def lay_out(db: apsw.Connection) -> None:
    script = (
        f"BEGIN; {SCHEMA} {MILESTONES} INSERT INTO identity VALUES ('{secrets.token_hex(16)}'); "
        f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT_VERSION}; COMMIT"
    )
    for statement in script.split(";"):
        db.execute(statement)


def _checked_version(path: Path, db: apsw.Connection) -> int:
    if db.pragma("application_id") != APPLICATION_ID:
        raise VenueError(f"{path} is not a Spotgate journal. Choose another data folder.")
    version: int = db.pragma("user_version")
    check_version(str(path), version)
    return version


@contextmanager
def _explained(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except (apsw.Error, OSError, UnicodeDecodeError) as error:
        raise _explanation(path, verb, error) from error


def _explanation(path: Path, verb: str, error: Exception) -> VenueError:
    if isinstance(error, apsw.BusyError):
        return VenueError(
            f"Cannot {verb} the journal {path}: another process has locked it. Close that program, "
            "then start again. Nothing that was acknowledged is lost."
        )
    if isinstance(error, _NOT_DAMAGE):
        return VenueError(
            f"Cannot {verb} the journal {path}: {error}. Check that the disk is not full and that the "
            "folder is writable, then start again. Nothing that was acknowledged is lost."
        )
    return damaged(path, str(error))


def _size(commits: list[list[Any]]) -> int:
    return sum([len(body) for values in commits for body in values[3::5]])


@cache
def _many_rows(table: str, count: int) -> str:
    row = f"({', '.join('?' * len(TABLES[table].split()))})"
    return f"INSERT INTO {table} ({TABLES[table]}) VALUES {', '.join([row] * count)}"


@cache
def _insertion(runs: int) -> str:
    """The INSERT for a batch's number, time, checksum and records, and five values for each run."""
    return "INSERT INTO rows VALUES (?1, NULL, ?2, NULL, ?3, ?4)" + ", (?1, ?, ?, ?, ?, ?)" * runs
