"""The whole venue in this process: on a stopped clock, a disk in memory and wires that can be cut."""

import asyncio
import zlib

import apsw

from gateway.fix.acceptor import Acceptor
from gateway.fix.connection import Connection
from venue.clock.market import ClockOptions
from venue.errors import VenueError
from venue.history.indexer import Indexer
from venue.history.reader import History
from venue.journal.data_folder import DataFolder
from venue.journal.sqlite import lay_out
from venue.journal.store import JournalReader
from venue.opening import start_trading, take_the_lead
from venue.venue import Venue
from xml_api.actions import Call
from xml_api.push.subscriptions import Subscriptions
from xml_api.tokens import Tokens


class Disk:
    """Both a Journal and its Database. `fault` makes the next write fail, "before" or "after" it lands."""

    name = location = "memory"
    remote, current, fault = False, True, None

    def __init__(self):
        self._db = apsw.Connection(":memory:")
        lay_out(self._db)
        self.reader = JournalReader(self)

    def rows(self, statement, values=()):
        return self._db.execute(statement, values).fetchall()

    def commit(self, commit):
        fault, self.fault = self.fault, None
        if fault != "before":
            values = commit.values()
            self.rows("INSERT INTO batches VALUES (?, ?, ?, ?)", values[:4])
            for at in range(4, len(values), 5):
                stream, first, last, crc, body = values[at : at + 5]
                self.rows(
                    "INSERT INTO messages VALUES (?, ?, ?, ?, ?, ?)",
                    (stream, first, last, commit.number, crc, body),
                )
            if commit.snapshot is not None:
                self.rows("DELETE FROM snapshots")
                body = b"".join(commit.snapshot)
                self.rows("INSERT INTO snapshots VALUES (?, ?, ?)", (commit.number, zlib.crc32(body), body))
        if fault:
            raise VenueError("The disk has failed.")

    def close(self):
        """It outlives the venue."""


class InlineHistory(History):
    """Indexes when it is asked a question, and in this process, so that no timing comes into it."""

    def __init__(self, disk, path, sequencer):
        super().__init__(disk.location, path, sequencer)
        self._tables = Indexer(disk.reader, path)
        self._wake()
        self._lookups, self._queries = self._connect(), self._connect()

    def _wake(self):
        more = True
        while more:
            self.indexed, more = self._tables.advance()

    async def read(self, query):
        await self.catch_up()
        return self._in_transaction(query)

    def drop(self):
        for each in (*self._connections, self._tables):
            each.close()


class Wire:
    """A transport. What has not been taken from either end when it is cut is lost."""

    def __init__(self, acceptor):
        self.to_venue, self.to_client, self.cut, self._reading = bytearray(), bytearray(), False, True
        self._connection = Connection(acceptor)
        self._connection.connection_made(self)

    def carry(self, count):
        if self.to_venue and self._reading and not self.cut:
            data, self.to_venue = bytes(self.to_venue[:count]), self.to_venue[count:]
            self._connection.data_received(data)

    def write(self, data):
        self.to_client += data

    def close(self):
        if not self.cut:
            self.cut = True
            asyncio.get_running_loop().call_soon(self._connection.connection_lost, None)

    def abort(self):
        self.to_client.clear()
        self.close()

    def is_closing(self):
        return self.cut

    def pause_reading(self):
        self._reading = False

    def resume_reading(self):
        self._reading = True

    def get_write_buffer_size(self):
        return 0

    def set_write_buffer_limits(self, *limits, **named):
        """Nothing is ever held back."""

    def get_extra_info(self, name):
        return ("127.0.0.1", 1) if name == "peername" else None


class Machine:
    """One life of the server, from recovery to a crash."""

    def __init__(self, config, path, disk, start_us):
        folder = DataFolder(path)
        self.venue = Venue(
            config,
            folder,
            disk,
            ClockOptions(start_us, 0),
            simulated=False,
            make_history=lambda _, file, sequencer: InlineHistory(disk, file, sequencer),
        )

    async def start(self):
        take_the_lead(self.venue)
        self.acceptor, self._subscriptions = Acceptor(self.venue), Subscriptions(self.venue)
        self._tokens = Tokens(self.venue, self._subscriptions)
        await start_trading(self.venue)

    def call(self):
        return Call(self.venue, self._tokens, self._subscriptions, "127.0.0.1")

    @property
    def failed(self):
        return self.venue.sequencer.failure.done()

    async def crash(self):
        self.venue.sequencer.fail(VenueError("The power has gone."))
        self.venue.scheduler.stop()
        await self.acceptor.stop()
        self.venue.history.drop()
        self.venue.logins.close()
        self.venue.sequencer.close()
