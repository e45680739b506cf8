"""Derives the history tables from the journal, in a process of its own, off the order path.

It catches up whenever a byte arrives on its input, prints the batch it has reached, and ends with
its input. A line that starts with `!` says why it cannot go on.
"""

import os
import signal
import sqlite3
import sys
from collections import defaultdict
from pathlib import Path

from engine.events import AuctionResult, Deal, DealCancelled, Event, Execution, News, SessionStarted
from engine.orders import CLOSED
from venue import records
from venue.errors import VenueError
from venue.journal import JournalReader

LAYOUT_VERSION = 2  # any other is thrown away and derived again
MAX_CHECKED_BYTES = 64 << 20

_SCHEMA = """
CREATE TABLE progress (journal TEXT, batch INTEGER, session INTEGER);
CREATE TABLE executions (number INTEGER PRIMARY KEY, time_us INTEGER, account TEXT, body BLOB);
CREATE TABLE closed_orders (order_id INTEGER PRIMARY KEY, session INTEGER, account TEXT, execution INTEGER);
CREATE INDEX closed_orders_by_account ON closed_orders (session, account);
CREATE TABLE requests (session INTEGER, user TEXT, client_order_id TEXT, order_id INTEGER,
                       PRIMARY KEY (session, user, client_order_id)) WITHOUT ROWID;
CREATE TABLE deals (session INTEGER, number INTEGER, time_us INTEGER, instrument TEXT, source TEXT,
                    cancelled INTEGER, body BLOB, PRIMARY KEY (session, number)) WITHOUT ROWID;
CREATE INDEX deals_by_instrument ON deals (instrument, time_us);
CREATE TABLE auction_results (delivery_us INTEGER PRIMARY KEY, body BLOB);
CREATE TABLE news (number INTEGER PRIMARY KEY, body BLOB);
CREATE TABLE trades (account TEXT, session INTEGER, deal INTEGER, side TEXT,
                     PRIMARY KEY (account, session, deal, side)) WITHOUT ROWID;
"""
_EXECUTION = "INSERT INTO executions VALUES (?, ?, ?, ?)"
_CLOSED_ORDER = "INSERT OR REPLACE INTO closed_orders VALUES (?, ?, ?, ?)"
_REQUEST = "INSERT OR REPLACE INTO requests VALUES (?, ?, ?, ?)"
_REFUSAL = "INSERT OR IGNORE INTO requests VALUES (?, ?, ?, 0)"
_DEAL = "INSERT OR REPLACE INTO deals VALUES (?, ?, ?, ?, ?, ?, ?)"
_AUCTION_RESULT = "INSERT OR REPLACE INTO auction_results VALUES (?, ?)"
_NEWS = "INSERT INTO news VALUES (?, ?)"
_TRADE = "INSERT INTO trades VALUES (?, ?, ?, ?)"


class Indexer:
    def __init__(self, journal: JournalReader, path: Path) -> None:
        self._journal = journal
        self._session = 1
        self._rows: defaultdict[str, list[tuple[object, ...]]] = defaultdict(list)
        if not _usable(path, journal):
            for suffix in ("", "-wal", "-shm"):
                Path(f"{path}{suffix}").unlink(missing_ok=True)
        self._db = sqlite3.connect(path, isolation_level=None, timeout=30)
        self._db.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -32768;"
        )
        if not self._db.execute("PRAGMA user_version").fetchone()[0]:
            self._db.executescript(f"BEGIN; {_SCHEMA} PRAGMA user_version = {LAYOUT_VERSION};")
            self._db.execute("INSERT INTO progress VALUES (?, 0, 1)", (journal.identity,))
            self._db.execute("COMMIT")

    def advance(self) -> tuple[int, bool]:
        """Indexes the next few batches. Returns the batch reached, and whether there were any."""
        # Progress is read under the write lock: the indexer of a killed server may still be finishing.
        self._db.execute("BEGIN IMMEDIATE")
        batch, self._session = self._db.execute("SELECT batch, session FROM progress").fetchone()
        bodies = self._journal.batches(batch)
        for body in bodies:
            for record in records.decode(body):
                self._index(record)
        for statement, rows in self._rows.items():
            self._db.executemany(statement, rows)
        self._rows.clear()
        if bodies:
            self._db.execute(
                "UPDATE progress SET batch = ?, session = ?", (batch + len(bodies), self._session)
            )
        self._db.execute("COMMIT")
        return batch + len(bodies), bool(bodies)

    def close(self) -> None:
        self._db.close()
        self._journal.close()

    def _index(self, record: Event) -> None:
        rows, session = self._rows, self._session
        if isinstance(record, Execution):
            order = record.order
            rows[_EXECUTION].append((record.number, record.time_us, order.account, records.encode(record)))
            if record.request_id:
                rows[_REQUEST].append((session, record.requested_by, record.request_id, order.order_id))
            if order.status in CLOSED:
                rows[_CLOSED_ORDER].append((order.order_id, session, order.account, record.number))
        elif isinstance(record, Deal):
            rows[_DEAL].append(_deal_row(record, cancelled=False))
            rows[_TRADE].append((record.buyer.account, record.session, record.number, "Buy"))
            rows[_TRADE].append((record.seller.account, record.session, record.number, "Sell"))
        elif isinstance(record, records.Refused):
            rows[_REFUSAL].append((session, record.user, record.client_order_id))
        elif isinstance(record, DealCancelled):
            rows[_DEAL].append(_deal_row(record.deal, cancelled=True))
        elif isinstance(record, AuctionResult):
            rows[_AUCTION_RESULT].append((record.instrument.delivery_start_us, records.encode(record)))
        elif isinstance(record, News):
            rows[_NEWS].append((record.number, records.encode(record)))
        elif isinstance(record, SessionStarted):
            self._session = record.session


def _deal_row(deal: Deal, *, cancelled: bool) -> tuple[object, ...]:
    return (
        deal.session,
        deal.number,
        deal.time_us,
        deal.instrument,
        deal.source,
        cancelled,
        records.encode(deal),
    )


def _usable(path: Path, journal: JournalReader) -> bool:
    """Whether the file is whole, of this layout, and derived from this journal."""
    if not path.exists():
        return False
    db = sqlite3.connect(path, timeout=30)
    try:
        if db.execute("PRAGMA user_version").fetchone()[0] != LAYOUT_VERSION:
            return False
        if (
            path.stat().st_size <= MAX_CHECKED_BYTES
            and db.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok"
        ):
            return False
        identity, batch = db.execute("SELECT journal, batch FROM progress").fetchone()
        return bool(identity == journal.identity and batch <= journal.last()[0])
    except sqlite3.DatabaseError:
        return False
    finally:
        db.close()


def main(journal_path: Path, path: Path) -> None:
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.SIG_IGN)  # the server ends us, after its last commit
    os.nice(10)
    try:
        indexer = Indexer(JournalReader(journal_path), path)
        while True:
            batch, more = indexer.advance()
            os.write(1, b"%d\n" % batch)
            if not more and not os.read(0, 4096):
                break
        indexer.close()
    except BrokenPipeError:
        pass  # the server has been killed
    except VenueError as error:
        os.write(1, f"!{error}\n".encode())
    except (sqlite3.Error, OSError) as error:
        os.write(1, f"!{failure(path, error)}\n".encode())


def failure(path: Path, cause: object) -> VenueError:
    return VenueError(
        f"The history {path} failed: {cause}. Check that the disk is not full. If the file is damaged, "
        "delete it: it is rebuilt from the journal. Nothing that was acknowledged is lost."
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
