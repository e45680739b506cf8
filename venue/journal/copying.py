"""Copying and verifying a whole journal, which may be in use."""

import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import apsw

from engine.events import NumbersSkipped
from venue.config.settings import Config
from venue.errors import VenueError
from venue.files import sync_folder
from venue.journal import records
from venue.journal.locations import is_url, open_reader
from venue.journal.recovery import recovered
from venue.journal.sqlite import SqliteDatabase, lay_out
from venue.journal.sqlite_connection import connect
from venue.journal.store import TABLES, EmptyJournalError, JournalReader, rows_of

_ROWS_AT_ONCE = {"batches": 64, "messages": 64}  # snapshots may be large


class Extent(NamedTuple):
    first: int
    last: int
    time_us: int


@contextmanager
def consistent_view(location: str) -> Iterator[JournalReader]:
    """A reader that sees the journal as it is at one moment, even while a server writes to it."""
    with closing(open_reader(location)) as reader:
        if isinstance(reader.database, SqliteDatabase):
            reader.database.hold_view()
        else:
            reader.database.rows("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        if not reader.last()[0]:
            raise EmptyJournalError(f"The journal {reader.database.name} is empty.")
        yield reader


def verify(reader: JournalReader) -> Extent:
    """Checks every checksum and sequence, and that the snapshot and all the batches can be applied."""
    if not is_url(reader.database.location):
        ((verdict,),) = reader.database.rows("PRAGMA integrity_check(1)")
        if verdict != "ok":
            raise reader.damaged(verdict)
    base, next_message = reader.base(), dict[str, int]()
    for table in TABLES:
        for row in _rows(reader, table):
            if table == "messages":
                _, stream, first, last, _, _ = row
                if first != next_message.get(stream, first if base else 1):
                    raise reader.damaged(f"messages of {stream!r} are missing before {first}")
                next_message[stream] = last + 1
    recovered(reader, Config(), (base, reader.milestone(base)) if base else None)
    if snapshot := reader.snapshot():
        recovered(reader, Config(), snapshot)
    return _extent(reader)


def copy_to_file(reader: JournalReader, path: Path, skip: int = 0) -> Extent:
    """Copies the journal to a file, which appears whole or not at all, with an identity of its own."""
    if path.exists():
        raise VenueError(f"{path} exists already. Choose another, or move that one away.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".spotgate-") as folder:
            draft = Path(folder, "journal")
            with closing(connect(draft)) as db:
                lay_out(db)
                db.execute("BEGIN")
                for table, columns in TABLES.items():
                    places = ", ".join("?" * len(columns.split()))
                    rows = chain(_rows(reader, table), _skipping(reader, table, skip))
                    db.executemany(f"INSERT INTO {table} ({columns}) VALUES ({places})", rows)
                db.execute("COMMIT")
            draft.rename(path)
        sync_folder(path.parent)
    except (OSError, apsw.Error) as error:
        raise VenueError(f"Cannot write {path}: {getattr(error, 'strerror', error)}.") from None
    return _extent(reader)


def copy_to_database(reader: JournalReader, url: str, skip: int = 0) -> Extent:
    """Copies the journal into an empty PostgreSQL database, in one transaction."""
    import psycopg

    from venue.journal.postgres_connection import PostgresDatabase

    with closing(PostgresDatabase(url).open(create=True)) as target:
        try:
            with target.replicated(), target.connection.transaction(), target.connection.cursor() as cursor:
                if target.rows("SELECT name FROM leader FOR UPDATE")[0][0] or JournalReader(target).last()[0]:
                    raise VenueError(f"{target.name} holds a venue already. Choose an empty database.")
                for table, columns in TABLES.items():
                    with cursor.copy(f"COPY {table} ({columns}) FROM STDIN") as copying:
                        for row in chain(_rows(reader, table), _skipping(reader, table, skip)):
                            copying.write_row(row)
        except psycopg.Error as error:
            raise target.explained(error) from error
    return _extent(reader)


def _skipping(reader: JournalReader, table: str, skip: int) -> Iterator[Any]:
    """Yields one more batch, which leaves a gap in every series of numbers."""
    if skip and table == "batches":
        (last, time_us), gap = reader.last(), NumbersSkipped(skip, -(-skip // 100), -(-skip // 100_000))
        body = records.encode([gap])
        yield last + 1, time_us, zlib.crc32(body), body


def _extent(reader: JournalReader) -> Extent:
    return Extent(reader.first(), *reader.last())


def _rows(reader: JournalReader, table: str) -> Iterator[Any]:
    """A table's rows in the order in which they were written, with their checksums verified."""
    key, after = "number", 0
    if table == "messages":
        key = "batch" if is_url(reader.database.location) else "rowid"
    keys = (
        f"SELECT max({key}) FROM (SELECT {key} AS {key} FROM {table} WHERE "
        f"{key} > ? ORDER BY 1 LIMIT ?) AS some_rows"
    )
    order = "batch, stream, first" if key == "batch" else key
    statement = f"SELECT {TABLES[table]} FROM {table} WHERE {key} > ? AND {key} <= ? ORDER BY {order}"
    expected = reader.first()
    while (last := reader.database.rows(keys, (after, _ROWS_AT_ONCE.get(table, 1)))[0][0]) is not None:
        for row in reader.database.rows(statement, (after, last)):
            reader.checked(f"a row of {table} for batch {row[0]}", *row[-2:])
            if table == "batches" and row[0] != expected:
                raise reader.damaged(f"batch {expected} is missing")
            expected += 1
            yield row
        after = last
    yield from rows_of(table, reader.beyond_tables())
