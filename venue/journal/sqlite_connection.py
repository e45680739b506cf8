"""Opens SQLite files. Every process uses apsw, which carries a current SQLite.

Before 3.51.3, a commit during the second of two checkpoints in a row could corrupt a file, and systems still
ship such versions. Two SQLite libraries on one file in one process would also drop each other's locks.
"""

import os
import time
from contextlib import suppress
from pathlib import Path

import apsw

SUFFIXES = ("", "-wal", "-shm")  # of the files that make up one database
PRIVATE = 0o600
LOCK_POLL_S = 0.01


def connect(
    path: Path, *, read_only: bool = False, timeout_s: float = 5, vfs: str | None = None
) -> apsw.Connection:
    """A connection that waits `timeout_s` for another's lock. A writer makes the files private."""
    if not read_only:
        make_private(path)
    flags = apsw.SQLITE_OPEN_READONLY if read_only else apsw.SQLITE_OPEN_READWRITE
    db = apsw.Connection(str(path.absolute()), flags=flags, vfs=vfs)
    db.set_busy_timeout(int(timeout_s * 1000))
    return db


def wait_for_locks(db: apsw.Connection) -> None:
    """Makes a connection wait for another's lock for as long as that is held."""

    def try_again(_attempts: int) -> bool:
        time.sleep(LOCK_POLL_S)
        return True

    db.set_busy_handler(try_again)


def run_script(db: apsw.Connection, script: str) -> None:
    """Runs every statement. Without the fetch, apsw would pause at the first one that returns a row."""
    db.execute(script).fetchall()


def make_private(path: Path) -> None:
    """Makes a file private to its owner, creating it if need be. SQLite gives a new log the same mode."""
    # An existing file is never opened here, as closing it would drop this process's locks on it.
    with suppress(FileExistsError):
        os.close(os.open(path, os.O_CREAT | os.O_EXCL, PRIVATE))
    for each in (Path(f"{path}{suffix}") for suffix in SUFFIXES):
        with suppress(FileNotFoundError, PermissionError):
            if (mode := each.stat().st_mode) & 0o077:
                each.chmod(mode & 0o700)
