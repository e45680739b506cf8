"""Executions as the history keeps them: in compressed runs, with lists that say which to read.

A row and its index entries for each execution would cost more than matching the order did. So consecutive
executions share a row, as do the numbers of those that belong to one account, or to one account and
instrument. An execution's bytes are the journal's, and are never encoded again.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import lru_cache
from itertools import chain
from typing import Any, Final

from apsw import Connection, CorruptError
from msgspec import Raw, msgpack
from zstandard import ZstdCompressor, ZstdDecompressor, ZstdError

from engine.executions import Execution
from venue.journal.packing import as_array
from venue.journal.records import decode_execution, split

RUN_LENGTH: Final = 64  # reading one execution unpacks this many
LIST_LENGTH: Final = 128  # so that a list fits in its page
_RUNS_CACHED: Final = 32
_EVERY_INSTRUMENT: Final = b""  # SQLite holds a blob unequal to any text

EXECUTIONS_SCHEMA = """
CREATE TABLE execution_runs (last INTEGER PRIMARY KEY, first INTEGER, body BLOB);
CREATE TABLE execution_lists (account TEXT, instrument TEXT, last INTEGER, numbers BLOB,
                              PRIMARY KEY (account, instrument, last)) WITHOUT ROWID;
CREATE TABLE order_executions (order_id INTEGER, number INTEGER,
                               PRIMARY KEY (order_id, number)) WITHOUT ROWID;
"""
OLDEST_EXECUTION = "(SELECT first FROM execution_runs ORDER BY last LIMIT 1)"
_RUN_FROM = "SELECT first, body FROM execution_runs WHERE last >= ? ORDER BY last LIMIT 1"
_RUN = "INSERT INTO execution_runs VALUES (?, ?, ?)"

_numbers = msgpack.Decoder(list[int]).decode


class Executions:
    """Reads executions. It remembers the last few runs, which is safe as an execution never changes."""

    def __init__(self, db: Connection) -> None:
        self._db = db
        self._first = 0
        self._run: list[Raw] = []
        self._unpacked = lru_cache(_RUNS_CACHED)(_unpacker())

    def body(self, number: int) -> bytes | None:
        """An execution as the journal has it, or None if retention has taken it."""
        if not 0 <= number - self._first < len(self._run):
            row = self._db.execute(_RUN_FROM, (number,)).fetchone()
            if row is None or number < row[0]:
                return None
            self._first, self._run = row[0], self._unpacked(row[1])
        return bytes(self._run[number - self._first])

    def get(self, number: int) -> Execution:
        """An execution whose number is from the same view of the tables."""
        body = self.body(number)
        if body is None:
            raise CorruptError(f"execution {number} is missing")
        return decode_execution(body)

    def of_order(self, order_id: int, first: int = 0) -> Iterator[int]:
        """The numbers of an order's executions, from `first` on."""
        statement = "SELECT number FROM order_executions WHERE order_id = ? AND number >= ? ORDER BY 1"
        with closing(self._db.execute(statement, (order_id, first))) as rows:
            yield from (number for (number,) in rows)

    def of_account(self, account: str, instrument: str | None, first: int) -> Iterator[int]:
        """The numbers of an account's executions, from `first` on, which must not be before the oldest."""
        statement = (
            "SELECT numbers FROM execution_lists WHERE account = ? AND instrument = ? AND last >= ? "
            "ORDER BY last"
        )
        key = (account, _EVERY_INSTRUMENT if instrument is None else instrument, first)
        with closing(self._db.execute(statement, key)) as rows:
            for (packed,) in rows:
                numbers = _numbers(packed)
                yield from numbers[bisect_left(numbers, first) :]

    def between(self, from_us: int, until_us: int) -> tuple[int, int]:
        """The first number in a period, and the first after it. Numbers rise with time, but may skip."""
        ends = f"SELECT {OLDEST_EXECUTION}, max(last) FROM execution_runs"
        oldest, newest = self._db.execute(ends).get
        if oldest is None:
            return 0, 0

        def time_from(number: int) -> int:
            return self.get(max(number, self._db.execute(_RUN_FROM, (number,)).get[0])).time_us

        def first_at(time_us: int) -> int:
            if time_us <= earliest_us or time_us > latest_us:
                return int(oldest if time_us <= earliest_us else newest + 1)
            return bisect_left(range(newest), time_us, lo=oldest, key=time_from)

        earliest_us, latest_us = self.get(oldest).time_us, self.get(newest).time_us
        return first_at(from_us), first_at(until_us)


