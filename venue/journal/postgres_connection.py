"""A connection to the journal's PostgreSQL database, and its tables."""

import logging
import secrets
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psycopg
from psycopg import errors
from psycopg.conninfo import conninfo_to_dict

from venue.errors import VenueError
from venue.journal.store import FORMAT_VERSION, EmptyJournalError, JournalAwayError, check_version

_DEFAULTS = {
    "connect_timeout": 2,
    "target_session_attrs": "read-write",
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 3,
    "tcp_user_timeout": 5_000,
}
# Whatever the role or the server sets, warnings must arrive, and a long statement must be let finish.
_SESSION = """
SET search_path = spotgate; SET default_transaction_isolation = 'read committed';
SET client_min_messages = warning; SET statement_timeout = 0; SET lock_timeout = 0
"""
_SCHEMA = """
CREATE SCHEMA IF NOT EXISTS spotgate;
CREATE TABLE identity (id text NOT NULL, format integer NOT NULL);
CREATE TABLE leader (term bigint PRIMARY KEY, beat bigint NOT NULL, name text NOT NULL);
CREATE TABLE batches (number bigint PRIMARY KEY, time_us bigint NOT NULL, crc bigint NOT NULL,
                      body bytea NOT NULL, term bigint NOT NULL DEFAULT 0);
CREATE TABLE snapshots (number bigint PRIMARY KEY, crc bigint NOT NULL, body bytea NOT NULL);
CREATE TABLE milestones (number bigint PRIMARY KEY, time_us bigint NOT NULL, crc bigint NOT NULL,
                         body bytea NOT NULL);
CREATE TABLE messages (stream text NOT NULL, first bigint NOT NULL, last bigint NOT NULL,
                       batch bigint NOT NULL, crc bigint NOT NULL, body bytea NOT NULL,
                       PRIMARY KEY (stream, last));
CREATE INDEX ON messages (batch);
ALTER TABLE batches ALTER body SET STORAGE EXTERNAL;
ALTER TABLE snapshots ALTER body SET STORAGE EXTERNAL;
ALTER TABLE messages ALTER body SET STORAGE EXTERNAL;
INSERT INTO leader VALUES (0, 0, '');
"""
_LAYING_OUT_LOCK = int.from_bytes(b"Spotgate") >> 1
_AWAY = (psycopg.OperationalError, psycopg.InterfaceError, errors.ReadOnlySqlTransaction)
# Selected in a statement, this lets it commit without waiting for the disk or a replica.
NO_WAIT = "set_config('synchronous_commit', 'off', true)"
LONG_WAIT_S = 3

log = logging.getLogger("spotgate")


class UnreplicatedError(JournalAwayError):
    """The primary has committed, but its wait for a synchronous replica was cancelled."""


class PostgresDatabase:
    """A connection that is made again when it is next needed."""

    def __init__(self, url: str, application: str = "spotgate", *, synchronous: bool = True) -> None:
        try:
            given = conninfo_to_dict(url)
        except psycopg.Error:  # its message may quote the password
            raise VenueError(
                "The journal's URL cannot be read. Write postgresql://USER@HOST:PORT/DATABASE."
            ) from None
        self.location, self._synchronous = url, synchronous
        self.name = (
            f"postgresql://{given.get('host', '')}:{given.get('port', 5432)}/{given.get('dbname', '')}"
        )
        self._options: dict[str, Any] = _DEFAULTS | given | {"application_name": application}
        self._connection: psycopg.Connection[Any] | None = None
        self._wait_cancelled = False

    @property
    def connection(self) -> psycopg.Connection[Any]:
        if self._connection is None or self._connection.closed:
            made = psycopg.connect(autocommit=True, **self._options)
            made.add_notice_handler(self._hear)
            made.execute(_SESSION)
            setting = made.execute("SHOW synchronous_commit").fetchall()[0][0]
            if not self._synchronous or setting == "off":
                made.execute(f"SET synchronous_commit = {'on' if self._synchronous else 'off'}")
            self._connection = made
        return self._connection

    def rows(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        """Runs a statement. Outside a transaction, a connection that has died is made again once."""
        idle = self._connection is not None and not self._connection.info.transaction_status
        if idle:
            with suppress(JournalAwayError):
                return self.rows_once(statement, values)
        return self.rows_once(statement, values)

    def rows_once(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        try:
            cursor = self.connection.execute(statement.replace("?", "%s"), values, binary=True)
            return cursor.fetchall() if cursor.description else []
        except psycopg.Error as error:
            raise self.explained(error) from error

    @contextmanager
    def replicated(self) -> Iterator[None]:
        """Raises UnreplicatedError if a commit within it succeeded on the primary alone."""
        self._wait_cancelled = False
        yield
        if self._wait_cancelled:
            raise UnreplicatedError(
                f"The journal {self.name} was made to stop waiting for its synchronous replica, "
                "which may lack the last commit."
            )

    @contextmanager
    def unbroken(self) -> Iterator[None]:
        """Raises JournalAwayError if the connection was made again within it, perhaps to another primary."""
        if self._connection is None or self._connection.closed:
            self.rows_once("SELECT 1")
        before = self._connection
        yield
        if self._connection is not before:
            raise JournalAwayError(f"The connection to the journal {self.name} was made again.")

    def await_replica(self) -> None:
        """Returns once the synchronous replicas have all that the primary has committed so far."""
        # A row lock is written to the log, which replicas take in order. This one keeps nobody waiting.
        with self.replicated():
            self.rows_once("SELECT 1 FROM identity FOR KEY SHARE")

    @contextmanager
    def logged_if_slow(self, what: str) -> Iterator[None]:
        text = "%s is waiting for the journal %s. Check its synchronous replicas and its locks."
        timer = threading.Timer(LONG_WAIT_S, log.error, (text, what, self.name))
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _hear(self, notice: errors.Diagnostic) -> None:
        # The warning has no code of its own and its text is translated, so it is known by its source.
        if notice.severity_nonlocalized == "WARNING" and "SyncRep" in (notice.source_function or "SyncRep"):
            self._wait_cancelled = True

    def explained(self, error: psycopg.Error) -> VenueError:
        cause = " ".join(str(error).split())[:300]
        if isinstance(error, _AWAY):
            self.close()
            return JournalAwayError(f"Cannot reach the journal {self.name}: {cause}")
        return VenueError(f"Cannot use the journal {self.name}: {cause}")

    def open(self, *, create: bool) -> "PostgresDatabase":
        try:
            with self.connection.transaction():
                self.rows("SELECT pg_advisory_xact_lock(?) IS NULL", (_LAYING_OUT_LOCK,))
                if self.rows("SELECT to_regclass('identity') IS NULL")[0][0]:
                    if not create:
                        raise EmptyJournalError(f"{self.name} holds no Spotgate journal.")
                    self.connection.execute(_SCHEMA)
                    self.rows("INSERT INTO identity VALUES (?, ?)", (secrets.token_hex(16), FORMAT_VERSION))
        except psycopg.Error as error:
            raise self.explained(error) from error
        check_version(self.name, self.rows("SELECT format FROM identity")[0][0])
        return self

    def close(self) -> None:
        if self._connection is not None:
            self._connection.close()
