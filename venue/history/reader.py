"""Queries over what has happened, and the indexing process that makes them possible."""

import asyncio
import logging
import os
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

import apsw
from msgspec import DecodeError

from engine.orders import Order
from venue.children import child_command
from venue.errors import VenueError
from venue.history.damage import failure
from venue.history.executions import define_execution_body
from venue.history.indexer import JOURNAL_VARIABLE, LET_GO
from venue.history.turnover import Turnovers
from venue.journal.records import decode_execution
from venue.journal.sequencer import Sequencer
from venue.journal.sqlite_connection import connect

# Commits are gathered, as each pass writes many pages again however little it adds. A query does not wait.
INDEX_DELAY_S = 0.25
FLOOD_DELAY_S = 0.05  # while clients send faster than they are answered, so that little is left at the end
MAX_WAITS = 0  # only a released name: indexing does not wait for a flood to pass
MAX_RESTARTS = 5  # in a row
# An indexer that has made progress and lived this long resets the count of restarts.
RECOVERED_S = 60
RESTART_PAUSE_S = 0.1

log = logging.getLogger("spotgate")

Answer = TypeVar("Answer")


class History:
    def __init__(self, journal: str, path: Path, sequencer: Sequencer) -> None:
        self.indexed = -1  # the last batch in the tables
        self.on_progress: list[Callable[[], None]] = []
        self.turnovers = Turnovers()
        self._journal, self._path, self._sequencer = journal, path, sequencer
        self._progress = asyncio.Event()
        self._closing = False
        self._reader = ThreadPoolExecutor(1, "history")
        self._connections: list[apsw.Connection] = []
        self._on_ready: list[Callable[[], None]] = []

    def when_ready(self, callback: Callable[[], None]) -> None:
        """Calls back once look-ups can be made: at once, or at the end of `start`."""
        if self._connections:
            callback()
        else:
            self._on_ready.append(callback)

    async def start(self, indexer: asyncio.subprocess.Process | None = None) -> None:
        """Returns once the tables hold the whole journal. `indexer` is one that `hand_over` returned."""
        if indexer is None:
            await self._spawn()
        else:
            self._indexer = indexer
        self._following = asyncio.create_task(self._supervise())
        self._sequencer.after_commits(self._wake, INDEX_DELAY_S, FLOOD_DELAY_S)
        await self.catch_up()
        self._lookups, self._queries = self._connect(), self._connect()
        while self._on_ready:
            self._on_ready.pop(0)()

    async def close(self) -> None:
        if self._closing:
            return
        self._stop_reading()
        if self._indexer.stdin is not None:
            self._indexer.stdin.close()
        await self._following

    async def hand_over(self) -> asyncio.subprocess.Process | None:
        """Closes the history, but returns its indexing process, if that still runs, for another to use."""
        self._stop_reading()
        if self._indexer.stdin is not None and not self._indexer.stdin.is_closing():
            self._indexer.stdin.write(b"%d\n" % LET_GO)
        await self._following
        return self._indexer if self._indexer.returncode is None else None

    def _stop_reading(self) -> None:
        self._closing = True
        self._reader.shutdown()
        for connection in self._connections:
            connection.close()

    async def catch_up(self) -> None:
        """Returns once all that has happened so far can be queried."""
        await self._sequencer.durable()
        wanted = self._sequencer.committed
        if self.indexed < wanted:
            self._wake()
        while self.indexed < wanted:
            if self._sequencer.failure.done():
                raise self._sequencer.failure.result()
            await self._progress.wait()

    async def read(self, query: Callable[[apsw.Connection], Answer]) -> Answer:
        """Runs a query in a thread, on one consistent view of all that has happened so far."""
        await self.catch_up()
        return await asyncio.get_running_loop().run_in_executor(self._reader, self._in_transaction, query)

    # The look-ups below do not wait, so they see only as far as `indexed`.

    def look_up(self, statement: str, *parameters: object) -> list[Any]:
        return self._rows(self._lookups, statement, parameters)

    def closed_order(self, order_id: int) -> Order | None:
        statement = "SELECT execution_body(execution) FROM closed_orders WHERE order_id = ?"
        rows = self._rows(self._lookups, statement, (order_id,))
        return decode_execution(rows[0][0]).order if rows else None

    def request(self, session: int, user: str, client_order_id: str) -> int | None:
        statement = "SELECT order_id FROM requests WHERE session = ? AND user = ? AND client_order_id = ?"
        rows = self._rows(self._lookups, statement, (session, user, client_order_id))
        return rows[0][0] if rows else None

    def requests(self, session: int) -> Iterator[tuple[str, str]]:
        try:
            yield from self._lookups.execute(
                "SELECT user, client_order_id FROM requests WHERE session = ?", (session,)
            )
        except apsw.Error as error:
            raise failure(self._path, error) from error

    def _in_transaction(self, query: Callable[[apsw.Connection], Answer]) -> Answer:
        try:
            self._queries.execute("BEGIN")
            try:
                return query(self._queries)
            finally:
                if self._queries.in_transaction:
                    self._queries.execute("ROLLBACK")
        except (apsw.Error, DecodeError) as error:
            raise failure(self._path, error) from error

    def _connect(self) -> apsw.Connection:
        self._connections.append(connect(self._path, read_only=True))
        define_execution_body(self._connections[-1])
        return self._connections[-1]

    def _rows(self, connection: apsw.Connection, statement: str, parameters: Sequence[Any]) -> list[Any]:
        try:
            return connection.execute(statement, parameters).fetchall()
        except apsw.Error as error:
            raise failure(self._path, error) from error

    def _wake(self) -> None:
        if not self._closing and self._indexer.stdin is not None and not self._indexer.stdin.is_closing():
            self._indexer.stdin.write(b"%d\n" % self._sequencer.committed)

    async def _spawn(self) -> None:
        pipe = asyncio.subprocess.PIPE
        # Once the tables have been read, they must not be made again under their readers.
        mode = "start" if self.indexed < 0 else "resume"
        arguments = (self._path, str(self._sequencer.committed), mode)
        environment = os.environ | {JOURNAL_VARIABLE: self._journal}  # it may hold a password
        self._indexer = await asyncio.create_subprocess_exec(
            *child_command("venue.history.indexer"),
            *arguments,
            stdin=pipe,
            stdout=pipe,
            env=environment,
        )

    async def _supervise(self) -> None:
        try:
            await self._keep_indexing()
        except (VenueError, OSError) as error:
            if not self._closing:
                self._sequencer.fail(error if isinstance(error, VenueError) else failure(self._path, error))
        self._progress.set()

    async def _keep_indexing(self) -> None:
        restarts = 0
        while True:
            started_s, before = time.monotonic(), self.indexed
            status = await self._follow()
            if self._closing:
                return
            if self.indexed > before and time.monotonic() - started_s > RECOVERED_S:
                restarts = 0
            if (restarts := restarts + 1) > MAX_RESTARTS:
                raise failure(self._path, f"its indexing process ended {restarts} times in a row")
            log.error("The history's indexing process ended with status %d. Starting it again.", status)
            await asyncio.sleep(RESTART_PAUSE_S * restarts)
            await self._spawn()
            self._wake()  # for what was committed meanwhile
            if self._closing and self._indexer.stdin is not None:
                self._indexer.stdin.close()

    async def _follow(self) -> int:
        """Reads the indexer's progress. Returns its exit status, or raises the error that it reports."""
        reason = ""
        while self._indexer.stdout is not None and (line := await self._indexer.stdout.readline()):
            if line == b"-\n":  # it has let go of its files
                return 0
            if line.startswith(b"!"):
                reason = line[1:].decode().strip()
            elif line.startswith(b"?"):
                log.error("%s", line[1:].decode().strip())
            else:
                self.indexed = int(line)
                self._progress.set()
                self._progress.clear()
                for callback in self.on_progress:
                    callback()
        status = await self._indexer.wait()
        if reason:
            raise VenueError(reason)
        return status