def define_execution_body(db: Connection) -> None:
    """Lets this connection's SQL call `execution_body(number)`."""
    db.create_scalar_function("execution_body", Executions(db).body, 1)  # type: ignore[arg-type]


class NewExecutions:
    """Executions that wait to be written, in the order of their numbers."""

    def __init__(self, db: Connection) -> None:
        self._db = db
        self._compress = _compressor()
        self.numbers: list[Any] = []
        self.bodies: list[bytes] = []
        self.listed: defaultdict[tuple[str, str], list[Any]] = defaultdict(list)  # by account and instrument

    def write_full_runs(self) -> None:
        if len(self.numbers) >= RUN_LENGTH:
            self._reopen_last_run()
            self._write_runs(len(self.numbers) - len(self.numbers) % RUN_LENGTH)

    def write(self) -> None:
        if self.numbers:
            self._reopen_last_run()
            self._write_runs(len(self.numbers))
        if self.listed:
            self._db.executemany("INSERT INTO execution_lists VALUES (?, ?, ?, ?)", self._lists())
            self.listed.clear()

    def _write_runs(self, count: int) -> None:
        self._db.executemany(_RUN, _runs(self.numbers[:count], self.bodies[:count], self._compress))
        del self.numbers[:count], self.bodies[:count]

    def _reopen_last_run(self) -> None:
        """Takes back a run that has room, or a quiet venue's runs would be too short to compress."""
        statement = "DELETE FROM execution_runs WHERE last = ? AND last - first + 1 < ? RETURNING first, body"
        if (row := self._db.execute(statement, (self.numbers[0] - 1, RUN_LENGTH)).get) is not None:
            first, body = row
            self.numbers[:0] = range(first, self.numbers[0])
            self.bodies[:0] = map(bytes, _unpacker()(body))

    def _lists(self) -> Iterator[tuple[str, str | bytes, int, bytes]]:
        by_account: defaultdict[str, list[list[int]]] = defaultdict(list)
        for (account, _), numbers in self.listed.items():
            by_account[account].append(numbers)
        whole = {(account, _EVERY_INSTRUMENT): sorted(chain(*lists)) for account, lists in by_account.items()}
        for lists in (self.listed, whole):
            for (account, instrument), numbers in lists.items():
                for at in range(0, len(numbers), LIST_LENGTH):
                    part = numbers[at : at + LIST_LENGTH]
                    yield account, instrument, part[-1], msgpack.encode(part)


def forget_executions(db: Connection, last: int) -> None:
    """Deletes the executions up to a number. A list that straddles it stays, as readers start later."""
    db.execute("DELETE FROM order_executions WHERE number <= ?", (last,))
    db.execute("DELETE FROM execution_lists WHERE last <= ?", (last,))
    db.execute("DELETE FROM execution_runs WHERE last <= ?", (last,))
    row = db.execute(_RUN_FROM, (last,)).fetchone()
    if row is not None and row[0] <= last:
        kept = list(map(bytes, _unpacker()(row[1])[last + 1 - row[0] :]))
        db.execute("DELETE FROM execution_runs WHERE last = ?", (last + len(kept),))
        db.executemany(_RUN, _runs(list(range(last + 1, last + 1 + len(kept))), kept, _compressor()))


def _runs(
    numbers: list[int], bodies: list[bytes], compress: Callable[[bytes], bytes]
) -> Iterator[tuple[int, int, bytes]]:
    start = 0
    while start < len(numbers):
        first, end = numbers[start], min(start + RUN_LENGTH, len(numbers))
        while numbers[end - 1] - first != end - 1 - start:  # a restore skips numbers
            end -= 1
        yield numbers[end - 1], first, compress(as_array(end - start, bodies[start:end]))
        start = end


def _compressor() -> Callable[[bytes], bytes]:
    return ZstdCompressor(level=-1, write_checksum=True).compress


def _unpacker() -> Callable[[bytes], list[Raw]]:
    """A function for one thread's use, as a decompressor cannot be shared."""
    decompress = ZstdDecompressor().decompress

    def unpack(run: bytes) -> list[Raw]:
        try:
            return split(decompress(run))
        except ZstdError as error:
            raise CorruptError(f"a run of executions cannot be unpacked: {error}") from error

    return unpack
