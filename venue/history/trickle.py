"""An SQLite file system that syncs as it writes, for the history.

A disk finishes one sync before the next, so the journal's commits would wait behind a checkpoint's megabytes.
"""

# ruff: noqa: N802 - the methods have SQLite's names

import apsw

PIECE_BYTES = 512 << 10


class Trickle(apsw.VFS):
    """Connections are opened with its `name`. While it is not `on`, they sync only when SQLite asks."""

    def __init__(self) -> None:
        self.name, self.on = f"trickle-{id(self)}", True
        super().__init__(self.name, "")

    def xOpen(self, name: str | apsw.URIFilename | None, flags: list[int]) -> apsw.VFSFile:
        return _File(self, name, flags)


class _File(apsw.VFSFile):
    def __init__(self, trickle: Trickle, name: str | apsw.URIFilename | None, flags: list[int]) -> None:
        super().__init__("", name, flags)
        self._trickle, self._unsynced_bytes = trickle, 0

    def xWrite(self, data: bytes, offset: int) -> None:
        super().xWrite(data, offset)
        self._unsynced_bytes += len(data)
        if self._unsynced_bytes >= PIECE_BYTES and self._trickle.on:
            self.xSync(apsw.SQLITE_SYNC_NORMAL | apsw.SQLITE_SYNC_DATAONLY)

    def xSync(self, flags: int) -> None:
        super().xSync(flags)
        self._unsynced_bytes = 0
