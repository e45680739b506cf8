"""An SQLite file system that syncs as it writes, for the history.

A disk finishes one sync before the next, so the journal's commits would wait behind a checkpoint's megabytes.
"""

# ruff: noqa: N802 - the methods have SQLite's names

from pathlib import Path

import apsw

from venue.journal.sqlite_connection import connect

PIECE_BYTES = 512 << 10
_NAME = "trickle"


def connect_trickling(path: Path, *, timeout_s: float) -> apsw.Connection:
    _registered = _FileSystem(_NAME, "")  # until the connection, which keeps it, has closed
    return connect(path, timeout_s=timeout_s, vfs=_NAME)


class _File(apsw.VFSFile):
    _unsynced_bytes = 0

    def xWrite(self, data: bytes, offset: int) -> None:
        super().xWrite(data, offset)
        self._unsynced_bytes += len(data)
        if self._unsynced_bytes >= PIECE_BYTES:
            self.xSync(apsw.SQLITE_SYNC_NORMAL | apsw.SQLITE_SYNC_DATAONLY)

    def xSync(self, flags: int) -> None:
        super().xSync(flags)
        self._unsynced_bytes = 0


class _FileSystem(apsw.VFS):
    def xOpen(self, name: str | apsw.URIFilename | None, flags: list[int]) -> apsw.VFSFile:
        return _File("", name, flags)
