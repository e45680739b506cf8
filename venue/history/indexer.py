"""Derives the history tables from the journal, in a process of its own, off the order path.

Each line of its input names the last batch that is safely committed. It catches up to that, prints the batch
it has reached, and ends with its input. A line that starts with `!` says why it cannot go on, and
one that starts with `?` says what it is waiting for. The input `-1` makes it close its files and print `-`,
and the next line opens them afresh: that is how a test venue's reset keeps the process.
"""

import os
import select
import signal
import sys
from pathlib import Path

import apsw

from venue.errors import VenueError
from venue.history.damage import damage_mark, failure
from venue.history.retention import cut_back, start_from
from venue.history.tables import LAYOUT_VERSION, SCHEMA, Tables
from venue.history.trickle import Trickle
from venue.journal.locations import open_reader
from venue.journal.sqlite_connection import SUFFIXES, connect, run_script
from venue.journal.store import JournalAwayError, JournalReader

JOURNAL_VARIABLE = "SPOTGATE_JOURNAL"
MAX_CHECKED_BYTES = 64 << 20
KEPT_LOG_BYTES = 32 << 20  # a long report makes the log grow, and SQLite would never cut it back
LET_GO = -1
RETRY_S = 0.25
LOCK_WAIT_S = 2  # between looks at whether the server has ended


class Indexer:
    def __init__(self, journal: JournalReader, path: Path, *, resume: bool = False) -> None:
        self._journal = journal
        # While the venue runs, the rest of a history that is marked as damaged goes on being used.
        if not _usable(path, journal) or (damage_mark(path).exists() and not resume):
            if resume:
                raise failure(path, "it was damaged or removed while the venue ran")
            for suffix in SUFFIXES:
                Path(f"{path}{suffix}").unlink(missing_ok=True)
            damage_mark(path).unlink(missing_ok=True)
        self._trickle = Trickle()
        self._db = connect(path, timeout_s=LOCK_WAIT_S, vfs=self._trickle.name)
        run_script(
            self._db,
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -32768; "
            "PRAGMA temp_store = MEMORY; PRAGMA secure_delete = OFF; "
            f"PRAGMA journal_size_limit = {KEPT_LOG_BYTES};",
        )
        if not self._db.pragma("user_version"):
            run_script(self._db, f"BEGIN; {SCHEMA} PRAGMA user_version = {LAYOUT_VERSION};")
            self._db.execute("INSERT INTO progress VALUES (?, 0, 1, 0)", (journal.identity,))
            if base := journal.base():
                start_from(self._db, base, journal.milestone(base))
            self._db.execute("COMMIT")

    def advance(self, limit: int = sys.maxsize) -> tuple[int, bool]:
        """Indexes the next few batches. Returns the batch reached, and whether there were any."""
        # Progress is read under the write lock: the indexer of a killed server may still be finishing.
        self._db.execute("BEGIN IMMEDIATE")
        batch, session, cut = self._db.execute("SELECT batch, session, base FROM progress").get
        try:
            bodies = self._journal.batches(batch)[: limit - batch] if batch < limit else []
            if cut < (base := self._journal.base()) <= batch:
                cut_back(self._db, base, self._journal.milestone(base))
        except JournalAwayError:
            self._db.execute("ROLLBACK")
            raise
        self._trickle.on = batch + len(bodies) >= limit  # catching up comes first
        tables = Tables(self._db, batch, session)
        for body in bodies:
            tables.add(body)
        tables.write()
        if bodies:
            self._db.execute(
                "UPDATE progress SET batch = ?, session = ?", (batch + len(bodies), tables.session)
            )
        self._db.execute("COMMIT")
        return batch + len(bodies), bool(bodies)

    def close(self) -> None:
        self._db.close()
        self._journal.close()


def _usable(path: Path, journal: JournalReader) -> bool:
    """Whether the file is whole, of this layout, and derived from this journal."""
    if not path.exists():
        return False
    db = connect(path, timeout_s=LOCK_WAIT_S)
    try:
        if db.pragma("user_version") != LAYOUT_VERSION:
            return False
        if path.stat().st_size <= MAX_CHECKED_BYTES and db.execute("PRAGMA quick_check(1)").get != "ok":
            return False
        identity, batch = db.execute("SELECT journal, batch FROM progress").get
        return bool(identity == journal.identity and journal.base() <= batch <= journal.last()[0])
    except apsw.BusyError:
        raise  # a lock is no reason to delete the file
    except apsw.Error:
        return False
    finally:
        db.close()


class _Input:
    def __init__(self, limit: int) -> None:
        self.limit, self._rest = limit, b""

    def read(self, timeout_s: float | None = None) -> bool:
        """Reads the server's latest limit from standard input. Returns False at the end of the input."""
        if not select.select([0], [], [], timeout_s)[0]:
            return True
        data = os.read(0, 65_536)
        *lines, self._rest = (self._rest + data).split(b"\n")
        if lines:
            self.limit = int(lines[-1])
        return bool(data)


def main(journal: str, path: Path, limit: int = sys.maxsize, *, resume: bool = False) -> None:
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.SIG_IGN)  # the server ends this process, after its last commit
    os.nice(10)
    try:
        server = _Input(limit)
        _index(journal, path, server, resume=resume)
        while server.limit == LET_GO:
            os.write(1, b"-\n")
            if not server.read():
                break
            _index(journal, path, server, resume=False)
    except BrokenPipeError:
        pass  # the server has been killed
    except VenueError as error:
        os.write(1, f"!{error}\n".encode())
    except (apsw.Error, OSError) as error:
        os.write(1, f"!{failure(path, error)}\n".encode())


def _index(journal: str, path: Path, server: _Input, *, resume: bool) -> None:
    """Follows the server until its input ends or it says to let go, and then closes the files."""
    indexer, locked = None, False
    while server.limit != LET_GO:
        try:
            indexer = indexer or Indexer(open_reader(journal), path, resume=resume)
            batch, more = indexer.advance(server.limit)
        except (JournalAwayError, apsw.BusyError) as error:
            if isinstance(error, JournalAwayError) and indexer is None and not resume:
                raise
            locked = locked or _report_lock(error, path)
            if server.read(RETRY_S):
                continue
            break
        locked = False
        os.write(1, b"%d\n" % batch)
        if not more and not server.read():
            break
    if indexer is not None:
        indexer.close()


def _report_lock(error: Exception, path: Path) -> bool:
    """Tells the server if the error is another process's lock, and returns whether it is."""
    if locked := isinstance(error, apsw.BusyError):
        os.write(1, f"?Another process has locked the history {path}. Queries wait for it.\n".encode())
    return locked


if __name__ == "__main__":
    apsw.shutdown()  # SQLite can be configured only then, and counting its memory is a tenth of the work
    apsw.config(apsw.SQLITE_CONFIG_MEMSTATUS, 0)
    apsw.initialize()
    main(os.environ[JOURNAL_VARIABLE], Path(sys.argv[1]), int(sys.argv[2]), resume=sys.argv[3] == "resume")
