"""Moves SQLite's write-ahead log into the journal file in a thread, so that no commit waits for that."""

import os
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import apsw

from venue.journal.sqlite_connection import connect, run_script, wait_for_locks

EVERY_BYTES = 4 << 20
COMMIT_BYTES = 12 << 10  # the pages that even the smallest commit writes
_CHECKPOINT = "PRAGMA wal_checkpoint(PASSIVE)"


class Checkpoints:
    def __init__(self, path: Path, writer: apsw.Connection, *, fsync: bool) -> None:
        self._writer, self._fsync = writer, fsync
        self._db = connect(path)
        run_script(self._db, f"PRAGMA synchronous = {'FULL' if fsync else 'OFF'}; PRAGMA fullfsync = ON;")
        wait_for_locks(self._db)
        self._file = os.open(path, os.O_RDONLY)
        self._copier = ThreadPoolExecutor(1, "checkpoint")
        self._running: Future[int] | None = None
        self._bytes = 0
        writer.wal_autocheckpoint(0)

    def committed(self, size: int) -> None:
        undisturbed = not self._bytes  # no commit has come between the start of the copy and this one
        self._bytes += size + COMMIT_BYTES
        if self._running is None:
            if self._bytes >= EVERY_BYTES:
                self._running, self._bytes = self._copier.submit(self._copy), 0
        elif self._bytes >= 4 * EVERY_BYTES or self._running.done():
            running, self._running = self._running, None
            # The log starts over only if all of it has been moved, so the writer moves what the copy missed.
            # That stalls a commit, so it is left out while the copies alone keep the log short.
            if running.result() > 2 * EVERY_BYTES or not undisturbed:
                self._writer.execute(_CHECKPOINT).fetchall()

    def close(self) -> None:
        """Closes the journal's file. Call it last: closing any descriptor drops the process's locks."""
        self._copier.shutdown()
        self._db.close()
        os.close(self._file)

    def _copy(self) -> int:
        """Returns the log's length in bytes."""
        for _ in range(2):  # the second round takes what came in during the first
            _, pages, _ = self._db.execute(_CHECKPOINT).get
            if self._fsync:
                os.fsync(self._file)
        return int(pages * self._db.pragma("page_size"))
