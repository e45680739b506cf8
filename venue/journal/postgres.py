"""The journal in PostgreSQL, which several servers may share."""

import logging
import time
import zlib
from contextlib import nullcontext

import psycopg
from psycopg import errors

from venue.errors import VenueError
from venue.journal.lease import BEAT_S, Lease
from venue.journal.postgres_connection import NO_WAIT, PostgresDatabase, UnreplicatedError
from venue.journal.store import FORMAT_VERSION, Commit, JournalAwayError, JournalReader

CURRENT_S = 1.5  # without word from the database, before a server turns requests away
PATIENCE_S = 3  # for a last commit, when stopping

# One statement, so that a frozen leader holds no lock. KEY SHARE keeps out a takeover, but not a beat.
_COMMIT = """
WITH lease AS (SELECT term, %b::bigint AS number FROM leader WHERE term = %b FOR KEY SHARE),
runs AS (INSERT INTO messages (batch, stream, first, last, crc, body) SELECT number, run.* FROM lease,
         unnest(%s::text[], %s::bigint[], %s::bigint[], %s::bigint[], %b::bytea[]) AS run)
INSERT INTO batches SELECT number, %b, %b, %b, term FROM lease
"""

log = logging.getLogger("spotgate")


class PostgresJournal:
    remote = True

    def __init__(self, url: str, *, fsync: bool = True) -> None:
        """Connects, and returns once this server leads or has seen that another does."""
        database = PostgresDatabase(url)
        with database.logged_if_slow("Start-up"):
            self.reader = JournalReader(database.open(create=True))
        # The first commit raises the version, so that the last release still opens it after a refused start.
        self._outdated: bool = database.rows("SELECT format FROM identity")[0][0] < FORMAT_VERSION
        self.lease = Lease(url, self.reader.identity)
        self._url, self._fsync = url, fsync
        self._writer: PostgresDatabase | None = None
        self._give_up_s = float("inf")
        while True:
            try:
                self._join(database)
                break
            except UnreplicatedError as error:
                log.warning("%s Start-up goes on waiting.", error)

    def _join(self, database: PostgresDatabase) -> None:
        found = self.lease.contend()
        while not self.term and self.lease.contend() == found:
            time.sleep(BEAT_S / 4)
        if not self.term:
            with database.logged_if_slow("Start-up"):
                self.await_replica(database)

    def await_replica(self, database: PostgresDatabase) -> None:
        """Waits until the replicas have what a standby has read, which the primary alone may hold."""
        if self._fsync:
            database.await_replica()

    @property
    def term(self) -> int:
        return self.lease.term

    @property
    def current(self) -> bool:
        return self.lease.deposed is None and time.monotonic() - self.lease.heard_s < CURRENT_S

    def tail(self) -> "Tail":
        return Tail(self, PostgresDatabase(self._url))

    def lose_patience(self) -> None:
        self._give_up_s = time.monotonic() + PATIENCE_S

    def commit(self, commit: Commit) -> None:
        """Commits a batch, waiting while the database is away or its synchronous replica lacks it."""
        if self._writer is None:
            self._writer = PostgresDatabase(
                self._url, self.lease.application(self.term), synchronous=self._fsync
            )
        in_doubt = False
        while True:
            try:
                if not (in_doubt and self._was_committed(self._writer, commit.number)):
                    self._write(self._writer, commit)
                self._outdated = False
                return
            except JournalAwayError as error:
                if isinstance(error, UnreplicatedError):
                    log.warning("%s Batch %d goes on waiting.", error, commit.number)
                if time.monotonic() > self._give_up_s:
                    raise
                time.sleep(BEAT_S * in_doubt)
                in_doubt = True

    def close(self) -> None:
        self.reader.close()
        if self._writer is not None:
            self._writer.close()
        self.lease.release()

    def _was_committed(self, writer: PostgresDatabase, number: int) -> bool:
        """Whether a commit in doubt is in the journal. If so, it waits for the replicas to have it."""
        # This waits for the earlier attempt to end. Its lock stops the beat, so it waits for no replica.
        if not writer.rows_once(f"SELECT {NO_WAIT} FROM leader WHERE term = ? FOR UPDATE", (self.term,)):
            raise self.lease.lost()
        ((last,),) = writer.rows_once("SELECT coalesce(max(number), 0) FROM batches")
        if last < number - 1:
            raise VenueError(
                f"The journal {writer.name} ends at batch {last}, but {number - 1} were committed. "
                "The database has lost them: check that its replication is synchronous."
            )
        if last < number:
            return False
        self.await_replica(writer)
        return True

    def _write(self, writer: PostgresDatabase, commit: Commit) -> None:
        values = commit.values()
        given = (commit.number, self.term, *(values[4 + column :: 5] for column in range(5)), *values[1:4])
        try:
            connection = writer.connection
            routine = commit.routine and not self._outdated
            with writer.replicated(), nullcontext() if routine else connection.transaction():
                if not connection.execute(_COMMIT, given).rowcount:
                    raise self.lease.lost()
                if not routine:  # or a connection that is cut would keep its lock for hours
                    connection.execute("SET LOCAL idle_in_transaction_session_timeout = '30s'")
                if self._outdated:
                    writer.rows_once("UPDATE identity SET format = ?", (FORMAT_VERSION,))
                if commit.snapshot is not None:
                    writer.rows_once("DELETE FROM snapshots")
                    body = b"".join(commit.snapshot)
                    row = (commit.number, zlib.crc32(body), body)
                    writer.rows_once("INSERT INTO snapshots VALUES (?, ?, ?)", row)
                for chore in commit.chores():
                    writer.rows_once(*chore)
                if commit.prune_to:
                    writer.rows_once("DELETE FROM messages WHERE batch <= ?", (commit.prune_to,))
        except errors.UniqueViolation as error:
            if error.diag.table_name in ("batches", "messages") and self._was_committed(
                writer, commit.number
            ):
                return  # the earlier attempt was held up on the network
            raise writer.explained(error) from error
        except psycopg.Error as error:
            raise writer.explained(error) from error


class Tail:
    """A standby's own connection, on which it reads only what the synchronous replicas have too."""

    def __init__(self, journal: PostgresJournal, database: PostgresDatabase) -> None:
        self._journal, self._database = journal, database
        self._reader = JournalReader(database)
        self._replicated = -1

    def read(self, after: int) -> tuple[list[bytes], int, int]:
        """Contends for the lease. Returns the next batches, and the number and market time of the last."""
        if not self._journal.term:
            self._journal.lease.contend()
        with self._database.unbroken():
            bodies, (last, time_us) = self._reader.batches(after), self._reader.last()
            if bodies or last != self._replicated:
                self._journal.await_replica(self._database)
        self._replicated = last
        return bodies, last, time_us

    def close(self) -> None:
        self._database.close()
