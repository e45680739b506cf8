"""The newest small commits of an SQLite journal, in a file of their own until they move into its tables.

SQLite writes several pages for the smallest commit. Here one costs a single write into space that the file
has already, and a sync of the data alone. Each entry is a checksum, a length and the commit as a
MessagePack array. A checksum carries on from the one before, and the first from the journal's identity, so
nothing that an earlier round or another journal has left in the file can pass for an entry.
"""

import fcntl
import os
from pathlib import Path
from typing import Any, Final
from zlib import crc32

from librt.strings import BytesWriter, read_i32_le, write_i32_le
from msgspec import msgpack
from mypy_extensions import i32

from engine.packing import pack_array, pack_bytes, pack_number, pack_text
from venue.files import sync_folder
from venue.journal.own_file import OwnFile
from venue.journal.sqlite_connection import make_private
from venue.journal.store import Commit

SUFFIX: Final = "-tail"
CAPACITY_BYTES: Final = 256 << 10
MAX_COMMIT_BYTES: Final = 32 << 10  # as stored; a larger commit gains nothing by being written twice
_PAGE_BYTES: Final = 4096
_HEAD_BYTES: Final = 8
_write_at: Final = os.pwrite
_checksum: Final = crc32


def tail_path(journal: Path) -> Path:
    """Like SQLite's own log, the tail lies beside the file that a link leads to."""
    return Path(f"{journal.resolve()}{SUFFIX}")


class TailReader:
    def __init__(self, journal: Path, identity: str) -> None:
        self._path, self._seed = tail_path(journal), crc32(identity.encode())
        self._data = b""
        self._commits: list[list[Any]] = []

    def read(self) -> list[list[Any]]:
        """The values of each whole commit, oldest first. Some may be in the tables too."""
        try:
            with self._path.open("rb") as file:
                data = file.read(CAPACITY_BYTES)
        except FileNotFoundError:
            return []
        if data != self._data:
            self._data, self._commits = data, _commits_in(data, self._seed)
        return self._commits


def _commits_in(data: bytes, crc: int) -> list[list[Any]]:
    commits: list[list[Any]] = []
    at = 0
    while at + _HEAD_BYTES <= len(data):
        stated, size = int(read_i32_le(data, at)) + (1 << 31), int(read_i32_le(data, at + 4))
        entry = data[at + _HEAD_BYTES : at + _HEAD_BYTES + max(0, size)]
        crc = crc32(entry, crc)
        if not entry or crc != stated:
            break
        number, time_us, records, runs = msgpack.decode(entry)
        commits.append([number, time_us, crc32(records), records])
        for stream, first, last, body in runs:
            commits[-1] += [stream, first, last, crc32(body), body]
        at += _HEAD_BYTES + size
    return commits


def _entry(commit: Commit) -> bytes:
    out = BytesWriter()
    pack_array(out, 4)
    pack_number(out, commit.number)
    pack_number(out, commit.time_us)
    pack_bytes(out, commit.records)
    pack_array(out, len(commit.messages))
    for run in commit.messages:
        pack_array(out, 4)
        pack_text(out, run.stream)
        pack_number(out, run.first)
        pack_number(out, run.last)
        pack_bytes(out, run.body)
    return out.getvalue()


class TailWriter:
    def __init__(self, journal: Path, identity: str, *, fsync: bool) -> None:
        """Wipes the file, so whatever it held must be in the tables by now."""
        self.commits: list[Commit] = []  # those that are not in the tables
        self._seed = self._crc = crc32(identity.encode())
        self._end = 0
        self._fsync = fsync
        path = tail_path(journal)
        if fsync:  # a server may have been killed between writing SQLite's log and syncing it
            with Path(f"{journal.resolve()}-wal").open("rb") as log:
                os.fsync(log.fileno())
        make_private(path)
        self._file = os.open(path, os.O_WRONLY)
        # Page by page, or the kernel may cache the file in large pieces, which are slower to sync.
        for at in range(0, CAPACITY_BYTES, _PAGE_BYTES):
            self._write(bytes(_PAGE_BYTES), at)
        if fsync:
            os.fsync(self._file)
            sync_folder(path.parent)
        self._own = OwnFile(path)

    def is_gone(self) -> bool:
        return self._own.is_gone(CAPACITY_BYTES)

    def append(self, commit: Commit) -> bool:
        """Makes a commit durable, or returns False if it is too large or there is no room for it."""
        if commit.size > MAX_COMMIT_BYTES:
            return False
        entry = _entry(commit)
        if self._end + _HEAD_BYTES + len(entry) > CAPACITY_BYTES:
            return False
        self._crc = _checksum(entry, self._crc)
        out = BytesWriter()
        write_i32_le(out, i32(self._crc - (1 << 31)))
        write_i32_le(out, i32(len(entry)))
        out.write(entry)
        self._write(out.getvalue(), self._end)
        if self._fsync:
            _sync_data(self._file)
        self._end += len(out)
        self.commits.append(commit)
        return True

    def start_over(self) -> None:
        """Frees the file for new commits. Call it only once the tables hold the old ones durably."""
        self.commits, self._end, self._crc = [], 0, self._seed

    def close(self) -> None:
        os.close(self._file)

    def _write(self, data: bytes, at: int) -> None:
        written: int = _write_at(self._file, data, at)
        if written < len(data):
            self._write(data[written:], at + written)


def _sync_fully(file: int) -> None:
    """On macOS, fsync leaves the data in the drive's cache. Some file systems can do no better."""
    try:
        fcntl.fcntl(file, getattr(fcntl, "F_FULLFSYNC"))  # noqa: B009 - it exists only there
    except OSError:
        os.fsync(file)


_sync_data: Final = _sync_fully if hasattr(fcntl, "F_FULLFSYNC") else getattr(os, "fdatasync", os.fsync)
